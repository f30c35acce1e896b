"""A trace reads back as it was written, and a broken one gets one clear message."""

import contextlib
import dataclasses
import json
import math
import random
import re
from pathlib import Path
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.algorithms import events as ev
from roundtrip_core.graph.build import from_edges
from tests.traces import RUNS, document, eventful, minimal, record, recorded, reopened

ROOT = Path(__file__).parents[2]
SAMPLES = sorted((ROOT / "tests" / "samples").glob("trace-v1-*.json"))
ODD_NAMES = ["", " ", "007", "7", "null", 'a"b\\', "<b>$x$</b>", "é\n\u2028😀", "\ud800", "a·out1"]


def plain(value):
    """An event's content in Python's own types, so that == compares it."""
    if isinstance(value, rc.Digraph):
        arrays = value.tails, value.heads, value.weights, value.positions
        return value.names, [plain(array) for array in arrays]
    if isinstance(value, ev.VertexSets):
        return [(owner, members.tolist()) for owner, members in value.items()]
    if dataclasses.is_dataclass(value):
        fields = dataclasses.fields(value)
        return value.type, {field.name: plain(getattr(value, field.name)) for field in fields}
    return value.tolist() if isinstance(value, np.ndarray) else value


def assert_reads_back(trace):
    text = trace.to_json()
    json.loads(text, parse_constant=pytest.fail)
    again = rc.Trace.from_json(text.encode())
    assert list(map(plain, again.events)) == list(map(plain, trace.events))
    assert again.graph.units == trace.graph.units
    assert again.to_json() == text


@pytest.mark.parametrize("run", RUNS)
@settings(max_examples=25)
@given(data=st.data())
def test_every_event_reads_back(run, data):
    assert_reads_back(data.draw(recorded(run)))


@pytest.mark.parametrize("run", RUNS)
def test_odd_names_read_back(run):
    base = rc.generate("complete", len(ODD_NAMES))
    edges = zip(base.tails, base.heads, base.weights, strict=True)
    assert_reads_back(record(run, from_edges((ODD_NAMES[u], ODD_NAMES[v], w) for u, v, w in edges)))


def test_a_helper_never_takes_the_name_of_a_vertex():
    graph = from_edges([*eventful().edges(), ("a", "a·out1", 1), ("a·out1", "a", 1)])
    again = reopened(document(record("girth-regularized", graph, seed=1)))
    regular = next(event.graph for event in again.events if event.type == "regularized")
    assert len(set(regular.vertices)) == regular.n > graph.n
    assert rc.audit(again)


def test_vertices_that_print_alike_stay_apart():
    trace = record("spanner", from_edges([(1, "1", 1), ("1", (1, 2), 1), ((1, 2), 1, 1)]))
    assert reopened(document(trace)).graph.vertices == ("1", "1 (2)", "(1, 2)")


def test_coordinates_and_what_was_set_aside_read_back():
    edges = [("a", "b", 1), ("a", "b", 2), ("b", "a", 1), ("b", "b", 0.5)]
    trace = record("spanner", from_edges(edges, positions=[[0, 0.5], [1, 2]]))
    assert_reads_back(trace)
    assert reopened(document(trace)).graph.set_aside == trace.graph.set_aside


def test_numbers_are_in_the_units_of_the_input():
    graph = from_edges([("a", "b", 0.1), ("b", "c", 0.2), ("c", "a", 0.3)])
    assert document(record("girth", graph))["events"][-1]["length"] == 0.6
    shortcuts = document(record("emulator", graph, samples=[["a"]]))["events"][3]
    assert ["a", "c", 0.3] in shortcuts["edges"]


def test_an_infinite_length_is_null():
    data = document(record("girth", from_edges([("a", "b", 1)])))
    assert data["events"][-1] == {"type": "finished", "cycle": [], "length": None}
    assert reopened(data).events[-1].length == math.inf


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_version_1_file_opens_whole(path):
    trace = rc.Trace.from_json(path.read_bytes())
    stored, written = json.loads(path.read_bytes()), document(trace)
    assert stored["graph"].items() <= written["graph"].items()
    assert stored["parameters"].items() <= written["parameters"].items()
    for old, new in zip(stored["events"], written["events"], strict=True):
        assert old.items() <= new.items()
    assert rc.audit(trace)


def test_the_version_1_files_hold_every_kind_of_event():
    kinds = {event["type"] for path in SAMPLES for event in json.loads(path.read_bytes())["events"]}
    assert kinds == {kind.type for kind in get_args(ev.Event)}


@pytest.mark.parametrize("run", ["spanner", "emulator", "girth"])
def test_a_file_with_only_the_required_keys_opens(run):
    trace = record(run, eventful(), seed=1)
    data = minimal(trace)
    del data["parameters"]
    foreign = reopened(data)
    assert [event.type for event in foreign.events[1:]] == [e["type"] for e in data["events"]]
    for key in {"rounds", "k", "delta", "factor", "distances", "rule"} & set(trace.parameters):
        assert foreign.parameters[key] == trace.parameters[key]


def test_the_example_in_the_manual_opens_and_passes():
    manual = (ROOT / "docs" / "trace-format.md").read_text(encoding="utf-8")
    trace = rc.Trace.from_json(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1])
    assert rc.audit(trace)


def test_unknown_events_and_keys_are_passed_over():
    data = document(record("spanner", eventful(), seed=1))
    data["events"].insert(1, {"type": "comment", "text": "mine"})
    data["events"][2]["seconds"] = data["author"] = 1
    trace = reopened(data)
    assert (trace.events[1].type, trace.number_in_file(1)) == ("dropped", 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_opens(encoding):
    text = SAMPLES[0].read_text(encoding="utf-8")
    assert rc.Trace.from_json(text.replace("\n", "\r\n").encode(encoding)).events


def test_a_newer_version_is_refused_by_name():
    with pytest.raises(rc.GraphError, match="has version 2, and this release reads version 1"):
        rc.Trace.from_json('{"version": 2, "anything": "else"}')


@pytest.mark.parametrize(
    ("event", "complaint"),
    [
        ({"type": "sample", "round": 0, "vertices": ["a", "z"]}, r'\.vertices\[1\] is "z"'),
        ({"type": "sample", "vertices": []}, ' has no "round"'),
        ({"type": "eliminated", "round": 0, "edges": [["a", "b"]]}, r".* should be \[x, y, s\]"),
        ({"type": "pruned_sets", "name": "B3", "sets": {}}, r'\.name should be "B2_out"'),
    ],
)
def test_a_fault_is_named_with_its_place(event, complaint):
    data = {"version": 1, "algorithm": "spanner", "graph": {"edges": [["a", "b", 1]]}}
    with pytest.raises(rc.GraphError, match=r"events\[0\]" + complaint):
        reopened(data | {"events": [event]})


@pytest.mark.parametrize("text", ["", "{", "[]", b"\xff\xfe\xfd", "[" * 100_000, "1" * 5_000])
def test_what_is_no_trace_is_refused(text):
    with pytest.raises(rc.GraphError, match="trace"):
        rc.Trace.from_json(text)


def test_a_trace_holds_one_run():
    trace = record("spanner", eventful())
    with pytest.raises(rc.GraphError, match="already holds a run"):
        rc.spanner(eventful(), hook=trace)


VALUES = [None, True, -1, 0, 1, 2, 2**31 - 1, 10**400, 0.5, 1e308, math.nan, math.inf, "", "a", "x"]
VALUES += [[], ["a"], [["a", "b", "c"]], [["a", "b", 1]], {}, {"a": ["b"]}, "finished", "R2_in"]


def mutate(value, rng):
    """Replace, remove, repeat or move one part of a JSON value, at any depth."""
    keys = list(value) if isinstance(value, dict) else range(len(value))
    key, action = rng.choice(keys), rng.randrange(4)
    if isinstance(value[key], dict | list) and value[key] and rng.random() < 0.85:
        mutate(value[key], rng)
    elif action == 0:
        del value[key]
    elif action == 1 and isinstance(value, list):
        value.insert(rng.choice(keys), json.loads(json.dumps(value[key])))
    else:
        value[key] = json.loads(json.dumps(rng.choice([*VALUES, value[rng.choice(keys)]])))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
@pytest.mark.filterwarnings("error")
def test_a_mutated_file_gives_a_trace_or_a_graph_error(path):
    rng, opened = random.Random(1), 0
    for _ in range(300):
        data = json.loads(path.read_bytes())
        for part in rng.choices([data, data["events"]], [1, 2], k=rng.randint(1, 3)):
            mutate(part, rng)
        try:
            trace = reopened(data)
            rc.Trace.from_json(trace.to_json())
            rc.audit(trace)
        except rc.GraphError:
            continue
        opened += 1
    assert 0 < opened < 300


@given(data=st.data())
def test_mutated_bytes_give_a_trace_or_a_graph_error(data):
    text = data.draw(st.sampled_from(SAMPLES)).read_bytes()
    at, lost = data.draw(st.integers(0, len(text))), data.draw(st.integers(0, 5))
    with contextlib.suppress(rc.GraphError):
        mutated = text[:at] + data.draw(st.binary(max_size=3)) + text[at + lost :]
        assert rc.Trace.from_json(mutated).graph.n

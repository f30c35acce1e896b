"""The public calls: every method by name, any field as the weight, and what a result tells."""

import json
import pickle

import networkx as nx
import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from tests.traces import eventful

CALLS = {"spanner": rc.spanner, "emulator": rc.emulator, "girth": rc.approximate_girth}
DENSE = rc.generate("complete", 14, seed=2)


@pytest.mark.parametrize("name", METHODS)
def test_a_call_runs_the_method_that_it_names_and_the_result_knows_it(name):
    method, trace = METHODS[name], rc.Trace()
    result = CALLS[method.kind](DENSE, method=name, seed=1, hook=trace)
    assert (trace.method, result.method, result.guarantee) == (name, name, method.guarantee(3))
    assert f"{result.guarantee:g}" in rc.check(DENSE, result).message
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    assert len(repr(result)) < 150


def test_the_greedy_spanner_takes_any_stretch_and_its_trace_is_audited_at_that():
    sizes = []
    for stretch in (1, 1.5, 3, 7):
        trace = rc.Trace()
        result = rc.spanner(DENSE, method="greedy", stretch=stretch, hook=trace)
        assert rc.stretch(DENSE, result.graph).worst <= stretch == result.guarantee
        assert rc.audit(rc.Trace.load(trace.to_json())).ok
        sizes.append(result.graph.m)
    assert sizes == sorted({*sizes}, reverse=True)
    data = json.loads(trace.to_json())
    data["parameters"]["stretch"] = 1.5
    assert not rc.audit(rc.Trace.load(data)).ok


def test_a_result_gives_the_greedy_size_only_where_that_is_cheap():
    greedy = rc.spanner(DENSE, method="greedy", stretch=5).graph.m
    assert rc.emulator(DENSE, seed=1).greedy_size == greedy
    assert f"the greedy spanner {greedy}" in repr(rc.emulator(DENSE, seed=1))
    assert rc.spanner(rc.generate("ring", 400), seed=1).greedy_size is None


@pytest.mark.parametrize(
    ("call", "options", "words"),
    [
        (rc.spanner, {"stretch": 5}, "use the method 'greedy'"),
        (rc.spanner, {"method": "greedy", "stretch": 0.5}, "1 or more"),
        (rc.spanner, {"method": "thorup-zwick"}, "spanner, spanner-4, greedy"),
        (rc.approximate_girth, {"method": "exact", "factor": 2}, "not both"),
    ],
)
def test_a_bad_choice_is_refused(call, options, words):
    with pytest.raises(rc.GraphError, match=words):
        call(DENSE, **options)


@pytest.mark.parametrize(
    "call",
    [
        lambda g, **w: [*rc.spanner(g, seed=1, **w).graph.edges()],
        lambda g, **w: [*rc.emulator(g, seed=1, **w).graph.edges()],
        lambda g, **w: rc.approximate_girth(g, seed=1, **w).length,
        lambda g, **w: rc.exact_girth(g, **w).length,
        lambda g, **w: rc.stretch(g, rc.spanner(g, seed=1, **w).graph, **w),
        lambda g, **w: rc.check(g, g, **w).message,
        lambda g, **w: rc.check(g, "spanner", **w).message,
        lambda g, **w: [*rc.shrink(g, bool, seconds=0, **w).edges()],
        lambda g, **w: [*rc.worst_case("spanner", graph=g, seconds=0, **w).graph.edges()],
        lambda g, **w: rc.show(g, **w).html,
    ],
)
def test_every_function_of_a_graph_takes_the_field_of_its_weights(call):
    usual, roads = eventful().to_networkx(), nx.DiGraph()
    roads.add_nodes_from(usual.nodes(data=True))
    roads.add_edges_from((u, v, {"km": w, "weight": 1}) for u, v, w in usual.edges(data="weight"))
    assert call(roads, weight="km") == call(usual) != call(roads)


def test_a_trace_is_a_sequence_of_events_and_a_table_of_names():
    trace = rc.Trace()
    assert trace, "`if hook:` must not pass over an empty one"
    rc.spanner([("x", "y", 1), ("y", "x", 2)], samples=[["y"]], hook=trace)
    frame = trace.to_frame()
    assert [*frame["type"]] == [event.type for event in trace]
    assert (len(frame), trace[-1].type) == (len(trace), "finished")
    assert [*frame.loc[1, ["type", "round", "vertices"]]] == ["sample", 0, ["y"]]


def test_a_trace_loads_from_a_path_its_text_or_a_dictionary(tmp_path):
    rc.spanner(DENSE, seed=1, hook=(trace := rc.Trace()))
    trace.save(path := tmp_path / "t.json")
    for source in (
        path,
        str(path),
        path.read_bytes(),
        trace.to_json(),
        json.loads(trace.to_json()),
    ):
        assert rc.Trace.load(source).to_json() == trace.to_json()
    for source, words in (("gone.json", "Cannot read"), (3, "int"), ({"version": 1j}, "JSON")):
        with pytest.raises(rc.GraphError, match=words):
            rc.Trace.load(source)

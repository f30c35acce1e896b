"""`rc.show`, on everything that the library returns and on traces from elsewhere."""

import base64
import gzip
import html
import json
import re
from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from tests.analysis import attempts
from tests.traces import document, eventful, record

SAMPLES = Path(__file__).parents[1] / "samples"
TINY = [("a", "b", 1), ("b", "c", 3), ("c", "a", 4), ("b", "a", 1)]


def data_of(shown):
    packed = re.search(r'unpack\("([^"]*)"\)', shown.html)[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


def ids_of(shown):
    return [step["id"] for step in data_of(shown)["story"]["steps"]]


def said_in(shown):
    return json.dumps([[s["text"], s["formula"]] for s in data_of(shown)["story"]["steps"]])


@pytest.mark.parametrize("name", METHODS)
def test_a_result_is_shown_as_the_very_run_that_made_it(name):
    result = METHODS[name].run(TINY, rate=2, regularize=True, hook=(trace := rc.Trace()))
    assert rc.show(result).html == rc.show(trace).html
    assert len(ids_of(rc.show(trace))) > 2


def test_a_users_result_is_shown_without_running_their_code_again():
    calls = []
    mine = rc.method(lambda g: calls.append(1) or TINY[:3], kind="spanner", guarantee=3)
    shown = rc.show(mine.run(TINY))
    assert (calls, ids_of(shown)) == ([1], ["start", "result/size", "verdict/pair"])
    assert "stretch 4, above the bound 3" in said_in(shown)


@pytest.mark.parametrize(
    "method",
    [attempts.in_tree_not_turned_back, attempts.assumes_connected, attempts.cycle_backwards],
)
def test_a_counterexample_is_shown_with_its_reason(method):
    found = rc.counterexample(method, seconds=600)
    assert json.dumps(found.reason)[1:-1] in said_in(rc.show(found))


def test_a_failed_audit_is_shown_at_its_first_wrong_event():
    data = document(record("spanner", eventful(), seed=1))
    data["events"][-1]["edges"].pop()
    report = rc.audit(rc.Trace.load(data))
    assert json.dumps(report.failure.message)[1:-1] in said_in(rc.show(report))


def test_a_graph_and_a_verdict_are_shown():
    assert ids_of(rc.show(TINY)) == ["graph"]
    assert "Not valid" in said_in(rc.show(rc.check(TINY, TINY[:3])))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("trace-*.json")), ids=lambda path: path.stem)
def test_a_file_is_compared_whatever_it_leaves_out_and_however_it_orders_its_vertices(path):
    trace, data = rc.Trace.load(path), json.loads(path.read_bytes())
    data["graph"] |= {"vertices": [*reversed(trace.graph.names)], "positions": None}
    assert "never differ" in said_in(rc.show(trace, rc.Trace.load(data)))
    ours = record(trace.algorithm, trace.graph, seed=5)
    for kind in {event["type"] for event in data["events"]} - {"regularized"}:
        less = rc.Trace.load(data | {"events": [e for e in data["events"] if e["type"] != kind]})
        shown = rc.show(less, ours)
        if rc.compare(less, ours):
            assert ids_of(shown)[data_of(shown)["start"]["step"]] == "first-difference"


def test_the_cell_holds_the_page_as_text_and_a_file_holds_the_same(tmp_path):
    shown = rc.show([('"><img src=x>', "b", 1)], height=300)
    (inner,) = re.fullmatch(
        r'<iframe [^<>]*srcdoc="([^"<>]*)"[^<>]*300px[^<>]*></iframe>', shown._repr_html_()
    ).groups()
    shown.save(tmp_path / "page.html")
    assert html.unescape(inner) == (tmp_path / "page.html").read_text("utf-8")
    assert len(repr(shown)) < 80


@pytest.mark.parametrize(
    ("things", "words"),
    [
        ([None], "nothing to show"),
        ([3], "int"),
        ([TINY, TINY], "rc.check"),
        ([rc.Trace()], "no run"),
    ],
)
def test_what_cannot_be_shown_is_refused_in_words(things, words):
    with pytest.raises(rc.GraphError, match=words):
        rc.show(*things)

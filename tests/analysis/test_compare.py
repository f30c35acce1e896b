import itertools

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.analysis.compare import first_difference
from tests.traces import RUNS, document, eventful, minimal, record, reopened

DENSE = rc.generate("complete", 12, seed=3)


def events_at(difference, first, second):
    return first.events[difference.first], second.events[difference.second]


@pytest.mark.parametrize("run", RUNS)
def test_a_run_does_not_differ_from_its_file_or_a_sparser_record(run):
    trace = record(run, eventful(), seed=1)
    assert first_difference(trace, reopened(document(trace))) is None
    if "regularized" not in run:
        data = minimal(trace)
        data["graph"]["vertices"].reverse()
        assert first_difference(reopened(data), trace) is None


def test_two_samples():
    first, second = (record("spanner", DENSE, seed=1, samples=[["a"], s]) for s in (["b"], []))
    found = first_difference(first, second)
    assert found.message == "In the first run, but not in the second, the sample of round 1 has b."
    assert [(e.type, e.round) for e in events_at(found, first, second)] == [("sample", 1)] * 2
    assert (found.in_first.vertices, found.in_second.vertices) == (("b",), ())
    assert first_difference(second, first).message.startswith("In the second run")


def test_the_4_spanner_parts_at_the_first_tree_after_an_elimination():
    runs = [record(run, DENSE, seed=1, samples=[["a"], ["b"]]) for run in ("spanner", "spanner-4")]
    found = first_difference(*runs)
    assert [(e.type, e.round) for e in events_at(found, *runs)] == [("tree", 1)] * 2
    assert set(found.in_first.edges) != set(found.in_second.edges)


def test_a_changed_rule_parts_at_an_elimination():
    runs = [record("emulator", DENSE, samples=[["a"]], rule=rule) for rule in (Rule(), Rule(a=1))]
    found = first_difference(*runs)
    assert [(e.type, e.round) for e in events_at(found, *runs)] == [("eliminated", 0)] * 2
    assert set(found.in_first.edges) < set(found.in_second.edges)


def test_one_changed_set_is_found_among_events_that_are_numbered_otherwise():
    trace = record("girth", eventful(), seed=1)
    data = minimal(trace)
    data["events"][-1]["sets"]["c"].append("x")
    other = reopened(data)
    found = first_difference(trace, other)
    assert "B_tilde(c) has x" in found.message
    assert [event.name for event in events_at(found, trace, other)] == ["B_tilde"] * 2
    assert found.first > found.second


def test_the_greedy_spanner_is_compared_by_its_result_alone():
    runs = [record(run, DENSE, seed=1) for run in ("spanner", "greedy")]
    for pair in (runs, runs[::-1]):
        assert [e.type for e in events_at(first_difference(*pair), *pair)] == ["finished"] * 2


def test_any_two_methods_can_be_compared():
    traces = [record(run, eventful(), seed=1) for run in RUNS]
    for first, second in itertools.permutations(traces, 2):
        if found := first_difference(first, second):
            assert all(events_at(found, first, second))
            assert found.in_first != found.in_second or "weight" in found.message
        else:
            assert first.events[-1].length == second.events[-1].length is not None


def test_runs_on_different_graphs_are_refused():
    with pytest.raises(rc.GraphError, match="different graphs"):
        first_difference(record("spanner", DENSE), record("spanner", eventful()))

"""The audit of another program's trace: it blames no right run, and praises none unseen."""

import re

import pytest

import roundtrip_core as rc
from roundtrip_core.story.debug.findings import whom_to_follow
from roundtrip_core.story.narrators import narrator_for
from tests.algorithms import naive
from tests.analysis.literal import random_edges, trace_of
from tests.traces import document, eventful, minimal, record, reopened

BOTH = pytest.mark.parametrize("algorithm", ["spanner", "emulator"])
TENTHS = [w / 10 for w in range(1, 10)]


def audited(data):
    return rc.audit(reopened(data))


def with_wrong_direction(edges, d, sample):
    return naive.eliminated(edges, d.T, sample)


def sparing_some(edges, d, sample):
    return dict([*naive.eliminated(edges, d, sample).items()][:-1])


@pytest.mark.parametrize("run", ["spanner", "emulator", "girth", "girth-2"])
def test_a_run_without_its_result_is_not_called_right(run):
    report = audited(minimal(record(run, eventful(), seed=1)))
    assert (report.ok, report.confirmed) == (True, False)
    assert "not checked: the trace has no result" in report.verdict
    assert not re.search("is right|ratio|worst stretch", report.verdict)
    assert (report.checks[-1].is_skipped, report.checks[-1].cases) == (True, 0)
    assert "not checked" in str(report.checks[-1])
    assert "Edges of H" not in [figure.name for figure in report.figures]


def test_a_girth_run_is_told_each_part_that_it_leaves_out():
    data = document(record("girth", eventful(), seed=1))
    data["events"] = [
        e for e in data["events"] if "B2_in" not in e.values() and e["type"] != "cycle"
    ]
    del data["events"][-1]["cycle"]
    report = audited(data)
    assert report.ok
    assert [caveat.split(":")[0] for caveat in report.caveats] == [
        "Its sets B2_in were not checked",
        "Its cycle was not checked",
    ]


@BOTH
def test_a_run_may_keep_the_edges_between_components(algorithm):
    reports = [audited(trace_of(algorithm, *random_edges(seed), seed)) for seed in range(150)]
    assert [report.failure for report in reports if not report.confirmed] == []
    if algorithm == "emulator":  # its distances change with those edges
        assert any("left in" in note for report in reports for note in report.notes)


@BOTH
def test_a_wrong_run_fails_either_way_and_at_its_own_fault(algorithm):
    for seed in range(60):
        graph = random_edges(seed)
        right, wrong = (
            trace_of(algorithm, *graph, seed, eliminated=rule)
            for rule in (naive.eliminated, sparing_some)
        )
        trips = (d := naive.distances(*graph)) + d.T
        pairs = enumerate(zip(right["events"], wrong["events"], strict=True))
        at, event = next(((i, one) for i, (one, other) in pairs if one != other), (None, None))
        if event and trips[tuple(event["edges"][-1][:2])] < float("inf"):
            if (failure := audited(wrong).failure) is None:  # dropping first explains it
                assert algorithm == "emulator"
                assert trips[event["edges"][-1][0], event["edges"][-1][2]] == float("inf")
            else:
                assert failure.number >= at


def test_a_run_that_says_it_drops_those_edges_is_held_to_that():
    traces = (trace_of("emulator", *random_edges(seed), seed) for seed in range(150))
    data = next(data for data in traces if audited(data).notes)
    edges = [[int(x), int(y)] for x, y, _ in data["graph"]["edges"]]
    trips = naive.roundtrips(reopened(data).graph)
    dropped = [edge for edge in edges if trips[tuple(edge)] == float("inf")]
    data["events"].insert(0, {"type": "dropped", "edges": dropped})
    assert not audited(data).ok


@BOTH
def test_decimals_added_as_floats_pass_or_are_told_the_key(algorithm):
    told = set()
    for seed in range(150):
        data = trace_of(algorithm, *random_edges(seed, TENTHS, density=0.6), seed)
        report = audited(data)
        told |= {word for word in ("as floats. So", '"exact": false') if word in str(report)}
        if not report.ok:
            assert '"exact": false' in str(report)
            data["graph"]["exact"] = False
            assert audited(data).confirmed
    assert ("as floats. So" if algorithm == "emulator" else '"exact": false') in told


@pytest.mark.parametrize(("weights", "error"), [(TENTHS, 1e-6), (range(10**12, 10**12 + 9), 1)])
def test_a_weight_that_is_off_by_more_than_rounding_fails(weights, error):
    data = trace_of("emulator", *random_edges(1, weights, density=0.8), 1)
    data["events"][-1]["edges"][0][2] += error
    report = audited(data)
    assert report.failure.number == len(data["events"]) - 1
    assert "exact" not in str(report)


@pytest.mark.parametrize(("algorithm", "due"), [("spanner", 3), ("emulator", 2)])
@pytest.mark.parametrize("fewer", [1, -1])
def test_another_number_of_rounds_is_remarked(algorithm, due, fewer):
    report = audited(trace_of(algorithm, *random_edges(1, n=10), 1, fewer_rounds=fewer))
    assert (report.ok, report.confirmed) == (True, False)
    assert re.search(f"Δ = {due - fewer} round.* has {due} for 10 vertices", report.verdict)


def opened_step(trace, finding):
    story = narrator_for(trace).story(whom_to_follow(trace, finding))
    return story.steps[story.find(finding.step)]


@BOTH
@pytest.mark.parametrize("rule", [with_wrong_direction, sparing_some])
@pytest.mark.parametrize("n", [8, 40])  # a story tells only some of a hub's edges
def test_the_run_opens_on_the_edge_that_the_audit_names(algorithm, rule, n):
    for seed in range(3):
        graph = random_edges(seed, n=n, density=0.9)
        trace = reopened(trace_of(algorithm, *graph, seed, eliminated=rule))
        failure = rc.audit(trace).failure
        x, y = re.search(r"(\d+) → (\d+)", failure.message).groups()
        s = re.search(r"(\d+) eliminates", failure.message)[1]
        assert [*opened_step(trace, failure).scene.about[:3]] == [*map(int, (x, y, s))]


@pytest.mark.parametrize(
    ("run", "kind", "key", "shown"),
    [
        ("spanner", "tree", "edges", "-tree/root-"),
        ("emulator", "bunches", "pivots", "pivot"),
        ("emulator", "shortcuts", "edges", "shortcuts"),
        ("girth", "pruned_sets", "sets", "search/ends"),
    ],
)
def test_the_run_opens_on_the_tree_pivot_or_set_that_the_audit_names(run, kind, key, shown):
    data = document(record(run, eventful(), seed=1))
    spoilt = next(e for e in data["events"] if e["type"] == kind and e[key])[key]
    spoilt.popitem() if isinstance(spoilt, dict) else spoilt.pop()
    trace = reopened(data)
    failure = rc.audit(trace).failure
    step = opened_step(trace, failure)
    assert shown in step.id
    acting = [m for m in step.scene.marks if m.role.value in ("focus", "eliminator")]
    assert [trace.graph.index(failure.vertex)] in [list(mark.members) for mark in acting]

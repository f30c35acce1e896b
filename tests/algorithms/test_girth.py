import math
import tracemalloc
from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core import GraphError, Trace, approximate_girth, audit, exact_girth, generate
from roundtrip_core.algorithms.girth import exact
from roundtrip_core.algorithms.girth.cycles import cycle_through
from roundtrip_core.graph.build import from_arrays, from_edges
from tests.algorithms import naive
from tests.algorithms.recording import (
    of_type,
    rates,
    record,
    samples_of,
    seeds,
    sets_of,
    varied,
    with_float_weights,
)
from tests.strategies import digraphs


def assert_cycles_are_real(graph, found, events):
    edges, cycles = naive.edges_of(graph), of_type(events, "cycle")
    for cycle in cycles:
        stops = cycle.vertices.tolist()
        assert len(set(stops)) == len(stops) >= 2
        assert stops[0] == cycle.source or cycle.source >= graph.n
        cost = math.fsum(edges[edge] for edge in pairwise([*stops, stops[0]]))
        assert graph.units.number(cost) == cycle.length
    assert all(later.length < earlier.length for earlier, later in pairwise(cycles))
    last = (cycles[-1].length, cycles[-1].phase) if cycles else (math.inf, None)
    stops = cycles[-1].vertices.tolist() if cycles else []
    assert (found.length, found.phase) == last
    assert found.cycle == tuple(graph.vertices[u] for u in stops)
    assert (events[-1].length, events[-1].cycle.tolist()) == (found.length, stops)


def assert_follows_the_paper(graph, factor, **options):
    found, events = record(approximate_girth, graph, factor, **options)
    searched = next((event.graph for event in of_type(events, "regularized")), graph)
    twin, everyone = naive.Girth(searched, *samples_of(events)), range(searched.n)
    picks, sets = {"R1_out": twin.r1_out}, {"B2_out": dict(enumerate(twin.b2_out))}
    bests = [twin.phase_one(), twin.phase_two_of_two()]
    if factor == 4:
        picks |= {"R1_in": twin.r1_in, "R2_in": twin.r2_in}
        balls = {"B2_out": twin.b2_out, "B2_in": twin.b2_in, "B4_out": twin.b4_out}
        sets = {name: {s: ball[s] for s in twin.s2} for name, ball in balls.items()}
        sets["B_tilde"] = {v: set(twin.b_tilde(v)) for v in everyone}
        bests[1:] = twin.phase_two(), twin.phase_three()

    for name, expected in picks.items():
        assert sets_of(events, name) == {v: expected[v] for v in everyone if expected[v]}
    for name, expected in sets.items():
        recorded = {v: sorted(members) for v, members in sets_of(events, name).items()}
        assert recorded == {v: sorted(members) for v, members in expected.items()}
    for phase in range(1, len(bests) + 1):
        so_far = [cycle.length for cycle in of_type(events, "cycle") if cycle.phase <= phase]
        assert min(so_far, default=math.inf) == graph.units.number(min(bests[:phase]))
    assert_cycles_are_real(graph, found, events)
    assert naive.girth(graph) <= min(bests) <= factor * naive.girth(graph)


@pytest.mark.parametrize("factor", [4, 2])
@given(digraphs(), seeds, rates, st.sampled_from([False, False, True]))
def test_every_set_and_phase_follows_the_paper(factor, graph, seed, rate, regularize):
    assert_follows_the_paper(graph, factor, seed=seed, rate=rate, regularize=regularize)


@pytest.mark.parametrize("factor", [4, 2])
def test_every_set_and_phase_follows_the_paper_on_larger_graphs(factor):
    for seed in range(140):
        rate, regularize = (1, 0.5, 2)[seed % 3], seed % 11 == 0
        assert_follows_the_paper(varied(seed), factor, seed=seed, rate=rate, regularize=regularize)


@given(digraphs())
def test_the_exact_girth_is_the_least_roundtrip(graph):
    found, events = record(exact_girth, graph)
    assert found.length == graph.units.number(naive.girth(graph))
    assert_cycles_are_real(graph, found, events)


def test_pauses_in_the_exact_search_change_nothing(monkeypatch):
    graph = generate("ring", 300, weights=(50, 100))
    in_one_go = exact_girth(graph)
    monkeypatch.setattr(exact, "_WORK_PER_CALL", 1)
    assert exact_girth(graph) == in_one_go


@pytest.mark.parametrize("seed", range(20))
def test_weights_that_cannot_be_made_whole_keep_the_guarantees(seed):
    graph = with_float_weights(varied(seed), seed)
    girth = naive.girth(graph)
    assert not graph.units.exact
    assert exact_girth(graph).length == pytest.approx(girth)
    for factor in (2, 4):
        found, events = record(approximate_girth, graph, factor, seed=seed)
        assert found.length <= factor * girth * (1 + graph.units.tolerance)
        assert_cycles_are_real(graph, found, events)


TRIANGLE = [("a", "b", 1), ("b", "c", 1), ("c", "a", 1)]
FAR_AWAY = [("a", "x", 50), ("x", "y", 50), ("y", "z", 50), ("z", "x", 50), ("y", "b", 50)]
PLANTED = from_edges(FAR_AWAY + TRIANGLE)


@pytest.mark.parametrize(
    ("samples", "phase"), [([["a"], ["z"]], 1), ([["x"], ["a"]], 2), ([["x"], ["z"]], 3)]
)
def test_a_planted_cycle_that_only_one_phase_can_find(samples, phase):
    found, events = record(approximate_girth, PLANTED, samples=samples)
    twin = naive.Girth(PLANTED, *samples_of(events))
    bests = [twin.phase_one(), twin.phase_two(), twin.phase_three()]
    assert [best > 4 * 3 for best in bests] == [other != phase for other in (1, 2, 3)]
    assert (found.length, sorted(found.cycle), found.phase) == (3, ["a", "b", "c"], phase)


def test_the_two_approximation_finds_a_planted_cycle_in_its_second_phase():
    found = approximate_girth(PLANTED, 2, samples=[["x"]])
    assert (found.length, found.cycle, found.phase) == (3, ("a", "b", "c"), 2)


def test_a_planted_cycle_in_a_large_graph_is_found_away_from_the_samples():
    graph = generate("planted", 3000, seed=1)
    runs = [approximate_girth(graph, seed=seed) for seed in range(6)]
    assert {found.length for found in runs} == {3}
    assert 3 in {found.phase for found in runs}


def test_an_eliminator_is_from_the_component_of_its_vertex():
    graph = from_edges([*TRIANGLE, ("c", "p", 1), ("p", "q", 9), ("q", "p", 9)])
    found, events = record(approximate_girth, graph, samples=[["p"], ["q"]])
    assert set(sets_of(events, "R1_out")) == {graph.index("p"), graph.index("q")}
    assert of_type(events, "dropped")[0].edges.tolist() == [[2, 3]]
    assert (found.length, found.phase) == (3, 3)


def test_a_roundtrip_that_meets_itself_becomes_a_simple_cycle():
    # Out along 0 → 1 → 2 → 3, home along 3 → 2 → 4 → 0.
    before, after = np.array([-1, 0, 1, 2, 2]), np.array([-1, 2, 4, 2, 0])
    assert cycle_through(3, before, after) == [0, 1, 2, 4]


def test_events_come_in_the_order_of_the_pseudocode():
    _, events = record(approximate_girth, PLANTED, samples=[["x"], ["z"]], regularize=True)
    kinds = [kind for kind, _ in groupby(getattr(event, "name", event.type) for event in events)]
    assert " ".join(kinds) == (
        "started regularized sample cycle R1_out R1_in sample B2_out B2_in "
        "B4_out R2_in B_tilde cycle finished"
    )


def test_each_batch_reports_the_sets_that_it_made_grow():
    graph = generate("windy", 60)
    _, events = record(approximate_girth, graph, seed=1, rate=2)
    s1, s2 = samples_of(events)
    assert (len(s1), len(s2)) == (8, 31)
    for name, sample in (("R1_out", s1), ("R1_in", s1), ("R2_in", s2)):
        picks, known = [event for event in events if getattr(event, "name", "") == name], {}
        assert [event.batch.tolist() for event in picks] == naive.batches(sample, graph.n)
        for event in picks:
            for v, (*earlier, new) in event.sets.items():
                assert earlier == known.get(v, [])
                assert new in event.batch
                known[v] = [*earlier, new]


@pytest.mark.parametrize("family", ["ring", "random", "grid"])
def test_sets_and_work_keep_to_their_bounds(family):
    n = 3375
    graph = generate(family, n, degree=4, weights=(50, 100))
    for seed in range(4):
        found, events = record(approximate_girth, graph, seed=seed)
        mean = {event.name: event.sets.sizes.mean() for event in of_type(events, "pruned_sets")}
        assert max(mean["B2_out"], mean["B2_in"]) <= 3 * n ** (2 / 3)
        assert mean["B_tilde"] <= 3 * n ** (1 / 3)
        assert found.work <= 10 * graph.m * n ** (1 / 3)


def test_memory_on_a_sparse_graph_is_far_from_quadratic():
    graph = generate("ring", 20_000, degree=4)
    approximate_girth(PLANTED)  # compiles
    tracemalloc.start()
    found = approximate_girth(graph, seed=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * len(found.samples[1]) * graph.n  # one |S2| × n array of distances


def test_the_exact_search_walks_one_long_cycle_once():
    n = 5000
    found = exact_girth(from_arrays(range(n), range(n), np.roll(range(n), -1), np.ones(n)))
    assert (found.length, found.work) == (n, n)


def wheel(n):
    rim = np.arange(1, n)
    tails = np.concatenate([rim, rim, 0 * rim])
    heads = np.concatenate([np.roll(rim, -1), 0 * rim, rim])
    return from_arrays(range(n), tails, heads, np.random.default_rng(0).integers(5, 99, len(tails)))


def ring_of_hubs(n):
    """Each hub has 8·n^(1/3) leaves, too heavy for any search to go on from."""
    leaves = round(8 * n ** (1 / 3))
    hubs = np.arange(n // (leaves + 1))
    owners = np.repeat(hubs, leaves)
    ends = len(hubs) + np.arange(len(owners))
    tails = np.concatenate([hubs, owners, ends])
    heads = np.concatenate([np.roll(hubs, -1), ends, owners])
    weights = np.where(np.arange(len(tails)) < len(hubs), 1, 100 * n)
    return from_arrays(range(len(hubs) + len(ends)), tails, heads, weights)


def test_many_moderate_hubs_do_not_cost_the_time_bound():
    graph = ring_of_hubs(27_000)
    unasked, never = (approximate_girth(graph, seed=1, regularize=r).work for r in (None, False))
    assert unasked <= 30 * graph.m * graph.n ** (1 / 3) < never


def test_the_samples_of_a_regularized_run_repeat_it():
    graph = wheel(60)
    found, events = record(approximate_girth, graph, seed=1, regularize=True)
    assert all(not set(sample) <= set(graph.vertices) for sample in found.samples)
    for samples in (found.samples, [list(map(str, sample)) for sample in found.samples]):
        again, same = record(approximate_girth, graph, seed=2, samples=samples, regularize=True)
        assert (again.cycle, again.work, again.samples) == (found.cycle, found.work, found.samples)
        assert samples_of(same) == samples_of(events)
        assert audit(Trace.from_json(Trace(same).to_json())).ok


@pytest.mark.parametrize(
    ("graph", "regularize", "happens"),
    [
        (wheel(2000), None, True),
        (wheel(2000), False, False),
        (wheel(200), None, False),
        (wheel(200), True, True),
        (generate("random", 2000), None, False),
        (ring_of_hubs(2000), None, True),
    ],
)
def test_only_large_graphs_with_hubs_are_regularized_unasked(graph, regularize, happens):
    found, events = record(approximate_girth, graph, seed=1, regularize=regularize)
    assert bool(of_type(events, "regularized")) == happens
    assert set(found.cycle) <= set(graph.vertices)
    assert found.length <= 4 * exact_girth(graph).length


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"factor": 3}, "factor must be 4 or 2"),
        ({"factor": 1}, "exact_girth"),
        ({"factor": "4"}, "factor must be 4 or 2"),
        ({"regularize": "yes"}, "True, False or None"),
        ({"factor": 2, "samples": [["a"], ["b"]]}, "pinned: 2, where this run draws 1"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(GraphError, match=words):
        approximate_girth(PLANTED, **options)

import math
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core import GraphError, Trace, approximate_girth, exact_girth, spanner
from roundtrip_core.algorithms.girth.explain.replay import Replay
from tests.algorithms import naive
from tests.algorithms.recording import (
    of_type,
    record,
    samples_of,
    seeds,
    varied,
    with_float_weights,
)
from tests.strategies import digraphs


def replayed(graph, factor=4, **options):
    """From a trace that has been through JSON."""
    events = record(approximate_girth, graph, factor, **options)[1]
    replay = Replay(Trace.from_json(Trace(events).to_json()).events)
    return replay, naive.Girth(replay.graph, *samples_of(events)), events


def assert_numbers_are_true(check, twin):
    for side, terms in ((check.left, check.left_terms), (check.right, check.right_terms)):
        assert side == sum(term.times * term.cost for term in terms)
        for term in terms:
            true = twin.d[term.source, term.target]
            if term.kind == "under":
                assert term.cost == twin.underestimate(term.source, term.target)
            else:
                assert term.cost == true if term.kind == "d" else term.cost >= true


@given(digraphs(), st.sampled_from([2, 4]), seeds, st.booleans(), st.booleans())
def test_a_replayed_search_finds_the_recorded_set(graph, factor, seed, regularize, floats):
    graph = with_float_weights(graph, seed) if floats else graph
    replay, _, events = replayed(graph, factor, seed=seed, regularize=regularize)
    for event in of_type(events, "pruned_sets"):
        for v, members in list(event.sets.items())[:4]:
            log = replay.search(event.name, v)
            assert sorted(log.members) == sorted(members.tolist())
            assert log.members == tuple(pop.vertex for pop in log.pops if pop.kept)


@pytest.mark.parametrize("seed", range(7))
def test_each_prefix_of_the_eliminators_leaves_the_set_of_the_definition(seed):
    replay, twin, _ = replayed(varied(seed), seed=seed, rate=2)
    kinds = {
        "B2_out": (twin.d, twin.r1_out, 2),
        "B2_in": (twin.d.T, twin.r1_in, 2),
        "B4_out": (twin.d, twin.r1_out, 4),
    }
    for name, (d, eliminators, k) in kinds.items():
        for v in range(twin.n):
            for prefix in range(len(eliminators[v]) + 1):
                log, in_force = replay.search(name, v, prefix), eliminators[v][:prefix]
                assert set(log.members) == twin.ball(d, v, in_force, k)
                assert list(log.eliminators) == in_force
                for pop in log.pops:
                    assert [check.r1 for check in pop.checks] == in_force
                    assert pop.kept == all(check.holds for check in pop.checks)
                    assert pop.edge is None if pop.vertex == v else pop.edge in twin.edges
                    for check in pop.checks:
                        assert_numbers_are_true(check, twin)


def test_each_pop_of_the_modified_dijkstra_is_the_papers_and_each_condition_prunes():
    seen = Counter()
    for seed in range(60):
        replay, twin, _ = replayed(varied(seed), seed=seed)
        for v in range(twin.n):
            prefix = 1 if v % 4 == 0 else None
            log = replay.search("B_tilde", v, prefix)
            rows = [(pop.vertex, pop.distance, pop.condition, witnesses(pop)) for pop in log.pops]
            assert rows == twin.pops(v, prefix)
            so_far = {pop.vertex: pop.distance for pop in log.pops if pop.kept}
            for pop in log.pops[1:]:
                assert pop.edge[0] == pop.vertex
                assert pop.distance == twin.edges[pop.edge] + so_far[pop.edge[1]]
                for check in pop.checks:
                    assert_numbers_are_true(check, twin)
                    if check.underestimate:
                        seen["estimated" if check.underestimate.terms else "known"] += 1
                seen[pop.condition] += 1
            closed = [twin.edges.get((v, u), math.inf) + so_far[u] for u in so_far]
            assert log.cycle_cost == min(closed)
    assert set(seen) == {None, 1, 2, 3, "estimated", "known"}


def witnesses(pop):
    return [c.r1 if c.condition == 1 else c.r2 for c in pop.checks if not c.holds]


@given(digraphs(max_n=7), seeds)
def test_the_underestimate_is_the_lemmas(graph, seed):
    replay, twin, _ = replayed(graph, seed=seed)
    for u in range(graph.n):
        for r2 in range(graph.n):
            under = replay.underestimate(u, r2)
            assert under.cost == twin.underestimate(u, r2) <= twin.d[u, r2]
            if u in twin.b2_in[r2] or under.cost == math.inf:
                assert (under.r1, under.terms) == (None, ())
            else:
                assert under.r1 in twin.r1_in[r2]
                assert sum(t.times * twin.d[t.source, t.target] for t in under.terms) == (
                    2 * under.cost
                )


@given(digraphs(min_n=1, max_n=8), seeds)
def test_any_vertex_can_be_tested_at_its_true_distance(graph, seed):
    replay, twin, _ = replayed(graph, seed=seed)
    v = seed % graph.n
    trips = twin.d[v] + twin.d[:, v]
    near = [u for u in range(graph.n) if trips[u] < math.inf]
    b_prime = {u for u in near if not twin.failure(v, u, twin.d[u, v], twin.r2_in[v])[0]}
    sets = {"B2_out": twin.b2_out[v], "B2_in": twin.b2_in[v], "B4_out": twin.b4_out[v]}
    for name, members in (sets | {"B_tilde": b_prime}).items():
        for u in range(graph.n):
            checks = replay.checks(name, v, u)
            assert (checks is not None) == (u in near)
            assert (u in near and all(check.holds for check in checks)) == (u in members)


def test_a_limit_shortens_the_log_but_not_the_set():
    replay, twin, _ = replayed(varied(14), seed=1)
    log = replay.search("B2_out", 0, prefix=0, limit=3)
    assert (len(log.pops), log.pop_count, len(log.members)) == (3, twin.n, twin.n)


def test_other_runs_and_unknown_vertices_are_refused():
    graph = varied(0)
    for events in ([], record(spanner, graph)[1]):
        with pytest.raises(GraphError, match="not those of a girth run"):
            Replay(events)
    replay = Replay(record(exact_girth, graph)[1])
    for v in (-1, graph.n):
        with pytest.raises(GraphError, match="no vertex with the index"):
            replay.search("B_tilde", v)
        with pytest.raises(GraphError, match="no vertex with the index"):
            replay.checks("B2_in", 0, v)

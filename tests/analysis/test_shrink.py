import math

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.graph.build import from_edges
from tests.traces import any_weights

PREDICATES = [
    lambda graph: graph.m >= 3,
    lambda graph: 2 < rc.exact_girth(graph).length < math.inf,
    lambda graph: len(set(graph.weights)) >= 3,
    lambda graph: graph.weights.sum() > 7.5,
]


def one_step_smaller(graph):
    edges = list(graph.edges())
    for x in graph.vertices:
        yield from_edges(
            [e for e in edges if x not in e[:2]], [u for u in graph.vertices if u != x]
        )
    for i, (u, v, weight) in enumerate(edges):
        yield from_edges(edges[:i] + edges[i + 1 :], graph.vertices)
        if weight > 1 and weight % 1 == 0:
            yield from_edges([*edges[:i], (u, v, weight - 1), *edges[i + 1 :]], graph.vertices)


@settings(max_examples=60)
@given(any_weights(), st.sampled_from(PREDICATES))
def test_the_result_is_locally_minimal(graph, predicate):
    assume(predicate(graph))
    small = rc.shrink(graph, predicate)
    assert predicate(small)
    assert not any(map(predicate, one_step_smaller(small)))
    assert list(small.vertices) == [u for u in graph.vertices if u in small.vertices]


def test_a_users_bug_comes_down_to_its_essence():
    def trusts_the_direct_edge(graph):
        g = graph.to_networkx()
        return any(nx.dijkstra_path_length(g, u, v) != w for u, v, w in graph.edges())

    graph = rc.generate("complete", 40, weights=(1000, 9000))
    small = rc.shrink(graph, trusts_the_direct_edge)
    assert (small.n, sorted(small.weights)) == (3, [1, 1, 3])


def test_a_long_cycle_is_contracted_and_decimals_become_whole():
    ring = nx.DiGraph([((u,), ((u + 1) % 50,), {"weight": 0.37, "road": u}) for u in range(50)])
    small = rc.shrink(ring, lambda graph: bool(rc.exact_girth(graph).cycle))
    assert list(small.weights) == [1, 1]
    assert set(small.vertices) < set(ring)
    assert all("road" in data for *_, data in small.to_networkx().edges(data=True))
    assert len(ring) == 50


def test_weights_that_must_stay_tied_shrink_together():
    graph = from_edges([("a", "b", 10**9 + 7), ("b", "c", 10**9 + 8), ("c", "a", 5 * 10**11)])

    def tied(graph):
        return graph.m == 3 and graph.weights[1] - graph.weights[0] == 1 and graph.weights[2] > 99

    assert list(rc.shrink(graph, tied).weights) == [1, 2, 100]


def test_huge_weights_shrink_and_zeros_stay():
    graph = from_edges([("a", "b", 1e300), ("b", "a", 0)])
    assert list(rc.shrink(graph, lambda graph: graph.m == 2).weights) == [1, 0]


def test_out_of_time_it_returns_what_it_has():
    graph = rc.generate("complete", 5)
    assert rc.shrink(graph, lambda _: True, seconds=-1) is graph
    assert rc.shrink(graph, lambda _: True).n == 0


def test_a_predicate_that_is_false_at_the_start_is_refused():
    with pytest.raises(rc.GraphError, match="false of the whole graph"):
        rc.shrink(rc.generate("complete", 5), lambda _: False)

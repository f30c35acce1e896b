import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.analysis.check import MOST_MATRIX_VERTICES, check, check_cycle, roundtrips
from roundtrip_core.graph.build import from_edges
from tests.strategies import digraphs
from tests.traces import any_weights

RING = [("a", "b", 1), ("b", "c", 3), ("c", "a", 4)]
G = from_edges([*RING, ("b", "a", 1)])


@given(any_weights(), st.integers(0, 9))
def test_our_own_results_are_valid(graph, seed):
    assert check(graph, rc.spanner(graph, seed=seed).graph)
    assert check(graph, rc.emulator(graph, seed=seed).graph, bound=5, emulator=True)
    assert check_cycle(graph, rc.approximate_girth(graph, seed=seed).cycle)


@given(digraphs(max_n=7), st.randoms())
def test_the_verdict_on_any_subgraph_agrees_with_networkx(graph, rng):
    h = graph.subgraph(np.array([rng.random() < 0.8 for _ in range(graph.m)], bool))
    in_g, in_h = (nx.floyd_warshall_numpy(x.to_networkx()) for x in (graph, h))
    kept = in_h + in_h.T <= 2 * (in_g + in_g.T) + 1e-9
    assert check(graph, h, bound=2).valid == kept.all()


def test_the_pair_that_breaks_the_bound_comes_with_both_roundtrips():
    verdict = check(G, from_edges(RING))
    assert not verdict
    assert "a ⇄ b is 2 in G and 8 in H: stretch 4, above the bound 3" in verdict.message
    assert verdict.roundtrips.in_g.edges == (("a", "b"), ("b", "a"))
    assert verdict.roundtrips.in_h.edges == (("a", "b"), ("b", "c"), ("c", "a"))
    assert check(G, from_edges(RING), bound=4)


def test_the_figures():
    verdict = check(G, from_edges(RING))
    assert (verdict.size, verdict.lightness, verdict.mean, verdict.worst) == (3, 2, 2, 4)
    nan = math.nan
    np.testing.assert_equal(verdict.matrix, [[nan, 4, 1], [4, nan, 1], [1, 1, nan]])


def test_lightness_counts_an_edge_of_weight_zero():
    graph = from_edges([("a", "b", 0), ("b", "c", 2), ("c", "a", 6)])
    assert check(graph, graph).lightness == 4


def test_a_large_graph_has_no_matrix():
    graph = rc.generate("random", MOST_MATRIX_VERTICES + 1)
    assert check(graph, graph).matrix is None


def test_any_pair_can_be_asked_about():
    trips = roundtrips(G, from_edges([("b", "a", 1), ("a", "b", 1)]), ("c", "a"))
    assert (trips.length_in_g, trips.length_in_h, trips.in_h.edges) == (8, math.inf, ())


@pytest.mark.parametrize(
    ("edge", "words"),
    [
        (("a", "c", 9), "not in G"),
        (("b", "a", 0.5), "weighs 0.5 in H, but 1 in G"),
        (("a", "z", 1), "G lacks one of its ends"),
    ],
)
def test_a_spanner_has_only_edges_of_g(edge, words):
    verdict = check(G, from_edges([*RING, edge]), bound=9)
    assert (verdict.valid, verdict.edge) == (False, edge[:2])
    assert words in verdict.message


def test_an_emulator_may_add_edges_but_shorten_nothing():
    assert check(G, from_edges([*G.edges(), ("a", "c", 4)]), emulator=True)
    verdict = check(G, from_edges([*G.edges(), ("a", "c", 3)]), emulator=True)
    assert (verdict.valid, verdict.roundtrips.pair) == (False, ("a", "c"))


def test_an_emulator_may_not_join_components():
    assert not check(from_edges([(1, 2, 1)]), from_edges([(1, 2, 1), (2, 1, 9)]), emulator=True)


def test_a_decimal_tie_with_the_bound_is_valid():
    ring = [("a", "b", 0.1), ("b", "c", 0.2), ("c", "a", 0.3)]
    assert check(from_edges([*ring, ("b", "a", 0.1)]), from_edges(ring)).worst == 3


@pytest.mark.parametrize(
    ("cycle", "factor", "valid", "words"),
    [
        ("abc", 4, True, "length 8 and the girth is 2"),
        ("abca", 4, True, "ratio 4"),
        ("abc", 2, False, "above the factor 2"),
        ("acb", 4, False, "a → c, which is no edge"),
        ("ababc", 4, False, "visits a twice"),
        ("a", 4, False, "a loop"),
        ("", 4, False, "does have a cycle"),
    ],
)
def test_a_claimed_cycle(cycle, factor, valid, words):
    verdict = check_cycle(G, list(cycle), factor=factor)
    assert verdict.valid is valid
    assert words in verdict.message
    assert set(verdict.shortest.edges) == {("a", "b"), ("b", "a")}


@pytest.mark.parametrize("bound", [0.5, math.nan, math.inf, "3"])
def test_a_bad_bound_is_refused(bound):
    with pytest.raises(rc.GraphError, match="bound"):
        check(G, G, bound=bound)

import math
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.analysis import stretch as module
from roundtrip_core.analysis.stretch import stretch_matrix
from roundtrip_core.graph.build import from_edges
from tests.strategies import digraphs


def roundtrips(graph):
    exact = nx.DiGraph()
    exact.add_nodes_from(graph.vertices)
    exact.add_weighted_edges_from((u, v, Fraction(str(w))) for u, v, w in graph.edges())
    d = dict(nx.all_pairs_dijkstra_path_length(exact))
    pairs = combinations(graph.vertices, 2)
    return {(u, v): d[u].get(v, math.inf) + d[v].get(u, math.inf) for u, v in pairs}


@given(digraphs(), st.randoms(use_true_random=False))
def test_agrees_with_exact_fractions(g, random):
    edges = [edge for edge in g.edges() if random.random() < 0.8]
    random.shuffle(edges)
    h = from_edges(edges)
    in_h = roundtrips(from_edges(edges, g.vertices))
    expected = {
        pair: 1.0 if in_h[pair] == d else float(in_h[pair] / d) if d else math.inf
        for pair, d in roundtrips(g).items()
        if d < math.inf
    }
    found = rc.stretch(g, h)
    assert found.worst == max(expected.values(), default=1)
    assert found.pair == max(expected, key=expected.get, default=None)
    assert found.mean == pytest.approx(np.mean(list(expected.values()) or [1]))
    matrix = stretch_matrix(g, h)
    assert {(u, v): matrix[g.index(v), g.index(u)] for u, v in expected} == expected
    assert np.count_nonzero(~np.isnan(matrix)) == 2 * len(expected)


def test_decimal_ratios_are_exact_across_scales():
    g = from_edges([("a", "b", 0.05), ("b", "a", 0.05)])
    h = from_edges([("a", "b", 0.1), ("b", "a", 0.2)])
    assert (0.1 + 0.2) / 0.1 != 3
    assert rc.stretch(g, h).worst == 3


def test_weights_that_no_scale_makes_whole():
    g = from_edges([("a", "b", 0.5), ("b", "a", 0.5)])
    h = from_edges([("a", "b", math.pi), ("b", "a", 1)])
    assert rc.stretch(g, h).worst == math.pi + 1


def test_vertices_match_by_name_and_come_back_as_the_callers_own():
    g = nx.DiGraph([(1, 2), (2, 1)])
    found = rc.stretch(g, from_edges([("2", "1", 1), ("1", "2", 3)]))
    assert (found.worst, found.pair) == (2, (1, 2))


def test_a_vertex_that_g_lacks_is_named():
    with pytest.raises(rc.GraphError, match="H has the vertex 'c'"):
        rc.stretch(from_edges([("a", "b", 1)]), from_edges([("a", "c", 1)]))


def test_blocks_change_nothing(monkeypatch):
    g = rc.generate("complete", 20, seed=1)
    h = g.subgraph(np.arange(g.m) % 3 > 0)
    whole = rc.stretch(g, h)
    monkeypatch.setattr(module, "_BLOCK_CELLS", 60)
    split = rc.stretch(g, h)
    assert (split.worst, split.pair) == (whole.worst, whole.pair)
    assert split.mean == pytest.approx(whole.mean)


def test_an_estimate_is_seeded_labelled_and_never_too_high():
    g = rc.generate("complete", 30, seed=1)
    h = g.subgraph(np.arange(g.m) % 3 > 0)
    exact = rc.stretch(g, h)
    estimates = [rc.stretch(g, h, sources=2, seed=seed) for seed in range(6)]
    assert all(found.estimated and found.worst <= exact.worst for found in estimates)
    assert len(set(estimates)) > 1
    assert estimates[0] == rc.stretch(g, h, sources=2, seed=0)
    assert rc.stretch(g, h, sources=30) == exact
    with pytest.raises(rc.GraphError, match="sources"):
        rc.stretch(g, h, sources=0)

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.generators import generate
from roundtrip_core.graph.regularize import arity, regularized
from tests.algorithms import naive
from tests.strategies import digraphs


def star(spokes):
    out = [("hub", f"s{i}", 1 + i % 3) for i in range(spokes)]
    return from_edges(out + [(spoke, hub, weight + 1) for hub, spoke, weight in out])


graphs = digraphs() | st.integers(1, 20).map(star)


def distances(graph, n):
    return naive.distances(graph.n, naive.edges_of(graph))[:n, :n]


@given(graphs)
def test_degrees_are_bounded_and_distances_stay(graph):
    regular = regularized(graph)
    for ends in (regular.tails, regular.heads):
        assert np.bincount(ends).max(initial=0) <= arity(graph)
    assert regular.vertices[: graph.n] == graph.vertices
    assert (distances(regular, graph.n) == distances(graph, graph.n)).all()
    assert naive.girth(regular) == naive.girth(graph)
    assert regular.m - graph.m == regular.n - graph.n <= 4 * graph.n
    assert len(set(regular.vertices)) == regular.n
    assert regular.find_edges(regular.tails, regular.heads).tolist() == list(range(regular.m))


def test_a_helper_is_never_taken_for_a_vertex_of_the_same_name():
    graph = from_edges([("a", other, 1) for other in ("b", "c", "a·out1")])
    assert regularized(graph).names == ("a", "b", "c", "a·out1", "a·out1 (2)")


def test_helpers_are_placed_among_the_vertices():
    graph = generate("ring", 30, degree=2)
    regular = regularized(graph)
    assert regular.n > graph.n
    assert (regular.positions[: graph.n] == graph.positions).all()
    assert regular.positions.shape == (regular.n, 2)
    assert (abs(regular.positions).max(axis=0) == abs(graph.positions).max(axis=0)).all()

import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import coo_array, csr_array, csr_matrix

from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.build import from_arrays, from_edges
from roundtrip_core.graph.digraph import SetAside
from roundtrip_core.graph.errors import GraphError

ends = st.sampled_from("abcd")


@given(st.lists(st.tuples(ends, ends, st.integers(0, 5))))
def test_the_lightest_of_parallel_edges_stays_and_loops_are_set_aside(edges):
    graph = from_edges(edges, "abcd")
    proper = [edge for edge in edges if edge[0] != edge[1]]
    lightest = {(u, v): weight for u, v, weight in sorted(proper, reverse=True)}
    assert list(graph.edges()) == sorted((u, v, weight) for (u, v), weight in lightest.items())
    assert graph.set_aside.parallel_edges == len(proper) - len(lightest)
    assert graph.set_aside.loops == len(edges) - len(proper)


def test_the_lightest_loop_is_remembered():
    graph = from_edges([("a", "a", 4), ("b", "b", 0.5), ("a", "b", 1)])
    assert graph.set_aside == SetAside(0, 2, (1, 0.5))


def test_listed_vertices_come_first_and_the_rest_as_they_appear():
    assert from_edges([("c", "a", 1), ("d", "b", 1)], ["b", "z", "b"]).vertices == tuple("bzcad")


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        (-2, "has the negative weight -2"),
        (None, "has a missing weight"),
        (math.nan, "has a missing weight"),
        (math.inf, "has an infinite weight"),
        (10**400, "has an infinite weight"),
        ("3", "has the weight '3', which is not a number"),
    ],
)
def test_a_bad_weight_is_refused_with_its_edge(weight, words):
    with pytest.raises(GraphError, match=f"The edge b → c {words}"):
        from_edges([("a", "b", 1), ("b", "c", weight)])


def test_a_bad_weight_is_refused_with_its_place():
    with pytest.raises(GraphError, match=r"b → a \(line 8\)"):
        from_arrays("ab", [0, 1], [1, 0], [1, -1], place=lambda i: f"line {i + 7}")


@pytest.mark.parametrize("weight", [Decimal("0.5"), Fraction(1, 2), np.float32(0.5)])
def test_any_real_number_is_a_weight(weight):
    assert list(from_edges([("a", "b", weight)]).edges()) == [("a", "b", 0.5)]


def test_attributes_follow_the_edges_that_stay():
    graph = nx.MultiDiGraph()
    graph.add_edge("b", "a", weight=2)
    graph.add_edge("a", "b", weight=5, road="slow")
    graph.add_edge("a", "b", weight=1, road="fast")
    assert list(as_digraph(graph).to_networkx().edges(data=True)) == [
        ("b", "a", {"weight": 2}),
        ("a", "b", {"road": "fast", "weight": 1}),
    ]


def test_an_undirected_edge_is_two_and_without_weights_each_is_one():
    assert list(as_digraph(nx.path_graph(2)).edges()) == [(0, 1, 1), (1, 0, 1)]


def test_one_missing_weight_among_others_is_refused():
    with pytest.raises(GraphError, match="1 → 2 has a missing weight"):
        as_digraph(nx.DiGraph([(0, 1, {"weight": 3}), (1, 2, {})]))


@pytest.mark.parametrize("convert", [lambda m: m, csr_array, csr_matrix, coo_array.tocsc])
def test_a_stored_zero_is_an_edge(convert):
    matrix = convert(coo_array(([0, 7, 3], ([2, 0, 1], [0, 1, 1])), shape=(3, 3)))
    assert list(as_digraph(matrix).edges()) == [(0, 1, 7), (2, 0, 0)]


@pytest.mark.parametrize(
    "matrix",
    [
        coo_array(([4, 3, 1], ([0, 0, 0], [2, 2, 1])), shape=(3, 3)),
        csr_array(([4, 3, 1], [2, 2, 1], [0, 3, 3, 3]), shape=(3, 3)),
    ],
)
def test_repeated_entries_add_up_and_the_matrix_is_left_alone(matrix):
    assert list(as_digraph(matrix).edges()) == [(0, 1, 1), (0, 2, 7)]
    assert matrix.data.tolist() == [4, 3, 1]


def test_a_graph_shares_no_memory_with_its_matrix():
    matrix = csr_array(np.array([[0, math.pi], [math.e, 0]]))
    graph = as_digraph(matrix)
    matrix.data[:], matrix.indices[:] = 1, 0
    assert list(graph.edges()) == [(0, 1, math.pi), (1, 0, math.e)]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (csr_array((2, 3)), "must be square"),
        (csr_array(np.array([[0, 1j], [0, 0]])), "real numbers"),
        (np.zeros((2, 3)), "pass them as tuples"),
        ("roads.csv", "use read_graph"),
        ([(1, 2, 3, 4)], "Edge 1 of the list"),
        ([(1, 2, np.timedelta64(3, "s"))], "span of time"),
    ],
)
def test_what_is_no_graph_is_refused(given, words):
    with pytest.raises(GraphError, match=words):
        as_digraph(given)

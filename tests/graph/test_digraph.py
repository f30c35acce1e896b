import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.digraph import distinct_names
from roundtrip_core.graph.errors import GraphError
from tests.strategies import digraphs


@given(digraphs(max_n=6))
def test_edges_are_found_by_their_ends(graph):
    ends = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    places = {pair: edge for edge, pair in enumerate(ends)}
    tails, heads = np.indices((graph.n, graph.n)).reshape(2, -1)
    everything = list(zip(tails.tolist(), heads.tolist(), strict=True))
    assert [graph.edge(*pair) for pair in everything] == [places.get(pair) for pair in everything]
    assert graph.find_edges(tails, heads).tolist() == [places.get(pair, -1) for pair in everything]


@given(digraphs(max_n=6))
def test_reversal_subgraphs_and_networkx_keep_the_edges(graph):
    edges = list(graph.edges())
    assert list(graph.reversed().edges()) == sorted((v, u, weight) for u, v, weight in edges)
    assert list(graph.subgraph(np.arange(graph.m) % 2 == 0).edges()) == edges[::2]
    assert as_digraph(graph.to_networkx()).fingerprint == graph.fingerprint


def test_a_fingerprint_sees_names_weights_and_directions():
    edges = [("a", "b", 1), ("a", "c", 1), ("a", "b", 2), ("b", "a", 1)]
    assert len({from_edges([edge], ["a"]).fingerprint for edge in edges}) == 4


def test_a_vertex_is_found_as_itself_before_by_name():
    graph = from_edges([(1, "1", 1), ((0, 0), 7, 1)])
    assert graph.names == ("1", "1 (2)", "(0, 0)", "7")
    assert [graph.index(v) for v in (1, "1", "1 (2)", (0, 0), "7")] == [0, 1, 1, 2, 3]
    for stranger in ("z", [1]):
        with pytest.raises(GraphError, match="has no vertex"):
            graph.index(stranger)


@given(st.lists(st.sampled_from(["a", "b", "a (2)", "a (3)", "a (2) (2)"])))
def test_names_are_distinct_and_the_first_of_each_label_keeps_it(labels):
    names = distinct_names(labels)
    assert len(set(names)) == len(labels)
    assert all(names[labels.index(label)] == label for label in labels)

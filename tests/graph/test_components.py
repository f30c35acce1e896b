import networkx as nx
from hypothesis import given

from roundtrip_core.graph.components import strong_components
from tests.strategies import digraphs


@given(digraphs())
def test_components_are_those_of_networkx(graph):
    found = strong_components(graph)
    expected = list(nx.strongly_connected_components(graph.to_networkx()))
    home = {vertex: component for component in expected for vertex in component}
    assert found.count == len(expected)
    assert found.sizes[found.labels].tolist() == [len(home[vertex]) for vertex in graph.vertices]
    assert found.inside.tolist() == [home[u] is home[v] for u, v, _ in graph.edges()]

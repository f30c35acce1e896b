from roundtrip_core.formats import read_bytes
from roundtrip_core.graph.edit import revised

ROADS = read_bytes(b"source,target,weight,road\na,b,1,A1\nb,c,2,B2\n").graph


def test_an_edge_keeps_its_attributes_and_a_vertex_stays_without_edges():
    graph = revised(ROADS, ROADS.names, [("c", "b", 5), ("b", "c", 7)], None)
    assert graph.names == ("a", "b", "c")
    assert [*graph.to_networkx().edges(data=True)] == [
        ("b", "c", {"road": "B2", "weight": 7}),
        ("c", "b", {"weight": 5}),
    ]


def test_coordinates_last_until_a_vertex_has_none():
    points = [[0, 0], [1, 0], [2, 0]]
    assert revised(ROADS, ROADS.names, [("a", "c", 1)], points).positions.tolist() == points
    assert revised(ROADS, ROADS.names, [("a", "new", 1)], points).positions is None

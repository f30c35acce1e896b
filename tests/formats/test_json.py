import json

import networkx as nx
import pytest

from tests.formats.support import edges, names, points, refusal

A_B = [{"id": "a"}, {"id": "b"}]
LINK = {"source": "a", "target": "b", "weight": 2}
GRAPH = nx.DiGraph([("a", "b", {"weight": 2})])


@pytest.mark.parametrize(
    "document",
    [
        nx.node_link_data(GRAPH, edges="edges"),
        nx.node_link_data(nx.MultiDiGraph(GRAPH), edges="links"),
        nx.adjacency_data(GRAPH),
        nx.cytoscape_data(GRAPH),
        nx.to_dict_of_dicts(GRAPH),
        {"nodes": A_B, "links": [{"source": 0, "target": 1, "value": 2}]},
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [LINK]},
        {"nodes": ["a", "b"], "edges": [["a", "b", 2]]},
        {"nodes": A_B, "links": [{"source": A_B[0], "target": A_B[1], "cost": "2", "index": 0}]},
        {
            "nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}],
            "edges": [{"from": 1, "to": 2, "label": "2", "width": 5}],
        },
        {
            "options": {"type": "directed"},
            "nodes": [{"key": "a"}, {"key": "b"}],
            "edges": [{"source": "a", "target": "b", "attributes": {"weight": 2}}],
        },
        {"nodes": [{"v": "a"}, {"v": "b"}], "edges": [{"v": "a", "w": "b", "value": {"km": 2}}]},
        {"graphs": [{"nodes": {"a": {}, "b": {}}, "edges": [LINK]}]},
        {"elements": [{"data": {"id": "a"}}, {"data": LINK}]},
        {"Edges": [{"Origin": "a", "Destination": "b", "Distance": 2}]},
        [LINK],
        [["a", "b", {"weight": 2}]],
        {"a": {"b": 2}},
        {"a": [["b", 2]], "b": []},
    ],
)
def test_dialects(document):
    assert edges(json.dumps(document)) == "a>b:2"


def test_one_edge_a_line():
    assert edges('{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n') == "a>b:1 b>c:1"


@pytest.mark.parametrize(
    "document",
    [
        {"directed": False, "links": [LINK]},
        {"graph": {"directed": False, "edges": [LINK]}},
        {"edges": [LINK | {"undirected": True}]},
        nx.adjacency_data(GRAPH.to_undirected()),
    ],
)
def test_undirected_edges_are_two(document):
    assert edges(json.dumps(document)) == "a>b:2 b>a:2"


def test_a_number_is_an_id_before_it_is_a_place_and_a_place_before_it_is_a_name():
    links = [{"source": 0, "target": 1}]
    assert edges(json.dumps({"nodes": [{"id": 1}, {"id": 0}], "links": links})) == "0>1:1"
    assert edges(json.dumps({"nodes": [{"name": "1"}, {"name": "0"}], "links": links})) == "1>0:1"


def test_two_vertices_with_one_name_stay_two():
    document = {"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]}
    assert names(json.dumps(document)) == ["a", "a (2)"]


def test_cytoscape_positions_are_turned_upright():
    nodes = [{"data": node, "position": {"x": 1, "y": y}} for y, node in enumerate(A_B, 2)]
    assert points(json.dumps({"elements": {"nodes": nodes, "edges": []}})) == [[1, -2], [1, -3]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"links": [\n{"source": 1,}]}', "line 2"),
        ('{"links": [{"source": 1, "target": 2}, {"source": 1}]}', "Edge 2 of the list"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": 0, "target": 5}]}', "names node 5"),
        ('{"nodes": [{}], "links": [{"source": 0, "target": "x"}]}', "names “x”"),
        ('[{"source": "a", "target": "b", "weight": true}]', "not a number"),
        ('{"title": "x"}', "its keys are “title”"),
        ('[["\\ud800", "b"]]', "half of a character"),
        ('[["a", "b", ' + "9" * 5000 + "]]", "thousands of digits"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named_with_its_place(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        '{"source": ["a", "b"], "target": ["b", "a"], "km": [1.5, 2]}',
        '{"from": {"0": "a", "1": "b"}, "to": {"0": "b", "1": "a"}, "km": {"0": 1.5, "1": 2}}',
        '{"columns": ["from", "to", "km"], "data": [["a", "b", 1.5], ["b", "a", 2]]}',
        '{"0": {"from": "a", "to": "b", "km": 1.5}, "1": {"from": "b", "to": "a", "km": 2}}',
        '{"schema": {}, "data": [{"u": "a", "v": "b", "km": 1.5}, {"u": "b", "v": "a", "km": 2}]}',
        "[('a', 'b', 1.5), ('b', 'a', 2)]",
        "{'a': {'b': {'weight': 1.5}}, 'b': {'a': {'weight': 2}}}",
        '{"nodes": ["a", "b"], "links": [[0.0, 1.0, 1.5], [1.0, 0.0, 2]]}',
        '{"nodes": ["a", "b"], "links": [["0", "1", 1.5], ["1", "0", 2]]}',
    ],
)
def test_data_frames_printed_values_and_places_in_any_spelling(text):
    assert edges(text) == "a>b:1.5 b>a:2"


def test_vertices_called_source_and_sink_are_no_columns():
    assert edges('{"source": ["sink"], "sink": ["source"]}') == "sink>source:1 source>sink:1"


@pytest.mark.parametrize("text", ['[["a", "b" "c"]]', '// roads\n{"links": []}', "[('a', f())]"])
def test_broken_json_is_not_read_as_something_else(text):
    assert "On line 1, the JSON is broken" in refusal(text)

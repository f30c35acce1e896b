import csv
import io
import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.formats import WRITABLE, read_bytes, write_bytes
from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.build import from_edges
from tests.formats.support import read
from tests.strategies import digraphs

ODD = [
    *["007", "7", "NA", "", " ", " a ", "a\tb", "a\nb", "a\r\nb", "a,b", "a;b", "Zoe\u0308", "Zoë"],
    *["=1+1", "'=1+1", "+1", "-1", "@a", "'", "''", '"', 'say "hi"', "\\", "a\\", '\\"', "\\\n"],
    *[
        "<b>x</b>",
        "&amp;",
        "]]>",
        "![x](y.png)",
        "$x$",
        "#a",
        "# a",
        "%a",
        "//a",
        "```",
        "{'a': 1}",
    ],
    *["source", "target", "weight", "Total", "node", "digraph {", "a -> b", "😀", "\u2028"],
    *["-", "(2 rows)", "a - b", "---"],
]
TEXT = st.sampled_from(ODD) | st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]))
WEIGHT = st.floats(0, 1e100) | st.integers(0, 99).map(lambda cents: cents / 100)

every_format = pytest.mark.parametrize("format", WRITABLE)


def read_back(graph, format):
    return read_bytes(write_bytes(graph, format)).graph


def assert_same(found, graph):
    assert sorted(found.names) == sorted(graph.names)
    assert sorted(found.edges()) == sorted(graph.edges())


@every_format
@given(graph=digraphs(max_n=5))
def test_any_graph_reads_back(format, graph):
    assert_same(read_back(graph, format), graph)


@every_format
@given(edges=st.lists(st.tuples(TEXT, TEXT, WEIGHT), max_size=4), lone=st.lists(TEXT, max_size=2))
def test_any_names_and_weights_read_back(format, edges, lone):
    graph = from_edges(edges, lone)
    assert_same(read_back(graph, format), graph)


@every_format
def test_each_odd_name_reads_back_wherever_it_stands(format):
    for name in ODD:
        for edges in ([], [(name, "z", 1)], [("y", "z", 1)], [(name, "target", 2), ("z", name, 3)]):
            graph = from_edges(edges, [name])
            assert_same(read_back(graph, format), graph)


@pytest.mark.parametrize("format", ["graphml", "dot", "dimacs", "json"])
def test_order_and_coordinates_read_back(format):
    graph = from_edges([("b", "a", 0.1)], "cba", positions=[(0, -1.5), (1e-7, 1 / 3), (2, 2)])
    assert read_back(graph, format).fingerprint == graph.fingerprint


@every_format
@given(key=TEXT.filter(str.strip), value=TEXT)
def test_any_attribute_reads_back_as_text(format, key, value):
    graph = as_digraph(
        nx.DiGraph([("a", "b", {key: value, "weight": 2}), ("b", "a", {"weight": 3})])
    )
    found = read_back(graph, format)
    assert_same(found, graph)
    assert [cells.tolist() for cells in found.attributes.values()] == [
        cells.tolist() for cells in graph.attributes.values()
    ]


@every_format
def test_a_subgraph_keeps_its_other_attributes(format):
    graph = read("from,to,km,road,Weight\na,b,1,A1,9\nb,a,2,B2,8\n", weight="km").graph
    found = read_back(graph.subgraph(graph.weights == 2), format).to_networkx()
    assert list(found.edges(data=True)) == [
        ("b", "a", {"weight": 2, "road": "B2", "original Weight": "8"})
    ]


@every_format
def test_an_attribute_cannot_change_the_direction(format):
    graph = nx.DiGraph([("a", "b", {"type": "undirected", "undirected": True, "dir": "both"})])
    assert list(read_back(graph, format).edges()) == [("a", "b", 1)]


def test_no_cell_is_a_formula():
    graph = nx.DiGraph([("=A1", "@b", {"+key": "-2+3", "height": -2.5}), ("\t=1", " =2")])
    nx.set_edge_attributes(graph, 1, "weight")
    rows = list(csv.reader(io.StringIO(write_bytes(graph, "csv").decode())))
    assert rows[0][:3] == ["source", "target", "weight"]
    risky = [cell for row in rows for cell in row if cell.strip().startswith(tuple("=+-@"))]
    assert risky == ["-2.5"]


def test_networkx_reads_what_we_write():
    graph = nx.DiGraph([("<a>", '"b"', {"weight": 1.5, "lanes": 2, "toll": True, "by": "&"})])
    from_xml = nx.parse_graphml(write_bytes(graph, "graphml"))
    from_json = nx.node_link_graph(json.loads(write_bytes(graph, "json")), edges="edges")
    for found in (from_xml, from_json):
        assert found.is_directed()
        assert list(found.edges(data=True)) == list(graph.edges(data=True))


def test_plain_dimacs_has_no_comments():
    assert write_bytes(read("p sp 3 1\na 1 2 5").graph, "dimacs") == b"p sp 3 1\na 1 2 5\n"


@pytest.mark.parametrize(
    ("name", "format"),
    [("h", "csv"), ("h.txt", "csv"), ("H.GV", "dot"), ("h.gr.gz", "dimacs"), ("h.json", "json")],
)
def test_the_extension_chooses_the_format(name, format, tmp_path):
    rc.write_graph(from_edges([("a", "b", 1)]), tmp_path / name)
    assert read((tmp_path / name).read_bytes()).format == format


@pytest.mark.parametrize(
    ("name", "vertex", "words"),
    [("h.gml", "a", "Choose from csv"), ("h.graphml", "\x01", "JSON"), ("h.csv", "\ud800", "d800")],
)
def test_a_failure_leaves_the_old_file(name, vertex, words, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(rc.GraphError, match=words):
        rc.write_graph(from_edges([], [vertex]), tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_missing_folder_is_a_graph_error(tmp_path):
    with pytest.raises(rc.GraphError, match="Cannot write"):
        rc.write_graph(from_edges([]), tmp_path / "absent" / "h.csv")

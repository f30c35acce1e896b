"""GraphML and GEXF."""

import pytest

from tests.formats.support import edges, names, notes, points, read, refusal

WEIGHT = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'


def graphml(body, keys="", direction="directed"):
    return f'<graphml>{keys}\n<graph edgedefault="{direction}">\n{body}</graph></graphml>'


def gexf(edges, head="", settings='defaultedgetype="directed"'):
    nodes = '<nodes><node id="a"/><node id="b"/></nodes>'
    return f"<gexf><graph {settings}>{head}{nodes}\n<edges>{edges}</edges></graph></gexf>"


def edge(u, v, inner="", settings=""):
    return f'<edge source="{u}" target="{v}" {settings}>{inner}</edge>'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (graphml(edge("a", "b"), direction="undirected"), "a>b:1 b>a:1"),
        (
            graphml(edge("a", "b", settings='directed="false"') + edge("b", "c")),
            "a>b:1 b>a:1 b>c:1",
        ),
        (graphml(edge("a", "b", settings='weight="3"')), "a>b:3"),
        (graphml(edge("a", "b", '<data key="cost"> 3 </data>')), "a>b:3"),
        (graphml(edge("a", "b"), '<key id="weight"><default>7</default></key>'), "a>b:7"),
        (graphml(f'<node id="g"><graph><node id="a"/>{edge("a", "g")}</graph></node>'), "a>g:1"),
        ('\n<?xml version="1.0" encoding="UTF-16"?>' + graphml(edge("é", "&lt;")), "é><:1"),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + graphml(edge("a", "b")), "a>b:1"),
        (gexf(edge("a", "b", settings='weight="2.5"') + edge("b", "a")), "a>b:2.5 b>a:1"),
        (gexf(edge("a", "b", settings='type="mutual"')), "a>b:1 b>a:1"),
        (gexf(edge("a", "b"), settings=""), "a>b:1 b>a:1"),
        (gexf(edge("a", "b", settings='start="1999" end="2001" id="5"')), "a>b:1"),
        (
            gexf(
                edge("a", "b", '<attvalues><attvalue id="0" value="3"/></attvalues>')
                + edge("b", "a"),
                '<attributes class="edge"><attribute id="0" title="km" type="float">'
                "<default>5</default></attribute></attributes>",
            ),
            "a>b:3 b>a:5",
        ),
    ],
)
def test_dialects(text, expected):
    assert edges(text) == expected


def test_yed_keeps_names_weights_and_places_in_its_drawing():
    def node(key, label, y):
        shape = f'<y:Geometry x="1" y="{y}"/><y:NodeLabel>{label}<y:LabelModel/> </y:NodeLabel>'
        return f'<node id="{key}"><data key="d"><y:ShapeNode>{shape}</y:ShapeNode></data></node>'

    label = '<data key="e"><y:PolyLineEdge><y:EdgeLabel>4</y:EdgeLabel></y:PolyLineEdge></data>'
    body = node("n0", "Stop", 2) + node("n1", "Stop", 3) + edge("n0", "n1", label)
    text = graphml(body, '<key id="d" for="node" yfiles.type="nodegraphics"/>')
    assert (edges(text), points(text)) == ("Stop>Stop (2):4", [[1, -2], [1, -3]])


def test_labels_name_vertices_only_where_ids_just_count_them():
    def nodes(ids, labels):
        pairs = zip(ids, labels, strict=True)
        return graphml(
            "".join(f'<node id="{u}"><data key="name">{x}</data></node>' for u, x in pairs)
        )

    assert names(nodes(["n0", "n1"], "xy")) == ["x", "y"]
    assert names(nodes(["Rome", "Oslo"], "xy")) == ["Rome", "Oslo"]
    assert names(nodes("01234", "xxxyy")) == list("01234")


def test_attributes_keep_their_declared_types():
    keys = '<key id="lanes" attr.type="int"/><key id="toll" attr.type="boolean"/><key id="ref"/>'
    data = '<data key="lanes">2</data><data key="toll">True</data><data key="ref">007</data>'
    graph = read(graphml(edge("a", "b", data), keys), weight=False).graph.to_networkx()
    assert graph["a"]["b"] == {"lanes": 2, "toll": True, "ref": "007", "weight": 1}


def test_a_vertex_that_only_an_edge_names_is_reported():
    assert "only the edges name: “c”" in notes(gexf(edge("a", "c")))


def test_a_weight_that_changes_over_time_is_reported():
    values = '<attvalue for="weight" value="2" end="1"/><attvalue for="weight" value="3"/>'
    text = gexf(edge("a", "b", f"<attvalues>{values}</attvalues>"))
    assert edges(text) == "a>b:3"
    assert "the last was taken" in notes(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            graphml(edge("a", "b", '<data key="w">2</data>') + "\n" + edge("b", "a"), WEIGHT),
            "line 4",
        ),
        (graphml('<edge source="a"/>'), "line 3, the edge has no target"),
        (graphml("<hyperedge/>"), "line 3, there is a hyperedge"),
        (graphml(edge("a", "b"))[:-9], "line 3, the XML is broken or cut short"),
        ('<?xml version="1.0"?><svg/>', "its root is “svg”"),
        ("<gexf/>", "holds no graph"),
    ],
)
def test_a_fault_is_named_with_its_place(text, words):
    assert words in refusal(text)


def test_entities_are_not_expanded(tmp_path):
    (tmp_path / "note").write_text("private")
    for declaration in ('"text"', f'SYSTEM "{(tmp_path / "note").as_uri()}"'):
        body = graphml('<node id="1"><data key="name">&e;</data></node>')
        assert "never expanded" in refusal(f"<!DOCTYPE graphml [<!ENTITY e {declaration}>]>{body}")

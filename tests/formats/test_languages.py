"""DOT, GML and Pajek."""

import pytest

from tests.formats.support import edges, names, notes, points, refusal


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a -> b -> c [weight=2]", "a>b:2 b>c:2"),
        ("{a; b} -> subgraph s {c, d}", "a>c:1 a>d:1 b>c:1 b>d:1"),
        ("a -> {b -> c [weight=2]}", "a>b:1 a>c:1 b>c:2"),
        ("edge [weight=2] {edge [weight=3] a -> b} b -> c", "a>b:3 b>c:2"),
        ('a -> b [label="2.5"]; b -> a [label=1e-3]', "a>b:2.5 b>a:0.001"),
        ("a -> b [label=0]; b -> a [label=go]", "a>b:1 b>a:1"),
        ("a -> b [label=7][weight=2;]", "a>b:2"),
        ("a -> b [penwidth=3, minlen=2]; b -> a [penwidth=1, len=2]", "a>b:1 b>a:1"),
        ("a -> b [len=3]", "a>b:3"),
        ('rankdir=LR; NODE [shape=box] a:p:n->"b":q', "a>b:1"),
        ('"a" + "\\"" -> "b\\\nc" // -> d\n# 3\n/* e -> f */', 'a">bc:1'),
        ('"node" -> é [label=<<i>a; b</i>>]', "node>é:1"),
        ("-1.5->.2", "-1.5>.2:1"),
        ('0 [label="x"] 1 [label="y"] 0 -> 1', "x>y:1"),
    ],
)
def test_dot(body, expected):
    assert edges(f"digraph {{{body}}}") == expected


def test_dot_directions():
    assert edges("graph {a -- b}") == "a>b:1 b>a:1"
    assert edges("digraph {a -> b [dir=both]; b -> c}") == "a>b:1 b>a:1 b>c:1"
    assert edges("digraph {edge [dir=none]; a -> b; b -> c [dir=back]}") == "a>b:1 b>a:1 c>b:1"
    assert edges("graph {a -- b [dir=forward]; b -- c}") == "a>b:1 b>c:1 c>b:1"


def test_a_strict_graph_restates_its_edges():
    body = "digraph {a -> b [weight=1] a -> b [weight=5]}"
    assert (edges(body), edges(f"strict {body}")) == ("a>b:1", "a>b:5")


def test_dot_settings_are_no_vertices():
    assert names('digraph {size="7,7"; graph [a=b]; {rank=same; x} y}') == ["x", "y"]


def gml(body, directed="directed 1"):
    return f'graph [ {directed} node [ id 1 label "a" ]\nnode [ id 2 label "b" ]\n{body} ]'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (gml("edge [ source 1 target 2 ]", directed=""), "a>b:1 b>a:1"),
        (gml("edge [ source 1 target 2 w 3 ] edge [ source 1 target 2 w 2 ]"), "a>b:2"),
        (gml('edge [ source "1" target 2 label "4" graphics [ width 9 ] ]'), "a>b:4"),
        (gml('node[id x label "R&D &amp; &#233;"]edge[source x target 1]'), "R&D & é>a:1"),
        (gml('node [ id 3 label "\\"q\\" [1]" ] edge [ source 3 target 1 ]'), '"q" [1]>a:1'),
        (gml('node [ id 3 label "C:\\" ] edge [ source 3 target 1 ]'), "C:\\>a:1"),
        ('# a\nCreator "x"\nVersion 1.0\n' + gml("edge [ source 1 target 2 ] # b\n"), "a>b:1"),
    ],
)
def test_gml(text, expected):
    assert edges(text) == expected


def test_a_direction_that_only_the_format_gives_is_reported_as_such():
    assert "the default of this format" in notes(gml("edge [ source 1 target 2 ]", directed=""))


VERTICES = '*Vertices 3\n1 "a"\n2 b\n3 "c"\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (VERTICES + "*Arcs\n1 2 2\n*Edges\n2 3\n", "a>b:2 b>c:1 c>b:1"),
        (VERTICES + '*arcs :1 "bus"\n1 2 2\n*arcs :2 "tram"\n2 3 3\n*Edges\n', "a>b:2 b>c:3"),
        (VERTICES + '*Arcs 2\n1 2 c Red l "7"\n4: 2 3 5 [1-3]\n', "a>b:1 b>c:5"),
        (VERTICES + "*Arcslist\n1 2 3\n2\n", "a>b:1 a>c:1"),
        (VERTICES + '*Arcs\n"a" b 2\n', "a>b:2"),
        ("% x\n*vertices 2\n*matrix\n0 2\n0.000 0\n", "1>2:2"),
        ("*Vertices 3 1\n*Matrix\n0 2\n", "1>3:2 3>1:2"),
        ('*Vertices 2\n0 "a"\n1 "b"\n*Arcs\n0 1\n', "a>b:1"),
        ('*Vertices 2\n1 "say "hi""\n*Arcs\n1 2\n', 'say "hi">2:1'),
        (
            "*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n"
            + VERTICES
            + "*Arcs\n1 2\n*Vector v\n*Vertices 3\n.5\n.5\n.5\n",
            "a>b:1",
        ),
    ],
)
def test_pajek(text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        'digraph {a [pos="1,-2!"] b [pos="3,-4"]}',
        "graph [ node [ id 1 graphics [ x 1 y 2 w 9 ] ] node [ id 2 graphics [ x 3 y 4 ] ] ]",
        "graph [ node [ id 1 Longitude 1 Latitude -2 ] node [ id 2 Longitude 3 Latitude -4 ] ]",
        '*Vertices 2\n1 "a" 1 2 0.5 box\n2 "b" 3 4\n',
    ],
)
def test_coordinates_have_y_upwards(text):
    assert points(text) == [[1, -2], [3, -4]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("digraph {\na -> ;\n}", "line 2, expected a name"),
        ("digraph {\na -> b", "line 2, expected “}”"),
        ('digraph {\n"a -> b }', "line 2, a quotation or comment is opened"),
        ("digraph {\na-b -> c }", "line 2, a name or value with “-” needs double quotes"),
        ("digraph {a -> b [label=2]\nb -> a}", "(line 2) has a missing weight"),
        (gml("edge [ source 1 ]"), "line 3, the edge has no target"),
        (gml("edge [ source 1 target ]"), "line 3, the key “target” has no value"),
        (gml("edge [ source 1 target 2 weight -1 ]"), "(line 3) has the negative weight"),
        (gml("")[:-1], "line 1, the list “graph” is opened and never closed"),
        (VERTICES + "*Arcs\n1 4\n", "line 6, the vertex “4”"),
        (VERTICES + "*Arcs\n1 -2\n", "line 6, the vertex “-2”"),
        (VERTICES + "*Arcs\n1 2 x\n", "(line 6) has the weight “x”"),
        (VERTICES + "*Matrix\n0 1 0\n", "line 5, the matrix has 3 entries"),
        (VERTICES + "*Acrs\n1 2\n", "line 5, Pajek has no section"),
    ],
)
def test_a_fault_is_named_with_its_place(text, words):
    assert words in refusal(text)


def test_dot_copied_from_a_web_page_may_have_no_break_spaces():
    assert edges("digraph\xa0{\n\xa0\xa0a -> b\n\xa0b\xa0->\xa0a }") == "a>b:1 b>a:1"

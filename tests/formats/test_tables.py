"""Edge tables, edge lists, matrices and workbooks, as people save them."""

import networkx as nx
import numpy as np
import pytest

from tests.formats.support import edges, names, notes, points, read, refusal, workbook

PAIR = "a>b:1.5 b>a:2"


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\na,b,1.5\nb,a,2",
        "FROM;TO;Cost\na;b;1,5\nb;a;2\n",
        "src\tdst\tdistance\na\tb\t1,5\nb\ta\t2\n",
        "from to length\na b 1.5\nb a 2\n",
        'source,target,weight\na,b,"1,5"\nb,a,2\n',
        "sep=;\nsource;target;weight\na;b;1.5\nb;a;2\n",
        "| from | to | cost |\n|---|---|---|\n| a | b | 1.5 |\n| b | a | 2 |\n",
        "```csv\nsource,target,weight\na,b,1.5\nb,a,2\n```\n",
        "Weight,Target,Source\n1.5,b,a\n2,a,b\n",
        "Flights from A to B\n\n,,\nOrigin, Destination , km\n a ,b, 1.5\n\nb,a ,2\n,,\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,a,2\n",
        '"from" "to" "km"\n"1" "a" "b" 1.5\n"2" "b" "a" 2\n',
        ",,from,to,km\n,,a,b,1.5\n,,b,a,2\n",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Directed,0,,,1.5\nb,a,Directed,1,,,2\n",
        "from,to,km\n,,(kilometres)\na,b,1.5\nb,a,2\nTotal,,3.5\n",
        "edge_id,node1,node2,minutes\n7,a,b,1.5\n8,b,a,2\n",
        "Start Time,Start Station,End Station,Minutes\n9:00,a,b,1.5\n9:10,b,a,2\n",
        "exporter,importer,tonnes\na,b,1.5\nb,a,2\n",
        "u,v,key,length\na,b,0,1.5\nb,a,0,2\n",
        "source,target,weight\na,b,1.5\nsource,target,weight\nb,a,2\n",
        "source,target,weight,\na,b,1.5,\nb,a,2,\n",
        '"source,target,weight"\n"a,b,1.5"\n"b,a,2"\n',
        "a,b,1.5\nb,a,2\n",
        "a b 1,5\nb a 2\n",
        "a  b\t1.5\nb a 2\n",
        "a b 1.5 # slow\n# back\nb a 2\n",
        "from,to,2019\na,b,1.5\nb,a,2\n",
        "Roads\na,b,1.5\nb,a,2\n",
        "a->b 1.5\nb->a 2\n",
        "a -> b 1.5\nb -> a 2\n",
        "a b {'weight': 1.5, 'by': 'the bus'}\nb a {'weight': np.int64(2)}\n",
        "# from to cost toll\na b 1.5 9\nb a 2 9\n",
        "2 2\na b 1.5\nb a 2\n",
        ",a,b\na,0,1.5\nb,2,0\n",
        "from/to;a;b\nb;2;\na;-;1,5\n",
        "a b\na inf 1.5\nb 2 ∞\n",
        "a,b\n0,1.5\n2,0\n",
        "a,0,1.5\nb,2,0\n",
        "Distances\n,a,b\na,x,1.5\nb,2,x\n",
        "Row Labels,a,b,Grand Total\na,,1.5,1.5\nb,2,,2\nGrand Total,2,1.5,3.5\n",
        ",a,b,remark\n,km,km,\na,0,1.5,new\nb,2,0,\n",
        "b,a,\n1.5,0,a\n0,2,b\n",
        "a→b: 1.5\nb→a: 2\n",
        'from -> to\n"a" --> b, 1,5;\nb=>a 2 # back\n',
        "# weight,source,target\n1.5,a,b\n2,b,a\n",
        "from,to,km\n-,-,km\na,b,1.5\n# a,c,7\nb,a,2\nTotal,,3.5\n\nSource: our survey,,\n",
        " src | dst | km\n-----+-----+----\n a | b | 1.5\n b | a | 2\n(2 rows)\n",
        "+--+--+--+\n| src | dst | km |\n+--+--+--+\n| a | b | 1.5 |\n| b | a | 2 |\n+--+--+--+\n",
        "  source target  weight\n0      a      b     1.5\n1      b      a     2.0\n",
    ],
)
def test_every_way_to_save_a_table_gives_the_same_graph(text):
    assert edges(text) == PAIR
    assert not read(text).doubts
    assert sorted(names(text)) == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b\nb c\n", "a>b:1 b>c:1"),
        ("id1,id2\n0,1\n1,2\n", "0>1:1 1>2:1"),
        (
            "Character,Friend\nAnn,Bo\nBo,Cy\nCy,Ann\n",
            "Ann>Bo:1 Bo>Cy:1 Character>Friend:1 Cy>Ann:1",
        ),
        ("# Directed graph\n# FromNodeId\tToNodeId\n30\t7\n7\t9\n", "30>7:1 7>9:1"),
        ("# Undirected graph: x\n1\t2\n", "1>2:1 2>1:1"),
        ("% sym unweighted\n% 1 2 2\n1 2\n", "1>2:1 2>1:1"),
        ("% bip unweighted\n1 1\n", "L1>R1:1 R1>L1:1"),
        ("% asym positive\n1 2 3 1200000000\n2 1 4 1200000001\n", "1>2:3 2>1:4"),
        ("% asym unweighted\n3 2\n1 2\n2 3\n", "1>2:1 2>3:1 3>2:1"),
        ("3\n2\n0 1 .5\n1 2 0\n", "0>1:0.5 1>2:0"),
        ("3 2\n1 2\n2 3\n", "1>2:1 2>3:1"),
        ("3 2\n1 2 5\n2 3 6\n1 3\n", "1>2:5 2>3:6"),
        ("2 4 1\n1 2 5\n2 1 6\n1 2 7\n2 1 8\n", "1>2:5 2>1:6"),
        ("1 2 5\n2 3 6\n3 1 7\n", "1>2:5 2>3:6 3>1:7"),
        ("0 1 5\n1 2 6\n2 0 7\n", "0>1:5 1>2:6 2>0:7"),
        ("0 1 5\n1 0 6\n", "0>1:5 1>0:6"),
        ("0 1 0\n0 0 2\n3 0 0\n", "0>1:1 1>2:2 2>0:3"),
        ("3\n0 1 0\n0 0 2\n3 0 0\n", "0>1:1 1>2:2 2>0:3"),
        ("(0, 0) (0, 1) {}\n", "(0, 0)>(0, 1):1"),
        ("a,b,friend\nb,c,foe\n", "a>b:1 b>c:1"),
        ('from,to,km\na,b,"1,234.5"\nb,a,"2,000"\n', "a>b:1234.5 b>a:2000"),
        ("from;to;km\na;b;1.234,5\nb;a;2.000\n", "a>b:1234.5 b>a:2000"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed\n", "a>b:1 b>a:1 b>c:1"),
        ('"","X1","X2"\n"1",0,3\n"2",4,0\n', "1>2:3 2>1:4"),
        ("from,to\na,b\nfrom,to\nb,c\n", "a>b:1 b>c:1"),
        ("source a 2000\nsource sink 2000\n", "source>a:2000 source>sink:2000"),
        ("hero1,hero2\nAnn,Bo\n", "Ann>Bo:1"),
        ("node1 node2\nnode3 node4\n", "node1>node2:1 node3>node4:1"),
        ("u,v,w\n0,1,3\n1,0,4\n2,1,0\n", "0>1:3 1>0:4 2>1:0"),
        ("0,1,2\n0,1,0\n0,0,2\n3,0,0\n", "0>1:1 1>2:2 2>0:3"),
        ("4 4\n0 1 0 0\n0 0 0 0\n0 0 0 0\n2 0 0 0\n", "0>1:1 3>0:2"),
        ("4 4\n1 2\n2 3\n3 4\n4 1\n", "1>2:1 2>3:1 3>4:1 4>1:1"),
        ("Road network\n1 2 3\n2 1 4\n", "1>2:3 2>1:4"),
        ("s 1 3\n1 2 4\n2 t 5\n", "1>2:4 2>t:5 s>1:3"),
        ('"a" "b c" "d"\n"a" 0 1 0\n"b c" 0 0 2\n"d" 3 0 0\n', "a>b c:1 b c>d:2 d>a:3"),
        ("p q 3\nc d 4\n", "c>d:4 p>q:3"),
        ("a -- b 3\nb - c 4\nc -> a 5\n", "a>b:3 b>a:3 b>c:4 c>a:5 c>b:4"),
        ('"New York" <-> Saint-Denis\n', "New York>Saint-Denis:1 Saint-Denis>New York:1"),
        ("from,to\nParis - Nord,Lyon\n", "Paris - Nord>Lyon:1"),
        ("Paris - Nord,Lyon,3\n", "Paris - Nord>Lyon:3"),
        ("from,to\n#a,#b\n", "#a>#b:1"),
        ("# source, target\n0,1\n2,0\n", "0>1:1 2>0:1"),
        (",a,b\na,FALSE,TRUE\nb,FALSE,FALSE\n", "a>b:1"),
        ("from,to,Type\na,b,\uff35ndirected\n", "a>b:1 b>a:1"),
        ("1\n3 2\n1 2 5\n2 3 6\n", "1>2:5 2>3:6"),
        ("3 2\n1 2 5\n2 3 6\n-1 -1 -1\n", "1>2:5 2>3:6"),
        ("3 2\n1 2 5\n2 3 6\n0 0\n", "1>2:5 2>3:6"),
        (",Start,a,End\nStart,0,1,0\na,0,0,2\nEnd,0,0,0\n", "Start>a:1 a>End:2"),
        ("graph node 3\nnode graph 4\n", "graph>node:3 node>graph:4"),
    ],
)
def test_kinds_of_list(text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("source,target,weight\na,b,1\n\nb,c,\n", ["line 4", "b → c", "missing", "--unweighted"]),
        ("a b 1\nb c\n", ["line 2", "missing"]),
        ("a,b,1\nb,c,1O\n", ["line 2", "“1O”", "not a number"]),
        ("source,target,weight\na,,1\n", ["line 2", "no target"]),
        ("source,target,weight\na,b,1,5\n", ["line 2", "4 cells"]),
        ('source,target\na,"b\nc,d\n', ["line 2", "never closed"]),
        ("from\tto\tkm\na\tb\t1,234\n", ["line 2", "1.234 or 1234"]),
        ("3 3\n1 2 5\n2 3 6\n", ["declares 3 edges", "cut short"]),
        ("2\n1 2 5\n2 3 6\n", ["declares 2 vertices"]),
        ("a b {'weight': 1}\nb c {'weight': open('x')}\n", ["line 2", "no dictionary"]),
        (",a,b\na,0,-2\nb,5,0\n", ["a → b", "line 2", "negative"]),
        (",a,b\na,0,?\nb,5,0\n", ["a → b", "not a number"]),
        (",a,b,c\na,0,1,2\nb,5,0,1\n", ["3 columns but 2 rows"]),
        ("city,a,b,c\na,0,1,2\nb,5,0,1\nd,1,1,0\n", ["line 4", "no column"]),
        ("0 1 0 0 0 1\n1 0 0 0 1 0\n0 0 0 1 1 1\n", ["3 rows", "6 cells"]),
        (",x,y,z\na,1,0,2\nb,0,3,1\n", ["as many rows as columns"]),
        ("Id,Label\n1,a\n", ["lists vertices"]),
        ("source,weight\na,1.5\n", ["line 1", "a source and a target"]),
        (",a,b,c\n", ["line 1", "no rows"]),
        ("from to\n1 2 5\n2 3 6\n3 1 7\n", ["line 2", "3 cells"]),
        ("a -> b 1\nb -> New York 2\n", ["line 2", "double quotes"]),
        ("a -> b 1\nb -> a\n", ["line 2", "missing"]),
        ("# nothing\n", ["only comments"]),
    ],
)
def test_a_fault_is_named_with_its_place(text, words):
    message = refusal(text)
    assert all(word in message for word in words), message


def test_names_stay_text():
    assert names("source,target\n007,7\nNA,1e3\n7.0,null\n") == [
        "007",
        "NA",
        "7.0",
        "7",
        "1e3",
        "null",
    ]


def test_differences_that_nobody_sees_do_not_split_a_vertex():
    assert names("from,to\nZoë,a\xa0b\na b,Zoe\u0308\n") == ["Zoë", "a b"]


def test_a_lone_name_in_a_double_spaced_table_is_no_footnote():
    assert names("from,to\n\na,b\n\nb,a\n\nNew York,\n") == ["a", "b", "New York"]


def test_declared_vertices_without_edges_are_kept():
    assert names("4 1\n1 2 5\n") == ["1", "2", "3", "4"]


def test_a_list_with_tabs_and_no_header_is_called_an_edge_list():
    assert read("# FromNodeId\tToNodeId\n30\t7\n").format == "edgelist"


def test_zero_in_a_matrix_is_an_edge_on_request():
    text = ",a,b\na,0,0\nb,2,0\n"
    assert edges(text) == "b>a:2"
    assert edges(text, zero_is_edge=True) == "a>b:0 b>a:2"


def test_the_format_settles_a_square_of_numbers():
    text = "0 1 5\n1 0 6\n2 1 0\n"
    assert edges(text, format="edgelist") == "0>1:5 1>0:6 2>1:0"
    assert edges("1 2\n3 4\n", format="matrix") == "0>1:2 1>0:3"


def test_coordinate_columns_are_the_layout_and_not_the_weight():
    text = "from,to,from_lon,from_lat,to_lon,to_lat,km\na,b,1,2,3,4,9\n"
    assert (edges(text), points(text)) == ("a>b:9", [[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("My roads\nfrom,to\na,b\n", "“My roads”"),
        ("from,to,km\na,b,1\nTotal,,1\n", "line 3"),
        ("from,to,way\na,b,5 km\n", "The weights are in “km”"),
        ("from,to,way\na,b,steep\n", "none was found in “way”"),
        ("2 1\n1 2\n", "begins with counts"),
        ("from,to\na,b\n# later\n", "1 comment"),
        ("from,to\na,b\n\nAs of May\n", "line 4, which is no edge"),
        ("My roads\na -> b\n", "“My roads”"),
        (",a,b,Total\na,0,1,1\nb,2,0,2\n", "“Total”"),
    ],
)
def test_what_is_skipped_or_guessed_is_reported(text, note):
    assert note in notes(text)


def test_a_workbook_is_read_from_its_sheet_of_edges():
    data = workbook(
        Nodes=[["Id", "Label"], ["a", "A"], ["b", "B"], ["c", "C"]],
        Edges=[
            ["Roads"],
            [],
            [None, "From", "To", "km"],
            [None, "007", 7, 1.5],
            [None, 7, "007", 2],
        ],
    )
    assert edges(data) == "007>7:1.5 7>007:2"
    assert read(data).format == "xlsx"
    assert "“Edges” was read, and not “Nodes”" in notes(data)


def test_a_workbook_may_hold_a_matrix():
    assert edges(workbook(M=[[None, "a", "b"], ["a", None, 1.5], ["b", 2]])) == PAIR


def test_a_fault_in_a_workbook_names_its_row():
    assert "row 3" in refusal(workbook(E=[["from", "to", "km"], ["a", "b", 1], ["b", "a", -1]]))


@pytest.mark.parametrize(
    "write",
    [
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        nx.write_gexf,
        nx.write_gml,
        nx.write_graphml,
        nx.write_pajek,
        lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
        lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
        lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    ],
)
def test_what_other_libraries_write_is_read(write, tmp_path):
    graph = nx.gnm_random_graph(9, 40, seed=1, directed=True)
    nx.set_edge_attributes(graph, {(u, v): u + v / 4 for u, v in graph.edges}, "weight")
    write(graph, tmp_path / "graph")
    found = read((tmp_path / "graph").read_bytes()).graph
    assert set(found.edges()) == {(str(u), str(v), w) for u, v, w in graph.edges(data="weight")}

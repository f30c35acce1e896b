"""A file is read as it was meant, or the user is told why it may not be."""

import random

import pandas as pd
import pytest

import roundtrip_core as rc
from tests.formats.support import edges, read, refusal, workbook

_RANDOM = random.Random(1)
NUMBERS = [str(u) for u in range(1, 13)]
WORDS = "Ada Bo Cy Di Ed Flo Gus Hal Ida Jo Kit Lou".split()  # noqa: SIM905
ROADS = [
    (u, v, _RANDOM.randint(20, 99))
    for u in range(12)
    for v in _RANDOM.sample([v for v in range(12) if v != u], 2 + u % 3)
]

any_names = pytest.mark.parametrize("names", [NUMBERS, WORDS], ids=["numbers", "words"])


def rows(pattern, names, header=""):
    cells = ((i, names[u], names[v], w) for i, (u, v, w) in enumerate(ROADS, 1))
    return header + "".join(pattern.format(i=i, u=u, v=v, w=w) + "\n" for i, u, v, w in cells)


def meant(names, *, weighted):
    return " ".join(sorted(f"{names[u]}>{names[v]}:{w if weighted else 1}" for u, v, w in ROADS))


def assert_clean(content, expected, name="", **options):
    assert edges(content, name, **options) == expected
    assert not read(content, name, **options).doubts


def doubts(content, **options):
    return " ".join(read(content, **options).doubts)


@any_names
@pytest.mark.parametrize(
    ("line", "entry", "between"),
    [
        ("{} {}", "{v}", " "),
        ("{};{}", "{v}", ";"),
        ("{}: {}", "{v}", ", "),
        ("{}: [{}]", "{v}", ", "),
        ("{} -> {}", "{v}", " "),
        ("{}\t{}", "{v}", ","),
        ("{} {} -1", "{v}", " "),
        ("{}\t{}\t", "{v},{w}", "\t"),
        ("{}: {}", "({v}, {w})", ", "),
        ("{} {}", "{v}:{w}", " "),
        ("{} {}", "{v} {w}", " "),
    ],
)
def test_adjacency_lists(line, entry, between, names):
    lists = ([entry.format(v=names[v], w=w) for t, v, w in ROADS if t == u] for u in range(12))
    text = "\n".join(line.format(u, between.join(its)) for u, its in zip(names, lists, strict=True))
    assert_clean(text, meant(names, weighted="{w}" in entry))


@any_names
@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("", "{u} {v} {w}"),
        ("", "{u}\tbinds\t{v}"),
        ("flowchart LR\n", "{u} -->|{w}| {v}"),
        ('"","V1","V2","V3"\n', '"{i}","{u}","{v}",{w}'),
        ('"V1" "V2"\n', '"{i}" "{u}" "{v}"'),
        ("LINK,A,B,km\n", "{i}00{i},{u},{v},{w}"),
        ("Von,Bis,Strecke\n", "{u},{v},{w}"),
        ("from,to,road\n", "{u},{v},{w} km"),
        ("from,to,SUID\n", "{u},{v},{i}"),
    ],
)
def test_tables_are_read_as_meant(header, pattern, names):
    assert edges(rows(pattern, names, header)) == meant(names, weighted="{w}" in pattern)


@any_names
@pytest.mark.parametrize(
    "export",
    [
        pd.DataFrame.to_csv,
        pd.DataFrame.to_string,
        pd.DataFrame.to_json,
        lambda frame: frame.to_csv(index=False),
        lambda frame: frame.to_json(orient="records"),
    ],
)
def test_what_pandas_writes_by_default(export, names):
    frame = pd.DataFrame([(names[u], names[v], w) for u, v, w in ROADS])
    text = export(frame)
    is_unclear = names is NUMBERS and text.startswith("0,1,2")  # that is a fine edge too
    assert ("may be a header" in doubts(text)) == is_unclear
    assert edges(text, header=is_unclear or None) == meant(names, weighted=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,1,2\n1,2,3\n2,0,4\n", "0>1:2 1>2:3 2>0:4"),
        ("0,1\n1,2\n2,3\n", "0>1:1 1>2:1 2>3:1"),
        ("a b 1\na c 2\na d 3\n", "a>b:1 a>c:2 a>d:3"),
        ("1 2\n2 3\n3 1\n-1 -1\n", "1>2:1 2>3:1 3>1:1"),
        ("3 # vertices\n1 2 # an edge\n2 3\n", "1>2:1 2>3:1"),
        ("-,7,-\n7,-,9\n-,9,-\n", "0>1:7 1>0:7 1>2:9 2>1:9"),
        (",East.Asia,Köln\nEast Asia,0,2\nKoln,3,0\n", "East Asia>Koln:2 Koln>East Asia:3"),
        ("[[1, 2], [2], []]", "0>1:1 0>2:1 1>2:1"),
        ("[[0, 1, 0], [0, 0, 3], [2, 0, 0]]", "0>1:1 1>2:3 2>0:2"),
        ("from,to,km,is_bidirectional\na,b,2,1\nb,c,3,0\n", "a>b:2 b>a:2 b>c:3"),
        ("from,to,km,oneway\na,b,2,False\nb,a,3,False\n", "a>b:2 b>a:3"),
        ("digraph { a -> b [dir=both]; b -> c [dir=back] }", "a>b:1 b>a:1 c>b:1"),
        ('digraph { a -> b [weight=""]; b -> a [weight=3] }', "a>b:1 b>a:3"),
        ("digraph { subgraph s {a} subgraph s {b} -> c }", "a>c:1 b>c:1"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n0\n5\n0\n", "1>2:5"),
        ("graph [ directed 1 edge [ source 1 target 2 weight NP.FLOAT64(2.5) ] ]", "1>2:2.5"),
        (
            "graph [ directed 1 edge [ source 1 target 2 "
            'graphics [ sourceArrow "standard" targetArrow "standard" ] ] ]',
            "1>2:1 2>1:1",
        ),
        (
            '<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/><graph>'
            '<edge source="a" target="b"><data key="w">0x1.8p+1</data></edge></graph></graphml>',
            "a>b:3",
        ),
        (
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nEDGE_DATA_FORMAT: EDGE_LIST\n"
            "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 9 9\nEDGE_DATA_SECTION\n1 2\n-1\nEOF\n",
            "1>2:5 2>1:5",
        ),
    ],
    ids=lambda text: text[:30],
)
def test_a_clear_file_raises_no_doubt(text, expected):
    assert_clean(text, expected)


@pytest.mark.parametrize(
    ("text", "cause", "settled_by"),
    [
        ("a,x\nb,y\nc,x\n", "both a source and a target", {"source": 1, "target": 2}),
        ("1 2:5\n2 3:1\n2 1:4\n", "another format", {"source": 1, "target": 2}),
        (rows("{w} {u} {v}", NUMBERS), "were guessed", {"source": 2, "target": 3}),
        (rows("{i} {u} {v} {w}", NUMBERS), "were guessed", {"source": 2, "target": 3}),
        (rows("{i} {w} {w}", NUMBERS), "table of vertices", {"source": 1, "target": 2}),
        ("name,x,y\n1,2,3\n2,1,1\n3,2,2\n", "coordinates", {"source": "x", "target": "y"}),
        (rows("{u},{v}", WORDS, "fan,idol\n"), "may be a header", {"header": True}),
        ("0,1\n1,2\n2,3\n3,1\n", "may be a header", {"header": True}),
        ("4 6\n1 2\n2 3\n3 4\n4 1\n1 3\n", "holds counts", {"header": False}),
        (rows("{u},{v},{i}{i}", WORDS, "from,to,way\n"), "ids", {"weight": False}),
        (rows("{u},{v},1:{w}", WORDS, "from,to,time\n"), "weighs 1", {"weight": False}),
        ("from,to,dir\na,b,B\nb,c,F\n", "speaks of direction", {"directed": True}),
        ("digraph { a -> b [arrowhead=none] }", "no direction", {"directed": True}),
        ("from,to\n1,2.0\n2,1.0\n", "“2” and “2.0”", None),
        ("from,to\nBonn,Ulm\nUlm,Bonn.\n", "“Bonn” and “Bonn.”", None),
        ("from,to\nBonn,Ulm\nUlm,Ｂonn\n", "are two vertices", None),
        ("a b\nb c\nEND\n", "“END” stands alone", None),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_doubt_names_its_cause_and_an_option_settles_it(text, cause, settled_by):
    assert cause in doubts(text)
    assert cause not in " ".join(read(text).notes)
    if settled_by:
        assert not doubts(text, **settled_by)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("# a\nb 2\nc 3\n# b\nc 4\n", "LGL"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("dl n=2\ndata:\n0 1\n1 0\n", "UCINET"),
        ("4 4\n2 3 4\n1 3\n1 2\n1\n", "METIS"),
        ("edges:\n  - from: a\n    to: b\n", "YAML"),
        ("<!DOCTYPE html><html></html>", "web page"),
    ],
)
def test_another_format_is_refused_by_name(text, name):
    assert name in refusal(text)


def test_the_encoding_and_the_sheet_can_be_chosen():
    assert edges("Łódź,Kraków".encode("iso-8859-2"), encoding="iso-8859-2") == "Łódź>Kraków:1"
    book = workbook(Old=[["from", "to"], ["a", "b"]], New=[["from", "to"], ["c", "d"]])
    assert "--sheet" in doubts(book)
    assert_clean(book, "c>d:1", sheet="new")
    assert_clean(book, "c>d:1", sheet=2)


def test_python_gets_a_warning_that_names_its_own_arguments(tmp_path):
    path = tmp_path / "fans.csv"
    path.write_text(rows("{u},{v}", WORDS, "fan,idol\n"))
    with pytest.warns(rc.GraphWarning, match="fans.csv.*header=True or header=False") as caught:
        rc.read_graph(path)
    assert caught[0].filename == __file__

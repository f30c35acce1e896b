"""What holds for every format: wrappings, detection, and the choice of weight and direction."""

import bz2
import gzip
import lzma
import subprocess
import sys

import pytest

import roundtrip_core as rc
from roundtrip_core.formats import FORMATS, WeightError
from tests.formats.samples import CYCLE, SAMPLES, TSPLIB, UNMARKED
from tests.formats.support import edges, names, notes, read, refusal, tarred, zipped

SAVED = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode(),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: ("\n\n" + text.replace("\n", " \n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped({"graph": text, "readme.html": "<html>", "__MACOSX/._graph": ""}),
    "tar": lambda text: bz2.compress(tarred({"g/README.g": "", "g/meta.g": "", "g/out.g": text})),
}


@pytest.mark.parametrize("save", SAVED)
@pytest.mark.parametrize("format", SAMPLES)
def test_content_tells_the_format_however_it_is_saved_or_named(format, save):
    data = SAVED[save](SAMPLES[format])
    for name in ("", "graph.csv", "GRAPH.GML"):
        assert (read(data, name).format, edges(data, name)) == (format, CYCLE)
    assert edges(data, format=format) == CYCLE


@pytest.mark.parametrize("save", SAVED)
@pytest.mark.parametrize("format", UNMARKED)
def test_content_tells_a_format_that_has_no_mark(format, save):
    reading = read(data := SAVED[save](UNMARKED[format]))
    assert (reading.format, edges(data), reading.doubts) == (format, "a>b:1 a>c:1 b>c:1 c>a:1", ())


def test_every_format_has_a_sample():
    assert {*SAMPLES, read(TSPLIB).format, "xlsx", *UNMARKED} == set(FORMATS)


@pytest.mark.parametrize(
    ("encoding", "first", "second"),
    [
        ("cp1252", "Münster", "São Paulo"),
        ("cp1252", "L\u2019Aquila", "«Øst»"),
        ("cp1250", "Łódź", "Gdańsk"),
        ("cp850", "Köln", "Zürich"),
        ("mac_roman", "Orléans", "São Paulo"),
        ("cp1251", "Москва", "Нижний Новгород"),
    ],
)
def test_legacy_code_pages_are_read_and_reported(encoding, first, second):
    data = f"from,to\n{first},{second}\n".encode(encoding)
    assert names(data) == [first, second]
    assert "not valid UTF-8" in notes(data)


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (b" \n", "", "empty"),
        (b"\x89PNG\r\n", "", "a picture"),
        (b"\x01\x02\x03", "", "binary"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "", "cut short"),
        (zipped({"a": "a b", "b": "b c"}), "", "holds 2 files: “a”, “b”"),
        (tarred({"README": "a b"}), "", "no graph file"),
        (tarred({"a": "a b\n" * 200})[:700], "", "cut short"),
        (zipped({"mimetype": "", "content.xml": ""}), "g.ods", "OpenDocument"),
        (b"<!DOCTYPE html><html>", "edges.csv", "web page"),
        (b"version https://git-lfs.example/spec/v1\n", "edges.csv", "Git LFS"),
        (b"Node X Y ;\n1 0 0 ;\n", "town_node.tntp", "no TNTP network"),
        (b"#a\n# GMT Mon Jan  1 09:00\na 1\nb {}\nb 0\n", "g.adjlist", "multiline adjacency"),
        (b"# a\nb 2\nc 3\n# b\nc 4\n", "", "LGL"),
        (b"4 4\n2 3\n1 3\n1 2 4\n3\n", "", "METIS"),
        (b"2 2 1\n0\n30\n0\n0\n1 2 6 5\n2 1 7 9\n", "", "OR-Library"),
        (b"a:\n  b: 3\n  c: 4\nb:\n  c: 1\n", "", "YAML"),
        (b"import networkx as nx\nG = nx.DiGraph()\n", "", "Python code"),
        (b"DL n=3\nformat = edgelist1\n", "", "UCINET"),
        (b"nodedef>name VARCHAR\na\n", "", "GDF"),
        (b"a 1 2 3\n", "town.gr", "p sp"),
    ],
)
def test_a_file_that_holds_no_graph_says_what_it_is(content, name, words):
    assert words in refusal(content, name)


def test_an_unknown_format_lists_the_known():
    assert "graphml" in refusal("a b", format="excel97")


@pytest.mark.parametrize(
    ("header", "taken"),
    [
        ("cost,Weight", "Weight"),
        ("lanes,length", "length"),
        ("lanes,Distance (km)", "Distance (km)"),
        ("edge_id,flights", "flights"),
        ("rating,timestamp", "rating"),
        ("id,key", None),
    ],
)
def test_the_weight_is_chosen_by_name(header, taken):
    assert read(f"from,to,{header}\na,b,2,3\n").weight == taken


def test_an_ambiguous_weight_is_asked_for():
    text = "from,to,length,cost\na,b,2,3\n"
    with pytest.raises(WeightError, match="ambiguous") as caught:
        read(text)
    assert caught.value.preview.fields == ["length", "cost"]
    assert edges(text, weight="COST") == "a>b:3"
    assert edges(text, weight=False) == "a>b:1"
    assert "their fields are “length”, “cost”" in refusal(text, weight="time")


def test_a_refused_weight_offers_ways_out_that_work():
    text = "a b -2 5\n"
    message = refusal(text)
    assert all(word in message for word in ("negative", "“column 4”", "--unweighted"))
    assert edges(text, weight="column 4") == edges(text, weight=4) == "a>b:5"
    assert edges(text, weight=False) == "a>b:1"


def test_the_user_overrules_the_direction():
    assert edges("a b 2\n", directed=False) == "a>b:2 b>a:2"
    assert edges("graph {a -- b}", directed=True) == "a>b:1"


def test_every_choice_and_everything_set_aside_is_reported():
    text = "from,to,km\na,b,6\na,b,2\na,a,1\n"
    assert edges(text) == "a>b:2"
    expected = ("CSV", "“km”", "states no direction", "1 parallel edge", "1 loop")
    assert all(words in notes(text) for words in expected)


def test_coordinates_of_only_some_vertices_are_not_used():
    assert read(SAMPLES["json"]).graph.positions is None
    assert "Only 1 of 3 vertices have coordinates" in notes(SAMPLES["json"])


def test_a_missing_file_is_a_graph_error(tmp_path):
    with pytest.raises(rc.GraphError, match=r"absent\.csv"):
        rc.read_graph(tmp_path / "absent.csv")


def test_reading_loads_no_heavy_library(tmp_path):
    (tmp_path / "g").write_text(SAMPLES["graphml"])
    code = "import sys, roundtrip_core as rc; rc.read_graph(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code, tmp_path / "g"], text=True)
    assert {"numba", "streamlit", "pandas", "networkx", "scipy"}.isdisjoint(loaded.split())

"""Whatever happens to a valid file, the outcome is a graph or a GraphError."""

import gzip
import io
import json
import lzma
import re
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from roundtrip_core.formats import FORMATS, read_bytes, write_bytes
from roundtrip_core.graph.errors import GraphError
from tests.formats.samples import SAMPLES, TSPLIB
from tests.formats.support import tarred, workbook

pytestmark = pytest.mark.filterwarnings("error")

TEXTS = SAMPLES | {
    "tsplib": TSPLIB,
    "points": "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n",
    "dense": "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n0\n0\n",
    "arrows": 'Roads\na -> "b c": 1.5\n"b c" -- a 2 # back\n',
    "printed": "[('a', 'b', {'weight': 1.5}), ('b', 'a', {'weight': 2})]",
    "columns": '{"from": ["a", "b"], "to": {"0": "b", "1": "a"}, "km": [1.5, 2]}',
    "console": " from | to | km\n---+---+---\n a | b | 1.5\n# a | c | 1\n\nAs of May\n(1 row)\n",
    "dictionaries": "a b {'weight': 1.5}\nb c {'weight': 2, 'by': [1]}\n",
}
BOOK = workbook(Edges=[["from", "to", "km"], ["a", "b", 1.5], ["b", "a", 2]])
PIECES = [
    *(bytes([byte]) for byte in b"\0\xff\r\n\t ,;:\"'\\<>[]{}#%*&=-0"),
    *(word.encode() for word in ["", "-1", "1e999", "1e308", "nan", "null", "²", "٣", "\\ud800"]),
    b"9" * 30,
    b"9" * 5000,
]


@st.composite
def mutations(draw, data):
    parts = re.findall(rb"[\w.]+|.", data, re.DOTALL)
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(parts)))
        stop = start + draw(st.sampled_from([0, 1, 1, 1, 2, 5, 20, len(parts)]))
        copied = parts[start:stop] * 2
        parts[start:stop] = draw(st.just(copied) | st.tuples(st.sampled_from(PIECES + parts)))
    return b"".join(parts)


def check(data, **options):
    try:
        reading = read_bytes(data, **options)
    except GraphError as error:
        assert str(error).encode().endswith((b".", b"?"))  # noqa: PT017
        return
    assert len(set(reading.graph.vertices)) == reading.graph.n
    assert (reading.graph.weights >= 0).all()
    assert "".join([*reading.notes, *reading.graph.names]).encode()
    with suppress(GraphError):
        write_bytes(reading.graph, "json")


@pytest.mark.parametrize("kind", TEXTS)
@settings(max_examples=200)
@given(data=st.data())
def test_mutated_text(kind, data):
    mutated = data.draw(mutations(TEXTS[kind].encode()))
    check(mutated)
    check(mutated, format=kind if kind in FORMATS else None, weight=False, zero_is_edge=True)


@pytest.mark.parametrize("format", FORMATS)
def test_a_file_read_as_another_format(format):
    for data in [BOOK, *map(str.encode, TEXTS.values())]:
        check(data, format=format)


@given(mutations(gzip.compress(SAMPLES["csv"].encode(), mtime=0)))
def test_mutated_gzip(data):
    check(data)


@pytest.mark.parametrize("pack", [lzma.compress, lambda data: tarred({"g": data.decode()})[:1024]])
@given(data=st.data())
def test_other_mutated_packing(pack, data):
    check(data.draw(mutations(pack(SAMPLES["csv"].encode()))))


def repacked(change):
    """The workbook with fixed dates, so that its bytes are the same in every run."""
    plain, packed = zipfile.ZipFile(io.BytesIO(BOOK)), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in plain.namelist():
            part = re.sub(rb"\d{4}-[-\dT:]+Z", b"2000-01-01T00:00:00Z", plain.read(name))
            archive.writestr(zipfile.ZipInfo(name), change(name, part), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


@given(st.data())
def test_mutated_workbook(data):
    check(data.draw(mutations(repacked(lambda name, part: part))))
    check(repacked(lambda name, part: data.draw(mutations(part)) if "sheet1" in name else part))


KEYS = "nodes links id name source target weight data graph graphs elements adjacency position x y"
VALUES = st.recursive(
    st.sampled_from([None, True, 0, 1, -1, 2.5, "a", "0", ""]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=4)
    ),
)


@settings(max_examples=300)
@given(VALUES, st.lists(VALUES, max_size=2), st.lists(st.tuples(VALUES, VALUES), max_size=2))
def test_json_of_any_shape(document, nodes, links):
    check(json.dumps(document).encode(), format="json")
    check(json.dumps({"nodes": nodes, "links": links}).encode())

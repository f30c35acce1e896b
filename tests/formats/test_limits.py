import gzip
import io
import tracemalloc
import zipfile

import pytest

from roundtrip_core.formats import limits
from tests.formats.support import edges, refusal, workbook

HUGE = 10**12
MANY = " ".join(map(str, range(3000)))

TOO_MUCH = {
    "dimacs": (f"p sp {HUGE} 0\n", "vertices"),
    "pajek": (f"*Vertices {'9' * 5000}\n", "vertices"),
    "tntp": (f"<NUMBER OF NODES> {HUGE}\n", "vertices"),
    "counts": (f"{HUGE}\n1\n0 1 2\n", "vertices"),
    "mtx": (f"%%MatrixMarket matrix coordinate real general\n{HUGE} {HUGE} 0\n", "vertices"),
    "dense mtx": ("%%MatrixMarket matrix array real general\n900000 900000\n", "cells"),
    "tsplib": ("DIMENSION: 900000\nEDGE_WEIGHT_SECTION\n", "cells"),
    "points": ("DIMENSION: 5000\nEDGE_WEIGHT_TYPE: EUC_2D\n", "edges"),
    "dot groups": (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "edges"),
    "deep dot": ("digraph " + "{" * 100_000, "nesting"),
    "deep gml": ("graph [ " * 100_000, "nesting"),
    "deep xml": ("<graphml>" * 100_000, "nesting"),
    "deep json": ("[" * 100_000, "nesting"),
    "just too deep json": ("[" * 101 + "]" * 101, "nesting"),
    "wide": (f"a b {MANY}\n", "fields"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_a_small_file_that_asks_for_too_much_is_refused_before_allocating(case):
    text, things = TOO_MUCH[case]
    tracemalloc.start()
    try:
        message = refusal(text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert things in message
    assert "the limit" in message
    assert peak < 20 * 2**20


def test_a_declared_edge_count_takes_no_memory():
    assert "cut short" in refusal(f"p sp 2 {HUGE}\na 1 2 1\n")


def test_size_is_limited_unpacked_too(monkeypatch):
    monkeypatch.setattr(limits, "BYTES", limits.SizeLimit(4000, "bytes"))
    text = b"a b\n" * 1000
    assert edges(gzip.compress(text)) == "a>b:1"
    assert "more than 4,000 bytes" in refusal(text + b"\n")
    assert "Unpacked" in refusal(gzip.compress(text + b"\n"))


def test_a_workbook_is_limited_by_its_unpacked_size(monkeypatch):
    data = workbook(E=[["a", "b"]] * 500)
    monkeypatch.setattr(limits, "BYTES", limits.SizeLimit(len(data), "bytes"))
    assert "Unpacked" in refusal(data)


def test_entities_in_a_workbook_are_not_expanded():
    changed = io.BytesIO()
    plain = zipfile.ZipFile(io.BytesIO(workbook(E=[["a", "b"]])))
    with zipfile.ZipFile(changed, "w") as archive:
        for name in plain.namelist():
            doctype = b'<!DOCTYPE x [<!ENTITY e "a">]>' if "sheet1" in name else b""
            archive.writestr(name, doctype + plain.read(name))
    assert "entities" in refusal(changed.getvalue())

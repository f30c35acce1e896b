"""Short ways to read a text and to say what should come of it."""

import io
import tarfile
import zipfile

import pytest
from openpyxl import Workbook

from roundtrip_core.formats import read_bytes
from roundtrip_core.graph.errors import GraphError


def read(content, name="", **options):
    return read_bytes(content.encode() if isinstance(content, str) else content, name, **options)


def edges(content, name="", **options):
    """The edges as "a>b:1 b>a:2.5", sorted."""
    graph = read(content, name, **options).graph
    return " ".join(sorted(f"{u}>{v}:{weight}" for u, v, weight in graph.edges()))


def notes(content, name="", **options):
    return " ".join(read(content, name, **options).notes)


def names(content, name="", **options):
    return list(read(content, name, **options).graph.names)


def points(content):
    return read(content).graph.positions.tolist()


def refusal(content, name="", **options):
    with pytest.raises(GraphError) as caught:
        read(content, name, **options)
    return str(caught.value)


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


def tarred(files):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as archive:
        for name, text in files.items():
            part = tarfile.TarInfo(name)
            part.size = len(text.encode())
            archive.addfile(part, io.BytesIO(text.encode()))
    return data.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()

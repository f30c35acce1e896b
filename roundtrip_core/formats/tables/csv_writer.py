"""A graph as CSV: one row an edge, and one for each vertex that no edge touches."""

import csv
import io

import numpy as np

from roundtrip_core.formats.export import attribute_columns, edge_texts, text_of
from roundtrip_core.formats.numbers import is_number
from roundtrip_core.formats.tables.cells import guarded
from roundtrip_core.graph.digraph import Digraph


def write(graph: Digraph) -> str:
    names = [guarded(name) for name in graph.names]
    attributes = attribute_columns(graph)
    others = [list(map(_cell, cells)) for cells in attributes.values()]
    isolated = np.setdiff1d(np.arange(graph.n), np.concatenate([graph.tails, graph.heads]))
    text = io.StringIO()
    # The writer quotes a carriage return only if lines end with one.
    has_returns = any("\r" in "".join(cells) for cells in [names, list(attributes), *others])
    writer = csv.writer(text, lineterminator="\r\n" if has_returns else "\n")
    writer.writerow(["source", "target", "weight", *map(guarded, attributes)])
    for (u, v, weight), *cells in zip(edge_texts(graph), *others, strict=True):
        writer.writerow([names[u], names[v], weight, *cells])
    writer.writerows([names[u]] + [""] * (2 + len(others)) for u in isolated)
    return text.getvalue()


def _cell(value: object) -> str:
    if value is None:
        return ""
    text = text_of(value)
    is_signed_number = text[:1] == "-" and text[-1].isdigit() and text.isascii() and is_number(text)
    return text if is_signed_number else guarded(text)

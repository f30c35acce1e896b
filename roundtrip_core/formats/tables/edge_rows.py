"""A table with one edge a row, once its columns are known."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from roundtrip_core.formats import limits
from roundtrip_core.formats.directions import take_directions
from roundtrip_core.formats.ends import EVIDENCE, choose_ends
from roundtrip_core.formats.headers import take_coordinates
from roundtrip_core.formats.input_file import InputFile
from roundtrip_core.formats.preview import PREVIEW_ROWS
from roundtrip_core.formats.table import Column, EdgeTable, indices, on_lines
from roundtrip_core.formats.tables.cells import cell_text
from roundtrip_core.formats.tables.remarks import without_remarks
from roundtrip_core.formats.tables.rows import SPACES, Rows, filled
from roundtrip_core.formats.wording import Doubt, broken, counted, listed, shown
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.digraph import distinct_names

_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")


def edges_in(rows: Rows, names: list[str], file: InputFile, *, has_header: bool) -> EdgeTable:
    """The edges in rows whose columns have these names. A name alone is a vertex."""
    width, notes = limits.FIELDS.check(len(names)), file.notes
    limits.CELLS.check(width * len(rows.cells))
    titles = distinct_names([cell_text(name) or "unnamed" for name in names])
    top = [row + [""] * width for row in rows.top()[:PREVIEW_ROWS]]
    first_rows = {title: [row[j] for row in top] for j, title in enumerate(titles)}
    file.preview = replace(file.preview, columns=first_rows, header=has_header)
    ends = choose_ends(titles, rows.cells[:EVIDENCE], file.options, notes, has_header=has_header)
    source, target = (titles[end] for end in ends)
    file.preview = replace(file.preview, source=source, target=target)
    if has_header:
        notes.append(f"Edges run from the column {shown(source)} to the column {shown(target)}.")
    else:
        notes.append(f"No row is a header; edges run from column {ends[0] + 1} to {ends[1] + 1}.")
    rows, lone = _edge_rows(without_remarks(rows, width, ends, notes), width, ends, notes)
    vertices, tails, heads = name_vertices(rows.column(ends[0]), rows.column(ends[1]), lone)
    _doubt_twin_numbers(vertices, notes)
    columns: dict[str, Column] = {}
    for j, title in enumerate(titles):
        if j not in ends:
            cells = _texts(rows.column(j))
            if names[j] or any(cells):
                columns[title] = cells
    place = on_lines(rows.lines, "line" if rows.separator else "row")
    table = EdgeTable(vertices, tails, heads, columns, place)
    table.may_be_ours = names[:3] == ["source", "target", "weight"] and rows.separator == ","
    take_directions(table)
    take_coordinates(table)
    return table


def name_vertices(
    sources: Sequence[str], targets: Sequence[str], lone: Iterable[str] = ()
) -> tuple[list[str], Ints, Ints]:
    """The vertices, tails and heads. Numbers are sorted; other names come sources first."""
    spellings: defaultdict[str, int] = defaultdict(count().__next__)
    tails, heads, _ = (
        np.fromiter(map(spellings.__getitem__, cells), np.int32)
        for cells in (sources, targets, lone)
    )
    limits.VERTICES.check(len(spellings))
    names = list(map(cell_text, spellings))
    vertices = list(dict.fromkeys(names))
    if all(map(_INTEGER.fullmatch, vertices)):
        vertices.sort(key=int)
    order = {name: u for u, name in enumerate(vertices)}
    index = indices([order[name] for name in names])
    return vertices, index[tails], index[heads]


def _doubt_twin_numbers(vertices: list[str], notes: list[str]) -> None:
    """pandas turns a whole column of ids into decimals when one of them is missing."""
    shortened = {name[:-2] for name in vertices if name.endswith(".0")}
    if twins := sorted(shortened.intersection(vertices)):
        pair = f"{shown(twins[0])} and {shown(twins[0] + '.0')}"
        advice = "If they are one, save the ids as whole numbers."
        notes.append(Doubt(f"Names are text, so {pair} are two vertices. {advice}"))


def _edge_rows(
    rows: Rows, width: int, ends: tuple[int, int], notes: list[str]
) -> tuple[Rows, list[str]]:
    """The rows that are edges, each made as wide as the table, and the names that stand alone."""
    if rows.widths == {width} and all(all(map(str.strip, rows.column(j))) for j in ends):
        return rows, []
    u, v = ends
    kept, lone, rows = [], [], replace(rows, cells=list(rows.cells))
    for i, row in enumerate(rows.cells):
        if len(row) != width:
            if filled(row[width:]):
                raise broken(rows.lines[i], _too_wide(filled(row), width, rows.separator))
            row += [""] * (width - len(row))
        source, target = row[u].strip(), row[v].strip()
        if source and target:
            kept.append(i)
        elif source and filled(row) == 1:
            lone.append(source)
        else:
            raise broken(rows.lines[i], f"the edge has no {'target' if source else 'source'}")
    if lone:
        found = counted(len(lone), "name stands", "names stand")
        notes.append(f"{found} alone in a row, as a vertex: {listed(lone)}.")
    return (rows if len(kept) == len(rows.cells) else rows.only(kept)), lone


def _too_wide(found: int, width: int, separator: str) -> str:
    mark = "a space" if separator == SPACES else "the separator"
    return (
        f"the row has {found} cells, but the table has {width} columns. "
        f"Put a name or number that holds {mark} in double quotes"
    )


def _texts(cells: list[str]) -> list[str | None]:
    text = "".join(cells)
    if text.isascii() and "'" not in text and "\0" not in text:
        return [cell.strip() or None for cell in cells]
    return [cell_text(cell) if cell.strip() else None for cell in cells]

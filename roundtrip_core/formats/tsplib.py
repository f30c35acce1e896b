"""TSPLIB: asymmetric instances, and symmetric ones given by a matrix or by points in a plane."""

import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from roundtrip_core.formats import limits
from roundtrip_core.formats.input_file import InputFile
from roundtrip_core.formats.table import (
    Column,
    EdgeTable,
    Point,
    numbered,
    vertex_count,
    vertex_index,
)
from roundtrip_core.formats.wording import broken, shown
from roundtrip_core.graph.arrays import Floats
from roundtrip_core.graph.errors import GraphError

_KEYWORD = re.compile(
    r"\s*+(EOF\b|[A-Z_]++(?<=_SECTION)|[A-Z_]++(?=\s*+:))\s*+:?(.*)", re.IGNORECASE
)
_TRIANGLE = re.compile(r"(UPPER|LOWER)(_DIAG)?_(ROW|COL)")
_ROUNDINGS: dict[str, Callable[[Floats], Floats]] = {
    "EUC_2D": lambda distances: np.floor(distances + 0.5),
    "CEIL_2D": np.ceil,
    "ATT": lambda distances: np.ceil(np.sqrt(distances**2 / 10)),
}


@dataclass
class _Entry:
    """The words after a keyword, and the lines they stand on."""

    line: int
    words: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # the first word of each line

    @property
    def value(self) -> str:
        return "".join(self.words[:1]).upper()

    def line_of(self, word: int) -> int:
        return self.line + bisect_right(self.starts, word) - 1


def read(file: InputFile) -> EdgeTable:
    entries = _entries(file)
    if "DIMENSION" not in entries:
        raise GraphError("The file is no TSPLIB instance: it states no DIMENSION.")
    n = vertex_count(entries["DIMENSION"].value, entries["DIMENSION"].line)
    limits.CELLS.check(n * n, "Its matrix has")
    points = _points(entries.get("NODE_COORD_SECTION") or entries.get("DISPLAY_DATA_SECTION"), n)
    if "EDGE_WEIGHT_SECTION" in entries:
        layout = entries.get("EDGE_WEIGHT_FORMAT", _Entry(0, ["FULL_MATRIX"]))
        table = _from_matrix(entries["EDGE_WEIGHT_SECTION"], layout, n)
        file.notes.append("The diagonal was ignored; any other 0 is an edge.")
    else:
        table = _from_points(points, entries.get("EDGE_WEIGHT_TYPE", _Entry(0)).value, n)
    table.points = points
    return table


def _entries(file: InputFile) -> dict[str, _Entry]:
    entries, entry = {}, _Entry(1)
    for line, text in enumerate(file.lines(), 1):
        if keyword := _KEYWORD.match(text):
            entry = entries[keyword[1].upper()] = _Entry(line)
            text = keyword[2]
        entry.starts.append(len(entry.words))
        entry.words += text.split()
    return entries


def _from_matrix(section: _Entry, layout: _Entry, n: int) -> EdgeTable:
    triangle = _TRIANGLE.fullmatch(layout.value)
    if not triangle and layout.value != "FULL_MATRIX":
        raise broken(layout.line, f"TSPLIB has no matrix format {shown(layout.value)}")
    needed = n * (n + (1 if triangle[2] else -1)) // 2 if triangle else n * n
    if len(section.words) != needed:
        fault = f"the matrix has {len(section.words):,} entries, but {n:,} vertices need {needed:,}"
        raise broken(section.line, fault)
    if not triangle:
        tails, heads = np.divmod(np.arange(needed), max(n, 1))
    elif (triangle[1] == "UPPER") == (triangle[3] == "ROW"):
        tails, heads = np.triu_indices(n, 0 if triangle[2] else 1)
    else:
        tails, heads = np.tril_indices(n, 0 if triangle[2] else -1)
    kept = np.flatnonzero(tails != heads)
    return EdgeTable(
        numbered(n),
        tails[kept],
        heads[kept],
        {"weight": [section.words[i] for i in kept.tolist()]},
        lambda edge: f"line {section.line_of(kept[edge])}",
        directed=not triangle,
    )


def _from_points(points: dict[int, Point], metric: str, n: int) -> EdgeTable:
    if metric not in _ROUNDINGS:
        raise GraphError(
            "The file has no EDGE_WEIGHT_SECTION, and distances are only worked out for "
            f"the EDGE_WEIGHT_TYPE {', '.join(_ROUNDINGS)}."
        )
    limits.IMPLIED_EDGES.check(n * (n - 1) // 2, "The file's points stand for")
    try:
        x, y = np.array([points[u] for u in range(n)], np.float64).reshape(n, 2).T
    except (KeyError, ValueError):
        raise GraphError(f"NODE_COORD_SECTION should give two numbers for all {n:,}.") from None
    tails, heads = np.triu_indices(n, 1)
    with np.errstate(all="ignore"):  # what overflows is refused as a weight
        weights = _ROUNDINGS[metric](np.hypot(x[tails] - x[heads], y[tails] - y[heads]))
    columns: dict[str, Column] = {"weight": weights}
    return EdgeTable(numbered(n), tails, heads, columns, lambda _: "from coordinates", False)


def _points(section: _Entry | None, n: int) -> dict[int, Point]:
    if section is None or len(section.words) != 3 * n:
        return {}
    words = section.words
    return {
        vertex_index(words[i], n, section.line_of(i)): (words[i + 1], words[i + 2])
        for i in range(0, 3 * n, 3)
    }

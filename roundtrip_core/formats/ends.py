"""Which columns of a table hold the edges' ends: as chosen, as headed, or by the evidence."""

import re
from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np

from roundtrip_core.formats.headers import end_columns, likely_end_columns
from roundtrip_core.formats.input_file import ReadOptions
from roundtrip_core.formats.numbers import is_number
from roundtrip_core.formats.table import EdgeTable
from roundtrip_core.formats.weights import sounds_like_weight
from roundtrip_core.formats.wording import Doubt, listed, shown
from roundtrip_core.graph.errors import GraphError

EVIDENCE = 5_000  # rows
SETTLE = "Name the ends with --source and --target."
_MOST_CANDIDATES = 12
_SYNTAX = re.compile(r"->|<-|=>|[→↔]|[:;,=]$|^[-=|:<>{}\[\]()]+$|^[\[({][^\])}]*$|^\d+[,:]\d+$")


def choose_ends(
    names: Sequence[str],
    rows: Sequence[Sequence[str]],
    options: ReadOptions,
    notes: list[str],
    *,
    has_header: bool,
) -> tuple[int, int]:
    """The columns of the source and the target, given the first `EVIDENCE` rows."""
    named = end_columns(names)
    if options.names_ends:
        return _chosen(names, options, named or likely_end_columns(names))
    if named:
        return named
    usual = likely_end_columns(names)
    width = min(len(names), _MOST_CANDIDATES if has_header else 3)
    full = [row for row in rows if len(row) >= width]
    columns = [[row[j].strip() for row in full] for j in range(width)]
    if len(full) < 2 or max(usual) >= width:
        return usual
    if not has_header and _are_numbered_roads(rows):
        return 1, 2
    free = [j for j in range(width) if j in usual or _could_be_names(names[j], columns[j])]
    shares = {(u, v): _overlap(columns[u], columns[v]) for u, v in combinations(free, 2)}
    best, share = max(shares, key=shares.__getitem__), _overlap(*(columns[j] for j in usual))
    dropped = [j for j in usual if j not in best]
    is_serial = bool(dropped) and all(_counts(columns[j]) for j in dropped)
    if shares[best] <= max(share, 0.25) or (share > 0 and not is_serial):
        return usual
    are_words = not any(map(is_number, columns[best[0]]))
    if share == 0 and (are_words or is_serial):
        if has_header or (is_serial or (best == (1, 2) and _is_unique(columns[0]))):
            return best
    elif not is_serial:
        return usual  # which is doubted, as its columns share no vertex
    elif not has_header and (len(names) == 3 or len(full) < 5):
        if len(full) >= 5 and shares[best] > 0.7:
            notes.append(Doubt(f"The first column only counts, and may number the edges. {SETTLE}"))
        return usual
    passed, taken = (listed([names[j] for j in each]) for each in (dropped, best))
    notes.append(Doubt(f"The ends were guessed to be {taken}, and not {passed}. {SETTLE}"))
    return best


def _chosen(names: Sequence[str], options: ReadOptions, usual: tuple[int, int]) -> tuple[int, int]:
    u, v = (None if e is None else _column(names, e) for e in (options.source, options.target))
    if u == v:
        raise GraphError("The source and the target must be two columns.")
    u = u if u is not None else usual[1] if usual[0] == v else usual[0]
    return u, v if v is not None else usual[0] if usual[1] == u else usual[1]


def _column(names: Sequence[str], wanted: str | int) -> int:
    text = str(wanted).strip()
    numbers = [str(j + 1) for j in range(len(names))]
    for key, among in (
        (text, names),
        (text.casefold(), [name.casefold() for name in names]),
        (text.casefold().removeprefix("column "), numbers),
    ):
        if key in among:
            return among.index(key)
    raise GraphError(f"The table has no column {shown(wanted)}; it has {listed(names)}, from 1.")


def _could_be_names(name: str, cells: list[str]) -> bool:
    are_fractions = any("." in cell and is_number(cell) for cell in cells[:100])
    are_flags = {cell.casefold() for cell in cells} <= {"", "0", "1", "true", "false", "yes", "no"}
    return not (sounds_like_weight(name) or are_fractions or are_flags)


def _overlap(first: list[str], second: list[str]) -> float:
    """The share of names that are in both columns. A copy of a column is no other end."""
    if 2 * sum(a == b for a, b in zip(first, second, strict=True)) > len(first):
        return 0
    ours, theirs = set(first) - {""}, set(second) - {""}
    return len(ours & theirs) / max(len(ours | theirs), 1)


def _counts(cells: list[str]) -> bool:
    if not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    return all(int(b) - int(a) == 1 for a, b in pairwise(cells))


def _is_unique(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells)


def _are_numbered_roads(rows: Sequence[Sequence[str]]) -> bool:
    """Whether rows are "edge number, source, target, length", as in spatial road data."""
    cells = [[cell.strip() for cell in row] for row in rows]
    if len(cells) < 10 or any(len(row) != 4 or not "".join(row[:3]).isdecimal() for row in cells):
        return False
    return _counts([row[0] for row in cells]) and any("." in row[3] for row in cells)


def end_doubts(table: EdgeTable) -> list[str]:
    """What speaks against ends that no header named."""
    names = list(map(str, table.vertices[:EVIDENCE]))
    if odd := [name for name in names if _SYNTAX.search(name)]:
        return [Doubt(f"The name {shown(odd[0])} looks like part of another format. {SETTLE}")]
    is_source = np.bincount(table.tails, minlength=len(table.vertices)) > 0
    if len(table.tails) > 2 and is_source.sum() > 1 and not is_source[table.heads].any():
        u, v = table.vertices[table.tails[0]], table.vertices[table.heads[0]]
        fact = (
            f"No vertex is both a source and a target; the first edge is {shown(u)} → {shown(v)}."
        )
        return [Doubt(f"{fact} {SETTLE}")]
    return []

"""Rows of an edge table that are meant for the reader: comments, units, totals and footnotes."""

import re
from collections.abc import Callable
from dataclasses import replace

from roundtrip_core.formats.coded import values_in
from roundtrip_core.formats.tables.rows import SPACES, Rows, filled, is_comment
from roundtrip_core.formats.wording import counted, shown

TOTAL = re.compile(r"(?i)(grand )?(totals?|sum|summe|gesamt(ergebnis)?)\W*")
_ROW_COUNT = re.compile(r"\(\d+ rows?( affected)?\)|\d+ rows? in set.*")
_MOST_FOOTNOTES = 10


def without_remarks(rows: Rows, width: int, ends: tuple[int, int], notes: list[str]) -> Rows:
    rows = without_comments(rows, lambda row: _is_no_edge(row, width, rows.separator), notes)
    start, stop = int(bool(rows.cells) and _is_units(rows.cells[0], ends)), _footnotes_start(rows)
    if stop > start and _is_total(rows.cells[stop - 1], ends):
        stop -= 1
    for i in [*range(start), *range(stop, len(rows.cells))]:
        text = " ".join(" ".join(rows.cells[i]).split())
        notes.append(f"Skipped line {rows.lines[i]}, which is no edge: {shown(text)}.")
    return replace(rows, cells=rows.cells[start:stop], lines=rows.lines[start:stop])


def without_comments(rows: Rows, is_sure: Callable[[list[str]], bool], notes: list[str]) -> Rows:
    """The rows without those that start like a comment and pass the test."""
    if not re.search("[#%/]", "".join(values_in(rows.column(0)))):
        return rows
    found = {i for i, row in enumerate(rows.cells) if is_comment(row[0]) and is_sure(row)}
    if not found:
        return rows
    notes.append(f"Skipped {counted(len(found), 'comment')} among the edges.")
    return rows.only([i for i in range(len(rows.cells)) if i not in found])


def _is_no_edge(row: list[str], width: int, separator: str) -> bool:
    """Under a header, a full row that starts with #tag is an edge from a hashtag."""
    is_full = len(row) == width or (len(row) > width and separator != SPACES)
    return not is_full or row[0].lstrip().startswith("# ") or (row[0], separator) == ("#", SPACES)


def _is_units(row: list[str], ends: tuple[int, int]) -> bool:
    nameless = all(end < len(row) and row[end].strip() in ("", "-") for end in ends)
    return nameless and not re.search(r"\d", "".join(row))


def _is_total(row: list[str], ends: tuple[int, int]) -> bool:
    is_edge = all(end < len(row) and row[end].strip() for end in ends)
    return not is_edge and filled(row) > 1 and any(TOTAL.fullmatch(cell.strip()) for cell in row)


def _footnotes_start(rows: Rows) -> int:
    """Footnotes are phrases that stand alone after an empty line, or a console's count of rows."""
    end = len(rows.cells)
    if end and len(rows.cells[-1]) == 1 and _ROW_COUNT.fullmatch(rows.cells[-1][0].strip()):
        return end - 1
    start = end
    for i in range(end - 1, max(end - _MOST_FOOTNOTES, 1) - 1, -1):
        if filled(rows.cells[i]) > 1 or " " not in "".join(rows.cells[i]).strip():
            break
        spacing = rows.lines[1] - rows.lines[0] if i > 1 else 1
        is_set_apart = rows.lines[i] - rows.lines[i - 1] > spacing
        if is_set_apart and "\n" not in "".join(rows.cells[i - 1]).replace("\r", "\n"):
            start = i
    return start

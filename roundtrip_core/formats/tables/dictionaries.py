"""NetworkX's edge lists, whose lines are like `u v {'weight': 3}`."""

import ast
import re
import warnings

from roundtrip_core.formats.decoding import Source
from roundtrip_core.formats.table import (
    EdgeTable,
    columns_from,
    on_lines,
)
from roundtrip_core.formats.tables.edge_rows import name_vertices
from roundtrip_core.formats.tables.rows import (
    is_comment,
    split_line,
)
from roundtrip_core.formats.wording import broken, shown

_DICTIONARY = re.compile(r"""[\s,;|]\{(?:\}|['"])""")
_NUMPY_NUMBER = re.compile(r"np\.(?:float|u?int)\d+\(([^()]*+)\)")


def read(source: Source) -> EdgeTable | None:
    """The edges, if the file is such a list."""
    top = (line.strip() for line in source.text[:100_000].splitlines())
    first = next((line for line in top if line and not is_comment(line)), "")
    found = _DICTIONARY.search(first)
    if not found or not first.endswith("}"):
        return None
    separator = found[0][0]
    if len(_names_before(first, found.start(), separator)) != 2:
        return None
    sources, targets, records, lines = [], [], [], []
    for line, text in enumerate(source.lines(), 1):
        if not text.strip() or is_comment(text):
            continue
        found = _DICTIONARY.search(text)
        start = found.start() if found else len(text)
        ends = _names_before(text, start, separator)
        if len(ends) != 2:
            raise broken(line, f"expected two names and a dictionary, but found {shown(text)}")
        sources.append(ends[0])
        targets.append(ends[1])
        records.append(_dictionary(text[start + 1 :].strip() or "{}", line))
        lines.append(line)
    vertices, tails, heads = name_vertices(sources, targets)
    columns = columns_from(records)
    return EdgeTable(vertices, tails, heads, columns, on_lines(lines), format="edgelist")


def _names_before(text: str, stop: int, separator: str) -> list[str]:
    return split_line(text[:stop].rstrip(" " + separator), separator)


def _dictionary(text: str, line: int) -> dict[str, object]:
    if text == "{}":
        return {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about unknown escapes in strings
            record = ast.literal_eval(_NUMPY_NUMBER.sub(r"\1", text[:100_000]))
        return {
            str(key): value if isinstance(value, str | float | bool | None) else _plain(value)
            for key, value in record.items()
        }
    except (ValueError, TypeError, SyntaxError, AttributeError, MemoryError, RecursionError):
        raise broken(line, f"{shown(text)} is no dictionary of plain values") from None


def _plain(value: object) -> object:
    return value if isinstance(value, int) and abs(value) < 2**63 else str(value)

"""Adjacency lists: a vertex, then its neighbours, each perhaps with a weight."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from roundtrip_core.formats.input_file import InputFile
from roundtrip_core.formats.numbers import is_number
from roundtrip_core.formats.table import EdgeTable, columns_from, on_lines
from roundtrip_core.formats.tables.edge_rows import name_vertices
from roundtrip_core.formats.tables.rows import SAMPLE, first_lines, statements
from roundtrip_core.formats.wording import Doubt, broken, shown
from roundtrip_core.graph.errors import GraphError

_MARKED = re.compile(r"(?i)(?:(?:vertex|node)\s++)?([^,;\t]+?)\s*(?::(?![^\s\[({])|--?>|=>|→)(.*)")
_GLUED = re.compile(r"([^\s,;:]++):(.*)")
_WORD = re.compile(r'"([^"]*+)"|\'([^\']*+)\'(?!\w)|([^\s,;\[\]{}]++)')
_NUMBER = r"[-+]?\d*\.?\d++(?:[eE][-+]?\d++)?"
_NAME = r"""["']?([^\s,;:=()\[\]{}"']++)["']?"""
_PAIRS = [
    re.compile(rf"{pair}[\s,;\]}}]*+")
    for pair in (
        rf"[(\[]\s*+{_NAME}[\s,]++({_NUMBER})\s*+[)\]]",  # (b, 3)
        rf"{_NAME}\s*+[(\[]({_NUMBER})[)\]]",  # b(3)
        rf"{_NAME}(?:,|\s*+[:=]\s*+)({_NUMBER})(?![^\s,;\]}}])(?!,\d++(?:,|$))",  # b,3 and b: 3
    )
]
_OR_EDGES = "Say --format adjlist or --format edgelist."


@dataclass(frozen=True)
class _Row:
    line: int
    vertex: str
    words: list[str]
    pairs: list[tuple[str, str]]  # the same words as neighbours with weights, if they are so
    is_marked: bool  # by a colon or an arrow


def read(file: InputFile) -> EdgeTable:
    rows = _rows(statements(file), file.notes)
    if not rows:
        raise GraphError("The file holds no edges: it has only comments or empty rows.")
    return _table(rows, file.notes)


def find(file: InputFile) -> EdgeTable | None:
    """The graph, if adjacency lists explain the whole file, and edges would not."""
    if not _is_plausible(_rows(enumerate(first_lines(file)), [])):
        return None
    notes: list[str] = []
    rows = _rows(statements(file), notes)
    vertices = {row.vertex for row in rows}
    is_paired = _is_paired(rows)
    lists = [[v for v, _ in row.pairs] if is_paired else row.words for row in rows]
    named = {v for each in lists for v in each}
    if not named or not _is_plausible(rows):
        return None
    if all(row.is_marked for row in rows):
        is_sure = True
    elif is_paired:
        if 2 * len(named & vertices) < len(named):
            return None
        is_sure = True
    else:
        # What would be weights and other fields must be vertices.
        further = {v for each in lists for v in each[1:]}
        known = vertices | {each[0] for each in lists if each}
        widths = set(map(len, lists)) - {0}
        are_words = not any(map(is_number, further))
        is_ragged = len(widths) > 2 or (len(widths) == 2 and max(widths) > 2)
        share = len(further & known) / max(len(further), 1)
        if share < (0.5 if are_words or is_ragged else 1) or any(_repeats(row) for row in rows):
            return _alternating(rows, file) if is_ragged else None
        if len(widths) == 1 and not are_words and not any(row.words == [] for row in rows):
            if named <= vertices and len(rows) > 3:
                file.notes.append(
                    Doubt(f"Rows were read as edges, but could be lists of neighbours. {_OR_EDGES}")
                )
            return None
        is_sure = are_words or is_ragged
    file.notes += notes
    if not is_sure:
        fact = "Rows were read as lists of neighbours, but could be edges with a weight missing."
        file.notes.append(Doubt(f"{fact} {_OR_EDGES}"))
    return _table(rows, file.notes)


def _is_plausible(rows: Sequence[_Row]) -> bool:
    """A vertex has one row, and some row has more than an edge's two names."""
    if len(rows) < 2 or len({row.vertex for row in rows}) < len(rows):
        return False
    return any(row.is_marked or row.words[1:] for row in rows)


def _repeats(row: _Row) -> bool:
    return len(set(row.words)) < len(row.words)


def _is_paired(rows: Sequence[_Row]) -> bool:
    """In “0: 1,2” the pair is likelier two neighbours."""
    if not all(row.pairs or not row.words for row in rows):
        return False
    vertices = {row.vertex for row in rows}
    return any(len(row.pairs) > 1 or not vertices.issuperset(row.words) for row in rows)


def _alternates(rows: Sequence[_Row]) -> bool:
    """Whether every second word is a weight, as in “a: b 3 c 4”."""
    if any(len(row.words) % 2 for row in rows):
        return False
    vertices = {row.vertex for row in rows}
    names, weights = ({word for row in rows for word in row.words[i::2]} for i in (0, 1))
    if not weights or not all(map(is_number, weights)):
        return False
    are_words = not any(map(is_number, names))
    return are_words or len(weights - vertices) > 2 * len(names - vertices) + 1


def _alternating(rows: Sequence[_Row], file: InputFile) -> EdgeTable | None:
    return _table(rows, file.notes) if _alternates(rows) else None


def _table(rows: Sequence[_Row], notes: list[str]) -> EdgeTable:
    is_paired, alternates = _is_paired(rows), _alternates(rows)
    if not is_paired and not alternates:
        for row in rows:
            if stray := next((word for word in row.words if re.search("[():=>→]", word)), None):
                advice = "Write weights alike in all rows, as in “a: b,3 c,4”"
                raise broken(row.line, f"expected a neighbour, but found {shown(stray)}. {advice}")
    edges = [
        (row, v, weight)
        for row in rows
        for v, weight in (
            row.pairs
            if is_paired
            else zip(row.words[::2], row.words[1::2], strict=True)
            if alternates
            else [(word, "") for word in row.words]
        )
    ]
    each = "neighbours, each with a weight" if is_paired or alternates else "neighbours"
    notes.append(f"Each row was read as a vertex and its {each}.")
    sources, targets = [row.vertex for row, _, _ in edges], [v for _, v, _ in edges]
    return EdgeTable(
        *name_vertices(sources, targets, [row.vertex for row in rows]),
        columns_from([{"weight": weight} if weight else {} for _, _, weight in edges]),
        on_lines([row.line for row, _, _ in edges]),
        format="adjlist",
    )


def _rows(lines: Iterable[tuple[int, str]], notes: list[str]) -> list[_Row]:
    numbered = [(line, text.partition(" #")[0]) for line, text in lines if text.strip(",;\t ")]
    top = [text for _, text in islice(numbered, 1, SAMPLE)]
    mark = next((m for m in (_MARKED, _GLUED) if top and all(map(m.fullmatch, top))), None)
    separator = next((s for s in "\t;," if 2 * sum(s in text for text in top) >= len(top)), None)
    rows = [_row(line, text, mark, separator) for line, text in numbered]
    if len(rows) > 2 and (_is_count(rows) or (mark and not rows[0].is_marked)):
        notes.append(f"Skipped the heading {shown(numbered[0][1])}.")
        return rows[1:]
    return rows


def _is_count(rows: Sequence[_Row]) -> bool:
    return not rows[0].words and rows[0].vertex == str(len(rows) - 1)


def _row(line: int, text: str, mark: re.Pattern[str] | None, separator: str | None) -> _Row:
    marked = mark.fullmatch(text) if mark else None
    vertex, rest = marked.groups() if marked else [*text.split(None, 1), ""][:2]
    pairs = (
        _pairs(rest.strip().lstrip("{"))
        or _pairs(rest.strip()[1:])[: len(rest) * rest.strip().startswith("[")]
    )
    if not marked and separator and not (pairs and separator not in vertex):
        vertex, *words = (cell.strip(' "') for cell in text.split(separator))
        return _Row(line, vertex, list(filter(None, words)), [], False)
    return _Row(line, vertex.strip("\"'"), _words(rest), pairs, marked is not None)


def _words(text: str) -> list[str]:
    """Where commas part the names, a name may hold spaces."""
    cells = [cell.strip(" \t\"'[]{}") for cell in re.split("[,;]", text)]
    if len(cells) > 1 and not any(is_number(word) for cell in cells for word in cell.split()[1:]):
        return list(filter(None, cells))
    return ["".join(match) for match in _WORD.findall(text)]


def _pairs(text: str) -> list[tuple[str, str]]:
    for pattern in _PAIRS:
        pairs, stop = [], 0
        while pair := pattern.match(text, stop):
            pairs.append((pair[1], pair[2]))
            stop = pair.end()
        if stop == len(text):
            return pairs
    return []

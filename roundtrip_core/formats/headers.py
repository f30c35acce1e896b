"""What a table's header says: which columns hold the ends, the direction and coordinates."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np

from roundtrip_core.formats import limits
from roundtrip_core.formats.numbers import is_number
from roundtrip_core.formats.table import EdgeTable
from roundtrip_core.formats.weights import is_id, sounds_like_weight, words

# In order of trust, for a table that has several.
_SOURCES = ["source", "from", "src", "origin", "orig", "tail", "start", "init", "sender", "parent"]
_SOURCES += ["departure", "von", "quelle", "origen", "origem", "origine", "fromnode", "startnode"]
_TARGETS = ["target", "to", "dst", "dest", "destination", "tgt", "trg", "head", "end", "term"]
_TARGETS += ["sink", "receiver", "recipient", "child", "arrival", "nach", "ziel", "destino"]
_TARGETS += ["cible", "tonode", "endnode"]
_AXES = (("x", "lon", "lng", "long", "longitude"), ("y", "lat", "latitude"))
_NOT_NAMES = {"time", "date", "year", "day", "type", *_AXES[0], *_AXES[1]}
_PAIRED = {"node", "vertex", "id", "user", "city", "person", "character", "protein", "gene", "name"}
_YEAR = re.compile(r"(19|20)\d\d")
_DIRECTED = {"directed": True, "undirected": False, "mutual": False}
_YES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_NO = {word: not meaning for word, meaning in _YES.items()}
_DIRECTION_COLUMNS = {
    "type": _DIRECTED,
    "direction": _DIRECTED,
    "directed": _YES,
    "undirected": _NO,
}


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the source and the target, if the header names them."""
    if len(header) > limits.FIELDS.most:
        return None
    numeric = any(is_number(name) and not _YEAR.fullmatch(name) for name in header)
    if numeric and not any(map(sounds_like_weight, header[2:])):
        return None
    names = [words(unicodedata.normalize("NFKC", name[:200])) for name in header]
    sources, targets = _ends(names, _SOURCES), _ends(names, _TARGETS)
    # "from station" goes with "to station" before it goes with any other target.
    shared = sorted((rest for rest in sources if rest in targets), key=len)
    if shared and sources[shared[0]] != targets[shared[0]]:
        return sources[shared[0]], targets[shared[0]]
    for kind in _PAIRED.intersection(word for name in names for word in name):
        for first, second in ("12", "ab", "01"):
            if [kind, first] in names and [kind, second] in names:
                return names.index([kind, first]), names.index([kind, second])
    return None


def _ends(names: list[list[str]], synonyms: list[str]) -> dict[tuple[str, ...], int]:
    """The columns that name this end, by the other words in their names."""
    found: dict[tuple[str, ...], int] = {}
    for synonym in synonyms:
        for column, name in enumerate(names):
            if synonym in name and _NOT_NAMES.isdisjoint(name):
                found.setdefault(tuple(word for word in name if word != synonym), column)
    return found


def likely_end_columns(header: Sequence[str]) -> tuple[int, int]:
    """The ends under a header that does not name them: the first two that could be."""
    names = [name.casefold() for name in header]
    for first, second in ("uv", "ij"):
        if first in names and second in names:
            return names.index(first), names.index(second)
    free = [
        column
        for column, name in enumerate(header)
        if not sounds_like_weight(name) and not (is_id(name) and _is_row_number(name))
    ]
    return (free[0], free[1]) if len(free) > 1 else (0, 1)


def _is_row_number(name: str) -> bool:
    return len(words(name)) < 2 or words(name)[0] in ("edge", "link", "arc", "unnamed")


def take_directions(table: EdgeTable) -> None:
    """Move a column that states directions, if there is one, to where the table keeps them."""
    for name, cells in table.columns.items():
        if stated := stated_directions(name, cells):
            usually = table.directed is None or bool(np.all(table.directed))
            table.directed = np.array([usually if each is None else each for each in stated])
            del table.columns[name]
            return


def stated_directions(name: str, cells: Iterable[object]) -> list[bool | None] | None:
    """Whether each edge is directed, if this is a column like Gephi's Type."""
    meanings = _DIRECTION_COLUMNS.get(_plain(name))
    if meanings is None:
        return None
    values = ["" if cell is None else _plain(str(cell)) for cell in cells]
    if not any(values) or not set(values) <= {"", *meanings}:
        return None
    return [meanings.get(value) for value in values]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip(" .").casefold()


def coordinate_columns(names: Iterable[str]) -> list[str] | None:
    """The columns with the source's x and y and the target's, if the table has all four."""
    parts = {name: set(words(name)) for name in names}
    found = [
        next((name for name, its in parts.items() if its & set(end) and its & set(axis)), None)
        for end in ([*_SOURCES, "1"], [*_TARGETS, "2"])
        for axis in _AXES
    ]
    return [name for name in found if name] if all(found) else None

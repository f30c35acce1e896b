"""Formats that are not read, known just well enough that none passes for a table."""

import re
from itertools import takewhile

from roundtrip_core.formats.input_file import InputFile
from roundtrip_core.graph.errors import GraphError

_EXPORT = ", which cannot be read. Export it as GraphML or CSV"
_COMMENTS = r"(?:\s++|[#%;][^\n]*+)*+"
_OPENINGS = {
    r"\s*+<(?:!DOCTYPE )?html": "a web page. Download the raw file instead",
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file that it stands for",
    r"\s*+(?:stateDiagram|sequenceDiagram|classDiagram|erDiagram)": "a Mermaid diagram. Of those, "
    "only flowcharts can be read",
    r"\s*+nodedef>": "GDF" + _EXPORT,
    r"\s*+dl[\s,]++(?:n[rcm]?\s*+=|n\s++\d|format)": "UCINET DL" + _EXPORT,
    r"\s*+\*node (?:data|properties)": "NetDraw VNA" + _EXPORT,
    _COMMENTS + r"LEDA\.GRAPH": "LEDA" + _EXPORT,
    _COMMENTS + r"\(tlp\b": "Tulip TLP" + _EXPORT,
    _COMMENTS + r"@(?:nodes|arcs)\s*?\n": "LEMON LGF" + _EXPORT,
    _COMMENTS + r"(?:@prefix\s|<[a-z]++:[^>\s]*+>\s++<)": "RDF" + _EXPORT,
    r"\s*+(?:33D32945|SECTION (?:Graph|Comment))": "SteinLib STP" + _EXPORT,
    r"\s*+@start(?:uml|dot)": "PlantUML" + _EXPORT,
    r"\s*+DGS00\d": "GraphStream DGS" + _EXPORT,
    r"\s*+(?:Weighted)?AdjacencyGraph\s": "Ligra's adjacency graph" + _EXPORT,
    r"\s*+>>(?:di)?(?:graph|sparse)6<<": "graph6" + _EXPORT,
    r"\s*+(?:CREATE|MERGE)\s*+\(": "Cypher" + _EXPORT,
    _COMMENTS + r"\\(?:begin|documentclass)[{\[]": "LaTeX" + _EXPORT,
    _COMMENTS + r"(?:---\s++)?(?:\w++:[^\n]*+\s++)*?\w++:[ \t]*+\n\s*+- ": "YAML" + _EXPORT,
    r"(?:# \S++\s++(?:[^\s#]++(?:[ \t]++[\d.e+-]++)?[ \t]*+(?:\n|\Z)\s*+)*+){2,}+\Z": "LGL"
    + _EXPORT,
}
_EXTENSIONS = {
    ".g6": "graph6",
    ".s6": "sparse6",
    ".d6": "digraph6",
    ".lgl": "LGL",
    ".hgr": "hMETIS",
}


def refuse_by_name(file: InputFile, head: str) -> None:
    found = (kind for opening, kind in _OPENINGS.items() if re.match(opening, head, re.IGNORECASE))
    named = (kind + _EXPORT for end, kind in _EXTENSIONS.items() if file.name.lower().endswith(end))
    kind = next(found, None) or next(named, None)
    if kind and kind.startswith("LGL") and not _is_lgl(head):
        kind = None
    if kind := kind or _counted_kind(file, head):
        raise GraphError(f"The file is {kind}.")


def _is_lgl(head: str) -> bool:
    """Comments of one word may also stand above an edge list, but they name no vertices."""
    groups = re.findall(r"^# (\S+)[ \t]*\n(?!#)", head, re.MULTILINE)
    return not set(groups).isdisjoint(re.findall(r"^[^\s#]+", head, re.MULTILINE)) and (
        len(groups) > 1
    )


def _counted_kind(file: InputFile, head: str) -> str | None:
    """Formats of bare numbers, told by how their counts fit the lines that follow."""
    rows = [line.split() for line in head.rstrip().split("\n") if not line.startswith("%")]
    counts, *rows = rows[len(list(takewhile(lambda row: not row, rows))) :] or [[]]
    if not 2 <= len(counts) <= 4 or not all(c.isdecimal() and len(c) < 12 for c in counts):
        return None
    n, m = map(int, counts[:2])
    words = sum(map(len, rows))
    if len(counts) == 3 and len(rows) > m and words == (n + m + 2) * int(counts[2]) + 3 * m:
        return "an OR-Library instance" + _EXPORT
    is_edge_list = len(rows) == m and len(set(map(len, rows))) == 1
    fits = len(rows) <= n and words in (2 * m, 4 * m, 2 * m + n, 4 * m + n) and not is_edge_list
    if file.name.lower().endswith((".metis", ".graph")) and not is_edge_list and len(rows) <= n:
        return "METIS" + _EXPORT
    return "METIS" + _EXPORT if fits and len(rows) == n and len(set(map(len, rows))) > 1 else None

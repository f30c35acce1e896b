"""Which format a file has. Its content decides; its name only settles doubt."""

import re

from roundtrip_core.formats.catalogue import format_of_file
from roundtrip_core.formats.decoding import InputFile, unix_line_ends
from roundtrip_core.formats.headers import end_columns
from roundtrip_core.formats.numbers import is_number
from roundtrip_core.graph.errors import GraphError

_HEAD = 1_000_000  # characters, enough to pass any opening comments
_XML_PROLOG = r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*+)?>)*+"
_C_COMMENTS = r"(?:\s++|(?://|#)[^\n]*+|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]|\\.)*+"'


def _after_comments(marks: str) -> str:
    return rf"(?:\s++|[{marks}][^\n]*+)*+"


_SIGNATURES = {
    "gexf": _XML_PROLOG + r"<(?:\w+:)?gexf\b",
    "graphml": rf"\s*+<\?xml|{_XML_PROLOG}<(?:\w+:)?graph(?:ml)?[\s>/]",
    "mtx": r"\s*+%+ ?MatrixMarket",
    "tntp": _after_comments("~") + r"(?:<[^>\n]*+>[^\n]*+\s++)*?<(?:NUMBER OF|END OF METADATA)",
    "pajek": _after_comments("%#") + r"(?:/\*[^\n]*+\s++)*+\* ?(?:vertices|network|partition)\b",
    "dot": rf"{_C_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_C_COMMENTS}"
    rf"(?:{_STRING}|[^\s{{,;]++)?{_C_COMMENTS}\{{",
    "gml": rf"{_after_comments('#')}(?:\w++[ \t]++(?:{_STRING}|\S++){_after_comments('#')}){{0,9}}?"
    r"graph\s*+\[",
    "dimacs": _after_comments("c%#") + r"p[ \t]++(?:(?:sp|edges?|col|max|min|asn|tw|td|ds|aux)[ \t]"
    r"++\w++[ \t]++\w|\S++[ \t]++\d++[ \t]++\d++\s++(?:c[^\n]*+\s++)*+[aen][ \t]++\d)",
    "tsplib": r"\s*+(?:[A-Z_]++[ \t]*+:[^\n]*+\s++)*?(?:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*+:",
    "json": _C_COMMENTS + r"""(?:\{\s*+(?:["'}]|\d++\s*+:)|\[\s*+[\[({\]])""",
}
_UNREADABLE = {
    r"\s*+<(?:!DOCTYPE )?html": "a web page. Download the raw file instead",
    r"\s*+(?:nodedef>|dl[\s,]++n\s*+=)": "GDF or DL, which cannot be read. Export it as GraphML",
    r"#[^\n]*+\n# GMT \w{3} \w{3} ": "NetworkX's adjacency list. Save it with write_edgelist",
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file that it stands for",
}


def detect(file: InputFile) -> str:
    if file.is_workbook:
        return "xlsx"
    head = unix_line_ends(file.text[:_HEAD])
    for pattern, kind in _UNREADABLE.items():
        if re.match(pattern, head, re.IGNORECASE):
            raise GraphError(f"The file is {kind}.")
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE | re.DOTALL):
            return name
    named = format_of_file(file.name)
    if named in (None, "edgelist", "xlsx") or (named != "mtx" and _begins_like_a_table(head)):
        return "csv"
    return named or "csv"  # its reader will say what is wrong


def _begins_like_a_table(head: str) -> bool:
    first = re.search(r"^[ \t]*+[^\s#%].*", head, re.MULTILINE)
    cells = re.findall(r"[^\s,;]+", first[0]) if first else []
    numbers_last = is_number(cells[-1]) if len(cells) == 3 else all(map(is_number, cells))
    return numbers_last or end_columns(cells) is not None

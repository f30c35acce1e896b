"""Graphviz's DOT language."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from roundtrip_core.formats import limits
from roundtrip_core.formats.dot_syntax import END, NAME, Tokens
from roundtrip_core.formats.export import attribute_columns, edge_texts, point_texts, text_of
from roundtrip_core.formats.input_file import InputFile
from roundtrip_core.formats.numbers import is_missing, is_number
from roundtrip_core.formats.records import Records, told_apart
from roundtrip_core.formats.table import EdgeTable
from roundtrip_core.formats.weights import USUAL_NAMES
from roundtrip_core.formats.wording import counted
from roundtrip_core.graph.digraph import Digraph

_DRAWING = ["arrowsize", "color", "constraint", "fontcolor", "fontsize", "headlabel", "height"]
_DRAWING += ["labelangle", "labeldistance", "labelfontsize", "lp", "minlen", "penwidth", "pos"]
_DRAWING += ["samehead", "sametail", "taillabel", "width", "headport", "tailport", "size"]
_DRAWING += ["layer", "samearrowhead", "samearrowtail", "style", "tooltip"]
_PLAIN_LABEL = re.compile(r"[^\\<|{]+")  # no escapes, markup or record fields

_Attributes = dict[str, str]


def read(file: InputFile) -> EdgeTable:
    tokens = Tokens(file.text)
    parser = _Parser(tokens, Records(lambda offset: f"line {tokens.line(offset)}"))
    parser.graph(file.notes)
    table = parser.records.table(file.notes, ids_are_names=True)
    table.vertices = told_apart(list(map(_unescaped, table.vertices)), file.notes)
    table.defaults_to_one = ["weight"]
    _consider_labels(table, file.notes)
    # Authors tune a drawing with settings such as len on a few of its edges.
    patchy = {name for name, cells in table.columns.items() if None in cells}
    table.not_weights = {*_DRAWING, *(patchy - USUAL_NAMES - {"label"})}
    if turned := sum(cell in ("back", "both", "none") for cell in table.columns.get("dir", [])):
        file.notes.append(f"The arrowheads (dir) of {counted(turned, 'edge')} were ignored.")
    return table


def _consider_labels(table: EdgeTable, notes: list[str]) -> None:
    labels = table.columns.get("label", [])
    numeric = [is_number(label) for label in labels if not is_missing(label)]
    if "weight" in table.columns:
        if list(labels) == list(table.columns["weight"]):
            del table.columns["label"]  # it only shows the weight
    elif numeric and all(numeric):
        table.own_weight = "label"
    elif any(numeric):
        notes.append("Only some of the edges' labels are numbers, so they are not the weight.")


@dataclass
class _Parser:
    """Follows the grammar, a method a rule. `defaults` are the edge attributes in force."""

    tokens: Tokens
    records: Records
    nodes: dict[str, _Attributes] = field(default_factory=dict)
    strict: dict[tuple[str, ...], _Attributes] | None = None  # its edges, if the graph is strict
    restated: int = 0
    implied_edges: int = 0
    cells: int = 0

    def graph(self, notes: list[str]) -> None:
        self.strict = {} if self.tokens.accept("strict") else None
        self.tokens.expect("digraph", "graph")
        self.block({}, depth=1)
        self.tokens.accept(";")
        if self.tokens.kind != END:
            self.tokens.expect("strict", "digraph", "graph")
            notes.append("The file holds several graphs; the first was read.")
        if self.restated:
            merged = counted(self.restated, "repeated edge")
            notes.append(f"The graph is strict: merged {merged}, whose last attributes hold.")
        for key, attributes in self.nodes.items():
            label = attributes.get("label", "")
            plain = label if _PLAIN_LABEL.fullmatch(label) else ""
            self.records.add_vertex(key, attributes | {"label": plain})

    def block(self, defaults: _Attributes, depth: int) -> list[str]:
        """Returns the vertices named inside."""
        limits.NESTING.check(depth)
        if self.tokens.kind == NAME:
            self.tokens.name()
        self.tokens.expect("{")
        members: list[str] = []
        while not self.tokens.accept("}"):
            if self.tokens.kind == END:
                self.tokens.expect("}")
            if self.tokens.accept("edge"):
                defaults = self.merged(defaults, self.attributes())
            elif self.tokens.accept("node", "graph"):
                self.attributes()
            elif not self.tokens.accept(";", ","):
                members += self.statement(defaults, depth)
        return list(dict.fromkeys(members))

    def statement(self, defaults: _Attributes, depth: int) -> list[str]:
        offset, is_block = self.tokens.offset, self.tokens.kind != NAME
        groups, arrows = [self.group(defaults, depth)], []
        while (arrow := self.tokens.kind) in ("->", "--"):
            self.tokens.accept(arrow)
            arrows.append(arrow)
            groups.append(self.group(defaults, depth))
        own = self.attributes()
        if not arrows and not is_block:
            for key in groups[0]:
                self.nodes[key] = self.merged(self.nodes[key], own)
        for arrow, (tails, heads) in zip(arrows, pairwise(groups), strict=True):
            self.implied_edges += max(len(tails) * len(heads) - len(tails) - len(heads), 0)
            limits.IMPLIED_EDGES.check(self.implied_edges, "The file's groups stand for")
            for u, v in product(tails, heads):
                self.edge(u, v, arrow == "->", defaults, own, offset)
        return [key for group in groups for key in group]

    def edge(
        self, u: str, v: str, directed: bool, defaults: _Attributes, own: _Attributes, offset: int
    ) -> None:
        fields = self.merged(defaults, own)
        if self.strict is not None:
            first = self.strict.setdefault((u, v) if directed else (min(u, v), max(u, v)), fields)
            if first is not fields:
                first.update(own)
                self.restated += 1
                return
        self.records.add_edge(u, v, fields, offset, directed)

    def group(self, defaults: _Attributes, depth: int) -> list[str]:
        """One end of an edge: a subgraph, or names with commas between."""
        if self.tokens.accept("subgraph") or self.tokens.kind == "{":
            return self.block(defaults, depth + 1)
        keys: list[str] = []
        while not keys or (self.tokens.accept(",") and self.tokens.kind == NAME):
            key = self.tokens.name()
            if self.tokens.accept("="):  # a setting of the graph
                self.tokens.name()
                break
            while self.tokens.accept(":"):  # a port
                self.tokens.name()
            self.nodes.setdefault(key, {})
            keys.append(key)
        return keys

    def attributes(self) -> _Attributes:
        found = {}
        while self.tokens.accept("["):
            while not self.tokens.accept("]"):
                key = _unescaped(self.tokens.name())
                found[key] = _unescaped(self.tokens.name()) if self.tokens.accept("=") else "true"
                self.tokens.accept(",", ";")
        return found

    def merged(self, older: _Attributes, newer: _Attributes) -> _Attributes:
        self.cells = limits.CELLS.check(self.cells + len(older) + len(newer))
        return older | newer


def write(graph: Digraph) -> str:
    names, points = list(map(_quoted, graph.names)), point_texts(graph)
    attributes = attribute_columns(graph)
    lines = ["digraph {"]
    for u, name in enumerate(graph.names):
        settings = {"pos": ",".join(points[u])} if points else {}
        if "&" in name:  # Graphviz would draw &lt; as <
            settings["label"] = name.replace("&", "&amp;")
        lines.append(f"  {names[u]}{_bracketed(settings)};")
    for edge, (u, v, weight) in enumerate(edge_texts(graph)):
        settings = {"weight": weight} | ({} if "label" in attributes else {"label": weight})
        settings |= {k: text_of(c[edge]) for k, c in attributes.items() if c[edge] is not None}
        lines.append(f"  {names[u]} -> {names[v]}{_bracketed(settings)};")
    return "\n".join([*lines, "}", ""])


def _bracketed(settings: _Attributes) -> str:
    pairs = (
        f"{key if key in ('weight', 'label', 'pos') else _quoted(key)}={_quoted(value)}"
        for key, value in settings.items()
    )
    return f" [{', '.join(pairs)}]" if settings else ""


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _unescaped(text: str) -> str:
    return text.replace("\\\\", "\\")

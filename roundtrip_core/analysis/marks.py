"""What a finding points at, so that a page can draw it, and the words that name it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise

from roundtrip_core.graph.digraph import Digraph

_MOST_LISTED = 8
_MOST_PRINTED = 20


@dataclass(frozen=True)
class Marks:
    """Some vertices and edges, as the caller's own objects. An edge need not be the graph's."""

    caption: str
    vertices: tuple[Hashable, ...] = ()
    edges: tuple[tuple[Hashable, Hashable], ...] = ()
    weights: Digraph | None = field(default=None, compare=False, repr=False)  # where to read them

    @classmethod
    def of(
        cls,
        graph: Digraph,
        caption: str,
        vertices: Iterable[int] = (),
        edges: Iterable[Sequence[int]] = (),
    ) -> Marks:
        own = graph.vertices
        pairs = tuple((own[edge[0]], own[edge[1]]) for edge in edges)
        return cls(caption, tuple(own[u] for u in vertices), pairs, graph)

    @classmethod
    def along(cls, graph: Digraph, caption: str, walk: Sequence[int]) -> Marks:
        return cls.of(graph, caption, dict.fromkeys(walk), pairwise(walk))

    def __str__(self) -> str:
        items = [f"{x} → {y}" for x, y in self.edges] or [str(u) for u in self.vertices]
        if len(items) > _MOST_PRINTED:
            items[_MOST_PRINTED:] = [f"and {len(items) - _MOST_PRINTED:,} more"]
        return f"{self.caption}: {', '.join(items)}" if items else self.caption


def arrows(graph: Digraph, *walk: int) -> str:
    """a → b → c"""
    return " → ".join(graph.names[u] for u in walk)


def braces(graph: Digraph, vertices: Iterable[int]) -> str:
    """{a, b, c}, cut short if it is long."""
    names = [graph.names[u] for u in islice(vertices, _MOST_LISTED + 1)]
    return "{" + ", ".join(names[:_MOST_LISTED] + ["…"] * (len(names) > _MOST_LISTED)) + "}"


def ratio_text(ratio: float, bound: float | None = None) -> str:
    """A ratio to two decimals, or to more where two would make it whole or meet or pass `bound`."""
    ratio = float(ratio)
    for digits in (2, 4, 8):
        rounded = round(ratio, digits)
        looks_whole = rounded.is_integer() and digits < 8  # further out, it is a float's error
        crosses = bound is not None and min(ratio, rounded) <= bound <= max(ratio, rounded)
        if rounded == ratio or not (looks_whole or crosses):
            return weight_text(rounded)
    return weight_text(ratio)


def weight_text(weight: float) -> str:
    """A number in the input's units, with all its digits."""
    return repr(float(weight)).removesuffix(".0").replace("inf", "∞")

"""Regularization (Lemma 2.1 of the paper): no vertex of high degree.

The edges out of such a vertex move to the leaves of a tree of *helpers*, which it reaches at no
cost, and the edges into it likewise. The input's vertices keep their indices and distances, and
the helpers come after them. So a cycle without its helpers is a cycle of the input, just as long.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from roundtrip_core.graph.arrays import Ints, offsets_of
from roundtrip_core.graph.digraph import Digraph

_LARGE = 1_000
_TOLERATED = 8  # times the edges that one pruned search is expected to relax


@dataclass(frozen=True)
class Helper:
    """A helper as a vertex: equal to none of the caller's own."""

    owner: str
    direction: Literal["out", "in"]
    number: int

    def __str__(self) -> str:
        return f"{self.owner}·{self.direction}{self.number}"


def arity(graph: Digraph) -> int:
    """The most edges out of a vertex, or into one, after regularization."""
    return max(2, -(-graph.m // max(graph.n, 1)))


def has_hubs(graph: Digraph) -> bool:
    """Whether a large graph is so uneven that the girth would lose its time bound.

    The bound needs each pruned search to relax O(m/n) edges for a vertex that it keeps. The
    smallest keep about n^(1/3) vertices, and at worst those of the highest degree.
    """
    if graph.n < _LARGE:
        return False
    kept = graph.n ** (1 / 3)
    degrees = np.diff(graph.offsets), np.bincount(graph.heads, minlength=graph.n)
    most_edges = max(np.sort(each)[-round(kept) :].sum() for each in degrees)
    return bool(most_edges > _TOLERATED * arity(graph) * kept)


def regularized(graph: Digraph) -> Digraph:
    """The graph with helpers, in which no in-degree or out-degree exceeds `arity(graph)`."""
    most, regular = arity(graph), graph
    for direction in ("out", "in"):
        made = np.zeros(graph.n, np.int64)
        while np.diff(regular.offsets).max(initial=0) > most:
            regular = _with_a_level(regular, most, direction, graph.names, made)
        regular = regular.reversed()
    return regular


def _with_a_level(
    graph: Digraph, most: int, direction: Literal["out", "in"], names: tuple[str, ...], made: Ints
) -> Digraph:
    """Give each `most` edges out of a vertex that has more to a new helper, counted in `made`."""
    tails, degree = graph.tails.copy(), np.diff(graph.offsets)[graph.tails]
    rank = np.arange(graph.m) - graph.offsets[tails]
    is_alone = (rank % most == 0) & (rank == degree - 1)
    moved = np.flatnonzero((degree > most) & ~is_alone)
    is_first = rank[moved] % most == 0
    parents, group = tails[moved[is_first]], np.cumsum(is_first) - 1
    tails[moved] = graph.n + group

    numbers = made[parents] + rank[moved[is_first]] // most + 1
    made += np.bincount(parents, minlength=len(made))
    rows = zip(parents.tolist(), numbers.tolist(), strict=True)
    vertices = (*graph.vertices, *(Helper(names[u], direction, number) for u, number in rows))
    positions = graph.positions
    if positions is not None:  # halfway from its parent to the middle of its children
        sums = np.add.reduceat(positions[graph.heads[moved]], np.flatnonzero(is_first))
        middles = sums / np.bincount(group)[:, None]
        positions = np.concatenate([positions, (positions[parents] + middles) / 2])

    tails = np.concatenate([tails, parents])
    heads = np.concatenate([graph.heads, np.arange(graph.n, len(vertices), dtype=np.int32)])
    costs = np.concatenate([graph.costs, np.zeros(len(parents))])
    order = np.argsort(tails, kind="stable")
    offsets = offsets_of(tails, len(vertices))
    return Digraph(vertices, offsets, heads[order], costs[order], graph.units, positions)

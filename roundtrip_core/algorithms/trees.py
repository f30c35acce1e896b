"""Whole shortest-path trees from and to sampled vertices."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import in_pieces, inlined, kernel
from roundtrip_core.algorithms.dijkstra import PASSED, Search, dijkstra_with
from roundtrip_core.graph.arrays import Floats, Ints, Mask

Direction = Literal["out", "in"]

BLOCK_CELLS = 1_000_000  # roots × vertices held at once
DENSE_DEGREE = 16  # from this mean degree on, looking for useless edges pays


class Trees(NamedTuple):
    """Row i is about s = roots[i], and column u about a vertex."""

    roots: Ints
    away: Floats  # d(s, u)
    toward: Floats  # d(u, s)
    before: Ints  # the vertex before u on the way from s; -1 for s and where there is no way
    after: Ints  # the vertex after u on the way to s; likewise

    def edges(self, direction: Direction, rows: slice = slice(None)) -> tuple[Ints, Ints]:
        """The tails and heads of the out-trees' or the in-trees' edges."""
        # Child by child: trees share most edges, and looking one up again then hits the cache.
        parents = (self.before if direction == "out" else self.after)[rows].T
        present = parents >= 0
        children = present.nonzero()[0]
        return (parents[present], children) if direction == "out" else (children, parents[present])


class TreeFinder:
    """Runs out- and in-Dijkstra in one graph, and counts the edges relaxed."""

    def __init__(
        self, graph: Adjacency, tolerance: float, reverse: Adjacency | None = None
    ) -> None:
        self.work = 0
        self._tolerance = tolerance
        self.move_to(graph, reverse)

    def move_to(self, graph: Adjacency, reverse: Adjacency | None = None) -> None:
        """Search `graph` from now on. Its `reverse` is computed when needed, unless given."""
        self._forward, self._backward = graph, reverse
        self._worth_thinning = graph.m > DENSE_DEGREE * graph.n

    def blocks(self, roots: Ints) -> Iterator[Trees]:
        """The roots' trees in order, a bounded number at a time."""
        if self._worth_thinning and len(roots):
            first, roots = self.trees(roots[:1]), roots[1:]
            yield first
            self._thin(first)
        size = max(2, BLOCK_CELLS // max(self._forward.n, 1))
        for start in range(0, len(roots), size):
            yield self.trees(roots[start : start + size])

    def trees(self, roots: Ints) -> Trees:
        """The roots' trees all at once."""
        if self._backward is None:
            self._backward = self._forward.reversed()
        forward, backward, count = self._forward, self._backward, len(roots)
        distances = np.empty((2, count, forward.n))
        parents = np.empty((2, count, forward.n), np.int32)

        def grow(piece: slice) -> int:
            search = Search.on(forward)
            return _grow(
                forward, backward, roots, piece.start, piece.stop, search, distances, parents
            )

        self.work += sum(in_pieces(grow, 2 * count, 2 * count * (forward.m + 30 * forward.n)))
        return Trees(roots, distances[0], distances[1], parents[0], parents[1])

    def _thin(self, known: Trees) -> None:
        useful = useful_edges(self._forward, known, self._tolerance)
        if 2 * np.count_nonzero(useful) < len(useful):
            self.move_to(self._forward.subgraph(useful))
        self._worth_thinning = False


def useful_edges(graph: Adjacency, known: Trees, tolerance: float) -> Mask:
    """All but the edges longer than the route through a known root, which no tree can use."""
    toward, away = known.toward[0], known.away[0]
    roundtrips = toward + away
    rounding = 2 * tolerance * roundtrips.max(initial=0, where=roundtrips < math.inf)
    useful = np.empty(graph.m, np.bool_)
    _mark_useful(graph, toward + rounding, away, useful)
    return useful


@inlined
def _never_stop(facts: None, source: int, u: int, distance: float) -> int:
    return PASSED


_dijkstra = dijkstra_with(_never_stop)


@kernel
def _grow(
    forward: Adjacency,
    backward: Adjacency,
    roots: Ints,
    start: int,
    stop: int,
    search: Search,
    distances: Floats,
    parents: Ints,
) -> int:
    """Job 2i is the out-tree of roots[i], and job 2i + 1 its in-tree."""
    work = 0
    for job in range(start, stop):
        row, inward = job >> 1, job & 1
        work += _dijkstra(backward if inward else forward, None, roots[row], search)
        for u in range(len(search.distance)):
            distances[inward, row, u] = search.distance[u]
            parents[inward, row, u] = search.parent[u] if search.distance[u] < math.inf else -1
    return work


@kernel
def _mark_useful(graph: Adjacency, toward: Floats, away: Floats, useful: Mask) -> None:
    for x in range(len(toward)):
        for edge in range(graph.offsets[x], graph.offsets[x + 1]):
            useful[edge] = graph.costs[edge] <= toward[x] + away[graph.heads[edge]]

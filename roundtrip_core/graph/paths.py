"""Distances and shortest paths on demand, from SciPy.

The algorithms never use this. It serves whatever explains or checks them, which therefore needs
no compilation and shares no fault with their kernels.
"""

import math
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse.csgraph import dijkstra

from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph

_CACHED_CELLS = 2_000_000


class ShortestPaths:
    """Distances in one graph, as costs. Searches run when first needed; the latest are kept."""

    def __init__(self, graph: Digraph) -> None:
        self.graph = graph
        self._matrix = graph.cost_matrix()
        self._search = lru_cache(max(8, _CACHED_CELLS // max(graph.n, 1)))(self._dijkstra)

    @cached_property
    def _turned(self) -> "ShortestPaths":
        return ShortestPaths(self.graph.reversed())

    def _dijkstra(self, source: int) -> tuple[Floats, Ints]:
        distances, before = dijkstra(self._matrix, indices=[source], return_predecessors=True)
        return distances[0], before[0]

    def out_of(self, u: int) -> Floats:
        """d(u, ·)"""
        return self._search(int(u))[0]

    def into(self, v: int) -> Floats:
        """d(·, v)"""
        return self._turned.out_of(v)

    def distance(self, u: int, v: int) -> float:
        return float(self.out_of(u)[v])

    def roundtrip(self, u: int, v: int) -> float:
        return self.distance(u, v) + self.distance(v, u)

    def roundtrips(self, v: int) -> Floats:
        """d(v⇄·), which is finite on the component of v."""
        return self.out_of(v) + self.into(v)

    def path(self, u: int, v: int) -> tuple[int, ...]:
        """The vertices of a shortest path from u to v, both included; empty if there is none."""
        distances, before = self._search(int(u))
        if math.isinf(distances[v]):
            return ()
        backwards = [int(v)]
        while backwards[-1] != u:
            backwards.append(int(before[backwards[-1]]))
        return tuple(reversed(backwards))

    def path_into(self, u: int, v: int) -> tuple[int, ...]:
        """Like `path`, by a search from v: cheaper when many paths end there."""
        return self._turned.path(v, u)[::-1]

    def out_tree(self, root: int) -> Ints:
        """The edges, as rows, of a shortest-path tree out of the root."""
        before = self._search(int(root))[1]
        reached = np.flatnonzero(before >= 0)
        return np.column_stack([before[reached], reached])

    def in_tree(self, root: int) -> Ints:
        return self._turned.out_tree(root)[:, ::-1]

    def walk(self, *stops: int) -> tuple[int, ...]:
        """A shortest walk through the stops in order; empty if there is none."""
        vertices: tuple[int, ...] = (int(stops[0]),)
        for stop in stops[1:]:
            leg = self.path(vertices[-1], stop)
            if not leg:
                return ()
            vertices += leg[1:]
        return vertices

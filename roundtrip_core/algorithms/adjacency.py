"""A graph as the kernels see it: three arrays."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms.compiled import inlined, kernel
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.digraph import Digraph


class Adjacency(NamedTuple):
    offsets: Ints  # the edges out of u are offsets[u]:offsets[u + 1], sorted by head
    heads: Ints
    costs: Floats

    @classmethod
    def of(cls, graph: Digraph) -> Adjacency:
        # Numba would compile every kernel again for a read-only or strided array.
        return cls(
            np.require(graph.offsets, np.int64, ["C", "W"]),
            np.require(graph.heads, np.int32, ["C", "W"]),
            np.require(graph.costs, np.float64, ["C", "W"]),
        )

    @property
    def n(self) -> int:
        return len(self.offsets) - 1

    @property
    def m(self) -> int:
        return len(self.heads)

    def tails(self) -> Ints:
        return np.repeat(np.arange(self.n, dtype=np.int32), self.offsets[1:] - self.offsets[:-1])

    def subgraph(self, keep: Mask) -> Adjacency:
        edges = keep.nonzero()[0]
        if len(edges) == self.m:
            return self
        return Adjacency(edges.searchsorted(self.offsets), self.heads[edges], self.costs[edges])

    def reversed(self, n: int | None = None) -> Adjacency:
        """Every edge turned round. `n` is the number of heads, where it is not that of tails."""
        offsets = np.zeros((self.n if n is None else n) + 1, np.int64)
        turned = Adjacency(offsets, np.empty(self.m, np.int32), np.empty(self.m))
        _reverse(self, turned)
        return turned

    def find(self, tails: Ints, heads: Ints) -> Ints:
        """The index of each edge, or -1 where there is none."""
        edges = np.empty(len(tails), np.int64)
        _find_edges(self, tails.astype(np.int32), heads.astype(np.int32), edges)
        return edges


@inlined
def find_sorted(values: Ints, start: int, stop: int, wanted: int) -> int:
    """Where `wanted` is in the sorted values[start:stop], or -1."""
    size = stop - start
    while size > 1:
        half = size >> 1
        start += half * (values[start + half] <= wanted)
        size -= half
    return start if size == 1 and values[start] == wanted else -1


@inlined
def find_edge(graph: Adjacency, x: int, y: int) -> int:
    return find_sorted(graph.heads, graph.offsets[x], graph.offsets[x + 1], y)


@kernel
def _find_edges(graph: Adjacency, tails: Ints, heads: Ints, edges: Ints) -> None:
    for i in range(len(edges)):
        edges[i] = find_edge(graph, tails[i], heads[i])


@kernel
def _reverse(graph: Adjacency, turned: Adjacency) -> None:
    """A counting sort that fills each row from its end, which leaves `offsets` at the starts."""
    for edge in range(len(graph.heads)):
        turned.offsets[graph.heads[edge]] += 1
    for y in range(len(turned.offsets) - 1):
        turned.offsets[y + 1] += turned.offsets[y]
    for x in range(len(graph.offsets) - 2, -1, -1):
        for edge in range(graph.offsets[x], graph.offsets[x + 1]):
            place = turned.offsets[graph.heads[edge]] - 1
            turned.offsets[graph.heads[edge]] = place
            turned.heads[place] = x
            turned.costs[place] = graph.costs[edge]

"""Cutting a graph down to a small one that still shows something."""

import contextlib
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from roundtrip_core.formats.objects import GraphLike, Weight, as_digraph
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph, SetAside
from roundtrip_core.graph.errors import GraphError

_MOST_PAIRED_EDGES = 40
_SMALL_WEIGHT = 16


def shrink(
    graph: GraphLike,
    predicate: Callable[[Digraph], object],
    *,
    seconds: float = math.inf,
    weight: Weight = "weight",
) -> Digraph:
    """A locally minimal graph with small weights of which `predicate` is still true.

    `predicate` takes a `Digraph`, and must be true of `graph`. It turns false if the result loses
    any one vertex or edge, or any whole weight above 1 is lowered by 1. Vertices keep their own
    objects and order, and no weight becomes 0 that was not. Once `seconds` have passed, the
    smallest graph so far is returned.
    """
    graph = as_digraph(graph, weight)
    if not predicate(graph):
        raise GraphError("The predicate is false of the whole graph, so there is nothing to keep.")
    shrinker = _Shrinker(graph, predicate, time.monotonic() + seconds)
    with contextlib.suppress(_OutOfTimeError):
        shrinker.run()
    return shrinker.graph


class _OutOfTimeError(Exception):
    pass


class _Shrinker:
    """`graph` is always the last one of which the predicate was true."""

    def __init__(self, graph: Digraph, keeps: Callable[[Digraph], object], deadline: float) -> None:
        self.graph = graph
        self._keeps = keeps
        self._deadline = deadline

    def run(self) -> None:
        before = None
        while self.graph is not before:
            before = self.graph
            self._remove(lambda graph: graph.n, _induced)
            self._remove(lambda graph: graph.m, Digraph.subgraph)
            for x in reversed(range(self.graph.n)):
                self._accept(_bypassed(self.graph, x))
            any(map(self._reweigh, _rescalings(self.graph)))
            for edge in range(self.graph.m):
                self._lower([edge])
            if self.graph is before and self.graph.m <= _MOST_PAIRED_EDGES:
                # A tie between two routes survives only if both get lighter at once.
                for pair in combinations(range(self.graph.m), 2):
                    self._lower(list(pair))

    def _accept(self, graph: Digraph) -> bool:
        if time.monotonic() > self._deadline:
            raise _OutOfTimeError
        if self._keeps(graph):
            self.graph = graph
        return self.graph is graph

    def _remove(
        self, count: Callable[[Digraph], int], keeping: Callable[[Digraph, Mask], Digraph]
    ) -> None:
        """Take out runs of vertices or edges: first long ones, and at last single ones."""
        length = count(self.graph)
        while length:
            start = 0
            while start < count(self.graph):
                keep = np.ones(count(self.graph), np.bool_)
                keep[start : start + length] = False
                if not self._accept(keeping(self.graph, keep)):
                    start += length
            length //= 2

    def _lower(self, edges: list[int]) -> None:
        while any(map(self._reweigh, _lowerings(self.graph.weights, edges))):
            pass

    def _reweigh(self, weights: Floats) -> bool:
        graph = self.graph
        if _bulk(weights) >= _bulk(graph.weights):
            return False
        return self._accept(_rebuilt(graph, np.arange(graph.m), graph.heads, weights))


def _bulk(weights: Floats) -> tuple[int, list[float]]:
    """What each change of weights must lessen: the number of fractions, then the heaviest."""
    return int(np.count_nonzero(weights % 1)), sorted(weights.tolist(), reverse=True)


def _rescalings(graph: Digraph) -> Iterator[Floats]:
    """Whole weights in about the same proportions, coarsest first; then in the same order."""
    weights = graph.weights
    if not weights.any():
        return
    for top in (*range(1, _SMALL_WEIGHT), *(_SMALL_WEIGHT << np.arange(24))):
        yield np.maximum(np.rint(weights / weights.max() * top), weights > 0)
    if graph.units.exact:
        yield graph.costs / np.gcd.reduce(graph.costs.astype(np.int64))
    yield np.unique(weights, return_inverse=True)[1].astype(np.float64) + weights.all()


def _lowerings(weights: Floats, edges: list[int]) -> Iterator[Floats]:
    """The weights with these edges made whole, or else lighter by one amount, largest first."""
    own = weights[edges]
    if (own % 1).any():
        choices = [np.sign(own), np.maximum(np.floor(own), own > 0), np.ceil(own)]
    else:
        room = max(int(own.min()) - 1, 0)
        choices = [own - float(room >> halvings) for halvings in range(room.bit_length())]
    for choice in choices:
        if np.array_equal(choice > 0, own > 0):  # rounding can take a huge weight to 0
            lighter = weights.copy()
            lighter[edges] = choice
            yield lighter


def _induced(graph: Digraph, keep: Mask) -> Digraph:
    edges = np.flatnonzero(keep[graph.tails] & keep[graph.heads])
    return _rebuilt(graph, edges, graph.heads[edges], graph.weights[edges], keep)


def _bypassed(graph: Digraph, x: int) -> Digraph:
    """The graph without x, where each path through x has become an edge."""
    into, out = np.flatnonzero(graph.heads == x), np.flatnonzero(graph.tails == x)
    others = np.flatnonzero((graph.heads != x) & (graph.tails != x))
    first, second = np.repeat(into, len(out)), np.tile(out, len(into))
    costs = np.concatenate([graph.costs[others], graph.costs[first] + graph.costs[second]])
    edges, heads = np.concatenate([others, first]), graph.heads[np.concatenate([others, second])]
    return _rebuilt(graph, edges, heads, costs / graph.units.scale, np.arange(graph.n) != x)


def _rebuilt(
    graph: Digraph, edges: Ints, heads: Ints, weights: Floats, keep: Mask | None = None
) -> Digraph:
    """These edges of the graph, with new heads and weights, on the vertices to `keep`."""
    kept = np.arange(graph.n) if keep is None else np.flatnonzero(keep)
    smaller = from_arrays(
        tuple(graph.vertices[u] for u in kept.tolist()),
        kept.searchsorted(graph.tails[edges]),
        kept.searchsorted(heads),
        weights,
        positions=None if graph.positions is None else graph.positions[kept],
        attributes={key: column[edges] for key, column in graph.attributes.items()},
    )
    return replace(smaller, set_aside=SetAside())

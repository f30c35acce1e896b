"""Pivots and bunches in the roundtrip metric, and the shortcut edges that they give."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms.events import Bunches, Shortcuts, VertexSets
from roundtrip_core.algorithms.run import Run
from roundtrip_core.algorithms.trees import Trees
from roundtrip_core.graph.arrays import Floats, Ints, offsets_of
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.units import Units, at_most


class WeightedEdges(NamedTuple):
    tails: Ints
    heads: Ints
    costs: Floats


class Bunching:
    """The pivots and bunches of one sample, gathered from its trees as they come."""

    def __init__(self, thresholds: Floats, units: Units) -> None:
        n = len(thresholds)
        self.pivot_roundtrips = np.full(n, math.inf)
        self._thresholds = thresholds
        self._units = units
        self._pivots = np.full(n, -1, np.int32)
        self._to_pivot, self._from_pivot = np.empty((2, n))
        self._to_bunch: list[WeightedEdges] = []
        self._from_bunch: list[WeightedEdges] = []

    def add(self, trees: Trees) -> None:
        roundtrips = trees.toward + trees.away
        u = (roundtrips.min(axis=0) < self.pivot_roundtrips).nonzero()[0]
        row = roundtrips[:, u].argmin(axis=0)
        self._pivots[u], self.pivot_roundtrips[u] = trees.roots[row], roundtrips[row, u]
        self._to_pivot[u], self._from_pivot[u] = trees.toward[row, u], trees.away[row, u]

        row, u = (~at_most(self._thresholds, roundtrips, self._units.margin)).nonzero()
        u, s = u.astype(np.int32), trees.roots[row]
        self._to_bunch.append(WeightedEdges(u, s, trees.toward[row, u]))
        self._from_bunch.append(WeightedEdges(s, u, trees.away[row, u]))

    def shortcuts(self) -> list[WeightedEdges]:
        """Both edges between each vertex and its pivot and bunch. Some repeat or are loops."""
        u = (self._pivots >= 0).nonzero()[0].astype(np.int32)
        s = self._pivots[u]
        with_pivots = [
            WeightedEdges(u, s, self._to_pivot[u]),
            WeightedEdges(s, u, self._from_pivot[u]),
        ]
        return with_pivots + self._to_bunch + self._from_bunch

    def report(self, run: Run, i: int) -> None:
        run.report(self._bunches_event, i)
        run.report(self._shortcuts_event, i)

    def _bunches_event(self, i: int) -> Bunches:
        n = len(self._pivots)
        owners, members, _ = _joined(self._to_bunch)
        members = members[np.argsort(owners, kind="stable")]
        sets = VertexSets(np.arange(n, dtype=np.int32), offsets_of(owners, n), members)
        return Bunches(i, self._pivots, sets)

    def _shortcuts_event(self, i: int) -> Shortcuts:
        tails, heads, costs = _lightest(self.shortcuts(), len(self._pivots))
        return Shortcuts(i, np.column_stack([tails, heads]), costs / self._units.scale)


def emulator_of(graph: Digraph, edges: Sequence[WeightedEdges]) -> Digraph:
    """The vertices of `graph` with the lightest copy of each of the edges."""
    tails, heads, costs = _lightest(edges, graph.n)
    offsets = offsets_of(tails, graph.n)
    return Digraph(graph.vertices, offsets, heads, costs, graph.units, graph.positions)


_NO_EDGES = WeightedEdges(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))


def _joined(parts: Sequence[WeightedEdges]) -> WeightedEdges:
    return WeightedEdges(*map(np.concatenate, zip(_NO_EDGES, *parts, strict=True)))


def _lightest(parts: Sequence[WeightedEdges], n: int) -> WeightedEdges:
    """Without loops and heavier copies, in order of tail and head."""
    tails, heads, costs = _joined(parts)
    keys = tails.astype(np.int64) * n + heads
    order = keys.argsort()
    order = order[tails[order] != heads[order]]
    firsts = np.diff(keys[order], prepend=-1).nonzero()[0]
    lightest = np.minimum.reduceat(costs[order], firsts)
    return WeightedEdges(tails[order[firsts]], heads[order[firsts]], lightest)

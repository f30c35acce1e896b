"""One round of sparsification, G_i to G_{i+1}, which the spanner and the emulator share."""

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency, find_edge
from roundtrip_core.algorithms.compiled import kernel
from roundtrip_core.algorithms.events import Eliminated
from roundtrip_core.algorithms.rule import Rule, eliminates
from roundtrip_core.algorithms.trees import Trees
from roundtrip_core.graph.arrays import Ints

_NOBODY = -1


class Elimination:
    """Tests the edges of G_i against sampled vertices, and notes the first to eliminate each."""

    def __init__(self, graph: Adjacency, rule: Rule, margin: float) -> None:
        self._graph = graph
        self._rule = rule
        self._margin = margin
        self._eliminator = np.full(graph.m, _NOBODY, np.int32)

    def test(self, trees: Trees) -> None:
        _eliminate(self._graph, self._rule, self._margin, trees, self._eliminator)

    def survivors(self) -> Adjacency:
        return self._graph.subgraph(self._eliminator == _NOBODY)

    def event(self, i: int) -> Eliminated:
        rows = np.column_stack([self._graph.tails(), self._graph.heads, self._eliminator])
        return Eliminated(i, rows[self._eliminator != _NOBODY])


@kernel
def _eliminate(graph: Adjacency, rule: Rule, margin: float, trees: Trees, eliminator: Ints) -> None:
    away, toward = trees.away, trees.toward
    for x in range(len(graph.offsets) - 1):
        for row in range(len(trees.roots)):
            s = trees.roots[row]
            if find_edge(graph, x, s) < 0:
                continue
            for edge in range(graph.offsets[x], graph.offsets[x + 1]):
                y = graph.heads[edge]
                if eliminator[edge] == _NOBODY and eliminates(
                    rule, toward[row, x], away[row, y], graph.costs[edge], toward[row, y], margin
                ):
                    eliminator[edge] = s

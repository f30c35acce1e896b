"""Phase I: whole searches from and to each vertex of S1."""

import math
from functools import partial

import numpy as np

from roundtrip_core.algorithms.girth.cycles import BestCycle, cycle_through
from roundtrip_core.algorithms.girth.searches import GraphAndReverse
from roundtrip_core.algorithms.run import Run
from roundtrip_core.algorithms.trees import TreeFinder, Trees
from roundtrip_core.graph.arrays import Floats, Ints

# legs[u, row, TOWARD] is d(u, r) and legs[u, row, AWAY] is d(r, u), for r = S1[row].
# What a test needs to know of one vertex thus lies together in memory.
TOWARD, AWAY = 0, 1


def search_whole(run: Run, graph: GraphAndReverse, sample: Ints, best: BestCycle) -> Floats:
    """Offer the shortest cycle through each sampled vertex, and return the legs."""
    finder = TreeFinder(graph.forward, run.graph.units.tolerance, graph.backward)
    legs, done = np.empty((graph.n, len(sample), 2)), 0
    for trees in finder.blocks(sample):
        count = len(trees.roots)
        legs[:, done : done + count] = legs_of(trees)
        done += count
        roundtrips = trees.toward + trees.away
        roundtrips[np.arange(count), trees.roots] = math.inf
        best.offer_each(1, roundtrips.min(axis=1), partial(_shortest_cycle, trees, roundtrips))
    best.work += finder.work
    return legs


def legs_of(trees: Trees) -> Floats:
    return np.stack([trees.toward, trees.away], axis=2).swapaxes(0, 1)


def _shortest_cycle(trees: Trees, roundtrips: Floats, row: int) -> list[int]:
    return cycle_through(int(roundtrips[row].argmin()), trees.before[row], trees.after[row])

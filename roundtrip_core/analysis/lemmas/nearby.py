"""The part of a graph that can be searched exhaustively: all of a small one."""

from collections.abc import Sequence

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Claim
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths

_BUDGET = 15_000_000  # edges scanned and vertices popped, for one question
_FEWEST = 10


def nearest(paths: ShortestPaths, centre: int, among: Mask, most: int) -> Ints:
    """Up to `most` vertices by roundtrip from the centre; fewer if searches are costly."""
    graph, candidates = paths.graph, np.flatnonzero(among)
    affordable = max(_FEWEST, _BUDGET // (graph.m + 10 * graph.n))
    order = np.argsort(paths.roundtrips(centre)[candidates], kind="stable")
    return candidates[order[: min(most, affordable)]]


def busiest_vertex(graph: Digraph) -> int:
    """The vertex with most edges in the largest component."""
    components = strong_components(graph)
    degrees = np.bincount(graph.tails[components.inside], minlength=graph.n)
    return int(np.lexsort((-degrees, -components.sizes[components.labels]))[0])


class DistanceTable:
    """The true distances between a few vertices. Letters stand for arrays of places in it."""

    def __init__(self, paths: ShortestPaths, vertices: Sequence[int] | Ints) -> None:
        self.vertices: Ints = np.array(vertices, np.int64)
        self.places: Ints = np.arange(len(vertices))
        self.is_whole = len(vertices) == paths.graph.n
        self._d = np.array([paths.out_of(u)[self.vertices] for u in self.vertices])
        self.roundtrips: Floats = self._d + self._d.T
        self._margin = paths.graph.units.margin

    def holds(self, claim: Claim, **letters: int | Ints) -> Mask:
        return claim.holds(lambda x, y: self._d[letters[x], letters[y]], self._margin)


def table_around(paths: ShortestPaths, centre: int, most: int) -> DistanceTable:
    return DistanceTable(
        paths, np.sort(nearest(paths, centre, np.ones(paths.graph.n, np.bool_), most))
    )

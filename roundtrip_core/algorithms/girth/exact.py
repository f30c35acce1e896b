"""The exact girth, by searches that stop at the best cycle so far."""

import math
from typing import NamedTuple

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import inlined, kernel
from roundtrip_core.algorithms.dijkstra import (
    PASSED,
    Search,
    closing_edge,
    dijkstra_with,
    path_back,
)
from roundtrip_core.algorithms.events import Hook
from roundtrip_core.algorithms.girth.cycles import BestCycle
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.run import Run
from roundtrip_core.formats.objects import GraphLike, as_digraph

_HOPELESS = 1
_WORK_PER_CALL = 10_000_000  # then Python has its turn, and can notice Ctrl-C


def exact_girth(graph: GraphLike, *, hook: Hook | None = None) -> Girth:
    """Dijkstra's algorithm from each vertex in turn, which is then removed."""
    run = Run.without_chance(as_digraph(graph), hook)
    run.start("girth", "girth-exact", factor=1, regularize=False)
    forward = Adjacency.of(run.cyclic)
    backward, search, best = forward.reversed(), Search.on(forward), BestCycle(run)
    source = 0
    while source < forward.n:
        source, last, work = _search_until_better(
            forward, backward, source, best.cost, search, _WORK_PER_CALL
        )
        best.work += work
        if last >= 0:
            best.offer(1, path_back(search.parent, last)[::-1])
    return best.finish()


class _Limits(NamedTuple):
    best: float
    way_home: float  # the lightest edge that could close a cycle


@inlined
def _verdict(limits: _Limits, source: int, u: int, distance: float) -> int:
    return PASSED if u >= source and distance + limits.way_home < limits.best else _HOPELESS


_dijkstra = dijkstra_with(_verdict)


@kernel
def _search_until_better(
    forward: Adjacency, backward: Adjacency, source: int, best: float, search: Search, most: int
) -> tuple[int, int, int]:
    """The next source to search from, the last vertex of a better cycle or -1, and the work."""
    work = 0
    while source < len(search.distance) and work < most:
        way_home = math.inf
        for edge in range(backward.offsets[source], backward.offsets[source + 1]):
            if backward.heads[edge] > source:
                way_home = min(way_home, backward.costs[edge])
        work += _dijkstra(forward, _Limits(best, way_home), source, search)
        cost, last = closing_edge(search, backward, source)
        source += 1
        if cost < best:
            return source, last, work
    return source, -1, work

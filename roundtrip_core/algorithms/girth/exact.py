"""The exact girth, by searches that stop at the best cycle so far."""

import math
from typing import NamedTuple

import numpy as np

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
from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.separators import separators

_HOPELESS = 1
_WORK_PER_CALL = 10_000_000  # then Python has its turn, and can notice Ctrl-C
# Choosing an order takes as long as about this many whole searches, or this many steps.
_PATIENCE, _LEAST_PATIENCE = 12, 20_000


def exact_girth(graph: GraphLike, *, hook: Hook | None = None) -> Girth:
    """Dijkstra's algorithm from each vertex in turn, which is then removed.

    The vertices go in the input's order while that is cheap. After that, separators go first: what
    is then left on no cycle needs no search.
    """
    run = Run.without_chance(as_digraph(graph), hook)
    run.start("girth", "girth-exact", factor=1, regularize=False)
    left, best = run.cyclic, BestCycle(run)
    patience = max(_PATIENCE * left.m, _LEAST_PATIENCE)
    removed = _search_from(np.arange(left.n), left, best, patience)
    while (left := left.subgraph(~(removed[left.tails] | removed[left.heads]))).m:
        components = strong_components(left)
        if (left := left.subgraph(components.inside)).m:
            removed = _search_from(separators(left, components), left, best)
    return best.finish()


def _search_from(sources: Ints, graph: Digraph, best: BestCycle, most: float = math.inf) -> Mask:
    """Offer the cycles through the sources, until the work reaches `most`. Return those done."""
    forward, sources = Adjacency.of(graph), sources.astype(np.int32)
    backward, search, removed = forward.reversed(), Search.on(forward), np.zeros(graph.n, np.bool_)
    while len(sources) and best.work < most:
        allowed = int(min(_WORK_PER_CALL, most - best.work))
        done, last, work = _search_until_better(
            forward, backward, sources, removed, best.cost, search, allowed
        )
        sources = sources[done:]
        best.work += work
        if last >= 0:
            cycle = path_back(search.parent, last)[::-1]
            best.offer(1, cycle, start=cycle.index(min(cycle)))  # the same in any order of searches
    return removed


class _Limits(NamedTuple):
    removed: Mask
    best: float
    way_home: float  # the lightest edge that could close a cycle


@inlined
def _verdict(limits: _Limits, source: int, u: int, distance: float) -> int:
    is_near = distance + limits.way_home < limits.best
    return PASSED if is_near and not limits.removed[u] else _HOPELESS


_dijkstra = dijkstra_with(_verdict)


@kernel
def _search_until_better(
    forward: Adjacency,
    backward: Adjacency,
    sources: Ints,
    removed: Mask,
    best: float,
    search: Search,
    most: int,
) -> tuple[int, int, int]:
    """The number of sources done, the last vertex of a better cycle or -1, and the work."""
    done, work = 0, 0
    while done < len(sources) and work < most:
        source, way_home = sources[done], math.inf
        for edge in range(backward.offsets[source], backward.offsets[source + 1]):
            if not removed[backward.heads[edge]]:
                way_home = min(way_home, backward.costs[edge])
        work += _dijkstra(forward, _Limits(removed, best, way_home), source, search)
        cost, last = closing_edge(search, backward, source)
        removed[source] = True
        done += 1
        if cost < best:
            return done, last, work
    return done, -1, work

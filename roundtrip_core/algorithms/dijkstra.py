"""Dijkstra's algorithm with a test that may stop it at a vertex. Every search here is this one."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import inlined
from roundtrip_core.graph.arrays import Floats, Ints

_Facts = TypeVar("_Facts")

PASSED = 0
REACHED, POPPED = 0, 1


class Search(NamedTuple):
    """The state of the latest search. The next one clears only what this one reached."""

    distance: Floats  # by vertex; infinite where not reached
    parent: Ints  # by reached vertex; -1 for the source
    verdict: Ints  # by reached vertex: PASSED, or the test's reason to stop there
    reached: Ints
    popped: Ints  # in order
    lengths: Ints  # of `reached` and `popped`
    heap_keys: Floats
    heap_vertices: Ints
    pop_stopped: bool  # whether vertices that failed the test are popped too, for a log

    @classmethod
    def on(cls, graph: Adjacency, *, pop_stopped: bool = False) -> Search:
        parent, verdict, reached, popped = np.empty((4, graph.n), np.int32)
        return cls(
            np.full(graph.n, math.inf),
            parent,
            verdict,
            reached,
            popped,
            np.zeros(2, np.int64),
            np.empty(graph.m + 2),
            np.empty(graph.m + 2, np.int32),
            pop_stopped,
        )

    def pops(self) -> Ints:
        return self.popped[: self.lengths[POPPED]]


def path_back(parent: Ints, u: int) -> list[int]:
    """The vertices from u along its parents to the source."""
    path = []
    while u >= 0:
        path.append(int(u))
        u = parent[u]
    return path


def dijkstra_with(
    test: Callable[[_Facts, int, int, float], int],
) -> Callable[[Adjacency, _Facts, int, Search], int]:
    """A search that goes on from u only if `test(facts, source, u, D[u])` is PASSED.

    The paper tests a vertex when it is popped. We test whenever D[u] falls, which gives the same
    verdict in the end and keeps stopped vertices out of the heap. A test that passes must also
    pass for any smaller D[u]. The search returns the number of edges it relaxed.
    """

    @inlined
    def dijkstra(graph: Adjacency, facts: _Facts, source: int, search: Search) -> int:
        distance, verdict = search.distance, search.verdict
        for i in range(search.lengths[REACHED]):
            distance[search.reached[i]] = math.inf
        distance[source], search.parent[source], search.reached[0] = 0.0, -1, source
        verdict[source] = test(facts, source, source, 0.0)
        reached, popped, waiting, work = 1, 0, 0, 0
        if verdict[source] == PASSED or search.pop_stopped:
            waiting = _push(search, waiting, 0.0, source)
        while waiting:
            so_far, x = search.heap_keys[0], search.heap_vertices[0]
            waiting = _pop(search, waiting)
            if so_far > distance[x]:
                continue
            search.popped[popped] = x
            popped += 1
            if verdict[x] != PASSED:
                continue
            work += graph.offsets[x + 1] - graph.offsets[x]
            for edge in range(graph.offsets[x], graph.offsets[x + 1]):
                y, through_x = graph.heads[edge], so_far + graph.costs[edge]
                if through_x < distance[y]:
                    if distance[y] == math.inf:
                        search.reached[reached] = y
                        reached += 1
                    distance[y], search.parent[y] = through_x, x
                    verdict[y] = test(facts, source, y, through_x)
                    if verdict[y] == PASSED or search.pop_stopped:
                        waiting = _push(search, waiting, through_x, y)
        search.lengths[REACHED], search.lengths[POPPED] = reached, popped
        return work

    return dijkstra


@inlined
def is_kept(search: Search, u: int) -> bool:
    """Whether the latest search reached u and went on from it."""
    return bool(search.distance[u] < math.inf and search.verdict[u] == PASSED)


@inlined
def closing_edge(search: Search, opposite: Adjacency, source: int) -> tuple[float, int]:
    """The shortest cycle that one edge back to the source closes: its cost and last vertex."""
    shortest, last = math.inf, -1
    for edge in range(opposite.offsets[source], opposite.offsets[source + 1]):
        u = opposite.heads[edge]
        if is_kept(search, u) and search.distance[u] + opposite.costs[edge] < shortest:
            shortest, last = search.distance[u] + opposite.costs[edge], u
    return shortest, last


@inlined
def _before(key: float, vertex: int, other_key: float, other: int) -> bool:
    # Ties go to the lower index, so the order of pops does not depend on what else is in the heap.
    return (key < other_key) | ((key == other_key) & (vertex < other))


@inlined
def _push(search: Search, size: int, key: float, vertex: int) -> int:
    _sift_up(search, size, key, vertex)
    return size + 1


@inlined
def _pop(search: Search, size: int) -> int:
    """Move the root's hole down to a leaf without a branch, and fill it with the last entry."""
    keys, vertices = search.heap_keys, search.heap_vertices
    size -= 1
    hole, child = 0, 1
    while child < size:
        child += _before(keys[child + 1], vertices[child + 1], keys[child], vertices[child])
        keys[hole], vertices[hole] = keys[child], vertices[child]
        hole, child = child, 2 * child + 1
    if hole < size:
        _sift_up(search, hole, keys[size], vertices[size])
    return size


@inlined
def _sift_up(search: Search, hole: int, key: float, vertex: int) -> None:
    keys, vertices = search.heap_keys, search.heap_vertices
    while hole > 0:
        above = (hole - 1) >> 1
        if not _before(key, vertex, keys[above], vertices[above]):
            break
        keys[hole], vertices[hole] = keys[above], vertices[above]
        hole = above
    keys[hole], vertices[hole] = key, vertex

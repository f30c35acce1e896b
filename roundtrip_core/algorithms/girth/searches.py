"""Many pruned searches in one graph, each costing only what it visits."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import in_pieces, inlined
from roundtrip_core.algorithms.dijkstra import (
    POPPED,
    Search,
    closing_edge,
    dijkstra_with,
    path_back,
)
from roundtrip_core.algorithms.events import PrunedSetName, PrunedSets, VertexSets
from roundtrip_core.algorithms.girth.cycles import BestCycle
from roundtrip_core.algorithms.run import Run
from roundtrip_core.graph.arrays import Floats, Ints

_Facts = TypeVar("_Facts")
DistanceSets = Adjacency  # a set in each row: its members are `heads`, and their distances `costs`

_CHUNK = 250_000  # kept vertices that a kernel gathers before it hands them over
_STEPS_PER_SEARCH = 2_000  # a rough figure, enough to tell when threads pay


class GraphAndReverse(NamedTuple):
    forward: Adjacency
    backward: Adjacency

    @classmethod
    def of(cls, graph: Adjacency) -> GraphAndReverse:
        return cls(graph, graph.reversed())

    @property
    def n(self) -> int:
        return self.forward.n


class Job(NamedTuple):
    """Sources for a kernel to search from, and room for what it finds."""

    sources: Ints
    cycles: Floats  # by source: the cost of the shortest cycle that one more edge closes
    sizes: Ints  # by source: how many vertices it popped
    members: Ints  # those vertices, one search after another
    distances: Floats  # of `members`


Kernel: TypeAlias = Callable[[Adjacency, Adjacency, _Facts, Search, Job], tuple[int, int]]


class Visited(NamedTuple):
    sets: DistanceSets  # row i: what sources[i] kept, in the order popped
    cycles: Floats
    work: int


def searches_with(test: Callable[[_Facts, int, int, float], int]) -> Kernel[_Facts]:
    """A kernel's body: search until the job is done or full. Returns searches done, and work."""
    dijkstra = dijkstra_with(test)

    @inlined
    def search_each(
        graph: Adjacency, opposite: Adjacency, facts: _Facts, search: Search, job: Job
    ) -> tuple[int, int]:
        done, filled, work = 0, 0, 0
        while done < len(job.sources) and filled + len(search.distance) <= len(job.members):
            work += dijkstra(graph, facts, job.sources[done], search)
            job.cycles[done] = closing_edge(search, opposite, job.sources[done])[0]
            job.sizes[done] = search.lengths[POPPED]
            for i in range(search.lengths[POPPED]):
                job.members[filled] = search.popped[i]
                job.distances[filled] = search.distance[search.popped[i]]
                filled += 1
            done += 1
        return done, work

    return search_each


class Searches(Generic[_Facts]):
    """Searches out of their sources or into them, pruned by a kernel and its facts."""

    def __init__(
        self, graph: GraphAndReverse, kernel: Kernel[_Facts], facts: _Facts, *, inward: bool
    ) -> None:
        self._graph, self._opposite = graph[::-1] if inward else graph
        self._kernel = kernel
        self._facts = facts
        self.inward = inward

    def from_each(self, sources: Ints, *, with_sets: bool = True) -> Visited:
        cycles, sizes = np.empty(len(sources)), np.zeros(len(sources), np.int64)

        def search_piece(piece: slice) -> list[tuple[int, Ints, Floats]]:
            search, parts, start = Search.on(self._graph), [], piece.start
            room = self._room(piece.stop - start)
            while start < piece.stop:
                rest = slice(start, piece.stop)
                done, work = self._run(search, Job(sources[rest], cycles[rest], sizes[rest], *room))
                if not with_sets:
                    sizes[start : start + done] = 0
                filled = sizes[start : start + done].sum()
                parts.append((work, room[0][:filled].copy(), room[1][:filled].copy()))
                start += done
            return parts

        pieces = in_pieces(search_piece, len(sources), len(sources) * _STEPS_PER_SEARCH)
        parts = [(0, np.zeros(0, np.int32), np.zeros(0)), *(p for piece in pieces for p in piece)]
        work, members, distances = zip(*parts, strict=True)
        offsets = np.append(0, np.cumsum(sizes))
        sets = DistanceSets(offsets, np.concatenate(members), np.concatenate(distances))
        return Visited(sets, cycles, sum(work))

    def from_one(self, source: int, search: Search | None = None) -> Search:
        """One search's whole state. Unless `search` is given, the next call overwrites it."""
        search = search or self._search
        sources, sizes = np.array([source], np.int32), np.empty(1, np.int64)
        self._run(search, Job(sources, np.empty(1), sizes, *self._room(1)))
        return search

    def logged(self, source: int) -> Search:
        """One search that also pops the vertices at which it stops."""
        return self.from_one(source, Search.on(self._graph, pop_stopped=True))

    def close_cycles(self, run: Run, name: PrunedSetName, phase: int, best: BestCycle) -> None:
        """Search from every vertex, and offer each cycle that one edge closes."""
        everyone = np.arange(self._graph.n, dtype=np.int32)
        found = self.from_each(everyone, with_sets=run.is_watched)
        run.report(sets_event, name, everyone, found.sets)
        best.work += found.work
        best.offer_each(phase, found.cycles, lambda v: self.closed_cycle(self.from_one(v), v)[1])

    def closed_cycle(self, search: Search, source: int) -> tuple[float, list[int]]:
        """The shortest cycle that one edge closes after a search: its cost and vertices, if any."""
        cost, last = closing_edge(search, self._opposite, source)
        way = path_back(search.parent, last)[::-1]
        return cost, way[:1] + way[:0:-1] if self.inward else way

    @cached_property
    def _search(self) -> Search:
        return Search.on(self._graph)

    def _room(self, searches: int) -> tuple[Ints, Floats]:
        size = min(searches * self._graph.n, self._graph.n + _CHUNK)
        return np.empty(size, np.int32), np.empty(size)

    def _run(self, search: Search, job: Job) -> tuple[int, int]:
        return self._kernel(self._graph, self._opposite, self._facts, search, job)


def sets_event(name: PrunedSetName, owners: Ints, sets: DistanceSets) -> PrunedSets:
    return PrunedSets(name, VertexSets(owners, sets.offsets, sets.heads))

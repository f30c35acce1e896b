"""The best cycle so far, g′, which every phase tries to improve."""

import math
from collections.abc import Callable

import numpy as np

from roundtrip_core.algorithms.dijkstra import path_back
from roundtrip_core.algorithms.events import Cycle, Finished
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.run import Run
from roundtrip_core.graph.arrays import Floats, Ints


class BestCycle:
    """Takes cycles of the graph that is searched, and keeps the shortest as one of the input."""

    def __init__(self, run: Run) -> None:
        self.cost = math.inf
        self.work = 0  # edges relaxed in finding it
        self._run = run
        self._searched = run.searched
        self._vertices: Ints = np.zeros(0, np.int32)
        self._phase: int | None = None

    def offer(self, phase: int, cycle: list[int], start: int = 0) -> None:
        """Consider a simple cycle from the source that found it. It is kept from `start` on."""
        stops = np.array([*cycle[start:], *cycle[: start + 1]], np.int32)
        # Added without rounding, so that one cycle has one length wherever it starts.
        cost = math.fsum(self._searched.costs[self._searched.find_edges(stops[:-1], stops[1:])])
        if cost < self.cost:
            own = stops[:-1][stops[:-1] < self._run.graph.n]
            self.cost, self._vertices, self._phase = cost, own, phase
            self._run.report(Cycle, phase, cycle[0], own, self._searched.units.number(cost))

    def offer_each(self, phase: int, costs: Floats, cycle_of: Callable[[int], list[int]]) -> None:
        """Consider many searches in order. `cycle_of(i)` is asked only if costs[i] is a record."""
        before = np.minimum.accumulate(np.append(self.cost, costs))[:-1]
        for i in np.flatnonzero(costs < before).tolist():
            self.offer(phase, cycle_of(i))

    def finish(self) -> Girth:
        run, length = self._run, self._searched.units.number(self.cost)
        run.report(Finished, None, self._vertices, length)
        return Girth(
            length=length,
            cycle=tuple(run.graph.vertices[u] for u in self._vertices.tolist()),
            phase=self._phase,
            seed=run.seed,
            samples=run.samples,
            work=self.work,
        )


def cycle_through(u: int, before: Ints, after: Ints) -> list[int]:
    """The roundtrip from the root of an out-tree and an in-tree to u, made simple.

    The way out turns back where it first meets the way home.
    """
    out, home = path_back(before, u)[::-1], path_back(after, u)[:-1]
    place = {x: i for i, x in enumerate(home)}
    turn = next(i for i, x in enumerate(out) if x in place)
    return out[:turn] + home[place[out[turn]] :]

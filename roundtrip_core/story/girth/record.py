"""A girth run's trace, sorted by kind of event. A *moment* is the index of an event."""

from functools import lru_cache

import numpy as np

from roundtrip_core.algorithms.events import (
    Cycle,
    Eliminators,
    EliminatorsName,
    PrunedSetName,
    PrunedSets,
    Sample,
)
from roundtrip_core.algorithms.girth.explain.logs import SearchLog
from roundtrip_core.algorithms.girth.explain.replay import ELIMINATORS_OF, Replay
from roundtrip_core.algorithms.methods import method_of
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.model import Edges, Mark, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.words import Words


class Record:
    def __init__(self, trace: Trace) -> None:
        self.input, self.events = trace.graph, trace.events
        self.method = method_of(trace)
        self.factor = int(self.method.guarantee(1))
        self.last = len(trace.events) - 1
        self.replay = Replay(trace.events)
        self.graph = self.replay.graph  # with any helpers, and no edge between components
        self.words, self.paths = Words(self.graph), ShortestPaths(self.graph)
        self.rows = edge_rows(self.graph)
        numbered = list(enumerate(trace.events))
        self.cycles = {at: event for at, event in numbered if isinstance(event, Cycle)}
        self._samples = {e.round: (at, e.vertices) for at, e in numbered if isinstance(e, Sample)}
        self._picks = {at: event for at, event in numbered if isinstance(event, Eliminators)}
        self._sets = {at: event for at, event in numbered if isinstance(event, PrunedSets)}
        self.members = lru_cache(256)(self._members)

    def sample(self, number: int) -> tuple[int, Ints]:
        """S1 or S2, and the moment when it is drawn."""
        return self._samples.get(number, (0, np.zeros(0, np.int32)))

    def batches(self, name: EliminatorsName) -> dict[int, Eliminators]:
        return {at: event for at, event in self._picks.items() if event.name == name}

    def eliminators(self, name: EliminatorsName, v: int, moment: int) -> tuple[int, ...]:
        grown = [e.sets[v] for at, e in self.batches(name).items() if at <= moment and v in e.sets]
        return tuple(grown[-1].tolist()) if grown else ()

    def sets(self, name: PrunedSetName) -> dict[int, PrunedSets]:
        return {at: event for at, event in self._sets.items() if event.name == name}

    def recorded(self, name: PrunedSetName, v: int) -> Ints | None:
        """The set as the trace has it, if the run computed it."""
        found = [event.sets[v] for event in self.sets(name).values() if v in event.sets]
        return found[-1] if found else None

    def sizes(self, name: PrunedSetName) -> Ints:
        return np.concatenate([np.zeros(0, int), *(e.sets.sizes for e in self.sets(name).values())])

    def best(self, moment: int) -> Cycle | None:
        return next((cycle for at, cycle in reversed(self.cycles.items()) if at <= moment), None)

    def prefix(self, name: PrunedSetName, v: int, moment: int) -> int:
        """How many of the eliminators behind that set v has picked by then."""
        return len(self.eliminators(ELIMINATORS_OF[name], v, moment))

    def search(self, name: PrunedSetName, v: int, limit: int) -> SearchLog:
        return self.replay.search(name, v, limit=limit)

    def backdrop(self, role: EdgeRole = EdgeRole.BACKGROUND) -> list[Mark]:
        helpers = Vertices(VertexRole.HELPER, np.arange(self.input.n, self.graph.n))
        return [Edges(role, self.rows), helpers]

    def _members(self, name: PrunedSetName, v: int, prefix: int | None) -> Ints:
        return np.array(self.replay.search(name, v, prefix, limit=0).members, np.int32)

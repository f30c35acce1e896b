"""A run that lives in the server's store, and is made again if it has been dropped."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from typing import TYPE_CHECKING, NamedTuple, TypeVar, cast

from roundtrip_core.story.model import Chart, Narrator, Question, Step, Story
from roundtrip_core.ui import runs, shared, status, turns
from roundtrip_core.ui.player import Told, told
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_File = TypeVar("_File")

_NARRATOR_BYTES = 1500  # for each vertex and edge, with its caches full
_TOLD_BYTES = 20  # of Python's objects, for each character of a story's JSON
_LIGHT_EDGES = 5000  # of a trace that is told without a turn


class _Recording(NamedTuple):
    trace: Trace
    samples: list[list[str]]  # as drawn
    narrator: Narrator
    lock: threading.Lock  # a narrator keeps caches, so it serves one visitor at a time


class StoredRun:
    """A `Narrator` that is light enough for a session to hold."""

    def __init__(self, scenario: Scenario, options: RunOptions | None) -> None:
        """Without options, the run is the scenario's trace."""
        self.graph = scenario.source.graph
        self.key = (scenario.source.key, repr(options)) if options else scenario.token
        self.is_heavy = options.is_heavy(self.graph) if options else self.graph.m > _LIGHT_EDGES
        self._subject = copy(options) or cast("Trace", scenario.trace)

    @property
    def trace(self) -> Trace:
        return self._recording().trace

    @property
    def samples(self) -> list[list[str]]:
        return self._recording().samples

    def told(self, focus: int | None) -> Told:
        def tell() -> Told:
            with turns.taken(self.is_heavy), status.cleared_after():
                if self.is_heavy:
                    self._recording()
                    status.waiting("Writing the steps.")
                return told(self, focus)

        return shared.cached(("told", self.key, focus), tell, _size_told)

    def story(self, focus: int | None = None) -> Story:
        with self._at_work() as narrator:
            return narrator.story(focus)

    def answer(self, question: Question, moment: int, focus: int | None) -> Sequence[Step]:
        with self._at_work() as narrator:
            return narrator.answer(question, moment, focus)

    def charts(self) -> Sequence[Chart]:
        with self._at_work() as narrator:
            return narrator.charts()

    def later(self, make: Callable[[Trace], _File]) -> Callable[[], _File]:
        """For a download button, which must not keep the trace from being dropped."""

        def in_turn() -> _File:
            with turns.taken(self.is_heavy):
                return make(self.trace)

        return in_turn

    @contextmanager
    def _at_work(self) -> Iterator[Narrator]:
        with turns.taken(self.is_heavy):
            recording = self._recording()
            with recording.lock:
                yield recording.narrator

    def _recording(self) -> _Recording:
        return shared.cached(("run", self.key), self._record, _size)

    def _record(self) -> _Recording:
        from roundtrip_core.story.narrators import narrator_for

        if isinstance(self._subject, RunOptions):  # declined at once, not after a wait
            runs.require_affordable(self.graph, self._subject)
        with turns.taken(self.is_heavy):
            if isinstance(self._subject, RunOptions):
                trace, samples = runs.record_with_samples(self.graph, self._subject)
            else:
                trace, samples = self._subject, []
            return _Recording(trace, samples, narrator_for(trace), threading.Lock())


def _size(recording: _Recording) -> int:
    graph, events = recording.trace.graph, recording.trace.events
    arrays = sum(getattr(part, "nbytes", 100) for event in events for part in vars(event).values())
    return arrays + _NARRATOR_BYTES * (graph.n + graph.m)


def _size_told(story: Told) -> int:
    return _TOLD_BYTES * len(json.dumps(story.data))

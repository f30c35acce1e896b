"""A run whose trace lives in the server's store, and is made again if it has been dropped."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from copy import copy
from typing import TYPE_CHECKING, NamedTuple, cast

import streamlit as st

from roundtrip_core.story.model import Chart, Narrator, Question, Step, Story
from roundtrip_core.ui import runs, shared, turns
from roundtrip_core.ui.player import Viewing
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_NARRATOR_BYTES = 1500  # for each vertex and edge, with its caches full
_LIGHT_EDGES = 5000  # of a trace that is told without a turn


class _Recording(NamedTuple):
    trace: Trace
    narrator: Narrator
    samples: list[list[str]]  # as drawn
    run: StoredRun  # the one that all its visitors use, so that they share its overview


class StoredRun:
    """A `Narrator` that is light enough for a session to hold."""

    def __init__(self, scenario: Scenario, options: RunOptions | None) -> None:
        """Without options, the run is the scenario's trace."""
        self.graph = scenario.source.graph
        self.key = (scenario.source.key, repr(options)) if options else scenario.token
        self.is_heavy = options.is_heavy(self.graph) if options else self.graph.m > _LIGHT_EDGES
        self._subject = copy(options) or cast("Trace", scenario.trace)
        self._lock, self._is_told = threading.RLock(), False

    @classmethod
    def of(cls, scenario: Scenario, options: RunOptions | None) -> StoredRun:
        return cls(scenario, options)._recording().run

    @property
    def trace(self) -> Trace:
        return self._recording().trace

    @property
    def samples(self) -> list[list[str]]:
        return self._recording().samples

    def viewing(self, scenario: Scenario, is_untouched: bool) -> Viewing:
        with nullcontext() if self._is_told else self._at_work(), st.spinner("Writing the steps"):
            viewing, self._is_told = Viewing(self, scenario, is_untouched), True
        return viewing

    def story(self, focus: int | None = None) -> Story:
        with self._at_work() as narrator:
            return narrator.story(focus)

    def answer(self, question: Question, moment: int, focus: int | None) -> Sequence[Step]:
        with self._at_work() as narrator:
            return narrator.answer(question, moment, focus)

    def charts(self) -> Sequence[Chart]:
        with self._at_work() as narrator:
            return narrator.charts()

    @contextmanager
    def _at_work(self) -> Iterator[Narrator]:
        """A narrator keeps caches, so it serves one visitor at a time."""
        with turns.taken(self.is_heavy), self._lock:
            yield self._recording().narrator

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
            return _Recording(trace, narrator_for(trace), samples, self)


def _size(recording: _Recording) -> int:
    graph, events = recording.trace.graph, recording.trace.events
    arrays = sum(getattr(part, "nbytes", 100) for event in events for part in vars(event).values())
    return arrays + _NARRATOR_BYTES * (graph.n + graph.m)

"""A recorded run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from roundtrip_core.algorithms.events import Algorithm, Event, Started
from roundtrip_core.algorithms.trace.reader import read_trace
from roundtrip_core.algorithms.trace.writer import write_trace
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError


class Trace:
    """A hook that keeps the events of one run. Its file is described in docs/trace-format.md."""

    def __init__(self, events: Iterable[Event] = ()) -> None:
        self.events: list[Event] = []
        self._numbers: Sequence[int | None] = ()
        for event in events:
            self(event)

    def __call__(self, event: Event) -> None:
        if self.events and isinstance(event, Started):
            raise GraphError("This Trace already holds a run. Give each run a new Trace().")
        self.events.append(event)

    def __repr__(self) -> str:
        return f"<Trace with {len(self.events)} events>"

    @property
    def graph(self) -> Digraph:
        """The run's input."""
        return self._started.graph

    @property
    def algorithm(self) -> Algorithm:
        """Which of "spanner", "emulator" and "girth" was run."""
        return self._started.algorithm

    @property
    def method(self) -> str:
        """The name of the method that was run, such as "spanner-4"."""
        return str(self.parameters["method"])

    @property
    def parameters(self) -> Mapping[str, Any]:
        """The JSON values that, with the graph, repeat the run."""
        return self._started.parameters

    @property
    def _started(self) -> Started:
        if not self.events or not isinstance(self.events[0], Started):
            raise GraphError("This Trace holds no run. Pass it to an algorithm as hook=trace.")
        return self.events[0]

    def number_in_file(self, index: int) -> int | None:
        """Where `events[index]` stands in the file's `events` array; None if the file lacks it.

        The two differ only in a file that has no `started` event, or events of unknown types.
        """
        return self._numbers[index] if index < len(self._numbers) else index

    def to_json(self) -> str:
        """The trace as strict JSON, one event a line."""
        return write_trace(self._started, self.events)

    @classmethod
    def from_json(cls, text: str | bytes) -> Trace:
        """Read a trace, ours or another program's. A fault in it raises `GraphError`."""
        numbered = read_trace(text)
        trace = cls(event for _, event in numbered)
        trace._numbers = [number for number, _ in numbered]
        return trace

"""A recorded run."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from roundtrip_core.algorithms.events import Algorithm, Event, Started
from roundtrip_core.algorithms.trace.reader import read_trace
from roundtrip_core.algorithms.trace.writer import event_records, write_trace
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    import pandas as pd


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
        if not self.events or not isinstance(self.events[0], Started):
            return f"<Trace with {len(self):,} events>"
        counts = Counter(event.type for event in self)
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in counts.items())
        size = f"{self.graph.n:,} vertices and {self.graph.m:,} edges"
        return f"<Trace of {self.method!r} on {size}, with {len(self):,} events: {kinds}>"

    def __len__(self) -> int:
        return len(self.events)

    def __bool__(self) -> bool:
        """Even if it is still empty, or `if hook:` would pass it over."""
        return True

    def __iter__(self) -> Iterator[Event]:
        return iter(self.events)

    @overload
    def __getitem__(self, index: int) -> Event: ...
    @overload
    def __getitem__(self, index: slice) -> list[Event]: ...
    def __getitem__(self, index: int | slice) -> Event | list[Event]:
        return self.events[index]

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

    @property
    def is_from_file(self) -> bool:
        return bool(self._numbers)

    def number_in_file(self, index: int) -> int | None:
        """Where `events[index]` stands in the file's `events` array; None if the file lacks it.

        The two differ only in a file that has no `started` event, or events of unknown types.
        """
        return self._numbers[index] if index < len(self._numbers) else index

    def to_json(self) -> str:
        """The trace as strict JSON, one event a line."""
        return write_trace(self._started, self.events)

    def to_frame(self) -> pd.DataFrame:
        """A row for each event: its `type`, and its keys in the file, with vertices by name."""
        import pandas as pd

        frame = pd.DataFrame(event_records(self._started, self.events)).rename_axis("event")
        return frame.astype({key: "Int64" for key in ("round", "phase") if key in frame})

    def save(self, path: str | os.PathLike[str]) -> None:
        from roundtrip_core.formats import write_atomically

        write_atomically(Path(path), self.to_json().encode())

    @classmethod
    def load(cls, source: str | bytes | os.PathLike[str] | Mapping[str, Any]) -> Trace:
        """Read a trace, ours or another program's, from a path, its JSON or a dictionary."""
        if isinstance(source, str) and not source.lstrip("\ufeff \t\r\n").startswith("{"):
            source = Path(source)
        return cls.from_json(source)

    @classmethod
    def from_json(cls, text: str | bytes | os.PathLike[str] | Mapping[str, Any]) -> Trace:
        """Like `load`, but any string is taken for JSON. A fault in it raises `GraphError`."""
        numbered = read_trace(_content(text))
        trace = cls(event for _, event in numbered)
        trace._numbers = [number for number, _ in numbered]
        return trace


def _content(source: object) -> str | bytes:
    if isinstance(source, str | bytes):
        return source
    if isinstance(source, bytearray):
        return bytes(source)
    if isinstance(source, Mapping):
        try:
            return json.dumps(dict(source), default=_listed)
        except (TypeError, ValueError, RecursionError) as error:
            raise GraphError(f"The trace holds something that JSON cannot: {error}.") from None
    if not isinstance(source, os.PathLike):
        raise GraphError(
            f"A trace is read from a path, JSON or a dictionary, but this is a "
            f"{type(source).__name__}."
        )
    try:
        return Path(source).read_bytes()
    except OSError as error:
        raise GraphError(f"Cannot read {source}: {error.strerror}.") from None


def _listed(value: Any) -> object:
    """A set as a list, and NumPy's values as Python's own."""
    return value.tolist() if hasattr(value, "tolist") else list(value)

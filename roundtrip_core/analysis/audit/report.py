"""What an audit returns."""

from collections.abc import Hashable
from dataclasses import dataclass

from roundtrip_core.analysis.marks import Marks
from roundtrip_core.graph.digraph import Digraph


@dataclass(frozen=True)
class Finding:
    """A wrong event. If an event is missing, this is the one that stands in its place."""

    check: str
    index: int  # in trace.events
    number: int | None  # in the file's `events` array; None if that is empty
    message: str
    expected: Marks
    recorded: Marks
    vertex: Hashable | None = None  # whose edge, tree, pivot or set it is

    def __str__(self) -> str:
        return self.message if self.number is None else f"events[{self.number}]: {self.message}"


@dataclass(frozen=True)
class Check:
    """A line of the checklist."""

    name: str
    reference: str  # in the paper
    cases: int = 0
    failures: int = 0
    first: Finding | None = None


@dataclass(frozen=True)
class Figure:
    """A size beside a bound that holds only on average or with high probability."""

    name: str
    reference: str
    measured: float
    bound: float
    formula: str


@dataclass(frozen=True)
class Audit:
    graph: Digraph  # what findings refer to: the input, with any helpers of regularization
    checks: tuple[Check, ...]
    figures: tuple[Figure, ...]
    notes: tuple[str, ...]
    ratio: float  # the worst stretch, or the estimate over the girth

    @property
    def ok(self) -> bool:
        return self.failure is None

    @property
    def failure(self) -> Finding | None:
        """The first wrong event."""
        found = (check.first for check in self.checks if check.first)
        return min(found, key=lambda finding: finding.index, default=None)

    def __bool__(self) -> bool:
        """So that `assert audit(trace)` can fail."""
        return self.ok

"""What an audit returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.marks import Marks, ratio_text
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

    def __str__(self) -> str:
        status = "FAIL" if self.failures else "ok" if self.cases else "-"
        failures = f": {self.failures:,} wrong" if self.failures else ""
        return f"{status:4} {self.cases:>11,}  {self.name} ({self.reference}){failures}"


@dataclass(frozen=True)
class Figure:
    """A size beside a bound that holds only on average or with high probability."""

    name: str
    reference: str
    measured: float
    bound: float
    formula: str


@dataclass(frozen=True, repr=False)
class Audit:
    """What an audit found. It prints as its checklist."""

    graph: Digraph  # what findings refer to: the input, with any helpers of regularization
    checks: tuple[Check, ...]
    figures: tuple[Figure, ...]
    notes: tuple[str, ...]
    ratio: float  # the worst stretch, or the estimate over the girth
    trace: Trace = field(compare=False)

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

    def __repr__(self) -> str:
        checklist = [f"{'':4} {'cases':>11}  check", *map(str, self.checks)]
        return "\n".join([*checklist, "", *self.notes, self._conclusion()])

    def _conclusion(self) -> str:
        if (failure := self.failure) is None:
            return f"No check fails. The run's ratio is {ratio_text(self.ratio)}."
        return (
            f"The first wrong event is {failure}\n"
            f"  expected, {failure.expected}\n  recorded, {failure.recorded}"
        )

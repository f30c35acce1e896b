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
    step: str = ""  # parts of the id of the step that shows it, in the story of that vertex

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
    is_skipped: bool = False  # the trace lacks what it is about

    def __str__(self) -> str:
        if self.is_skipped:
            return f"{'?':4} not checked  {self.name} ({self.reference})"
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

    def __str__(self) -> str:
        return f"{round(self.measured, 2):>16,}  {self.name}; {self.formula} = {self.bound:,.1f}"


@dataclass(frozen=True, repr=False)
class Audit:
    """What an audit found. It prints as its checklist."""

    graph: Digraph  # what findings refer to: the input, with any helpers of regularization
    checks: tuple[Check, ...]
    figures: tuple[Figure, ...]
    notes: tuple[str, ...]
    caveats: tuple[str, ...]  # part of the verdict: what was not checked, or is not the paper's
    ratio: (
        float  # the worst stretch, or the estimate over the girth; with no result, a rebuilt one's
    )
    trace: Trace = field(compare=False)

    @property
    def ok(self) -> bool:
        """Whether no check fails."""
        return self.failure is None

    @property
    def confirmed(self) -> bool:
        """Whether all was checked, and is as the paper has it."""
        return self.ok and not self.caveats

    @property
    def verdict(self) -> str:
        if failed := sum(check.failures > 0 for check in self.checks):
            return " ".join(
                [f"The run fails {failed} of {len(self.checks)} checks.", *self.caveats]
            )
        if self.caveats:
            return " ".join(["No check fails, but the run is not confirmed.", *self.caveats])
        measure = "ratio to the girth" if self.trace.algorithm == "girth" else "worst stretch"
        return f"The run is right: no check fails. Its {measure} is {ratio_text(self.ratio)}."

    @property
    def failure(self) -> Finding | None:
        """The first wrong event."""
        found = (check.first for check in self.checks if check.first)
        return min(found, key=lambda finding: finding.index, default=None)

    def __bool__(self) -> bool:
        """So that `assert audit(trace)` can fail."""
        return self.ok

    def __repr__(self) -> str:
        return f"{self.checklist()}\n\n{self.conclusion()}"

    def checklist(self) -> str:
        return "\n".join([f"{'':4} {'cases':>11}  check", *map(str, self.checks)])

    def conclusion(self) -> str:
        lines = [*self.notes, self.verdict]
        if failure := self.failure:
            lines.append(f"The first wrong event is {failure}")
            lines += [f"  expected, {failure.expected}", f"  recorded, {failure.recorded}"]
        return "\n".join(lines)

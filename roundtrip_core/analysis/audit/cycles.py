"""The cycles that a girth run reports, and its answer."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from roundtrip_core.algorithms.events import Cycle, Finished
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement
from roundtrip_core.analysis.audit.samples import place_of_round
from roundtrip_core.analysis.check import cycle_cost, cycle_fault
from roundtrip_core.analysis.marks import Marks, weight_text
from roundtrip_core.analysis.stretch import quotient
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.paths import ShortestPaths

REAL = Requirement("Each cycle is real, and shorter than the one before", "Algorithm 3")
FOUND = Requirement("No phase misses a cycle that its searches cover", "Algorithm 3")
GUARANTEES = {
    1: Requirement("The answer is the girth", "Section 2"),
    2: Requirement("The answer is 1 to 2 times the girth", "Corollary 6.4"),
    4: Requirement("The answer is 1 to 4 times the girth", "Theorem 6.24"),
}


class Closed(NamedTuple):
    """A closed walk through two vertices."""

    cost: float
    source: int
    other: int


class _Answer(NamedTuple):
    cost: float
    marks: Marks


_NOTHING = _Answer(math.inf, Marks("no cycle"))


def check_cycles(
    ledger: Ledger,
    sources: Mapping[int, Ints],
    due: Mapping[int, Closed],
    shortest: Closed,
    factor: int,
) -> float:
    """Check what each phase found against what is `due` from it; return answer over girth."""
    best, by_phase = _NOTHING, {}
    for index, event in ledger.events(Cycle):
        found = _read(ledger, index, event.vertices, event.length)
        fault = None
        if event.source not in sources.get(event.phase, ()):
            fault = f"Phase {event.phase} does not search from {ledger.names[event.source]}."
        elif not found.cost < best.cost * ledger.slack:
            fault = f"The best length so far is {ledger.text(best.cost)}, and this is no shorter."
        if ledger.fails(REAL, fault is None):
            ledger.report(REAL, index, str(fault), best.marks, found.marks, event.source)
        best = by_phase[event.phase] = found

    index, answer = _final(ledger, best if by_phase else None)
    if answer is None:
        ledger.skip(REAL, FOUND, GUARANTEES[factor])
        ledger.caveats.append(
            "Its answer was not checked: the trace has no result. "
            'End it with a "finished" event that has the "cycle" and its "length".'
        )
        return quotient(min(due.values()).cost, shortest.cost)
    if not by_phase and answer.marks.weights is None and answer.cost < math.inf:
        ledger.skip(REAL)
        ledger.caveats.append('Its cycle was not checked: the "finished" event has only a length.')
    for phase, closed in due.items():
        so_far = [found for p, found in by_phase.items() if p <= phase]
        found = min(so_far, key=lambda a: a.cost, default=_NOTHING) if by_phase else answer
        place = place_of_round(ledger, phase + 1) if by_phase else index
        _check_found(ledger, place, phase, closed, found)

    requirement, girth = GUARANTEES[factor], shortest.cost
    if ledger.fails(
        requirement, girth / ledger.slack <= answer.cost <= factor * girth * ledger.slack
    ):
        message = f"The answer is {ledger.text(answer.cost)}, and the girth {ledger.text(girth)}."
        expected = _along(ledger, shortest, "a shortest cycle").marks
        ledger.report(requirement, index, message, expected, answer.marks)
    return quotient(answer.cost, girth)


def _final(ledger: Ledger, best: _Answer | None) -> tuple[int, _Answer | None]:
    """The answer and its event. `best` is the last cycle reported, if any was."""
    index, answer = ledger.last, best
    for index, event in ledger.events(Finished):
        if event.cycle is not None:
            answer = _read(ledger, index, event.cycle, event.length)
        elif event.length is not None:
            cost = ledger.graph.units.cost(event.length)
            answer = _Answer(cost, Marks(f"length {weight_text(event.length)}"))
        if best and answer and ledger.fails(REAL, bool(ledger.equal(answer.cost, best.cost))):
            message = (
                f"The answer is {ledger.text(answer.cost)}, "
                f"but the last cycle reported has length {ledger.text(best.cost)}."
            )
            ledger.report(REAL, index, message, best.marks, answer.marks)
    return index, answer


def _read(ledger: Ledger, index: int, vertices: Ints, length: float | None) -> _Answer:
    """A recorded cycle, checked to be one of the input with the recorded length."""
    graph, stops = ledger.trace.graph, vertices.tolist()
    marks = Marks.along(ledger.graph, "the cycle recorded", stops + stops[:1])
    marks = replace(marks, weights=graph)  # its steps are the input's, which skip any helpers
    cost, fault = math.inf, None
    if helpers := [u for u in stops if u >= graph.n]:
        fault = f"The cycle visits {ledger.names[helpers[0]]}, a helper of regularization."
    elif broken := cycle_fault(graph, stops):
        fault = broken[0]
    else:
        true_length = cycle_cost(graph, stops) / graph.units.scale
        cost = ledger.graph.units.cost(true_length)
        if length is not None and not ledger.equal(length, true_length):
            fault = f"The cycle has length {weight_text(true_length)}, not {weight_text(length)}."
    if ledger.fails(REAL, fault is None):
        expected = Marks("a simple cycle of the input, with its own length")
        ledger.report(REAL, index, str(fault), expected, marks)
    return _Answer(cost, marks)


def _check_found(ledger: Ledger, index: int, phase: int, due: Closed, found: _Answer) -> None:
    if ledger.fails(FOUND, found.cost <= due.cost * ledger.slack):
        message = (
            f"Phase {phase} covers a closed walk of length {ledger.text(due.cost)} through "
            f"{ledger.names[due.source]} and {ledger.names[due.other]}, "
            f"but the best cycle after it has length {ledger.text(found.cost)}."
        )
        expected = _along(ledger, due, "their roundtrip").marks
        ledger.report(FOUND, index, message, expected, found.marks, due.source)


def _along(ledger: Ledger, closed: Closed, caption: str) -> _Answer:
    if math.isinf(closed.cost):
        return _NOTHING
    walk = ShortestPaths(ledger.graph).walk(closed.source, closed.other, closed.source)
    return _Answer(closed.cost, Marks.along(ledger.graph, caption, walk))

"""How far a run has come, told from its events."""

from collections.abc import Callable

from roundtrip_core.algorithms.events import Eliminators, Event, Sample, Started

_GIRTH_STAGES = {
    "R1_out": (0.2, "Phase II: picking eliminators"),
    "R2_in": (0.6, "Phase III: pruned searches from every vertex"),
}


class Progress:
    """A hook that calls `report` with the share done, roughly, and what is under way."""

    def __init__(self, report: Callable[[float, str], object]) -> None:
        self._report = report
        self._rounds = 0

    def __call__(self, event: Event) -> None:
        if isinstance(event, Started):
            given = event.parameters
            self._rounds = given.get("rounds") or (given.get("k", 1) - 1) * given.get("delta", 0)
            self._report(0, "Searching")
        elif isinstance(event, Sample) and self._rounds:
            share = min(event.round / self._rounds, 1)
            self._report(share, f"Round {event.round} of 0 to {self._rounds - 1}")
        elif isinstance(event, Sample):
            self._report(*((0.05, "Phase I") if event.round == 1 else (0.3, "Phase II")))
        elif isinstance(event, Eliminators) and event.name in _GIRTH_STAGES:
            self._report(*_GIRTH_STAGES[event.name])

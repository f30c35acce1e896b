"""Algorithms 4 and 5, which pick each vertex's eliminators from the samples."""

import numpy as np

from roundtrip_core.algorithms.events import Eliminators
from roundtrip_core.analysis.audit.definitions import Definitions
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement
from roundtrip_core.analysis.marks import braces
from roundtrip_core.graph.arrays import Ints

PICKS = {
    "R1_out": Requirement("Each pick for R1_out passes the earlier ones", "Algorithm 4"),
    "R1_in": Requirement("Each pick for R1_in passes the earlier ones", "Algorithm 4"),
    "R2_in": Requirement("Each pick for R2_in passes the earlier ones", "Algorithm 5"),
}


class Picks:
    """Checks the eliminators of one name, and enters them in the definitions."""

    def __init__(self, ledger: Ledger, definitions: Definitions, name: str, sample: Ints) -> None:
        self._ledger = ledger
        self._definitions = definitions
        self._name = name
        self._sample = sample
        self._sample_name = f"S_{name[1]}"
        self._sets = definitions.eliminators[name]

    def check(self) -> None:
        events = [(i, e) for i, e in self._ledger.events(Eliminators) if e.name == self._name]
        for index, event in events:
            said = {v: list(dict.fromkeys(rs.tolist())) for v, rs in event.sets.items()}
            if event.batch is None:
                for v, picked in said.items():
                    self._count(index, v, picked, self._fault_of_set(v, picked), self._sample)
            else:
                self._check_batch(index, event.batch, said)
            self._sets.update(said)

        batches = [event.batch for _, event in events if event.batch is not None]
        if not events:
            if len(self._sample):
                self._ledger.notes.append(
                    f"The trace has no {self._name}, so those sets are empty."
                )
        elif len(batches) < len(events):
            for v in range(self._ledger.graph.n):
                if not self._sets[v]:
                    self._count(
                        events[-1][0], v, [], self._passed_over(v, self._sample), self._sample
                    )
        elif len(never := np.setdiff1d(self._sample, np.concatenate(batches))):
            message = f"of {self._sample_name} is in no batch for {self._name}."
            self._report_batch(events[-1][0], never[0], message, np.concatenate(batches))

    def _check_batch(self, index: int, batch: Ints, said: dict[int, list[int]]) -> None:
        for s in np.setdiff1d(batch, self._sample)[:1]:
            message = f"is in a batch for {self._name}, but not in {self._sample_name}."
            self._report_batch(index, s, message, batch)
        for v in range(self._ledger.graph.n):
            picked = said.get(v, self._sets[v])
            self._count(index, v, picked, self._fault_of_pick(v, picked, batch), batch)

    def _fault_of_pick(self, v: int, picked: list[int], batch: Ints) -> str | None:
        earlier, names = self._sets[v], self._ledger.names
        new = [r for r in picked if r not in earlier]
        if lost := [r for r in earlier if r not in picked]:
            return f"it had {names[lost[0]]} before"
        if not new:
            return self._passed_over(v, batch)
        if len(new) > 1:
            return "a batch adds at most one"
        if new[0] not in batch:
            return f"{names[new[0]]} is not in the batch"
        return self._objection(v, earlier, new[0])

    def _fault_of_set(self, v: int, picked: list[int]) -> str | None:
        """A set without its batches need not be in order: any order that is allowed will do."""
        if strays := [r for r in picked if r not in self._sample]:
            return f"{self._ledger.names[strays[0]]} is not in {self._sample_name}"
        left = list(picked)
        while len(left) > 1:
            first = next((r for r in left if self._all_may_follow(v, r, left)), None)
            if first is None:
                r = left[0]
                return next(filter(None, (self._objection(v, [r], s) for s in left[1:])))
            left.remove(first)
        return next(filter(None, (self._objection(v, [], r) for r in picked)), None)

    def _all_may_follow(self, v: int, first: int, picked: list[int]) -> bool:
        others = np.array([r for r in picked if r != first])
        return bool(self._definitions.candidates(self._name, v, [first], others).possible.all())

    def _objection(self, v: int, earlier: list[int], s: int) -> str | None:
        if self._definitions.candidates(self._name, v, earlier, np.array([s])).possible[0]:
            return None
        why = self._definitions.objection(self._name.replace("R1", "B2"), v, s, earlier)
        return f"{self._ledger.names[s]} may not be picked, as {why}"

    def _passed_over(self, v: int, offered: Ints) -> str | None:
        sure = offered[self._definitions.candidates(self._name, v, self._sets[v], offered).sure]
        return f"one of {braces(self._ledger.graph, sure)} must be picked" if len(sure) else None

    def _count(self, index: int, v: int, picked: list[int], fault: str | None, offer: Ints) -> None:
        ledger, requirement, earlier = self._ledger, PICKS[self._name], self._sets[v]
        if ledger.fails(requirement, fault is None):
            title = f"{self._name}({ledger.names[v]})"
            able = offer[self._definitions.candidates(self._name, v, earlier, offer).possible]
            expected = ledger.marks("the earlier picks and the candidates", [*earlier, *able])
            message = f"{title} is {braces(ledger.graph, picked)}, but {fault}."
            ledger.report(
                requirement, index, message, expected, ledger.marks(title, picked), about=v
            )

    def _report_batch(self, index: int, s: int, fault: str, offered: Ints) -> None:
        ledger, requirement = self._ledger, PICKS[self._name]
        ledger.tally(requirement, False)
        both = (
            ledger.marks(self._sample_name, self._sample),
            ledger.marks("on offer", offered),
        )
        ledger.report(requirement, index, f"{ledger.names[s]} {fault}", *both)

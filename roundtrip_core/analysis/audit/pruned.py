"""The pruned sets of the girth's searches: their definitions, and the lemmas about them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from roundtrip_core.algorithms.events import PrunedSets
from roundtrip_core.analysis.audit.definitions import BALLS, Definitions
from roundtrip_core.analysis.audit.ledger import Holds, Ledger, Requirement, mask_of
from roundtrip_core.analysis.marks import braces
from roundtrip_core.graph.arrays import Mask

SETS = {
    "B2_out": Requirement("Each B2_out is as defined", "Definition 6.2"),
    "B2_in": Requirement("Each B2_in is as defined", "Definition 6.2"),
    "B4_out": Requirement("Each B4_out is as defined", "Definition 6.13"),
    "B_tilde": Requirement("Each B̃′ is as defined", "Definition 6.20"),
}
CLOSED = Requirement("B2 and B4 are closed under shortest paths", "Claim 6.7")
NESTED = Requirement("B4_out ⊆ B2_out", "Lemma 6.15")
UNDERESTIMATE = Requirement("The underestimate is at most the distance", "Lemma 6.18")
WITHIN_B_PRIME = Requirement("B̃′(v) ⊆ B′(v) ∪ {v}", "Observation 6.21")


@dataclass(frozen=True, eq=False)
class _Recorded:
    name: str
    owner: int
    index: int
    members: Mask
    due: Holds


class Pruned:
    """Checks the final set of each name and vertex."""

    def __init__(self, ledger: Ledger, definitions: Definitions) -> None:
        self._ledger = ledger
        self._definitions = definitions
        self.recorded: dict[str, dict[int, _Recorded]] = {}

    def check(self, name: str, owners: Iterable[int]) -> None:
        """Check the sets of one name, which `owners` must have if any vertex has."""
        ledger = self._ledger
        events = [(i, event) for i, event in ledger.events(PrunedSets) if event.name == name]
        said = {v: (i, members) for i, event in events for v, members in event.sets.items()}
        for v in owners:
            if not events:
                ledger.skip(SETS[name])
                ledger.caveats.append(f"Its sets {name} were not checked: the trace has none.")
                break
            said.setdefault(v, (events[-1][0], np.zeros(0, np.int64)))

        sets = self.recorded[name] = {}
        for v, (index, members) in said.items():
            mask = mask_of(members, ledger.graph.n)
            if name == "B_tilde":
                due = Holds(*map(np.isfinite, self._definitions.b_tilde(v)))
            else:
                due = self._definitions.ball(name, v)
            this = sets[v] = _Recorded(name, v, index, mask, due)
            self._check_definition(this)
            self._check_lemmas(this)

    def _check_definition(self, this: _Recorded) -> None:
        right = this.due.allow(this.members)
        if not self._ledger.fails(SETS[this.name], right.all()):
            return
        u, v, names = int(right.argmin()), this.owner, self._ledger.names
        eliminators = BALLS[this.name][1] if this.name in BALLS else "R2_in"
        picked = self._definitions.eliminators[eliminators][v]
        if this.members[u]:
            fault = f"has {names[u]}, but {self._definitions.objection(this.name, v, u, picked)}"
        else:
            fault = (
                f"lacks {names[u]}, which meets the definition with "
                f"{eliminators}({names[v]}) = {braces(self._ledger.graph, picked)}"
            )
        self._report(SETS[this.name], this, fault, "by the definition", this.due.sure)

    def _check_lemmas(self, this: _Recorded) -> None:
        v, names = this.owner, self._ledger.names
        if this.name == "B_tilde":
            allowed = self._definitions.b_prime(v).possible | mask_of([v], len(names))
            self._check_within(WITHIN_B_PRIME, this, allowed, f"B′({names[v]}) ∪ {{{names[v]}}}")
            return
        self._check_closed(this)
        if this.name == "B4_out" and (wider := self.recorded["B2_out"].get(v)):
            allowed = wider.members | wider.due.unsure | this.due.unsure
            self._check_within(NESTED, this, allowed, f"B2_out({names[v]})")
        if this.name == "B2_in":
            self._check_underestimate(this)

    def _check_within(
        self, requirement: Requirement, this: _Recorded, allowed: Mask, title: str
    ) -> None:
        members = np.flatnonzero(this.members)
        if (bad := self._ledger.tally(requirement, allowed[members])) is not None:
            fault = f"has {self._ledger.names[members[bad]]}, which is not in {title}"
            self._report(requirement, this, fault, f"within {title}", allowed)

    def _check_closed(self, this: _Recorded) -> None:
        """Each edge that ends a shortest path to a member must start at one."""
        ledger, graph = self._ledger, self._definitions.graph
        d = self._definitions.distances(this.name)[this.owner]
        near, far = (graph.tails, graph.heads)[:: 1 if this.name.endswith("out") else -1]
        edges = np.flatnonzero((this.members & ~this.due.unsure & np.isfinite(d))[far])
        edges = edges[ledger.equal(d[near[edges]] + graph.costs[edges], d[far[edges]])]
        inside = this.members | this.due.unsure
        if (bad := ledger.tally(CLOSED, inside[near[edges]])) is not None:
            x, u = near[edges[bad]], far[edges[bad]]
            fault = f"has {ledger.names[u]} but not {ledger.names[x]}, on a shortest path with it"
            self._report(CLOSED, this, fault, "at least", this.members | mask_of([x], graph.n))

    def _check_underestimate(self, this: _Recorded) -> None:
        """Outside the recorded B2_in the formula stands in for the distance."""
        ledger, r2 = self._ledger, this.owner
        d = self._definitions.d[:, r2]
        under = np.where(this.members, d, self._definitions.ball_limit("B2_in", r2)[0])
        component = np.flatnonzero(np.isfinite(d))
        if (bad := ledger.tally(UNDERESTIMATE, (under <= d)[component])) is not None:
            u = component[bad]
            fault = (
                f"lacks {ledger.names[u]}, so its distance {ledger.text(d[u])} to "
                f"{ledger.names[r2]} is overestimated as {ledger.text(under[u])}"
            )
            self._report(UNDERESTIMATE, this, fault, "by the definition", this.due.sure)

    def _report(
        self, requirement: Requirement, this: _Recorded, fault: str, caption: str, due: Mask
    ) -> None:
        ledger = self._ledger
        title = f"{this.name.replace('B_tilde', 'B̃′')}({ledger.names[this.owner]})"
        expected = ledger.marks(caption, np.flatnonzero(due))
        recorded = ledger.marks(title, np.flatnonzero(this.members))
        message, step = f"{title} {fault}.", f"{this.name}/ends"
        ledger.report(requirement, this.index, message, expected, recorded, this.owner, step)

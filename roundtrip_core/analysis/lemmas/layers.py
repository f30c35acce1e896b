"""The two-layer lemma (Lemma 6.11), and the underestimate that Phase III puts in it (6.18)."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Cast, Claim
from roundtrip_core.analysis.lemmas.key import conclusion, condition
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.graph.arrays import Floats

HYPOTHESIS = condition(2, r="r2").turned()
FIRST_LAYER = conclusion(2, "r2")
SECOND_LAYER = Claim.parse("d(u,r1,u) ≤ 2 d(u,r2,u)")
BOTH_LAYERS = conclusion(4, "r1")


class Cover(Enum):
    """What accounts for the roundtrip u⇄v, so that Phase III may stop at u."""

    OUTWARD = auto()  # the hypothesis holds, and an eliminator keeps u out of B2_out(r2)
    INWARD = auto()  # or out of B2_in(r2)
    SEARCHED = auto()  # or u is in both sets, where Phase II measures u⇄r2
    UNDERESTIMATE = auto()  # it holds only with the underestimate, which is enough
    NOTHING = auto()
    APART = auto()  # the three vertices share no component


def underestimates(inward: PrunedSet) -> Floats:
    """d̲(·, r2) on the component of r2, where `inward` is B2_in(r2)."""
    paths, r2, inside = inward.paths, inward.owner, inward.component
    bounds = [
        paths.distance(r1, r2) + (paths.into(r1)[inside] - paths.out_of(r1)[inside]) / 2
        for r1 in inward.eliminators
    ]
    estimates = paths.into(r2).copy()
    if bounds:
        known = inward.members[inside]
        estimates[inside] = np.where(known, estimates[inside], np.min(bounds, axis=0))
    return estimates


@dataclass(frozen=True, eq=False)
class TwoLayers:
    outward: PrunedSet  # B2_out(r2)
    inward: PrunedSet  # B2_in(r2)
    v: int
    u: int

    @cached_property
    def cover(self) -> Cover:
        if not self.outward.component[[self.v, self.u]].all():
            return Cover.APART
        if not self._pair.holds(HYPOTHESIS):
            return Cover.UNDERESTIMATE if self.estimated.holds(HYPOTHESIS) else Cover.NOTHING
        if not self.outward.members[self.u]:
            return Cover.OUTWARD
        return Cover.SEARCHED if self.inward.members[self.u] else Cover.INWARD

    @cached_property
    def cast(self) -> Cast:
        """With r1, if the cover rests on an eliminator."""
        if self.cover not in (Cover.OUTWARD, Cover.INWARD, Cover.UNDERESTIMATE):
            return self._pair
        pruned = self.outward if self.cover is Cover.OUTWARD else self.inward
        return replace(self._pair, letters={**self._pair.letters, "r1": int(pruned.judges[self.u])})

    @cached_property
    def estimated(self) -> Cast:
        """What Phase III knows: d̲(u, r2) in place of the distance."""
        estimate = float(underestimates(self.inward)[self.u])
        return replace(self._pair, estimates={("u", "r2"): estimate})

    @property
    def _pair(self) -> Cast:
        return Cast(self.outward.paths, {"r2": self.outward.owner, "v": self.v, "u": self.u})

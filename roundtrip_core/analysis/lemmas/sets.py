"""One vertex's pruned set, for eliminators of the user's choice (Definitions 6.2 and 6.13)."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Claim
from roundtrip_core.analysis.lemmas.key import condition
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.paths import ShortestPaths


class PrunedSet:
    """B2_out(owner); B4_out with k = 4; B2_in if `inward`. It lies in the owner's component."""

    def __init__(
        self,
        paths: ShortestPaths,
        owner: int,
        eliminators: Sequence[int],
        k: int = 2,
        *,
        inward: bool = False,
    ) -> None:
        self.paths, self.owner, self._k, self._inward = paths, owner, k, inward
        self.component: Mask = np.isfinite(paths.roundtrips(owner))
        # One from another component would compare ∞ with ∞, and empty the set.
        self.eliminators = [r for r in dict.fromkeys(eliminators) if self.component[r]]

    def test(self, owner: str, r: str, u: str) -> Claim:
        """What it takes for r to rule u out, in these letters."""
        claim = condition(self._k, owner, r, u)
        return claim.turned() if self._inward else claim

    @cached_property
    def members(self) -> Mask:
        return self.after(len(self.eliminators))

    def after(self, count: int) -> Mask:
        """The set when only its first `count` eliminators are in force."""
        members: Mask = self.component & (self._slacks[:count] < 0).all(axis=0)
        return members

    @cached_property
    def judges(self) -> Ints:
        """By vertex, the eliminator that rules it out most clearly, or comes closest to that."""
        judges: Ints = np.array(self.eliminators)[self._slacks.argmax(axis=0)]
        return judges

    def judge(self, u: int) -> int | None:
        return int(self.judges[u]) if self.eliminators and self.component[u] else None

    @cached_property
    def _slacks(self) -> Floats:
        rows = [self._slack(r) for r in self.eliminators]
        return np.reshape(rows, (len(rows), self.paths.graph.n))

    def _slack(self, r: int) -> Floats:
        paths, at = self.paths, {"v": self.owner, "r": r}

        def d(x: str, y: str) -> float | Floats:
            if x == "u":
                return paths.into(at[y])
            return paths.out_of(at[x]) if y == "u" else paths.distance(at[x], at[y])

        return self.test("v", "r", "u").slack(d, paths.graph.units.margin)

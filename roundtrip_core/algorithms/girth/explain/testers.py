"""The tests of the pruned searches, run as plain Python so that each can be spelled out."""

from dataclasses import replace
from typing import Literal, NamedTuple

from roundtrip_core.algorithms.girth.eliminators import NOBODY
from roundtrip_core.algorithms.girth.explain.logs import Check, Term, Underestimate
from roundtrip_core.algorithms.girth.phase1 import AWAY, TOWARD
from roundtrip_core.algorithms.girth.phase2 import Balls, sides
from roundtrip_core.algorithms.girth.phase3 import Conditions, third_sides, underestimate
from roundtrip_core.graph.arrays import Floats, Ints


class BallTester(NamedTuple):
    """Tests vertices for B2_out(v), B2_in(v) or B4_out(v)."""

    facts: Balls
    landmarks: Ints  # the vertex of each row
    v: int

    def checks(self, u: int, distance: float, kind: Literal["d", "D"]) -> tuple[Check, ...]:
        balls, v = self.facts, self.v
        k, there, legs = int(balls.k), balls.there, balls.legs

        def term(times: int, x: int, y: int, cost: float, kind: Literal["d", "D"] = "d") -> Term:
            source, target = (x, y) if there == TOWARD else (y, x)
            return Term(times, source, target, float(cost), kind)

        def check(row: int) -> Check:
            r = int(self.landmarks[row])
            left, right = sides(balls, v, u, distance, row)
            lefts = term(k, v, u, distance, kind), term(k - 1, u, r, legs[u, row, there])
            rights = term(k, v, r, legs[v, row, there]), term(1, r, u, legs[u, row, 1 - there])
            return Check(None, r, None, float(left), float(right), lefts, rights)

        return tuple(check(row) for row in balls.eliminators[v].tolist() if row != NOBODY)


class ConditionsTester(NamedTuple):
    """Tests vertices for B̃′(v), where the sample of `facts` is R2_in(v)."""

    facts: Conditions
    landmarks: Ints
    v: int
    away: Floats  # d(r2, ·) in full: the run knows only that s is outside B2_out(r2), not how far

    def checks(self, s: int, distance: float, kind: Literal["d", "D"]) -> tuple[Check, ...]:
        if s == self.v:
            return ()
        first = BallTester(self.facts.b4_out, self.landmarks, s).checks(self.v, distance, kind)
        checks = [replace(check, condition=1) for check in first]
        rows = range(len(self.facts.sample))
        if all(check.holds for check in checks):
            checks += [check for row in rows if (check := self._second(s, row))]
        if all(check.holds for check in checks):
            checks += [self._third(s, row, distance, kind) for row in rows]
        return tuple(checks)

    def _second(self, s: int, row: int) -> Check | None:
        r2 = int(self.facts.sample[row])
        b2_out = BallTester(self.facts.b4_out._replace(k=2.0), self.landmarks, r2)
        checks = b2_out.checks(s, float(self.away[row, s]), "d")
        closest = min(checks, key=lambda check: check.right - check.left, default=None)
        return closest and replace(closest, condition=2, r2=r2)

    def _third(self, s: int, row: int, distance: float, kind: Literal["d", "D"]) -> Check:
        v, r2 = self.v, int(self.facts.sample[row])
        r2_s, r2_v = float(self.away[row, s]), float(self.away[row, v])
        under = spelled_underestimate(self.facts, self.landmarks, s, row)
        left, right = third_sides(distance, r2_s, r2_v, under.cost)
        lefts = Term(2, s, v, distance, kind), Term(1, r2, s, r2_s)
        rights = Term(2, r2, v, r2_v), Term(1, s, r2, under.cost, "under")
        return Check(3, None, r2, left, right, lefts, rights, under)


def spelled_underestimate(facts: Conditions, landmarks: Ints, u: int, row: int) -> Underestimate:
    r2, (cost, r1_row) = int(facts.sample[row]), underestimate(facts, u, row)
    if r1_row == NOBODY:
        return Underestimate(u, r2, float(cost), None, ())
    r1, legs = int(landmarks[r1_row]), facts.b2_in.legs[:, r1_row]
    terms = (
        Term(2, r1, r2, float(legs[r2, AWAY])),
        Term(1, u, r1, float(legs[u, TOWARD])),
        Term(-1, r1, u, float(legs[u, AWAY])),
    )
    return Underestimate(u, r2, float(cost), r1, terms)

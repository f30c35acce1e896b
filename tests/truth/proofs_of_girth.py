"""What is true in the proofs about a run of the 4-approximate girth."""

import math
from itertools import pairwise

from tests.truth.facts import at_most, trip
from tests.truth.girth import CORE, IN, OUT, TILDE, GirthFacts
from tests.truth.notation import about, close, ratio


class GirthProofFacts(GirthFacts):
    """A proof looks back on a whole run. `choice.u` is the vertex that it is told for."""

    choice = None

    def __init__(self, trace):
        super().__init__(trace, factor=4)

    def turn_to(self, card):
        super().turn_to(card)
        self.moment = len(self.events) - 1

    def topic(self):
        return TILDE, self.choice.u

    def shortest_cycle(self):
        v = self.choice.u
        return min(trip(self.d, v, u) for u in self.everyone - {v})

    def is_roundtrip(self, pair):
        is_shortest = close(self.length(self.mark) if self.mark.arrows else 0, trip(self.d, *pair))
        return is_shortest and self.visits(self.mark, *pair, pair[0])

    def is_verdict_true(self, holds):
        """Only a search's test may fail. All else is a line of the proof."""
        return (
            super().is_verdict_true(holds) if "condition" in self.card.id.split("/")[0] else holds
        )

    SYMBOLS = {r"\bg\b(?!′)": shortest_cycle}
    PHRASES = {
        r"{v} lies on no cycle\. Pick": lambda f, u: f.component(u) == {u},
        r"^(?:the witness's roundtrip )?{pair}(?:, which is skipped|, seen in Phase I)?$": (
            is_roundtrip
        ),
    }


class WithinFourFacts(GirthProofFacts):
    def cycle(self):
        """The one that is drawn, from v to v."""
        (mark,) = [mark for mark in self.picture.marks if mark.role == "roundtrip"]
        return [self.choice.u, *(head for _, head in mark.arrows)]

    def first_stop(self):
        """Where the search first gives the cycle up, and after how many edges."""
        kept = self.members(*self.topic())
        return next((u, i) for i, u in enumerate(self.cycle()[::-1]) if u not in kept)

    def is_witness(self, w, times):
        ends = (self.letters["u"], self.choice.u)
        is_near = any(at_most(trip(self.d, w, u), times * self.shortest_cycle()) for u in ends)
        return is_near and w in self.samples[1] + self.samples[2] and times <= 4

    PHRASES = {
        r"^the shortest cycle through {v}$": lambda f, v: (
            f.visits(f.mark, v, v) and close(f.length(f.mark), f.shortest_cycle())
        ),
        r"No cycle of G is shorter": lambda f: close(f.shortest_cycle(), f.girth()),
        r"{v} is in the first sample": lambda f, v: v in f.samples[1],
        r"keeps the whole cycle": lambda f: {*f.cycle()} <= f.members(*f.topic()),
        r"It stops at {v}, after {n} edge": lambda f, u, edges: (
            (u, edges) == f.first_stop() and close(f.pops(*f.topic())[u][0], f.d[u, f.choice.u])
        ),
        r"^walked backwards$": lambda f: (
            f.mark.arrows == [*pairwise(f.cycle())][-f.first_stop()[1] :]
        ),
        r"So {v} is a witness, within {n}·?g": is_witness,
        r"{v} is well inside the set of {v}, and {v} outside": lambda f, v, r2, u: (
            v in f.members(CORE, r2) and f.rules_out(f.letters["r_1"], u, OUT, r2)
        ),
        r"{v} has ruled {v} out of the search into {v}": lambda f, r1, u, r2: f.rules_out(
            r1, u, IN, r2
        ),
        r"The walk {walk} is at most 4g": lambda f, walk: at_most(
            f.through(*walk), 4 * f.shortest_cycle()
        ),
        r"{v} is itself in the second sample": lambda f, u: u in f.samples[2],
        r"it searched all of G from {v}": lambda f, w: w in f.samples[1],
        r"both searches of {v} reached {v}": lambda f, w, u: w in f.samples[2] and u in f.met(w),
        r"cycle returned is no longer than g": lambda f: at_most(f.best(), f.shortest_cycle()),
        r"^the cycle returned$": lambda f: (
            f.is_closed(f.mark) and close(f.length(f.mark), f.best())
        ),
        r"Here that is {n} times g": lambda f, times: (
            times == ratio(f.best(), f.shortest_cycle()) and at_most(times, 4)
        ),
    }
    ROLES = {
        "searched-region": lambda f, mark: (
            f.is_region(mark) or mark.vertices == f.members(*f.topic())
        )
    }
    QUIZZES = {
        r".* Where on the cycle does it first stop\? → {v}": lambda f, u: u == f.first_stop()[0]
    }


class FilteringJobFacts(GirthProofFacts):
    def untestable(self, r2):
        """Those at which the search stops, and that lie outside the set of r2."""
        pops = self.pops(*self.topic()).items()
        return {u for u, (_, failed, by) in pops if failed == 2 and r2 in by}

    def visits_of_phase_two(self):
        return sum(len(self.members(name, s)) for s in self.samples[2] for name in (OUT, IN))

    PHRASES = {
        r"never needs the filtering lemma": lambda f: all(
            failed != 2 for _, failed, _ in f.pops(*f.topic()).values()
        ),
        r"has come to {v}\. To test it by the rule, with the eliminator {v}": lambda f, u, r2: (
            u in f.pops(*f.topic()) and r2 in f.eliminators(*f.topic())
        ),
        r"inside its set {B}\. {v} lies outside": lambda f, named, u: u not in f.members(*named),
        r"comes to {n} vert\w+ that {v} cannot test": lambda f, size, r2: (
            size == len(f.marked("pruned")) and f.marked("pruned") <= f.untestable(r2)
        ),
        r"{v} uses only eliminators that have it in their core": lambda f, v: all(
            v in f.members(CORE, r2) for r2 in f.eliminators(TILDE, v)
        ),
        r"keep only vertices that have {v} in their core": lambda f, v: all(
            v in f.members(CORE, u) for u in f.marked("searched-region") - {v}
        ),
        r"eliminator r_1 that ruled it out": lambda f: (
            "u" not in f.letters
            or f.rules_out(f.letters["r_1"], f.letters["u"], IN, f.letters["r_2"])
        ),
        r"with {v}, which ruled {v} out of the set": lambda f, r1, u: f.rules_out(
            r1, u, OUT, f.letters["r_2"]
        ),
    }
    COUNTS = {
        r"distances that Phase II has": lambda f: [f.visits_of_phase_two()],
        r"with full searches": lambda f: [2 * sum(len(f.component(s)) for s in f.samples[2])],
    }
    ROLES = {
        "pruned": lambda f, mark: mark.vertices.isdisjoint(f.members(OUT, f.letters["r_2"])),
        "searched-region": lambda f, mark: (
            mark.vertices == f.members(*f.topic(), without=len(f.eliminators(*f.topic())))
            if mark.legend == "kept before any eliminator"
            else f.is_region(mark)
        ),
    }


class PlanFacts(FilteringJobFacts):
    def effort(self, phase):
        """Its searches, and the vertices that they keep."""
        return [
            (2 * len(self.samples[1]), 2 * sum(len(self.component(s)) for s in self.samples[1])),
            (2 * len(self.samples[2]), self.visits_of_phase_two()),
            (self.n, sum(len(self.members(TILDE, v)) for v in self.everyone)),
        ][phase - 1]

    def row(self, phase, searches, mean):
        true, visits = self.effort(len(phase))
        return searches == true and about(mean, visits / true if true else 0) and [visits]

    def size_after(self, eliminators):
        v = self.letters["v"]
        return [len(self.members(OUT, v, len(self.eliminators(OUT, v)) - int(eliminators)))]

    PHRASES = {
        r"This run samples {n} vert": lambda f, size: (
            size == len(f.samples[1 if f.card.id == "first" else 2])
        ),
        r"still in the set of {v}": lambda f, v: f.marked("outer-region") == f.members(OUT, v),
        r"^the search from {v}$": lambda f, s: s in f.samples[1] and f.is_full_tree(f.mark, s),
        r"^the eliminators of {v}$": lambda f, v: f.mark.vertices == {*f.eliminators(OUT, v)},
    }
    COUNTS = {
        r"full searches from all: {n} × {n}": lambda f, a, b: a == b == f.n and [f.n**2],
        r"the aim, n\^4/3": lambda f: [math.pow(f.n, 4 / 3)],
        r"Phase (I+): {n} search(?:es)? × {n} vertices": row,
        r"its set after {n} eliminators?": size_after,
        r"n/Q": lambda f: [f.n / max(len(f.samples[1]), 1)],
    }
    ROWS = {
        r"visits in this run: {n}": lambda f, n: n == sum(f.effort(i)[1] for i in (1, 2, 3)),
        r"by full searches from all: {n}": lambda f, visits: visits == f.n**2,
    }
    ROLES = {"out-tree": lambda f, mark: bool(mark.legend)}

"""What is true of a girth run, from its samples and the definitions in `naive.Girth`."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from tests.algorithms import naive
from tests.truth.facts import UNIT, Facts, at_most, trip, weights_of
from tests.truth.notation import Number, close, ratio

OUT, IN, CORE, TILDE = "B^(2)_out", "B^(2)_in", "B^(4)_out", "B̃′"
REGIONS = {OUT: "outer-region", IN: "inward-region", CORE: "inner-region", TILDE: "searched-region"}
_IDS = {"B2_out": OUT, "no-loss": OUT, "B2_in": IN, "B4_out": CORE, "B_tilde": TILDE}
_ELIMINATORS = {OUT: "R_1,out", CORE: "R_1,out", IN: "R_1,in", TILDE: "R_2,in"}
_PHASES = {"Phase I": 1, "Phase II": 2, "Phase III": 3, "the exact search": 1}


class GirthFacts(Facts):
    """The trace says only when each eliminator was picked, and which cycles were found when."""

    def __init__(self, trace, factor):
        graph = [e.graph for e in trace.events if e.type in ("started", "regularized")][-1]
        super().__init__(graph)
        self.input, self.factor, self.events = Facts(trace.graph), factor, trace.events
        self.samples = {e.round: e.vertices.tolist() for e in trace.events if e.type == "sample"}
        in_units = replace(graph, costs=np.rint(graph.weights * UNIT))
        self.paper = naive.Girth(in_units, self.samples.get(1, ()), self.samples.get(2, ()))
        self.searched = self.paper.d / UNIT
        self.helpers = self.everyone - self.input.everyone
        self._pops = cache(self._pops)

    @property
    def d(self):
        return self.searched

    def weights(self, role, edge):
        return super().weights(role, edge) or self.input.weights(role, edge)

    def past(self, kind):
        return [event for event in self.events[: self.moment + 1] if event.type == kind]

    def eliminators(self, name, v):
        """Those that v has picked by now, for a set or by their own symbol."""
        name = _ELIMINATORS.get(name, name).replace("_", "").replace(",", "_")
        picks = [e.sets[v] for e in self.past("eliminators") if e.name == name and v in e.sets]
        return getattr(self.paper, name.lower())[v][: len(picks[-1]) if picks else 0]

    def members(self, name, v, without=0):
        """The set by now, or as it was `without` its latest eliminator."""
        chosen = self.eliminators(name, v)
        chosen = chosen[: len(chosen) - without]
        if name == TILDE:
            return {s for s, _, failed, _ in self.paper.pops(v, len(chosen)) if failed is None}
        d = self.paper.d.T if name == IN else self.paper.d
        return self.paper.ball(d, v, chosen, 4 if name == CORE else 2)

    def pops(self, name, v):
        """By vertex that the pruned search touches: its D, and why it is stopped, if it is."""
        return self._pops(name, v, tuple(self.eliminators(name, v)))

    def _pops(self, name, v, chosen):
        if name == TILDE:
            rows = self.paper.pops(v, len(chosen))
            return {s: (so_far / UNIT, failed, by) for s, so_far, failed, by in rows}
        d, turn = (self.paper.d.T, -1) if name == IN else (self.paper.d, 1)
        k, waiting, rows = 4 if name == CORE else 2, {v: 0}, {}
        while waiting:
            so_far = waiting.pop(u := min(waiting, key=lambda u: (waiting[u], u)))
            by = [r for r in chosen if k * d[v, r] + d[r, u] <= k * so_far + (k - 1) * d[u, r]]
            rows[u] = so_far / UNIT, bool(by) or None, by
            for x, y, cost in ((*edge[::turn], cost) for edge, cost in self.paper.edges.items()):
                if x == u and not by and y not in rows:
                    waiting[y] = min(waiting.get(y, math.inf), so_far + cost)
        return rows

    def topic(self):
        """The set that the card is about, and its owner."""
        names = [_IDS[part] for part in self.card.id.split("/") if part in _IDS]
        return (names[0], self.letters["v"]) if names and self.letters else self.find("{B}")[0]

    def on_trial(self):
        return self.letters.get("u")

    def detours(self):
        """A and B of the test on the card: what each of r and u adds on the way to the other."""
        u, v, d = self.vertex("u"), self.vertex("v"), self.d
        name, r1, r2 = self.topic()[0], self.letters.get("r_1"), self.letters.get("r_2")
        found = self.pops(name, v)[u][0] if "D[" in self.said else None
        if r1 is None:
            direct = d[u, v] if found is None else found
            back = self.paper.underestimate(u, r2) / UNIT
            return d[r2, v] + back - direct, direct + d[r2, u] - d[r2, v]
        if name == TILDE:
            v, u = (u, v) if r2 is None else (r2, u)
        d = d.T if name == IN else d
        direct = d[v, u] if found is None else found
        return d[v, r1] + d[r1, u] - direct, direct + d[u, r1] - d[v, r1]

    def triple(self):
        """Where both detours of the card's test start, who is tested, and by whom."""
        u, v, r1, r2 = map(self.letters.get, ("u", "v", "r_1", "r_2"))
        if r1 is None or self.topic()[0] != TILDE:
            return v, u, r2 if r1 is None else r1
        return (u, v, r1) if r2 is None else (r2, u, r1)

    def is_on_the_way(self, first, second):
        by_r, by_u = self.detours()
        r = self.letters.get("r_1", self.letters.get("r_2"))
        ends = (r, self.on_trial()) if by_r < by_u else (self.on_trial(), r)
        return (first, second) == ends and not close(by_r, by_u)

    def rules_out(self, r, u, name, v):
        d, k = self.paper.d.T if name == IN else self.paper.d, 4 if name == CORE else 2
        return r in self.eliminators(name, v) and u not in self.paper.ball(d, v, [r], k)

    def is_closest(self, r):
        (name, v), u = self.topic(), self.on_trial()
        d, k = self.d.T if name == IN else self.d, 4 if name == CORE else 2
        margins = {t: k * d[v, t] + d[t, u] - (k - 1) * d[u, t] for t in self.eliminators(name, v)}
        return r in margins and close(margins[r], min(margins.values()))

    def failure(self, s):
        """The first condition that s fails and by whom: at its pop, or else at its distance."""
        v = self.letters["v"]
        if s in self.pops(TILDE, v):
            return self.pops(TILDE, v)[s][1:]
        return self.paper.failure(v, s, self.paper.d[s, v], self.eliminators(TILDE, v))

    def is_stopped_by(self, condition, s):
        failed, by = self.failure(s)
        return failed == condition and self.letters["r_1" if condition == 1 else "r_2"] in by

    def earlier_pops(self, kept):
        """Those before the vertex on trial, or all of them if there is none."""
        pops, u = self.pops(*self.topic()), self.on_trial()
        among = {s for s, (_, failed, _) in pops.items() if (failed is None) == kept and s != u}
        if u is None:
            return among, among
        sure = {s for s in among if not at_most(pops[u][0], pops[s][0])}
        return sure, {s for s in among if at_most(pops[s][0], pops[u][0])}

    def are_earlier_pops(self, kept):
        sure, possible = self.earlier_pops(kept)
        own = {self.on_trial()} & self.members(*self.topic()) if kept else set()
        return sure | own <= self.mark.vertices <= possible | own

    def closing(self):
        """The shortest cycle that one more edge closes in the card's set."""
        name, v = self.topic()
        ends = {u: (v, u) if name == TILDE else (u, v) for u in self.members(name, v)}
        pops = self.pops(name, v)
        lengths = [pops[u][0] + self.edges[edge] for u, edge in ends.items() if edge in self.edges]
        return min(lengths, default=math.inf)

    def is_full_tree(self, mark, root):
        is_whole = sorted(y for _, y in mark.arrows) == sorted(self.component(root) - {root})
        d = self.d[root]
        return is_whole and all(close(d[x] + self.edges[x, y], d[y]) for x, y in mark.arrows)

    def is_search_tree(self, mark):
        if self.question and self.question.kind == "edge":
            return self.is_walk(mark)
        if "tree" in self.card.id.split("/"):
            return self.is_full_tree(mark, *self.marked("sampled"))
        name, v = self.topic()
        turn = -1 if name in (IN, TILDE) else 1
        if mark.role != ("out-tree" if turn == 1 else "in-tree"):
            return False
        return mark.edges == {edge for edge in self.on_cycles if edge[::turn][0] == v}

    def best(self, skip=0):
        """The length of the best cycle by now, measured afresh, or of one before it."""
        cycles = [event.vertices.tolist() for event in self.past("cycle")][::-1][skip:]
        return self.input.along([*cycles[0], cycles[0][0]]) if cycles else math.inf

    def is_best_cycle(self, walk):
        is_drawn = {*pairwise(walk)} <= self.marked("roundtrip") | self.marked("detour")
        return is_drawn and (len(walk) == 5 or close(self.input.along(walk), self.best()))

    def found_by(self, phase):
        return self.past("cycle")[-1].phase == _PHASES[phase]

    def resized(self, named, before, after):
        return (before, after) == (len(self.members(*named, 1)), len(self.members(*named)))

    def sizes(self):
        name = TILDE if "phase-3" in self.card.id else OUT
        owners = self.samples[2] if name == OUT and self.factor == 4 else self.everyone
        return {v: len(self.members(name, v)) for v in owners}

    def has_sizes(self, mean, most, n):
        sizes = self.sizes().values()
        return close(mean, sum(sizes) / len(sizes), 0.0501) and (most, n) == (max(sizes), self.n)

    def met(self, s):
        return self.members(OUT, s) & self.members(IN, s) - {s}

    def least_roundtrip(self, s):
        return min((trip(self.d, s, u) for u in self.everyone - {s}), default=math.inf)

    def is_region(self, mark):
        if not (named := self.find("{B}", mark.legend)):
            return mark.role == REGIONS[self.topic()[0]] and self.are_earlier_pops(kept=True)
        is_before = bool(self.card.quiz and self.card.quiz.targets)  # the click is on what goes
        true = self.members(*named[0], without=is_before)
        return mark.role == REGIONS[named[0][0]] and mark.vertices == true

    def is_tag_true(self, u, tag):
        if self.find("size of each set", self.picture.caption) is not None:
            return Number(tag) == self.sizes()[u]
        return super().is_tag_true(u, tag)

    def is_verdict_true(self, holds):
        name, v = self.topic()
        if name == TILDE:
            return holds == (self.failure(self.on_trial())[0] is not None)
        return holds == (self.on_trial() not in self.members(name, v))

    def charts(self):
        """The true values of each line, chart by chart."""
        for name in {1: [], 2: [OUT], 4: [OUT, TILDE]}[self.factor]:
            kind = "R2_in" if name == TILDE else "R1_out"
            picks = [at for at, e in enumerate(self.events) if e.type == "eliminators"]
            sizes = []
            for self.moment in [0, *(at for at in picks if self.events[at].name == kind)]:
                sizes.append([len(self.members(name, v)) for v in self.everyone])
            yield {"largest": [*map(max, sizes)], "mean": [*map(np.mean, sizes)]}

    SYMBOLS = {
        r"\bD\[{v}\]": lambda f, u: f.pops(*f.topic())[u][0],
        r"d̲\({v}, ?{v}\)": lambda f, u, r2: f.paper.underestimate(u, r2) / UNIT,
        r"\bA\b(?! [a-z]{3})": lambda f: f.detours()[0],
        r"\bB(?![\w^̃])": lambda f: f.detours()[1],
        r"\bg′": best,
        r"\bg\b(?!′)": lambda f: f.input.girth(),
    }
    PHRASES = {
        r"{n} vert(?:ex|ices) and {n} edges?": lambda f, n, m: (
            (n, m) == (f.input.n, len(f.input.edges))
        ),
        r"^the edges of G$": lambda f: f.mark.edges == set(weights_of(f.input.graph)),
        r"^on no cycle$": lambda f: f.mark.edges == set(f.input.edges) - f.input.on_cycles,
        r"That drops {n} edge": lambda f, m: m == len(f.input.edges) - len(f.input.on_cycles),
        r"cycle at most {n} times as long": lambda f, factor: factor == f.factor,
        r"adds {n} helper": lambda f, helpers: helpers == len(f.helpers),
        r"Regularization changes nothing": lambda f: not f.helpers,
        r"sample S_{i} is {set}": lambda f, i, sample: sample == f.samples[i],
        r"^S_{i}$|^searched in Phase (I+)$": lambda f, i, phase: (
            f.mark.vertices == set(f.samples[i or len(phase)])
        ),
        r"whole graph, but from {n}": lambda f, size: size == len(f.samples[1]),
        r"searches of Phase II, from {n} vert": lambda f, size: size == len(f.samples[2]),
        # Cycles
        r"search from {v} finds the cycle {walk}": lambda f, s, walk: (
            s == f.past("cycle")[-1].source and f.is_best_cycle(walk)
        ),
        r", of length {n}": lambda f, length: length == f.best(),
        r"g′, falls from {n} to {n}": lambda f, before, after: (
            (before, after) == (f.best(1), f.best()) and after < before
        ),
        r"from {v} finds that its shortest roundtrip is {n}": lambda f, s, length: (
            length == f.least_roundtrip(s)
        ),
        r"from {v} finds no cycle": lambda f, s: math.isinf(f.least_roundtrip(s)),
        r"g′, is {n}": lambda f, best: best == f.best(),
        r"found by (Phase I+|the exact search): {walk}": lambda f, phase, walk: (
            f.found_by(phase) and f.is_best_cycle(walk)
        ),
        r"the ratio is {n}: (within|above) the {n} promised": lambda f, times, side, factor: (
            (times, factor) == (ratio(f.best(), f.input.girth()), f.factor)
            and (side == "within") == at_most(times, factor)
        ),
        r"^a shortest cycle$": lambda f: close(f.length(f.mark), f.input.girth()),
        r"shortest roundtrip {pair} has length {n}": lambda f, pair, n: n == trip(f.d, *pair),
        r"shortest cycle along {e} has length {n}": lambda f, edge, length: (
            length == f.edges[edge] + f.d[edge[::-1]] and edge in f.marked("roundtrip")
        ),
        r"It finds no cycle shorter": lambda f: all(
            cycle.phase != (3 if "phase-3" in f.card.id else 2) for cycle in f.past("cycle")
        ),
        # Eliminators
        r"(?:picks (?:another eliminator, )?{v}(?: from S_2|\.)|{v} tests every)": (
            lambda f, one, other: f.eliminators(*f.topic())[-1] in (one, other)
        ),
        r"from S_1: first {v}": lambda f, r: r == f.paper.r1_out[f.letters["v"]][0],
        r"{v} is its own eliminator": lambda f, v: f.eliminators(*f.topic())[-1] == v,
        r"{B}(?:: so far|\. To begin with, .* which leaves) {n} vert": lambda f, named, size: (
            not f.eliminators(*named) and size == len(f.members(*named))
        ),
        r"{B} shrinks from {n} to {n}": resized,
        r"{B} stays at {n}": lambda f, named, size: f.resized(named, size, size),
        r"^ruled out now$": lambda f: (
            f.mark.vertices
            == f.members(*f.topic(), 1)
            - {*f.members(*f.topic()), *f.eliminators(*f.topic()), f.letters["v"]}
        ),
        r"^earlier eliminators$": lambda f: f.mark.vertices == {*f.eliminators(*f.topic())[:-1]},
        r"^new eliminator$": lambda f: f.mark.vertices == {f.eliminators(*f.topic())[-1]},
        r"^(?:its )?eliminators$": lambda f: f.mark.vertices == {*f.eliminators(*f.topic())},
        r"^its first eliminator$": lambda f: f.mark.vertices == {f.paper.r1_out[f.letters["v"]][0]},
        r"gets no eliminator for {B}|With no eliminator in {B}": lambda f, one, other: (
            not f.eliminators(*(one or other))
        ),
        r"With the eliminators {set}, {B}": lambda f, chosen, named: (
            chosen == f.eliminators(*named)
        ),
        # Sets
        r"{B} has {n} vert(?:ex|ices)(?:: {set})?": lambda f, named, size, listed: (
            size == len(f.members(*named)) and (listed is None or listed == f.members(*named))
        ),
        r"{v} is (in|not in) {B}": lambda f, u, how, named: (
            (how == "in") == (u in f.members(*named))
        ),
        r"(?<!Does ){v} rules {v} out of {B}": lambda f, r, u, named: (
            u not in f.members(*named)
            and (r in f.pops(*named)[u][2] if "D[" in f.said else f.rules_out(r, u, *named))
        ),
        r"{v} comes closest": is_closest,
        r"is at most {n} times that vertex's roundtrip": lambda f, k: (
            k == (4 if f.topic()[0] == CORE else 2)
        ),
        r"As an eliminator, {v} was searched in Phase (I+)": lambda f, r, phase: (
            r in f.samples[len(phase)]
        ),
        r"[AB]: {v} is more on the way (?:to|from) {v}": is_on_the_way,
        r"A tie counts": lambda f: close(*f.detours()),
        r"it has no roundtrip with {v}": lambda f, v: f.question.u not in f.component(v),
        r"out of {v} and into it meet in {set}": lambda f, s, both: (
            both == f.met(s) and f.marked("member") == f.met(s)
        ),
        r"out of {v} and into it share no other": lambda f, s: not f.met(s),
        r"has {n} vertices on average and {n} at most, of {n}": has_sizes,
        # Searches
        r"follows edges (backwards|forwards)": lambda f, way: (
            (way == "backwards") == (f.topic()[0] in (IN, TILDE))
        ),
        r"^stopped$": lambda f: f.are_earlier_pops(kept=False),
        r"Condition {i} stops the search at {v}": is_stopped_by,
        r"{v} keeps {v} out of the core of {v}": lambda f, r, v, u: f.rules_out(r, v, CORE, u),
        r"outside the set of {v}, and {v} is in the core": lambda f, r2, v: (
            f.rules_out(f.letters["r_1"], f.on_trial(), OUT, r2) and v in f.members(CORE, r2)
        ),
        r"(?:From|Towards) {v}, \w+ \w+ {v} by way of {v}": lambda f, *ends: ends == f.triple(),
        r"closest call is condition {i}": lambda f, condition: (
            {1: {"r_1"}, 2: {"r_1", "r_2"}, 3: {"r_2"}}[condition] == {"r_1", "r_2"} & {*f.letters}
        ),
        r"never reaches it\. On its shortest path lies {v}": lambda f, s: (
            f.question.u not in f.pops(*f.topic())
            and close(f.through(f.question.u, s, f.followed), f.d[f.question.u, f.followed])
        ),
        r"touched {n} of {n}": lambda f, pops, n: (pops, n) == (len(f.pops(*f.topic())), f.n),
        r"closes a cycle of length {n}": lambda f, length: length == f.closing(),
        r"^the cycle$": lambda f: close(f.length(f.mark), f.closing()),
        r"No edge closes a cycle": lambda f: math.isinf(f.closing()),
    }
    RETRACTED = {r"puts {v} outside {B}": lambda f, v, core: v not in f.members(*core)}
    ROWS = {
        r"(?:best cycle so far,|estimate) g′: {n}(?:, (Phase I+))?": lambda f, best, phase: (
            best == f.best() and (phase is None or f.found_by(phase))
        ),
        r"found by: (.*)": found_by,
        r"true girth g: {n}": lambda f, girth: girth == f.input.girth(),
        r"g′ / g: {n}, at most {n}": lambda f, times, factor: (
            (times, factor) == (ratio(f.best(), f.input.girth()), f.factor)
        ),
        r"S_{i}: {set}": lambda f, i, sample: len(f.past("sample")) >= i and sample == f.samples[i],
        r"A set, on average: {n}": lambda f, mean: close(
            mean, np.mean([*f.sizes().values()]), 0.0501
        ),
        r"All vertices: {n}": lambda f, n: n == f.n,
        r"eliminators {B}: {set}": lambda f, named, chosen: (
            named[1] == f.followed and chosen == f.eliminators(*named)
        ),
    }
    QUIZZES = {
        r"{v} has ruled {v} out, so the search from {v} skips .* → (.*)": lambda f, r, u, v, why: (
            f.rules_out(r, u, OUT, v)
            and at_most(trip(f.d, u, r), 2 * trip(f.d, u, v))
            and why == "Phase I has seen a roundtrip at most twice theirs"
        ),
        r"Does {v} rule {v} out of {B}, and why\? → (Yes|No): "
        r"(?:{v} is more on the way \w+ {v})?.*": (
            lambda f, r, u, named, answer, first, second: (
                (answer == "Yes") == f.rules_out(r, u, *named) and f.is_on_the_way(first, second)
            )
        ),
        r"The search into . stops at {v}\. Which condition .* → {i}: .*": lambda f, u, condition: (
            f.failure(u)[0] == condition
        ),
        r"{v} is an eliminator of .* rules out of {B}\. → {v}": lambda f, r, named, u: (
            u in f.members(*named, 1) - f.members(*named) - {r, named[1]}
        ),
    }
    ROLES = {
        "remaining": lambda f, mark: mark.edges in (set(f.input.edges), f.on_cycles),
        "eliminated": lambda f, mark: mark.edges.isdisjoint(f.input.on_cycles),
        "detour": Facts.is_closed,
        "hidden": lambda f, mark: mark.vertices == f.helpers,
        "helper": lambda f, mark: mark.vertices == f.helpers,
        "faint": lambda f, mark: mark.vertices == f.input.everyone - f.members(*f.topic(), 1),
        "sampled": lambda f, mark: (
            f.factor == 1 or any(mark.vertices <= set(each) for each in f.samples.values())
        ),
        "eliminator": lambda f, mark: mark.vertices <= set(f.samples[1]),
        "pivot": lambda f, mark: mark.vertices <= set(f.samples[2]),
        "member": lambda f, mark: (
            mark.vertices
            == (
                f.met(*f.marked("pivot"))
                if f.marked("pivot")
                else f.component(*f.marked("sampled"))
            )
        ),
        "pruned": lambda f, mark: mark.vertices.isdisjoint(f.members(*f.topic())),
        **dict.fromkeys(["out-tree", "in-tree"], is_search_tree),
        **dict.fromkeys(REGIONS.values(), is_region),
    }

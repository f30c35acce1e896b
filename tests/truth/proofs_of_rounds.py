"""What is true in the proofs about a spanner's or an emulator's run."""

import math
from itertools import pairwise

from roundtrip_core import Trace
from roundtrip_core.algorithms.spanner import spanner_with
from tests.truth.facts import Facts, at_most, below, distances, trip
from tests.truth.notation import Number, about, close, ratio
from tests.truth.rounds import EmulatorFacts, RoundsFacts, SpannerFacts


class ProofFacts(RoundsFacts):
    """A proof looks back on a whole run. `choice` is the pair or vertex that it is told for."""

    choice = None

    def turn_to(self, card):
        Facts.turn_to(self, card)
        begun = [r for r in self.rounds if r.begins <= card.moment]
        self.round, self.now = (begun or self.rounds)[-bool(begun)], self.last
        is_test = card.id == "swap" or card.id.startswith("test/")
        self.trial = [self.letters[x] for x in "xys"] if is_test else None

    def pair(self):
        return self.choice.u, self.choice.v

    def edges_in(self, i):
        """Those of G_i. After the last round, those that are left."""
        return set(self.rounds[i].edges if i < len(self.rounds) else self.survivors)

    def chance(self, i):
        return self.n ** (i / (self.k * self.delta) - 1)

    def route(self, legend):
        return next(mark for mark in self.picture.marks if mark.legend.startswith(legend))

    def is_sampled(self, mark):
        return mark.vertices <= {s for r in self.rounds for s in r.sample}

    SYMBOLS = {
        r"(?<![A-Za-z])g\b": lambda f: trip(f.whole, *f.pair()),
        r"d_H\({pair}\)": lambda f, pair: f.roundtrips()[1] if pair == f.pair() else math.nan,
    }
    PHRASES = {
        r"{v} lies on no cycle\. Pick": lambda f, u: f.component(u) == {u},
        r"Its stretch here is {n}": lambda f, stretch: stretch == ratio(*f.roundtrips()[::-1]),
        r"^in play in round {i}$": lambda f, i: f.mark.edges == f.edges_in(i),
    }
    ROLES = {
        "sampled": is_sampled,
        "eliminator": lambda f, mark: f.is_sampled(mark) and f.is_named(mark),
        "focus": lambda f, mark: mark.vertices <= {*f.pair()} or f.is_named(mark),
        "remaining": lambda f, mark: bool(mark.legend) or mark.edges == set(f.edges),
    }


class SpannerStretchFacts(ProofFacts, SpannerFacts):
    def __init__(self, trace):
        super().__init__(trace, promise=3, within_remaining=False)

    def way(self, which):
        """The route that is drawn as the way there or back, if it is a shortest path."""
        mark, ends = self.route(f"the way {which}"), self.pair()[:: 1 if which == "there" else -1]
        if not (self.visits(mark, *ends) and close(self.length(mark), self.whole[ends])):
            raise ValueError(mark)
        return mark.edges

    def lost(self, which):
        return self.way(which) - set(self.h(self.last))

    def is_cut(self, which, edge, s):
        round = next(r for r in self.rounds if edge in r.gone)
        return edge in self.lost(which) and round.eliminates(s, *edge)

    def is_in_h(self):
        return self.is_walk(self.mark) and self.mark.edges <= set(self.h(self.last))

    SYMBOLS = {
        r"the way (there|back) and (?:{n} times )?g": lambda f, which, times: (
            f.length(f.route(f"the way {which}")) + (times or 1) * trip(f.whole, *f.pair())
        )
    }
    PHRASES = {
        r"^the way (there|back)$": lambda f, which: bool(f.way(which)),
        r"H has every edge of the way (there|back)": lambda f, which: not f.lost(which),
        r"H lacks {n} edges? of the way (there|back)\..* {e}, which {v} eliminated in round {i}": (
            lambda f, m, which, edge, s, i: (
                m == len(f.lost(which)) and f.is_cut(which, edge, s) and edge in f.rounds[i].gone
            )
        ),
        r"H lacks its edge {e}, which {v} eliminated": lambda f, edge, s: f.is_cut("back", edge, s),
        r"^not in H$": lambda f: f.mark.edges == f.lost(f.card.id.split("/")[0]),
        r"Mending the {n} missing": lambda f, m: m == len(f.marked("eliminated")),
        r"^(?:by way of ., in H|both ways, in H|with a detour for each)$": is_in_h,
        r"^from {v} to {v}$": lambda f, x, s: (
            f.visits(f.mark, x, s) and close(f.length(f.mark), f.d[x, s])
        ),
    }
    ROLES = {
        "eliminated": lambda f, mark: mark.edges.isdisjoint(f.survivors),
        "kept": lambda f, mark: mark.edges == set(f.h(f.last)),
    }


class SpannerSizeFacts(ProofFacts, SpannerFacts):
    k = 2

    def __init__(self, trace):
        super().__init__(trace, promise=3, within_remaining=False)
        self.delta, longer = len(self.rounds), Trace()
        given = {name: trace.parameters[name] for name in ("seed", "rate", "samples")}
        spanner_with(trace.graph, rounds=2 * self.delta, hook=longer, **given)
        self.longer = SpannerFacts(longer, 3, within_remaining=False)

    def heads(self, i=0):
        return {y for x, y in self.edges_in(i) if x == self.choice.u}

    def victims(self, s):
        margin = self.rounds[0].margin
        return {y for y in self.heads() if at_most(margin(self.choice.u, y, s), 0)}

    def threats(self, y):
        return sum(y in self.victims(s) for s in self.heads())

    def all_threats(self):
        return sum(map(self.threats, self.heads()))

    def survivors_on_average(self):
        return sum((1 - self.choice.p) ** self.threats(y) for y in self.heads())

    def most_survivors(self):
        degree, stays = len(self.heads()), 1 - self.choice.p
        return degree / 2 * (stays + stays**degree)

    def stopped(self, rounds=None):
        """The edges in trees, the others in play, and the samples, after so many rounds."""
        if rounds is None:
            rounds = self.choice.rounds if self.card.id == "stopping" else self.delta
        done = self.longer.rounds[:rounds]
        trees = set(self.longer.built(done[-1].at["eliminated"])) if done else set()
        left = done[-1].left if done else self.on_cycles
        return trees, left - trees, {s for r in done for s in r.sample}

    def is_extreme(self, pick, s, count):
        sizes = [len(self.victims(each)) for each in self.heads()]
        return count == len(self.victims(s)) == pick(sizes)

    def marked_heads(self):
        return {y if x == self.choice.u else None for x, y in self.mark.arrows}

    def is_tag_true(self, u, tag):
        if tag.startswith("T = "):
            return int(tag[4:]) == self.threats(u)
        if tag.endswith("%"):
            return close(float(tag[:-1]), 100 * (1 - self.choice.p) ** self.threats(u), 0.501)
        return super().is_tag_true(u, tag)

    def is_verdict_true(self, holds):
        return holds and self.trial[1] in self.victims(self.trial[2])

    COUNTED = ("kept", "remaining")
    SYMBOLS = {r"\bD\b": lambda f: len(f.heads())}
    PHRASES = {
        r"(?:chance|and) p = {n}": lambda f, p: p == f.choice.p,
        r"among the {n} edges out of {v}\? Were {v} sampled, it would eliminate {n} of them": (
            lambda f, degree, x, s, count: (
                (degree, x) == (len(f.heads()), f.choice.u) and f.is_extreme(max, s, count)
            )
        ),
        r"{v} would eliminate the fewest: {n}": lambda f, s, count: f.is_extreme(min, s, count),
        r"Were {v} sampled, it would eliminate {e}": lambda f, s, edge: f.trial == [*edge, s],
        r"^would be eliminated$": lambda f: f.marked_heads() == f.victims(f.letters["s"]),
        r"^would stay$": lambda f: f.marked_heads() == f.heads() - f.victims(f.letters["s"]),
        r"^the edges out of {v}$": lambda f, x: x == f.choice.u and f.marked_heads() == f.heads(),
        r"tags add up to {n} ≥ {n}·": lambda f, total, degree: (
            (total, degree) == (f.all_threats(), len(f.heads()))
        ),
        r"On average, {n} of the {n} survive": lambda f, mean, degree: (
            about(mean, f.survivors_on_average()) and degree == len(f.heads())
        ),
        r"survive: {n}, with": lambda f, most: (
            about(most, f.most_survivors()) and at_most(f.survivors_on_average(), most + 0.05)
        ),
        r"{v} goes from {n} edges? to {n}": lambda f, x, first, last: (
            (x, first, last) == (f.choice.u, len(f.heads()), len(f.heads(f.delta)))
        ),
        r"^eliminated$": lambda f: f.marked_heads() == f.heads() - f.heads(f.delta),
        r"^never eliminated$": lambda f: f.marked_heads() == f.heads(f.delta),
        r"after {n} rounds?, with {n} sampled vert\w+, gives {n} edges? in trees and {n} more in "
        r"play\. The algorithm stops after {n}": lambda f, rounds, samples, trees, left, delta: (
            (rounds, delta) == (f.choice.rounds, f.delta)
            and [trees, left, samples] == [*map(len, f.stopped())]
        ),
        r"are sampled, here {n}": lambda f, samples: samples == len(f.stopped()[2]),
        r"^in a tree$": lambda f: f.mark.edges == f.stopped()[0],
        r"^left in play$": lambda f: f.mark.edges == f.stopped()[1],
        r"^sampled$": lambda f: f.mark.vertices == f.stopped()[2],
    }
    COUNTS = {
        r"edges of H": lambda f: [*map(len, f.stopped()[:2])],
        r"edges of G": lambda f: [len(f.edges)],
        r"after {n} rounds?": lambda f, rounds: [*map(len, f.stopped(int(rounds))[:2])],
        r"{v} would eliminate": lambda f, s: [len(f.victims(s))],
        r"all|edges before the round": lambda f: [len(f.heads())],
        r"threats to an edge, on average": lambda f: [f.all_threats() / len(f.heads())],
        r"half of the neighbours": lambda f: [len(f.heads()) / 2],
        r"survive here, on average": lambda f: [f.survivors_on_average()],
        r"at most, for any weights": lambda f: [f.most_survivors()],
        r"(?:round {i}|at the end), 1/p = {n}: degree": lambda f, i, inverse: (
            about(inverse, 1 / f.chance(at := f.delta if i is None else i)) and [len(f.heads(at))]
        ),
        r"3/p at the end": lambda f: [3 * f.n**0.5],
        r"p = 1(?:/(√?n)(?:\^{i}/4)?)?": lambda f, of, quarters: [
            f.n**2 * (p := f.n ** -((quarters or {None: 0, "√n": 2, "n": 4}[of]) / 4)),
            f.n / p,
        ],
        r"n\^1\.5": lambda f: [f.n**1.5],
    }
    ROLES = {  # their legends say which
        **dict.fromkeys(["kept", "eliminated", "sampled"], lambda f, mark: bool(mark.legend)),
        "eliminator": lambda f, mark: mark.vertices <= f.heads() and f.is_named(mark),
    }


class EmulatorStretchFacts(ProofFacts, EmulatorFacts):
    def trip_edges(self):
        mark, (u, v) = self.route("the roundtrip in G"), self.pair()
        if not (self.visits(mark, u, v, u) and close(self.length(mark), trip(self.whole, u, v))):
            raise ValueError(mark)
        return mark.edges

    def is_first_cut(self, i, s, edge):
        is_whole = self.trip_edges() <= self.edges_in(i)
        return is_whole and edge in self.trip_edges() and self.rounds[i].eliminates(s, *edge)

    def is_within(self, end, hub, times):
        return at_most(self.round.trips[end, hub], times * trip(self.whole, *self.pair()))

    def is_rung(self, number, pivot, refused, owner, _, i):
        later = self.rounds[i + 1 : i + 1 + self.delta]
        is_refused = any(refused in {*r.sample} - r.bunches[owner] for r in later)
        is_due = (i + 1) % self.delta == 0 and self.rounds[i].pivots[owner] == pivot
        return is_refused and is_due and self.is_within(owner, pivot, number + 1)

    def is_meeting(self, hub, near, far, total):
        in_h, g = distances(self.n, self.h(self.last)), trip(self.whole, *self.pair())
        trips = sorted(trip(in_h, end, hub) for end in self.pair())
        is_near = at_most(trips[0], near * g) and at_most(trips[1], far * g)
        return is_near and near + far == total <= self.promise

    def weights(self, role, edge):
        return (
            super().weights("kept", edge) if role == "shortcut" else Facts.weights(self, "", edge)
        )

    SYMBOLS = {
        r"\|{walk}\|": lambda f, walk: sum(f.h(f.last)[edge] for edge in pairwise(walk)),
    }
    PHRASES = {
        r"^the roundtrip in G$": lambda f: bool(f.trip_edges()),
        r"No round eliminates any edge of it": lambda f: f.trip_edges() <= set(f.survivors),
        r"^left in play$": lambda f: f.mark.edges == set(f.survivors),
        r"Round {i} is the first to cut it: {v} eliminates {e}": is_first_cut,
        r"(?<!Does ){v} eliminates {e}": lambda f, s, edge: f.round.eliminates(s, *edge),
        r"So {v} is within 2g of both": lambda f, s: all(f.is_within(u, s, 2) for u in f.pair()),
        r"^with the detour by {v}$": lambda f, s: (
            f.visits(f.mark, *f.pair(), s, f.pair()[0]) and f.mark.edges <= set(f.round.edges)
        ),
        r"{v} (has|does not have) {v} in its bunch": lambda f, u, has, s: (
            s in f.round.sample and (has == "has") == (s in f.round.bunches[u])
        ),
        r"Rung {i}: fall back on {v}\. The threshold that kept {v} out is the roundtrip of {v} "
        r"with {v}, its pivot in round {i}": is_rung,
        r"so {v} is at most g further from {v} than from .: within {n}·g": (
            lambda f, pivot, other, times: f.is_within(other, pivot, times)
        ),
        r"^{pair} in round {i}$": lambda f, pair, i: (
            f.visits(f.mark, *pair, pair[0])
            and f.mark.edges <= f.edges_in(i)
            and close(f.length(f.mark) if f.mark.arrows else 0, f.rounds[i].trips[pair])
        ),
        r"^the bunch of {v}$": lambda f, u: f.mark.vertices == f.round.bunches[u],
        r"In the first stage the threshold": lambda f: f.round.number < f.delta,
        r"shortcuts with {v}, so they can meet there\. One is within {n}·g of it and the other "
        r"within {n}·g, which makes {n}·g": is_meeting,
        r"has at most {n} rungs?, and costs at most {n}·g": lambda f, rungs, most: (
            (rungs, most) == (f.k - 2, f.promise)
        ),
        r"This pair needed {n} rung": lambda f, rungs: (
            rungs == sum(" in round " in m.legend for m in f.picture.marks[1:]) <= f.k - 2
        ),
    }
    ROLES = {
        "inner-region": lambda f, mark: bool(mark.legend),
        "eliminated": lambda f, mark: mark.edges <= f.round.gone,
        "shortcut": Facts.is_closed,
        "pivot": ProofFacts.is_sampled,
    }


class EmulatorSizeFacts(ProofFacts, EmulatorFacts):
    """Of the proofs that bunches are small, and that each round costs the same."""

    def turn_to(self, card):
        super().turn_to(card)
        for text in (*card.texts, self.picture.caption):
            if named := self.find(r"[Rr]ound {i}\b", text):
                self.round = self.rounds[named[0]]
                break

    def line(self):
        """The round in which the chosen vertex's threshold was set."""
        return self.rounds[
            self.find("Tags: roundtrips with . in round {i}", self.picture.caption)[0]
        ]

    def ahead(self):
        r, u = self.line(), self.choice.u
        nearest = r.trips[u, r.sample].min(initial=math.inf)
        return {v for v in self.everyone if below(r.trips[u, v], nearest)}

    def is_in_order(self, listed):
        trips = self.line().trips[self.choice.u]
        is_sorted = all(at_most(trips[a], trips[b]) for a, b in pairwise(listed))
        return is_sorted and listed == {v for v in self.everyone if trips[v] < math.inf}

    def mean_bound(self):
        return self.chance(self.round.number) / self.chance(self.line().number)

    def cost(self, i):
        return len(self.rounds[i].sample) * len(self.edges_in(i))

    def weights(self, role, edge):
        return super().weights("kept" if role == "shortcut" else role, edge)

    def is_tag_true(self, u, tag):
        if self.find("size of each bunch", self.picture.caption) is not None:
            return Number(tag) == len(self.round.bunches[u])
        return tag == "u" or Number(tag) == self.line().trips[self.choice.u, u]

    COUNTED = ("old-shortcut", "remaining", "outer-region")
    PHRASES = {
        r"chance p = {n}": lambda f, p: p == f.chance(f.line().number),
        r"^the edges of H at {v}$": lambda f, u: f.mark.edges == {e for e in f.h(f.last) if u in e},
        r"in round {i}, the last of its stage": lambda f, i: (
            (i + 1) % f.delta == 0 and i == f.line().number
        ),
        r"^Tags: .* in round {i}$|^Round {i}$": lambda f, *_: True,  # it says what the rest is of
        r"Nearest first: {set}": is_in_order,
        r"The pivot {v} is the first in line": lambda f, p: p == f.line().pivots[f.choice.u],
        r"Nobody in line is sampled": lambda f: f.line().pivots[f.choice.u] < 0,
        r"Here there (?:is|are) {n}": lambda f, ahead: ahead == len(f.ahead()),
        r"^ahead: nearer": lambda f: f.mark.vertices == f.ahead(),
        r"Round {i} samples {n} vert\w+, and the bunch of {v} has {n}": lambda f, i, s, u, size: (
            (s, size) == (len(f.round.sample), len(f.round.bunches[u]))
            and f.round.bunches[u] <= f.ahead()
            and f.line().number == f.setting_round()
        ),
        r"at most {n} are ahead, each now sampled with the chance {n}: that makes {n}": (
            lambda f, ahead, p, mean: (
                about(ahead, 1 / f.chance(f.line().number))
                and p == f.chance(f.round.number)
                and about(mean, f.mean_bound())
            )
        ),
        r"^sampled$": lambda f: f.mark.vertices == set(f.round.sample),
        r"^in play$": lambda f: f.mark.edges == set(f.round.edges),
        r"^left in play$": lambda f: f.mark.edges == set(f.survivors),
        r"Round {i} has {n} sampled vert\w+ and {n} edge": lambda f, i, s, m: (
            (s, m) == (len(f.round.sample), len(f.round.edges))
        ),
        r"had fewer edges to begin with": lambda f: len(f.edges) < len(f.h(f.last)),
        r"rounds, here {n}": lambda f, rounds: rounds == len(f.rounds),
    }
    COUNTS = {
        r"ahead, here": lambda f: [len(f.ahead())],
        r"1/p": lambda f: [1 / f.chance(f.line().number)],
        r"sampled": lambda f: [len(f.round.sample)],
        r"in the bunch, here": lambda f: [len(f.round.bunches[f.choice.u])],
        r"on average at most": lambda f: [f.mean_bound()],
        r"round {i}, with {n} sampled": lambda f, i, s: (
            s == len(f.rounds[i].sample) and [sum(map(len, f.rounds[i].bunches)) / f.n]
        ),
        r"n\^1/k": lambda f: [f.n ** (1 / f.k)],
        r"edges of G": lambda f: [len(f.edges)],
        r"edges of H": lambda f: [len(f.h(f.last)) - len(f.survivors), len(f.survivors)],
        r"k·n\^1\+1/k, both ways": lambda f: [2 * f.k * f.n ** (1 + 1 / f.k)],
        r"the most that G could have": lambda f: [f.n * (f.n - 1)],
        r"round {i}: sampled": lambda f, i: [len(f.rounds[i].sample)],
        r"round {i}: in play": lambda f, i: [len(f.edges_in(i))],
        r"n·p in the last round": lambda f: [f.n * f.chance(len(f.rounds) - 1)],
        r"n/p in the last round": lambda f: [f.n / f.chance(len(f.rounds) - 1)],
        r"round {i}: {n} sampled × {n} edges": lambda f, i, s, m: (
            (s, m) == (len(f.rounds[i].sample), len(f.edges_in(i))) and [s * m]
        ),
        r"the bound, 2n\^2": lambda f: [2 * f.n**2],
        r"all rounds of this run": lambda f: [sum(f.cost(r.number) for r in f.rounds)],
        r"the same samples, with no edge eliminated": lambda f: [
            sum(len(r.sample) for r in f.rounds) * len(f.on_cycles)
        ],
    }
    QUIZZES = {
        r"Which vertex is the pivot of {v}\? → {v}": lambda f, u, s: (
            s in f.line().sample
            and close(f.line().trips[u, s], f.line().trips[u, f.line().pivots[u]])
        )
    }
    ROLES = dict.fromkeys(["shortcut", "outer-region"], lambda f, mark: bool(mark.legend))

"""Algorithm 2, and Thorup and Zwick's emulator, whose bunches it takes up."""

import numpy as np

from roundtrip_core.algorithms.events import Bunches, Sample, Shortcuts
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement, mask_of
from roundtrip_core.analysis.audit.report import Figure
from roundtrip_core.analysis.audit.result import check_guarantee, cost_table, settle_result
from roundtrip_core.analysis.audit.rounds import NONE_SPARED, RULE, RecordedRound, RoundChecker
from roundtrip_core.analysis.audit.samples import SAMPLES, check_schedule
from roundtrip_core.analysis.marks import arrows, weight_text
from roundtrip_core.graph.arrays import Floats, Ints, Mask

PIVOTS = Requirement("Each pivot is a nearest sampled vertex", "Algorithm 2")
BUNCHES = Requirement("Each bunch is the sampled vertices under its threshold", "Algorithm 2")
SHORTCUTS = Requirement("Shortcuts join each vertex to its pivot and bunch", "Algorithm 2")
RESULT = Requirement("H is the lightest shortcuts and the edges that are left", "Algorithm 2")
ONLY_SHORTCUTS = Requirement("H is the lightest shortcuts", "Thorup and Zwick")


def audit_emulator(ledger: Ledger) -> float:
    n, k, delta = ledger.graph.n, ledger.trace.parameters["k"], ledger.trace.parameters["delta"]
    ledger.expect(SAMPLES, PIVOTS, BUNCHES, SHORTCUTS, RULE, NONE_SPARED, RESULT)
    check_schedule(ledger, delta, k)
    rounds = RoundChecker(ledger, (k - 1) * delta, in_remaining=True)
    offers = _Offers(ledger, delta)
    for this in rounds:
        offers.check(this)
        rounds.eliminate(this)
    ledger.figures += rounds.size_figures(1 - 1 / k, "Lemma 5.1")
    for i, size in offers.mean_bunch.items():
        t = i % delta
        bound, name = n ** ((t + 1) / (k * delta)), f"Mean bunch size in round {i}"
        ledger.figures.append(Figure(name, "Lemma 5.2", size, bound, f"α^{t + 1}"))
    return _finish(ledger, RESULT, np.minimum(offers.lightest, cost_table(rounds.remaining)))


def audit_thorup_zwick(ledger: Ledger) -> float:
    """The same bunches, in k rounds of which none removes an edge."""
    ledger.expect(SAMPLES, PIVOTS, BUNCHES, SHORTCUTS, ONLY_SHORTCUTS)
    offers = _Offers(ledger, delta=1)
    for this in RoundChecker(ledger, ledger.trace.parameters["k"], in_remaining=False):
        offers.check(this)
    return _finish(ledger, ONLY_SHORTCUTS, offers.lightest)


class _Offers:
    """Checks each round's pivots, bunches and shortcuts, and keeps the lightest of those."""

    def __init__(self, ledger: Ledger, delta: int) -> None:
        self.lightest = np.full((ledger.graph.n, ledger.graph.n), np.inf)
        self.mean_bunch: dict[int, float] = {}
        self._ledger = ledger
        self._delta = delta
        self._has_shortcuts = any(ledger.events(Shortcuts))
        self._nearest: dict[int, Floats] = {}

    def check(self, this: RecordedRound) -> None:
        ledger, n, i = self._ledger, self._ledger.graph.n, this.number
        trips = np.full((n, n), np.inf)  # d(u ⇄ s), in the columns of the sample
        for s in this.sample.tolist():
            trips[:, s] = this.out_of[s] + this.into[s]
        self._nearest[i] = trips.min(axis=1, initial=np.inf)
        thresholds = self._nearest.get(i - i % self._delta - 1, np.full(n, np.inf))

        pivots = _check_pivots(ledger, this, trips)
        joined = _check_bunches(ledger, this, trips, thresholds)
        self.mean_bunch[i] = float(joined.sum() / max(n, 1))
        joined[np.flatnonzero(pivots >= 0), pivots[pivots >= 0]] = True
        shortcuts = _shortcuts(this, joined & np.isfinite(trips))
        if self._has_shortcuts:
            _check_shortcuts(ledger, this, shortcuts)
        self.lightest = np.minimum(self.lightest, shortcuts)


def _finish(ledger: Ledger, requirement: Requirement, due: Floats) -> float:
    n, k = ledger.graph.n, ledger.trace.parameters["k"]
    index, h = settle_result(ledger, requirement, due, due)
    if index is not None:
        order = k * n ** (1 + 1 / k)
        ledger.figures.append(Figure("Edges of H", "Lemma 5.4", h.m, order, "O(k·n^(1+1/k))"))
    name = f"No roundtrip gets shorter, or is stretched by more than {2 * k - 1}"
    return check_guarantee(ledger, Requirement(name, "Theorem 1.2"), index, h, 2 * k - 1)


def _check_pivots(ledger: Ledger, this: RecordedRound, trips: Floats) -> Ints:
    """The recorded pivots, or -1."""
    n, text = ledger.graph.n, ledger.text
    pivots, places = np.full(n, -1), np.full(n, this.place(ledger, Bunches, Sample))
    for index, event in this.events(Bunches):
        given = event.pivots >= 0
        pivots[given], places[given] = event.pivots[given], index

    least = trips.min(axis=1, initial=np.inf)
    said = np.where(pivots >= 0, trips[np.arange(n), pivots], np.inf)
    right = ledger.at_most(said, least).possible & ((pivots < 0) | np.isin(pivots, this.sample))
    order = np.argsort(places, kind="stable")
    if (bad := ledger.tally(PIVOTS, right[order])) is not None:
        u = int(order[bad])
        p, best = int(pivots[u]), np.flatnonzero((trips[u] == least[u]) & np.isfinite(trips[u]))
        has = "no pivot" if p < 0 else f"the pivot {ledger.names[p]}"
        if p >= 0 and p not in this.out_of:
            fault = f", which is not in the sample S_{this.number}"
        else:
            has += "" if p < 0 else f" at roundtrip {text(said[u])}"
            fault = f", but {ledger.names[best[0]]} is sampled and at roundtrip {text(least[u])}"
        message = f"In round {this.number}, {ledger.names[u]} has {has}{fault}."
        both = ledger.marks("a nearest one", best), ledger.marks("the pivot", [p] * (p >= 0))
        ledger.report(PIVOTS, int(places[u]), message, *both, u, f"round-{this.number}/pivot")
    return pivots


def _check_bunches(ledger: Ledger, this: RecordedRound, trips: Floats, thresholds: Floats) -> Mask:
    """The recorded bunches: whether s is in the bunch of u, n × n."""
    n, text = ledger.graph.n, ledger.text
    said = np.zeros((n, n), np.bool_)
    places = np.full(n, this.place(ledger, Bunches, Sample))
    for index, event in this.events(Bunches):
        for u, members in event.bunches.items():
            said[u], places[u] = mask_of(members, n), index

    due = ledger.less(trips, thresholds[:, None])
    right = due.allow(said)
    order = np.argsort(places, kind="stable")
    if (bad := ledger.tally(BUNCHES, right[order].all(axis=1))) is not None:
        u = int(order[bad])
        s = int(right[u].argmin())
        owner, member = ledger.names[u], ledger.names[s]
        reason = f"{member} is not in the sample S_{this.number}"
        if s in this.out_of:
            reason = (
                f"d({owner} ⇄ {member}) = {text(trips[u, s])} is {'not ' * int(said[u, s])}below "
                f"the threshold {text(thresholds[u])}"
            )
        verb = "has" if said[u, s] else "lacks"
        message = f"In round {this.number}, the bunch of {owner} {verb} {member}, but {reason}."
        expected = ledger.marks("by the definition", np.flatnonzero(due.sure[u]))
        recorded = ledger.marks(f"the bunch of {owner}", np.flatnonzero(said[u]))
        step = f"round-{this.number}/bunch"
        ledger.report(BUNCHES, int(places[u]), message, expected, recorded, u, step)
    return said


def _shortcuts(this: RecordedRound, joined: Mask) -> Floats:
    """The table of the edges u → s and s → u for the joined pairs."""
    table = np.full(joined.shape, np.inf)
    for s in this.sample.tolist():
        us = np.flatnonzero(joined[:, s])
        table[us, s], table[s, us] = this.into[s][us], this.out_of[s][us]
    np.fill_diagonal(table, np.inf)
    return table


def _check_shortcuts(ledger: Ledger, this: RecordedRound, due: Floats) -> None:
    missing = np.isfinite(due)
    for index, event in this.events(Shortcuts):
        x, y = event.edges.reshape(-1, 2).T
        missing[x, y] = False
        right = ledger.equal(event.weights, due[x, y] / ledger.graph.units.scale)
        if (bad := ledger.tally(SHORTCUTS, right)) is not None:
            said = f"has the weight {weight_text(event.weights[bad])}"
            _report_shortcut(ledger, this, index, int(x[bad]), int(y[bad]), due, said)
    if missing.any():
        ledger.tally(SHORTCUTS, ~missing[missing])
        index = this.place(ledger, Shortcuts, Sample, Bunches)
        tail, head = np.argwhere(missing)[0].tolist()
        _report_shortcut(ledger, this, index, tail, head, due, None)


def _report_shortcut(
    ledger: Ledger, this: RecordedRound, index: int, x: int, y: int, due: Floats, said: str | None
) -> None:
    wanted = bool(np.isfinite(due[x, y]))
    should = f"should weigh {ledger.text(due[x, y])}" if wanted else "should not be there"
    message = (
        f"In round {this.number}, the shortcut {arrows(ledger.graph, x, y)} "
        f"{said or 'is missing'}, but by the pivots and bunches it {should}."
    )
    expected = ledger.edge_of_h(f"the shortcut {should}", x, y, wanted)
    recorded = ledger.edge_of_h(f"the shortcut {said or 'is missing'}", x, y, bool(said))
    owner = y if x in this.out_of else x  # a shortcut is shown with the end that is not sampled
    step = f"round-{this.number}/shortcuts"
    ledger.report(SHORTCUTS, index, message, expected, recorded, owner, step)

"""Why the emulator has stretch 2k − 1 (Lemmas 5.5 to 5.8), and small bunches (Lemma 5.2)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from roundtrip_core.analysis.proofs.thinning import Cut, Thinning, Walk, affordable, spread
from roundtrip_core.analysis.stretch import quotient
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.units import at_most


class Rung(NamedTuple):
    """The pivot of one end of a pair in the last round of a stage."""

    round: int
    owner: int
    other: int
    pivot: int


class Ladder(NamedTuple):
    """How H makes up for one shortest roundtrip. Without a cut, it has that roundtrip."""

    roundtrip: Walk
    cut: Cut | None  # the first
    rungs: list[Rung]  # none, if both ends have the eliminator in their bunches

    @property
    def factor(self) -> int:
        """The stretch that is proved for this pair: 2J + 5 if the last rung is J."""
        return 2 * len(self.rungs) + 3 if self.rungs else 1 if self.cut is None else 4


def threshold_round(run: Thinning, i: int) -> int | None:
    """The last round of the stage before that of round i."""
    return i - i % run.delta - 1 if i >= run.delta else None


def pivot_of(run: Thinning, i: int | None, u: int) -> int | None:
    pivot = -1 if i is None else int(run.bunches[i].pivots[u])
    return pivot if pivot >= 0 else None


def bunch_of(run: Thinning, i: int, u: int) -> Ints:
    return run.bunches[i].bunches[u]


def ladder_of(run: Thinning, u: int, v: int) -> Ladder:
    roundtrip = run.in_g.walk(u, v, u)
    cut = min(run.cuts_along(roundtrip), key=lambda cut: (cut.round, cut.s == cut.y), default=None)
    if cut is None:
        return Ladder(roundtrip, None, [])
    owner, other = (u, v) if cut.s in bunch_of(run, cut.round, v) else (v, u)
    return Ladder(roundtrip, cut, [*_rungs(run, cut.round, cut.s, owner, other)])


def _rungs(run: Thinning, i: int, candidate: int, end: int, other: int) -> Iterator[Rung]:
    """While an end lacks the candidate, its own earlier pivot is offered to the other end."""
    while candidate not in bunch_of(run, i, end):
        earlier = threshold_round(run, i)
        pivot = pivot_of(run, earlier, end)
        assert earlier is not None  # only a finite threshold keeps a vertex out
        assert pivot is not None
        yield Rung(earlier, end, other, pivot)
        i, candidate, end, other = earlier, pivot, other, end


def telling_pair(run: Thinning, including: int | None = None) -> tuple[int, int] | None:
    """Best, one with a long ladder on which no vertex has two parts."""

    def interest(pair: tuple[int, int]) -> tuple[int, int, bool, float]:
        ladder = ladder_of(run, *pair)
        if ladder.cut is None:
            return -1, 0, False, 0.0
        cast = {*pair, ladder.cut.s, *(rung.pivot for rung in ladder.rungs)}
        stretch = quotient(run.in_h.roundtrip(*pair), run.in_g.roundtrip(*pair))
        return len(cast), len(ladder.rungs), ladder.cut.s not in ladder.roundtrip, stretch

    return max(run.pairs_to_try(including), key=interest, default=None)


class Queue(NamedTuple):
    """All who have a roundtrip with u, nearest first, in the round that set its threshold."""

    round: int
    vertices: Ints
    roundtrips: Floats
    pivot: int | None
    ahead: Ints  # those strictly nearer than the pivot; all, if there is none


def queue_of(run: Thinning, earlier: int, u: int) -> Queue:
    trips, pivot = run.in_round(earlier).roundtrips(u), pivot_of(run, earlier, u)
    threshold = math.inf if pivot is None else trips[pivot]
    is_ahead = ~at_most(threshold, trips, run.graph.units.margin)
    order = np.lexsort((trips, np.arange(run.graph.n) != pivot, ~is_ahead))  # it leads its ties
    order = order[np.isfinite(trips[order])]
    return Queue(earlier, order, trips[order], pivot, order[is_ahead[order]])


def telling_bunch(run: Thinning, owner: int | None = None) -> tuple[int, int]:
    """A round after the first stage and a vertex: best, its threshold cuts a bunch of several.

    Of those, one that has about as many ahead of its pivot as is usual.
    """
    scores = np.zeros((len(run.samples), run.graph.n))
    for i in range(run.delta, len(run.samples)):
        sizes = run.bunches[i].bunches.sizes
        has_threshold = run.bunches[i - i % run.delta - 1].pivots >= 0
        is_cut = has_threshold & (sizes < len(run.samples[i]))
        scores[i] = 1 + 2 * has_threshold + 4 * is_cut * np.minimum(sizes, 3) + (sizes > 0)
        scores[i, run.samples[i]] /= 2
    if owner is not None:
        return int(scores[:, owner].argmax()), owner

    def surprise(case: tuple[int, int]) -> float:
        earlier = case[0] - case[0] % run.delta - 1
        return abs(len(queue_of(run, earlier, case[1]).ahead) * run.probabilities[earlier] - 0.7)

    best = spread(np.argwhere(scores == scores.max()), affordable(run.graph)).tolist()
    return min(((i, u) for i, u in best), key=surprise)


def mean_bunch_bound(run: Thinning, i: int) -> float:
    """α^(t+1) of Lemma 5.2, or in the first stage the whole expected sample."""
    earlier, chances = threshold_round(run, i), run.probabilities
    return chances[i] * run.graph.n if earlier is None else chances[i] / chances[earlier]

"""Phase II: eliminators from S1 (Algorithm 4), and searches of the sets that they leave."""

import math
from typing import Literal, NamedTuple

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import inlined, kernel
from roundtrip_core.algorithms.dijkstra import PASSED, Search
from roundtrip_core.algorithms.girth.cycles import BestCycle, cycle_through
from roundtrip_core.algorithms.girth.eliminators import (
    NOBODY,
    batches_of,
    empty_table,
    report_picks,
)
from roundtrip_core.algorithms.girth.phase1 import AWAY, TOWARD
from roundtrip_core.algorithms.girth.searches import (
    DistanceSets,
    GraphAndReverse,
    Job,
    Searches,
    searches_with,
    sets_event,
)
from roundtrip_core.algorithms.run import Run
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.units import at_most

_ELIMINATED = 1


class Balls(NamedTuple):
    """All that defines B2_out(v), B2_in(v) or B4_out(v), for every v (Definitions 6.2 and 6.13)."""

    legs: Floats  # of Phase I
    eliminators: Ints  # a table of rows of S1
    there: int  # the leg that stands for d(·, r): TOWARD for an out-set, AWAY for an in-set
    margin: float  # of the graph's units
    k: float = 2.0

    def searches(self, graph: GraphAndReverse) -> Searches["Balls"]:
        return Searches(graph, _search_balls, self, inward=self.there == AWAY)


@inlined
def sides(balls: Balls, v: int, u: int, distance: float, row: int) -> tuple[float, float]:
    """k·d(v, u) + (k − 1)·d(u, r), and k·d(v, r) + d(r, u). While the first is less, r spares u."""
    legs, there, k = balls.legs, balls.there, balls.k
    return (
        k * distance + (k - 1) * legs[u, row, there],
        k * legs[v, row, there] + legs[u, row, 1 - there],
    )


@inlined
def ball_verdict(balls: Balls, v: int, u: int, distance: float) -> int:
    """PASSED if u, at this distance, is in the set of v."""
    for slot in range(balls.eliminators.shape[1]):
        row = balls.eliminators[v, slot]
        if row == NOBODY:
            break
        left, right = sides(balls, v, u, distance, row)
        if at_most(right, left, balls.margin):
            return _ELIMINATED
    return PASSED


def pick_eliminators(
    run: Run, name: Literal["R1_out", "R1_in"], sample: Ints, legs: Floats
) -> Balls:
    """Algorithm 4: from each batch, the first vertex that is still in the set of v."""
    batches = batches_of(sample, len(legs))
    there = TOWARD if name == "R1_out" else AWAY
    balls = Balls(legs, empty_table(len(legs), len(batches) - 1), there, run.graph.units.margin)
    _pick(balls, sample, batches)
    report_picks(run, name, sample, batches, balls.eliminators)
    return balls


def search_both_ways(
    run: Run, graph: GraphAndReverse, sample: Ints, b2_out: Balls, b2_in: Balls, best: BestCycle
) -> tuple[DistanceSets, DistanceSets]:
    """Offer the shortest roundtrip inside B2_out(s) ∩ B2_in(s) for each s, and return the sets."""
    outward, inward = b2_out.searches(graph), b2_in.searches(graph)
    out, into = outward.from_each(sample), inward.from_each(sample)
    run.report(sets_event, "B2_out", sample, out.sets)
    run.report(sets_event, "B2_in", sample, into.sets)
    best.work += out.work + into.work

    roundtrips, turns = np.full(len(sample), math.inf), np.empty(len(sample), np.int32)
    _meet(sample, out.sets, into.sets, np.full(graph.n, math.inf), roundtrips, turns)

    def cycle_of(row: int) -> list[int]:
        s = sample[row]
        return cycle_through(turns[row], outward.from_one(s).parent, inward.from_one(s).parent)

    best.offer_each(2, roundtrips, cycle_of)
    return out.sets, into.sets


def search_out_of_all(run: Run, graph: GraphAndReverse, b2_out: Balls, best: BestCycle) -> None:
    """The second and last phase of the 2-approximation."""
    b2_out.searches(graph).close_cycles(run, "B2_out", 2, best)


_search_each = searches_with(ball_verdict)


@kernel
def _search_balls(
    graph: Adjacency, opposite: Adjacency, balls: Balls, search: Search, job: Job
) -> tuple[int, int]:
    return _search_each(graph, opposite, balls, search, job)


@kernel
def _pick(balls: Balls, sample: Ints, batches: Ints) -> None:
    for v in range(len(balls.legs)):
        picked = 0
        for batch in range(len(batches) - 1):
            for row in range(batches[batch], batches[batch + 1]):
                distance = balls.legs[v, row, balls.there]  # infinite outside v's component
                if distance < math.inf and ball_verdict(balls, v, sample[row], distance) == PASSED:
                    balls.eliminators[v, picked] = row
                    picked += 1
                    break


@kernel
def _meet(
    sample: Ints,
    out: DistanceSets,
    into: DistanceSets,
    away: Floats,
    roundtrips: Floats,
    turns: Ints,
) -> None:
    """For each s, the nearest other vertex in both its sets. `away` is infinite between rows."""
    for row in range(len(sample)):
        for i in range(out.offsets[row], out.offsets[row + 1]):
            away[out.heads[i]] = out.costs[i]
        for i in range(into.offsets[row], into.offsets[row + 1]):
            u = into.heads[i]
            if u != sample[row] and away[u] + into.costs[i] < roundtrips[row]:
                roundtrips[row], turns[row] = away[u] + into.costs[i], u
        for i in range(out.offsets[row], out.offsets[row + 1]):
            away[out.heads[i]] = math.inf

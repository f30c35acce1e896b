"""Phase III: eliminators from S2 (Algorithm 5), and the modified in-Dijkstra from every vertex."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency, find_edge
from roundtrip_core.algorithms.compiled import inlined, kernel
from roundtrip_core.algorithms.dijkstra import PASSED, Search
from roundtrip_core.algorithms.girth.cycles import BestCycle
from roundtrip_core.algorithms.girth.eliminators import (
    NOBODY,
    batches_of,
    empty_table,
    report_picks,
)
from roundtrip_core.algorithms.girth.phase2 import Balls, ball_verdict, sides
from roundtrip_core.algorithms.girth.searches import (
    DistanceSets,
    GraphAndReverse,
    Job,
    Searches,
    searches_with,
    sets_event,
)
from roundtrip_core.algorithms.run import Run
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.units import at_most

_FAILS_FIRST, _FAILS_SECOND, _FAILS_THIRD = 1, 2, 3  # verdicts are the conditions' numbers


class Conditions(NamedTuple):
    """All that the three conditions of B̃′(v) read, for every v (Definition 6.20)."""

    b4_out: Balls
    b2_in: Balls
    sample: Ints  # S2
    from_sample: DistanceSets  # by u: the row of each r2 with u in B2_out(r2), and d(r2, u)
    to_sample: DistanceSets  # by u: the row of each r2 with u in B2_in(r2), and d(u, r2)
    eliminators: Ints  # R2_in, a table of rows of S2
    from_eliminators: Floats  # d(r2, v) for each r2 of that table

    @classmethod
    def without_eliminators(
        cls,
        sample: Ints,
        b2_out: Balls,
        b2_in: Balls,
        out: DistanceSets,
        into: DistanceSets,
        width: int,
    ) -> Conditions:
        n = len(b2_out.legs)
        by_vertex = out.reversed(n), into.reversed(n)
        table = empty_table(n, width)
        return cls(b2_out._replace(k=4.0), b2_in, sample, *by_vertex, table, np.empty(table.shape))

    def searches(self, graph: GraphAndReverse) -> Searches[Conditions]:
        return Searches(graph, _search_filtered, self, inward=True)


@inlined
def underestimate(conditions: Conditions, u: int, row: int) -> tuple[float, int]:
    """d̲(u, r2) for r2 = S2[row] (Lemma 6.18), and the row of the r1 that gave it, or NOBODY."""
    known = find_edge(conditions.to_sample, u, row)
    if known >= 0:
        return conditions.to_sample.costs[known], NOBODY
    b2_in, r2 = conditions.b2_in, conditions.sample[row]
    least, witness = math.inf, NOBODY
    for slot in range(b2_in.eliminators.shape[1]):
        r1_row = b2_in.eliminators[r2, slot]
        if r1_row == NOBODY:
            break
        left, right = sides(b2_in, r2, u, 0.0, r1_row)
        limit = (right * (1 - b2_in.margin) - left) / 2  # the test of B2_in, solved for d(u, r2)
        if limit < least:
            least, witness = limit, r1_row
    return least, witness


@inlined
def third_sides(s_v: float, r2_s: float, r2_v: float, s_r2: float) -> tuple[float, float]:
    """2·D[s] + d(r2, s), and 2·d(r2, v) + d̲(s, r2). While the first is less, r2 spares s."""
    return 2 * s_v + r2_s, 2 * r2_v + s_r2


@inlined
def _second_and_third(conditions: Conditions, v: int, s: int, distance: float) -> int:
    verdict = PASSED
    for slot in range(conditions.eliminators.shape[1]):
        row = conditions.eliminators[v, slot]
        if row == NOBODY:
            break
        known = find_edge(conditions.from_sample, s, row)
        if known < 0:
            return _FAILS_SECOND
        if verdict == PASSED:
            r2_s, r2_v = conditions.from_sample.costs[known], conditions.from_eliminators[v, slot]
            left, right = third_sides(distance, r2_s, r2_v, underestimate(conditions, s, row)[0])
            if at_most(right, left, conditions.b2_in.margin):
                verdict = _FAILS_THIRD
    return verdict


@inlined
def _verdict(conditions: Conditions, v: int, s: int, distance: float) -> int:
    """PASSED, or the first of the three conditions that s fails with D[s] = `distance`."""
    if s == v:
        return PASSED
    if ball_verdict(conditions.b4_out, s, v, distance) != PASSED:
        return _FAILS_FIRST
    return _second_and_third(conditions, v, s, distance)


def pick_eliminators(
    run: Run, sample: Ints, b2_out: Balls, b2_in: Balls, out: DistanceSets, into: DistanceSets
) -> Conditions:
    """Algorithm 5: from each batch, the first vertex that is still in B′(v)."""
    batches = batches_of(sample, len(b2_out.legs))
    conditions = Conditions.without_eliminators(sample, b2_out, b2_in, out, into, len(batches) - 1)
    inner = np.empty(out.m, np.bool_)
    _mark_members(conditions.b4_out, sample, out, inner)  # B4_out lies in B2_out (Lemma 6.15)
    b4_sets = out.subgraph(inner)
    run.report(sets_event, "B4_out", sample, b4_sets)

    batch_ends = np.repeat(batches[1:], np.diff(batches))
    _pick(conditions, b4_sets.reversed(len(b2_out.legs)), batch_ends)
    report_picks(run, "R2_in", sample, batches, conditions.eliminators)
    return conditions


def search_into_all(
    run: Run, graph: GraphAndReverse, conditions: Conditions, best: BestCycle
) -> None:
    conditions.searches(graph).close_cycles(run, "B_tilde", 3, best)


_search_each = searches_with(_verdict)


@kernel
def _search_filtered(
    graph: Adjacency, opposite: Adjacency, conditions: Conditions, search: Search, job: Job
) -> tuple[int, int]:
    return _search_each(graph, opposite, conditions, search, job)


@kernel
def _mark_members(balls: Balls, owners: Ints, sets: DistanceSets, is_member: Mask) -> None:
    for row in range(len(owners)):
        for i in range(sets.offsets[row], sets.offsets[row + 1]):
            is_member[i] = ball_verdict(balls, owners[row], sets.heads[i], sets.costs[i]) == PASSED


@kernel
def _pick(conditions: Conditions, offers: DistanceSets, batch_ends: Ints) -> None:
    """`offers` has, by v and in order, the row of each s with v in B4_out(s), and d(s, v)."""
    for v in range(len(offers.offsets) - 1):
        picked, first_open = 0, 0
        for i in range(offers.offsets[v], offers.offsets[v + 1]):
            row, distance = offers.heads[i], offers.costs[i]
            s = conditions.sample[row]
            if row >= first_open and _second_and_third(conditions, v, s, distance) == PASSED:
                conditions.eliminators[v, picked] = row
                conditions.from_eliminators[v, picked] = distance
                picked, first_open = picked + 1, batch_ends[row]

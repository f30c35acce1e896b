"""The small graphs and samples through which the worst-case search walks."""

from __future__ import annotations

import string
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from roundtrip_core.algorithms.methods import Method
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.analysis.case import Case
from roundtrip_core.graph.build import from_arrays

_HEAVIEST = 12
_CYCLE = (0, 1)
_JOINING = 0.25  # the chance that a detour returns by way of an earlier one


class Detour(NamedTuple):
    """A way from the cycle through a sampled vertex and back."""

    round: int  # in which the vertex is sampled
    relayed: bool = False  # by way of one more vertex, so that it eliminates no edge of the cycle


# The cast of the emulator's proof at k = 3: the pivot that sets a threshold as the first stage
# ends, then the cycle's eliminator and a rival for the place of pivot.
EMULATOR_PROOF = (Detour(1, relayed=True), Detour(2), Detour(2))


@dataclass(frozen=True)
class Candidate:
    n: int
    weights: dict[tuple[int, int], int]
    samples: list[list[int]]

    @classmethod
    def drawn(cls, detours: Sequence[Detour], rounds: int, rng: Random) -> Candidate:
        """The shape that the proofs share: a short cycle, and detours from it.

        The proofs bound a detour by a multiple of the cycle, and are tight only where triangle
        inequalities are ties. The multiple, the ties and each detour's ends are random.
        """
        n, weights = 2, {(0, 1): 1, (1, 0): 1}
        samples: list[list[int]] = [[] for _ in range(rounds)]
        roundtrip, has_ties = 2 * rng.choice((2, 2, 3, 4)), rng.random() < 0.5
        for detour in detours:
            start, end, s = rng.choice(_CYCLE), rng.choice(_CYCLE), n
            length = roundtrip - (start != end)
            away = rng.randrange(1 + detour.relayed, length)
            joins = n > 2 and rng.random() < _JOINING
            weights[s, rng.randrange(2, n) if joins else end] = 1 if joins else length - away
            if detour.relayed:
                weights[start, s + 1], weights[s + 1, s] = 1, away - 1
            else:
                weights[start, s] = away
            if has_ties and not joins:
                weights[1 - start, s], weights[s, 1 - end] = away + 1, length - away + 1
            samples[detour.round].append(s)
            n += 1 + detour.relayed
        if rng.random() < 0.5:
            samples[-1] += _CYCLE  # a sampled vertex eliminates every edge into itself
        return cls(n, weights, samples)

    def mutated(self, rng: Random) -> Candidate:
        """A copy with a change or a few, each to one edge or one sample."""
        weights, samples = dict(self.weights), [list(sample) for sample in self.samples]
        for _ in range(rng.choice((1, 1, 2, 3))):
            edge, move = rng.choice(list(weights)), rng.random()
            u, v = rng.sample(range(self.n), 2)
            if move < 0.4:
                weights[edge] = min(max(1, weights[edge] + rng.choice((-1, 1))), _HEAVIEST)
            elif move < 0.5:
                weights[u, v] = rng.randint(1, _HEAVIEST // 2)
            elif move < 0.65:
                del weights[edge]
            elif u in (sample := rng.choice(samples)):
                sample.remove(u)
            else:
                sample.insert(rng.randint(0, len(sample)), u)
        return Candidate(self.n, weights, samples)

    def as_case(self, method: Method, rule: Rule) -> Case | None:
        """None if some vertex is out of reach.

        Ties are broken by the order of the vertices. In breadth-first order, a file that lists
        the edges reads back with the same order, and so replays the same run.
        """
        order, edges = [0], sorted(self.weights)
        for u in order:
            order += [y for x, y in edges if x == u and y not in order]
        if len(order) < self.n:
            return None
        tails, heads = ([order.index(edge[end]) for edge in edges] for end in (0, 1))
        names = tuple(string.ascii_lowercase[: self.n])
        graph = from_arrays(names, tails, heads, [self.weights[edge] for edge in edges])
        samples = tuple(tuple(names[order.index(u)] for u in row) for row in self.samples)
        return Case(method, graph, samples, rule=rule)


def resampled(case: Case, rng: Random) -> Case:
    """A copy in which one sample loses a vertex, gains one, or swaps one for another."""
    samples = [list(sample) for sample in case.samples]
    sample, move = rng.choice(samples), rng.random()
    if sample and move < 2 / 3:
        sample.remove(rng.choice(sample))
    if move > 1 / 3 and (u := rng.choice(case.graph.vertices)) not in sample:
        sample.insert(rng.randint(0, len(sample)), u)
    return replace(case, samples=tuple(map(tuple, samples)))

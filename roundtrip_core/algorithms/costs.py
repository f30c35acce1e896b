"""What a method costs: the bounds that are proved of it, and estimates of one run's work."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Bound(NamedTuple):
    """What the paper proves, or cites, without constants."""

    formula: str  # in LaTeX
    value: Callable[[int, int, int], float]  # from n, m and k as it is run


EVERY_SEARCH = Bound("mn", lambda n, m, k: m * n)
ROOT_SEARCHES = Bound(r"m\sqrt{n}", lambda n, m, k: m * n**0.5)
SPANNER_EDGES = Bound("n^{1.5}", lambda n, m, k: n**1.5)
EMULATOR_EDGES = Bound("k\\,n^{1+1/k}", lambda n, m, k: k * n ** (1 + 1 / k))

# A run's work in searches of the whole graph, from n, k, the rate and the pinned samples' sizes.
Estimate = Callable[[int, int, float, Sequence[int]], float]


def per_vertex(searches: float) -> Estimate:
    return lambda n, k, rate, pinned: searches * n


def emulator_searches(n: int, k: int, rate: float, pinned: Sequence[int]) -> float:
    return 4 * min(rate * math.pow(n, 1 - 1 / k), 4 * n) + 2 * sum(pinned)


def spanner_searches(n: int, k: int, rate: float, pinned: Sequence[int]) -> float:
    return emulator_searches(n, 2, rate, pinned)


def girth_searches(*powers: float) -> Estimate:
    """For samples of n^power vertices. With fewer, the searches from all vertices prune less."""

    def estimate(n: int, k: int, rate: float, pinned: Sequence[int]) -> float:
        drawn = [rate * math.pow(n, power) for power in powers]
        sizes = [max(1, min(n, size)) for size in [*pinned, *drawn[len(pinned) :]]]
        return 2 * sizes[0] + 2 * sizes[-1] / sizes[0] + 2 * n / sizes[-1]

    return estimate

"""The (2k−1)-roundtrip emulator: Algorithm 2 of the paper."""

import math

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.bunches import Bunching, WeightedEdges, emulator_of
from roundtrip_core.algorithms.elimination import Elimination
from roundtrip_core.algorithms.events import Finished, Hook
from roundtrip_core.algorithms.results import Emulator
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import Run, Samples, is_whole, schedule
from roundtrip_core.algorithms.trees import TreeFinder
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.errors import GraphError


def emulator_with(
    graph: GraphLike,
    k: int = 3,
    *,
    rule: Rule = PAPER_RULE,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Emulator:
    """Algorithm 2, with a choice of the rule."""
    graph, rule = as_digraph(graph), rule.checked()
    requested, k = k, k_as_run(k, graph.n)
    delta, probabilities = schedule(graph.n, k, stages=k - 1)
    run = Run(graph, len(probabilities), seed, rate, samples, hook)
    run.start(
        "emulator",
        "emulator",
        k=k,
        requested_k=int(requested),
        delta=delta,
        rule=rule.as_parameter(),
    )

    remaining = Adjacency.of(run.cyclic)  # G_i
    finder = TreeFinder(remaining, graph.units.tolerance)
    thresholds = np.full(graph.n, math.inf)
    h: list[WeightedEdges] = []
    for i, probability in enumerate(probabilities):
        sample = run.sample_each(i, probability)
        bunching = Bunching(thresholds, graph.units)
        elimination = Elimination(remaining, rule, graph.units.margin)
        for trees in finder.blocks(sample):
            bunching.add(trees)
            elimination.test(trees)
        bunching.report(run, i)
        run.report(elimination.event, i)

        h += bunching.shortcuts()
        remaining = elimination.survivors()
        finder.move_to(remaining)
        is_last_of_stage = (i + 1) % delta == 0
        if is_last_of_stage:
            thresholds = bunching.pivot_roundtrips
    h.append(WeightedEdges(remaining.tails(), remaining.heads, remaining.costs))

    result = emulator_of(graph, h)
    run.report(Finished, result)
    return Emulator(graph=result, k=k, seed=run.seed, samples=run.samples, work=finder.work)


def k_as_run(k: int, n: int) -> int:
    """Beyond log₂ n a larger k only adds stretch, so it is cut to that, but not below 3."""
    if not is_whole(k) or k < 3:
        hint = " For k = 2, which is stretch 3, use the spanner." if is_whole(k) and k == 2 else ""
        raise GraphError(f"k must be a whole number, at least 3, but is {k!r}.{hint}")
    return min(int(k), max(3, int(n).bit_length() - 1))

"""The 3-roundtrip spanner: Algorithm 1 of the paper."""

from typing import Literal

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.elimination import Elimination
from roundtrip_core.algorithms.events import Finished, Hook, Tree
from roundtrip_core.algorithms.results import Spanner
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import Run, Samples, schedule
from roundtrip_core.algorithms.trees import TreeFinder, Trees
from roundtrip_core.graph.build import GraphLike, as_digraph


def spanner(
    graph: GraphLike,
    *,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Spanner:
    """A subgraph in which every roundtrip is at most 3 times as long as in `graph`.

    That holds for every sample. In expectation the subgraph has O(n^1.5) edges and takes
    Õ(m√n) time (Harbuzova, Jin, Vassilevska Williams and Xu, Algorithm 1).

    `seed` repeats a run, `rate` multiplies the sample sizes, `samples` pins the vertices of the
    first rounds, and `hook` is called with each event.
    """
    return spanner_with(graph, seed=seed, rate=rate, samples=samples, hook=hook)


def spanner_with(
    graph: GraphLike,
    *,
    rule: Rule = PAPER_RULE,
    distances: Literal["G", "G_i"] = "G",
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Spanner:
    """Algorithm 1, with a choice of the rule and of the graph in which distances are taken."""
    graph, rule = as_digraph(graph), rule.checked()
    rounds, probabilities = schedule(graph.n, k=2, stages=1)
    run = Run(graph, rounds, seed, rate, samples, hook)
    cyclic = run.start("spanner", rounds=rounds, distances=distances, rule=rule.as_parameter())

    whole = remaining = Adjacency.of(cyclic)
    finder = TreeFinder(whole, graph.units.tolerance)
    kept = np.zeros(whole.m, np.bool_)
    for i, probability in enumerate(probabilities):
        sample = run.sample_each(i, probability)
        if distances == "G_i":
            finder.move_to(remaining)
        elimination = Elimination(remaining, rule)
        for trees in finder.blocks(sample):
            kept[whole.find(*trees.edges("out"))] = True
            kept[whole.find(*trees.edges("in"))] = True
            _report_trees(run, i, trees)
            elimination.test(trees)
        run.report(elimination.event, i)
        remaining = elimination.survivors()
    kept[whole.find(remaining.tails(), remaining.heads)] = True

    result = cyclic.subgraph(kept)
    run.report(Finished, result)
    return Spanner(graph=result, seed=run.seed, samples=run.samples, work=finder.work)


def _report_trees(run: Run, i: int, trees: Trees) -> None:
    if not run.is_watched:
        return
    for row, root in enumerate(trees.roots.tolist()):
        for direction in ("out", "in"):
            edges = np.column_stack(trees.edges(direction, slice(row, row + 1)))
            run.report(Tree, i, root, direction, edges.astype(np.int32))

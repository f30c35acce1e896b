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
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.arrays import Ints


def spanner_with(
    graph: GraphLike,
    *,
    rule: Rule = PAPER_RULE,
    distances: Literal["G", "G_i"] = "G",
    rounds: int | None = None,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Spanner:
    """Algorithm 1, with a choice of the rule and of the graph in which distances are taken.

    It stops at samples of √n, or after `rounds`, of which twice as many reach all vertices.
    """
    graph, rule = as_digraph(graph), rule.checked()
    delta, probabilities = schedule(graph.n, k=2, stages=2)
    probabilities = probabilities[: delta if rounds is None else rounds]
    rounds = len(probabilities)
    run = Run(graph, rounds, seed, rate, samples, hook)
    method = "spanner" if distances == "G" else "spanner-4"
    run.start("spanner", method, rounds=rounds, distances=distances, rule=rule.as_parameter())

    remaining = Adjacency.of(run.cyclic)  # G_i
    finder = TreeFinder(remaining, graph.units.tolerance)
    h = _Subgraph(remaining)
    for i, probability in enumerate(probabilities):
        sample = run.sample_each(i, probability)
        elimination = Elimination(remaining, rule, graph.units.margin)
        for trees in finder.blocks(sample):
            h.add(*trees.edges("out"))
            h.add(*trees.edges("in"))
            _report_trees(run, i, trees)
            elimination.test(trees)
        run.report(elimination.event, i)

        remaining = elimination.survivors()
        if distances == "G_i":
            finder.move_to(remaining)
    h.add(remaining.tails(), remaining.heads)

    result = run.cyclic.subgraph(h.has_edge)
    run.report(Finished, result)
    return Spanner(graph=result, seed=run.seed, samples=run.samples, work=finder.work)


class _Subgraph:
    def __init__(self, whole: Adjacency) -> None:
        self._whole = whole
        self.has_edge = np.zeros(whole.m, np.bool_)

    def add(self, tails: Ints, heads: Ints) -> None:
        self.has_edge[self._whole.find(tails, heads)] = True


def _report_trees(run: Run, i: int, trees: Trees) -> None:
    if not run.is_watched:
        return
    for row, root in enumerate(trees.roots.tolist()):
        for direction in ("out", "in"):
            edges = np.column_stack(trees.edges(direction, slice(row, row + 1)))
            run.report(Tree, i, root, direction, edges.astype(np.int32))

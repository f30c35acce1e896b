"""What the paper's spanner and emulator are measured against."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.bunches import Bunching, WeightedEdges, emulator_of
from roundtrip_core.algorithms.dijkstra import path_back
from roundtrip_core.algorithms.emulator import k_as_run
from roundtrip_core.algorithms.events import Finished, Hook, Sample, Tree
from roundtrip_core.algorithms.results import Emulator, Spanner
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import Run, Samples
from roundtrip_core.algorithms.spanner import spanner_with
from roundtrip_core.algorithms.trees import TreeFinder, Trees
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import at_most

GREEDY_MOST_VERTICES = 3_000
_CHEAP_VERTICES, _CHEAP_STEPS = 300, 10_000_000  # n, and n·m
_PAIRS_AT_ONCE = 2_048


def four_spanner(
    graph: GraphLike,
    *,
    rule: Rule = PAPER_RULE,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Spanner:
    """Chechik and Lifshitz's 4-roundtrip spanner: Algorithm 1 with distances taken in G_i."""
    return spanner_with(
        graph, distances="G_i", rule=rule, seed=seed, rate=rate, samples=samples, hook=hook
    )


def thorup_zwick(
    graph: GraphLike,
    k: int = 3,
    *,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
) -> Emulator:
    """Thorup and Zwick's (2k−1)-emulator of the roundtrip metric, from all distances: Õ(mn) time.

    Round i samples about n^((i + 1)/k) vertices, and its bunches end at the pivots of round i − 1.
    The last round takes every vertex, whatever the `rate` and `samples`.
    """
    graph = as_digraph(graph)
    requested, k = k, k_as_run(k, graph.n)
    run = Run(graph, k - 1, seed, rate, samples, hook)
    run.start("emulator", "thorup-zwick", k=k, requested_k=int(requested), delta=1, rule=None)

    finder = TreeFinder(Adjacency.of(run.cyclic), graph.units.tolerance)
    thresholds = np.full(graph.n, math.inf)
    edges: list[WeightedEdges] = []
    for i in range(k):
        if i < k - 1:
            sample = run.sample_each(i, max(graph.n, 1) ** ((i + 1) / k - 1))
        else:
            sample = np.arange(graph.n, dtype=np.int32)
            run.report(Sample, i, sample, 1.0)
        bunching = Bunching(thresholds, graph.units)
        for trees in finder.blocks(sample):
            bunching.add(trees)
        bunching.report(run, i)
        edges += bunching.shortcuts()
        thresholds = bunching.pivot_roundtrips

    result = emulator_of(graph, edges)
    run.report(Finished, result)
    return Emulator(graph=result, k=k, seed=run.seed, samples=run.samples, work=finder.work)


def greedy_spanner(graph: GraphLike, stretch: float = 3, *, hook: Hook | None = None) -> Spanner:
    """A roundtrip spanner that is small, and slow: it holds all distances.

    Pairs come in order of their roundtrip, and one that H stretches by more than `stretch` gets its
    shortest roundtrip. Each such pair is a round, reported as a sample (u, v) and two paths of u.
    """
    graph = as_digraph(graph)
    if graph.n > GREEDY_MOST_VERTICES:
        raise GraphError(
            f"The greedy spanner holds all distances, so it takes at most "
            f"{GREEDY_MOST_VERTICES:,} vertices, but this graph has {graph.n:,}."
        )
    run = Run.without_chance(graph, hook)
    finder = TreeFinder(Adjacency.of(graph), graph.units.tolerance)
    repairs = list(_repairs(graph, finder.trees(np.arange(graph.n, dtype=np.int32)), stretch))

    run.start(
        "spanner",
        "greedy",
        stretch=stretch,
        rounds=len(repairs),
        distances="G",
        rule=None,
    )
    kept = np.zeros(graph.m, np.bool_)
    for i, (u, v, out, home) in enumerate(repairs):
        run.report(Sample, i, np.array([u, v], np.int32))
        run.report(Tree, i, u, "out", out)
        run.report(Tree, i, u, "in", home)
        kept[graph.find_edges(*np.concatenate([out, home]).T)] = True
    result = graph.subgraph(kept)
    run.report(Finished, result)
    return Spanner(graph=result, seed=None, samples=(), work=finder.work)


def greedy_size(graph: Digraph, stretch: float = 3) -> int | None:
    """The edges of the greedy spanner, if counting them takes well under a second."""
    is_cheap = graph.n <= _CHEAP_VERTICES and 0 < graph.n * graph.m <= _CHEAP_STEPS
    return greedy_spanner(graph, stretch).graph.m if is_cheap and stretch < math.inf else None


class _Repair(NamedTuple):
    u: int
    v: int
    out: Ints  # the edges of the way from u to v, as rows (x, y)
    home: Ints


def _repairs(graph: Digraph, trees: Trees, stretch: float) -> Iterator[_Repair]:
    roundtrips = trees.away + trees.toward
    us, vs = np.triu(roundtrips < math.inf, 1).nonzero()
    order = roundtrips[us, vs].argsort(kind="stable")
    us, vs = us[order], vs[order]
    in_h = np.full((graph.n, graph.n), math.inf)
    np.fill_diagonal(in_h, 0.0)
    done = 0
    while done < len(us):
        u, v = us[done : done + _PAIRS_AT_ONCE], vs[done : done + _PAIRS_AT_ONCE]
        allowed = stretch * roundtrips[u, v]
        stretched = np.flatnonzero(~at_most(in_h[u, v] + in_h[v, u], allowed, graph.units.margin))
        if len(stretched) == 0:
            done += len(u)
            continue
        done += int(stretched[0]) + 1
        repair = _roundtrip(trees, int(us[done - 1]), int(vs[done - 1]))
        for x, y in (*repair.out, *repair.home):
            _add_edge(in_h, x, y, float(graph.costs[graph.edge(x, y)]))
        yield repair


def _roundtrip(trees: Trees, u: int, v: int) -> _Repair:
    ways = path_back(trees.before[u], v)[::-1], path_back(trees.after[u], v)
    out, home = (np.array([way[:-1], way[1:]], np.int32).T for way in ways)
    return _Repair(u, v, out, home)


def _add_edge(distances: Floats, x: int, y: int, cost: float) -> None:
    sources = np.flatnonzero(distances[:, x] + cost < distances[:, y])
    targets = np.flatnonzero(cost + distances[y] < distances[x])
    block = np.ix_(sources, targets)
    through = distances[sources, x, None] + cost + distances[y, targets]
    distances[block] = np.minimum(distances[block], through)

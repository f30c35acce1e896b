"""Algorithm 1, and Chechik and Lifshitz's 4-spanner, which measures distances in G_i."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import dijkstra

from roundtrip_core.algorithms.events import Finished, Sample, Tree
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement, all_pairs, mask_of
from roundtrip_core.analysis.audit.report import Figure
from roundtrip_core.analysis.audit.result import (
    check_guarantee,
    cost_table,
    settle_result,
    walks_side_by_side,
)
from roundtrip_core.analysis.audit.rounds import NONE_SPARED, RULE, RecordedRound, RoundChecker
from roundtrip_core.analysis.audit.samples import SAMPLES, check_schedule
from roundtrip_core.analysis.marks import Marks, arrows
from roundtrip_core.analysis.stretch import aligned
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph

TREES = Requirement("Each sampled vertex has its two shortest-path trees", "Algorithm 1")
RESULT = Requirement("H is the trees and the edges that are left", "Algorithm 1")
ONE_WAY = Requirement("d_H(u, v) ≤ 2·d(u, v) + d(v, u)", "Lemma 4.2")
STRETCH = {
    3: Requirement("Every roundtrip is stretched by at most 3", "Theorem 1.1"),
    4: Requirement(
        "Every roundtrip is stretched by at most 4", "Chechik and Lifshitz; Section 3.2"
    ),
}
_WAYS = ("out", "in")


def audit_spanner(ledger: Ledger) -> float:
    graph, parameters = ledger.graph, ledger.trace.parameters
    bound = 4 if parameters["distances"] == "G_i" else 3
    ledger.expect(SAMPLES, TREES, RULE, NONE_SPARED, RESULT)
    has_trees = any(ledger.events(Tree))
    results = [event.graph for _, event in ledger.events(Finished) if event.graph]

    in_trees, may_be = np.zeros((2, graph.n, graph.n), np.bool_)
    rounds = RoundChecker(ledger, parameters["rounds"], in_remaining=bound == 4)
    check_schedule(ledger, parameters["rounds"], k=2)
    for this in rounds:
        rounds.eliminate(this)
        if has_trees:
            for rows in _check_trees(ledger, this):
                in_trees[rows[:, 0], rows[:, 1]] = True
            continue
        # Ties allow many trees. Take one that H holds if there is one, and allow any other.
        for s in this.sample.tolist():
            for way in _WAYS:
                rows = _some_tree(ledger, this, s, way, prefer=results[-1] if results else None)
                in_trees[rows[:, 0], rows[:, 1]] = True
                tight = _tight(ledger, this, s, way)
                may_be[this.metric.tails[tight], this.metric.heads[tight]] = True
    if not has_trees and in_trees.any():
        if results:
            ledger.notes.append("The trace has no trees, so H may hold any shortest-path trees.")
        else:
            ledger.skip(TREES)

    table = cost_table(graph)
    due = np.where(in_trees, table, cost_table(rounds.remaining))
    index, h = settle_result(ledger, RESULT, due, np.where(may_be, table, np.inf))
    if bound == 3 and index is not None:
        _check_one_way(ledger, index, h)
    elif bound == 3:
        ledger.skip(ONE_WAY)
    ledger.figures += rounds.size_figures(1 / 2, "Lemma 4.3")
    if index is not None:
        most = 10 * graph.n**1.5
        ledger.figures.append(Figure("Edges of H", "Section 4.2", h.m, most, "10·n^1.5"))
    return check_guarantee(ledger, STRETCH[bound], index, h, bound)


def _oriented(this: RecordedRound, s: int, way: str) -> tuple[Floats, Ints, Ints]:
    """A tree's distances, and for each edge the end nearer to the root and the farther one."""
    tails, heads = this.metric.tails, this.metric.heads
    return (this.out_of[s], tails, heads) if way == "out" else (this.into[s], heads, tails)


def _tight(ledger: Ledger, this: RecordedRound, s: int, way: str) -> Mask:
    """The edges that some shortest-path tree could hold."""
    d, near, far = _oriented(this, s, way)
    tight: Mask = ledger.equal(d[near] + this.metric.costs, d[far]) & (far != s)
    return tight & np.isfinite(d[near])


def _parents(graph: Digraph, s: int, way: str) -> Ints:
    matrix = (graph if way == "out" else graph.reversed()).cost_matrix()
    parents: Ints = dijkstra(matrix, indices=[s], return_predecessors=True)[1][0]
    return parents


def _some_tree(
    ledger: Ledger, this: RecordedRound, s: int, way: str, prefer: Digraph | None = None
) -> Ints:
    """The rows (x, y) of a shortest-path tree, inside `prefer` if that is possible."""
    tight = this.metric.subgraph(_tight(ledger, this, s, way))
    if prefer is not None:
        tight = replace(
            tight, costs=np.where(prefer.find_edges(tight.tails, tight.heads) < 0, 1.0, 0.0)
        )
    parents = _parents(tight, s, way)
    children = np.flatnonzero(parents >= 0)
    return np.column_stack((parents[children], children)[:: 1 if way == "out" else -1])


def _check_trees(ledger: Ledger, this: RecordedRound) -> list[Ints]:
    """The edges of the round's recorded trees, the parts of a split one joined."""
    labels = strong_components(ledger.graph).labels
    trees: dict[tuple[int, str], tuple[int, Ints]] = {}
    for index, event in this.events(Tree):
        rows, key = event.edges.reshape(-1, 2), (int(event.root), event.direction)
        trees[key] = index, np.vstack([trees[key][1], rows]) if key in trees else rows

    for (s, way), (index, rows) in trees.items():
        # A program that drops the edges between components late has trees that go beyond.
        beyond = (labels[rows] != labels[s]).any(axis=1) & ledger.drops
        beyond &= ledger.graph.find_edges(rows[:, 0], rows[:, 1]) >= 0
        fault = _tree_fault(ledger, this, s, way, rows[~beyond])
        if ledger.fails(TREES, fault is None):
            _report_tree(ledger, this, index, s, way, rows, str(fault))
    for s in this.sample.tolist():
        for way in _WAYS:
            if (s, way) not in trees and ledger.fails(
                TREES, not _tight(ledger, this, s, way).any()
            ):
                last = this.place(ledger, Tree, Sample)
                index = ledger.after(last) if trees else last
                _report_tree(ledger, this, index, s, way, np.zeros((0, 2), np.int64), "is missing")
    return [rows for _, rows in trees.values()]


def _tree_fault(ledger: Ledger, this: RecordedRound, s: int, way: str, rows: Ints) -> str | None:
    if s not in this.out_of:
        return f"is recorded, but {ledger.names[s]} is not in the sample S_{this.number}"
    graph, text = this.metric, ledger.text
    edges = graph.find_edges(rows[:, 0], rows[:, 1])
    if (edges < 0).any():
        return f"has {arrows(graph, *rows[edges.argmin()])}, which is no edge of the graph searched"
    edges = np.unique(edges)
    d, near, far = _oriented(this, s, way)
    for edge in edges[~_tight(ledger, this, s, way)[edges]][:1]:
        return (
            f"has {arrows(graph, graph.tails[edge], graph.heads[edge])}, which puts "
            f"{ledger.names[far[edge]]} at {text(d[near[edge]])} + {text(graph.costs[edge])} "
            f"from the root, where its distance is {text(d[far[edge]])}"
        )
    for u in np.flatnonzero(np.bincount(far[edges]) > 1)[:1]:
        return f"gives {ledger.names[u]} two parents"
    parents = _parents(graph.subgraph(mask_of(edges, graph.m)), s, way)
    for u in np.flatnonzero(np.isfinite(d) & (parents < 0) & (np.arange(graph.n) != s))[:1]:
        return f"does not join {ledger.names[u]}, at distance {text(d[u])}, to its root"
    return None


def _report_tree(
    ledger: Ledger, this: RecordedRound, index: int, s: int, way: str, rows: Ints, fault: str
) -> None:
    expected = Marks("no tree")
    if s in this.out_of:
        said = this.metric.find_edges(rows[:, 0], rows[:, 1])
        like = this.metric.subgraph(mask_of(said[said >= 0], this.metric.m))
        expected = ledger.marks(f"an {way}-tree", [s], _some_tree(ledger, this, s, way, like))
    message = f"In round {this.number}, the {way}-tree of {ledger.names[s]} {fault}."
    recorded = ledger.marks(f"the {way}-tree", [s], rows)
    ledger.report(
        TREES, index, message, expected, recorded, s, f"round-{this.number}/{way}-tree/root-{s}"
    )


def _check_one_way(ledger: Ledger, index: int, h: Digraph) -> None:
    g, h = aligned(ledger.graph, h)
    d, in_h = all_pairs(g), all_pairs(h)
    us, vs = np.nonzero(np.isfinite(d + d.T) & ~np.eye(g.n, dtype=np.bool_))
    holds = ledger.at_most(in_h[us, vs], 2 * d[us, vs] + d[vs, us]).possible
    if (bad := ledger.tally(ONE_WAY, holds)) is not None:
        u, v, text = int(us[bad]), int(vs[bad]), g.units.text
        message = (
            f"From {g.names[u]} to {g.names[v]} is {text(in_h[u, v])} in H, more than "
            f"2·{text(d[u, v])} + {text(d[v, u])} = {text(2 * d[u, v] + d[v, u])}."
        )
        ledger.report(ONE_WAY, index, message, *walks_side_by_side(g, h, u, v), about=u)

"""The graph H that a spanner or an emulator run ends with."""

from dataclasses import replace

import numpy as np

from roundtrip_core.algorithms.events import Finished
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement, all_pairs
from roundtrip_core.analysis.marks import Marks, arrows, weight_text
from roundtrip_core.analysis.stretch import aligned, ratio_of
from roundtrip_core.graph.arrays import Floats, offsets_of
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths


def cost_table(graph: Digraph) -> Floats:
    """Each edge's cost, n × n; ∞ where there is no edge."""
    table = np.full((graph.n, graph.n), np.inf)
    table[graph.tails, graph.heads] = graph.costs
    return table


def settle_result(
    ledger: Ledger, requirement: Requirement, due: Floats, allowed: Floats
) -> tuple[int | None, Digraph]:
    """The recorded H and its event, checked against the rounds; or None, and H rebuilt from them.

    `due` is the table of what H must have, and `allowed` of what it may have besides.
    """
    graph = ledger.graph
    recorded = [(i, event.graph) for i, event in ledger.events(Finished) if event.graph]
    if not recorded:
        ledger.skip(requirement)
        ledger.caveats.append(
            "Its H, and so its stretch, was not checked: the trace has no result. "
            'End it with a "finished" event that has the "edges" of H.'
        )
        tails, heads = np.nonzero(np.isfinite(due))
        h = Digraph(
            graph.vertices, offsets_of(tails, graph.n), heads.astype(np.int32), due[tails, heads]
        )
        return None, replace(h, units=graph.units)

    index, h = recorded[-1]
    said = cost_table(replace(h, costs=h.weights))
    due, allowed = due / graph.units.scale, allowed / graph.units.scale
    inside = strong_components(graph).inside
    between = graph.tails[~inside], graph.heads[~inside]
    due[between], allowed[between] = np.inf, graph.weights[~inside]  # no roundtrip uses these
    edges = np.argwhere(np.isfinite(due) | np.isfinite(said))
    right = ledger.equal(said, due) | (np.isfinite(said) & ledger.equal(said, allowed))
    if (bad := ledger.tally(requirement, right[edges[:, 0], edges[:, 1]])) is not None:
        x, y = edges[bad].tolist()
        has, gives = (
            "no such edge" if np.isinf(w) else f"the weight {weight_text(w)}"
            for w in (said[x, y], due[x, y])
        )
        message = f"For {arrows(graph, x, y)}, H has {has}, but the rounds give {gives}."
        expected = ledger.edge_of_h(gives, x, y, due[x, y] < np.inf)
        found = ledger.edge_of_h(has, x, y, said[x, y] < np.inf)
        ledger.report(requirement, index, message, expected, found, about=x)
    return index, h


def check_guarantee(
    ledger: Ledger, requirement: Requirement, index: int | None, h: Digraph, bound: float
) -> float:
    """Check d_G(u ⇄ v) ≤ d_H(u ⇄ v) ≤ bound · d_G(u ⇄ v), and return the worst stretch."""
    g, h = aligned(ledger.graph, h)
    in_g, in_h = (d + d.T for d in (all_pairs(g), all_pairs(h)))
    us, vs = np.nonzero(np.triu(np.isfinite(in_g) | np.isfinite(in_h), 1))
    in_g, in_h = in_g[us, vs], in_h[us, vs]
    holds = ledger.at_most(in_g, in_h).possible & ledger.at_most(in_h, bound * in_g).possible
    if index is None:
        ledger.skip(requirement)
    elif (bad := ledger.tally(requirement, holds)) is not None:
        u, v = int(us[bad]), int(vs[bad])
        fault = "shorter" if in_h[bad] < in_g[bad] else f"more than {bound} times as long"
        message = (
            f"The roundtrip {g.names[u]} ⇄ {g.names[v]} is {g.units.text(in_g[bad])} in G and "
            f"{g.units.text(in_h[bad])} in H, which is {fault}."
        )
        ledger.report(requirement, index, message, *walks_side_by_side(g, h, u, v, u), about=u)
    stretches = ratio_of(in_h, in_g)[np.isfinite(in_g)]
    return float(stretches.max()) if len(stretches) else 1.0


def walks_side_by_side(g: Digraph, h: Digraph, *stops: int) -> tuple[Marks, Marks]:
    return (
        Marks.along(g, "the shortest route in G", ShortestPaths(g).walk(*stops)),
        Marks.along(h, "the shortest route in H", ShortestPaths(h).walk(*stops)),
    )

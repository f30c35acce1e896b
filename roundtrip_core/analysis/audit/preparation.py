"""What a run does to its input before it starts: dropping edges, and regularizing."""

import numpy as np

from roundtrip_core.algorithms.events import Dropped, Regularized
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement, all_pairs
from roundtrip_core.analysis.marks import Marks, arrows, weight_text
from roundtrip_core.graph.arrays import Floats
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths

DROPPED = Requirement("The dropped edges are those on no cycle", "Section 2")
REGULARIZED = Requirement("Regularization keeps the roundtrips and the girth", "Lemma 2.1")


def check_dropped(ledger: Ledger) -> None:
    graph, events = ledger.trace.graph, list(ledger.events(Dropped))
    due = np.column_stack([graph.tails, graph.heads])[~strong_components(graph).inside]
    between = set(map(tuple, due.tolist()))
    said = {tuple(edge): index for index, event in events for edge in event.edges.tolist()}
    # A program may leave these edges unreported; one that reports some must report them all.
    edges = [*said, *sorted(between - set(said))] if events else []
    if not edges:
        return
    if (bad := ledger.tally(DROPPED, [edge in between and edge in said for edge in edges])) is None:
        return
    edge = edges[bad]
    fault = "is dropped, but is no edge" if edge in said else "is not dropped, but is an edge"
    message = f"{arrows(ledger.graph, *edge)} {fault} between two components."
    both = ledger.marks("on no cycle", edges=due), ledger.marks("dropped", edges=list(said))
    ledger.report(DROPPED, said.get(edge, events[-1][0]), message, *both, about=edge[0])


def check_regularized(ledger: Ledger) -> None:
    for index, event in ledger.events(Regularized):
        graphs, n = (ledger.trace.graph, event.graph), ledger.trace.graph.n
        (before, girth), (after, new_girth) = map(_roundtrips_and_girth, graphs)
        same = ledger.equal(before, after[:n, :n])[np.triu_indices(n, 1)]
        if (bad := ledger.tally(REGULARIZED, same)) is not None:
            u, v = (int(ends[bad]) for ends in np.triu_indices(n, 1))
            message = (
                f"The roundtrip {ledger.names[u]} ⇄ {ledger.names[v]} is "
                f"{weight_text(before[u, v])} in the input, but {weight_text(after[u, v])} now."
            )
            old, new = (ShortestPaths(graph).walk(u, v, u) for graph in graphs)
            both = Marks.along(graphs[0], "in the input", old), Marks.along(graphs[1], "now", new)
            ledger.report(REGULARIZED, index, message, *both, about=u)
        if ledger.fails(REGULARIZED, bool(ledger.equal(girth, new_girth))):
            both = Marks(f"girth {weight_text(girth)}"), Marks(f"girth {weight_text(new_girth)}")
            message = f"Regularization turns the {both[0].caption} into the {both[1].caption}."
            ledger.report(REGULARIZED, index, message, *both)


def _roundtrips_and_girth(graph: Digraph) -> tuple[Floats, float]:
    """In the input's units."""
    d = all_pairs(graph)
    girth = (graph.costs + d[graph.heads, graph.tails]).min(initial=np.inf)
    return (d + d.T) / graph.units.scale, float(girth / graph.units.scale)

"""The greedy spanner, whose rounds each give one stretched pair its shortest roundtrip."""

import numpy as np

from roundtrip_core.algorithms.events import Sample, Tree
from roundtrip_core.algorithms.methods import method_of
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement, all_pairs, mask_of
from roundtrip_core.analysis.audit.result import check_guarantee, cost_table, settle_result
from roundtrip_core.analysis.audit.samples import SAMPLES, read_samples
from roundtrip_core.analysis.marks import Marks, braces
from roundtrip_core.graph.paths import ShortestPaths

NEEDED = Requirement("Pairs are repaired shortest first, and only if stretched", "Greedy spanner")
REPAIRED = Requirement("Each repair is a shortest roundtrip of its pair", "Greedy spanner")
RESULT = Requirement("H is the repairs", "Greedy spanner")


def audit_greedy(ledger: Ledger) -> float:
    ledger.expect(SAMPLES, NEEDED, REPAIRED, RESULT)
    graph, text, d = ledger.graph, ledger.text, all_pairs(ledger.graph)
    bound = method_of(ledger.trace).guarantee(3)
    pairs = read_samples(ledger, range(ledger.trace.parameters["rounds"]))
    places = {event.round: index for index, event in ledger.events(Sample)}
    paths = {(e.round, str(e.direction)): (index, e.edges) for index, e in ledger.events(Tree)}

    kept, longest = np.zeros(graph.m, np.bool_), 0.0
    for i in sorted(pairs):
        said = ledger.marks("the pair", pairs[i])
        if len(pairs[i]) != 2:
            ledger.tally(NEEDED, False)
            message = f"Round {i} should repair a pair, but has {braces(graph, pairs[i])}."
            ledger.report(NEEDED, places[i], message, Marks("two vertices"), said)
            continue
        u, v = pairs[i].tolist()
        in_g, in_h = d[u, v] + d[v, u], ShortestPaths(graph.subgraph(kept)).roundtrip(u, v)
        in_turn, stretched = longest <= in_g * ledger.slack, bound * in_g < in_h * ledger.slack
        if ledger.fails(NEEDED, in_turn and stretched):
            fault = f"only {text(in_h)} in H" if in_turn else f"comes after one of {text(longest)}"
            message = (
                f"The roundtrip {graph.names[u]} ⇄ {graph.names[v]} is {text(in_g)}, and {fault}."
            )
            ledger.report(NEEDED, places[i], message, Marks("no repair"), said, u)
        longest = in_g

        for way, x, y in (("out", u, v), ("in", v, u)):
            index, rows = paths.get((i, way), (ledger.after(places[i]), np.zeros((0, 2), np.int64)))
            edges = graph.find_edges(rows[:, 0], rows[:, 1])
            added = mask_of(edges[edges >= 0], graph.m)
            kept |= added
            lengths = ShortestPaths(graph.subgraph(added)).distance(x, y), graph.costs[added].sum()
            if ledger.fails(REPAIRED, (edges >= 0).all() and ledger.equal(lengths, d[x, y]).all()):
                message = f"This is no shortest path from {graph.names[x]} to {graph.names[y]}."
                expected = Marks.along(graph, "a shortest path", ShortestPaths(graph).path(x, y))
                ledger.report(
                    REPAIRED, index, message, expected, ledger.marks("added", edges=rows), u
                )

    due = cost_table(graph.subgraph(kept))
    promise = Requirement(f"Every roundtrip is stretched by at most {bound}", "Greedy spanner")
    return check_guarantee(ledger, promise, *settle_result(ledger, RESULT, due, due), bound)

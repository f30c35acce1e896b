"""A method that has no audit of its own: only its result can be checked."""

import math

from roundtrip_core.algorithms.events import Finished
from roundtrip_core.algorithms.methods import method_of, promise_of
from roundtrip_core.analysis.audit.ledger import Ledger, Requirement
from roundtrip_core.analysis.check import check_cycle, check_graph
from roundtrip_core.analysis.marks import Marks
from roundtrip_core.graph.errors import GraphError


def audit_result_alone(ledger: Ledger) -> float:
    graph, method = ledger.trace.graph, method_of(ledger.trace)
    bound = promise_of(ledger.trace)
    ledger.caveats.append(
        f"There is no audit of the steps of {method.name!r}, so they were not checked: "
        "only its result was."
    )
    index, end = [(0, Finished()), *ledger.events(Finished)][-1]
    if method.kind == "girth" and end.cycle is not None:
        cycle = check_cycle(graph, [ledger.graph.vertices[u] for u in end.cycle], factor=bound)
        valid, message, ratio = cycle.valid, cycle.message, cycle.ratio
        both = cycle.shortest, cycle.claimed
    elif method.kind != "girth" and end.graph is not None:
        verdict = check_graph(graph, end.graph, bound=bound, emulator=method.kind == "emulator")
        valid, message, ratio = verdict.valid, verdict.message, verdict.worst
        trips = verdict.roundtrips
        both = (trips.in_g, trips.in_h) if trips else (Marks("G"), Marks("H"))
    else:
        raise GraphError(
            f"There is no audit of the steps of {method.name!r}, and this trace has no result to "
            "check. Give its `finished` event the `edges` of H, or the `cycle`."
        )
    within = f", and its ratio is at most {bound:g}" if math.isfinite(bound) else ""
    requirement = Requirement(f"The result is valid{within}", method.title)
    if ledger.fails(requirement, valid):
        ledger.report(requirement, index, message, *both)
    return ratio

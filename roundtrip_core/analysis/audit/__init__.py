"""A trace against the paper's definitions, from SciPy's distances and none of our kernels."""

from collections.abc import Callable

from roundtrip_core.algorithms.events import Regularized
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit.emulator import audit_emulator, audit_thorup_zwick
from roundtrip_core.analysis.audit.girth import audit_girth
from roundtrip_core.analysis.audit.greedy import audit_greedy
from roundtrip_core.analysis.audit.ledger import Ledger
from roundtrip_core.analysis.audit.preparation import check_dropped, check_regularized
from roundtrip_core.analysis.audit.report import Audit, Check, Figure, Finding
from roundtrip_core.analysis.audit.spanner import audit_spanner
from roundtrip_core.analysis.audit.unknown import audit_result_alone
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import FLOATS_NOTE

__all__ = ["AUDITS", "MOST_VERTICES", "Audit", "Check", "Figure", "Finding", "audit"]

MOST_VERTICES = 2_000

# By method. Each checks a run's events, and returns its ratio.
AUDITS: dict[str, Callable[[Ledger], float]] = {
    "spanner": audit_spanner,
    "spanner-4": audit_spanner,
    "greedy": audit_greedy,
    "emulator": audit_emulator,
    "thorup-zwick": audit_thorup_zwick,
    "girth": audit_girth,
    "girth-2": audit_girth,
    "girth-exact": audit_girth,
}


def audit(trace: Trace) -> Audit:
    """Check a recorded run against the paper's definitions and deterministic lemmas.

    The result is true if all hold; otherwise its `failure` names the first wrong event. Holds
    that hold only on average are among its `figures`, and never fail. The audit holds all
    distances, so it declines a graph of more than 2,000 vertices with a `GraphError`.
    """
    if not isinstance(trace, Trace):
        raise GraphError(
            f"Expected a Trace, but got a {type(trace).__name__}. Trace.from_json reads one."
        )
    graph = trace.graph
    for event in trace.events:
        if isinstance(event, Regularized):
            if trace.algorithm != "girth":
                raise GraphError("Only a girth run can be audited with a regularized graph.")
            graph = event.graph
    if graph.n > MOST_VERTICES:
        raise GraphError(
            f"The audit takes all distances, so it stops at {MOST_VERTICES:,} vertices, "
            f"and this run has {graph.n:,}. Audit a run on a part of the graph."
        )

    ledger = Ledger(trace, graph)
    if trace.parameters.get("rule"):
        ledger.notes.append("This run has a changed rule, and is audited against the paper's.")
    if not graph.units.exact:
        ledger.notes.append(FLOATS_NOTE)
    check_dropped(ledger)
    check_regularized(ledger)
    return ledger.close(AUDITS.get(trace.method, audit_result_alone)(ledger))

"""A trace against the paper's definitions, from SciPy's distances and none of our kernels."""

from roundtrip_core.algorithms.events import Regularized
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit.emulator import audit_emulator, audit_thorup_zwick
from roundtrip_core.analysis.audit.girth import audit_girth
from roundtrip_core.analysis.audit.greedy import audit_greedy
from roundtrip_core.analysis.audit.ledger import Ledger
from roundtrip_core.analysis.audit.preparation import check_dropped, check_regularized
from roundtrip_core.analysis.audit.report import Audit, Check, Figure, Finding
from roundtrip_core.analysis.audit.spanner import audit_spanner
from roundtrip_core.graph.errors import GraphError

__all__ = ["MOST_VERTICES", "Audit", "Check", "Figure", "Finding", "audit"]

MOST_VERTICES = 2_000

_AUDITS = {"spanner": audit_spanner, "emulator": audit_emulator, "girth": audit_girth}
_BASELINES = {("spanner", "greedy"): audit_greedy, ("emulator", "thorup-zwick"): audit_thorup_zwick}


def audit(trace: Trace) -> Audit:
    """Check a recorded run against the paper's definitions and deterministic lemmas.

    The result is true if all hold; otherwise its `failure` names the first wrong event. Bounds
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
    check_dropped(ledger)
    check_regularized(ledger)
    method = trace.algorithm, str(trace.parameters.get("method"))
    return ledger.close(_BASELINES.get(method, _AUDITS[trace.algorithm])(ledger))

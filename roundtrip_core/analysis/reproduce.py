"""From a run that shows something to the smallest one that does, and to a test."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from roundtrip_core.algorithms.methods import method_named
from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.shrink import shrink
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

Predicate = Callable[[Case], object]


def shrink_case(case: Case, predicate: Predicate, *, seconds: float = math.inf) -> Case:
    """Like `shrink`, for a graph together with its samples.

    Each run of which `predicate` is true becomes the smallest so far.
    """
    deadline = time.monotonic() + seconds

    def accept(smaller: Case) -> bool:
        nonlocal case
        if predicate(smaller):
            case = smaller
        return case is smaller

    def accept_graph(graph: Digraph) -> bool:
        return accept(case.on(graph))

    if not predicate(case):
        raise GraphError("The predicate is false of the whole run, so there is nothing to keep.")
    before = None
    while case != before and time.monotonic() < deadline:
        before = case
        for i, sample in enumerate(before.samples):
            for s in sample:
                if time.monotonic() < deadline:
                    rest = tuple(u for u in case.samples[i] if u != s)
                    accept(replace(case, samples=(*case.samples[:i], rest, *case.samples[i + 1 :])))
        shrink(case.graph, accept_graph, seconds=deadline - time.monotonic())
    return case


def reaches(ratio: float) -> Predicate:
    return lambda case: case.ratio() >= ratio


def fails_like(case: Case) -> Predicate:
    """True of a run that fails the check of the audit that this one fails first."""
    failure = audit(case.trace()).failure
    if failure is None:
        raise GraphError(
            "Our own run on this graph and these samples passes the audit. To shrink a fault of "
            "another program, give shrink a predicate that runs that program."
        )

    def fails_alike(smaller: Case) -> bool:
        found = audit(smaller.trace()).failure
        return found is not None and found.check == failure.check

    return fails_alike


def as_pytest(case: Case) -> str:
    """A test that repeats the run and audits it. So it fails if the run is wrong."""
    graph, method = case.graph, method_named(case.method)
    name_of = dict(zip(graph.vertices, graph.names, strict=True))
    edges = [(name_of[u], name_of[v], weight) for u, v, weight in graph.edges()]
    samples = [[graph.names[graph.index(u)] for u in sample] for sample in case.samples]

    imports = ["import roundtrip_core as rc"]
    arguments = {"k": case.k, "samples": samples, "rule": case.rule}
    call = f"rc.{method.call}"
    if not method.call or case.rule != PAPER_RULE:
        imports.append("from roundtrip_core.algorithms.methods import METHODS")
        call = f"METHODS[{case.method!r}].run"
    if case.rule != PAPER_RULE:
        imports.append("from roundtrip_core.algorithms.rule import Rule")
    else:
        del arguments["rule"]
    given = "".join(
        f"{key}={value!r}, " for key, value in arguments.items() if key in method.options
    )
    ratio = case.ratio()
    expected = f"pytest.approx({ratio!r})" if math.isfinite(ratio) else "float('inf')"

    body = [
        "graph = nx.DiGraph()",
        f"graph.add_nodes_from({list(graph.names)!r})",
        "graph.add_weighted_edges_from([",
        *_indented(f"{edge!r}," for edge in edges),
        "])",
        "trace = rc.Trace()",
        f"{call}(graph, {given}hook=trace)",
        "report = rc.audit(trace)",
        "assert report.ok, str(report.failure)",
        f"assert report.ratio == {expected}",
    ]
    title = f"def test_{case.method.replace('-', '_')}_on_{graph.n}_vertices():"
    lines = [
        "import networkx as nx",
        "import pytest",
        "",
        *imports,
        "",
        "",
        title,
        *_indented(body),
    ]
    return "\n".join(lines) + "\n"


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]

"""From a run that shows something to the smallest one that does, and to a test."""

import math
import re
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import BROKEN_PROMISE, Case
from roundtrip_core.analysis.shrink import shrink
from roundtrip_core.analysis.user_method import import_of
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

Predicate = Callable[[Case], object]

_MOST_FITTINGS = 40
_SEEDS = range(12)  # tried on each smaller graph, where a seed draws something else


def shrink_case(case: Case, predicate: Predicate, *, seconds: float = math.inf) -> Case:
    """Like `shrink`, for a graph together with its samples or its seed.

    Each run of which `predicate` is true becomes the smallest so far.
    """
    deadline = time.monotonic() + seconds
    seeds: Iterable[int] = ()

    def accept(smaller: Case) -> bool:
        nonlocal case
        if time.monotonic() < deadline and predicate(smaller):
            case = smaller
        return case is smaller

    def accept_graph(graph: Digraph) -> bool:
        if graph is before.graph:
            return True
        if case.method.origin and not (graph.n and case.method.accepts(graph)):
            return False
        return any(
            accept(replace(fitted, seed=seed))
            for fitted in islice(case.on(graph), _MOST_FITTINGS)
            for seed in dict.fromkeys([case.seed, *seeds])
        )

    if not predicate(case):
        raise GraphError("The predicate is false of the whole run, so there is nothing to keep.")
    while time.monotonic() < deadline:
        start = case
        for i, sample in enumerate(start.samples):
            for s in sample:
                rest = tuple(u for u in case.samples[i] if u != s)
                accept(replace(case, samples=(*case.samples[:i], rest, *case.samples[i + 1 :])))
        before = case
        shrink(case.graph, accept_graph, seconds=deadline - time.monotonic())
        any(map(accept_graph, _without_zeros(case.graph)))
        if case is start:
            if seeds or not case.heeds_seed:
                break
            if all(accept(replace(case, seed=seed)) for seed in reversed(_SEEDS)):
                break
            seeds = _SEEDS
    return case


def _without_zeros(graph: Digraph) -> Iterable[Digraph]:
    """So that a zero stays only in an example that needs one."""
    for factor in () if graph.weights.all() else (1, 10, 100):
        weights = np.where(graph.weights > 0, graph.weights * factor, 1)
        yield from_arrays(graph.vertices, graph.tails, graph.heads, weights)


def reaches(ratio: float) -> Predicate:
    """True of a run with a valid result and at least this ratio."""
    return lambda case: (
        (score := case.score()).fault in ("", BROKEN_PROMISE) and score.ratio >= ratio
    )


def fails_like(case: Case) -> Predicate:
    """True of a run that fails the check of the audit that this one fails first.

    A user's method has no steps to audit, so there the fault of the result must be of one kind.
    """
    if case.method.origin and (fault := case.score().fault):
        return lambda smaller: smaller.score().fault == fault
    failure = audit(case.trace()).failure
    if failure is None:
        raise GraphError(
            "Our own run on this graph and these samples passes the audit. To shrink a fault of "
            "another program, make it a method with rc.method."
        )

    def fails_alike(smaller: Case) -> bool:
        found = audit(smaller.trace()).failure
        return found is not None and found.check == failure.check

    return fails_alike


def as_pytest(case: Case) -> str:
    """A test that repeats the run and checks it. So it fails if the run is wrong."""
    graph, method = case.graph, case.method
    names = graph.vertices if case.is_numbered else graph.names
    name_of = dict(zip(graph.vertices, names, strict=True))
    imports, checks = _checked(case) if method.origin else _audited(case)
    body = [
        "graph = nx.DiGraph()",
        f"graph.add_nodes_from({list(names)!r})",
        "graph.add_weighted_edges_from([",
        *_indented(f"{(name_of[u], name_of[v], w)!r}," for u, v, w in graph.edges()),
        "])",
        *checks,
    ]
    title = f"def test_{_identifier(method.name)}_on_{graph.n}_vertices():"
    return "\n".join(["import networkx as nx", *imports, "", "", title, *_indented(body)]) + "\n"


def _audited(case: Case) -> tuple[list[str], list[str]]:
    """The imports, and the lines that run one of our methods and audit it."""
    graph, method = case.graph, case.method
    samples = [[graph.names[graph.index(u)] for u in sample] for sample in case.samples]
    imports = ["import pytest", "", "import roundtrip_core as rc"]
    arguments: dict[str, object] = {"k": case.k, "samples": samples, "rule": case.rule}
    arguments = {key: value for key, value in arguments.items() if key in method.options}
    if case.rule == PAPER_RULE:
        call = "rc.approximate_girth" if method.kind == "girth" else f"rc.{method.kind}"
        arguments.pop("rule", None)
        arguments |= {} if method.name == method.kind else {"method": method.name}
        arguments |= {"stretch": case.bound} if method.takes_stretch else {}
    else:
        imports.append("from roundtrip_core.algorithms.methods import METHODS")
        imports.append("from roundtrip_core.algorithms.rule import Rule")
        call = f"METHODS[{method.name!r}].run"
    given = "".join(f"{key}={value!r}, " for key, value in arguments.items())
    ratio = case.ratio()
    expected = f"pytest.approx({ratio!r})" if math.isfinite(ratio) else "float('inf')"
    return imports, [
        "trace = rc.Trace()",
        f"{call}(graph, {given}hook=trace)",
        "report = rc.audit(trace)",
        "assert report.ok, str(report.failure)",
        f"assert report.ratio == {expected}",
    ]


def _checked(case: Case) -> tuple[list[str], list[str]]:
    """The same for a user's method, whose result alone can be checked."""
    method = case.method
    name, line = import_of(method)
    arguments = {"seed": case.seed, "k": case.k}
    given = "".join(f", {key}={value}" for key, value in arguments.items() if key in method.options)
    return ["", "import roundtrip_core as rc", line], [
        f"verdict = rc.check(graph, {name}{given})",
        "assert verdict.ok, verdict.message",
    ]


def _identifier(name: str) -> str:
    return re.sub(r"\W", "_", name, flags=re.ASCII)


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]

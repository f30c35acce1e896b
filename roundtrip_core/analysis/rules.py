"""What a changed elimination rule does to the guarantee and to the argument for the size."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundtrip_core.algorithms.methods import METHODS, method_named
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.rule import Rule, eliminates, sides
from roundtrip_core.analysis.audit.ledger import all_pairs
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.check import Verdict, check_graph
from roundtrip_core.analysis.marks import Marks
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.arrays import Floats
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

MOST_VERTICES = 200

_SINGLE_SAMPLES = 30
_RANDOM_SAMPLES = 20


@dataclass(frozen=True)
class Guarantee:
    """Holding on these runs is no proof. Failing on one is."""

    holds: bool
    runs: int
    case: Case  # the first run that breaks it, or else the one with the worst stretch
    verdict: Verdict  # on that run, with the pair and its two roundtrips


@dataclass(frozen=True)
class Symmetry:
    """Of two out-neighbours of a vertex, at least one eliminates the other (Lemma 4.3)."""

    holds: bool
    pairs: int
    failures: int
    message: str
    witness: Marks | None = None  # a vertex, and two of its edges that spare each other


def guarantee_under(
    rule: Rule, graph: GraphLike, method: str = "spanner", *, k: int = 3, seed: int = 0
) -> Guarantee:
    """Whether the stretch stays within the paper's bound, on drawn and on one-vertex samples."""
    if "rule" not in method_named(method).options:
        ruled = ", ".join(name for name, other in METHODS.items() if "rule" in other.options)
        raise GraphError(f"The method {method} has no elimination rule. These have: {ruled}.")
    worst = empty = Case(method_named(method), _small(graph), k=k, rule=rule.checked())
    highest, runs = 0.0, 0
    for case in _cases(empty, seed):
        runs += 1
        if (ratio := case.ratio()) > highest:
            worst, highest = case, ratio
        if highest > case.bound * (1 + case.graph.units.tolerance):
            break
    result = worst.run()
    assert not isinstance(result, Girth)
    verdict = check_graph(
        worst.graph, result.graph, bound=worst.bound, emulator=worst.method.kind == "emulator"
    )
    return Guarantee(verdict.valid, runs, worst, verdict)


def symmetry_under(rule: Rule, graph: GraphLike) -> Symmetry:
    """Test each pair of out-neighbours, with the distances of the whole graph."""
    rule, graph = rule.checked(), _small(graph)
    graph = graph.subgraph(strong_components(graph).inside)
    d, pairs, failures, first = all_pairs(graph), 0, 0, None
    for x in range(graph.n):
        edges = np.array(graph.edges_from(x), np.int64)
        removes = np.empty((len(edges), len(edges)), np.bool_)
        removes[:] = eliminates(rule, *_terms(graph, d, edges[:, None], edges), graph.units.margin)
        spared = np.argwhere(np.triu(~(removes | removes.T), 1))
        pairs, failures = pairs + len(edges) * (len(edges) - 1) // 2, failures + len(spared)
        if first is None and len(spared):
            first = x, *edges[spared[0]].tolist()
    if first is None:
        message = f"In each of {pairs:,} pairs of out-neighbours, one eliminates the other."
        return Symmetry(True, pairs, 0, message)

    x, one, other = first
    y, s = graph.heads[[one, other]].tolist()
    message = (
        f"Of {graph.names[y]} and {graph.names[s]}, out-neighbours of {graph.names[x]}, neither "
        f"eliminates the other: {_refusal(rule, graph, d, one, other)}, "
        f"and {_refusal(rule, graph, d, other, one)}."
    )
    witness = Marks.of(graph, "two edges that spare each other", [x, y, s], [(x, y), (x, s)])
    return Symmetry(False, pairs, failures, message, witness)


def _small(graph: GraphLike) -> Digraph:
    graph = as_digraph(graph)
    if graph.n > MOST_VERTICES:
        raise GraphError(
            f"A rule is tried on at most {MOST_VERTICES} vertices, and this graph has {graph.n:,}."
        )
    return graph


def _cases(empty: Case, seed: int) -> Iterator[Case]:
    """Drawn samples, then single vertices, whose few trees hide less of a wrong removal."""
    graph, method = empty.graph, empty.method
    for offset in range(_RANDOM_SAMPLES):
        result = method.run(graph, k=empty.k, seed=seed + offset, rule=empty.rule)
        yield replace(empty, samples=result.samples)
    if empty.samples:
        for s in np.random.default_rng(seed).permutation(graph.n)[:_SINGLE_SAMPLES].tolist():
            yield replace(empty, samples=((graph.vertices[s],),))


def _terms(graph: Digraph, d: Floats, to_s: Any, to_y: Any) -> tuple[Any, Any, Any, Any]:
    """d(x, s), d(s, y), wt(x, y) and d(y, s), for edges (x, s) and (x, y) or arrays of them."""
    s, y = graph.heads[to_s], graph.heads[to_y]
    return d[graph.tails[to_s], s], d[s, y], graph.costs[to_y], d[y, s]


def _refusal(rule: Rule, graph: Digraph, d: Floats, to_s: int, to_y: int) -> str:
    left, right = map(graph.units.text, sides(rule, *_terms(graph, d, to_s, to_y)))
    sign = "≥" if rule.strict else ">"
    return f"for {graph.names[graph.heads[to_s]]} the rule's sides are {left} {sign} {right}"

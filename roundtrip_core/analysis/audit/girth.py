"""Algorithm 3, Chechik and Lifshitz's 2-approximation, and the exact search."""

import math
from collections.abc import Mapping

import numpy as np

from roundtrip_core.analysis.audit.cycles import FOUND, REAL, Closed, check_cycles
from roundtrip_core.analysis.audit.definitions import Definitions
from roundtrip_core.analysis.audit.eliminators import PICKS, Picks
from roundtrip_core.analysis.audit.ledger import Ledger
from roundtrip_core.analysis.audit.pruned import (
    CLOSED,
    NESTED,
    SETS,
    UNDERESTIMATE,
    WITHIN_B_PRIME,
    Pruned,
)
from roundtrip_core.analysis.audit.report import Figure
from roundtrip_core.analysis.audit.samples import SAMPLES, read_samples
from roundtrip_core.graph.arrays import Floats, Ints

_NO_CYCLE = Closed(math.inf, 0, 0)


def audit_girth(ledger: Ledger) -> float:
    factor, definitions = ledger.trace.parameters["factor"], Definitions(ledger)
    graph, d = definitions.graph, definitions.d
    shortest = _least(graph.costs + d[graph.heads, graph.tails], graph.tails, graph.heads)
    if factor == 1:
        return check_cycles(ledger, {1: np.arange(graph.n)}, {1: shortest}, shortest, factor)
    sources, due = (_four if factor == 4 else _two)(ledger, definitions)
    return check_cycles(ledger, sources, due, shortest, factor)


def _four(ledger: Ledger, definitions: Definitions) -> tuple[dict[int, Ints], dict[int, Closed]]:
    """Check the sets. Return each phase's sources, and the closed walk that it cannot miss."""
    lemmas = CLOSED, NESTED, UNDERESTIMATE, WITHIN_B_PRIME
    ledger.expect(SAMPLES, *PICKS.values(), *SETS.values(), *lemmas, REAL, FOUND)
    samples, everyone = read_samples(ledger, range(1, 3)), np.arange(ledger.graph.n)
    for name, i in (("R1_out", 1), ("R1_in", 1), ("R2_in", 2)):
        Picks(ledger, definitions, name, samples[i]).check()
    pruned = Pruned(ledger, definitions)
    for name in SETS:
        pruned.check(name, (everyone if name == "B_tilde" else samples[2]).tolist())
    exponents = {"B2_out": (2, 3, "6.5"), "B2_in": (2, 3, "6.5"), "B_tilde": (1, 3, "6.19")}
    ledger.figures += _figures(ledger, definitions, pruned, exponents)

    second = _NO_CYCLE
    for s in samples[2].tolist():
        both = definitions.ball("B2_out", s).sure & definitions.ball("B2_in", s).sure
        second = min(second, _through(definitions.d, s, np.flatnonzero(both)))
    third, graph = _NO_CYCLE, definitions.graph
    for v in everyone.tolist():
        edges = np.array(graph.edges_from(v), np.int64)
        lengths = graph.costs[edges] + definitions.b_tilde(v)[0][graph.heads[edges]]
        third = min(third, _least(lengths, graph.tails[edges], graph.heads[edges]))
    due = {1: _phase_one(definitions, samples[1]), 2: second, 3: third}
    return {1: samples[1], 2: samples[2], 3: everyone}, due


def _two(ledger: Ledger, definitions: Definitions) -> tuple[dict[int, Ints], dict[int, Closed]]:
    ledger.expect(SAMPLES, PICKS["R1_out"], SETS["B2_out"], CLOSED, REAL, FOUND)
    sample, graph = read_samples(ledger, range(1, 2))[1], definitions.graph
    Picks(ledger, definitions, "R1_out", sample).check()
    pruned = Pruned(ledger, definitions)
    pruned.check("B2_out", range(graph.n))
    ledger.figures += _figures(ledger, definitions, pruned, {"B2_out": (1, 2, "6.5")})

    balls = np.array([definitions.ball("B2_out", v).sure for v in range(graph.n)], np.bool_)
    u, v = graph.tails, graph.heads
    lengths = np.where(balls.reshape(graph.n, graph.n)[v, u], definitions.d[v, u], np.inf)
    due = {1: _phase_one(definitions, sample), 2: _least(lengths + graph.costs, v, u)}
    return {1: sample, 2: np.arange(graph.n)}, due


def _phase_one(definitions: Definitions, sample: Ints) -> Closed:
    everyone = np.arange(definitions.graph.n)
    return min((_through(definitions.d, s, everyone) for s in sample.tolist()), default=_NO_CYCLE)


def _through(d: Floats, s: int, others: Ints) -> Closed:
    others = others[others != s]
    return _least(d[s, others] + d[others, s], np.full(len(others), s), others)


def _least(lengths: Floats, sources: Ints, others: Ints) -> Closed:
    if not len(lengths):
        return _NO_CYCLE
    best = lengths.argmin()
    return Closed(float(lengths[best]), int(sources[best]), int(others[best]))


def _figures(
    ledger: Ledger,
    definitions: Definitions,
    pruned: Pruned,
    exponents: Mapping[str, tuple[int, int, str]],
) -> list[Figure]:
    n = ledger.graph.n
    log = math.log2(max(n, 2))
    figures = [
        Figure(
            f"Largest {name}", PICKS[name].reference, max(map(len, sets.values())), log, "log₂ n"
        )
        for name, sets in definitions.eliminators.items()
        if sets
    ]
    for name, (a, b, lemma) in exponents.items():
        if sizes := [int(this.members.sum()) for this in pruned.recorded[name].values()]:
            bound, formula = n ** (a / b) * log, f"n^({a}/{b})·log₂ n"
            figures.append(Figure(f"Largest {name}", f"Lemma {lemma}", max(sizes), bound, formula))
    return figures

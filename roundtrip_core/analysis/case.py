"""A run with nothing left to chance, which can be searched for, shrunk and kept as a test."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from roundtrip_core.algorithms.emulator import k_as_run
from roundtrip_core.algorithms.events import Hook, Sample
from roundtrip_core.algorithms.girth import exact_girth
from roundtrip_core.algorithms.methods import Outcome, method_named, method_of
from roundtrip_core.algorithms.results import Drawn, Girth
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.stretch import quotient, stretch
from roundtrip_core.graph.digraph import Digraph


@dataclass(frozen=True)
class Case:
    """Every round's sample is pinned, so any seed gives the same run."""

    method: str  # a key of METHODS
    graph: Digraph
    samples: Drawn = ()  # filled up with empty ones, to one for each round
    k: int = 3
    rule: Rule = PAPER_RULE

    def __post_init__(self) -> None:
        stages, delta = rounds_of(self.method, self.graph.n, self.k)
        empty = ((),) * (stages * delta - len(self.samples))
        object.__setattr__(self, "samples", (*map(tuple, self.samples), *empty))

    @classmethod
    def of(cls, trace: Trace) -> Case:
        """Our own run on a trace's graph and samples, without regularization."""
        graph, given = trace.graph, trace.parameters
        method = method_of(trace)
        case = cls(
            method.name, graph, (), given.get("k", 3), Rule.from_parameter(given.get("rule"))
        )
        samples: list[list[Hashable]] = [[] for _ in case.samples]
        first = 1 if method.kind == "girth" else 0
        for event in trace.events:
            if isinstance(event, Sample) and 0 <= event.round - first < len(samples):
                own = event.vertices[event.vertices < graph.n]
                samples[event.round - first] += [graph.vertices[u] for u in own]
        return replace(case, samples=tuple(map(tuple, samples)))

    @property
    def bound(self) -> float:
        """What the paper's rule guarantees."""
        return method_named(self.method).guarantee(k_as_run(self.k, self.graph.n))

    def run(self, hook: Hook | None = None) -> Outcome:
        return method_named(self.method).run(
            self.graph, k=self.k, seed=0, samples=self.samples, rule=self.rule, hook=hook
        )

    def trace(self) -> Trace:
        trace = Trace()
        self.run(trace)
        return trace

    def ratio(self) -> float:
        """The worst stretch, or the estimate over the girth."""
        result = self.run()
        if isinstance(result, Girth):
            cost = self.graph.units.cost
            return quotient(cost(result.length), cost(exact_girth(self.graph).length))
        return stretch(self.graph, result.graph).worst

    def on(self, graph: Digraph) -> Case:
        """The same run on some of the vertices. If rounds are fewer, empty ones go first."""
        stages, delta = rounds_of(self.method, graph.n, self.k)
        _, old_delta = rounds_of(self.method, self.graph.n, self.k)
        present = set(graph.vertices)
        samples = [tuple(u for u in sample if u in present) for sample in self.samples]
        fitted: list[tuple[Hashable, ...]] = []
        for stage in range(stages):
            fitted += _cut(samples[stage * old_delta : (stage + 1) * old_delta], delta)
        return replace(self, graph=graph, samples=tuple(fitted))


def rounds_of(name: str, n: int, k: int = 3) -> tuple[int, int]:
    """How many stages of sampling a method has on n vertices, and how many rounds each has."""
    return method_named(name).rounds(n, k_as_run(k, n))


def _cut(samples: Sequence[tuple[Hashable, ...]], count: int) -> list[tuple[Hashable, ...]]:
    left = list(samples)
    while len(left) > count:
        left.pop(left.index(()) if () in left else 0)
    return left

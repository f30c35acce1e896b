"""A run with nothing left to chance, which can be searched for, shrunk and kept as a test."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import NamedTuple

from roundtrip_core.algorithms.events import Hook, Sample
from roundtrip_core.algorithms.girth import exact_girth
from roundtrip_core.algorithms.methods import Method, Outcome, method_named, method_of
from roundtrip_core.algorithms.results import Drawn, Girth
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.check import is_valid
from roundtrip_core.analysis.stretch import aligned, quotient, stretch
from roundtrip_core.analysis.time_limit import MethodError, time_limit
from roundtrip_core.graph.digraph import Digraph

# The kinds of fault, besides those of a MethodError.
BROKEN_PROMISE, INVALID = "broken promise", "invalid"

_Sample = tuple[Hashable, ...]


class Score(NamedTuple):
    ratio: float  # infinite if there is no valid result
    fault: str = ""  # its kind, if there is one
    error: str = ""  # why there is no result, if there is none


@dataclass(frozen=True)
class Case:
    """Every round's sample is pinned, so only a user's method heeds the seed."""

    method: Method
    graph: Digraph
    samples: Drawn = ()  # filled up with empty ones, to one for each round
    k: int = 3
    rule: Rule = PAPER_RULE
    seed: int = 0
    most_seconds: float | None = None  # of a user's method

    def __post_init__(self) -> None:
        object.__setattr__(self, "method", method_named(self.method))
        empty = ((),) * (math.prod(self._rounds(self.graph.n)) - len(self.samples))
        object.__setattr__(self, "samples", (*map(tuple, self.samples), *empty))

    @classmethod
    def of(cls, trace: Trace) -> Case:
        """Our own run on a trace's graph and samples, without regularization."""
        graph, given, method = trace.graph, trace.parameters, method_of(trace)
        rule, seed = Rule.from_parameter(given.get("rule")), given["seed"] if method.origin else 0
        case = cls(method, graph, (), given.get("k", 3), rule, seed or 0)
        samples: list[list[Hashable]] = [[] for _ in case.samples]
        first = 1 if method.kind == "girth" else 0
        for event in trace.events:
            if isinstance(event, Sample) and 0 <= event.round - first < len(samples):
                own = event.vertices[event.vertices < graph.n]
                samples[event.round - first] += [graph.vertices[u] for u in own]
        return replace(case, samples=tuple(map(tuple, samples)))

    @property
    def bound(self) -> float:
        """What the method guarantees; one of ours, with the paper's rule."""
        return self.method.guarantee(self.method.k_on(self.graph.n, self.k))

    @property
    def heeds_seed(self) -> bool:
        return "seed" in self.method.options and "samples" not in self.method.options

    @property
    def is_numbered(self) -> bool:
        """Whether the vertices are 0 to n − 1, which a user's method may then rely on."""
        return bool(self.method.origin) and self.graph.vertices == tuple(range(self.graph.n))

    def run(self, hook: Hook | None = None) -> Outcome:
        if self.most_seconds is None:
            return self.method.run(
                self.graph,
                k=self.k,
                seed=self.seed,
                samples=self.samples,
                rule=self.rule,
                hook=hook,
            )
        with time_limit(self.most_seconds, self.method.title):
            return replace(self, most_seconds=None).run(hook)

    def trace(self) -> Trace:
        trace = Trace()
        self.run(trace)
        return trace

    def ratio(self) -> float:
        """The worst stretch, or the estimate over the girth."""
        return self.score().ratio

    def score(self) -> Score:
        try:
            result = self.run()
        except MethodError as error:
            return Score(math.inf, error.kind, str(error))
        if self.method.origin and not is_valid(self.graph, result):
            return Score(math.inf, INVALID)
        units = self.graph.units
        if isinstance(result, Girth):
            ratio = quotient(units.cost(result.length), units.cost(exact_girth(self.graph).length))
        else:
            g, h = aligned(self.graph, result.graph)
            ratio, units = stretch(g, h).worst, g.units
        return Score(ratio, BROKEN_PROMISE * (ratio > self.bound * (1 + units.tolerance)))

    def on(self, graph: Digraph) -> Iterator[Case]:
        """The same run on some of the vertices, in each way to fit it into fewer rounds."""
        if self.is_numbered:
            graph = replace(graph, vertices=tuple(range(graph.n)))
        (stages, delta), (_, old) = self._rounds(graph.n), self._rounds(self.graph.n)
        present = set(graph.vertices)
        samples = [tuple(u for u in sample if u in present) for sample in self.samples]
        ways = (_fittings(samples[i * old : (i + 1) * old], delta) for i in range(stages))
        for fitted in product(*ways):
            yield replace(self, graph=graph, samples=tuple(s for stage in fitted for s in stage))
        if stages > 1 and delta < old:  # and across the stages
            drawn, rounds = [*filter(None, samples)], range(stages * delta)
            for places in combinations(rounds, len(drawn)):
                placed = dict(zip(places, drawn, strict=True))
                yield replace(self, graph=graph, samples=tuple(placed.get(i, ()) for i in rounds))

    @property
    def padding(self) -> int:
        """The number of vertices without an edge, if the run would lose a round with them."""
        used = len({*self.graph.tails.tolist(), *self.graph.heads.tolist()})
        return (self.graph.n - used) * (self._rounds(used) != self._rounds(self.graph.n))

    def _rounds(self, n: int) -> tuple[int, int]:
        return self.method.rounds(n, self.method.k_on(n, self.k))


def _fittings(samples: Sequence[_Sample], count: int) -> list[tuple[_Sample, ...]]:
    """A stage in `count` rounds. Empty ones go first; or else one goes, or joins the next."""
    left = list(samples)
    while len(left) > count:
        left.pop(left.index(()) if () in left else 0)
    ways = [tuple(left)]
    if len(samples) == count + 1:
        ways += combinations(samples, count)
        for i in range(count):
            joined = tuple(dict.fromkeys(samples[i] + samples[i + 1]))
            ways.append((*samples[:i], joined, *samples[i + 2 :]))
    return list(dict.fromkeys(ways))

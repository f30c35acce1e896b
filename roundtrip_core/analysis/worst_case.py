"""A local search for the small graph, and the samples or seed, on which a method does worst."""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from random import Random
from typing import TypeVar

from roundtrip_core.algorithms.methods import Method, method_named
from roundtrip_core.algorithms.results import Drawn
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import is_whole
from roundtrip_core.analysis.candidates import EMULATOR_PROOF, Candidate, Detour, resampled
from roundtrip_core.analysis.case import Case, Score
from roundtrip_core.analysis.check import check
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.reproduce import as_pytest
from roundtrip_core.analysis.stretch import on_cycles
from roundtrip_core.analysis.time_limit import OVERTIME
from roundtrip_core.analysis.varied import mutated, varied_graph
from roundtrip_core.formats.objects import GraphLike, Weight, as_digraph
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

_Point = TypeVar("_Point")
_Runs = Iterator[tuple[Case, Score]]

_SIZES = (4, 5, 6, 7)
_DRAWS = 100  # starting points, of which the best is climbed from
_PATIENCE = 200  # steps with no gain before the search starts afresh
_MOST_REFUSED = 5_000  # graphs in a row, before a method's assumption is taken to be too narrow
_REPORT_SECONDS = 0.25
_MOST_VERTICES = 24
_RUN_SECONDS = 2  # of a user's method. On up to _SURELY_SMALL vertices, more is a fault.
_SURELY_SMALL = 6
_SEEDS_TRIED = 5_000
_EDGES_PRINTED = 12


@dataclass(frozen=True, repr=False)
class WorstCase:
    """The worst run found so far."""

    case: Case
    score: Score
    tried: int  # runs
    seconds: float  # spent

    @property
    def ratio(self) -> float:
        """The stretch, or the cycle over the girth. Infinite if there is no valid result."""
        return self.score.ratio

    @property
    def graph(self) -> Digraph:
        return self.case.graph

    @property
    def samples(self) -> Drawn:
        """Pinning these repeats the run of one of our methods."""
        return self.case.samples

    @cached_property
    def seed(self) -> int | None:
        """A seed that gives this ratio. For ours, None if none of the first 5,000 does."""
        case = self.case
        if not case.samples:
            return case.seed
        for seed in range(_SEEDS_TRIED):
            drawn = case.method.run(case.graph, k=case.k, seed=seed, rule=case.rule).samples
            if replace(case, samples=drawn).ratio() == self.ratio:
                return seed
        return None

    @cached_property
    def reason(self) -> str:
        """The pair, edge or cycle that gives the ratio, or what was raised."""
        if self.score.error:
            return self.score.error
        verdict = check(self.graph, self.case.run(), self.case.bound)
        if verdict.ok == bool(self.score.fault):
            return (
                "The run did not repeat. A method must take all its randomness from its `seed`, "
                "and keep nothing between calls."
            )
        return verdict.message

    def as_pytest(self) -> str:
        """A test that repeats this run, and fails for as long as it is wrong."""
        return as_pytest(self.case)

    def __repr__(self) -> str:
        case, edges = self.case, [*self.graph.edges()]
        what = "fails" if self.score.fault else f"reaches {ratio_text(self.ratio, case.bound)}"
        listed = ", ".join(
            [*map(str, edges[:_EDGES_PRINTED]), *["…"] * (len(edges) > _EDGES_PRINTED)]
        )
        lines = [
            f"{case.method.title} {what} on {self.graph.n} vertices; {self.tried:,} runs tried.",
            self.reason,
            f"edges: [{listed}]",
            *[f"seed: {case.seed}"] * case.heeds_seed,
            *[f"samples: {[*map(list, case.samples)]}"] * bool(case.samples),
        ]
        return "\n".join(lines)


def worst_case(
    method: Method | str,
    *,
    seconds: float = 40,
    seed: int = 0,
    k: int = 3,
    rule: Rule = PAPER_RULE,
    graph: GraphLike | None = None,
    weight: Weight = "weight",
) -> WorstCase:
    """The highest stretch, or ratio to the girth, that a search of small graphs finds.

    Each ratio comes from a run of the real method. The search ends early at a ratio that cannot be
    beaten: the guarantee of one of ours, and otherwise infinity. `seed` fixes the order of the
    runs, and `seconds` only how many there are. Given a `graph`, only samples or seeds vary.
    """
    given = None if graph is None else as_digraph(graph, weight)
    return deque(search(method, seconds=seconds, seed=seed, k=k, rule=rule, graph=given), 1)[0]


def search(
    method: Method | str,
    *,
    seconds: float = 40,
    seed: int = 0,
    k: int = 3,
    rule: Rule = PAPER_RULE,
    graph: GraphLike | None = None,
) -> Iterator[WorstCase]:
    """The `worst_case` so far, after each gain and a few times a second. Break out to stop."""
    method, rule = method_named(method), rule.checked()
    if not isinstance(seconds, Real) or not 0 <= seconds < math.inf:
        raise GraphError(f"The seconds must be a finite number, zero or more, but are {seconds!r}.")
    if not is_whole(seed) or seed < 0:
        raise GraphError(f"The seed must be a whole number, zero or more, but is {seed!r}.")
    if rule != PAPER_RULE and "rule" not in method.options:
        raise GraphError(f"The method {method.name} has no elimination rule to change.")
    method.k_on(_MOST_VERTICES, k)
    rng = Random(int(seed))
    if graph is None:
        draws = "samples" in method.options
        return _reports(
            _walk(method, rule, rng) if draws else _walk_varied(method, k, rng), seconds
        )
    empty = Case(method, as_digraph(graph), k=k, rule=rule)
    if not method.accepts(empty.graph):
        raise GraphError(f"This graph is not one that {method.title} assumes.")
    has_choice = len(on_cycles(empty.graph)) > 0 and "seed" in method.options
    return _reports(_walk_draws(empty, rng), seconds if has_choice else 0)


def _reports(runs: _Runs, seconds: float) -> Iterator[WorstCase]:
    worst, highest = next(runs)  # before the clock starts, as it may have to compile
    ceiling = worst.bound if worst.rule == PAPER_RULE and not worst.method.origin else math.inf
    start, tried, spent, due = time.monotonic(), 1, 0.0, 0.0
    while highest.ratio < ceiling and spent < seconds:
        if spent >= due:
            yield WorstCase(worst, highest, tried, spent)
            due = spent + _REPORT_SECONDS
        case, score = next(runs)
        tried, spent = tried + 1, time.monotonic() - start
        if score.ratio > highest.ratio:
            worst, highest, due = case, score, spent
    yield WorstCase(worst, highest, tried, spent)


def _climbs(
    start: Callable[[], _Point],
    move: Callable[[_Point], _Point],
    attempt: Callable[[_Point], tuple[Case, Score] | None],
) -> _Runs:
    """Runs without end: draw some starting points, climb from the best, and begin again."""
    refused = 0
    while True:
        current, highest = start(), -math.inf
        draws, patience = _DRAWS, _PATIENCE
        while patience:
            candidate = start() if draws else move(current)
            if (run := attempt(candidate)) is None:
                refused, patience = refused + 1, patience - (refused > _PATIENCE and not draws)
                if refused > _MOST_REFUSED:
                    raise GraphError(
                        f"None of {_MOST_REFUSED:,} small graphs in a row meets the method's "
                        "`assumes`. Loosen it, or give a graph to search on."
                    )
                continue
            yield run
            refused, ratio = 0, run[1].ratio
            draws, patience = max(0, draws - 1), _PATIENCE if ratio > highest else patience - 1
            if ratio >= highest:  # a level step too, as the ratio is flat almost everywhere
                current, highest = candidate, ratio


def _scored(case: Case | None) -> tuple[Case, Score] | None:
    return (case, case.score()) if case else None


def _walk(method: Method, rule: Rule, rng: Random) -> _Runs:
    """From the shapes that the paper's proofs make tight. They are too small for a k above 3."""
    return _climbs(
        lambda: _start(method, rng),
        lambda candidate: candidate.mutated(rng),
        lambda candidate: _scored(candidate.as_case(method, rule)),
    )


def _start(method: Method, rng: Random) -> Candidate:
    if method.kind == "emulator" and "rule" in method.options and rng.random() < 0.5:
        return Candidate.drawn(EMULATOR_PROOF, math.prod(method.rounds(6, 3)), rng)
    n = rng.choice(_SIZES)
    rounds = math.prod(method.rounds(n, 3))
    return Candidate.drawn([Detour(rng.randrange(rounds)) for _ in range(n - 2)], rounds, rng)


def _walk_varied(method: Method, k: int, rng: Random) -> _Runs:
    most, limit = _MOST_VERTICES, _RUN_SECONDS if method.origin else None

    def start() -> Case:
        graph, seed = varied_graph(rng, most), rng.randrange(100) * ("seed" in method.options)
        return Case(method, graph, k=k, seed=seed, most_seconds=limit)

    def move(case: Case) -> Case:
        if case.heeds_seed and rng.random() < 0.1:
            return replace(case, seed=rng.randrange(100))
        return replace(case, graph=mutated(case.graph, rng, most))

    def attempt(case: Case) -> tuple[Case, Score] | None:
        nonlocal most
        if case.graph.n > most or not method.accepts(case.graph):
            return None
        score = case.score()
        if case.graph.n > _SURELY_SMALL and score.fault == OVERTIME:
            most = max(_SURELY_SMALL, case.graph.n * 2 // 3)  # it may only be slow
            return None
        return case, score

    return _climbs(start, move, attempt)


def _walk_draws(empty: Case, rng: Random) -> _Runs:
    """On one graph: from the samples of ordinary runs, or else seed after seed."""

    def start() -> Case:
        seed = rng.getrandbits(31)
        if not empty.samples:
            return replace(empty, seed=seed)
        run = empty.method.run(empty.graph, k=empty.k, seed=seed, rule=empty.rule)
        return replace(empty, samples=run.samples)

    return _climbs(start, lambda case: resampled(case, rng) if case.samples else start(), _scored)

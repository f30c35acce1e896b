"""A local search for the small graph and samples on which an algorithm does worst."""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from numbers import Real
from random import Random
from typing import Any, TypeVar

from roundtrip_core.algorithms.methods import method_named
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import is_whole
from roundtrip_core.analysis.candidates import EMULATOR_PROOF, Candidate, Detour, resampled
from roundtrip_core.analysis.case import Case, rounds_of
from roundtrip_core.analysis.stretch import on_cycles
from roundtrip_core.graph.build import GraphLike, as_digraph
from roundtrip_core.graph.errors import GraphError

_Point = TypeVar("_Point")

SEARCHED = ("spanner", "spanner-4", "emulator", "girth")

_SIZES = (4, 5, 6, 7)
_DRAWS = 100  # starting points, of which the best is climbed from
_PATIENCE = 200  # steps with no gain before the search starts afresh
_REPORT_SECONDS = 0.25


@dataclass(frozen=True)
class WorstCase:
    """The worst run found so far."""

    case: Case
    ratio: float
    tried: int  # runs
    seconds: float  # spent


def worst_case(method: str, **options: Any) -> WorstCase:
    """The outcome of `search`."""
    return deque(search(method, **options), maxlen=1)[0]


def search(
    method: str,
    *,
    seconds: float = 40,
    seed: int = 0,
    rule: Rule = PAPER_RULE,
    graph: GraphLike | None = None,
) -> Iterator[WorstCase]:
    """The worst so far, after each gain and a few times a second. To stop, leave the loop.

    Each ratio comes from a run of the real algorithm. The search ends early at a ratio that cannot
    be beaten: the guarantee under the paper's rule, and infinity under another. The seed fixes the
    order of the runs, and the time only how many there are. Given a `graph`, only samples vary.
    """
    if method not in SEARCHED:
        raise GraphError(f"There is no search for {method!r}. Choose from: {', '.join(SEARCHED)}.")
    if not isinstance(seconds, Real) or not 0 <= seconds < math.inf:
        raise GraphError(f"The seconds must be a finite number, zero or more, but are {seconds!r}.")
    if not is_whole(seed) or seed < 0:
        raise GraphError(f"The seed must be a whole number, zero or more, but is {seed!r}.")
    rule = rule.checked()
    if method == "girth" and rule != PAPER_RULE:
        raise GraphError("The girth has no elimination rule to change.")
    rng = Random(int(seed))
    if graph is None:
        return _reports(_walk(method, rule, rng), seconds)
    empty = Case(method, as_digraph(graph), rule=rule)
    has_choice = len(on_cycles(empty.graph)) > 0
    return _reports(_walk_samples(empty, rng), seconds if has_choice else 0)


def _reports(runs: Iterator[tuple[Case, float]], seconds: float) -> Iterator[WorstCase]:
    worst, highest = next(runs)  # before the clock starts, as it may have to compile
    ceiling = worst.bound if worst.rule == PAPER_RULE else math.inf
    start, tried, spent, due = time.monotonic(), 1, 0.0, 0.0
    while highest < ceiling and spent < seconds:
        if spent >= due:
            yield WorstCase(worst, highest, tried, spent)
            due = spent + _REPORT_SECONDS
        case, ratio = next(runs)
        tried, spent = tried + 1, time.monotonic() - start
        if ratio > highest:
            worst, highest, due = case, ratio, spent
    yield WorstCase(worst, highest, tried, spent)


def _climbs(
    start: Callable[[], _Point],
    move: Callable[[_Point], _Point],
    as_case: Callable[[_Point], Case | None],
) -> Iterator[tuple[Case, float]]:
    """Runs without end: draw some starting points, climb from the best, and begin again."""
    while True:
        current, highest = start(), -math.inf
        draws, patience = _DRAWS, _PATIENCE
        while patience:
            candidate = start() if draws else move(current)
            if (case := as_case(candidate)) is None:
                continue
            yield case, (ratio := case.ratio())
            draws, patience = max(0, draws - 1), _PATIENCE if ratio > highest else patience - 1
            if ratio >= highest:  # a level step too, as the ratio is flat almost everywhere
                current, highest = candidate, ratio


def _walk(method: str, rule: Rule, rng: Random) -> Iterator[tuple[Case, float]]:
    return _climbs(
        lambda: _start(method, rng),
        lambda candidate: candidate.mutated(rng),
        lambda candidate: candidate.as_case(method, rule),
    )


def _walk_samples(empty: Case, rng: Random) -> Iterator[tuple[Case, float]]:
    """On one graph, from the samples of ordinary runs."""

    def start() -> Case:
        run = method_named(empty.method).run(empty.graph, seed=rng.getrandbits(31), rule=empty.rule)
        return replace(empty, samples=run.samples)

    return _climbs(start, lambda case: resampled(case, rng), lambda case: case)


def _start(method: str, rng: Random) -> Candidate:
    if method == "emulator" and rng.random() < 0.5:
        return Candidate.drawn(EMULATOR_PROOF, math.prod(rounds_of(method, n=6)), rng)
    n = rng.choice(_SIZES)
    rounds = math.prod(rounds_of(method, n))
    return Candidate.drawn([Detour(rng.randrange(rounds)) for _ in range(n - 2)], rounds, rng)

"""From a method to the smallest graph on which it fails."""

from __future__ import annotations

import logging
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace

from roundtrip_core.algorithms.methods import Method
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.reproduce import shrink_case
from roundtrip_core.analysis.time_limit import OVERTIME
from roundtrip_core.analysis.worst_case import WorstCase, search
from roundtrip_core.formats.objects import GraphLike, Weight, as_digraph

_LEAST_SHRINKING = 5  # seconds, if the search has used up its time
_STUCK_SECONDS = 0.1  # while shrinking a run that does not return


def counterexample(
    method: Method | str,
    *,
    seconds: float = 10,
    seed: int = 0,
    k: int = 3,
    graph: GraphLike | None = None,
    weight: Weight = "weight",
) -> WorstCase | None:
    """A small graph on which a method breaks its guarantee, is invalid, raises or never returns.

    The search is that of `worst_case`, up to its first fault, which is then shrunk. With none it
    returns None, and logs how many runs it tried: that is no proof. Given a `graph`, only seeds
    are searched, and a fault is shrunk from that graph.
    """
    given = None if graph is None else as_digraph(graph, weight)
    *_, found = until_fault(search(method, seconds=seconds, seed=seed, k=k, graph=given))
    if found.score.fault:
        return shrunk(found, seconds)
    logging.getLogger("roundtrip_core").warning(nothing_found(found))
    return None


def until_fault(reports: Iterable[WorstCase]) -> Iterator[WorstCase]:
    for found in reports:
        yield found
        if found.score.fault:
            return


def nothing_found(worst: WorstCase) -> str:
    return (
        f"No counterexample to {worst.case.method.title} in {worst.tried:,} "
        f"run{'s' * (worst.tried != 1)}, which is no proof. The highest ratio was "
        f"{ratio_text(worst.ratio, worst.case.bound)}, and the guarantee is {worst.case.bound:g}."
    )


def shrunk(found: WorstCase, seconds: float) -> WorstCase:
    """The same kind of fault on a locally minimal graph, or the smallest in the time left."""
    seconds = max(seconds - found.seconds, _LEAST_SHRINKING)
    began, tried, fault = time.monotonic(), found.tried, found.score.fault
    start = replace(found.case, most_seconds=_STUCK_SECONDS) if fault == OVERTIME else found.case

    def fails(case: Case) -> bool:
        nonlocal tried
        tried += 1
        return case is start or case.score().fault == fault

    small = replace(
        shrink_case(start, fails, seconds=seconds), most_seconds=found.case.most_seconds
    )
    if (score := small.score()).fault != fault:  # it fails only at times
        small, score = found.case, found.score
    return WorstCase(small, score, tried, found.seconds + time.monotonic() - began)

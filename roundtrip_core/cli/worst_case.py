"""The commands that search for a worst case, and for a counterexample."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from roundtrip_core.cli import console, options
from roundtrip_core.cli.methods import find_method
from roundtrip_core.cli.reading import Reader, with_reader
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.rule import Rule
    from roundtrip_core.analysis.worst_case import WorstCase

_Method = Annotated[
    str, Argument(metavar="METHOD", help="One of ours, such as spanner, or mine.py:mine.")
]
_Seconds = Annotated[float, Option(help="The most time to search for.")]
_Seed = Annotated[int, Option(help="Fixes the order in which graphs are tried.")]
_K = Annotated[int, Option("-k", help="For your own method, or with --graph.")]
_Graph = Annotated[
    Path | None, Option(metavar="FILE", help="Search only samples or seeds, on this graph.")
]


@with_reader
def worst_case(
    reader: Reader,
    method: _Method,
    seconds: _Seconds = 40,
    seed: _Seed = 0,
    k: _K = 3,
    rule: Annotated[
        str, Option(metavar="A,B,C,E", help="The coefficients of the elimination rule.")
    ] = "2,1,2,1",
    strict: Annotated[bool, Option("--strict", help="Eliminate on <, and not on a tie.")] = False,
    graph: _Graph = None,
    output: options.Output = None,
    as_json: options.AsJson = False,
) -> None:
    """Search small graphs and samples for the highest stretch or girth ratio.

    The search ends early at a ratio that cannot be beaten. Ctrl+C ends it with the worst so far.
    It exits with 1 if your own method fails.
    """
    from roundtrip_core.analysis.worst_case import search

    chosen, used = find_method(method), _rule(rule, strict)
    given = reader.read(graph) if graph else None
    found = _last(search(chosen, seconds=seconds, seed=seed, k=k, rule=used, graph=given), seconds)
    _report(reader, found, seed, output, as_json)
    if used.as_parameter():
        console.note("This rule is not the paper's, so the guarantee does not cover it.")
    if chosen.origin and found.score.fault:
        console.note(f"For a smallest graph on which it fails: roundtrip counterexample {method}")
        raise Exit(1)
    if chosen.origin:
        console.note("No run broke it, which is no proof.")


@with_reader
def counterexample(
    reader: Reader,
    method: _Method,
    seconds: _Seconds = 10,
    seed: _Seed = 0,
    k: _K = 3,
    graph: _Graph = None,
    output: options.Output = None,
    pytest: Annotated[
        Path | None, Option(metavar="test_mine.py", help="Write a test that repeats the failure.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Search for a graph on which a method fails, and shrink it. Exits with 1 if there is one."""
    from roundtrip_core.analysis.counterexample import nothing_found, shrunk, until_fault
    from roundtrip_core.analysis.worst_case import search
    from roundtrip_core.formats import write_atomically

    chosen, given = find_method(method), reader.read(graph) if graph else None
    found = _last(
        until_fault(search(chosen, seconds=seconds, seed=seed, k=k, graph=given)), seconds
    )
    if not found.score.fault:
        if as_json:
            reader.show_json({"fails": False, "ratio": found.ratio, "tried": found.tried})
        (console.note if as_json else console.show)(nothing_found(found))
        return
    with console.progress("Shrinking"):
        found = shrunk(found, seconds)
    _report(reader, found, seed, output, as_json)
    if pytest:
        write_atomically(pytest, found.as_pytest().encode())
    raise Exit(1)


def _last(reports: Iterator[WorstCase], seconds: float) -> WorstCase:
    from roundtrip_core.analysis.marks import ratio_text

    with console.progress("Starting (the first run compiles the search kernels)") as advance:
        found = next(reports)
        with suppress(KeyboardInterrupt):
            for found in reports:
                advance(found.seconds / seconds, f"Ratio {ratio_text(found.ratio)} so far")
    return found


def _report(
    reader: Reader, found: WorstCase, seed: int, output: Path | None, as_json: bool
) -> None:
    from roundtrip_core.analysis.marks import ratio_text

    case, is_own = found.case, bool(found.case.method.origin)
    if output is not None or not as_json:
        console.write(case.graph, output)
    if as_json:
        ratio, edges = found.ratio if found.ratio < math.inf else None, [*case.graph.edges()]
        result: dict[str, object] = {"ratio": ratio, "samples": case.samples, "seed": seed}
        result["edges"] = edges
        if is_own:
            result |= {"fails": bool(found.score.fault), "reason": found.reason}
            result |= {"vertices": case.graph.vertices, "run_seed": case.seed, "tried": found.tried}
        reader.show_json(result)
    else:
        lines = [f"ratio: {ratio_text(found.ratio, case.bound)}"]
        lines += [f"samples: {json.dumps(case.samples)}"] * ("samples" in case.method.options)
        lines += [f"seed: {case.seed}"] * case.heeds_seed
        lines += [f"reason: {found.reason}"] if is_own else []
        say = console.note if output is None or str(output) == "-" else console.show
        say("\n".join(lines))
    console.note(
        f"Tried {found.tried:,} runs in {found.seconds:.1f} s. The guarantee is {case.bound:g}."
    )


def _rule(coefficients: str, strict: bool) -> Rule:
    from roundtrip_core.algorithms.rule import Rule

    try:
        a, b, c, e = map(float, coefficients.split(","))
    except ValueError:
        raise GraphError(
            f"--rule takes four numbers, such as 2,1,2,1, but is {coefficients!r}."
        ) from None
    return Rule(a, b, c, e, strict)

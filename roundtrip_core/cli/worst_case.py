"""The command that searches for a worst case."""

from __future__ import annotations

import json
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from roundtrip_core.cli import console, options
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.rule import Rule


class Searched(StrEnum):
    spanner = "spanner"
    spanner_4 = "spanner-4"
    emulator = "emulator"
    girth = "girth"


def worst_case(
    method: Annotated[Searched, Argument(help="The emulator runs with k = 3.")],
    seconds: Annotated[float, Option(help="The most time to search for.")] = 40,
    seed: Annotated[int, Option(help="Fixes the order in which graphs are tried.")] = 0,
    rule: Annotated[
        str, Option(metavar="A,B,C,E", help="The coefficients of the elimination rule.")
    ] = "2,1,2,1",
    strict: Annotated[bool, Option("--strict", help="Eliminate on <, and not on a tie.")] = False,
    graph: Annotated[
        Path | None, Option(metavar="FILE", help="Search only the samples, on this graph.")
    ] = None,
    output: options.Output = None,
    as_json: options.AsJson = False,
    format: options.Format = None,
    weight: options.Weight = None,
    unweighted: options.Unweighted = False,
    undirected: options.Undirected = False,
    zero_is_edge: options.ZeroIsEdge = False,
) -> None:
    """Search small graphs and samples for the highest stretch or girth ratio.

    The search ends early if it reaches the guarantee. Ctrl+C ends it with the worst so far.
    """
    from roundtrip_core.analysis.marks import ratio_text
    from roundtrip_core.analysis.worst_case import search

    used = _rule(rule, strict)
    reading = format, weight, unweighted, undirected, zero_is_edge
    given = console.read(graph, *reading) if graph else None
    with console.progress("Starting (the first run compiles the search kernels)") as advance:
        reports = search(method.value, seconds=seconds, seed=seed, rule=used, graph=given)
        found = next(reports)
        with suppress(KeyboardInterrupt):
            for found in reports:
                advance(found.seconds / seconds, f"Ratio {ratio_text(found.ratio)} so far")

    case = found.case
    if output is not None or not as_json:
        console.write(case.graph, output)
    if as_json:
        edges = list(case.graph.edges())
        console.show_json(
            {"ratio": found.ratio, "samples": case.samples, "seed": seed, "edges": edges}
        )
    else:
        say = console.note if output is None or str(output) == "-" else console.show
        say(f"ratio: {ratio_text(found.ratio, case.bound)}\nsamples: {json.dumps(case.samples)}")
    console.note(
        f"Tried {found.tried:,} runs in {found.seconds:.1f} s. The guarantee is {case.bound}."
    )
    if used.as_parameter():
        console.note("This rule is not the paper's, so the guarantee does not cover it.")


def _rule(coefficients: str, strict: bool) -> Rule:
    from roundtrip_core.algorithms.rule import Rule

    try:
        a, b, c, e = map(float, coefficients.split(","))
    except ValueError:
        raise GraphError(
            f"--rule takes four numbers, such as 2,1,2,1, but is {coefficients!r}."
        ) from None
    return Rule(a, b, c, e, strict)

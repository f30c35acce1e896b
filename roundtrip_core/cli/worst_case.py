"""The command that searches for a worst case."""

import json
from contextlib import suppress
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from roundtrip_core.cli import console, options


class Searched(StrEnum):
    spanner = "spanner"
    spanner_4 = "spanner-4"
    emulator = "emulator"
    girth = "girth"


def worst_case(
    method: Annotated[Searched, Argument(help="The emulator runs with k = 3.")],
    seconds: Annotated[float, Option(help="The most time to search for.")] = 40,
    seed: Annotated[int, Option(help="Fixes the order in which graphs are tried.")] = 0,
    output: options.Output = None,
    as_json: options.AsJson = False,
) -> None:
    """Search small graphs and samples for the highest stretch or girth ratio.

    The search ends early if it reaches the guarantee. Ctrl+C ends it with the worst so far.
    """
    from roundtrip_core.analysis.marks import ratio_text
    from roundtrip_core.analysis.worst_case import search

    with console.progress("Starting (the first run compiles the search kernels)") as advance:
        reports = search(method.value, seconds=seconds, seed=seed)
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

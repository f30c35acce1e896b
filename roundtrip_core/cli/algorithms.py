"""The commands that run an algorithm."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from roundtrip_core.cli import console, options
from roundtrip_core.cli.methods import find_method
from roundtrip_core.cli.reading import Reader, with_reader
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.events import Event, Hook
    from roundtrip_core.algorithms.results import Emulator, Result, Spanner


def _method_option(choices: str) -> Any:
    return Option(metavar="NAME", help=f"{choices}; or mine.py:mine for your own.")


@with_reader
def spanner(
    reader: Reader,
    file: options.File,
    method: Annotated[
        str, _method_option("spanner is the paper's; greedy keeps the fewest edges; spanner-4")
    ] = "spanner",
    stretch: Annotated[
        float | None, Option(help="Of the greedy method: any number from 1. By default 3.")
    ] = None,
    output: options.Output = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
) -> None:
    """Find a subgraph that keeps every roundtrip within 3 times its length, or another stretch."""
    import roundtrip_core as rc

    chosen, pinned = (
        find_method(method, "spanner").at_stretch(stretch),
        console.read_samples(samples),
    )
    graph = reader.read(file)
    with _watched(trace, html) as hook:
        result = rc.spanner(graph, method=chosen, seed=seed, rate=rate, samples=pinned, hook=hook)
    console.write(result.graph, output)
    console.note(f"Kept {result.graph.m:,} of {graph.m:,} edges{_with_seed(result)}.")
    _note_greedy(result)


@with_reader
def emulator(
    reader: Reader,
    file: options.File,
    k: Annotated[int, Option("-k", help="At least 3. The stretch is at most 2k − 1.")] = 3,
    method: Annotated[str, _method_option("emulator is the paper's; thorup-zwick")] = "emulator",
    output: options.Output = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
) -> None:
    """Find a graph with new edges that keeps every roundtrip within 2k − 1 times its length."""
    import roundtrip_core as rc

    chosen, pinned = find_method(method, "emulator"), console.read_samples(samples)
    graph = reader.read(file)
    with _watched(trace, html) as hook:
        result = rc.emulator(
            graph, k, method=chosen, seed=seed, rate=rate, samples=pinned, hook=hook
        )
    console.write(result.graph, output)
    if "k" in chosen.options and result.k != k:
        console.note(f"Ran with k = {result.k}: beyond log₂ n, a larger k only adds stretch.")
    console.note(f"H has {result.graph.m:,} edges and G {graph.m:,}{_with_seed(result)}.")
    if result.graph.m > graph.m:
        console.note("H is the larger: G was too sparse for shortcuts to save edges.")
    _note_greedy(result)


@with_reader
def girth(
    reader: Reader,
    file: options.File,
    method: Annotated[
        str, _method_option("four or two, for within that many times the girth; exact")
    ] = "four",
    as_json: options.AsJson = False,
    regularize: Annotated[
        bool | None, Option(help="Split vertices of high degree. By default, in large graphs.")
    ] = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
) -> None:
    """Find a shortest cycle, or one nearly as short."""
    import roundtrip_core as rc

    chosen, graph = find_method(method, "girth"), reader.read(file)
    draws: dict[str, Any] = {"seed": seed, "rate": rate, "samples": console.read_samples(samples)}
    with _watched(trace, html) as hook:
        found = rc.approximate_girth(
            graph, method=chosen, regularize=regularize, hook=hook, **draws
        )
    if math.isnan(found.length):
        raise GraphError(
            f"{chosen.title} returned no cycle of the graph. {rc.check(graph, found).message}"
        )
    cycle = [graph.names[graph.index(vertex)] for vertex in found.cycle]
    if as_json:
        length = found.length if cycle else None
        reader.show_json(
            {"length": length, "cycle": cycle, "phase": found.phase, "seed": found.seed}
        )
    elif cycle:
        console.show(f"length: {found.length}\ncycle: {' -> '.join([*cycle, cycle[0]])}")
    else:
        console.show("The graph has no cycle.")
    if found.seed is not None:
        console.note(f"Seed: {found.seed}.")
    if len(cycle) == 2:
        console.note("An edge in both directions counts as a cycle of two.")


def _with_seed(result: Result) -> str:
    return "" if result.seed is None else f", with seed {result.seed}"


def _note_greedy(result: Spanner | Emulator) -> None:
    if result.greedy_size is not None and result.greedy_size < result.graph.m:
        console.note(
            f"At the same stretch, the greedy spanner keeps {result.greedy_size:,}: "
            f"roundtrip spanner FILE --method greedy --stretch {result.guarantee:g}"
        )


@contextmanager
def _watched(trace: Path | None, html: Path | None) -> Iterator[Hook | None]:
    """A hook, if anything needs one, that shows progress and records the files asked for."""
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.progress import Progress

    recorded = Trace() if trace or html else None
    with console.progress("Starting (the first run compiles the search kernels)") as advance:
        progress = Progress(advance)

        def hook(event: Event) -> None:
            progress(event)
            if recorded is not None:
                recorded(event)

        yield hook if recorded is not None or sys.stderr.isatty() else None
        if recorded is not None and trace:
            advance(1, "Writing the trace")
            recorded.save(trace)
        if recorded is not None and html:
            from roundtrip_core.render.show import show

            advance(1, "Writing the replay")
            show(recorded).save(html)

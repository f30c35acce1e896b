"""The commands that run an algorithm."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from roundtrip_core.cli import console, options
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.events import Event, Hook


class GirthMethod(StrEnum):
    four = "four"
    two = "two"
    exact = "exact"


def spanner(
    file: options.File,
    output: options.Output = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
    format: options.Format = None,
    weight: options.Weight = None,
    unweighted: options.Unweighted = False,
    undirected: options.Undirected = False,
    zero_is_edge: options.ZeroIsEdge = False,
) -> None:
    """Find a subgraph that keeps every roundtrip within 3 times its length."""
    import roundtrip_core as rc

    graph = console.read(file, format, weight, unweighted, undirected, zero_is_edge)
    with _watched(trace, html) as hook:
        result = rc.spanner(graph, seed=seed, rate=rate, samples=_pinned(samples), hook=hook)
    console.write(result.graph, output)
    console.note(f"Kept {result.graph.m:,} of {graph.m:,} edges, with seed {result.seed}.")


def emulator(
    file: options.File,
    k: Annotated[int, Option("-k", help="At least 3. The stretch is at most 2k − 1.")] = 3,
    output: options.Output = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
    format: options.Format = None,
    weight: options.Weight = None,
    unweighted: options.Unweighted = False,
    undirected: options.Undirected = False,
    zero_is_edge: options.ZeroIsEdge = False,
) -> None:
    """Find a graph with new edges that keeps every roundtrip within 2k − 1 times its length."""
    import roundtrip_core as rc

    graph = console.read(file, format, weight, unweighted, undirected, zero_is_edge)
    with _watched(trace, html) as hook:
        result = rc.emulator(graph, k, seed=seed, rate=rate, samples=_pinned(samples), hook=hook)
    console.write(result.graph, output)
    if result.k != k:
        console.note(f"Ran with k = {result.k}: beyond log₂ n, a larger k only adds stretch.")
    console.note(f"H has {result.graph.m:,} edges and G {graph.m:,}, with seed {result.seed}.")
    if result.graph.m > graph.m:
        console.note("H is the larger: G was too sparse for shortcuts to save edges.")


def girth(
    file: options.File,
    method: Annotated[
        GirthMethod, Option(help="Within 4 times the girth, within 2 times, or exact.")
    ] = GirthMethod.four,
    as_json: options.AsJson = False,
    regularize: Annotated[
        bool | None, Option(help="Split vertices of high degree. By default, in large graphs.")
    ] = None,
    seed: options.Seed = None,
    rate: options.Rate = 1.0,
    samples: options.Samples = None,
    trace: options.TraceFile = None,
    html: options.ReplayFile = None,
    format: options.Format = None,
    weight: options.Weight = None,
    unweighted: options.Unweighted = False,
    undirected: options.Undirected = False,
    zero_is_edge: options.ZeroIsEdge = False,
) -> None:
    """Find a shortest cycle, or one nearly as short."""
    import roundtrip_core as rc

    graph = console.read(file, format, weight, unweighted, undirected, zero_is_edge)
    with _watched(trace, html) as hook:
        if method is GirthMethod.exact:
            found = rc.exact_girth(graph, hook=hook)
        else:
            factor = 4 if method is GirthMethod.four else 2
            draws: dict[str, Any] = {"seed": seed, "rate": rate, "samples": _pinned(samples)}
            found = rc.approximate_girth(graph, factor, regularize=regularize, hook=hook, **draws)
    cycle = [graph.names[graph.index(vertex)] for vertex in found.cycle]
    if as_json:
        length = found.length if cycle else None
        console.show_json(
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


def _pinned(samples: str | None) -> Any:
    try:
        return None if samples is None else json.loads(samples, parse_int=str, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise GraphError(
            f'--samples takes JSON such as [["a"], ["b", "c"]], and this is not JSON: {error}.'
        ) from None


@contextmanager
def _watched(trace: Path | None, html: Path | None) -> Iterator[Hook | None]:
    """A hook, if anything needs one, that shows progress and records the files asked for."""
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.progress import Progress
    from roundtrip_core.formats import write_atomically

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
            write_atomically(trace, recorded.to_json().encode())
        if recorded is not None and html:
            from roundtrip_core.render.replay import replay

            advance(1, "Writing the replay")
            write_atomically(html, replay(recorded).encode())

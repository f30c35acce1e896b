"""What a user's function returned, as an event and a result. Nothing wrong in it is mended."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from roundtrip_core.algorithms.events import Algorithm, Finished, Started
from roundtrip_core.algorithms.methods import Outcome
from roundtrip_core.algorithms.results import Emulator, Girth, Spanner
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.check import cycle_cost, cycle_fault
from roundtrip_core.analysis.stretch import aligned
from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

_RESULTS: dict[Algorithm, type[Outcome]] = {
    "spanner": Spanner,
    "emulator": Emulator,
    "girth": Girth,
}


def finished_with(returned: Any, graph: Digraph, kind: Algorithm) -> Finished:
    if kind != "girth":
        return Finished(
            replace(aligned(graph, _graph(returned, graph))[1], positions=graph.positions)
        )
    stops = _stops(returned, graph)
    length = None if cycle_fault(graph, stops) else graph.units.number(cycle_cost(graph, stops))
    return Finished(cycle=np.array(stops, np.int32), length=length)


def outcome_of(end: Finished, graph: Digraph, kind: Algorithm, seed: int | None, k: int) -> Outcome:
    """A claimed cycle that is none has the length NaN."""
    common: dict[str, Any] = {"seed": seed, "samples": (), "work": 0}
    if end.graph is None:
        cycle = () if end.cycle is None else tuple(graph.vertices[u] for u in end.cycle)
        length = math.nan if end.length is None else end.length
        return Girth(length=length, cycle=cycle, phase=None, **common)
    if kind == "emulator":
        return Emulator(graph=end.graph, k=k, **common)
    return Spanner(graph=end.graph, **common)


def trace_of(result: Outcome, graph: Digraph) -> Trace:
    """The trace of a run of which only the result is known."""
    kind = next(kind for kind, each in _RESULTS.items() if isinstance(result, each))
    told = {"method": result.method, "guarantee": result.guarantee, **result.options}
    return Trace([Started(kind, graph, told), finished_with(result, graph, kind)])


def _graph(returned: Any, graph: Digraph) -> Digraph:
    def weight(u: Hashable, v: Hashable, fields: Mapping[str, Any]) -> Any:
        if "weight" in fields:
            return fields["weight"]
        # An edge that G lacks is reported as that, and so any weight will do.
        edge = graph.edge(graph.index(u), graph.index(v))
        return 0 if edge is None else graph.units.number(graph.costs[edge])

    if isinstance(returned, Spanner | Emulator | Digraph):
        return returned if isinstance(returned, Digraph) else returned.graph
    if hasattr(returned, "tocoo") or isinstance(returned, np.ndarray):
        matrix = as_digraph(returned)
        return replace(matrix, vertices=graph.vertices) if matrix.n == graph.n else matrix
    if isinstance(returned, list | tuple | set):  # edges, even if they make a square
        returned = [tuple(row) if isinstance(row, list) else row for row in returned]
    return as_digraph(returned, "weight" if hasattr(returned, "iloc") else weight)


def _stops(returned: Any, graph: Digraph) -> list[int]:
    """From vertices, of which the first may come again at the end, or from edges."""
    cycle = returned.cycle if isinstance(returned, Girth) else () if returned is None else returned
    if isinstance(cycle, str) or not isinstance(cycle, Iterable):
        raise GraphError(f"Expected a cycle's vertices in order, or None, but got {cycle!r}.")
    items: list[Any] = list(cycle)
    vertices = set(graph.vertices)
    if all(isinstance(item, tuple) and len(item) > 1 for item in items) and not any(
        len(item) == 2 and item in vertices for item in items
    ):
        if any(edge[1] != then[0] for edge, then in zip(items, items[1:] + items[:1], strict=True)):
            raise GraphError("Its edges do not join, end to start, into a cycle.")
        items = [edge[0] for edge in items]
    elif not all(isinstance(item, Hashable) for item in items):
        raise GraphError(f"Expected a cycle's vertices in order, but got {cycle!r}.")
    stops = [graph.index(item) for item in items]
    return stops[:-1] if len(stops) > 1 and stops[0] == stops[-1] else stops

"""Events to the JSON of docs/trace-format.md."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from roundtrip_core.algorithms import events as ev
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.digraph import Digraph, SetAside, distinct_names

VERSION = 1


def write_trace(started: ev.Started, events: Iterable[ev.Event]) -> str:
    header = {
        "version": VERSION,
        "algorithm": started.algorithm,
        "parameters": dict(started.parameters),
        "graph": _graph(started.graph),
    }
    lines = map(_compact, event_records(started, events))
    top = "".join(f'"{key}":{_compact(value)},\n' for key, value in header.items())
    return "{" + top + '"events":[\n' + ",\n".join(lines) + "\n]}\n"


def event_records(started: ev.Started, events: Iterable[ev.Event]) -> Iterator[dict[str, object]]:
    writer = _EventWriter(started.graph.names)
    return ({"type": event.type, **writer.keys(event)} for event in events)


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False, default=_plain)


def _plain(value: Any) -> object:
    """A NumPy number or array as Python's own."""
    return value.tolist()


def _number(value: float) -> float:
    return int(value) if value == int(value) and abs(value) < 2**53 else float(value)


def _edges(graph: Digraph, names: Sequence[str]) -> list[list[object]]:
    rows = zip(graph.tails.tolist(), graph.heads.tolist(), graph.weights.tolist(), strict=True)
    return [[names[x], names[y], _number(weight)] for x, y, weight in rows]


def _graph(graph: Digraph) -> dict[str, object]:
    keys: dict[str, object] = {"vertices": graph.names, "edges": _edges(graph, graph.names)}
    if not graph.units.exact:
        keys["exact"] = False
    if graph.positions is not None:
        keys["positions"] = graph.positions
    if (aside := graph.set_aside) != SetAside():
        loop = aside.lightest_loop
        keys["set_aside"] = {
            "parallel_edges": aside.parallel_edges,
            "loops": aside.loops,
            "lightest_loop": loop and [graph.names[loop[0]], _number(loop[1])],
        }
    return keys


class _EventWriter:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = np.array(names, object)

    def keys(self, event: ev.Event) -> dict[str, object]:
        named = self._named
        match event:
            case ev.Started():
                return {}
            case ev.Dropped():
                return {"edges": named(event.edges)}
            case ev.Regularized():
                return self._regularized(event.graph)
            case ev.Sample():
                chance = {} if event.probability is None else {"probability": event.probability}
                return {"round": event.round, "vertices": named(event.vertices), **chance}
            case ev.Tree():
                return {
                    "round": event.round,
                    "root": self._names[event.root],
                    "direction": event.direction,
                    "edges": named(event.edges),
                }
            case ev.Eliminated():
                return {"round": event.round, "edges": named(event.edges)}
            case ev.Bunches():
                owners = np.flatnonzero(event.pivots >= 0)
                pivots = dict(zip(named(owners), named(event.pivots[owners]), strict=True))
                bunches = self._sets(event.bunches)
                return {"round": event.round, "pivots": pivots, "bunches": bunches}
            case ev.Shortcuts():
                rows = zip(named(event.edges), event.weights.tolist(), strict=True)
                return {"round": event.round, "edges": [[*xy, _number(w)] for xy, w in rows]}
            case ev.Eliminators():
                batch = {} if event.batch is None else {"batch": named(event.batch)}
                return {"name": event.name, "sets": self._sets(event.sets), **batch}
            case ev.PrunedSets():
                return {"name": event.name, "sets": self._sets(event.sets)}
            case ev.Cycle():
                return {
                    "phase": event.phase,
                    "source": self._names[event.source],
                    "vertices": named(event.vertices),
                    "length": _number(event.length),
                }
            case ev.Finished():
                return self._finished(event)

    def _named(self, vertices: Ints) -> list[Any]:
        names: list[Any] = self._names[np.asarray(vertices, np.int64)].tolist()
        return names

    def _sets(self, sets: ev.VertexSets) -> dict[str, list[str]]:
        members, offsets = self._named(sets.members), sets.offsets.tolist()
        rows = zip(self._named(sets.owners), offsets, offsets[1:], strict=False)
        return {owner: members[start:stop] for owner, start, stop in rows}

    def _regularized(self, graph: Digraph) -> dict[str, object]:
        own = len(self._names)
        names = distinct_names([*self._names, *graph.names[own:]])
        self._names = np.array(names, object)
        keys: dict[str, object] = {"helpers": names[own:], "edges": _edges(graph, names)}
        if graph.positions is not None:
            keys["positions"] = graph.positions
        return keys

    def _finished(self, event: ev.Finished) -> dict[str, object]:
        keys: dict[str, object] = {}
        if event.graph is not None:
            keys["edges"] = _edges(event.graph, self._names.tolist())
        if event.cycle is not None:
            keys["cycle"] = self._named(event.cycle)
        if event.length is not None:
            keys["length"] = None if math.isinf(event.length) else _number(event.length)
        return keys

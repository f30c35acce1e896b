"""Where two runs on one graph first part ways."""

import json
from collections import defaultdict
from collections.abc import Hashable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms import events as ev
from roundtrip_core.algorithms.methods import method_of
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.marks import Marks, weight_text
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError


@dataclass(frozen=True, repr=False)
class Difference:
    first: int  # in the first trace's events
    second: int
    message: str
    in_first: Marks
    in_second: Marks
    owner: Hashable | None = None  # the vertex whose tree, pivot or set it is

    def __repr__(self) -> str:
        return f"{self.message} See events[{self.first}] and events[{self.second}]."


def compare(first: Trace, second: Trace) -> Difference | None:
    """The earliest vertex or edge that one run has in a set and the other has not.

    Runs are compared by what they decide: not by their parameters, the order within a set, which
    of several eliminators is named, or kinds of event that only one of them records.
    """
    for trace in (first, second):
        if not isinstance(trace, Trace):
            raise GraphError(
                f"Expected two Traces, but got a {type(trace).__name__}. "
                "Record a run with hook=trace, or open one with Trace.load."
            )
    _require_alike(first, second)
    one, other = _Facts(first), _Facts(second)
    found = []
    if extra := one.first_beyond(other):
        index, topic, item = extra
        found.append((index, other.counterpart(one, index), topic, item, "first", "second"))
    if extra := other.first_beyond(one):
        index, topic, item = extra
        found.append((one.counterpart(other, index), index, topic, item, "second", "first"))
    if not found:
        return None
    i, j, topic, item, has, lacks = min(found, key=lambda row: row[0] + row[1])
    message = f"In the {has} run, but not in the {lacks}, {topic.title} has {item}."
    owner = None if topic.owner is None else (one if has == "first" else other).vertex(topic.owner)
    return Difference(i, j, message, one.marks(topic), other.marks(topic), owner)


first_difference = compare  # its name in the first release


def on_graph_of(first: Trace, second: Trace) -> Trace:
    """The second run with its vertices in the first's order, which a file need not keep."""
    _require_alike(first, second)
    if first.graph.vertices == second.graph.vertices:
        return second
    graph = json.loads(first.to_json())["graph"]
    reordered = Trace.load(json.loads(second.to_json()) | {"graph": graph})
    same = copy(second)
    same.events = [ev.Started(second.algorithm, first.graph, second.parameters), *reordered[1:]]
    return same


def _require_alike(first: Trace, second: Trace) -> None:
    one, other = _content(first.graph), _content(second.graph)
    if one != other:
        odd = min(one ^ other, key=lambda item: (len(item.names), str(item)))
        raise GraphError(
            "These two runs are on different graphs, so they cannot be compared: only the "
            f"{'first' if odd in one else 'second'} has {odd}."
        )


class _Topic(NamedTuple):
    kind: str
    title: str
    owner: str | None = None


class _Item(NamedTuple):
    """A vertex or an edge, by name."""

    names: tuple[str, ...]
    weight: float | None = None

    def __str__(self) -> str:
        weight = "" if self.weight is None else f" of weight {weight_text(self.weight)}"
        return " → ".join(self.names) + weight


# A set's title and its items, and the name of its owner if it has one.
_Said = tuple[str, list[_Item]] | tuple[str, list[_Item], str]


class _Facts:
    """The sets that a trace records, each item with the event that first has it."""

    def __init__(self, trace: Trace) -> None:
        self._graph = self._input = trace.graph
        self._cycles = 0
        self._places = [(e.type, getattr(e, "round", getattr(e, "name", ""))) for e in trace.events]
        # A run that does not regularize differs from one that does, though it has no such event.
        self._kinds = {ev.Regularized.type, *map(_kind, trace.events)}
        if "samples" not in method_of(trace).options:  # the greedy spanner's are its repairs
            self._kinds -= {ev.Sample.type, ev.Tree.type}
        self._sets: dict[_Topic, dict[_Item, int]] = defaultdict(dict)
        for index, event in enumerate(trace.events):
            for title, items, *owner in self._read(event):
                topic = _Topic(_kind(event), title, *owner)
                known = self._sets[topic]
                said = {item: known.get(item, index) for item in items}
                is_whole = isinstance(event, ev.Eliminators | ev.PrunedSets)
                self._sets[topic] = said if is_whole else known | said

    def first_beyond(self, other: "_Facts") -> tuple[int, _Topic, _Item] | None:
        extra = (
            (index, topic, item)
            for topic, items in self._sets.items()
            if topic.kind in self._kinds and topic.kind in other._kinds
            for item, index in items.items()
            if item not in other._sets.get(topic, ())
        )
        return min(extra, key=lambda row: row[0], default=None)

    def counterpart(self, other: "_Facts", index: int) -> int:
        """Our event that matches the other's; if there is none, the one that stands there."""
        place = other._places[index]
        if alike := [i for i, own in enumerate(self._places) if own == place]:
            return alike[min(other._places[:index].count(place), len(alike) - 1)]
        earlier = set(other._places[:index])
        later = (i for i, own in enumerate(self._places) if own not in earlier)
        return next(later, len(self._places) - 1)

    def vertex(self, name: str) -> Hashable:
        return self._graph.vertices[self._indices[name]]

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: u for u, name in enumerate(self._graph.names)}

    def marks(self, topic: _Topic) -> Marks:
        rows = [
            ([*map(self.vertex, item.names)], item.weight) for item in self._sets.get(topic, ())
        ]
        vertices = tuple(ends[0] for ends, _ in rows if len(ends) == 1)
        edges = tuple((ends[0], ends[1]) for ends, _ in rows if len(ends) == 2)
        weighted = [(ends[0], ends[1], weight) for ends, weight in rows if weight is not None]
        weights = from_edges(weighted) if weighted else self._input
        return Marks(topic.title, vertices, edges, None if topic.kind == "regularized" else weights)

    def _read(self, event: ev.Event) -> Iterator[_Said]:
        names = self._graph.names
        match event:
            case ev.Dropped():
                yield "the set of dropped edges", self._items(event.edges)
            case ev.Regularized():
                self._graph = event.graph
                yield "the regularized graph", _edges(event.graph)
            case ev.Sample():
                yield f"the sample of round {event.round}", self._items(event.vertices)
            case ev.Tree():
                title = f"the {event.direction}-tree of {names[event.root]} in round {event.round}"
                yield title, self._items(event.edges), names[event.root]
            case ev.Eliminated():
                title = f"the set of edges eliminated in round {event.round}"
                yield title, self._items(event.edges[:, :2])
            case ev.Bunches():
                for u in np.flatnonzero(event.pivots >= 0):
                    title = f"the choice of pivot for {names[u]} in round {event.round}"
                    yield title, self._items(event.pivots[u : u + 1]), names[u]
                for v, members in event.bunches.items():
                    title = f"the bunch of {names[v]} in round {event.round}"
                    yield title, self._items(members), names[v]
            case ev.Shortcuts():
                rows = zip(self._items(event.edges), event.weights.tolist(), strict=True)
                weighted = [_Item(item.names, weight) for item, weight in rows]
                yield f"the set of shortcuts in round {event.round}", weighted
            case ev.Eliminators() | ev.PrunedSets():
                for v, members in event.sets.items():
                    yield f"the set {event.name}({names[v]})", self._items(members), names[v]
            case ev.Cycle():
                self._cycles += 1
                yield f"cycle number {self._cycles}", self._around(event.vertices)
            case ev.Finished():
                if event.graph is not None:
                    yield "H", _edges(event.graph)
                if event.cycle is not None:
                    yield "the answer", self._around(event.cycle)

    def _items(self, rows: Ints) -> list[_Item]:
        table = (rows if rows.ndim == 2 else rows[:, None]).tolist()
        return [_Item(tuple(self._graph.names[u] for u in row)) for row in table]

    def _around(self, cycle: Ints) -> list[_Item]:
        stops = [self._graph.names[u] for u in cycle]
        return [_Item(step) for step in pairwise(stops + stops[:1])]


def _kind(event: ev.Event) -> str:
    return getattr(event, "name", event.type)


def _edges(graph: Digraph) -> list[_Item]:
    rows = zip(graph.tails.tolist(), graph.heads.tolist(), graph.weights.tolist(), strict=True)
    return [_Item((graph.names[x], graph.names[y]), weight) for x, y, weight in rows]


def _content(graph: Digraph) -> set[_Item]:
    return {*(_Item((name,)) for name in graph.names), *_edges(graph)}

"""Mistakes planted on purpose, to show what the audit and the check say of one."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import numpy as np

from roundtrip_core.algorithms import events as ev
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.stretch import stretch
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph

# Takes an event with its trace, and returns it spoilt; None if this mistake has no place in it.
_Spoiler = Callable[[Trace, ev.Event], ev.Event | None]


def with_mistake(trace: Trace, mistake: str) -> Trace | None:
    """The trace with one of MISTAKES in the first event that has room for it, if any has."""
    for index, event in enumerate(trace.events):
        if spoilt := MISTAKES[mistake](trace, event):
            return Trace([*trace.events[:index], spoilt, *trace.events[index + 1 :]])
    return None


def with_edges_lost(g: Digraph, h: Digraph, bound: float) -> Digraph:
    """H without its lightest edge, or 2, 4, 8 … of them, until its stretch is above the bound."""
    ranks, lost, fewer = h.costs.argsort(kind="stable").argsort(), 1, h
    while fewer.m and stretch(g, fewer).worst <= bound:
        fewer, lost = h.subgraph(ranks >= lost), 2 * lost
    return fewer


def with_weight_halved(h: Digraph) -> Digraph:
    """H with half the weight on its lightest edge that has any."""
    weights = h.weights
    if weights.any():
        weights[np.where(weights > 0, weights, np.inf).argmin()] /= 2
    return from_arrays(h.vertices, h.tails, h.heads, weights, positions=h.positions)


def with_stop_skipped(cycle: Sequence[Hashable]) -> list[Hashable]:
    return [*cycle[:1], *cycle[2:]]


def _needless_elimination(trace: Trace, event: ev.Event) -> ev.Event | None:
    """One more edge out of a vertex that loses some: the lightest of those that stay."""
    if not isinstance(event, ev.Eliminated):
        return None
    graph = trace.graph
    stays = np.ones(graph.m, np.bool_)
    for other in trace.events[: trace.events.index(event) + 1]:
        if isinstance(other, ev.Eliminated | ev.Dropped):
            stays[graph.find_edges(other.edges[:, 0], other.edges[:, 1])] = False
    edges = np.flatnonzero(stays & np.isin(graph.tails, event.edges[:, 0]))
    if not len(edges):
        return None
    edge = edges[graph.costs[edges].argmin()]
    x, _, s = event.edges[event.edges[:, 0] == graph.tails[edge]][0]
    return replace(event, edges=np.vstack([event.edges, [x, graph.heads[edge], s]]))


def _missed_elimination(_: Trace, event: ev.Event) -> ev.Event | None:
    return _without_last_edge(event) if isinstance(event, ev.Eliminated) else None


def _short_tree(_: Trace, event: ev.Event) -> ev.Event | None:
    return _without_last_edge(event) if isinstance(event, ev.Tree) else None


def _without_last_edge(event: ev.Eliminated | ev.Tree) -> ev.Event | None:
    return replace(event, edges=event.edges[:-1]) if len(event.edges) else None


def _short_set(_: Trace, event: ev.Event) -> ev.Event | None:
    if isinstance(event, ev.Bunches) and len(event.bunches.members):
        return replace(event, bunches=_without_a_member(event.bunches))
    if isinstance(event, ev.PrunedSets) and len(event.sets.members):
        return replace(event, sets=_without_a_member(event.sets))
    return None


def _without_a_member(sets: ev.VertexSets) -> ev.VertexSets:
    largest = int(sets.owners[sets.sizes.argmax()])
    return ev.VertexSets.of({**sets, largest: sets[largest][:-1]})


def _wrong_result(_: Trace, event: ev.Event) -> ev.Event | None:
    if isinstance(event, ev.Finished) and event.graph is not None and event.graph.m:
        edges = np.arange(event.graph.m)
        return replace(event, graph=event.graph.subgraph(edges != event.graph.costs.argmin()))
    if isinstance(event, ev.Finished) and event.cycle is not None and len(event.cycle):
        return replace(event, cycle=np.array(with_stop_skipped(event.cycle.tolist())))
    return None


MISTAKES: dict[str, _Spoiler] = {
    "An extra edge goes": _needless_elimination,
    "An edge is spared": _missed_elimination,
    "A tree lacks an edge": _short_tree,
    "A set lacks a vertex": _short_set,
    "The result is wrong": _wrong_result,
}

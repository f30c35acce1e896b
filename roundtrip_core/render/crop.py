"""Which vertices to draw when a graph is too large to draw whole."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise
from typing import NamedTuple

import numpy as np

from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.model import Route, Scene, Vertices
from roundtrip_core.story.roles import BACKDROPS, IDLE, Region

MOST_WHOLE = 300
PART_SIZE = 30
_MOST_AROUND_ROUTES = 120  # among more, an edge between neighbours has no room for its weight
_MOST_ESSENTIAL = 20
_MOST_ON_ROUTES = 14  # routes through more vertices are abridged
_BYSTANDERS = 4  # drawn beside whole routes


class Part(NamedTuple):
    vertices: tuple[int, ...]
    legs: tuple[tuple[int, int], ...] = ()  # of routes, whose ends the layout should keep near


def choose_parts(graph: Digraph, scenes: Sequence[Scene]) -> list[Part]:
    """What to draw for each scene.

    A scene of routes shows little else. Other consecutive scenes share one part for as long as
    it can hold what each is about, because within a part no vertex moves.
    """
    if graph.n <= MOST_WHOLE:
        whole, is_crowded = Part(tuple(range(graph.n))), graph.n > _MOST_AROUND_ROUTES
        return [
            _along_routes(graph, scene) if is_crowded and _is_only_routes(scene) else whole
            for scene in scenes
        ]
    parts: list[Part] = []
    for has_routes, group in groupby(scenes, lambda scene: bool(_routes(scene))):
        run = [*group]
        parts += [_along_routes(graph, s) for s in run] if has_routes else _shared(graph, run)
    return parts


def abridged(route: Route, drawn: Mask) -> Iterator[tuple[int, int, float, int]]:
    """The route from one drawn vertex to the next: (from, to, cost, number of edges)."""
    rows = route.rows
    edges = route.weights.find_edges(rows[:, 0], rows[:, 1])
    costs = np.append(route.weights.costs, np.nan)[edges]  # a claimed walk may use a non-edge
    stops = np.flatnonzero(drawn[np.asarray(route.walk, np.int64)]).tolist()
    for start, stop in pairwise(stops):
        if route.walk[start] != route.walk[stop]:
            yield route.walk[start], route.walk[stop], costs[start:stop].sum(), stop - start


def _along_routes(graph: Digraph, scene: Scene) -> Part:
    routes = _routes(scene)
    walks = [route.walk for route in routes]
    named = [*scene.about, *scene.tags, *(end for walk in walks for end in (walk[0], walk[-1]))]
    stops = [*_unique(chain(named, *walks))]
    if len(stops) <= _MOST_ON_ROUTES:
        around = _breadth_first(graph.tails, graph.heads, stops, graph.n)
        vertices = sorted(islice(around, len(stops) + _BYSTANDERS))
    else:
        # A cycle through one named vertex needs more stops to show as a cycle.
        cycles = [walk for walk in walks if len({*walk} & {*named}) < 2]
        midway = (walk[i * len(walk) // 3] for walk in cycles for i in (1, 2))
        vertices = sorted(islice(_unique(chain(named, midway)), PART_SIZE))
    drawn = np.isin(np.arange(graph.n), vertices)
    legs = {leg[:2] for route in routes for leg in abridged(route, drawn)}
    return Part(tuple(vertices), tuple(sorted(legs)))


def _shared(graph: Digraph, scenes: Iterable[Scene]) -> Iterator[Part]:
    groups: list[tuple[dict[int, None], list[Scene]]] = []
    for scene in scenes:
        needed = dict.fromkeys(islice(_unique(_by_importance(graph, scene)), _MOST_ESSENTIAL))
        if groups and len(groups[-1][0] | needed) <= PART_SIZE:
            groups[-1][0].update(needed)
            groups[-1][1].append(scene)
        else:
            groups.append((needed, [scene]))
    for needed, members in groups:
        around = _breadth_first(graph.tails, graph.heads, [*needed] or [_busiest(graph)], graph.n)
        yield from [Part(tuple(sorted(islice(around, PART_SIZE))))] * len(members)


def _routes(scene: Scene) -> list[Route]:
    return [mark for mark in scene.marks if isinstance(mark, Route) and len(mark.walk) > 1]


def _is_only_routes(scene: Scene) -> bool:
    return bool(_routes(scene)) and not any(isinstance(mark.role, Region) for mark in scene.marks)


def _by_importance(graph: Digraph, scene: Scene) -> Iterator[int]:
    yield from scene.about
    yield from scene.tags
    for mark in reversed(scene.marks):
        if isinstance(mark, Vertices):
            if mark.role not in IDLE:
                yield from _nearest_first(graph, mark.members, scene.about)
        elif mark.role not in BACKDROPS and len(mark.rows):
            tails, heads = mark.rows.T
            yield from _breadth_first(tails, heads, [*scene.about] or [tails[0]], graph.n)


def _nearest_first(
    graph: Digraph, members: Sequence[int] | Ints, centres: Sequence[int]
) -> Iterator[int]:
    if len(members) > _MOST_ESSENTIAL // 2 and centres:
        inside = np.zeros(graph.n, np.bool_)
        inside[np.asarray(members)] = inside[np.asarray(centres)] = True
        within = inside[graph.tails] & inside[graph.heads]
        yield from _breadth_first(graph.tails[within], graph.heads[within], centres, graph.n)
    yield from members


def _breadth_first(tails: Ints, heads: Ints, starts: Sequence[int], n: int) -> Iterator[int]:
    """Vertices by hops from the starts, along edges in either direction."""
    seen = np.zeros(n, np.bool_)
    level = [int(u) for u in starts]
    while level:
        yield from level
        seen[level] = True
        ends = np.concatenate([heads[seen[tails]], tails[seen[heads]]])
        fresh, links = np.unique(ends[~seen[ends]], return_counts=True)
        level = fresh[np.argsort(-links, kind="stable")].tolist()


def _busiest(graph: Digraph) -> int:
    return int(np.argmax(np.diff(graph.offsets)))


def _unique(vertices: Iterable[int]) -> Iterator[int]:
    seen = set()
    for u in map(int, vertices):
        if u not in seen:
            seen.add(u)
            yield u

"""Lesson 3: Algorithm 1, and thinning a graph by hand."""

import math
from functools import cache
from itertools import combinations

import numpy as np
from numpy.random import Generator

from roundtrip_core.algorithms.calls import spanner
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis.stretch import stretch_matrix
from roundtrip_core.course.model import Choice, Exercise, Lesson, Option, Part, Picks, Reply
from roundtrip_core.course.pieces import run_part, weighted, wheel, with_weights
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story import glossary
from roundtrip_core.story.examples import SPANNER
from roundtrip_core.story.model import Edges, Mark, Route, Scene, Step, Story, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.text import Text, count, say, term
from roundtrip_core.story.words import Words

_PROMISE = METHODS["spanner"].guarantee(2)
_MOST_REMOVED = 4  # which leaves one cycle through all five vertices, at best


def _parts() -> list[Part]:
    return [
        run_part(
            "round",
            "One round",
            "The spanner repeats three moves. **Sample** some vertices. **Keep** the shortest "
            "paths into and out of each, as two trees. **Eliminate** edges by the rule: the trees "
            "hold the detour that stands in for each.",
            SPANNER,
            "start/aim round-0/sample round-0/out-tree round-0/in-tree test/goes stand-in "
            "round-0/eliminated",
        ),
        run_part(
            "rest",
            "To the end",
            "Each round samples more vertices than the last, and tests only the edges still **in "
            "play**. After about $log n$ rounds so few are left that the spanner can simply keep "
            "them.",
            SPANNER,
            "round-1/trees round-1/eliminated round-2/trees round-2/eliminated result/rest "
            "result/stretch result/size",
        ),
    ]


def _attempt(rng: Generator) -> Exercise | None:
    graph = weighted(rng, wheel("h", "abce"), ("ab bc ce ea ha bh hc eh ah", 1, 9))
    words, edges = Words(graph), [(x, y) for x, y in edge_rows(graph).tolist()]

    @cache
    def holds(removed: tuple[int, ...]) -> bool:
        # Removing more never helps, so most sets need no search.
        fewer = combinations(removed, len(removed) - 1) if removed else ()
        return all(map(holds, fewer)) and _worst(graph, _without(graph, removed))[0] <= _PROMISE

    choice = Choice(say("Remove"), [Option(words.edge(*e), e) for e in edges], _MOST_REMOVED)
    best = max(filter(holds, choice.ways()), key=len)
    heaviest = tuple(sorted(np.argsort(-graph.costs, kind="stable")[: len(best)].tolist()))
    if len(best) != _MOST_REMOVED - 1 or holds(heaviest):
        return None
    ours = spanner(graph, seed=rng.integers(1000).item()).graph
    compared = say(
        "The algorithm removes {some} here: its trees pay only on large graphs, but it never has "
        "to check every pair, as you did.",
        some=count(graph.m - ours.m, "edge"),
    )

    def reply(picks: Picks) -> Reply:
        (removed,) = picks
        if not holds(removed):
            return Reply("wrong", _checked(graph, removed, say("**Too far.** Put an edge back.")))
        if len(removed) == len(best):
            return Reply(
                "right", _checked(graph, removed, say("**Right:** no more can go.") + compared)
            )
        return Reply("open", _checked(graph, removed, say("A better spanner has fewer edges.")))

    worked = [
        *(_checked(graph, best[:size], Text()) for size in range(1, len(best))),
        _checked(graph, best, say("**No spanner of this graph is smaller.**") + compared),
    ]
    return Exercise(
        say(
            "Be the algorithm: click edges to **remove as many as you can,** while no roundtrip "
            "grows more than 3 times."
        ),
        say(
            "{most} can go. Weight is not all: an edge is hard to spare when it lies on a very "
            "short cycle, or is the only way into or out of a vertex.",
            most=count(len(best), "edge"),
        ),
        [choice],
        reply,
        Story(graph, worked, glossary=glossary.SPANNER),
    )


def _without(graph: Digraph, removed: tuple[int, ...]) -> Digraph:
    return graph.subgraph(~np.isin(np.arange(graph.m), removed))


def _worst(graph: Digraph, h: Digraph) -> tuple[float, int, int]:
    ratios = stretch_matrix(graph, h)
    u, v = divmod(int(np.nanargmax(ratios)), graph.n)
    return ratios[u, v], u, v


def _checked(graph: Digraph, removed: tuple[int, ...], verdict: Text) -> Step:
    h, words = _without(graph, removed), Words(graph)
    ratio, u, v = _worst(graph, h)
    short, long = (words.roundtrip(ShortestPaths(each), u, v) for each in (graph, h))
    gone = Edges(EdgeRole.ELIMINATED, edge_rows(graph)[[*removed]], "removed", graph)
    marks: list[Mark] = [with_weights(h), gone]
    text = say("No roundtrip has grown.")
    if ratio > 1:
        template = "**The stretch is {ratio}:** the roundtrip {pair} grows from {short} to {long}."
        text = say(
            "**No roundtrip {pair} is left.**" if math.isinf(ratio) else template,
            ratio=f"{ratio:.3g}",
            pair=words.pair(u, v),
            short=words.number(short.cost),
            long=term(EdgeRole.DETOUR, words.number(long.cost)),
        )
        marks += [
            Route(EdgeRole.DETOUR, long.walk, h, "the roundtrip that grows most"),
            Vertices(VertexRole.FOCUS, [u, v]),
        ]
    id = "-".join(["without", *map(str, removed)])
    return Step("", text + verdict, Scene(marks), id=id)


LESSON = Lesson(
    "spanner",
    "The spanner",
    "Sample, keep two trees for each sampled vertex, eliminate; repeat with a larger sample, and "
    "keep what is left.",
    _parts,
    _attempt,
)

"""Lesson 6: the girth's searches, and the sets to which eliminators confine them."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.course.model import Choice, Exercise, Lesson, Part, Picks, Reply
from roundtrip_core.course.pieces import (
    TOWNS,
    proof_part,
    run_part,
    vertex_options,
    weighted,
    with_weights,
)
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story import glossary
from roundtrip_core.story.examples import GIRTH
from roundtrip_core.story.model import Mark, Scene, Step, Story, Vertices
from roundtrip_core.story.roles import Region, VertexRole
from roundtrip_core.story.text import Text, count, say
from roundtrip_core.story.words import Words

_ROADS = "ea eb ef eh at te bc ba fc fi co oj ji ih ht fo"
_MOST_PLACED = 2


def _parts() -> list[Part]:
    return [
        run_part(
            "sets",
            "Skipping",
            "To find a short cycle, search from every vertex. The same rule now spares searches "
            "their work: a sampled vertex, searched in full, is an **eliminator** that rules out "
            "vertices instead of edges. What no eliminator rules out is the **set** that is left "
            "to search.",
            GIRTH,
            "start/aim phase-1/sample phase-1/cycle B2_out/unpruned phase-2/ruled-out no-loss "
            "B2_out/eliminator-1 B2_out/eliminator-2",
        ),
        proof_part(
            "why-plan",
            "Three phases",
            "The trick is played twice. A few full searches prune many searches, and those prune "
            "a search from every vertex. **Each phase has more searches and smaller sets, so all "
            "three cost about the same,** up to constants and luck.",
        ),
    ]


def _attempt(rng: Generator) -> Exercise | None:
    graph = weighted(rng, TOWNS, (_ROADS, 1, 9))
    paths, words, v = ShortestPaths(graph), Words(graph), graph.index("e")
    nearest_first = np.argsort(paths.roundtrips(v), kind="stable")
    sample = sorted(rng.permutation(nearest_first[3:])[:4].tolist())  # the nearest would leave none
    choice = Choice(say("Eliminators"), vertex_options(graph, sample), _MOST_PLACED)
    sets = {way: PrunedSet(paths, v, [sample[i] for i in way]) for way in choice.ways()}
    sizes = {way: int(pruned.members.sum()) for way, pruned in sets.items()}
    least = min(sizes.values())
    best = [way for way, size in sizes.items() if size == least]
    if len(best[0]) < _MOST_PLACED or len(best) > 1:  # it should take both, and some thought
        return None

    def told(way: tuple[int, ...], verdict: Text) -> Step:
        pruned = sets[way]
        marks: list[Mark] = [
            with_weights(graph),
            Vertices(VertexRole.PRUNED, np.flatnonzero(~pruned.members), "ruled out"),
            Vertices(VertexRole.SAMPLED, sample, "the sample"),
            Vertices(VertexRole.ELIMINATOR, pruned.eliminators, "eliminators"),
            Vertices(VertexRole.FOCUS, [v]),
            Vertices(Region.OUTER, np.flatnonzero(pruned.members), "what is left to search"),
        ]
        text = verdict + say(
            "The search from {v} must visit {size} of {all}.",
            v=words.name(v),
            size=count(sizes[way], "vertex"),
            all=graph.n,
        )
        return Step("", text, Scene(marks, {v: "v"}), id="-".join(["set", *map(str, way)]))

    def reply(picks: Picks) -> Reply:
        (way,) = picks
        if way in best:
            return Reply("right", told(way, say("**Right:** no other two do as well.")))
        if len(way) == _MOST_PLACED:
            return Reply("wrong", told(way, say("**Not yet:** two others leave less.")))
        return Reply("open", told(way, Text()))

    first = min(best[0], key=lambda i: sizes[i,])
    worked = [
        told((first,), say("**Of the two, this one does more alone.**")),
        told(best[0], say("**The second rules out some of what the first has left.**")),
    ]
    return Exercise(
        say(
            "Click **two eliminators** in the sample, so that the search from $v$ is left with "
            "only {size}.",
            size=count(least, "vertex"),
        ),
        say(
            "An eliminator rules out the vertices to which it is on the way. Take one near $v$, "
            "and then one that rules out what the first leaves."
        ),
        [choice],
        reply,
        Story(graph, [replace(step, chapter="") for step in worked], glossary=glossary.PRUNED_SETS),
    )


LESSON = Lesson(
    "pruning",
    "Pruned searches",
    "A search may skip what an eliminator has as good as seen. Each phase runs more searches on "
    "smaller sets, so all three cost about $m·n^[1/3]$.",
    _parts,
    _attempt,
)

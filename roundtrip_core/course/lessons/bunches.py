"""Lesson 5: the emulator's pivots, thresholds and bunches."""

from numpy.random import Generator

from roundtrip_core.course.model import Choice, Exercise, Lesson, Part, Picks, Reply
from roundtrip_core.course.pieces import (
    proof_part,
    run_part,
    vertex_options,
    weighted,
    wheel,
    with_weights,
)
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story import glossary
from roundtrip_core.story.examples import EMULATOR
from roundtrip_core.story.model import Mark, Route, Scene, Step, Story, Vertices
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, say, term
from roundtrip_core.story.words import Words

_U = 0
_SPOKES, _RIM = "ha bh hc eh hf jh", "ab cb ce fe fj aj"


def _parts() -> list[Part]:
    return [
        run_part(
            "run",
            "Shortcuts",
            "Two trees for each sample are too many edges to get below $n^[1.5]$. The emulator "
            "samples and eliminates as before, but gives each vertex **shortcuts** to a few "
            "samples only: the nearest, its **pivot**, and the fairly near, its **bunch**.",
            EMULATOR,
            "start/aim round-0/pivot round-0/shortcuts round-1/bunch round-1/thresholds bunch/cut "
            "result/stretch",
        ),
        proof_part(
            "why-two-rungs",
            "Stretch",
            "Two vertices meet at a sample with which both have shortcuts. If the obvious one is "
            "missing from a bunch, then an earlier pivot was at least as near, and they try that "
            "instead: **a ladder of pivots,** with a stage for each rung.",
        ),
        proof_part(
            "why-bunches",
            "Size",
            "A bunch holds only what is nearer than the last pivot. The pivot was the first hit "
            "of a random draw, so **few vertices are nearer than it.** This takes a larger graph "
            "to see.",
        ),
        proof_part(
            "why-rounds",
            "Time",
            "The emulator samples far more vertices than the spanner, and yet is faster on dense "
            "graphs. It searches **only the edges still in play,** and those dwindle as the "
            "samples grow.",
        ),
    ]


def _attempt(rng: Generator) -> Exercise | None:
    graph = weighted(rng, wheel("h", "abcefj"), (_SPOKES, 1, 6), (_RIM, 1, 6))
    paths, words = ShortestPaths(graph), Words(graph)
    roundtrips, order = paths.roundtrips(_U), rng.permutation(range(1, graph.n)).tolist()
    earlier, later = sorted(order[:2]), sorted(order[2:])
    pivot, farther = sorted(earlier, key=roundtrips.__getitem__)
    threshold = roundtrips[pivot]
    bunch = [s for s in later if roundtrips[s] < threshold]
    if not bunch or roundtrips[farther] == threshold or threshold not in roundtrips[later]:
        return None  # a tie with the threshold is the case to learn from

    def told(text: str, measured: int | None, chosen: list[int], **values: Text) -> Step:
        marks: list[Mark] = [
            with_weights(graph),
            Vertices(VertexRole.PIVOT, earlier, "sampled in the stage before"),
            Vertices(VertexRole.SAMPLED, later, "sampled now"),
            Vertices(VertexRole.FOCUS, [_U]),
            Vertices(Region.INNER, chosen, "the bunch"),
        ]
        if measured is not None:
            roundtrip = words.roundtrip(paths, _U, measured)
            marks.append(Route(EdgeRole.ROUNDTRIP, roundtrip.walk, graph, roundtrip.symbol))
            values |= {
                "s": words.name(measured),
                "length": term(EdgeRole.ROUNDTRIP, words.number(roundtrip.cost)),
            }
        said = say(text, threshold=words.number(threshold), **values)
        return Step(
            "", said, Scene(marks, {_U: "u"}), id="-".join(map(str, ["bunch", measured, *chosen]))
        )

    def reply(picks: Picks) -> Reply:
        chosen = [later[i] for i in picks[1]]
        if not picks[0]:
            return Reply(
                "open", told("First the pivot: its roundtrip sets the threshold.", None, [])
            )
        if earlier[picks[0][0]] != pivot:
            return Reply(
                "wrong",
                told(
                    "**Not yet:** the roundtrip with {s} is {length}, and the other is shorter.",
                    farther,
                    [],
                ),
            )
        if extra := [s for s in chosen if s not in bunch]:
            text = (
                "**Not yet:** the roundtrip with {s} is {length}, which is not below the "
                "threshold {threshold}."
            )
            return Reply("wrong", told(text, extra[0], [s for s in chosen if s in bunch]))
        if chosen == bunch:
            return Reply("right", told(_DONE, None, bunch, bunch=words.set(bunch)))
        return Reply("open", told(_PIVOT + " The bunch is not whole yet.", pivot, chosen))

    def decided(s: int) -> Step:
        text = "The roundtrip with {s} is {length}, "
        text += (
            "below {threshold}: **it joins.**"
            if s in bunch
            else "not below {threshold}: **it is cut off.**"
        )
        return told(text, s, [member for member in bunch if member <= s])

    worked = [told(_PIVOT, pivot, []), *map(decided, later)]
    return Exercise(
        say(
            "Click the **pivot** of $u$ among the earlier sample, and then each vertex of its "
            "**bunch** among the new one."
        ),
        say(
            "Each roundtrip with $u$ is the lighter of two triangles. The pivot has the shortest "
            "in its sample, and the bunch holds what is strictly nearer than the pivot."
        ),
        [
            Choice(say("Pivot"), vertex_options(graph, earlier)),
            Choice(say("Bunch"), vertex_options(graph, later), most=len(later)),
        ],
        reply,
        Story(graph, worked, glossary=glossary.EMULATOR),
    )


_PIVOT = "The pivot is {s}, and its roundtrip of {length} is the threshold."
_DONE = "**Right:** $u$ gets shortcuts to and from {bunch}, whose roundtrips are below {threshold}."

LESSON = Lesson(
    "bunches",
    "Pivots and bunches",
    "A vertex links only to sampled vertices nearer than its last pivot, so it has few shortcuts. "
    "If one is missing, that pivot is as near, and each step back adds 2 to the stretch.",
    _parts,
    _attempt,
)

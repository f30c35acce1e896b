"""Phases II and III, told through one vertex: the user's, or else the one with most to show."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from roundtrip_core.algorithms.events import PrunedSetName
from roundtrip_core.story.girth import cycles, sets
from roundtrip_core.story.girth.checks import region
from roundtrip_core.story.girth.record import Record
from roundtrip_core.story.girth.symbols import symbol
from roundtrip_core.story.model import Mark, Scene, Step, Vertices, tags_of
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.text import Text, say

_MOST_POPS = 40  # of the search of a vertex that the user follows
_EXAMPLE_POPS = 10
_MOST_AUDITIONS = 40


def sample_step(record: Record, number: int, purpose: str) -> Step:
    moment, sample = record.sample(number)
    text = say("**The sample $S_{i}$** is {set}.", i=number, set=record.words.set(sample))
    marks = [*record.backdrop(EdgeRole.REMAINING), Vertices(VertexRole.SAMPLED, sample, "sampled")]
    text += say(purpose if len(sample) else "So nothing is searched from it.")
    return Step("", text, Scene(marks), lines=[f"sample {number}"], moment=moment, id="sample")


def second_phase(record: Record, focus: int | None) -> Iterator[Step]:
    v = _with_most_to_shrink(record) if focus is None else focus
    if v is not None:
        yield from _as(_picks(record, v, focus is None), focus, "pick 1")
    if record.factor == 2:
        yield from _search(record, "B2_out", v, focus, "search 2")
    else:
        purpose = "It is too large to search in full, so each search stays within the pruned sets."
        yield sample_step(record, 2, purpose)
        drawn = record.sample(2)[1]
        if v is not None and v in drawn:
            if focus is not None:
                yield from _search(record, "B2_out", v, focus, "search 2")
                yield from _search(record, "B2_in", v, focus, "search 2")
            yield from _as([_both_sets(record, v)], focus, "search 2")
    yield from cycles.improvements(record, 2)
    yield from _sizes(record, "B2_out", 2, "of $S_2$" if record.factor == 4 else "")


def third_phase(record: Record, focus: int | None) -> Iterator[Step]:
    v = _with_most_to_prune(record) if focus is None else focus
    if v is not None:
        chosen = record.replay.eliminators("R2_in", v)
        cores = [_core(record, r2, v) for r2 in chosen[:1]]
        yield from _as([*cores, *sets.shrinking(record, "B_tilde", v)], focus, "pick 2")
    yield from _search(record, "B_tilde", v, focus, "search 3")
    yield from cycles.improvements(record, 3)
    yield from _sizes(record, "B_tilde", 3, "")


def _as(steps: Iterable[Step], focus: int | None, line: str) -> Iterator[Step]:
    return (replace(s, detail=focus is not None, lines=[line, *s.lines]) for s in steps)


def _picks(record: Record, v: int, in_brief: bool) -> Iterator[Step]:
    picks = [*sets.shrinking(record, "B2_out", v)]
    if picks and in_brief:
        intro = "Each vertex picks eliminators from $S_1$, to cut its searches short. Take {v}."
        picks[0] = replace(picks[0], text=say(intro, v=record.words.name(v)) + picks[0].text)
    yield from picks
    if picks and in_brief:
        yield from _examples(record, v, picks[-1].moment)
    if inward := record.batches("R1_in"):
        mirror = sets.whole_set(record, "B2_in", v, max(inward))
        mirror = replace(
            mirror, text=say("The same is done with every edge turned round.") + mirror.text
        )
        yield from [mirror] if in_brief else sets.shrinking(record, "B2_in", v)


def _examples(record: Record, v: int, moment: int) -> Iterator[Step]:
    """The nearest vertex that is ruled out, and the farthest that is not."""
    inside = record.members("B2_out", v, None)
    others = [v, *record.replay.eliminators("R1_out", v)]
    outside = np.setdiff1d(record.members("B2_out", v, 0), [*inside, *others])
    nearest = outside[np.argsort(record.paths.out_of(v)[outside], kind="stable")[:1]]
    for u in sorted([*nearest.tolist(), *inside[1:][-1:].tolist()]):
        yield replace(sets.membership(record, "B2_out", v, u, moment), moment=moment)


def _search(
    record: Record, name: PrunedSetName, v: int | None, focus: int | None, line: str
) -> Iterator[Step]:
    if v is not None and record.sets(name):
        steps = sets.pop_by_pop(record, name, v, _EXAMPLE_POPS if focus is None else _MOST_POPS)
        yield from _as((replace(s, moment=max(record.sets(name))) for s in steps), focus, line)


def _both_sets(record: Record, s: int) -> Step:
    words = record.words
    out, into = (record.members(name, s, None) for name in ("B2_out", "B2_in"))
    both = np.setdiff1d(np.intersect1d(out, into), [s])
    text = say(
        "The searches out of {s} and into it meet in {both}. Each of those closes a roundtrip "
        "with {s}; for every other vertex, Phase I saw one at most twice as long."
        if len(both)
        else "The searches out of {s} and into it share no other vertex. For any roundtrip "
        "through {s}, Phase I has seen one at most twice as long.",
        s=words.name(s),
        both=words.set(both, 6),
    )
    marks: list[Mark] = [
        *record.backdrop(),
        region(record, "B2_out", s, out),
        region(record, "B2_in", s, into),
        Vertices(VertexRole.MEMBER, both, "in both"),
        Vertices(VertexRole.FOCUS, [s]),
    ]
    return Step(
        "", text, Scene(marks, about=[s]), moment=max(record.sets("B2_in"), default=0), id="meeting"
    )


def _core(record: Record, r2: int, v: int) -> Step:
    words = record.words
    text = say(
        "Now $S_2$ supplies eliminators. A stricter test gives each of its vertices a **core**: "
        "here {core}, within {whole}. {r} may serve only the vertices in its core, such as {v}.",
        core=symbol("B4_out", words.name(r2)),
        whole=symbol("B2_out", words.name(r2)),
        r=words.name(r2),
        v=words.name(v),
    )
    marks: list[Mark] = [
        *record.backdrop(),
        region(record, "B2_out", r2, record.members("B2_out", r2, None)),
        region(record, "B4_out", r2, record.members("B4_out", r2, None)),
        Vertices(VertexRole.FOCUS, [v]),
        Vertices(VertexRole.PIVOT, [r2], "in $S_2$"),
    ]
    scene = Scene(marks, tags_of({"v": v, "r₂": r2}), [r2, v])
    return Step("", text, scene, moment=max(record.sets("B4_out"), default=0), id="core")


def _sizes(record: Record, name: PrunedSetName, phase: int, whose: str) -> Iterator[Step]:
    sizes = record.sizes(name)
    if not len(sizes):
        return
    found = [at for at, cycle in record.cycles.items() if cycle.phase == phase]
    moment = max([*found, *record.sets(name), *(record.sets("B2_in") if phase == 2 else ())])
    text = say(
        "{phase} searches like this from every vertex{whose}. A set {set} has {mean} vertices on "
        "average and {most} at most, of {n}.",
        phase=cycles.PHASES[phase],
        whose=say(f" {whose}".rstrip()),
        set=symbol(name, say("$v$")),
        mean=f"{sizes.mean():,.1f}",
        most=int(sizes.max()),
        n=record.graph.n,
    )
    text += Text() if found else say("**It finds no cycle shorter than $g′$.**")
    owners = [event.sets for event in record.sets(name).values()][-1]
    tags = dict(zip(owners.owners.tolist(), map(str, owners.sizes), strict=True))
    tags = tags if record.graph.n <= _MOST_AUDITIONS else {}
    scene = Scene(record.backdrop(), tags, caption="Tags: the size of each set" if tags else "")
    yield Step("", text, scene, lines=[f"search {phase}"], moment=moment, id="sizes")


def _candidates(record: Record, vertices: Iterable[int]) -> list[int]:
    own = [int(v) for v in vertices if v < record.input.n]
    return own[: _MOST_AUDITIONS if record.graph.n <= 1000 else 4]


def _with_most_to_shrink(record: Record) -> int | None:
    def interest(v: int) -> tuple[bool, bool, int, int]:
        size, found = len(record.members("B2_out", v, None)), record.cycles.values()
        finds = any(cycle.phase == 2 and cycle.source == v for cycle in found)
        return finds, size > 1, record.prefix("B2_out", v, record.last), size

    finders = [cycle.source for cycle in record.cycles.values() if cycle.phase == 2][-1:]
    searched = record.sample(2)[1] if len(record.sample(2)[1]) else range(record.input.n)
    return max(_candidates(record, [*finders, *searched]), key=interest, default=None)


def _with_most_to_prune(record: Record) -> int | None:
    def interest(v: int) -> tuple[bool, int, int]:
        log = record.search("B_tilde", v, _EXAMPLE_POPS)
        is_served = bool(log.eliminators) and v not in log.eliminators
        return is_served, len({pop.condition for pop in log.pops}), -abs(log.pop_count - 7)

    finders = [cycle.source for cycle in record.cycles.values() if cycle.phase == 3][-1:]
    served = [v for event in record.batches("R2_in").values() for v in event.sets.owners[:20]]
    candidates = dict.fromkeys([*finders, *served[::-1], *range(min(record.input.n, 40))])
    return max(_candidates(record, finders or candidates), key=interest, default=None)

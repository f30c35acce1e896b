"""A vertex's pruned sets: how they shrink with each eliminator, and their searches pop by pop."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from roundtrip_core.algorithms.events import PrunedSetName
from roundtrip_core.algorithms.girth.explain.logs import Pop, SearchLog
from roundtrip_core.algorithms.girth.explain.replay import ELIMINATORS_OF
from roundtrip_core.story.girth.checks import check_step, region
from roundtrip_core.story.girth.record import Record
from roundtrip_core.story.girth.symbols import REGIONS, symbol
from roundtrip_core.story.model import Edges, Mark, Route, Scene, Step, Vertices
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.text import Text, count, say

_MOST_SPELLED = 3000  # pops looked through for one answer
_INWARD = ("B2_in", "B_tilde")


def shrinking(record: Record, name: PrunedSetName, v: int) -> Iterator[Step]:
    """For each batch in which v gains an eliminator, the set before and after."""
    words, kind = record.words, ELIMINATORS_OF[name]
    names = {"v": words.name(v), "set": symbol(name, words.name(v))}
    role = VertexRole.PIVOT if kind == "R2_in" else VertexRole.ELIMINATOR
    batches, had = record.batches(kind), 0
    for number, (moment, event) in enumerate(batches.items(), 1):
        chosen = record.eliminators(kind, v, moment)
        if len(chosen) <= had:
            continue
        before, after = (record.members(name, v, prefix) for prefix in (had, len(chosen)))
        had, cut = len(chosen), np.setdiff1d(before, after)
        text = say(
            "From batch {b} of {all}, {batch}, **{v} picks {r} as an eliminator**, {why}.",
            b=number,
            all=len(batches),
            batch=words.set(chosen[-1:] if event.batch is None else event.batch, 4),
            r=words.name(chosen[-1]),
            why=say(
                "which has {v} in its core {core}",
                core=symbol("B4_out", words.name(chosen[-1])),
                **names,
            )
            if kind == "R2_in"
            else "which no earlier one rules out"
            if had > 1
            else "its first",
            **names,
        )
        text += say(
            "{set} shrinks from {a} to {b}." if len(cut) else "{set} stays at {b}.",
            a=len(before),
            b=count(len(after), "vertex"),
            **names,
        )
        if v in chosen and kind != "R2_in":
            text += say("A vertex that is its own eliminator rules out all: Phase I searched it.")
        marks: list[Mark] = [
            *record.backdrop(),
            region(record, name, v, after),
            Vertices(VertexRole.FAINT, np.setdiff1d(np.arange(record.input.n), before)),
            Vertices(VertexRole.PRUNED, np.setdiff1d(cut, [v, *chosen]), "ruled out now"),
            Vertices(VertexRole.SAMPLED, chosen[:-1], "earlier eliminators"),
            Vertices(role, chosen[-1:], "new eliminator"),
            Vertices(VertexRole.FOCUS, [v]),
        ]
        yield Step(
            "",
            text,
            Scene(marks, {v: "v"}, [v, chosen[-1]]),
            moment=moment,
            id=f"{name}/eliminator-{had}",
        )
    if batches and not had:
        text = say("**{v} gets no eliminator for {set}:** no sampled vertex qualifies.", **names)
        yield replace(whole_set(record, name, v, record.last), text=text, moment=max(batches))


def whole_set(record: Record, name: PrunedSetName, v: int, moment: int) -> Step:
    words, kind = record.words, ELIMINATORS_OF[name]
    chosen = record.eliminators(kind, v, moment)
    members = record.members(name, v, len(chosen))
    text = say(
        "With {chosen}, {set} has {size}: {members}.",
        chosen=say("the eliminators {all}", all=words.set(chosen, 6))
        if chosen
        else say("no eliminator in {kind}", kind=symbol(kind, words.name(v))),
        set=symbol(name, words.name(v)),
        size=count(len(members), "vertex"),
        members=words.set(members),
    )
    marks: list[Mark] = [
        *record.backdrop(),
        region(record, name, v, members),
        Vertices(
            VertexRole.PIVOT if kind == "R2_in" else VertexRole.ELIMINATOR, chosen, "eliminators"
        ),
        Vertices(VertexRole.FOCUS, [v]),
    ]
    return Step("", text, Scene(marks, {v: "v"}, [v]), moment=moment, id=f"{name}/set")


def pop_by_pop(record: Record, name: PrunedSetName, v: int, most: int) -> Iterator[Step]:
    """The search's first `most` pops, and then its outcome."""
    log = record.search(name, v, most)
    for number in range(len(log.pops)):
        yield _pop_step(record, log, number)
    yield _outcome(record, log)


def membership(record: Record, name: PrunedSetName, v: int, u: int, moment: int) -> Step:
    """Why u is, or is not, in that set of v at that moment."""
    step = _membership(record, name, v, u, moment)
    if record.prefix(name, v, moment) == record.prefix(name, v, record.last):
        return step
    early = say("So far, before {v} has picked all its eliminators:", v=record.words.name(v))
    return replace(step, text=early + step.text)


def _membership(record: Record, name: PrunedSetName, v: int, u: int, moment: int) -> Step:
    words, prefix = record.words, record.prefix(name, v, moment)
    names = {"u": words.name(u), "v": words.name(v), "set": symbol(name, words.name(v))}
    known = [region(record, name, v, record.members(name, v, prefix))]
    checks = record.replay.checks(name, v, u, prefix)
    if checks is None:
        text = say("**{u} is not in {set}:** it has no roundtrip with {v}.", **names)
        ends = [Vertices(VertexRole.FOCUS, [v]), Vertices(VertexRole.TESTED, [u])]
        return Step("", text, Scene([*record.backdrop(), *known, *ends], about=[v, u]), id="apart")
    if name != "B_tilde":
        return check_step(record, name, v, u, checks, known)
    log = record.replay.search(name, v, prefix, limit=_MOST_SPELLED)
    pops = {pop.vertex: pop for pop in log.pops}
    if u in pops:
        return check_step(record, name, v, u, pops[u].checks, known, _found(log, pops[u]))
    blocked = [s for s in record.paths.path_into(u, v) if s in pops and not pops[s].kept]
    if u in log.members or not blocked:
        return check_step(record, name, v, u, checks, known)
    stop = pops[blocked[-1]]
    step = check_step(record, name, v, stop.vertex, stop.checks, known, _found(log, stop))
    cut_off = "{u} is not in {set}: the search never reaches it. On its shortest path lies {s}."
    return replace(step, text=say(cut_off, s=words.name(stop.vertex), **names) + step.text)


def _pop_step(record: Record, log: SearchLog, number: int) -> Step:
    words, pop, earlier = record.words, log.pops[number], log.pops[:number]
    v, name = log.source, log.name
    kept = [each.vertex for each in earlier if each.kept]
    known: list[Mark] = [
        Vertices(REGIONS[name], kept, "kept so far"),
        Vertices(VertexRole.PRUNED, [each.vertex for each in earlier if not each.kept], "stopped"),
    ]
    if pop.vertex == v and pop.kept:
        text = say(
            "**The search for {set} starts at {v}** and follows edges {way}, nearest vertex "
            "first. It goes on from a vertex only if no eliminator rules that vertex out.",
            set=symbol(name, words.name(v)),
            v=words.name(v),
            way="backwards" if name in _INWARD else "forwards",
        )
        edges = record.rows[record.rows[:, int(name in _INWARD)] == v]
        marks: list[Mark] = [
            *record.backdrop(),
            Edges(_tree_role(name), edges, "its first edges", record.graph),
            Vertices(
                VertexRole.PIVOT if name == "B_tilde" else VertexRole.ELIMINATOR,
                log.eliminators,
                "its eliminators",
            ),
            Vertices(VertexRole.FOCUS, [v]),
        ]
        return Step("", text, Scene(marks, {v: "v"}, [v]), id=f"{name}/search/begins")
    step = check_step(record, name, v, pop.vertex, pop.checks, known, _found(log, pop))
    lines = [f"condition {pop.condition}"] if pop.condition else []
    return replace(
        step, text=say("Pop {n}.", n=number) + step.text, lines=lines, id=f"{name}/search/{step.id}"
    )


def _outcome(record: Record, log: SearchLog) -> Step:
    words, v, name = record.words, log.source, log.name
    text = Text()
    if log.pop_count > len(log.pops) > 0:
        text = say(
            "It goes on like this for {pops}.",
            pops=count(log.pop_count - len(log.pops), "more pop"),
        )
    text += say(
        "**{set} has {size}**: the search touched {pops} of {n}.",
        set=symbol(name, words.name(v)),
        size=count(len(log.members), "vertex"),
        pops=log.pop_count,
        n=record.graph.n,
    )
    closes = bool(log.cycle) and (name == "B_tilde" or record.factor == 2)
    if closes:
        text += say("One more edge closes a cycle of length {c}.", c=words.number(log.cycle_cost))
    elif name == "B_tilde" or record.factor == 2:
        text += say("No edge closes a cycle through {v} within it.", v=words.name(v))
    recorded = record.recorded(name, v)
    if recorded is not None and set(recorded.tolist()) != set(log.members):
        text += say("**The trace records another set:** {other}.", other=words.set(recorded))
    tree = [pop.edge for pop in log.pops if pop.edge and pop.kept]
    marks: list[Mark] = [
        *record.backdrop(),
        region(record, name, v, log.members),
        Edges(_tree_role(name), tree, "searched", record.graph),
        *[Route(EdgeRole.ROUNDTRIP, (*log.cycle, v), record.graph, "the cycle")] * closes,
        Vertices(VertexRole.PRUNED, [pop.vertex for pop in log.pops if not pop.kept], "stopped"),
        Vertices(VertexRole.FOCUS, [v]),
    ]
    return Step("", text, Scene(marks, {v: "v"}, [v]), id=f"{name}/search/ends")


def _tree_role(name: PrunedSetName) -> EdgeRole:
    return EdgeRole.IN_TREE if name in _INWARD else EdgeRole.OUT_TREE


def _found(log: SearchLog, pop: Pop) -> list[int]:
    """The path by which the search reached a vertex, in the direction of its edges."""
    inward = log.name in _INWARD
    parents = {each.vertex: each.edge[inward] for each in log.pops if each.edge}
    walk = [pop.vertex]
    while walk[-1] in parents:
        walk.append(parents[walk[-1]])
    return walk if inward else walk[::-1]

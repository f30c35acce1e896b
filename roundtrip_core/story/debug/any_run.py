"""A run that has no narrator, or whose steps are unknown: its outline, and then its result."""

from dataclasses import replace

from roundtrip_core.algorithms.events import Finished
from roundtrip_core.algorithms.methods import method_of, promise_of
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.check import CycleVerdict, Verdict, check_cycle, check_graph
from roundtrip_core.story import glossary
from roundtrip_core.story.debug.claims import claim_story, cycle_story
from roundtrip_core.story.debug.outline import outline_of
from roundtrip_core.story.debug.results import end_of
from roundtrip_core.story.debug.sides import FEW_EDGES, backdrop
from roundtrip_core.story.model import Edges, Mark, Scene, Step, Story, edge_rows, within
from roundtrip_core.story.roles import EdgeRole
from roundtrip_core.story.text import as_text, count, say

_MOST_CHECKED = 20_000_000  # n·m, since a check takes all roundtrips


def run_story(trace: Trace) -> Story:
    graph, outline = trace.graph, outline_of(trace)
    text = say(
        "**A run of {method}** on {n} and {m}.",
        method=f"“{method_of(trace).title}”",
        n=count(graph.n, "vertex"),
        m=count(graph.m, "edge"),
    )
    if not outline:
        text += say("Only its result is shown, and none of its steps.")
    whole = Scene([Edges(EdgeRole.REMAINING, edge_rows(graph), "the edges of $G$", graph)])
    steps = [Step("Start", text, whole, id="start")]
    steps += [
        Step(slot.chapter, say(slot.lead), Scene(entry.marks), entry.summary, id=slot.id)
        for slot, entry in sorted(outline.items(), key=lambda item: item[0])
    ]
    known = glossary.COMMON | {"G_i": glossary.SPANNER["G_i"]}
    return Story(graph, steps + result_steps(trace), glossary=known)


def result_steps(trace: Trace) -> list[Step]:
    """What the run returned, and whether that keeps its method's promise."""
    graph, end, bound = trace.graph, end_of(trace), promise_of(trace)
    if end.cycle is not None:
        return verdict_steps(
            check_cycle(graph, [graph.vertices[u] for u in end.cycle], factor=bound)
        )
    if end.graph is None:
        text = say("The trace records no result.")
        return [Step("Result", text, Scene([backdrop(graph, "the edges of $G$")]), id="result")]
    text = say(
        "**The result $H$ has {size},** where $G$ has {m}.",
        size=count(end.graph.m, "edge"),
        m=graph.m,
    )
    is_large = graph.n * graph.m > _MOST_CHECKED
    if is_large:
        text += say("Its stretch was not checked here, as $G$ is large.")
    size = Step("Result", text, Scene(result_marks(trace, end)), id="result/size")
    if is_large:
        return [size]
    emulator = trace.algorithm == "emulator"
    return [size, *verdict_steps(check_graph(graph, end.graph, bound=bound, emulator=emulator))]


def verdict_steps(verdict: Verdict | CycleVerdict) -> list[Step]:
    """The verdict in words, over the edge, pair or cycle that decides it."""
    if isinstance(verdict, CycleVerdict):
        first, *rest = cycle_story(verdict.g, verdict).steps
    else:
        first, *rest = claim_story(verdict.g, verdict.h, verdict, None).steps
    text = say("**Valid.**" if verdict.ok else "**Not valid.**") + as_text(verdict.message)
    return within("verdict", [replace(first, text=text), *rest], "Verdict")


def result_marks(trace: Trace, end: Finished) -> list[Mark]:
    """G with H on it."""
    graph, h = trace.graph, end.graph
    is_tiny = graph.m <= FEW_EDGES
    if h is None:
        role = EdgeRole.TESTED if is_tiny else EdgeRole.REMAINING
        return [Edges(role, edge_rows(graph), "the edges of $G$", graph)]
    is_kept, is_new = (
        h.find_edges(graph.tails, graph.heads) >= 0,
        graph.find_edges(h.tails, h.heads) < 0,
    )
    left_out = EdgeRole.ELIMINATED if (~is_kept).sum() <= FEW_EDGES else EdgeRole.BACKGROUND
    return [
        Edges(left_out, edge_rows(graph, ~is_kept), "left out", graph),
        Edges(
            EdgeRole.TESTED if is_tiny else EdgeRole.KEPT, edge_rows(h, ~is_new), "kept in $H$", h
        ),
        Edges(EdgeRole.SHORTCUT, edge_rows(h, is_new), "in $H$, and not in $G$", h),
    ]

"""A run before and after it is shrunk."""

from dataclasses import replace

from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.story.debug.findings import finding_step
from roundtrip_core.story.debug.results import result_step
from roundtrip_core.story.debug.rule import NOT_THE_PAPERS
from roundtrip_core.story.model import Edges, Mark, Scene, Step, Story, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import count, join, say
from roundtrip_core.story.words import Words


def before_story(case: Case, smallest: Case) -> Story:
    kept = [*map(case.graph.index, smallest.graph.vertices)]
    step = _graph_step(case, "Before", Vertices(Region.INNER, kept, "left after shrinking"))
    return Story(case.graph, [replace(step, scene=replace(step.scene, about=kept))])


def after_story(case: Case, shows_failure: bool) -> Story:
    """The graph and samples, and then what they still show."""
    graph, trace = case.graph, case.trace()
    samples = [Words(graph).set(map(graph.index, sample), 6) for sample in case.samples]
    formula = say("The samples, in order: {sets}", sets=join(samples, ",  ") or "none")
    steps = [replace(_graph_step(case, "After"), formula=formula)]
    if shows_failure and (report := audit(trace)).failure:
        steps.append(finding_step(trace, report, report.failure))
    else:
        steps.append(result_step(trace))
    return Story(graph, steps)


def _graph_step(case: Case, when: str, *behind: Mark) -> Step:
    graph = case.graph
    text = say(
        "**{when}: {n} and {m},** with ratio {ratio}.",
        when=when,
        n=count(graph.n, "vertex"),
        m=count(graph.m, "edge"),
        ratio=ratio_text(case.ratio()),
    )
    sampled = [graph.index(u) for sample in case.samples for u in sample]
    marks = [
        *behind,
        Edges(EdgeRole.REMAINING, edge_rows(graph), "", graph),
        Vertices(VertexRole.SAMPLED, sampled, "sampled"),
    ]
    caption = "" if case.rule == PAPER_RULE else NOT_THE_PAPERS
    return Step("The graph", text, Scene(marks, caption=caption))

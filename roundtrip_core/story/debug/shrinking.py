"""A run before and after it is shrunk."""

from collections.abc import Sequence
from dataclasses import replace

from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import BROKEN_PROMISE, Case
from roundtrip_core.analysis.check import check
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.story import glossary
from roundtrip_core.story.debug.any_run import result_marks, verdict_steps
from roundtrip_core.story.debug.findings import finding_step
from roundtrip_core.story.debug.results import end_of, result_step
from roundtrip_core.story.debug.rule import NOT_THE_PAPERS
from roundtrip_core.story.debug.sides import backdrop
from roundtrip_core.story.model import Edges, Mark, Scene, Step, Story, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import as_text, count, join, say
from roundtrip_core.story.words import Words


def before_story(case: Case, smallest: Case) -> Story:
    graph = case.graph
    kept = (
        [*map(graph.index, smallest.graph.vertices)]
        if smallest is not case and not case.is_numbered
        else []
    )
    marks: list[Mark] = [
        Vertices(Region.INNER, kept, "left after shrinking"),
        Edges(EdgeRole.REMAINING, edge_rows(graph), "", graph),
    ]
    return Story(graph, [_graph_step(case, "Before", marks, about=kept)])


def after_story(case: Case, shows_failure: bool = False, when: str = "After") -> Story:
    """The graph and samples, and then what they still show."""
    graph = case.graph
    if error := case.score().error:
        step = _graph_step(case, when, [backdrop(graph, "the edges of $G$")])
        return Story(graph, [replace(step, formula=as_text(error))])
    trace = case.trace()
    step = _graph_step(case, when, result_marks(trace, end_of(trace)))
    if case.method.origin:
        step = replace(step, formula=as_text(f"The seed is {case.seed}." * case.heeds_seed))
        return Story(
            graph, [step, *verdict_steps(check(graph, case.run()))], glossary=glossary.COMMON
        )
    samples = [Words(graph).set(map(graph.index, sample), 6) for sample in case.samples]
    formula = say("The samples, in order: {sets}", sets=join(samples, ",  ") or "none")
    step = replace(step, formula=formula)
    if shows_failure and (report := audit(trace)).failure:
        return Story(graph, [step, finding_step(trace, report, report.failure)])
    return Story(graph, [step, result_step(trace)])


def _graph_step(case: Case, when: str, marks: list[Mark], about: Sequence[int] = ()) -> Step:
    graph = case.graph
    text = say(
        "**{when}: {n} and {m}.**",
        when=when,
        n=count(graph.n, "vertex"),
        m=count(graph.m, "edge"),
    )
    score = case.score()
    if score.fault in ("", BROKEN_PROMISE):
        text += say("The ratio is {ratio}.", ratio=ratio_text(score.ratio, case.bound))
    else:
        text += say("The method gives no valid result.")
    sampled = [graph.index(u) for sample in case.samples for u in sample]
    marks = [*marks, Vertices(VertexRole.SAMPLED, sampled, "sampled")]
    caption = "" if case.rule == PAPER_RULE else NOT_THE_PAPERS
    return Step("The graph", text, Scene(marks, about=about, caption=caption), id="graph")

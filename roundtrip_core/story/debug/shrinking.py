"""A run before and after it is shrunk."""

from collections.abc import Sequence
from dataclasses import replace

from roundtrip_core.algorithms.events import Finished
from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.story.debug.findings import finding_step
from roundtrip_core.story.debug.results import result_step
from roundtrip_core.story.debug.rule import NOT_THE_PAPERS
from roundtrip_core.story.debug.sides import FEW_EDGES
from roundtrip_core.story.model import Edges, Mark, Scene, Step, Story, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import count, join, say
from roundtrip_core.story.words import Words


def before_story(case: Case, smallest: Case) -> Story:
    graph = case.graph
    kept = [*map(graph.index, smallest.graph.vertices)] if smallest is not case else []
    marks: list[Mark] = [
        Vertices(Region.INNER, kept, "left after shrinking"),
        Edges(EdgeRole.REMAINING, edge_rows(graph), "", graph),
    ]
    return Story(graph, [_graph_step(case, "Before", marks, about=kept)])


def after_story(case: Case, shows_failure: bool) -> Story:
    """The graph and samples, and then what they still show."""
    graph, trace = case.graph, case.trace()
    samples = [Words(graph).set(map(graph.index, sample), 6) for sample in case.samples]
    formula = say("The samples, in order: {sets}", sets=join(samples, ",  ") or "none")
    step = replace(_graph_step(case, "After", _edges(trace)), formula=formula)
    if shows_failure and (report := audit(trace)).failure:
        return Story(graph, [step, finding_step(trace, report, report.failure)])
    return Story(graph, [step, result_step(trace)])


def _edges(trace: Trace) -> list[Mark]:
    graph, end = trace.graph, trace.events[-1]
    role = EdgeRole.TESTED if graph.m <= FEW_EDGES else EdgeRole.REMAINING
    if trace.algorithm != "spanner" or not isinstance(end, Finished) or end.graph is None:
        return [Edges(role, edge_rows(graph), "the edges of $G$", graph)]
    is_kept = end.graph.find_edges(graph.tails, graph.heads) >= 0
    return [
        Edges(role, edge_rows(graph, is_kept), "kept in $H$", graph),
        Edges(EdgeRole.ELIMINATED, edge_rows(graph, ~is_kept), "left out", graph),
    ]


def _graph_step(case: Case, when: str, marks: list[Mark], about: Sequence[int] = ()) -> Step:
    graph = case.graph
    text = say(
        "**{when}: {n} and {m}.** The ratio is {ratio}.",
        when=when,
        n=count(graph.n, "vertex"),
        m=count(graph.m, "edge"),
        ratio=ratio_text(case.ratio()),
    )
    sampled = [graph.index(u) for sample in case.samples for u in sample]
    marks = [*marks, Vertices(VertexRole.SAMPLED, sampled, "sampled")]
    caption = "" if case.rule == PAPER_RULE else NOT_THE_PAPERS
    return Step("The graph", text, Scene(marks, about=about, caption=caption), id="graph")

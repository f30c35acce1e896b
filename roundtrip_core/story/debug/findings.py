"""What an audit found: each failed check, with the expected beside the recorded."""

import numpy as np

from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit import Audit, Finding
from roundtrip_core.analysis.marks import Marks
from roundtrip_core.story.debug.results import result_step
from roundtrip_core.story.debug.sides import backdrop, one_side
from roundtrip_core.story.model import Mark, Step, Story, Vertices
from roundtrip_core.story.narrators import narrator_for
from roundtrip_core.story.roles import VertexRole
from roundtrip_core.story.text import Text, as_text, count, say


def audit_story(trace: Trace, report: Audit) -> Story:
    """The first wrong event and then the other failed checks; or else the result."""
    if report.ok:
        return Story(trace.graph, [result_step(trace)])
    found = sorted(filter(None, (check.first for check in report.checks)), key=lambda f: f.index)
    return Story(report.graph, [finding_step(trace, report, finding) for finding in found])


def whom_to_follow(trace: Trace, finding: Finding) -> int | None:
    """The vertex whose story has the finding's step, or None if only the whole run's has."""
    narrator = narrator_for(trace)
    owner = None if finding.vertex is None else narrator.graph.index(finding.vertex)
    telling = (v for v in (owner, None) if narrator.story(v).find(finding.step) is not None)
    return next(telling, owner) if finding.step else owner


def finding_step(trace: Trace, report: Audit, finding: Finding) -> Step:
    graph, is_first = report.graph, finding is report.failure
    place = "the end" if finding.number is None else f"events[{finding.number}]"
    lead = "**The first wrong event is {place}.**" if is_first else "**Also wrong, at {place}.**"
    owner = None if finding.vertex is None else graph.index(finding.vertex)
    behind: list[Mark] = [
        backdrop(graph, "the edges of $G$"),
        Vertices(VertexRole.HELPER, np.arange(trace.graph.n, graph.n)),
    ]
    expected, recorded = finding.expected, finding.recorded
    return Step(
        "First wrong event" if is_first else f"Also: {finding.check}",
        say(lead, place=place),
        one_side(
            graph, expected, recorded, _caption("Expected", expected, recorded), behind, owner
        ),
        as_text(finding.message),
        beside=one_side(
            graph, recorded, expected, _caption("Recorded", recorded, expected), behind, owner
        ),
        moment=finding.index,
        id=f"finding-{[check.first for check in report.checks].index(finding)}",
    )


def _caption(side: str, own: Marks, other: Marks) -> Text:
    text = say("**{side}:** {what}", side=side, what=own.caption)
    if own.caption != other.caption:
        return text
    is_about_edges = bool(own.edges or other.edges)
    size = count(len(own.edges), "edge") if is_about_edges else count(len(own.vertices), "vertex")
    return text + as_text(f"({size})")

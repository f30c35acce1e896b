"""The view that changes the elimination rule, and tries the guarantee and the symmetry."""

import streamlit as st

from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.rules import Guarantee, Symmetry, guarantee_under, symmetry_under
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.debug.examples import RULES
from roundtrip_core.story.debug.rule import GUARANTEE, SYMMETRY, rule_story
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import count
from roundtrip_core.ui import messages, player, session
from roundtrip_core.ui.debug import flow, limits, parts
from roundtrip_core.ui.debug.controls import Controls
from roundtrip_core.ui.session import Scenario

_TITLE = "From Break the rule"


def show(scenario: Scenario) -> None:
    controls = Controls("Break the rule", scenario)
    with st.sidebar:
        source = controls.preset("Start from", RULES)
        method = controls.method(lambda method: "rule" in method.options)
    rule = controls.rule()
    instead = f"roundtrip worst-case {method} --graph FILE{parts.rule_flags(rule)}"
    limits.RULE.require(source.graph, f"In a terminal: {instead}")
    with st.spinner("Trying the rule"):
        guarantee, symmetry, story = session.remember(
            "rule", (source.token, method, rule), lambda: _tried(rule, source.graph, method)
        )
    left, right = st.columns(2)
    with left:
        messages.verdict(guarantee.holds, _on_guarantee(guarantee))
    with right:
        messages.verdict(symmetry.holds, _on_symmetry(symmetry))
    start = controls.start(story, SYMMETRY if guarantee.holds and not symmetry.holds else GUARANTEE)
    player.show_story(story, "rule", around=190, start=start, link=controls.link(source))
    with st.sidebar:
        case = guarantee.case
        flow.open_button("Step through this run", case.trace(), "with a changed rule")
        flow.hand_button("Audit it", "Audit", case, _TITLE)
        flow.hand_button("Shrink it", "Shrink", case, _TITLE)
        flow.hand_button("Search for a worse graph", "Worst case", case, _TITLE)


def _tried(rule: Rule, graph: Digraph, method: str) -> tuple[Guarantee, Symmetry, Story]:
    with limits.in_turn(graph, 50):
        guarantee, symmetry = guarantee_under(rule, graph, method), symmetry_under(rule, graph)
    return guarantee, symmetry, rule_story(guarantee, symmetry)


def _on_guarantee(found: Guarantee) -> str:
    bound, worst = found.case.bound, found.verdict.worst
    whose = "The paper's rule" if found.case.rule == PAPER_RULE else "Not the paper's rule"
    if not found.holds:
        return (
            f"{whose}. The guarantee breaks: one run stretches a roundtrip by "
            f"{ratio_text(worst, bound)}, where the paper promises at most {bound}."
        )
    caveat = "" if found.case.rule == PAPER_RULE else " That is no proof."
    return (
        f"{whose}. The guarantee of {bound} holds in {count(found.runs, 'run')} on this graph: "
        f"the worst stretch is {ratio_text(worst)}.{caveat}"
    )


def _on_symmetry(found: Symmetry) -> str:
    pairs = f"{count(found.pairs, 'pair')} of edges out of one vertex"
    if found.holds:
        return (
            f"The symmetry holds: this graph has {pairs}, and in each, one can eliminate the other."
        )
    return f"The symmetry breaks: in {found.failures:,} of {pairs}, neither eliminates the other."

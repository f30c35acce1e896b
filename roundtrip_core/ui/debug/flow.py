"""Which view is open, and how a run passes to another view or to its algorithm's page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.ui import session
from roundtrip_core.ui.options import Options
from roundtrip_core.ui.page import script_of
from roundtrip_core.ui.session import NamedGraph, Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.case import Case


@dataclass(frozen=True)
class Handed:
    """A run that one view has passed to another."""

    case: Case
    title: str
    token: str = field(default_factory=session.new_token)


@dataclass
class Flow(Options):
    view: str = ""
    handed: dict[str, Handed] = field(default_factory=dict)  # by the view that got it
    traces: dict[str, Scenario] = field(default_factory=dict)  # by page


def tabs(views: Sequence[str], scenario: Scenario) -> tuple[str, DeltaGenerator]:
    """The open view and its tab. A link picks its view once."""
    flow, asked = Flow.of("Debug"), scenario.options.get("view")
    flow.take_newest("view", {scenario.token: asked} if asked in views else {})
    flow.view = flow.view or views[0]
    return flow.view, st.tabs(views, **flow.bind("view"))[views.index(flow.view)]


def handed_to(view: str) -> Handed | None:
    return Flow.of("Debug").handed.get(view)


def traces_opened() -> dict[str, Scenario]:
    """The trace files opened on each algorithm's page, even if we have since sent it a run."""
    files = Flow.of("Debug").traces
    for page, opened in session.current().opened.items():
        if opened.trace and opened.back != "Debug":
            files[page] = opened
    return files


def hand_button(label: str, view: str, case: Case, title: str) -> None:
    def hand() -> None:
        flow = Flow.of("Debug")
        flow.view, flow.handed[view] = view, Handed(case, title)

    st.button(label, on_click=hand, width="stretch")


def open_button(label: str, trace: Trace, title: str, moment: int | None = None) -> None:
    """To the algorithm's own page, if that steps through this method."""
    from roundtrip_core.story.narrators import NARRATORS

    if trace.method not in NARRATORS:
        return
    page = trace.algorithm.capitalize()
    if st.button(label, width="stretch", help=f"Opens this run on the {page} page."):
        traces_opened()  # so that the one which this replaces stays on offer
        source = NamedGraph(trace.graph, title, is_own=False)
        session.current().opened[page] = Scenario(source, trace=trace, moment=moment, back="Debug")
        st.switch_page(script_of(page))


def edit_button(case: Case, title: str) -> None:
    hint = "Every page then shows it. Undo, on the Graph page, brings back the one before."
    if st.button("Edit it as my graph", help=hint, width="stretch"):
        session.current().choose(NamedGraph(case.graph, title))
        st.switch_page(script_of("Graph"))

"""Which view is open, and how a run passes to another view or to its algorithm's page."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.ui import session
from roundtrip_core.ui.options import Options, upload
from roundtrip_core.ui.page import script_of
from roundtrip_core.ui.session import NamedGraph, Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.audit import Finding
    from roundtrip_core.analysis.case import Case


@dataclass(frozen=True)
class Handed:
    """A run that one view has passed to another."""

    case: Case
    title: str
    token: str = field(default_factory=session.new_token)


class Recorded(NamedTuple):
    """A trace, which is made or read only when it is needed."""

    key: Hashable
    trace: Callable[[], Trace]

    @classmethod
    def of(cls, key: Hashable, trace: Trace) -> Recorded:
        return cls(key, lambda: trace)


@dataclass
class Flow(Options):
    view: str = ""
    handed: dict[str, Handed] = field(default_factory=dict)  # by the view that got it
    traces: dict[str, tuple[str, Recorded]] = field(default_factory=dict)  # by page, with titles


def tabs(views: Sequence[str], scenario: Scenario) -> tuple[str, DeltaGenerator]:
    """The open view and its tab. A link picks its view once."""
    flow, asked = Flow.of("Debug"), scenario.options.get("view")
    flow.take_newest("view", {scenario.token: asked} if asked in views else {})
    flow.view = flow.view or views[0]
    return flow.view, st.tabs(views, **flow.bind("view"))[views.index(flow.view)]


def handed_to(view: str) -> Handed | None:
    return Flow.of("Debug").handed.get(view)


def traces_opened() -> dict[str, Recorded]:
    """The trace files opened on each algorithm's page, even if we have since sent it a run."""
    files = Flow.of("Debug").traces
    for page, opened in session.current().opened.items():
        if opened.trace and opened.back != "Debug":
            title = f"{page} trace: {opened.source.title}"
            files[page] = title, Recorded.of(opened.token, opened.trace)
    return dict(files.values())


def uploaded_trace(label: str = "The trace, as JSON", slot: str = "Debug trace") -> Recorded | None:
    """An uploader in the sidebar. Views that share a slot share its file."""
    from roundtrip_core.algorithms.trace import Trace

    with st.sidebar:
        file = upload(label, slot)
    if file is None:
        return None
    read = partial(session.remember, f"read {slot}", file.token, lambda: Trace.from_json(file.data))
    return Recorded(file.token, read)


def hand_button(label: str, view: str, case: Case, title: str) -> None:
    def hand() -> None:
        flow = Flow.of("Debug")
        flow.view, flow.handed[view] = view, Handed(case, title)

    st.button(label, on_click=hand, width="stretch")


def open_button(label: str, trace: Trace, title: str, at: Finding | None = None) -> None:
    """To the algorithm's own page, if that steps through this method."""
    from roundtrip_core.story.debug.findings import whom_to_follow
    from roundtrip_core.story.narrators import NARRATORS

    if trace.method not in NARRATORS:
        return
    page = trace.algorithm.capitalize()
    if st.button(label, width="stretch", help=f"Opens this run on the {page} page."):
        traces_opened()  # so that the one which this replaces stays on offer
        source = NamedGraph(trace.graph, title, is_own=False)
        opened = Scenario(source, trace=trace, back="Debug")
        if at:
            follow = whom_to_follow(trace, at)
            opened = replace(opened, follow=follow, step_id=at.step, moment=at.index)
        session.current().opened[page] = opened
        st.switch_page(script_of(page))


def edit_button(case: Case, title: str) -> None:
    hint = "Every page then shows it. Undo, on the Graph page, brings back the one before."
    if st.button("Edit it as my graph", help=hint, width="stretch"):
        session.current().choose(NamedGraph(case.graph, title))
        st.switch_page(script_of("Graph"))

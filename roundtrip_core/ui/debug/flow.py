"""Which view is open, and how a run passes to another view or to its algorithm's page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.ui import state
from roundtrip_core.ui.page import script_of
from roundtrip_core.ui.state import Opening, Source

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.case import Case

_TAB, _LAST, _OPENED = "Debug view", "Debug last view", "Debug views opened"


@dataclass(frozen=True)
class Handed:
    """A run that one view has passed to another."""

    case: Case
    title: str
    token: str = field(default_factory=state.new_token)


def tabs(views: Sequence[str], opening: Opening) -> tuple[str, DeltaGenerator]:
    """The open view and its tab. A link picks its view once, and a page switch forgets none."""
    session = st.session_state
    if opening.options.get("view") in views and session.get(_OPENED) != opening.token:
        session.update({_TAB: opening.options["view"], _OPENED: opening.token})
    session.setdefault(_TAB, session.get(_LAST, views[0]))
    containers = st.tabs(views, key=_TAB, on_change="rerun")
    view = session[_LAST] = session[_TAB]
    return view, containers[views.index(view)]


def handed_to(view: str) -> Handed | None:
    return cast(Handed | None, st.session_state.get(f"Debug handed to {view}"))


def traces_opened() -> dict[str, Opening]:
    """The trace files opened on each algorithm's page, even if we have since sent it a run."""
    files: dict[str, Opening] = st.session_state.setdefault("Debug traces opened", {})
    for page in ("Spanner", "Emulator", "Girth"):
        opened = state.opened(page)
        if opened and opened.trace and opened.back != "Debug":
            files[page] = opened
    return files


def hand_button(label: str, view: str, case: Case, title: str) -> None:
    def hand() -> None:
        st.session_state.update({f"Debug handed to {view}": Handed(case, title), _TAB: view})

    st.button(label, on_click=hand, width="stretch")


def open_button(label: str, trace: Trace, title: str, moment: int | None = None) -> None:
    """To the algorithm's own page, which does not step through two of the baselines."""
    if trace.parameters.get("method") in ("greedy", "thorup-zwick"):
        return
    page = trace.algorithm.capitalize()
    if st.button(label, width="stretch", help=f"Opens this run on the {page} page."):
        traces_opened()  # so that the one which this replaces stays on offer
        source = Source(trace.graph, title, is_own=False)
        state.open_on(page, Opening(source, trace=trace, moment=moment, back="Debug"))
        st.switch_page(script_of(page))


def edit_button(case: Case, title: str) -> None:
    hint = "Every page then shows it. Undo, on the Graph page, brings back the one before."
    if st.button("Edit it as my graph", help=hint, width="stretch"):
        state.choose(Source(case.graph, title))
        st.switch_page(script_of("Graph"))

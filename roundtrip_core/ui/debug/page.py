"""The Debug page: its graph, and a tab for each view."""

from importlib import import_module
from pathlib import Path

import streamlit as st

from roundtrip_core.story.debug.examples import PAGE
from roundtrip_core.story.overview import waiting_story
from roundtrip_core.ui import kernels, openings, player
from roundtrip_core.ui.debug import flow
from roundtrip_core.ui.page import explained

_MODULES = {
    "Audit": "audit",
    "Check": "check",
    "Compare": "compare",
    "Break the rule": "rule",
    "Worst case": "worst_case",
    "Shrink": "shrink",
}


def debug_page() -> None:
    st.html(Path(__file__).with_name("page.css"))
    with st.container():  # so that nothing comes and goes above the tabs
        opening = openings.current(PAGE)
    view, tab = flow.tabs([*_MODULES], opening)
    with tab, explained():
        if not kernels.are_ready():
            player.show_story(waiting_story(opening.source.graph), "waiting", around=130)
            kernels.wait()
            st.rerun()
        import_module(f"{__package__}.{_MODULES[view]}").show(opening)

"""The Debug page: its graph, and a tab for each view."""

from importlib import import_module
from pathlib import Path

import streamlit as st

from roundtrip_core.story.debug.examples import PAGE
from roundtrip_core.ui import player, scenarios
from roundtrip_core.ui.debug import flow
from roundtrip_core.ui.debug.controls import DebugOptions
from roundtrip_core.ui.page import explained

# Each view's module, and what it is for.
_VIEWS = {
    "Audit": ("audit", "Does every event of a recorded run follow the paper?"),
    "Check": ("check", "Does this result keep its promise? If not, where?"),
    "Compare": ("compare", "Where do two runs on one graph first part ways?"),
    "Break the rule": ("rule", "What fails if edges are eliminated by another rule?"),
    "Worst case": ("worst_case", "How long a detour can an algorithm be led into?"),
    "Shrink": ("shrink", "What is the smallest graph that still shows it?"),
}


def debug_page() -> None:
    st.html(Path(__file__).with_name("page.css"))
    with st.container():  # so that nothing comes and goes above the tabs
        scenario = scenarios.current(PAGE, DebugOptions)
    view, tab = flow.tabs([*_VIEWS], scenario)
    module, purpose = _VIEWS[view]
    st.container(key="purpose").caption(purpose)
    with tab, explained():
        player.show_until_compiled(scenario.source.graph)
        import_module(f"{__package__}.{module}").show(scenario)

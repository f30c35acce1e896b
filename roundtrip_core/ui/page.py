"""What every page begins with."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import streamlit as st

from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import backup, kernels, messages, shared, status, widget

PAGES = {
    "Home": ":material/home:",
    "Learn": ":material/school:",
    "Key_Observation": ":material/lightbulb:",
    "Spanner": ":material/account_tree:",
    "Emulator": ":material/alt_route:",
    "Girth": ":material/cycle:",
    "Filtering_Lemma": ":material/filter_alt:",
    "Graph": ":material/hub:",
    "Debug": ":material/bug_report:",
    "Experiments": ":material/monitoring:",
}
_GROUPS = {"Key_Observation": "The paper", "Graph": "Your own work"}  # by their first page


def script_of(name: str) -> str:
    return "app.py" if name == "Home" else f"pages/{name}.py"


def title_of(name: str) -> str:
    return name.replace("_", " ")


@contextmanager
def page(name: str) -> Iterator[None]:
    """Set the page up, and show any `GraphError` from its body as a message."""
    st.set_page_config(
        f"{title_of(name)} · Roundtrip Lab",
        page_icon=Path(__file__).with_name("icon.svg").read_text("utf-8"),
        layout="wide",
        initial_sidebar_state=240,
    )
    unseen = st.container(key="unseen")
    with unseen:
        st.html(f"<style>{Path(__file__).with_name('page.css').read_text('utf-8')}</style>")
        widget.load_vis_network()
    with st.sidebar.container(key="pages"):
        for other, icon in PAGES.items():
            if other in _GROUPS:
                st.caption(_GROUPS[other])
            st.page_link(script_of(other), label=title_of(other), icon=icon)
    with status.reserved("page"):
        with unseen:
            backup.restore()
        with suppress(backup.PendingError), explained():
            yield
        with unseen:
            backup.keep()
    shared.collect_garbage()
    kernels.start()  # last, so that it does not slow the first picture


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except GraphError as error:
        messages.error(str(error))

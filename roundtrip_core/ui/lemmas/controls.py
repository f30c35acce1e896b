"""Choosing vertices: from lists, or by a click on the picture."""

from collections.abc import Callable, Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.analysis.lemmas.nearby import DistanceTable
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.ui import widget
from roundtrip_core.ui.lemmas import weights
from roundtrip_core.ui.lemmas.frame import ELIMINATORS, MOST_ELIMINATORS, LemmaPage

Targets = Mapping[str, str]  # the values that a click can set, each with its label
Listener = Callable[[str], None]  # hears which value was set


def row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


def take_click(page: LemmaPage, targets: Targets, then: Listener = lambda _: None) -> None:
    """Act on the latest click in the picture. Call this before showing any control."""
    if page.options.target not in targets:
        page.options.target = next(iter(targets))
    message = widget.received(f"{page.name} player")
    if message is None or message["action"] != "pick":
        return
    if message.get("vertex") in range(page.graph.n):
        page.click(page.options.target, message["vertex"])
        then(page.options.target)
    elif "edge" in message:
        weights.choose_edge(page, *message["edge"])


def pickers(page: LemmaPage, targets: Targets, then: Listener = lambda _: None) -> None:
    st.markdown("A click picks", width="content")
    st.segmented_control(
        "A click picks",
        targets,
        format_func=targets.__getitem__,
        required=True,
        label_visibility="collapsed",
        **page.options.bind("target"),
    )
    for name, letter in targets.items():
        if name not in ELIMINATORS:
            _vertex(page, name, letter, then)


def eliminators(page: LemmaPage, name: str, label: str, then: Callable[[], None]) -> None:
    st.sidebar.multiselect(
        label,
        range(page.graph.n),
        format_func=page.graph.names.__getitem__,
        max_selections=MOST_ELIMINATORS,
        placeholder="None",
        select_all=False,
        **page.options.bind(name, then),
    )


def mention_ignored(page: LemmaPage, name: str, owner: str) -> None:
    chosen = getattr(page.options, name)
    if len(PrunedSet(page.paths, getattr(page.options, owner), chosen).eliminators) < len(chosen):
        st.sidebar.caption("An eliminator in another component has no effect.")


def searched(table: DistanceTable, centre: str) -> str:
    """Where a search has looked."""
    if table.is_whole:
        return "in this graph"
    return f"among the {len(table.vertices)} vertices nearest to {centre}"


def _vertex(page: LemmaPage, name: str, letter: str, then: Listener) -> None:
    names = page.graph.names
    st.selectbox(
        letter,
        range(page.graph.n),
        format_func=lambda u: f"{letter} = {names[u]}",
        label_visibility="collapsed",
        width=100 if max(map(len, names)) <= 2 else 130,
        **page.options.bind(name, lambda: then(name)),
    )

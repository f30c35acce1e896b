"""Choosing vertices: from lists, or by a click on the picture."""

from collections.abc import Callable, Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.analysis.lemmas.nearby import Table
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.ui.lemmas import weights
from roundtrip_core.ui.lemmas.desk import ELIMINATORS, MOST_ELIMINATORS, Desk

Targets = Mapping[str, str]  # the values that a click can set, each with its label
Listener = Callable[[str], None]  # hears which value was set


def row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


def take_click(desk: Desk, targets: Targets, then: Listener = lambda _: None) -> None:
    """Act on the latest click in the picture. Call this before showing any control."""
    if desk.values.get("target") not in targets:
        desk.values["target"] = next(iter(targets))
    message = desk.message()
    if message.get("vertex") in range(desk.graph.n):
        desk.click(desk.values["target"], message["vertex"])
        then(desk.values["target"])
    elif message.get("edge"):
        weights.choose_edge(desk, *message["edge"])


def pickers(desk: Desk, targets: Targets, then: Listener = lambda _: None) -> None:
    st.markdown("A click picks", width="content")
    st.segmented_control(
        "A click picks",
        targets,
        format_func=targets.__getitem__,
        required=True,
        label_visibility="collapsed",
        **desk.bound("target"),
    )
    for name, letter in targets.items():
        if name not in ELIMINATORS:
            _vertex(desk, name, letter, then)


def eliminators(desk: Desk, name: str, label: str, then: Callable[[], None]) -> None:
    st.sidebar.multiselect(
        label,
        range(desk.graph.n),
        format_func=desk.graph.names.__getitem__,
        max_selections=MOST_ELIMINATORS,
        placeholder="None",
        select_all=False,
        **desk.bound(name, then),
    )


def mention_ignored(desk: Desk, name: str, owner: str) -> None:
    chosen = desk.values[name]
    if len(PrunedSet(desk.paths, desk.values[owner], chosen).eliminators) < len(chosen):
        st.sidebar.caption("An eliminator in another component has no effect.")


def searched(table: Table, centre: str) -> str:
    """Where a search has looked."""
    if table.is_whole:
        return "in this graph"
    return f"among the {len(table.vertices)} vertices nearest to {centre}"


def _vertex(desk: Desk, name: str, letter: str, then: Listener) -> None:
    names = desk.graph.names
    st.selectbox(
        letter,
        range(desk.graph.n),
        format_func=lambda u: f"{letter} = {names[u]}",
        label_visibility="collapsed",
        width=100 if max(map(len, names)) <= 2 else 130,
        **desk.bound(name, lambda: then(name)),
    )

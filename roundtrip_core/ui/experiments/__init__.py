"""The Experiments page: a sweep that is measured while the visitor watches."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

import streamlit as st

from roundtrip_core.graph.generators import FAMILIES
from roundtrip_core.ui import downloads, kernels, state
from roundtrip_core.ui.experiments.choices import LABELS, PROBLEMS, controls

if TYPE_CHECKING:
    from roundtrip_core.ui.experiments.measuring import Measuring

_REDRAW_SECONDS = 1.5  # drawing takes time too, and on one machine it takes it from the sweep


def experiments_page() -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.subheader("Experiments", anchor=False, width="content")
        title = st.segmented_control(
            "Problem",
            PROBLEMS,
            default="Spanner",
            required=True,
            label_visibility="collapsed",
            key="Experiments problem",
            persist_state="session",
        )
        buttons = st.container(horizontal=True, horizontal_alignment="right")
    with st.sidebar:
        setup = controls(title)
    status = st.container(height=48, border=False)
    with status:
        kernels.wait()
    from roundtrip_core.ui.experiments.measuring import Measuring
    from roundtrip_core.ui.experiments.views import views

    turn = state.kept("Experiments turn", None, threading.Lock)
    again = st.session_state.get("Experiments again", 0)
    measuring = state.kept(
        f"Experiments {title}", (repr(setup), again), lambda: Measuring(setup, turn)
    )
    shown = views(setup)
    *tabs, python = st.tabs([*shown, "Python"])
    places = [tab.empty() for tab in tabs]
    with python:
        st.markdown("The same sweep, with no limit on its work:")
        st.code(setup.python())
    st.caption(_left_out(measuring))

    def draw() -> None:
        rows = measuring.rows
        for place, view in zip(places, shown.values(), strict=True):
            with place.container():
                if rows:
                    view(setup, rows)

    if measuring.is_running:
        buttons.button("Stop", icon=":material/stop:", on_click=measuring.stop, type="primary")
        with status:
            _measure(measuring, draw)
        st.rerun()
    with buttons:
        _buttons(measuring)
    status.caption(_summary(measuring))
    draw()


def _measure(measuring: Measuring, draw: Callable[[], None]) -> None:
    bar, drawn, total = st.empty(), time.monotonic(), len(measuring.graphs)
    draw()
    while measuring.is_running:
        done = min(len(measuring.measured), total - 1)
        value, seed = measuring.graphs[done]
        task = f"Measuring graph {done + 1} of {total}: {measuring.setup.place(value)}, seed {seed}"
        bar.progress(done / total, task)
        if seed == 1 and done and time.monotonic() - drawn > _REDRAW_SECONDS:
            draw()
            drawn = time.monotonic()
        measuring.measure_next()


def _buttons(measuring: Measuring) -> None:
    import pandas as pd

    if measuring.is_done:
        st.button("Measure again", icon=":material/replay:", on_click=_again)
    else:
        st.button("Go on", icon=":material/play_arrow:", on_click=measuring.go_on, type="primary")
    if rows := measuring.rows:
        downloads.button("CSV", lambda: pd.DataFrame(rows).to_csv(index=False), "sweep.csv")


def _again() -> None:
    st.session_state["Experiments again"] = st.session_state.get("Experiments again", 0) + 1


def _summary(measuring: Measuring) -> str:
    setup, done, total = measuring.setup, len(measuring.measured), len(measuring.graphs)
    kind, fixed = FAMILIES[setup.family], ", ".join(f"{k} = {v:,g}" for k, v in setup.fixed.items())
    if measuring.is_done:
        count = f"{total} graph{'s' * (total > 1)} measured on this machine in {measuring.seconds:.1f} s."
    else:
        why = "Stopped" if measuring.is_stopped else "Paused, to leave time for other visitors,"
        count = f"**{why} after {done} of {total} graphs.**"
    return f"{count} {kind.title}: {kind.about} Weights {setup.weights[0]} to {setup.weights[1]}, {fixed}."


def _left_out(measuring: Measuring) -> str:
    setup = measuring.setup
    gaps = [
        f"{LABELS[method]} at {setup.varied} = {' and '.join(f'{x:,g}' for x in values)}"
        for method in setup.methods
        if (values := measuring.left_out(method))
    ]
    if not gaps:
        return ""
    return f"Left out, as more work than the app does for one visitor: {'; '.join(gaps)}. The Python tab has the call that runs it all."

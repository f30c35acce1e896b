"""The Spanner, Emulator and Girth pages."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from roundtrip_core.story.examples import Example
from roundtrip_core.ui import openings, player, runs, state
from roundtrip_core.ui.state import Opening

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_RECORDED = "A link repeats a run, and this one came from a file. Share that trace file."


class _Shown(NamedTuple):
    trace: Trace
    viewing: player.Viewing


def algorithm_page(example: Example) -> None:
    page = example.page
    notices = st.container(key="notices")  # so that nothing comes and goes above the player
    with notices:
        opening = openings.current(example)
    options = None
    if opening.trace is None:
        with st.sidebar:
            options = runs.controls(page, opening)
    steps, chart, download = st.tabs(
        [f"{page}, step by step", "Chart", "Download"], key=f"{page} tab", on_change="rerun"
    )
    with steps:
        player.show_until_compiled(opening.source.graph)
    with notices:
        key = opening.token, repr(options)
        shown = state.kept(f"{page} run", key, lambda: _prepare(page, opening, options))
    parameters = shown.trace.parameters
    if parameters.get("requested_k") != parameters.get("k"):
        st.sidebar.warning(
            f"This runs with k = {parameters['k']}: beyond log₂ n, more only adds stretch."
        )
    with steps:
        link = openings.link(opening.source, options) if options else {"refusal": _RECORDED}
        player.show_run(page, shown.viewing, link)
    if chart.open:
        with chart:
            _charts(page, shown, key)
    if download.open:
        with download:
            _downloads(shown.trace, options)


def _prepare(page: str, opening: Opening, options: runs.Options | None) -> _Shown:
    from roundtrip_core.story.narrators import narrator_for

    trace = opening.trace or runs.record(opening.source.graph, options or {})
    is_untouched = options in (None, runs.defaults(page.lower(), opening.options))
    with st.spinner("Writing the steps"):
        return _Shown(trace, player.Viewing(narrator_for(trace), opening, is_untouched))


def _charts(page: str, shown: _Shown, key: tuple[str, str]) -> None:
    from roundtrip_core.ui.charts import show_chart

    charts = state.kept(f"{page} charts", key, shown.viewing.narrator.charts)
    if not charts:
        st.info("The exact search has no rounds and no pruned sets to chart.")
    for column, chart in zip(st.columns(len(charts) or 1), charts, strict=False):
        with column:
            show_chart(chart, height=480)


def _downloads(trace: Trace, options: runs.Options | None) -> None:
    from roundtrip_core.ui.downloads import run_buttons

    run_buttons(trace)
    if options:
        st.subheader("The same in a terminal")
        st.caption(
            "With **G as JSON** for FILE. It keeps the order of the vertices, as a seed needs."
        )
        st.code(runs.command_line(options), language=None, wrap_lines=True)

"""The Spanner, Emulator and Girth pages."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from roundtrip_core.render.protocol import Link
from roundtrip_core.story.examples import Example
from roundtrip_core.ui import player, runs, scenarios, session
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_RECORDED: Link = {
    "refusal": "A link repeats a run, and this one came from a file. Share that trace file."
}


class _Shown(NamedTuple):
    trace: Trace
    viewing: player.Viewing


def algorithm_page(example: Example) -> None:
    page = example.page
    notices = st.container(key="notices")  # so that nothing comes and goes above the player
    with notices:
        scenario = scenarios.current(example, RunOptions)
    options = None
    if scenario.trace is None:
        with st.sidebar:
            options = runs.controls(page, scenario)
    steps, chart, download = st.tabs(
        [f"{page}, step by step", "Chart", "Download"], key=f"{page} tab", on_change="rerun"
    )
    with steps:
        player.show_until_compiled(scenario.source.graph)
    with notices:
        key = scenario.token, repr(options)
        shown = session.remember(f"{page} run", key, lambda: _prepare(scenario, options))
    parameters = shown.trace.parameters
    if parameters.get("requested_k") != parameters.get("k"):
        st.sidebar.warning(
            f"This runs with k = {parameters['k']}: beyond log₂ n, more only adds stretch."
        )
    with steps:
        link = scenarios.link(scenario.source, options.link_values()) if options else _RECORDED
        player.show_run(page, shown.viewing, link)
    if chart.open:
        with chart:
            _charts(page, shown, key)
    if download.open:
        with download:
            _downloads(shown.trace, options)


def _prepare(scenario: Scenario, options: RunOptions | None) -> _Shown:
    from roundtrip_core.story.narrators import narrator_for

    trace = scenario.trace or runs.record(scenario.source.graph, options or RunOptions())
    is_untouched = options is None or not options.is_touched
    with st.spinner("Writing the steps"):
        return _Shown(trace, player.Viewing(narrator_for(trace), scenario, is_untouched))


def _charts(page: str, shown: _Shown, key: tuple[str, str]) -> None:
    from roundtrip_core.ui.charts import show_chart

    charts = session.remember(f"{page} charts", key, shown.viewing.narrator.charts)
    if not charts:
        st.info("The exact search has no rounds and no pruned sets to chart.")
    for column, chart in zip(st.columns(len(charts) or 1), charts, strict=False):
        with column:
            show_chart(chart, height=480)


def _downloads(trace: Trace, options: RunOptions | None) -> None:
    from roundtrip_core.ui.downloads import run_buttons

    run_buttons(trace)
    if options:
        st.subheader("The same in a terminal")
        st.caption(
            "With **G as JSON** for FILE. It keeps the order of the vertices, as a seed needs."
        )
        st.code(options.command_line(), language=None, wrap_lines=True)

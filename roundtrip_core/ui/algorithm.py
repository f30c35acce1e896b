"""The Spanner, Emulator and Girth pages."""

import json
from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from roundtrip_core.render.protocol import Link
from roundtrip_core.story.examples import Example
from roundtrip_core.ui import player, runs, scenarios, session, shared
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import Scenario
from roundtrip_core.ui.stored_run import StoredRun

_RECORDED: Link = {
    "refusal": "A link repeats a run, and this one came from a file. Share that trace file."
}


class _Shown(NamedTuple):
    run: StoredRun
    parameters: Mapping[str, Any]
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
    parameters = shown.parameters
    if parameters.get("requested_k") != parameters.get("k"):
        st.sidebar.warning(
            f"This runs with k = {parameters['k']}: beyond log₂ n, more only adds stretch."
        )
    with steps:
        link = scenarios.link(scenario.source, options.link_values()) if options else _RECORDED
        player.show_run(page, shown.viewing, link, options and partial(_pin, shown.run, options))
    if chart.open:
        with chart:
            _charts(shown.run)
    if download.open:
        with download:
            _downloads(shown, options)


def _prepare(scenario: Scenario, options: RunOptions | None) -> _Shown:
    run, is_untouched = StoredRun.of(scenario, options), options is None or not options.is_touched
    return _Shown(run, run.trace.parameters, run.viewing(scenario, is_untouched))


def _pin(run: StoredRun, options: RunOptions, index: int, names: list[str]) -> None:
    """Only first samples can be pinned, so those before it are pinned as they were drawn."""
    options.pin([*run.samples[:index], names, *(options.samples or [])[index + 1 :]])


def _charts(run: StoredRun) -> None:
    from roundtrip_core.ui.charts import show_chart

    charts = shared.cached(("charts", run.key), run.charts)
    if not charts:
        st.info("The exact search has no rounds and no pruned sets to chart.")
    for column, chart in zip(st.columns(len(charts) or 1), charts, strict=False):
        with column:
            show_chart(chart, height=480)


def _downloads(shown: _Shown, options: RunOptions | None) -> None:
    from roundtrip_core.ui.downloads import button, run_buttons

    run_buttons(shown.run.trace)
    if options:
        st.subheader("The same in a terminal")
        st.caption(
            "With **G as JSON** for FILE. It keeps the order of the vertices, as a seed needs."
        )
        st.code(line := options.command_line(), language=None, wrap_lines=True)
        if line.endswith(runs.SAMPLES_FILE):
            button("The pinned samples", partial(json.dumps, options.samples), runs.SAMPLES_FILE)

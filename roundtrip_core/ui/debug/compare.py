"""The Compare view: two runs on one graph."""

from dataclasses import replace

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.story.debug.comparison import FIRST_DIFFERENCE, comparison
from roundtrip_core.story.debug.examples import COMPARISONS
from roundtrip_core.story.model import Story
from roundtrip_core.ui import player, runs, session
from roundtrip_core.ui.debug import limits
from roundtrip_core.ui.debug.controls import Controls
from roundtrip_core.ui.session import Scenario


def show(scenario: Scenario) -> None:
    controls = Controls("Compare", scenario)
    with st.sidebar:
        source = controls.preset("Comparison", COMPARISONS)
        controls.options.pin_samples()
    left, right = (column.container(horizontal=True, wrap=False) for column in st.columns(2))
    with left:
        first = controls.run(controls.method(label="First run", prefix="first_"), "first_")
    with right:
        cycles = METHODS[first.method].kind == "girth"
        second = controls.run(
            controls.method(lambda m: (m.kind == "girth") == cycles, "Second run")
        )

    both = [replace(run, samples=controls.options.samples) for run in (first, second)]
    lines = " && ".join(map(limits.recording_line, both, ("A.json", "B.json")))
    limits.USUAL.require(source.graph, f"Record the two runs in a terminal: {lines}")
    with st.spinner("Running both"):
        key = source.token, repr(both)
        story = session.remember("comparison", key, lambda: _story(source.graph, both))
    start = controls.start(story, FIRST_DIFFERENCE)
    player.show_story(story, "compare", around=145, start=start, link=controls.link(source))


def _story(graph: Digraph, both: list[runs.RunOptions]) -> Story:
    traces = []
    for word, options in zip(("first", "second"), both, strict=True):
        try:
            traces.append(runs.record(graph, replace(options, regularize=False)))
        except GraphError as error:
            raise GraphError(f"The {word} run cannot start. {error}") from None
    return comparison(*traces)

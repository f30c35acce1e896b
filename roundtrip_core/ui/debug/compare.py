"""The Compare view: two runs on one graph."""

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.story.debug.comparison import FIRST_DIFFERENCE, comparison
from roundtrip_core.story.debug.examples import COMPARISONS
from roundtrip_core.story.model import Story
from roundtrip_core.ui import player, runs, state
from roundtrip_core.ui.debug import limits
from roundtrip_core.ui.debug.controls import TITLES, Controls
from roundtrip_core.ui.state import Opening


def show(opening: Opening) -> None:
    controls = Controls("Compare", opening)
    with st.sidebar:
        source = controls.preset("Comparison", COMPARISONS)
        samples = controls.samples()
    left, right = (column.container(horizontal=True, wrap=False) for column in st.columns(2))
    with left:
        first = controls.run(controls.method([*TITLES], "First run", "first_"), "first_")
    with right:
        alike = [name for name in TITLES if _finds_cycles(name) == _finds_cycles(first["method"])]
        second = controls.run(controls.method(alike, "Second run"))

    both = [options | {"samples": samples} for options in (first, second)]
    lines = " && ".join(map(limits.recording_line, both, ("A.json", "B.json")))
    limits.USUAL.require(source.graph, f"Record the two runs in a terminal: {lines}")
    with st.spinner("Running both"):
        key = source.token, repr(both)
        story = state.kept("comparison", key, lambda: _story(source.graph, both))
    start = controls.start(story, FIRST_DIFFERENCE)
    player.show_story(story, "compare", around=145, start=start, link=controls.link(source))


def _finds_cycles(method: str) -> bool:
    return METHODS[method].kind == "girth"


def _story(graph: Digraph, both: list[runs.Options]) -> Story:
    traces = []
    for word, options in zip(("first", "second"), both, strict=True):
        try:
            traces.append(runs.record(graph, options | {"regularize": False}))
        except GraphError as error:
            raise GraphError(f"The {word} run cannot start. {error}") from None
    return comparison(*traces)

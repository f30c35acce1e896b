"""The Compare view: two runs on one graph, made here or opened as traces."""

import math
from collections.abc import Callable, Hashable
from dataclasses import replace

import streamlit as st

from roundtrip_core.algorithms.events import Regularized, Sample
from roundtrip_core.algorithms.methods import METHODS, Method
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.case import Case
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render.protocol import Link
from roundtrip_core.story.debug.comparison import FIRST_DIFFERENCE, comparison
from roundtrip_core.story.debug.examples import COMPARISONS
from roundtrip_core.story.model import Story
from roundtrip_core.ui import player, runs, session
from roundtrip_core.ui.debug import flow, limits
from roundtrip_core.ui.debug.controls import NO_LINK, Controls
from roundtrip_core.ui.debug.flow import Recorded
from roundtrip_core.ui.session import NamedGraph, Scenario

_FILE, _OTHER_FILE = "A trace file", "Another trace file"
_INSTEAD = "From Python, rc.compare(first, second) takes traces of any size."


def show(scenario: Scenario) -> None:
    controls = Controls("Compare", scenario)
    opened = flow.traces_opened()
    with st.sidebar:
        source = controls.preset("Comparison", COMPARISONS, [_FILE, *opened])
    if controls.chosen == _FILE or controls.chosen in opened:
        _against_trace(controls, opened)
    else:
        _two_runs(controls, source)


def _two_runs(controls: Controls, source: NamedGraph) -> None:
    with st.sidebar:
        controls.options.pin_samples()
    left, right = (column.container(horizontal=True, wrap=False) for column in st.columns(2))
    with left:
        first = controls.run(controls.method(label="First run", prefix="first_"), "first_")
    with right:
        second = controls.run(controls.method(_like(METHODS[first.method].kind), "Second run"))
    samples = controls.options.samples
    both = [replace(run, samples=samples, regularize=False) for run in (first, second)]
    lines = " && ".join(map(limits.recording_line, both, ("A.json", "B.json")))
    limits.USUAL.require(source.graph, f"Record the two runs in a terminal: {lines}")
    sides = [_run(source.graph, source.token, run) for run in both]
    _show(controls, sides, controls.link(source))


def _against_trace(controls: Controls, opened: dict[str, Recorded]) -> None:
    first = opened.pop(controls.chosen, None) or flow.uploaded_trace()
    if first is None:
        st.info(
            "Upload a trace in the sidebar. One of our methods then runs on its graph, with its "
            "samples, and this view finds where the two part."
        )
        return
    trace = first.trace()
    limits.require_short(trace, _INSTEAD)
    method = trace.method if trace.method in METHODS else trace.algorithm
    controls.start_afresh(first.key, method=method, k=trace.parameters.get("k", 3))
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
        name = controls.method(_like(trace.algorithm), "Second run", others=[_OTHER_FILE, *opened])
        if name in METHODS:
            second: Recorded | None = _run(trace.graph, first.key, _matching(controls, name, trace))
        else:
            second = opened.get(name) or flow.uploaded_trace(
                "The second trace", "Debug second trace"
            )
    if second is None:
        st.info("Upload the second trace in the sidebar. It must be a run on the same graph.")
        return
    _show(controls, [first, second], NO_LINK)


def _like(kind: str) -> Callable[[Method], bool]:
    return lambda method: (method.kind == "girth") == (kind == "girth")


def _run(graph: Digraph, token: Hashable, options: runs.RunOptions) -> Recorded:
    return Recorded((token, repr(options)), lambda: runs.record(graph, options))


def _matching(controls: Controls, name: str, trace: Trace) -> runs.RunOptions:
    """A run that draws what the trace drew, so that any difference is one of method."""
    method, options = METHODS[name], controls.run(name)
    split = [event.graph for event in trace if isinstance(event, Regularized)]
    options.regularize = bool(split)
    drawn = [event.vertices for event in trace if isinstance(event, Sample)]
    if not drawn or "samples" not in method.options:
        return options
    if st.toggle("Use the trace's samples", **controls.options.bind("uses_samples")):
        if split:
            samples = [[split[-1].names[u] for u in sample] for sample in drawn]
        else:
            graph = trace.graph
            samples = [[graph.names[graph.index(u)] for u in s] for s in Case.of(trace).samples]
        n = trace.graph.n
        options.samples = samples[: math.prod(method.rounds(n, method.k_on(n, options.k)))]
    return options


def _show(controls: Controls, sides: list[Recorded], link: Link) -> None:
    with st.spinner("Running both"):
        story = session.remember("comparison", [side.key for side in sides], lambda: _story(sides))
    start = controls.start(story, FIRST_DIFFERENCE)
    player.show_story(story, "compare", around=145, start=start, link=link)


def _story(sides: list[Recorded]) -> Story:
    traces = []
    for word, side in zip(("first", "second"), sides, strict=True):
        try:
            traces.append(side.trace())
        except GraphError as error:
            raise GraphError(f"The {word} run cannot start. {error}") from None
        limits.require_short(traces[-1], _INSTEAD)
    with limits.in_turn(traces[0].graph, 4):
        return comparison(*traces)

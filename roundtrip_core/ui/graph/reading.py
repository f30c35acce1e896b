"""A graph or a trace from a file or from pasted text, with the reader's choices open to change."""

import json
from dataclasses import dataclass
from typing import Any

import streamlit as st

from roundtrip_core.formats import FORMATS, Reading, WeightError, read_bytes
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import messages, options, session
from roundtrip_core.ui.page import PAGES, script_of
from roundtrip_core.ui.session import NamedGraph, Scenario, Upload

_AUTOMATIC = "Automatic"
_DIRECTIONS = {_AUTOMATIC: None, "Directed": True, "Undirected": False}


@dataclass
class _Choices(options.Options):
    """How one file is read."""

    format: str = _AUTOMATIC
    weight: str = _AUTOMATIC
    direction: str = _AUTOMATIC
    zero_is_edge: bool = False
    fields: tuple[str, ...] = ()  # that could be the weight
    is_matrix: bool = False

    def weights(self) -> dict[str, str | bool | None]:
        fields = {f"Field: {name}": name for name in self.fields}
        return {_AUTOMATIC: None, **fields, "1 for every edge": False}

    def arguments(self) -> dict[str, Any]:
        return {
            "format": None if self.format == _AUTOMATIC else self.format,
            "weight": self.weights().get(self.weight),
            "directed": _DIRECTIONS[self.direction],
            "zero_is_edge": self.zero_is_edge,
        }

    def show(self) -> None:
        titles = {_AUTOMATIC: _AUTOMATIC} | {key: kind.title for key, kind in FORMATS.items()}
        self.select("weight", "Weight", self.weights())
        left, right = st.columns(2)
        left.selectbox("Format", titles, format_func=titles.__getitem__, **self.bind("format"))
        right.selectbox("Direction", _DIRECTIONS, **self.bind("direction"))
        if self.is_matrix:
            st.toggle("A 0 in the matrix is an edge", **self.bind("zero_is_edge"))


@dataclass
class _Pasted(options.Options):
    text: str = ""


def upload() -> None:
    if given := options.upload("A graph, or the trace of a run", "uploaded"):
        _show("uploaded", given)
    else:
        titles = ", ".join(kind.title for kind in FORMATS.values())
        st.caption(f"{titles}. Any of them may be gzipped.")


def paste() -> None:
    label, uploads = (
        "One edge a line: source, target, weight. Or any other format.",
        session.current().uploads,
    )
    text = st.text_area(
        label, placeholder="a b 3\nb c 1\nc a 2.5", height=150, **_Pasted.of("paste").bind("text")
    )
    if st.button("Read", type="primary"):
        uploads["pasted"] = Upload(
            "pasted text", text.encode(errors="replace"), session.new_token()
        )
    if "pasted" in uploads:
        _show("pasted", uploads["pasted"])


def _show(slot: str, given: Upload) -> None:
    if session.remember(f"{slot} kind", given.token, lambda: _is_trace(given.data)):
        _show_trace(slot, given)
        return
    report, choices = st.container(), _Choices.of(slot, given.token)
    outcome = session.remember(
        slot, (given.token, choices.arguments()), lambda: _read(given, choices)
    )
    choices.show()
    with report:
        if isinstance(outcome, GraphError):
            _refuse(given, outcome)
        elif (own := session.current().own) is None or own.graph is not outcome.graph:
            messages.info(f"The graph has changed since {given.name} was read.")
            again = NamedGraph(outcome.graph, given.name)
            st.button(
                "Use it again", key=f"{slot} again", on_click=session.current().choose, args=[again]
            )
        else:
            graph = outcome.graph
            messages.verdict(True, f"Read {given.name}: {graph.n:,} vertices, {graph.m:,} edges.")
            st.text("\n".join(outcome.notes))


def _read(given: Upload, choices: _Choices) -> Reading | GraphError:
    try:
        with st.spinner("Reading"):
            reading = read_bytes(given.data, given.name, **choices.arguments())
        choices.fields, choices.is_matrix = (
            tuple(reading.preview.columns),
            reading.format == "matrix",
        )
        session.current().choose(NamedGraph(reading.graph, given.name))
    except GraphError as error:
        if isinstance(error, WeightError):
            choices.fields = tuple(error.preview.columns)
        return error
    return reading


def _is_trace(data: bytes) -> bool:
    if b'"events"' not in data:
        return False
    try:
        content = json.loads(data)
    except (ValueError, RecursionError):
        return b'"parameters"' in data  # a damaged one gets the trace reader's message
    return isinstance(content, dict) and {"version", "events"} <= content.keys()


def _show_trace(slot: str, given: Upload) -> None:
    outcome = session.remember(slot, given.token, lambda: _open_trace(given))
    if isinstance(outcome, GraphError):
        _refuse(given, outcome)
    else:
        messages.verdict(True, f"{given.name} is the trace of a run.")
        st.page_link(script_of(outcome), label="**Step through it** →", icon=PAGES[outcome])


def _open_trace(given: Upload) -> str | GraphError:
    """The page that now holds it."""
    from roundtrip_core.algorithms.trace import Trace

    try:
        trace = Trace.from_json(given.data)
        source = NamedGraph(trace.graph, given.name)
        session.current().choose(source)
    except GraphError as error:
        return error
    page = trace.algorithm.capitalize()
    session.current().opened[page] = Scenario(source, trace=trace)
    return page


def _refuse(given: Upload, error: GraphError) -> None:
    messages.error(f"{given.name}: {error}")
    if session.current().own:
        st.caption("The graph that you had is still in place.")

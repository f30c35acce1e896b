"""A graph or a trace from a file or from pasted text, with the reader's choices open to change."""

import json
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from roundtrip_core.formats import FORMATS, Reading, WeightError, read_bytes
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import messages, state
from roundtrip_core.ui.page import PAGES, script_of
from roundtrip_core.ui.state import Opening, Source

_AUTOMATIC = "Automatic"
_DIRECTIONS = {_AUTOMATIC: None, "Directed": True, "Undirected": False}


@dataclass(eq=False)
class _Input:
    """Kept by us, because a page switch empties Streamlit's uploader."""

    name: str
    data: bytes
    token: str = field(default_factory=state.new_token)
    fields: tuple[str, ...] = ()  # that could be the weight
    is_matrix: bool = False


def upload() -> None:
    def take() -> None:
        if file := st.session_state["upload"]:
            st.session_state["uploaded"] = _Input(file.name, file.getvalue())

    st.file_uploader("A graph, or the trace of a run", key="upload", on_change=take)
    if "uploaded" in st.session_state:
        _show("uploaded")
    else:
        titles = ", ".join(kind.title for kind in FORMATS.values())
        st.caption(f"{titles}. Any of them may be gzipped.")


def paste() -> None:
    text = st.text_area(
        "One edge a line: source, target, weight. Or any other format.",
        placeholder="a b 3\nb c 1\nc a 2.5",
        height=150,
        key="paste",
        persist_state="session",
    )
    if st.button("Read", type="primary"):
        st.session_state["pasted"] = _Input("pasted text", text.encode(errors="replace"))
    if "pasted" in st.session_state:
        _show("pasted")


def _show(slot: str) -> None:
    given: _Input = st.session_state[slot]
    if state.kept(f"{slot} kind", given.token, lambda: _is_trace(given.data)):
        _show_trace(slot, given)
        return
    report = st.container()
    options = _options(given)
    outcome = state.kept(slot, (given.token, repr(options)), lambda: _read(given, options))
    _choices(given)
    with report:
        if isinstance(outcome, GraphError):
            _refuse(given, outcome)
        elif (own := state.own_graph()) is None or own.graph is not outcome.graph:
            messages.info(f"The graph has changed since {given.name} was read.")
            again = Source(outcome.graph, given.name)
            st.button("Use it again", key=f"{slot} again", on_click=state.choose, args=[again])
        else:
            graph = outcome.graph
            messages.verdict(True, f"Read {given.name}: {graph.n:,} vertices, {graph.m:,} edges.")
            st.text("\n".join(outcome.notes))


def _read(given: _Input, options: dict[str, Any]) -> Reading | GraphError:
    try:
        with st.spinner("Reading"):
            reading = read_bytes(given.data, given.name, **options)
        given.fields, given.is_matrix = reading.weight_choices, reading.format == "matrix"
        state.choose(Source(reading.graph, given.name))
    except GraphError as error:
        if isinstance(error, WeightError):
            given.fields = error.weight_choices
        return error
    return reading


def _options(given: _Input) -> dict[str, Any]:
    """Read before the controls are shown, as what they offer depends on the reading."""
    format, weight, direction = (
        st.session_state.get(f"{given.token} {name}", _AUTOMATIC)
        for name in ("format", "weight", "direction")
    )
    return {
        "format": None if format == _AUTOMATIC else format,
        "weight": _weight_choices(given).get(weight),
        "directed": _DIRECTIONS[direction],
        "zero_is_edge": st.session_state.get(f"{given.token} zero", False),
    }


def _choices(given: _Input) -> None:
    kept = partial(state.lasting, given.token)
    titles = {_AUTOMATIC: _AUTOMATIC} | {key: kind.title for key, kind in FORMATS.items()}
    st.selectbox("Weight", _weight_choices(given), **kept("weight"))
    left, right = st.columns(2)
    left.selectbox("Format", titles, format_func=titles.__getitem__, **kept("format"))
    right.selectbox("Direction", _DIRECTIONS, **kept("direction"))
    if given.is_matrix:
        st.toggle("A 0 in the matrix is an edge", **kept("zero"))


def _weight_choices(given: _Input) -> dict[str, str | bool | None]:
    fields = {f"Field: {name}": name for name in given.fields}
    return {_AUTOMATIC: None, **fields, "1 for every edge": False}


def _is_trace(data: bytes) -> bool:
    if b'"events"' not in data:
        return False
    try:
        content = json.loads(data)
    except (ValueError, RecursionError):
        return b'"parameters"' in data  # a damaged one gets the trace reader's message
    return isinstance(content, dict) and {"version", "events"} <= content.keys()


def _show_trace(slot: str, given: _Input) -> None:
    outcome = state.kept(slot, given.token, lambda: _open_trace(given))
    if isinstance(outcome, GraphError):
        _refuse(given, outcome)
    else:
        messages.verdict(True, f"{given.name} is the trace of a run.")
        st.page_link(script_of(outcome), label="**Step through it** →", icon=PAGES[outcome])


def _open_trace(given: _Input) -> str | GraphError:
    """The page that now holds it."""
    from roundtrip_core.algorithms.trace import Trace

    try:
        trace = Trace.from_json(given.data)
        source = Source(trace.graph, given.name)
        state.choose(source)
    except GraphError as error:
        return error
    page = trace.algorithm.capitalize()
    state.open_on(page, Opening(source, trace=trace))
    return page


def _refuse(given: _Input, error: GraphError) -> None:
    messages.error(f"{given.name}: {error}")
    if state.own_graph():
        st.caption("The graph that you had is still in place.")

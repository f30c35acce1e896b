"""Buttons that hand over files. Each is made only when it is asked for."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from roundtrip_core.formats import FORMATS, WRITABLE, losses, write_bytes
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import messages, session, turns

_LABELS = {"csv": "CSV", "graphml": "GraphML", "dot": "DOT", "dimacs": "DIMACS", "json": "JSON"}


def graph_buttons(graph: Digraph, name: str) -> None:
    """Streamlit only logs why a file could not be made, so that is found out beforehand."""
    remarks = session.remember(f"losses of {name}", graph, lambda: _remarks(graph))
    with st.container(horizontal=True):
        for format in WRITABLE:
            label, file = f"{name} as {_LABELS[format]}", name + FORMATS[format].extensions[0]
            if isinstance(remarks[format], GraphError):
                st.button(label, icon=":material/block:", disabled=True)
            else:
                button(label, partial(_written, graph, format), file)
    for fault in dict.fromkeys(str(e) for e in remarks.values() if isinstance(e, GraphError)):
        messages.error(fault)
    if lost := [loss for each in remarks.values() if isinstance(each, list) for loss in each]:
        st.text("\n".join(lost))


def _remarks(graph: Digraph) -> dict[str, list[str] | GraphError]:
    remarks: dict[str, list[str] | GraphError] = {}
    for format in WRITABLE:
        try:
            remarks[format] = losses(graph, format)
        except GraphError as error:
            remarks[format] = error
    return remarks


def _written(graph: Digraph, format: str) -> bytes:
    with turns.taken(graph.n + graph.m > turns.LIGHT_SIZE):
        return write_bytes(graph, format)


def button(label: str, make: Callable[[], str | bytes], file: str) -> None:
    icon = ":material/download:"
    st.download_button(label, make, file, "application/octet-stream", on_click="ignore", icon=icon)

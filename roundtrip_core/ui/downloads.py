"""Buttons that hand over files. Each is made only when it is asked for."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from roundtrip_core.formats import FORMATS, WRITABLE, write_bytes
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.ui import turns

_LABELS = {"csv": "CSV", "graphml": "GraphML", "dot": "DOT", "dimacs": "DIMACS", "json": "JSON"}


def graph_buttons(graph: Digraph, name: str) -> None:
    with st.container(horizontal=True):
        for format in WRITABLE:
            label, file = f"{name} as {_LABELS[format]}", name + FORMATS[format].extensions[0]
            button(label, partial(_written, graph, format), file)


def _written(graph: Digraph, format: str) -> bytes:
    with turns.taken(graph.n + graph.m > turns.LIGHT_SIZE):
        return write_bytes(graph, format)


def button(label: str, make: Callable[[], str | bytes], file: str) -> None:
    icon = ":material/download:"
    st.download_button(label, make, file, "application/octet-stream", on_click="ignore", icon=icon)

"""Buttons that hand over graphs and runs. A file is made only when it is asked for."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from roundtrip_core.formats import FORMATS, WRITABLE, write_bytes
from roundtrip_core.graph.digraph import Digraph

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_LABELS = {"csv": "CSV", "graphml": "GraphML", "dot": "DOT", "dimacs": "DIMACS", "json": "JSON"}


def graph_buttons(graph: Digraph, name: str) -> None:
    with st.container(horizontal=True):
        for format in WRITABLE:
            label, file = f"{name} as {_LABELS[format]}", name + FORMATS[format].extensions[0]
            button(label, partial(write_bytes, graph, format), file)


def run_buttons(trace: Trace) -> None:
    from roundtrip_core.algorithms.events import Finished
    from roundtrip_core.render.replay import replay

    end, graph = trace.events[-1], trace.graph
    st.subheader("The result")
    if isinstance(end, Finished) and end.graph is not None:
        graph_buttons(end.graph, "H")
    elif isinstance(end, Finished) and end.cycle is not None:
        cycle = [graph.names[u] for u in end.cycle]
        found = json.dumps({"length": end.length if cycle else None, "cycle": cycle})
        button("The cycle as JSON", lambda: found, "cycle.json")
    graph_buttons(graph, "G")
    st.subheader("The run")
    button("Replay", partial(replay, trace), f"{trace.algorithm}.html")
    st.caption("One HTML file with the whole player. It works offline, with no Python.")
    button("Trace", trace.to_json, f"{trace.algorithm}-trace.json")
    st.caption(
        "Every event of the run. The Graph page opens it again, and the Debug page audits it."
    )
    st.caption("For one step as PNG, SVG, TikZ or a link, use **Save** above the picture.")


def button(label: str, make: Callable[[], str | bytes], file: str) -> None:
    icon = ":material/download:"
    st.download_button(label, make, file, "application/octet-stream", on_click="ignore", icon=icon)

"""Changing the graph, by mouse or in a table."""

import pandas as pd
import streamlit as st

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.edit import revised
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render import drawing as drawings
from roundtrip_core.render.protocol import Link
from roundtrip_core.ui import session, widget
from roundtrip_core.ui.session import NamedGraph

_KEY = "editor"
_EDITED = ", edited"
_MOST_ROWS = 50_000


def take_drawing(source: NamedGraph) -> None:
    message = widget.received(_KEY)
    if message and message["action"] == "undo":
        session.current().undo()
    elif message and message["action"] == "draw":
        graph = drawings.graph_of(message["drawing"], source.graph)
        session.current().choose(
            NamedGraph(graph, _title(source, graph), is_drawn=True, token=message["token"])
        )


def drawing(source: NamedGraph, link: Link | None) -> None:
    graph = source.graph
    if source.is_drawn or (graph.n <= drawings.MOST_VERTICES and graph.m <= drawings.MOST_EDGES):
        data = drawings.drawing_payload(graph, in_place=source.is_drawn)
        data |= {"token": source.token, "canUndo": bool(session.current().earlier), "link": link}
        widget.show("editor", _KEY, data)
    else:
        st.info(
            f"Drawing is for up to {drawings.MOST_VERTICES} vertices and "
            f"{drawings.MOST_EDGES:,} edges. Edit this graph in the table."
        )
        blank = NamedGraph(revised(graph, [], [], None), "a drawing")
        st.button("Start blank", on_click=session.current().choose, args=[blank])


def table(source: NamedGraph) -> None:
    graph = source.graph
    if graph.m > _MOST_ROWS:
        st.info(f"The table is for up to {_MOST_ROWS:,} edges. Download the graph to edit it.")
        return
    names = pd.array(graph.names, "string")
    rows = {"source": names[graph.tails], "target": names[graph.heads], "weight": graph.weights}
    with st.form("table", border=False):
        edited = st.data_editor(
            pd.DataFrame(rows),
            height=480,
            num_rows="dynamic",
            column_config={"weight": st.column_config.NumberColumn(format="plain", default=1)},
            key=f"table {source.token}",
        )
        st.caption("Add an edge in the last row; a new name is a new vertex. Tick rows to delete.")
        is_sent = st.form_submit_button("Apply", type="primary")
    if is_sent:
        graph = revised(graph, graph.names, _edges(edited), graph.positions)
        session.current().choose(NamedGraph(graph, _title(source, graph), is_drawn=source.is_drawn))
        st.rerun()


def _edges(table: pd.DataFrame) -> list[tuple[str, str, object]]:
    edges = []
    for row, (*ends, weight) in enumerate(table.itertuples(index=False), 1):
        tail, head = ("" if pd.isna(end) else str(end) for end in ends)
        if tail and head:
            edges.append((tail, head, None if pd.isna(weight) else weight))
        elif tail or head:
            raise GraphError(f"Row {row} of the table has no {'target' if tail else 'source'}.")
    return edges


def _title(source: NamedGraph, graph: Digraph) -> str:
    if graph.n == 0 or source.title == "a drawing":
        return "a drawing"
    return source.title.removesuffix(_EDITED) + _EDITED

"""Changing an edge's weight, in a copy of the graph that only this page sees."""

import math

import numpy as np
import streamlit as st

from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph, distinct_names
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.story.model import Route, Story
from roundtrip_core.story.text import say
from roundtrip_core.story.words import Words
from roundtrip_core.ui import messages
from roundtrip_core.ui.lemmas.desk import Desk
from roundtrip_core.ui.state import Source

_MOST_LISTED = 2000


def choose_edge(desk: Desk, tail: int, head: int) -> None:
    edge = desk.graph.edge(tail, head) if max(tail, head) < desk.graph.n else None
    if edge is None:
        desk.notice = "That arrow stands for a path of several edges. The sidebar lists them."
    else:
        desk.values["chosen edge"] = edge
        name = Words(desk.graph).edge(tail, head)
        desk.notice = say("The weight of {edge} can now be changed in the sidebar.", edge=name)


def editor(desk: Desk, story: Story) -> None:
    """In the sidebar. The edges on the story's paths are listed first."""
    graph, values = desk.graph, desk.values
    if graph.m == 0:
        return
    edges = _listed(graph, story, values.get("chosen edge"))
    edge = values["edge"] = values.get("chosen edge", edges[0])
    values["weight"] = float(graph.weights[edge])
    names = [f"{graph.names[graph.tails[e]]} → {graph.names[graph.heads[e]]}" for e in edges]
    labels = dict(zip(edges, distinct_names(names), strict=True))
    with st.sidebar:
        hint = "Click an edge in the picture, or choose it here. Only this page sees the change."
        st.selectbox(
            "Change a weight",
            edges,
            format_func=labels.__getitem__,
            help=hint,
            **desk.bound("edge", lambda: values.update({"chosen edge": values["edge"]})),
        )
        st.number_input(
            "Weight",
            min_value=0.0,
            step=_step(desk.opening.source.graph, edge),
            format="%g",
            label_visibility="collapsed",
            **desk.bound("weight", lambda: _reweigh(desk, edge)),
        )
        if fault := values.pop("weight fault", None):
            messages.error(fault)
        if desk.source is not desk.opening.source:
            st.button(
                "Restore the weights",
                icon=":material/undo:",
                on_click=desk.use,
                args=(desk.opening.source,),
            )


def _listed(graph: Digraph, story: Story, chosen: int | None) -> list[int]:
    scenes = [scene for step in story.steps for scene in (step.scene, step.beside) if scene]
    routes = [mark.rows for scene in scenes for mark in scene.marks if isinstance(mark, Route)]
    on_paths = [int(e) for rows in routes for e in graph.find_edges(rows[:, 0], rows[:, 1])]
    about = scenes[0].about
    near = np.flatnonzero(np.isin(graph.tails, about) | np.isin(graph.heads, about))
    rest = range(graph.m) if graph.m <= _MOST_LISTED else [*near[:_MOST_LISTED].tolist(), 0]
    return [*dict.fromkeys([*on_paths[:_MOST_LISTED], *rest, chosen or 0])]


def _step(graph: Digraph, edge: int) -> float:
    """The weights' last decimal place, unless that is tiny beside this weight."""
    coarse = 10.0 ** (math.floor(math.log10(graph.weights[edge] or 1)) - 1)
    return max(coarse, 1 / graph.units.scale) if graph.units.exact else coarse


def _reweigh(desk: Desk, edge: int) -> None:
    desk.values["chosen edge"] = edge
    graph, weights = desk.graph, desk.graph.weights.copy()
    weights[edge] = float(f"{desk.values['weight']:.15g}")  # the + button makes 0.30000000000000004
    try:
        changed = from_arrays(
            graph.vertices, graph.tails, graph.heads, weights, positions=graph.positions
        )
    except GraphError as error:
        desk.values["weight fault"] = str(error)
    else:
        desk.use(Source(changed, f"{desk.opening.source.title}, changed", is_own=False))

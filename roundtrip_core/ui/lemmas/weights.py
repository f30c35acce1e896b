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
from roundtrip_core.ui.lemmas.frame import LemmaPage
from roundtrip_core.ui.session import NamedGraph

_MOST_LISTED = 2000


def choose_edge(page: LemmaPage, tail: int, head: int) -> None:
    edge = page.graph.edge(tail, head) if max(tail, head) < page.graph.n else None
    if edge is None:
        page.notice = "That arrow stands for a path of several edges. The sidebar lists them."
    else:
        page.options.chosen_edge = edge
        name = Words(page.graph).edge(tail, head)
        page.notice = say("The weight of {edge} can now be changed in the sidebar.", edge=name)


def editor(page: LemmaPage, story: Story) -> None:
    """In the sidebar. The edges on the story's paths are listed first."""
    graph, options = page.graph, page.options
    if graph.m == 0:
        return
    edges = _listed(graph, story, options.chosen_edge)
    edge = options.edge = edges[0] if options.chosen_edge is None else options.chosen_edge
    options.weight = float(graph.weights[edge])
    names = [f"{graph.names[graph.tails[e]]} → {graph.names[graph.heads[e]]}" for e in edges]
    labels = dict(zip(edges, distinct_names(names), strict=True))
    with st.sidebar:
        hint = "Click an edge in the picture, or choose it here. Only this page sees the change."
        st.selectbox(
            "Change a weight",
            edges,
            format_func=labels.__getitem__,
            help=hint,
            **page.options.bind("edge", lambda: options.update(chosen_edge=options.edge)),
        )
        st.number_input(
            "Weight",
            min_value=0.0,
            step=_step(page.scenario.source.graph, edge),
            format="%g",
            label_visibility="collapsed",
            **page.options.bind("weight", lambda: _reweigh(page, edge)),
        )
        if options.weight_fault:
            messages.error(options.weight_fault)
            options.weight_fault = ""
        if page.source is not page.scenario.source:
            st.button(
                "Restore the weights",
                icon=":material/undo:",
                on_click=page.use,
                args=(page.scenario.source,),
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


def _reweigh(page: LemmaPage, edge: int) -> None:
    page.options.chosen_edge = edge
    graph, weights = page.graph, page.graph.weights.copy()
    weights[edge] = float(f"{page.options.weight:.15g}")  # the + button makes 0.30000000000000004
    try:
        changed = from_arrays(
            graph.vertices, graph.tails, graph.heads, weights, positions=graph.positions
        )
    except GraphError as error:
        page.options.weight_fault = str(error)
    else:
        page.use(NamedGraph(changed, f"{page.scenario.source.title}, changed", is_own=False))

"""Homework on an algorithm's page: sheets to print, and their key."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from roundtrip_core.course.homework import Generator, shortfalls, worksheets
from roundtrip_core.course.homework.model import Worksheet
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render.worksheet import worksheet_page
from roundtrip_core.ui import messages, session, turns
from roundtrip_core.ui.downloads import button
from roundtrip_core.ui.options import MOST_SEED, Options

_MOST_STUDENTS = 60  # the command makes more
_MOST_WITHOUT_A_TURN = 3
_SOURCES = {"random": "A random graph for each", "shown": "This graph, with other samples for each"}


@dataclass
class _Order(Options):
    source: str = "random"
    students: int = 1
    seed: int = 1


def homework(graph: Digraph, method: str) -> None:
    """`method` is "spanner", "emulator" or "girth"."""
    order = _Order.of("homework")
    st.subheader("Homework")
    with st.container(horizontal=True):
        order.number("students", "Students", (1, _MOST_STUDENTS), width=160)
        order.select("source", "Their graphs", _SOURCES, format_func=_SOURCES.get, width=340)
        order.number("seed", "First sheet's number", (0, MOST_SEED), width=180)
    asked = graph if order.source == "shown" else Generator(), method, order.seed, order.students
    try:
        sheets = session.remember("homework", asked, partial(_set, *asked))
    except GraphError as error:
        messages.error(str(error))
        return
    with st.container(horizontal=True):
        for label, is_key in (("Worksheet", False), ("Key", True)):
            page = partial(worksheet_page, sheets, is_key=is_key)
            button(label, page, f"{method}-{label.lower()}-{order.seed}.html")
    st.caption("Open each in a browser and print it. The same number gives the same sheet.")
    for shortfall in shortfalls(sheets):
        st.warning(shortfall)


def _set(source: Digraph | Generator, method: str, seed: int, copies: int) -> list[Worksheet]:
    with turns.taken(copies > _MOST_WITHOUT_A_TURN):
        return worksheets(source, method, seed, copies)

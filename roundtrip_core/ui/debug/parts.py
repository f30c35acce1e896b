"""Small pieces that several views show."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule

_REDRAW_SECONDS = 0.2
_OWN_METHOD = """import roundtrip_core as rc

@rc.method(kind="spanner", guarantee=3)  # or "emulator", or "girth", which returns a cycle
def mine(graph, seed):  # gets a NetworkX DiGraph, and returns a graph or its edges
    return [(u, v) for u, v, weight in graph.edges(data="weight") if weight < 10]"""


def figures(values: Mapping[str, str], hints: Mapping[str, str] | None = None) -> None:
    cells = (
        f'<div title="{escape((hints or {}).get(name, ""))}">'
        f"<dt>{escape(name)}</dt><dd>{escape(value)}</dd></div>"
        for name, value in values.items()
    )
    st.html(f'<dl class="figures">{"".join(cells)}</dl>')


def rule_text(rule: Rule) -> str:
    sign = "<" if rule.strict else "≤"
    return (
        f"{rule.a:g}·d(x, s) + {rule.b:g}·d(s, y) {sign} {rule.c:g}·wt(x, y) + {rule.e:g}·d(y, s)"
    )


def rule_flags(rule: Rule) -> str:
    """As `roundtrip worst-case` takes it."""
    factors = ",".join(f"{factor:g}" for factor in rule[:4])
    return "" if rule == PAPER_RULE else f" --rule {factors}" + " --strict" * rule.strict


@contextmanager
def stoppable(seconds: float) -> Iterator[Callable[[str], None]]:
    """A progress bar and a Stop button, for work that calls back with what it has so far.

    Any click makes Streamlit end the script at the next callback. So the work must have put its
    result so far into the session before it calls.
    """
    place, began, drawn = st.empty(), time.monotonic(), 0.0
    with place.container(horizontal=True, vertical_alignment="center"):
        st.button("Stop, and keep the best so far", icon=":material/stop:")
        bar = st.progress(0.0, "Starting")

    def report(text: str) -> None:
        nonlocal drawn
        spent = time.monotonic() - began
        if spent - drawn > _REDRAW_SECONDS:
            drawn = spent
            bar.progress(spent / max(spent, seconds), text)

    yield report
    place.empty()


def invite_own_method() -> None:
    if not any(method.origin for method in METHODS.values()):
        st.subheader("For your own algorithm")
        st.caption("Put it in a file, and start the app with `roundtrip --with mine.py`.")
        st.code(_OWN_METHOD, language="python")

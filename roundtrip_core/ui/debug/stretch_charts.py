"""The stretch of all pairs: a heat map on which to pick one, and a histogram that is its legend."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from roundtrip_core.analysis.check import Verdict
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.ui import session
from roundtrip_core.ui.charts import GREY
from roundtrip_core.ui.options import Options

_Chart = alt.LayerChart | alt.FacetChart

_MOST_MAPPED = 40  # vertices; with more, a cell is too small to click
# See-through, so that a low stretch fades into the page in either theme.
_BLUES = [f"rgba(47, 143, 203, {opacity})" for opacity in (0.14, 0.34, 0.55, 0.78, 1)]
_TOO_LONG, _TOO_SHORT = "#d55e00", "#cc79a7"


@dataclass
class _Pair(Options):
    u: int | None = None
    v: int | None = None


def show(graph: Digraph, verdict: Verdict, bound: float, scope: Hashable) -> tuple[int, int] | None:
    """Returns the pair that the user has picked, by a click or from the two lists."""
    matrix = verdict.matrix
    if matrix is None or np.isnan(matrix).all():
        st.caption("No pair has a roundtrip in G, so there is no stretch to chart.")
        return None
    classes, colours = classes_of(matrix, bound, graph.units.tolerance)
    mapped = _mapped(matrix, classes)
    ends, key = _Pair.of("Debug pair", scope), f"Debug heat map {hash(scope)}"

    def pick() -> None:
        for cell in session.widget_value(key).selection["cell"]:
            ends.u, ends.v = int(cell["u"]), int(cell["v"])

    u, v = ends.u, ends.v
    pair = None if u is None or v is None or u == v else (u, v)
    decisive = [*map(graph.index, verdict.roundtrips.pair)] if verdict.roundtrips else []
    whose = "each pair" if len(mapped) == graph.n else f"the {len(mapped)} worst vertices"
    st.markdown(f"**Stretch of {whose}.** Click a cell.")
    chart = _heat_map(graph, matrix, classes, colours, mapped, pair or decisive)
    st.altair_chart(chart, key=key, on_select=pick, selection_mode="cell", width="stretch")
    with st.container(horizontal=True, wrap=False):
        for end, label in zip("uv", ("Or pick a vertex", "and another"), strict=True):
            st.selectbox(
                label,
                range(graph.n),
                None,
                graph.names.__getitem__,
                placeholder=label,
                label_visibility="collapsed",
                **ends.bind(end),
            )
    st.altair_chart(_histogram(classes, colours), width="stretch")
    return pair


def classes_of(matrix: Floats, bound: float, tolerance: float) -> tuple[Ints, dict[str, str]]:
    """Each pair's class, or -1 with no roundtrip; and the label and colour of each class."""
    tops = np.unique(np.linspace(1, bound, len(_BLUES)))
    labels = ["1", *(f"≤ {top:.3g}" for top in tops[1:-1]), f"≤ {bound:g}"][: len(tops)]
    if len(set(labels)) < len(labels):  # a bound barely above 1
        tops, labels = tops[[0, -1]], [labels[0], labels[-1]]
    classes = 1 + np.searchsorted(tops * (1 + tolerance), matrix)
    classes[matrix * (1 + tolerance) < 1] = 0
    classes[np.isnan(matrix)] = -1
    within = dict(zip(labels, _BLUES, strict=False))
    return classes, {"< 1": _TOO_SHORT, **within, f"> {bound:g}": _TOO_LONG}


def _mapped(matrix: Floats, classes: Ints) -> Ints:
    """All vertices if they fit, and else the ends of the worst pairs."""
    badness = np.where(classes == 0, np.inf, np.nan_to_num(matrix, nan=0, posinf=np.inf))
    worst_first = np.argsort(-badness, axis=None, kind="stable")
    ends = np.column_stack(np.unravel_index(worst_first, matrix.shape)).ravel()
    return np.sort(pd.unique(ends)[:_MOST_MAPPED])


def _colour(colours: dict[str, str]) -> alt.Color:
    scale = alt.Scale(domain=[*colours], range=[*colours.values()])
    return alt.Color("class:N", scale=scale, legend=None)


def _heat_map(
    graph: Digraph,
    matrix: Floats,
    classes: Ints,
    colours: dict[str, str],
    mapped: Ints,
    shown: Sequence[int],
) -> _Chart:
    labels, vertices = [*colours], mapped.tolist()
    cells = [
        {
            "u": u,
            "v": v,
            "pair": f"{graph.names[u]} ⇄ {graph.names[v]}",
            "stretch": ratio_text(matrix[u, v]),
            "class": labels[classes[u, v]],
            "sign": "✕" if classes[u, v] in (0, len(labels) - 1) else "",
            "is_shown": {u, v} == set(shown),
        }
        for u in vertices
        for v in vertices
        if classes[u, v] >= 0
    ]
    # The scales go by index, so that no name is ever a key or a part of an expression.
    names = alt.param("names", value=[name[:8] for name in graph.names])
    size = min(13, 280 // len(vertices) + 2)
    axis: dict[str, Any] = {"title": None, "labelExpr": "names[datum.value]", "labelFontSize": size}
    is_long = any(len(graph.names[u]) > 1 for u in vertices)
    base = alt.Chart(pd.DataFrame(cells)).encode(
        x=alt.X("v:O").scale(domain=vertices).axis(**axis, orient="top", labelAngle=-90 * is_long),
        y=alt.Y("u:O").scale(domain=vertices).axis(**axis),
        tooltip=["pair:N", "stretch:N"],
    )
    cell = alt.selection_point("cell", fields=["u", "v"], toggle=False)
    squares = (
        base.mark_rect(cursor="pointer", stroke=GREY, strokeOpacity=0.3)
        .encode(color=_colour(colours))
        .add_params(cell)
    )
    signs = base.mark_text(color="white", fontSize=size, cursor="pointer").encode(text="sign:N")
    frame = base.mark_rect(fill=None, filled=False, stroke="#e69f00", strokeWidth=3)
    layers = alt.layer(squares, signs, frame.transform_filter(alt.datum.is_shown))
    return layers.add_params(names).properties(height=340)


def _histogram(classes: Ints, colours: dict[str, str]) -> _Chart:
    pairs = classes[np.triu_indices(len(classes), 1)]
    counts = np.bincount(pairs[pairs >= 0], minlength=len(colours))
    table = pd.DataFrame({"class": [*colours], "pairs": counts})[0 if counts[0] else 1 :]
    base = alt.Chart(table).encode(
        x=alt.X("class:N", sort=None, title="number of pairs, by stretch").axis(labelAngle=0),
        y=alt.Y("pairs:Q", axis=None).scale(domain=[0, 1.25 * counts.max()]),
    )
    bars = base.mark_bar(stroke=GREY, strokeWidth=0.5).encode(color=_colour(colours))
    numbers = base.mark_text(dy=-8, fontSize=13, color=GREY).encode(
        text=alt.Text("pairs:Q", format=",")
    )
    return alt.layer(bars, numbers).properties(height=190)

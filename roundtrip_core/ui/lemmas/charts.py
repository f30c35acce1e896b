"""Charts whose marks choose vertices: who eliminates whom, and points against a bound."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from roundtrip_core.analysis.lemmas.symmetry import Duels
from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.ui import session
from roundtrip_core.ui.charts import COLOURS

MOST_POINTS = 5000

_BLUE, _ORANGE, _RED = COLOURS[0], COLOURS[1], COLOURS[4]
_CLICK = "click"


def matrix(
    duels: Duels,
    names: Sequence[str],
    in_play: Mask,
    chosen: tuple[int, int],
    letters: Mapping[str, str],
    choose: Callable[..., None],
) -> None:
    """A cell is (r, u). Those of a vertex that has left the set are faded."""
    r, u = (places.ravel() for places in np.indices(duels.wins.shape))
    cells = pd.DataFrame({"r": duels.vertices[r], "u": duels.vertices[u]})
    cells["wins"] = duels.wins.ravel()
    cells["in_play"] = in_play[cells.r] & in_play[cells.u]
    cells["says"] = [
        f"{names[r]} {'eliminates' if wins else 'spares'} {names[u]}"
        for r, u, wins in zip(cells.r, cells.u, cells.wins, strict=True)
    ]
    # A number in front orders the names, and keeps Vega from taking "constructor" for its own.
    labels = np.array([f"{place:02} {names[u]}" for place, u in enumerate(duels.vertices)], object)
    cells["row"], cells["column"] = labels[r], labels[u]
    axis: dict[str, Any] = {
        "labelExpr": "slice(datum.label, 3)",
        "labelLimit": 50,
        "labelOverlap": False,
    }
    angle = 0 if max(len(names[u]) for u in duels.vertices) < 2 else -90
    base = alt.Chart(cells).encode(
        x=alt.X(
            "column:O",
            title="filled: {r} eliminates this {u}".format_map(letters),
            axis=alt.Axis(labelAngle=angle, **axis),
        ),
        y=alt.Y("row:O", title=letters["r"], axis=alt.Axis(**axis)),
    )
    filled = base.mark_rect(cursor="pointer", stroke="#8a8f9c55").encode(
        color=alt.condition(alt.datum.wins, alt.value(_BLUE), alt.value("#8a8f9c11")),
        fillOpacity=alt.condition(alt.datum.in_play, alt.value(1), alt.value(0.3)),
        tooltip=alt.Tooltip("says:N", title="Cell"),
        description="says:N",
    )
    outlines = [
        base.transform_filter((alt.datum.r == r) & (alt.datum.u == u)).mark_rect(
            filled=False, stroke=_ORANGE, strokeWidth=3.5, strokeDash=dash, aria=False
        )
        for (r, u), dash in ((chosen, [1, 0]), (chosen[::-1], [4, 3]))
    ]
    _clickable(filled, outlines, ["r", "u"], f"matrix {chosen}", 320, choose)


def against_bound(
    columns: Mapping[str, Any],
    titles: tuple[str, str],
    slope: int,
    bound: str,
    chosen: dict[str, int],
    choose: Callable[..., None],
) -> None:
    """The points have x, y, what each `says`, and a vertex for each letter in `chosen`."""
    points = pd.DataFrame(columns)
    right = 1.05 * max(points.x.max(), points.y.max() / slope) or 1.0
    top = min(slope * right, max(2 * points.y.max(), slope * points.x.min() * 1.5)) or slope * right
    ends = pd.DataFrame({"x": [0, top / slope], "y": [0, top]})
    x = alt.X("x:Q", title=titles[0], scale=alt.Scale(domainMin=0))
    y = alt.Y("y:Q", title=titles[1])
    dots = alt.Chart(points).mark_circle(
        size=130 if len(points) < 200 else 35, color=_BLUE, opacity=0.75, cursor="pointer"
    )
    dots = dots.encode(x, y, tooltip=alt.Tooltip("says:N", title="Point"), description="says:N")
    is_chosen = (points[[*chosen]] == pd.Series(chosen)).all(axis=1)
    beside_line: dict[str, Any] = (
        {"align": "left", "dx": 8} if top / slope < 0.6 * right else {"align": "right", "dx": -12}
    )
    extras = [
        alt.Chart(ends).mark_line(color=_RED, strokeDash=[6, 5], aria=False).encode(x, y),
        alt.Chart(ends[1:])
        .mark_text(text=bound, color=_RED, fontSize=14, dy=6, aria=False, **beside_line)
        .encode(x, y),
        alt.Chart(points[is_chosen])
        .mark_point(size=380, stroke=_ORANGE, strokeWidth=3.5, opacity=1, aria=False)
        .encode(x, y),
    ]
    _clickable(dots, extras, [*chosen], f"points {chosen}", 440, choose)


def thinned(size: int) -> Ints:
    """Which of some ranked points to plot: the first ones, and an even share of the rest."""
    if size <= MOST_POINTS:
        return np.arange(size)
    first = MOST_POINTS // 5
    rest = np.linspace(first, size - 1, MOST_POINTS - first).astype(np.int64)
    return np.concatenate([np.arange(first), rest])


def _clickable(
    marks: alt.Chart,
    extras: Sequence[alt.Chart],
    letters: list[str],
    key: str,
    height: int,
    choose: Callable[..., None],
) -> None:
    """The key names the chosen mark, so that an old click is forgotten once another is chosen."""

    def clicked() -> None:
        for mark in session.widget_value(key)["selection"].get(_CLICK, []):
            choose(**{letter: int(mark[letter]) for letter in letters})

    click = alt.selection_point(_CLICK, fields=letters, toggle=False)
    chart = alt.layer(marks.add_params(click), *extras).properties(height=height)
    chart = chart.configure_axis(labelFontSize=12, titleFontSize=14)
    st.altair_chart(chart, width="stretch", key=key, on_select=clicked)

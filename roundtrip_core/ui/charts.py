"""Charts, in the colours of the pictures."""

import altair as alt
import pandas as pd
import streamlit as st

from roundtrip_core.story.model import Chart

# Okabe and Ito's hues that show on both a light and a dark page.
COLOURS = ["#2f8fcb", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#8a8f9c", "#56b4e9", "#b5a800"]
SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"] * 2
GREY = COLOURS[5]


def show_chart(chart: Chart, height: int = 380) -> None:
    rows = [
        {"x": x, "y": y, "series": series.name, "is_bound": series.is_bound}
        for series in chart.series
        for x, y in series.values.items()
    ]
    names = [series.name for series in chart.series]
    colours = [GREY if s.is_bound else COLOURS[i] for i, s in enumerate(chart.series)]
    legend = alt.Legend(title=None, orient="top", labelLimit=300)
    measured, bound = (
        max([1, *(y for s in chart.series if s.is_bound == kind for y in s.values.values())])
        for kind in (False, True)
    )
    is_wide = bound > 8 * measured
    base = alt.Chart(pd.DataFrame(rows)).encode(
        x=alt.X("x:Q", title=chart.across, axis=alt.Axis(tickMinStep=1, format="d")),
        y=alt.Y(
            "y:Q",
            title=chart.upward,
            scale=alt.Scale(type="symlog" if is_wide else "linear"),
            axis=alt.Axis(values=[0, *(10**i for i in range(11))]) if is_wide else alt.Axis(),
        ),
        color=alt.Color("series:N", scale=alt.Scale(domain=names, range=colours), legend=legend),
        tooltip=[
            "series",
            alt.Tooltip("x", title=chart.across),
            alt.Tooltip("y", title=chart.upward, format=",.4~r"),
        ],
    )
    lines = base.mark_line().encode(
        strokeDash=alt.condition(alt.datum.is_bound, alt.value([6, 5]), alt.value([1, 0]))
    )
    points = base.mark_point(filled=True, size=90, opacity=1).encode(
        shape=alt.Shape(
            "series:N", scale=alt.Scale(domain=names, range=SHAPES[: len(names)]), legend=legend
        )
    )
    st.altair_chart((lines + points).properties(height=height), width="stretch")
    st.caption(chart.note)

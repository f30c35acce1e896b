"""What the page shows of a sweep's rows: one question a tab."""

import math
from collections.abc import Callable, Iterable, Sequence
from statistics import median

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis.experiments import findings
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS, bound_of
from roundtrip_core.analysis.experiments.findings import Curve
from roundtrip_core.analysis.experiments.sweep import STRETCH_SOURCES, Row
from roundtrip_core.ui.experiments.choices import PROBLEMS, Setup, is_users, label_of, markdown_of
from roundtrip_core.ui.experiments.plots import PlottedCurve, plot

View = Callable[[Setup, list[Row]], None]

_GREY, _USERS_LOOKS = 5, (4, 7, 6)
_SPREAD = "A point is the median over the seeds, and the band is their range."


def views(setup: Setup) -> dict[str, View]:
    is_girth = METHODS[setup.methods[0]].kind == "girth"
    own = (
        {"Set sizes": _sets, "Accuracy": _accuracy}
        if is_girth
        else {"Size": _size, "Stretch": _stretch}
    )
    return {"Time": _time, "Counted work": _work, **own, "Who wins": _wins, "Table": _table}


def as_table(rows: list[Row]) -> pd.DataFrame:
    """Counts stay whole in a column that has gaps."""
    return pd.DataFrame(rows).convert_dtypes()


def _time(setup: Setup, rows: list[Row]) -> None:
    advantage = _advantage(setup, rows, setup.methods[0], ALL_PAIRS, "seconds")
    start = findings.wins_from(advantage)
    lead = "How long does it take?"
    if advantage:
        last, ratio = [*advantage.items()][-1]
        by = f"{ratio:,.1f} times as fast" if ratio > 1 else f"{1 / ratio:,.1f} times as slow"
        lead = (
            f"The paper's method beats computing all distances **{_where(setup, advantage)}**. "
            f"At {setup.place(last)} it is **{by}**."
        )
        times = {method: _at(setup, rows, method, "seconds", last) for method in setup.methods}
        if (fastest := min(times, key=times.__getitem__)) not in (setup.methods[0], ALL_PAIRS):
            lead += f" Fastest there: {markdown_of(fastest)}."
    mark = (start, "beats all distances from here") if start and start > setup.values[0] else None
    series = [("seconds", method, label_of(method), _look(method)) for method in setup.methods]
    _growth(setup, rows, lead, "Seconds", series, mark)


def _work(setup: Setup, rows: list[Row]) -> None:
    lead = (
        "**How many edges do its searches look at?** Unlike seconds, this is the same on every "
        "machine. Work outside the searches is not counted."
    )
    series = [("work", method, label_of(method), _look(method)) for method in setup.methods]
    _growth(setup, rows, lead, "Edges relaxed", series)


def _size(setup: Setup, rows: list[Row]) -> None:
    ours = setup.methods[0]
    last = [row for row in rows if row["method"] == ours][-1][setup.varied]
    kept, given = (_at(setup, rows, ours, column, last) for column in ("edges", "m"))
    lead = (
        f"How many edges stand in for the graph? At {setup.place(last)}, the paper's method has "
        f"**{kept:,.0f} for the input's {given:,.0f}**."
    )
    if kept >= 0.9 * given:
        lead += " Nothing much is saved: only a graph with more edges than the bound gets thinner."
    series = [("edges", method, label_of(method), _look(method)) for method in setup.methods]
    _growth(setup, rows, lead, "Edges", [*series, ("m", ours, "The input graph", _GREY)])


def _sets(setup: Setup, rows: list[Row]) -> None:
    lead = (
        "The approximations are fast because most searches stay inside **small sets of vertices**, "
        "not all n. Phase II searches the sets $B^2_{out}$, and Phase III the smaller $\\tilde B'$."
    )
    ours, *others = setup.methods
    series = [
        ("b_tilde", ours, "The paper's Phase III", _look(ours)),
        ("b2_out", ours, "The paper's Phase II", 4),
        *(("b2_out", method, label_of(method), _look(method)) for method in others),
        ("n", ours, "All vertices", _GREY),
    ]
    _growth(setup, rows, lead, "Vertices in a set, on average", series)


def _stretch(setup: Setup, rows: list[Row]) -> None:
    lead = "**How many times as long does a roundtrip get** in the result, at worst?"
    note = (
        f"Measured from {STRETCH_SOURCES} sampled vertices to all others, so on a larger graph "
        "the true worst can be higher."
    )
    _ratios(setup, rows, lead, "Worst stretch found", note)


def _accuracy(setup: Setup, rows: list[Row]) -> None:
    lead = "**How many times as long as the shortest cycle** is the one that a method finds?"
    _ratios(setup, rows, lead, "Cycle found ÷ shortest cycle", "The exact girth is the yardstick.")


def _wins(setup: Setup, rows: list[Row]) -> None:
    for column, title in (("seconds", "take less time than"), ("work", "relax fewer edges than")):
        head = [f"Where does the row {title} …", *(markdown_of(rival) for rival in setup.methods)]
        body = [
            [
                markdown_of(method),
                *(
                    ""
                    if rival == method
                    else _where(setup, _advantage(setup, rows, method, rival, column))
                    for rival in setup.methods
                ),
            ]
            for method in setup.methods
        ]
        _markdown_table(head, body)
    st.caption("By the medians over the seeds, among the values at which both were measured.")


def _table(setup: Setup, rows: list[Row]) -> None:
    table = as_table(rows).dropna(axis="columns", how="all")
    st.dataframe(table, height=500, hide_index=True, placeholder="")


def _growth(
    setup: Setup,
    rows: list[Row],
    lead: str,
    upward: str,
    series: Iterable[tuple[str, str, str, int]],
    mark: tuple[float, str] | None = None,
) -> None:
    lines, body, varied = [], [], setup.varied
    for column, method, label, look in series:
        if not (measured := findings.curve(rows, varied, method, column)):
            continue
        bound = None if varied == "rate" else bound_of(method, column)
        promised = findings.bound_curve(rows, varied, method, bound) if bound else {}
        is_ours = method == setup.methods[0]
        lines.append(
            PlottedCurve(label, look, measured, _laid_on(promised, measured) if is_ours else {})
        )
        theory = f"{_slope(promised)} &ensp; ${bound.formula}$" if bound else ""
        body.append(
            [
                markdown_of(method) if is_users(method) else label,
                _slope(measured, with_margin=True),
                theory,
            ]
        )
    left, right = _frame(lead)
    with left:
        plot(setup, upward, lines, mark)
    with right:
        _markdown_table(["", "Exponent", "Proven bound"], body)
        bounds = (
            "The paper fixes the rate, and has no bound in it."
            if varied == "rate"
            else "A bound's exponent is fitted on the same graphs, of $n$ vertices and $m$ edges. "
            "Dashed is the paper's, drawn from the first point. On small graphs, fixed costs and "
            "hidden logarithms can tilt a measured line either way."
        )
        st.caption(
            "The exponent is a measured line's slope on these log-log axes: at 2, doubling "
            f"{varied} makes it four times as much. ± is a 95% confidence interval.\n\n"
            f"{bounds}\n\n{_SPREAD}"
        )


def _ratios(setup: Setup, rows: list[Row], lead: str, upward: str, note: str) -> None:
    lines, body = [], []
    for method in setup.methods:
        if measured := findings.curve(rows, setup.varied, method, "stretch"):
            promised = findings.guarantee_curve(rows, setup.varied, method)
            lines.append(PlottedCurve(label_of(method), _look(method), measured, promised))
            worst, at = max((max(ratios), x) for x, ratios in measured.items())
            limit = f"{promised[at][0]:g}" + (
                f" at {setup.place(at)}" if setup.varied == "k" else ""
            )
            body.append([markdown_of(method), f"{worst:.2f}", limit])
    if not lines:
        st.info("This needs the exact girth. Tick it under **Baselines and more**, or lower n.")
        return
    left, right = _frame(lead)
    with left:
        plot(setup, upward, lines, None)
    with right:
        _markdown_table(["", "Worst measured", "Guarantee"], body)
        st.caption(f"A dashed line is a guarantee: no run may lie above it. {note}\n\n{_SPREAD}")


def _look(method: str) -> int:
    """A method keeps its colour, whichever others are shown."""
    methods = next(each.methods for each in PROBLEMS.values() if method in each.methods)
    if is_users(method):
        return _USERS_LOOKS[[*filter(is_users, methods)].index(method) % len(_USERS_LOOKS)]
    return methods.index(method)


def _frame(lead: str) -> Sequence[DeltaGenerator]:
    st.markdown(lead)
    return st.columns([11, 9], gap="medium")


def _laid_on(promised: Curve, measured: Curve) -> Curve:
    """A bound has no constant, so it is scaled to start where the measurements do."""
    if len(promised) < 2:
        return {}
    first = min(measured)
    scale = median(measured[first]) / median(promised[first])
    return {x: [scale * median(values)] for x, values in promised.items()}


def _slope(curve: Curve, *, with_margin: bool = False) -> str:
    fit = findings.exponent(curve)
    if fit is None:
        return "…"
    text = f"**{fit.value:z.2f}**".replace("-", "−")
    return (
        f"{text}&nbsp;±&nbsp;{fit.margin:.2f}" if with_margin and fit.margin is not None else text
    )


def _at(setup: Setup, rows: list[Row], method: str, column: str, value: float) -> float:
    """The median there; infinite if there is none."""
    return median(findings.curve(rows, setup.varied, method, column).get(value, [math.inf]))


def _advantage(
    setup: Setup, rows: list[Row], method: str, rival: str, column: str
) -> dict[float, float]:
    ours, theirs = (findings.curve(rows, setup.varied, name, column) for name in (method, rival))
    return findings.advantages(ours, theirs)


def _where(setup: Setup, advantage: dict[float, float]) -> str:
    won = [x for x, ratio in advantage.items() if ratio > 1]
    if not won:
        return "nowhere" if advantage else "not measured"
    if len(won) == len(advantage):
        return "everywhere"
    if (start := findings.wins_from(advantage)) is not None:
        return f"from {setup.place(start)} on"
    if won == [*advantage][: len(won)]:
        return f"up to {setup.place(won[-1])}"
    return f"only at {setup.place(*won)}"


def _markdown_table(head: Sequence[str], body: Iterable[Sequence[str]]) -> None:
    st.markdown("\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body)))

"""The sweep that a visitor asks for, and the controls that ask for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.graph.generators import FAMILIES
from roundtrip_core.ui import state

LABELS = {
    "spanner": "The paper's spanner",
    "spanner-4": "Earlier 4-spanner",
    "greedy": "Greedy spanner",
    "emulator": "The paper's emulator",
    "thorup-zwick": "Thorup–Zwick",
    "girth": "The paper's, within 4",
    "girth-2": "Earlier, within 2",
    "girth-exact": "Exact girth",
    ALL_PAIRS: "All distances",
}
_BASELINES = {
    "spanner-4": "Chechik and Lifshitz's spanner, in which a roundtrip can grow 4 times.",
    "greedy": "Repairs one stretched roundtrip after another: few edges, but slow.",
    "thorup-zwick": "The same guarantee, but it searches from every vertex.",
    "girth-2": "Chechik and Lifshitz's cycle, at most twice the shortest.",
    "girth-exact": "A search from every vertex, cut off at the best cycle so far.",
    ALL_PAIRS: "SciPy's Dijkstra from every vertex, or its Floyd–Warshall if that is faster.",
}
AXES = {
    "n": "Vertices, n",
    "degree": "Density (out-degree)",
    "k": "k (stretch 2k − 1)",
    "rate": "Sampling rate",
}

_MOST_SEEDS = 10
_WEIGHTS = ((1, 999), (50, 100), (0, 9), (1, 1))


class Problem(NamedTuple):
    task: str
    methods: tuple[str, ...]  # the paper's, and then its baselines
    family: str = "complete"
    weights: tuple[int, int] = _WEIGHTS[0]


PROBLEMS = {
    "Spanner": Problem(
        "Keep few of the edges, and let no roundtrip grow more than 3 times.",
        ("spanner", ALL_PAIRS, "spanner-4", "greedy"),
    ),
    "Emulator": Problem(
        "Use few edges, new ones too, and let no roundtrip grow more than 2k − 1 times.",
        ("emulator", ALL_PAIRS, "thorup-zwick"),
    ),
    "Girth": Problem(
        "Find a cycle at most 4 times as long as the shortest.",
        ("girth", ALL_PAIRS, "girth-2", "girth-exact"),
        "ring",
        (50, 100),
    ),
}


class _Dial(NamedTuple):
    choices: Sequence[float]
    span: tuple[float, float]  # when it is varied
    usual: float  # when it is not


_DENSE_N = _Dial([2**i for i in range(4, 11)], (32, 512), 256)
_SPARSE_N = _Dial([2**i for i in range(4, 15)], (256, 4096), 1024)
_DEGREE = _Dial([2**i for i in range(1, 9)], (2, 32), 4)
_K = _Dial(range(3, 11), (3, 8), 3)
_RATE = _Dial((0.125, 0.25, 0.5, 1, 2, 4, 8), (0.25, 4), 1)


@dataclass(frozen=True)
class Setup:
    methods: tuple[str, ...]  # the paper's first
    family: str
    weights: tuple[int, int]
    varied: str
    values: tuple[float, ...]
    fixed: Mapping[str, float]
    seeds: int

    def place(self, *values: float) -> str:
        return f"{self.varied} = {' and '.join(f'{value:,g}' for value in values)}"

    def python(self) -> str:
        """The call that measures the same."""
        numbers = {self.varied: list(self.values), **self.fixed}
        options = ", ".join(f"{name}={value}" for name, value in numbers.items())
        return (
            "import pandas as pd\nimport roundtrip_core as rc\n\n"
            f"rows = rc.sweep(\n    {list(self.methods)}, {self.family!r},\n    {options},\n"
            f"    seed=range(1, {self.seeds + 1}), weights={self.weights},\n)\n"
            "print(pd.DataFrame(rows))"
        ).replace("'", '"')


def controls(title: str) -> Setup:
    """Each problem keeps its own choices."""
    problem = PROBLEMS[title]
    ours, *baselines = problem.methods

    kept = partial(state.lasting, "Experiments", title)
    axes = [name for name in AXES if name != "k" or ours == "emulator"]
    varied = st.selectbox("Vary", axes, format_func=AXES.__getitem__, **kept("varied"))
    span_place = st.container()
    families = [name for name, kind in FAMILIES.items() if kind.takes_degree or varied != "degree"]
    family = st.selectbox(
        "Graphs",
        families,
        families.index(problem.family) if problem.family in families else 0,
        lambda name: FAMILIES[name].title,
        **kept("family", varied == "degree"),
    )
    kind = FAMILIES[family]
    dials = {"n": _DENSE_N if kind.dense else _SPARSE_N, "degree": _DEGREE, "k": _K, "rate": _RATE}

    def slider(name: str, label: str, start: object) -> Any:
        key = kept(name, name == varied, name == "n" and kind.dense)
        return st.select_slider(label, dials[name].choices, start, "{:,g}".format, **key)

    with span_place:
        low, high = slider(varied, "From and to", dials[varied].span)
    seeds = st.slider("Seeds: graphs at each value", 1, _MOST_SEEDS, 3, **kept("seeds"))
    with st.popover("Baselines and more", width="stretch"):
        rivals = [
            name
            for name in baselines
            if st.checkbox(LABELS[name], True, help=_BASELINES[name], **kept(name))
        ]
        fixed = {
            name: slider(name, AXES[name], dials[name].usual)
            for name in axes
            if name != varied and (name != "degree" or kind.takes_degree)
        }
        weights = st.radio(
            "Weights",
            _WEIGHTS,
            _WEIGHTS.index(problem.weights),
            lambda span: "{} to {}".format(*span),
            horizontal=True,
            **kept("weights"),
        )
    values = tuple(value for value in dials[varied].choices if low <= value <= high)
    return Setup((ours, *rivals), family, weights, varied, values, fixed, seeds)

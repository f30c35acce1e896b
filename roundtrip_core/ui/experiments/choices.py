"""The sweep that a visitor asks for, and the controls that ask for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.graph.generators import FAMILIES
from roundtrip_core.ui.messages import literal
from roundtrip_core.ui.options import Options

_ABOUT_ALL_PAIRS = "SciPy's Dijkstra from every vertex, or its Floyd–Warshall if that is faster."
AXES = {
    "n": "Vertices, n",
    "degree": "Density (out-degree)",
    "k": "k (stretch 2k − 1)",
    "rate": "Sampling rate",
}

_MOST_SEEDS = 10
_WEIGHTS = ((1, 999), (50, 100), (0, 9), (1, 1))


def label_of(method: str) -> str:
    if method == ALL_PAIRS:
        return "All distances"
    return f"Yours: {method}" if METHODS[method].origin else METHODS[method].title


def markdown_of(method: str) -> str:
    """The label, in which a user's name stays text."""
    return f"Yours: {literal(method)}" if is_users(method) else label_of(method)


def is_users(method: str) -> bool:
    return method in METHODS and bool(METHODS[method].origin)


def _about(method: str) -> str:
    summary = METHODS[method].summary if method in METHODS else _ABOUT_ALL_PAIRS
    return literal(summary) if is_users(method) else summary


class Problem(NamedTuple):
    kind: str
    task: str
    family: str = "complete"
    weights: tuple[int, int] = _WEIGHTS[0]

    @property
    def methods(self) -> tuple[str, ...]:
        """The paper's, and then its baselines."""
        ours, *others = (name for name, method in METHODS.items() if method.kind == self.kind)
        return ours, ALL_PAIRS, *others


PROBLEMS = {
    "Spanner": Problem(
        "spanner", "Keep few of the edges, and let no roundtrip grow more than 3 times."
    ),
    "Emulator": Problem(
        "emulator", "Use few edges, new ones too, and let no roundtrip grow more than 2k − 1 times."
    ),
    "Girth": Problem(
        "girth", "Find a cycle at most 4 times as long as the shortest.", "ring", (50, 100)
    ),
}


@dataclass
class SweepOptions(Options):
    problem: str = "Spanner"
    varied: str = "n"
    family: str = ""
    weights: tuple[int, int] = _WEIGHTS[0]
    seeds: int = 3
    view: str = "Time"


@dataclass
class _Setting(Options):
    """Of one slider or tick box, since which there are depends on the other options."""

    value: object = True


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
        from roundtrip_core.analysis.user_method import import_of

        numbers = {self.varied: list(self.values), **self.fixed}
        options = ", ".join(f"{name}={value}" for name, value in numbers.items())
        own = {name: import_of(METHODS[name]) for name in filter(is_users, self.methods)}
        listed = ", ".join(own[name][0] if name in own else repr(name) for name in self.methods)
        imports = "".join(f"{line}\n" for _, line in own.values())
        return (
            f"import pandas as pd\nimport roundtrip_core as rc\n{imports}\n"
            f"rows = rc.sweep(\n    [{listed}], {self.family!r},\n    {options},\n"
            f"    seed=range(1, {self.seeds + 1}), weights={self.weights},\n)\n"
            "print(pd.DataFrame(rows))"
        ).replace("'", '"')


def controls(title: str) -> Setup:
    """Each problem keeps its own choices."""
    problem = PROBLEMS[title]
    ours, *baselines = problem.methods

    options = SweepOptions.of("Experiments", title, problem._asdict())
    axes = [name for name in AXES if name != "k" or name in METHODS[ours].options]
    varied = options.select("varied", "Vary", axes, format_func=AXES.get)
    span_place = st.container()
    families = [name for name, kind in FAMILIES.items() if kind.takes_degree or varied != "degree"]
    family = options.select(
        "family", "Graphs", families, format_func=lambda name: FAMILIES[name].title
    )
    kind = FAMILIES[family]
    dials = {"n": _DENSE_N if kind.dense else _SPARSE_N, "degree": _DEGREE, "k": _K, "rate": _RATE}

    def setting(name: str, start: object) -> dict[str, Any]:
        return _Setting.of(f"Experiments {name}", (title, start), {"value": start}).bind("value")

    def slider(name: str, label: str, start: object) -> Any:
        return st.select_slider(
            label, dials[name].choices, start, "{:,g}".format, **setting(f"{label} {name}", start)
        )

    with span_place:
        low, high = slider(varied, "From and to", dials[varied].span)
    seeds = st.slider("Seeds: graphs at each value", 1, _MOST_SEEDS, **options.bind("seeds"))
    with st.popover("Baselines and more", width="stretch"):
        rivals = [
            name
            for name in baselines
            if st.checkbox(
                markdown_of(name),
                help=_about(name),
                **setting(name, True),
            )
        ]
        fixed = {
            name: slider(name, AXES[name], dials[name].usual)
            for name in axes
            if name != varied and (name != "degree" or kind.takes_degree)
        }
        label = "{0[0]} to {0[1]}".format
        st.radio("Weights", _WEIGHTS, format_func=label, horizontal=True, **options.bind("weights"))
    values = tuple(value for value in dials[varied].choices if low <= value <= high)
    return Setup((ours, *rivals), family, options.weights, varied, values, fixed, seeds)

"""A graph from one of the families."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from roundtrip_core.graph import generators
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import FAMILIES
from roundtrip_core.ui import session
from roundtrip_core.ui.options import MOST_SEED, Options
from roundtrip_core.ui.session import MOST_EDGES, MOST_VERTICES, NamedGraph

_MOST = 2**53 - 1  # that a browser's number holds


@dataclass
class _Recipe(Options):
    family: str = ""
    n: int = 14
    seed: int = 1
    degree: int = 3
    low: int | None = None  # None: the family's own
    high: int | None = None


def generate() -> None:
    asked, titles = _Recipe.of("generate"), {key: each.title for key, each in FAMILIES.items()}
    name = asked.select(
        "family",
        "Family",
        titles,
        lambda: asked.update(low=None, high=None),
        format_func=titles.get,
    )
    family = FAMILIES[name]
    st.caption(family.about)
    left, right = st.columns(2)
    with left:
        n = asked.number("n", "Vertices", (0, MOST_VERTICES))
        low = asked.number("low", "Lowest weight", (0, _MOST), family.weights[0])
        degree = (
            asked.number("degree", "Edges out of a vertex", (1, _MOST))
            if family.takes_degree
            else 3
        )
    with right:
        seed = asked.number("seed", "Seed", (0, MOST_SEED))
        high = asked.number("high", "Highest weight", (0, _MOST), family.weights[1])
    if not st.button("Generate", type="primary"):
        return
    if (edges := generators.expected_edges(name, n, degree)) > MOST_EDGES:
        raise GraphError(
            f"That graph would have about {edges:,} edges, and the app takes up to {MOST_EDGES:,}. "
            f"The command makes it: roundtrip generate {name} -n {n} --seed {seed} "
            f"--degree {degree} --weights {low} {high} -o G.csv"
        )
    recipe: dict[str, Any] = {"family": name, "n": n, "seed": seed, "degree": degree}
    recipe["weights"] = (low, high)
    title = f"{name}, {n:,} vertices, seed {seed}"
    session.current().choose(NamedGraph(generators.generate(**recipe), title, recipe=recipe))

"""A graph from one of the families."""

from functools import partial
from typing import Any

import streamlit as st

from roundtrip_core.graph import generators
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import FAMILIES
from roundtrip_core.ui import state
from roundtrip_core.ui.links import MOST_SEED
from roundtrip_core.ui.state import MOST_EDGES, MOST_VERTICES, Source


def generate() -> None:
    kept = partial(state.lasting, "generate")
    name = st.selectbox("Family", FAMILIES, 0, lambda key: FAMILIES[key].title, **kept("family"))
    family = FAMILIES[name]
    st.caption(family.about)
    left, right = st.columns(2)
    n = left.number_input("Vertices", 0, MOST_VERTICES, 14, **kept("n"))
    seed = right.number_input("Seed", 0, MOST_SEED, 1, **kept("seed"))
    low = left.number_input("Lowest weight", 0, None, family.weights[0], **kept(f"{name} low"))
    high = right.number_input("Highest weight", 0, None, family.weights[1], **kept(f"{name} high"))
    degree = 3
    if family.takes_degree:
        degree = left.number_input("Edges out of a vertex", 1, None, degree, **kept("degree"))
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
    state.choose(Source(generators.generate(**recipe), title, recipe=recipe))

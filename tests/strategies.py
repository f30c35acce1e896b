"""Hypothesis strategies for the awkward graphs: ties, zeros, decimals, several components."""

from hypothesis import strategies as st

from roundtrip_core.graph.build import from_edges

WEIGHTS = [
    st.integers(1, 3),
    st.integers(0, 2),
    st.integers(1, 60),
    st.integers(0, 30).map(lambda tenths: tenths / 10),
    st.sampled_from([1, 2, 4, 16, 64]),
]


@st.composite
def digraphs(draw, min_n=0, max_n=10):
    n = draw(st.integers(min_n, max_n))
    names = [f"v{u}" for u in range(n)]
    weight = draw(st.sampled_from(WEIGHTS))
    tenths_present = draw(st.sampled_from([2, 4, 7, 10]))
    pairs = [(u, v) for u in names for v in names if u != v]
    edges = [(u, v, draw(weight)) for u, v in pairs if draw(st.integers(0, 9)) < tenths_present]
    return from_edges(edges, names)

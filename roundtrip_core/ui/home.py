"""The home page: the idea, the three results, and the gallery."""

import streamlit as st

from roundtrip_core.story.examples import GALLERY
from roundtrip_core.story.overview import introduction
from roundtrip_core.ui import player, session
from roundtrip_core.ui.page import PAGES, script_of, title_of

_RESULTS = {
    "Spanner": "Keep about $n^{1.5}$ of the edges, and no roundtrip grows more than **3** times.",
    "Emulator": "With new edges, about $kn^{1+1/k}$ keep roundtrips within **2*k* − 1** times.",
    "Girth": "Find a cycle within **4** times the shortest, in about $mn^{1/3}$ steps.",
}
_TOOLS = {
    "Graph": "Upload, generate or draw a graph. It follows you to every page.",
    "Key_Observation": "The one inequality behind all three algorithms.",
    "Filtering_Lemma": "Why the girth's searches may stop so early.",
    "Debug": "Audit a run, check your own result, hunt the worst case.",
    "Experiments": "Measure sizes and times beside the paper's exponents.",
}
_CREDIT = (
    "The algorithms and lemmas are from *Improved Roundtrip Spanners, Emulators, and Directed "
    "Girth Approximation*, by Alina Harbuzova, Ce Jin, Virginia Vassilevska Williams and Zixuan "
    "Xu. A graph has $n$ vertices and $m$ edges; “about” hides logarithmic factors."
)


def home_page() -> None:
    st.header("Roundtrip Lab", anchor=False)
    st.markdown(
        "How much of a one-way graph can you ignore and still get **there and back** quickly? "
        "Step through three algorithms, on our graphs or yours."
    )
    idea, results = st.columns([5, 2], gap="medium")
    with idea:
        player.show_story(introduction(), "introduction", height=560)
    with results:
        for page, claim in _RESULTS.items():
            with st.container(border=True):
                _way_to(page)
                st.markdown(claim)
        st.caption(_CREDIT)
    st.subheader("Look closer", anchor=False)
    for column, (page, use) in zip(
        st.columns(len(_TOOLS), border=True), _TOOLS.items(), strict=True
    ):
        with column:
            _way_to(page)
            st.markdown(use)
    st.subheader("Gallery", anchor=False)
    _gallery()


def _way_to(page: str) -> None:
    st.page_link(script_of(page), label=f"**{title_of(page)}** →", icon=PAGES[page])


def _gallery(across: int = 3) -> None:
    session.current().gallery_entry = None  # so that the same one opens afresh
    entries = [*GALLERY.items()]
    for start in range(0, len(entries), across):
        for column, (name, example) in zip(st.columns(across), entries[start:], strict=False):
            with column.container(border=True, height="stretch"):
                st.page_link(
                    script_of(example.page),
                    label=f"**{example.title}** →",
                    icon=PAGES[example.page],
                    query_params={"example": name},
                )
                st.markdown(example.look_for)

"""The Key Observation page."""

import random

import streamlit as st

from roundtrip_core.analysis.lemmas import symmetry
from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.analysis.lemmas.nearby import busiest_vertex, table_around
from roundtrip_core.analysis.lemmas.search import MOST_FOR_TRIPLES, extreme_triple
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.story.lemmas.examples import KEY_OBSERVATION
from roundtrip_core.story.lemmas.key import RATIO_STEP, key_proof_story, lemma_story
from roundtrip_core.story.lemmas.letters import LETTERS, plain
from roundtrip_core.story.lemmas.symmetry import (
    PAIR_STEP,
    halving_chart,
    step_after,
    symmetry_story,
)
from roundtrip_core.story.model import Story
from roundtrip_core.ui.lemmas import controls, weights
from roundtrip_core.ui.lemmas.frame import LemmaPage, page_for, show_views
from roundtrip_core.ui.options import MOST_K

_TRIPLE = ("r", "u", "v")


def key_observation_page() -> None:
    views = {"The lemma": _lemma, "The proof": _proof, "Symmetry": _symmetry}
    show_views(page_for(KEY_OBSERVATION, [*views], _lay_out), views)


def _lay_out(page: LemmaPage) -> None:
    options, given = page.options, page.scenario.options
    if not given.keys() >= {*_TRIPLE}:
        v, n = busiest_vertex(page.graph), page.graph.n
        table = table_around(page.paths, v, MOST_FOR_TRIPLES)
        found = extreme_triple(table, options.k, holding=True)
        usual = found.letters if found else {"v": v, "u": (v + 1) % n, "r": (v + 2) % n}
        options.update(**usual | options.only(*given))


def _lemma(page: LemmaPage) -> None:
    _show(page, lemma_story(_triple(page), page.options.k))


def _proof(page: LemmaPage) -> None:
    _show(page, key_proof_story(_triple(page), page.options.k))


def _labels(page: LemmaPage) -> dict[str, str]:
    return {x: plain(LETTERS[page.options.letters].get(x, x)) for x in _TRIPLE}


def _triple(page: LemmaPage) -> Cast:
    controls.take_click(page, _labels(page))
    with controls.row():
        controls.pickers(page, _labels(page))
        st.selectbox(
            "k",
            range(1, MOST_K + 1),
            format_func="k = {}".format,
            label_visibility="collapsed",
            width=100,
            **page.options.bind("k"),
        )
        st.space("stretch")
        st.button("Find a tight triple", on_click=_find, args=(page, True))
        st.button("Find a failing one", on_click=_find, args=(page, False))
    options = page.options
    by_edge = options.by_edge and page.graph.edge(options.v, options.u) is not None
    return Cast(page.paths, options.only(*_TRIPLE), {}, by_edge, LETTERS[options.letters])


def _find(page: LemmaPage, holding: bool) -> None:
    k, table = page.options.k, table_around(page.paths, page.options.v, MOST_FOR_TRIPLES)
    found, where = (
        extreme_triple(table, k, holding=holding),
        controls.searched(table, _labels(page)["v"]),
    )
    if found is None:
        verb = "meets" if holding else "fails"
        page.notice = f"No triple {where} has a ratio to compare and {verb} the condition."
        return
    page.options.update(**found.letters, by_edge=False)  # the search compares distances
    if page.options.view == "The lemma":
        page.go_to_step(RATIO_STEP)
    if holding and found.ratio * (1 + page.graph.units.tolerance) < k:
        page.notice = f"No triple {where} reaches {k}. The tightest has {ratio_text(found.ratio)}."


def _symmetry(page: LemmaPage) -> None:
    options = page.options

    def show_change(name: str) -> None:
        is_pair = name in ("r", "u")
        page.go_to_step(PAIR_STEP if is_pair else step_after(len(options.outward)))

    def choose_cell(r: int, u: int) -> None:
        options.update(r=r, u=u)
        show_change("r")

    def set_eliminators(chosen: list[int]) -> None:
        options.outward = chosen
        show_change("outward")

    def draw() -> None:
        page.click("outward", int(random.choice(candidates)))
        show_change("outward")

    targets = _labels(page) | {"outward": "eliminator"}
    controls.take_click(page, targets, show_change)
    ball = PrunedSet(page.paths, options.v, options.outward)
    candidates = symmetry.candidates(ball)
    with controls.row():
        controls.pickers(page, targets, show_change)
        st.space("stretch")
        st.button("Add a random eliminator", on_click=draw, disabled=len(candidates) == 0)
        st.button("Clear", on_click=set_eliminators, args=([],), disabled=not options.outward)
    controls.eliminators(
        page, "outward", f"Eliminators of {targets['v']}", lambda: show_change("outward")
    )
    controls.mention_ignored(page, "outward", "v")

    pair = options.r, options.u
    duels = symmetry.duels(ball, [*pair, *ball.eliminators])
    picture, beside = st.columns([2.1, 1])
    with picture:
        _show(page, symmetry_story(ball, duels, *pair, LETTERS[options.letters]))
    with beside.container(gap=None):
        from roundtrip_core.ui.charts import show_chart
        from roundtrip_core.ui.lemmas.charts import matrix

        if len(duels.vertices):
            matrix(duels, page.graph.names, ball.members, pair, targets, choose_cell)
        shown, others = len(duels.vertices), int(ball.component.sum()) - 1
        remarks = [f"{shown} of {others:,} vertices."] * (shown < others)
        remarks += ["Faded: out of the set." if ball.eliminators else "Click a cell."] * (shown > 0)
        st.caption(" ".join(remarks), text_alignment="center")
        show_chart(halving_chart(ball), height=260)


def _show(page: LemmaPage, story: Story) -> None:
    unusual = page.options.only("outward", "letters", "by_edge")
    page.show(
        story, page.options.only("u", "v", "r", "k") | {x: y or None for x, y in unusual.items()}
    )
    weights.editor(page, story)

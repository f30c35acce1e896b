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
from roundtrip_core.story.lemmas.key import key_proof_story, lemma_story
from roundtrip_core.story.lemmas.symmetry import (
    PAIR_STEP,
    halving_chart,
    step_after,
    symmetry_story,
)
from roundtrip_core.story.model import Story
from roundtrip_core.ui.lemmas import controls, weights
from roundtrip_core.ui.lemmas.desk import Desk, desk_for, show_views
from roundtrip_core.ui.links import MOST_K

_LETTERS = {"r": "r", "u": "u", "v": "v"}


def key_observation_page() -> None:
    views = {"The lemma": _lemma, "The proof": _proof, "Symmetry": _symmetry}
    show_views(desk_for(KEY_OBSERVATION, [*views], _lay_out), views)


def _lay_out(desk: Desk) -> None:
    values = desk.values
    values.setdefault("k", 2)
    values.setdefault("outward", [])
    if not values.keys() >= _LETTERS.keys():
        v, n = busiest_vertex(desk.graph), desk.graph.n
        table = table_around(desk.paths, v, MOST_FOR_TRIPLES)
        found = extreme_triple(table, values["k"], holding=True)
        usual = found.letters if found else {"v": v, "u": (v + 1) % n, "r": (v + 2) % n}
        values |= usual | values


def _lemma(desk: Desk) -> None:
    _show(desk, lemma_story(_triple(desk), desk.values["k"]))


def _proof(desk: Desk) -> None:
    _show(desk, key_proof_story(_triple(desk), desk.values["k"]))


def _triple(desk: Desk) -> Cast:
    controls.take_click(desk, _LETTERS)
    with controls.row():
        controls.pickers(desk, _LETTERS)
        st.selectbox(
            "k",
            range(1, MOST_K + 1),
            format_func="k = {}".format,
            label_visibility="collapsed",
            width=100,
            **desk.bound("k"),
        )
        st.space("stretch")
        st.button("Find a tight triple", on_click=_find, args=(desk, True))
        st.button("Find a failing one", on_click=_find, args=(desk, False))
    return Cast(desk.paths, desk.only(*_LETTERS))


def _find(desk: Desk, holding: bool) -> None:
    k, table = desk.values["k"], table_around(desk.paths, desk.values["v"], MOST_FOR_TRIPLES)
    found, where = extreme_triple(table, k, holding=holding), controls.searched(table, "v")
    if found is None:
        verb = "meets" if holding else "fails"
        desk.notice = f"No triple {where} has a ratio to compare and {verb} the condition."
        return
    desk.values |= found.letters
    if holding and found.ratio * (1 + desk.graph.units.tolerance) < k:
        desk.notice = f"No triple {where} reaches {k}. The tightest has {ratio_text(found.ratio)}."


def _symmetry(desk: Desk) -> None:
    values = desk.values

    def show_change(name: str) -> None:
        is_pair = name in ("r", "u")
        desk.go_to_step(PAIR_STEP if is_pair else step_after(len(values["outward"])))

    def choose_cell(r: int, u: int) -> None:
        values.update(r=r, u=u)
        show_change("r")

    def set_eliminators(chosen: list[int]) -> None:
        values["outward"] = chosen
        show_change("outward")

    def draw() -> None:
        desk.click("outward", int(random.choice(candidates)))
        show_change("outward")

    targets = _LETTERS | {"outward": "eliminator"}
    controls.take_click(desk, targets, show_change)
    ball = PrunedSet(desk.paths, values["v"], values["outward"])
    candidates = symmetry.candidates(ball)
    with controls.row():
        controls.pickers(desk, targets, show_change)
        st.space("stretch")
        st.button("Add a random eliminator", on_click=draw, disabled=len(candidates) == 0)
        st.button("Clear", on_click=set_eliminators, args=([],), disabled=not values["outward"])
    controls.eliminators(desk, "outward", "Eliminators of v", lambda: show_change("outward"))
    controls.mention_ignored(desk, "outward", "v")

    pair = values["r"], values["u"]
    duels = symmetry.duels(ball, [*pair, *ball.eliminators])
    picture, beside = st.columns([2.1, 1])
    with picture:
        _show(desk, symmetry_story(ball, duels, *pair))
    with beside.container(gap=None):
        from roundtrip_core.ui.charts import show_chart
        from roundtrip_core.ui.lemmas.charts import matrix

        if len(duels.vertices):
            matrix(duels, desk.graph.names, ball.members, pair, choose_cell)
        shown, others = len(duels.vertices), int(ball.component.sum()) - 1
        remarks = [f"{shown} of {others:,} vertices."] * (shown < others)
        remarks += ["Faded: out of the set." if ball.eliminators else "Click a cell."] * (shown > 0)
        st.caption(" ".join(remarks), text_alignment="center")
        show_chart(halving_chart(ball), height=260)


def _show(desk: Desk, story: Story) -> None:
    desk.show(story, desk.only("u", "v", "r", "k") | {"outward": desk.values["outward"] or None})
    weights.editor(desk, story)

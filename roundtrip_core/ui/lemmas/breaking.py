"""The Filtering Lemma page's view that weakens a hypothesis, and shows a counterexample."""

from typing import NamedTuple

import streamlit as st

from roundtrip_core.analysis.lemmas.filtering import Filtering, Regions
from roundtrip_core.analysis.lemmas.nearby import table_around
from roundtrip_core.analysis.lemmas.search import (
    MOST_FOR_QUADRUPLES,
    Weakening,
    counterexample,
    refutes,
)
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.lemmas.examples import FILTERING
from roundtrip_core.story.lemmas.filtering import counterexample_story
from roundtrip_core.ui import state
from roundtrip_core.ui.lemmas import controls
from roundtrip_core.ui.lemmas.desk import Desk, Values
from roundtrip_core.ui.state import Opening, Source

_LABELS = {
    Weakening.V_IN_BALL: "v only in the set",
    Weakening.U_OFF_CORE: "u only off the core",
    Weakening.V_ANYWHERE: "v anywhere",
    Weakening.U_ANYWHERE: "u anywhere",
}


class _Broken(NamedTuple):
    case: Filtering
    source: Source
    remark: str = ""


def breaking(desk: Desk) -> None:
    values = desk.values
    own = Filtering(Regions(desk.paths, values["r2"], values["outward"]), values["v"], values["u"])
    fitting = next((each for each in Weakening if refutes(own, each)), Weakening.V_IN_BALL)
    weakening = values.setdefault("weakening", fitting)
    key = desk.source.token, repr(desk.only("r2", "outward", "v", "u", "weakening"))
    broken = state.kept("counterexample", key, lambda: _break(desk, own, weakening))
    with controls.row():
        st.markdown("Weaken the lemma, and allow", width="content")
        st.segmented_control(
            "The weaker hypothesis",
            Weakening,
            format_func=_LABELS.__getitem__,
            required=True,
            label_visibility="collapsed",
            **desk.bound("weakening"),
        )
        st.space("stretch")
        st.button("Take it to the proof", on_click=_adopt, args=(desk, broken))
    desk.notice = broken.remark
    desk.show(counterexample_story(broken.case, weakening), _letters(broken.case), broken.source)


def _break(desk: Desk, own: Filtering, weakening: Weakening) -> _Broken:
    if refutes(own, weakening):
        return _Broken(own, desk.source)
    table = table_around(desk.paths, own.regions.r2, MOST_FOR_QUADRUPLES)
    if case := counterexample(own.regions, table, weakening):
        return _Broken(case, desk.source)
    where = controls.searched(table, "r₂")
    remark = f"There is no counterexample {where}, so the picture shows the example's graph."
    paths, usual = ShortestPaths(FILTERING.graph), FILTERING.options
    regions = Regions(paths, usual["r2"], usual["outward"])
    case = counterexample(regions, table_around(paths, regions.r2, MOST_FOR_QUADRUPLES), weakening)
    assert case, "the example breaks every weaker lemma"
    return _Broken(case, Source(FILTERING.graph, "a counterexample", is_own=False), remark)


def _adopt(desk: Desk, broken: _Broken) -> None:
    values = _letters(broken.case) | {"view": "The proof"}
    if broken.source is desk.source:
        desk.values |= values | {"from run": False}
    else:
        state.open_on(desk.page, Opening(broken.source, values))


def _letters(case: Filtering) -> Values:
    regions = case.regions
    return {"r2": regions.r2, "v": case.v, "u": case.u, "outward": regions.eliminators}

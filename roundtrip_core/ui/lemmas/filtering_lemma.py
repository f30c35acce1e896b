"""The Filtering Lemma page."""

import numpy as np
import streamlit as st

from roundtrip_core.analysis.lemmas import search
from roundtrip_core.analysis.lemmas.filtering import (
    FACTOR,
    Filtering,
    Pairs,
    Regions,
    Zone,
    admissible_pairs,
)
from roundtrip_core.analysis.lemmas.layers import TwoLayers, underestimates
from roundtrip_core.analysis.lemmas.nearby import busiest_vertex, table_around
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.stretch import ratio_of
from roundtrip_core.story.lemmas import filtering as stories
from roundtrip_core.story.lemmas.examples import FILTERING
from roundtrip_core.story.lemmas.layers import two_layer_story, underestimate_story
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import count
from roundtrip_core.ui import state
from roundtrip_core.ui.lemmas import controls, girth_run, weights
from roundtrip_core.ui.lemmas.breaking import breaking
from roundtrip_core.ui.lemmas.desk import ELIMINATORS, Desk, desk_for, show_views

_PAIR = {"v": "v", "u": "u", "r2": "r₂"}
_OUTWARD = _PAIR | {"outward": "eliminator"}
_SETS = {"outward": "Eliminators of r₂", "inward": "Its inward eliminators"}
_NO_PAIR = "No pair meets both hypotheses: that takes a vertex in the core and one outside the set."


def filtering_lemma_page() -> None:
    views = {
        "The lemma": _lemma,
        "The proof": _proof,
        "All pairs": _all_pairs,
        "Break it": breaking,
        "Two layers": _two_layers,
        "The underestimate": _underestimate,
    }
    show_views(desk_for(FILTERING, [*views], _lay_out), views)


def _lay_out(desk: Desk) -> None:
    values = desk.values
    usual = {"from run": "seed" in values, "seed": 1, "walk": False}
    values["rate"] = float(values.get("rate", 1))
    if not values.keys() >= _PAIR.keys():
        r2, n = busiest_vertex(desk.graph), desk.graph.n
        table = table_around(desk.paths, r2, search.MOST_FOR_QUADRUPLES)
        cases = (
            search.extreme_quadruple(table, (Zone.CORE, Zone.OUTSIDE), distinct=distinct)
            for distinct in (True, False)
        )
        found = next(filter(None, cases), None)
        letters = found.letters if found else {"r2": r2, "v": r2, "u": (r2 + 1) % n}
        chosen = [letters.pop("r1")] if found else []
        values |= letters | {"outward": chosen, "inward": chosen} | values
    values |= usual | {"outward": [], "inward": []} | values
    if desk.opening.back and values["view"] == "The lemma":
        desk.go_to_step(stories.CONCLUDING_STEP)


def _lemma(desk: Desk) -> None:
    def show_walk() -> None:
        desk.go_to_step(stories.CONCLUDING_STEP + desk.values["walk"])

    with controls.row():
        case = _case(desk)
        st.toggle("The paper's walk", **desk.bound("walk", show_walk))
    _show(desk, stories.lemma_story(case, with_walk=desk.values["walk"]))


def _proof(desk: Desk) -> None:
    with controls.row():
        case = _case(desk)
    _show(desk, stories.filtering_proof_story(case))


def _all_pairs(desk: Desk) -> None:
    with controls.row():
        case = _case(desk)
    picture, beside = st.columns([2.1, 1])
    with picture:
        _show(desk, stories.pair_story(case))
    with beside:
        pairs = _pairs(desk)
        if pairs.total:
            _plot_pairs(desk, pairs)
        else:
            st.info(_NO_PAIR)


def _plot_pairs(desk: Desk, pairs: Pairs) -> None:
    from roundtrip_core.ui.lemmas import charts

    names, scale, shown = desk.graph.names, desk.graph.units.scale, charts.thinned(len(pairs.v))
    v, u, x, y = pairs.v[shown], pairs.u[shown], pairs.roundtrips[shown], pairs.covers[shown]
    ratios = [*map(ratio_text, ratio_of(y, x))]
    says = [f"v = {names[v[i]]}, u = {names[u[i]]}: ratio {ratios[i]}" for i in range(len(shown))]
    charts.against_bound(
        {"v": v, "u": u, "x": x / scale, "y": y / scale, "says": says},
        ("the roundtrip d(u⇄v)", "the witness's d(v⇄r₁)"),
        FACTOR,
        "4·d(u⇄v)",
        desk.only("v", "u"),
        desk.values.update,
    )
    part = f", of which {len(shown):,} are shown" * (len(shown) < pairs.total)
    st.caption(
        f"Both hypotheses hold for {count(pairs.total, 'pair')}{part}. The highest ratio here is "
        f"{ratios[0]}. Click a point to see its pair."
    )


def _two_layers(desk: Desk) -> None:
    with controls.row():
        _pick(desk, _PAIR | {"outward": "outward", "inward": "inward"})
        st.button("Find a pair", on_click=_find_two_layers, args=(desk,))
    _show(desk, two_layer_story(_layers(desk)))


def _find_two_layers(desk: Desk) -> None:
    table = table_around(desk.paths, desk.values["r2"], search.MOST_FOR_TRIPLES)
    if found := search.two_layer_pair(table, desk.values["r2"]):
        desk.values |= found.letters
    else:
        desk.notice = f"No two others meet the hypothesis {controls.searched(table, 'r₂')}."


def _underestimate(desk: Desk) -> None:
    from roundtrip_core.ui.lemmas import charts

    with controls.row():
        _pick(desk, {"u": "u", "r2": "r₂", "inward": "eliminator"})
    case, (picture, beside) = _layers(desk), st.columns([2.1, 1])
    with picture:
        _show(desk, underestimate_story(case))
    graph, inside = desk.graph, np.flatnonzero(case.inward.component)
    us = inside[np.argsort(inside != case.u, kind="stable")][charts.thinned(len(inside))]
    x, y = desk.paths.into(case.inward.owner)[us], underestimates(case.inward)[us]
    says = [
        f"u = {graph.names[u]}: {graph.units.text(under)} for {graph.units.text(true)}"
        for u, true, under in zip(us, x, y, strict=True)
    ]
    with beside:
        charts.against_bound(
            {"u": us, "x": x / graph.units.scale, "y": y / graph.units.scale, "says": says},
            ("the true distance d(u, r₂)", "the underestimate"),
            1,
            "exact",
            desk.only("u"),
            desk.values.update,
        )
        part = f", of which {len(us):,} are shown" * (len(us) < len(inside))
        size = count(len(inside), "vertex")
        st.caption(f"The component of r₂ has {size}{part}. Click a point to make it u.")


def _case(desk: Desk) -> Filtering:
    _pick(desk, _OUTWARD)
    st.button("Tightest pair", on_click=_find_tightest, args=(desk,))
    return Filtering(_regions(desk), desk.values["v"], desk.values["u"])


def _pick(desk: Desk, targets: controls.Targets) -> None:
    def by_hand() -> None:
        desk.values["from run"] = False

    controls.take_click(desk, targets, lambda name: by_hand() if name in ELIMINATORS else None)
    girth_run.controls(desk)
    controls.pickers(desk, targets)
    for name in filter(targets.__contains__, ELIMINATORS):
        controls.eliminators(desk, name, _SETS[name], by_hand)
        controls.mention_ignored(desk, name, "r2")
    st.space("stretch")


def _find_tightest(desk: Desk) -> None:
    pairs = _pairs(desk)
    if pairs.total == 0:
        desk.notice = _NO_PAIR
        return
    desk.values.update(v=int(pairs.v[0]), u=int(pairs.u[0]))
    desk.notice = f"Of {count(len(pairs.v), 'pair')} tried, this one comes closest to the bound."


def _regions(desk: Desk) -> Regions:
    return Regions(desk.paths, desk.values["r2"], desk.values["outward"])


def _pairs(desk: Desk) -> Pairs:
    key = desk.source.token, repr(desk.only("r2", "outward"))
    return state.kept("admissible pairs", key, lambda: admissible_pairs(_regions(desk)))


def _layers(desk: Desk) -> TwoLayers:
    values = desk.values
    return TwoLayers(
        PrunedSet(desk.paths, values["r2"], values["outward"]),
        PrunedSet(desk.paths, values["r2"], values["inward"], inward=True),
        values["v"],
        values["u"],
    )


def _show(desk: Desk, story: Story) -> None:
    run = ("seed", "rate") if desk.values["from run"] else ()
    desk.show(story, desk.only(*_PAIR, *ELIMINATORS, *run))
    weights.editor(desk, story)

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
from roundtrip_core.render.whole import MOST_IN_NETWORK
from roundtrip_core.story.lemmas import filtering as stories
from roundtrip_core.story.lemmas.examples import FILTERING
from roundtrip_core.story.lemmas.layers import two_layer_story, underestimate_story
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import count
from roundtrip_core.ui import session
from roundtrip_core.ui.lemmas import controls, girth_run, weights
from roundtrip_core.ui.lemmas.breaking import breaking
from roundtrip_core.ui.lemmas.frame import ELIMINATORS, LemmaPage, page_for, show_views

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
    show_views(page_for(FILTERING, [*views], _lay_out), views)


def _lay_out(page: LemmaPage) -> None:
    options, given = page.options, page.scenario.options
    options.from_run = "seed" in given
    if not given.keys() >= _PAIR.keys():
        r2, n = busiest_vertex(page.graph), page.graph.n
        table = table_around(page.paths, r2, search.MOST_FOR_QUADRUPLES)
        cases = (
            search.extreme_quadruple(table, (Zone.CORE, Zone.OUTSIDE), distinct=distinct)
            for distinct in (True, False)
        )
        wide = search.wide_quadruple(page.paths, r2) if n > MOST_IN_NETWORK else None
        found = wide or next(filter(None, cases), None)
        letters = found.letters if found else {"r2": r2, "v": r2, "u": (r2 + 1) % n}
        chosen = [letters.pop("r1")] if found else []
        options.update(**letters | {"outward": chosen, "inward": chosen} | options.only(*given))
    if page.scenario.back and options.view == "The lemma":
        page.go_to_step(stories.CONCLUDING_STEP)


def _lemma(page: LemmaPage) -> None:
    def show_walk() -> None:
        page.go_to_step(stories.CONCLUDING_STEP + page.options.walk)

    with controls.row():
        case = _case(page)
        st.toggle("The paper's walk", **page.options.bind("walk", show_walk))
    _show(page, stories.lemma_story(case, with_walk=page.options.walk))


def _proof(page: LemmaPage) -> None:
    with controls.row():
        case = _case(page)
    _show(page, stories.filtering_proof_story(case))


def _all_pairs(page: LemmaPage) -> None:
    with controls.row():
        case = _case(page)
    picture, beside = st.columns([2.1, 1])
    with picture:
        _show(page, stories.pair_story(case))
    with beside:
        pairs = _pairs(page)
        if pairs.total:
            _plot_pairs(page, pairs)
        else:
            st.info(_NO_PAIR)


def _plot_pairs(page: LemmaPage, pairs: Pairs) -> None:
    from roundtrip_core.ui.lemmas import charts

    names, scale, shown = page.graph.names, page.graph.units.scale, charts.thinned(len(pairs.v))
    v, u, x, y = pairs.v[shown], pairs.u[shown], pairs.roundtrips[shown], pairs.covers[shown]
    ratios = [*map(ratio_text, ratio_of(y, x))]
    says = [f"v = {names[v[i]]}, u = {names[u[i]]}: ratio {ratios[i]}" for i in range(len(shown))]
    charts.against_bound(
        {"v": v, "u": u, "x": x / scale, "y": y / scale, "says": says},
        ("the roundtrip d(u⇄v)", "the witness's d(v⇄r₁)"),
        FACTOR,
        "4·d(u⇄v)",
        page.options.only("v", "u"),
        page.options.update,
    )
    part = f", of which {len(shown):,} are shown" * (len(shown) < pairs.total)
    st.caption(
        f"Both hypotheses hold for {count(pairs.total, 'pair')}{part}. The highest ratio here is "
        f"{ratios[0]}. Click a point to see its pair."
    )


def _two_layers(page: LemmaPage) -> None:
    with controls.row():
        _pick(page, _PAIR | {"outward": "outward", "inward": "inward"})
        st.button("Find a pair", on_click=_find_two_layers, args=(page,))
    _show(page, two_layer_story(_layers(page)))


def _find_two_layers(page: LemmaPage) -> None:
    table = table_around(page.paths, page.options.r2, search.MOST_FOR_TRIPLES)
    if found := search.two_layer_pair(table, page.options.r2):
        page.options.update(**found.letters)
    else:
        page.notice = f"No two others meet the hypothesis {controls.searched(table, 'r₂')}."


def _underestimate(page: LemmaPage) -> None:
    from roundtrip_core.ui.lemmas import charts

    with controls.row():
        _pick(page, {"u": "u", "r2": "r₂", "inward": "eliminator"})
    case, (picture, beside) = _layers(page), st.columns([2.1, 1])
    with picture:
        _show(page, underestimate_story(case))
    graph, inside = page.graph, np.flatnonzero(case.inward.component)
    us = inside[np.argsort(inside != case.u, kind="stable")][charts.thinned(len(inside))]
    x, y = page.paths.into(case.inward.owner)[us], underestimates(case.inward)[us]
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
            page.options.only("u"),
            page.options.update,
        )
        part = f", of which {len(us):,} are shown" * (len(us) < len(inside))
        size = count(len(inside), "vertex")
        st.caption(f"The component of r₂ has {size}{part}. Click a point to make it u.")


def _case(page: LemmaPage) -> Filtering:
    _pick(page, _OUTWARD)
    st.button("Tightest pair", on_click=_find_tightest, args=(page,))
    return Filtering(_regions(page), page.options.v, page.options.u)


def _pick(page: LemmaPage, targets: controls.Targets) -> None:
    def by_hand() -> None:
        page.options.from_run = False

    controls.take_click(page, targets, lambda name: by_hand() if name in ELIMINATORS else None)
    girth_run.controls(page)
    controls.pickers(page, targets)
    for name in filter(targets.__contains__, ELIMINATORS):
        controls.eliminators(page, name, _SETS[name], by_hand)
        controls.mention_ignored(page, name, "r2")
    st.space("stretch")


def _find_tightest(page: LemmaPage) -> None:
    pairs = _pairs(page)
    if pairs.total == 0:
        page.notice = _NO_PAIR
        return
    page.options.update(v=int(pairs.v[0]), u=int(pairs.u[0]))
    page.notice = f"Of {count(len(pairs.v), 'pair')} tried, this one comes closest to the bound."


def _regions(page: LemmaPage) -> Regions:
    return Regions(page.paths, page.options.r2, page.options.outward)


def _pairs(page: LemmaPage) -> Pairs:
    key = page.source.token, repr(page.options.only("r2", "outward"))
    return session.remember("admissible pairs", key, lambda: admissible_pairs(_regions(page)))


def _layers(page: LemmaPage) -> TwoLayers:
    options = page.options
    return TwoLayers(
        PrunedSet(page.paths, options.r2, options.outward),
        PrunedSet(page.paths, options.r2, options.inward, inward=True),
        options.v,
        options.u,
    )


def _show(page: LemmaPage, story: Story) -> None:
    run = ("seed", "rate") if page.options.from_run else ()
    page.show(story, page.options.only(*_PAIR, *ELIMINATORS, *run))
    weights.editor(page, story)

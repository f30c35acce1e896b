"""Taking r2 and its eliminators from a run of the girth algorithm."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from roundtrip_core.analysis.lemmas.filtering import Regions, Zone, admissible_pairs
from roundtrip_core.ui import runs, session
from roundtrip_core.ui.lemmas.frame import LemmaPage
from roundtrip_core.ui.options import MOST_RATE, MOST_SEED
from roundtrip_core.ui.page import explained

if TYPE_CHECKING:
    from roundtrip_core.algorithms.girth.explain.replay import Replay

_MOST_TRIED = 10  # vertices of S2


class _Run(NamedTuple):
    replay: Replay
    second_sample: list[int]


def controls(page: LemmaPage) -> None:
    """In the sidebar. While the switch is on, any r2 has the eliminators that the run gave it."""
    options = page.options

    def renew() -> None:
        options.is_new_run = True

    with st.sidebar, explained():
        hint = "r₂ comes from the run's second sample, with the eliminators that the run gave it."
        if not st.toggle("From a girth run", help=hint, **page.options.bind("from_run", renew)):
            return
        left, right = st.columns(2)
        options.rate = float(options.rate)
        left.number_input("Seed", 0, MOST_SEED, **options.bind("seed", renew))
        right.number_input(
            "Rate", 0.0, MOST_RATE, step=0.25, format="%g", **page.options.bind("rate", renew)
        )
        run = _run(page)
        if options.is_new_run:
            options.is_new_run = False
            _choose(page, run)
        options.outward = [*run.replay.eliminators("R1_out", options.r2)]
        options.inward = [*run.replay.eliminators("R1_in", options.r2)]


def _run(page: LemmaPage) -> _Run:
    options = runs.RunOptions("girth", page.options.seed, page.options.rate, regularize=False)

    def record() -> _Run:
        from roundtrip_core.algorithms.events import Sample
        from roundtrip_core.algorithms.girth.explain.replay import Replay

        events = runs.record(page.graph, options).events
        samples = [event for event in events if isinstance(event, Sample) and event.round == 2]
        return _Run(Replay(events), [int(r2) for sample in samples for r2 in sample.vertices])

    return session.remember(f"{page.name} run", (page.source.token, repr(options)), record)


def _choose(page: LemmaPage, run: _Run) -> None:
    """The r2 about which the lemma has most to say, and its tightest pair."""
    tried = (
        Regions(page.paths, r2, run.replay.eliminators("R1_out", r2))
        for r2 in run.second_sample[:_MOST_TRIED]
    )
    regions = max(
        tried,
        key=lambda each: len(each.members(Zone.CORE)) * len(each.members(Zone.OUTSIDE)),
        default=None,
    )
    if regions is None:
        page.notice = "The second sample of this run is empty, so r₂ stays as it is."
        return
    page.options.r2 = regions.r2
    pairs = admissible_pairs(regions)
    if pairs.total:
        page.options.update(v=int(pairs.v[0]), u=int(pairs.u[0]))

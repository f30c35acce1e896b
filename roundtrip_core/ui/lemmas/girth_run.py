"""Taking r2 and its eliminators from a run of the girth algorithm."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from roundtrip_core.analysis.lemmas.filtering import Regions, Zone, admissible_pairs
from roundtrip_core.ui import runs, state
from roundtrip_core.ui.lemmas.desk import Desk
from roundtrip_core.ui.links import MOST_RATE, MOST_SEED
from roundtrip_core.ui.page import explained

if TYPE_CHECKING:
    from roundtrip_core.algorithms.girth.explain.replay import Replay

_MOST_TRIED = 10  # vertices of S2


class _Run(NamedTuple):
    replay: Replay
    second_sample: list[int]


def controls(desk: Desk) -> None:
    """In the sidebar. While the switch is on, any r2 has the eliminators that the run gave it."""
    values = desk.values

    def renew() -> None:
        values["is new run"] = True

    with st.sidebar, explained():
        hint = "r₂ comes from the run's second sample, with the eliminators that the run gave it."
        if not st.toggle("From a girth run", help=hint, **desk.bound("from run", renew)):
            return
        left, right = st.columns(2)
        left.number_input("Seed", 0, MOST_SEED, **desk.bound("seed", renew))
        right.number_input(
            "Rate", 0.0, MOST_RATE, step=0.25, format="%g", **desk.bound("rate", renew)
        )
        run = _run(desk)
        if values.pop("is new run", False):
            _choose(desk, run)
        values["outward"] = [*run.replay.eliminators("R1_out", values["r2"])]
        values["inward"] = [*run.replay.eliminators("R1_in", values["r2"])]


def _run(desk: Desk) -> _Run:
    options = runs.defaults("girth", desk.only("seed", "rate") | {"regularize": False})

    def record() -> _Run:
        from roundtrip_core.algorithms.events import Sample
        from roundtrip_core.algorithms.girth.explain.replay import Replay

        events = runs.record(desk.graph, options).events
        samples = [event for event in events if isinstance(event, Sample) and event.round == 2]
        return _Run(Replay(events), [int(r2) for sample in samples for r2 in sample.vertices])

    return state.kept(f"{desk.page} run", (desk.source.token, repr(options)), record)


def _choose(desk: Desk, run: _Run) -> None:
    """The r2 about which the lemma has most to say, and its tightest pair."""
    tried = (
        Regions(desk.paths, r2, run.replay.eliminators("R1_out", r2))
        for r2 in run.second_sample[:_MOST_TRIED]
    )
    regions = max(
        tried,
        key=lambda each: len(each.members(Zone.CORE)) * len(each.members(Zone.OUTSIDE)),
        default=None,
    )
    if regions is None:
        desk.notice = "The second sample of this run is empty, so r₂ stays as it is."
        return
    desk.values["r2"] = regions.r2
    pairs = admissible_pairs(regions)
    if pairs.total:
        desk.values.update(v=int(pairs.v[0]), u=int(pairs.u[0]))

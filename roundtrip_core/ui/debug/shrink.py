"""The Shrink view: from a run with a failure or a high ratio to a smallest one."""

import math
import time
from dataclasses import dataclass
from functools import partial

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import PAPER_RULE
from roundtrip_core.analysis.audit import audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.reproduce import Predicate, as_pytest, fails_like, reaches, shrink_case
from roundtrip_core.formats import write_bytes
from roundtrip_core.story.debug.examples import SHRINKS
from roundtrip_core.story.debug.shrinking import after_story, before_story
from roundtrip_core.story.text import count
from roundtrip_core.ui import downloads, messages, player, runs, session
from roundtrip_core.ui.debug import flow, limits, parts
from roundtrip_core.ui.debug.controls import NO_LINK, Controls, DebugOptions
from roundtrip_core.ui.session import Scenario

SECONDS = 30  # at one go

_RATIO, _FAILURE, _FRESH = "A high ratio", "The audit's failure", "A run made here"
_FAULT = "The method's failure"
_PADDED = " A vertex without edges stays, since a smaller graph gets fewer rounds than this takes."
_HIGHEST = 1000.0  # stands in for an infinite ratio
_INSTEAD = (
    "From Python, rc.shrink(rc.read_graph(FILE), predicate) takes a graph of any size, "
    "as docs/debugging.md shows."
)


@dataclass
class _Job:
    keeps: Predicate
    smallest: Case
    tried: int = 0
    is_begun: bool = False
    is_minimal: bool = False


def show(scenario: Scenario) -> None:
    controls = Controls("Shrink", scenario)
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
        case = _case(controls)
        ratio, fails = session.remember("shrinkable", case, lambda: _measured(case))
        has_ratio = (ratio > 1 or not fails) and not (
            fails and case.method.origin and ratio == math.inf
        )
        aims = [_RATIO] * has_ratio + [_FAULT if case.method.origin else _FAILURE] * fails
        wanted = DebugOptions.of("Debug Shrink", hash(case))
        aim = wanted.select(
            "aim",
            "What must remain",
            aims if ratio > case.bound and not case.method.origin else aims[::-1],
        )
        least = None
        if aim == _RATIO:
            top = min(ratio, _HIGHEST)
            least = wanted.number("least", "At least", (1.0, top), top, format="%.2f", width=130)
    if least == 1:
        st.info(
            "A ratio of 1 is true of the empty graph, so there is nothing to keep. Try another "
            "seed, or let **Worst case** search the samples on this graph."
        )
        player.show_story(before_story(case, case), "before", around=210, link=NO_LINK)
        return

    job = session.remember(
        "shrink", (case, least), lambda: _Job(reaches(least) if least else fails_like(case), case)
    )
    with st.container():
        place = st.empty()
        if not job.is_begun or (not job.is_minimal and place.button("Go on shrinking")):
            place.empty()
            _shrink(job)
            st.rerun()
        _verdict(
            job, "fails in that way" if least is None else f"has ratio {ratio_text(least)} or more"
        )
    _pictures(case, job.smallest, shows_failure=least is None)
    _files(job.smallest)


def _case(controls: Controls) -> Case:
    handed = flow.handed_to("Shrink")
    if handed:
        chosen = DebugOptions.of("Debug Shrink", handed.token)
        if chosen.select("subject", "What to shrink", [handed.title, _FRESH]) != _FRESH:
            limits.USUAL.require(handed.case.graph, _INSTEAD)
            return handed.case
    with st.sidebar:
        source = controls.preset("Start from", SHRINKS)
    method = controls.method(lambda method: method.origin or method.guarantee(3) > 1)
    options = controls.run(method)
    if "rule" in METHODS[method].options:
        with st.popover("Rule"):
            options.rule = controls.rule()
    limits.USUAL.require(source.graph, _INSTEAD)

    def record() -> Case:
        if METHODS[method].origin:  # it may well raise, which is then the thing to shrink
            return Case(METHODS[method], source.graph, k=options.k, seed=options.seed)
        return Case.of(runs.record(source.graph, options))

    return session.remember("run to shrink", (source.token, repr(options)), record)


def _measured(case: Case) -> tuple[float, bool]:
    with limits.in_turn(case.graph, 10):
        ratio, fault, _ = case.score()
        return ratio, bool(fault) if case.method.origin else not audit(case.trace()).ok


def _shrink(job: _Job) -> None:
    job.is_begun, deadline = True, time.monotonic() + SECONDS
    with limits.in_turn(job.smallest.graph, 100), parts.stoppable(SECONDS) as report:

        def keeps(case: Case) -> bool:
            job.tried += 1
            if job.keeps(case):
                job.smallest = case
            report(f"Down to {_size(job.smallest)}, after {count(job.tried, 'run')}")
            return job.smallest is case

        shrink_case(job.smallest, keeps, seconds=SECONDS)
    job.is_minimal = time.monotonic() < deadline


def _size(case: Case) -> str:
    return f"{count(case.graph.n, 'vertex')} and {count(case.graph.m, 'edge')}"


def _verdict(job: _Job, what: str) -> None:
    whose = "" if job.smallest.rule == PAPER_RULE else "Not the paper's rule. "
    if job.is_minimal:
        messages.info(
            f"{whose}Locally minimal after {count(job.tried, 'run')}: with one vertex or edge "
            f"fewer, or one weight lower by 1, the run no longer {what}."
            + _PADDED
            * bool(job.smallest.padding)
        )
    else:
        messages.warning(f"{whose}Stopped at {_size(job.smallest)}, which may not be minimal.")


def _pictures(case: Case, smallest: Case, *, shows_failure: bool) -> None:
    before, after = session.remember(
        "shrunk pictures",
        (case, smallest, shows_failure),
        lambda: (before_story(case, smallest), after_story(smallest, shows_failure)),
    )
    left, right = st.columns([2, 3])
    with left:
        player.show_story(before, "before", around=195, link=NO_LINK)
    with right:
        player.show_story(after, "after", around=195, link=NO_LINK)


def _files(case: Case) -> None:
    test = as_pytest(case)
    with st.sidebar:
        downloads.button("The graph as CSV", partial(write_bytes, case.graph, "csv"), "shrunk.csv")
        downloads.button("The pytest case", lambda: test, "test_shrunk.py")
        if not case.method.origin:
            flow.open_button("Step through this run", case.trace(), "a shrunk run")
        flow.edit_button(case, "a shrunk graph")
    st.subheader("As a file")
    st.caption("Ties go by the order of the vertices, which every format but CSV keeps.")
    downloads.graph_buttons(case.graph, "G")
    st.subheader("As a test")
    st.caption("It repeats the run and checks it, so it fails for as long as the run is wrong.")
    st.code(test, language="python")
    parts.invite_own_method()

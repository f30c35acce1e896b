"""The view that searches for the highest ratio."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS, Method
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.worst_case import WorstCase, search
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.debug.shrinking import after_story
from roundtrip_core.story.narrators import NARRATORS, narrator_for
from roundtrip_core.story.text import count
from roundtrip_core.ui import downloads, messages, player, runs, session, turns
from roundtrip_core.ui.debug import flow, limits, parts
from roundtrip_core.ui.debug.controls import NO_LINK, Controls
from roundtrip_core.ui.options import MOST_SEED
from roundtrip_core.ui.session import NamedGraph, Scenario

FIRST_SECONDS = 2  # spent on a new search before the user asks for more

_MOST_SECONDS = 300
_MOST_KEPT = 8  # searches whose best a visitor can come back to
_GRAPHS, _SAMPLES = "Small graphs and samples", "Samples on the chosen graph"
_TITLE = "From Worst case"


class _Search(NamedTuple):
    method: str
    seed: int
    rule: Rule
    graph: Digraph | None  # None: the graph is searched for too

    def command(self, seconds: int) -> str:
        where = " --graph FILE" if self.graph else " -o G.csv"
        flags = f"--seconds {seconds} --seed {self.seed}{parts.rule_flags(self.rule)}{where}"
        return f"roundtrip worst-case {METHODS[self.method].origin or self.method} {flags}"


def show(scenario: Scenario) -> None:
    handed = flow.handed_to("Worst case")
    first = handed and handed.case.method.name
    controls = Controls("Worst case", scenario, handed and handed.token, method=first, seed=0)
    options = controls.options
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
        method = controls.method(lambda method: method.origin or method.guarantee(3) > 1)
        scopes = (
            [_SAMPLES, _GRAPHS] if scenario.source.is_own and not handed else [_GRAPHS, _SAMPLES]
        )
        graph = (
            scenario.source.graph if options.select("scope", "Search", scopes) == _SAMPLES else None
        )
        seed = options.number("seed", "Seed", (0, MOST_SEED), width=130)
        seconds = options.number("seconds", "Seconds", (1, _MOST_SECONDS), width=130)
        is_asked = st.button("Search", type="primary", icon=":material/search:")
    job = _Search(method, seed, _rule(controls, handed, method), graph)
    if graph:
        limits.USUAL.require(graph, f"In a terminal: {job.command(seconds)}")

    found: dict[_Search, WorstCase] = session.remember("worst cases", None, dict)
    with st.container():
        if is_asked or job not in found:
            _search(job, seconds if is_asked else FIRST_SECONDS, found)
        _verdict(found[job])
    _replay(found[job], job, seconds)


def _rule(controls: Controls, handed: flow.Handed | None, method: str) -> Rule:
    if handed is None or handed.case.rule == PAPER_RULE or "rule" not in METHODS[method].options:
        return PAPER_RULE
    hint = parts.rule_text(handed.case.rule)
    is_on = st.sidebar.toggle(
        "Use the changed rule", help=hint, **controls.options.bind("uses_rule")
    )
    return handed.case.rule if is_on else PAPER_RULE


def _search(job: _Search, seconds: float, found: dict[_Search, WorstCase]) -> None:
    """A seed fixes the order of the runs, so the search that got further has the best."""
    while len(found) >= _MOST_KEPT and job not in found:
        del found[next(iter(found))]
    method, seed, rule, graph = job
    reports = search(method, seconds=seconds, seed=seed, rule=rule, graph=graph)
    with parts.stoppable(seconds) as report:
        for best in _in_turns(reports):
            if job not in found or best.tried >= found[job].tried:
                found[job] = best
            so_far = f"{_measure(best.case.method)} {ratio_text(best.ratio)} so far"
            report(f"{so_far}, in {best.tried:,} runs")


def _in_turns(reports: Iterator[WorstCase]) -> Iterator[WorstCase]:
    """Others' work goes on between two reports."""
    while True:
        with turns.taken():
            best = next(reports, None)
        if best is None:
            return
        yield best


def _measure(method: Method) -> str:
    return "Ratio to the girth" if method.kind == "girth" else "Stretch"


def _verdict(best: WorstCase) -> None:
    case = best.case
    text = (
        f"{_measure(case.method)} {ratio_text(best.ratio)} on {count(case.graph.n, 'vertex')}, "
        f"the highest of {count(best.tried, 'run')} in {best.seconds:.1f} s."
    )
    if case.method.origin:
        _own_verdict(best, text)
    elif case.rule != PAPER_RULE:
        side = (
            "breaks" if best.ratio > case.bound * (1 + case.graph.units.tolerance) else "is within"
        )
        messages.warning(f"Not the paper's rule. {text} That {side} the guarantee of {case.bound}.")
    elif best.ratio >= case.bound:
        messages.info(f"{text} That meets the guarantee of {case.bound}, so the search is over.")
    else:
        messages.info(f"{text} The guarantee is {case.bound}. Press Search to look for longer.")


def _own_verdict(best: WorstCase, text: str) -> None:
    if best.score.fault:
        where = f"on {count(best.graph.n, 'vertex')}, found in {count(best.tried, 'run')}"
        messages.verdict(False, f"It fails {where}. {best.reason}")
    else:
        messages.info(
            f"{text} None breaks its guarantee of {best.case.bound:g}, which is no proof."
        )


def _replay(best: WorstCase, job: _Search, seconds: int) -> None:
    case = best.case

    def prepare() -> player.Viewing:
        narrator = narrator_for(case.trace())
        story = narrator.story()
        at_ratio = story.find("result/stretch") or len(story.steps) - 1
        end = Scenario(NamedGraph(case.graph, _TITLE), step=at_ratio)
        return player.Viewing(narrator, end, is_untouched=True)

    with st.container(key="replay"):
        if case.method.name in NARRATORS:
            player.show_run("Debug", session.remember("worst case", case, prepare), NO_LINK)
        else:
            told = partial(after_story, case, when="The worst so far")
            player.show_story(session.remember("worst case", case, told), "worst", link=NO_LINK)
    with st.sidebar:
        flow.hand_button("Shrink it", "Shrink", case, _TITLE)
        if not case.method.origin:
            flow.hand_button("Audit it", "Audit", case, _TITLE)
        if job.graph is None:
            flow.edit_button(case, "a worst case")
        if not best.score.error:
            downloads.button(
                "The run as a trace", lambda: case.trace().to_json(), "worst-case.json"
            )
    st.subheader("To repeat it")
    downloads.graph_buttons(case.graph, "G")
    if case.samples:
        st.caption("The graph and these samples, one line a round, give this run with any seed.")
        names = [[case.graph.names[case.graph.index(u)] for u in each] for each in case.samples]
        st.code(runs.samples_text(names), language=None)
    st.caption("The same search in a terminal:")
    st.code(job.command(seconds), language=None, wrap_lines=True)
    parts.invite_own_method()

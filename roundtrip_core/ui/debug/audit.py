"""The Audit view: a trace against the paper, check by check."""

from collections.abc import Callable, Hashable
from functools import partial
from html import escape
from typing import NamedTuple, cast

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit import MOST_VERTICES, Audit, Check, audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.analysis.mistakes import MISTAKES, with_mistake
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render.protocol import Link
from roundtrip_core.story.debug.examples import BY_ALGORITHM
from roundtrip_core.story.debug.findings import audit_story
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import count
from roundtrip_core.ui import downloads, messages, player, runs, session
from roundtrip_core.ui.debug import flow, limits
from roundtrip_core.ui.debug.controls import NO_LINK, Controls, DebugOptions
from roundtrip_core.ui.options import upload
from roundtrip_core.ui.session import Scenario

_FRESH, _UPLOADED, _NO_MISTAKE = "A run made here", "A trace file", "None"
_TERMINAL = f"In a terminal, for up to {MOST_VERTICES:,} vertices:"
_COMMAND = "roundtrip audit T.json"


class _Subject(NamedTuple):
    key: Hashable
    trace: Callable[[], Trace]
    lead: str = ""  # said before the verdict
    link: Link = NO_LINK


def show(scenario: Scenario) -> None:
    controls = Controls("Audit", scenario)
    offered = _offered()
    with st.sidebar:
        choice = _choose(offered, scenario)
        subject = _fresh(controls) if choice == _FRESH else offered.get(choice) or _uploaded()
    if subject is None:
        st.info(
            "Upload a trace in the sidebar: one that this app or `--trace` saved, or one that "
            "your own program wrote as `docs/trace-format.md` describes."
        )
        return
    with st.spinner("Auditing"):
        trace, report, story = session.remember(
            "audit", subject.key, lambda: _audited(subject.trace())
        )
    _verdict(trace, report, subject.lead)
    st.html(f'<ul class="checklist">{"".join(map(_line, report.checks))}</ul>')
    around = 122 + 20 * -(-len(report.checks) // 2)
    player.show_story(story, "audit", around=around, start=controls.start(story), link=subject.link)
    _sizes(report)
    with st.sidebar:
        _onward(trace, report)


def _offered() -> dict[str, _Subject]:
    """The traces that other pages hold, and then a run that another view has passed on."""
    offered = {
        f"{page} trace: {opened.source.title}": _Subject(opened.token, partial(_trace_of, opened))
        for page, opened in flow.traces_opened().items()
    }
    if handed := flow.handed_to("Audit"):
        offered[handed.title] = _Subject(handed.token, handed.case.trace)
    return offered


def _trace_of(opened: Scenario) -> Trace:
    return cast(Trace, opened.trace)


def _choose(offered: dict[str, _Subject], scenario: Scenario) -> str:
    """Whatever has just come, a trace or a link to a run, is chosen."""
    arrivals = {subject.key: title for title, subject in offered.items()}
    if scenario.options.get("view") == "Audit":
        arrivals[scenario.token] = _FRESH
    chosen = DebugOptions.of("Debug")  # for all graphs
    chosen.take_newest("subject", arrivals)
    return chosen.select("subject", "What to audit", [_FRESH, _UPLOADED, *offered])


def _fresh(controls: Controls) -> _Subject:
    method = controls.method()
    source = controls.start_from(BY_ALGORITHM[METHODS[method].kind])
    with st.container(horizontal=True, wrap=False):
        options = controls.run(method)
    instead = f"{_TERMINAL} {limits.recording_line(options, 'T.json')} && {_COMMAND}"
    limits.USUAL.require(source.graph, instead)

    def record() -> dict[str, Trace]:
        trace = runs.record(source.graph, options)
        spoilt = {name: wrong for name in MISTAKES if (wrong := with_mistake(trace, name))}
        right = {_NO_MISTAKE: trace}
        return spoilt | right if controls.is_example else right | spoilt

    key = source.token, repr(options)
    traces = session.remember("audited run", key, record)
    hint = "Spoils one event of a right run, to show how the audit finds it."
    mistake = controls.options.select("mistake", "Plant a mistake", [*traces], help=hint)
    lead = "" if mistake == _NO_MISTAKE else "A mistake was planted in this run, to be found."
    return _Subject((key, mistake), lambda: traces[mistake], lead, controls.link(source))


def _uploaded() -> _Subject | None:
    file = upload("The trace, as JSON", "Debug trace")
    return file and _Subject(file.token, partial(Trace.from_json, file.data))


def _audited(trace: Trace) -> tuple[Trace, Audit, Story]:
    instead = f"{_TERMINAL} {_COMMAND}"
    limits.USUAL.require(trace.graph, instead, "The trace's graph")
    if len(trace.events) > limits.MOST_EVENTS:
        raise GraphError(
            f"This trace has {len(trace.events):,} events, and this view takes up to "
            f"{limits.MOST_EVENTS:,}. {instead}"
        )
    report = audit(trace)
    return trace, report, audit_story(trace, report)


def _verdict(trace: Trace, report: Audit, lead: str) -> None:
    failed = sum(check.failures > 0 for check in report.checks)
    if report.ok:
        cases = count(sum(check.cases for check in report.checks), "case")
        ratio = ratio_text(report.ratio)
        measure = "ratio to the girth" if trace.algorithm == "girth" else "worst stretch"
        text = f"The run is right: no check fails, in {cases}. Its {measure} is {ratio}."
    else:
        text = f"The run fails {failed} of {len(report.checks)} checks against the paper."
    messages.verdict(report.ok, " ".join([lead, text, *report.notes]))


def _line(check: Check) -> str:
    look, sign = (
        ("failed", "✗") if check.failures else ("", "✓") if check.cases else ("unseen", "–")
    )
    cases = f"{check.failures:,} wrong of " * (check.failures > 0) + count(check.cases, "case")
    return (
        f'<li class="{look}"><span class="sign">{sign}</span>'
        f"<span>{escape(check.name)} <small>{escape(check.reference)}</small></span>"
        f'<span class="cases">{cases}</span></li>'
    )


def _sizes(report: Audit) -> None:
    if not report.figures:
        return
    st.subheader("Sizes")
    st.caption("These bounds hold only on average or up to a constant, so no run fails by them.")
    rows = [
        {
            "Size": figure.name,
            "Measured": round(figure.measured, 2),
            "Bound": round(figure.bound, 1),
            "Formula": figure.formula,
            "In the paper": figure.reference,
        }
        for figure in report.figures
    ]
    st.dataframe(rows, hide_index=True)


def _onward(trace: Trace, report: Audit) -> None:
    failure = report.failure
    label = "Open the run at this event" if failure else "Step through the run"
    flow.open_button(label, trace, "from the audit", failure.index if failure else None)
    if failure and trace.parameters.get("rule"):
        flow.hand_button("Shrink this failure", "Shrink", Case.of(trace), "From the audit")
    downloads.button("The trace", trace.to_json, f"{trace.algorithm}-trace.json")

"""The Audit view: a trace against the paper, check by check."""

from collections.abc import Callable, Hashable
from html import escape
from typing import NamedTuple

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.audit import MOST_VERTICES, Audit, Check, audit
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.mistakes import MISTAKES, with_mistake
from roundtrip_core.render.protocol import Link
from roundtrip_core.story.debug.examples import BY_ALGORITHM
from roundtrip_core.story.debug.findings import audit_story
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import count
from roundtrip_core.ui import downloads, messages, player, runs, session
from roundtrip_core.ui.debug import flow, limits
from roundtrip_core.ui.debug.controls import NO_LINK, Controls, DebugOptions
from roundtrip_core.ui.session import Scenario

_FRESH, _UPLOADED, _NO_MISTAKE = "A run made here", "A trace file", "None"
_TERMINAL = f"In a terminal, for up to {MOST_VERTICES:,} vertices:"
_AROUND = 140  # pixels for the tabs, and a verdict of two lines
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
    _verdict(report, subject.lead)
    checklist = f'<ul class="checklist">{"".join(map(_line, report.checks))}</ul>'
    above, around = st.empty(), _AROUND
    if report.ok:  # a failure needs the room for its two pictures, and its checklist goes below
        above.html(checklist)
        around += 20 * -(-len(report.checks) // 2)
    player.show_story(story, "audit", around=around, start=controls.start(story), link=subject.link)
    if not report.ok:
        st.html(checklist)
    for note in report.notes:
        st.text(note)
    _sizes(report)
    with st.sidebar:
        _onward(trace, report)


def _offered() -> dict[str, _Subject]:
    """The traces that other pages hold, and then a run that another view has passed on."""
    offered = {title: _Subject(*opened) for title, opened in flow.traces_opened().items()}
    if handed := flow.handed_to("Audit"):
        offered[handed.title] = _Subject(handed.token, handed.case.trace)
    return offered


def _choose(offered: dict[str, _Subject], scenario: Scenario) -> str:
    """Whatever has just come, a trace or a link to a run, is chosen."""
    arrivals = {subject.key: title for title, subject in offered.items()}
    if scenario.options.get("view") == "Audit":
        arrivals[scenario.token] = _FRESH
    chosen = DebugOptions.of("Debug")  # for all graphs
    chosen.take_newest("subject", arrivals)
    return chosen.select("subject", "What to audit", [_FRESH, _UPLOADED, *offered])


def _fresh(controls: Controls) -> _Subject:
    method = controls.method(lambda method: not method.origin)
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
    file = flow.uploaded_trace()
    return file and _Subject(*file)


def _audited(trace: Trace) -> tuple[Trace, Audit, Story]:
    limits.require_short(trace, f"{_TERMINAL} {_COMMAND}")
    with limits.in_turn(trace.graph, 10):
        report = audit(trace)
        return trace, report, audit_story(trace, report)


def _verdict(report: Audit, lead: str) -> None:
    if report.ok and not report.confirmed:
        messages.warning(f"{lead} {report.verdict}")
    else:
        messages.verdict(report.ok, f"{lead} {report.verdict}")


def _line(check: Check) -> str:
    look, sign = (
        ("failed", "✗") if check.failures else ("", "✓") if check.cases else ("unseen", "–")
    )
    cases = f"{check.failures:,} wrong of " * (check.failures > 0) + count(check.cases, "case")
    if check.is_skipped:
        sign, cases = "?", "not checked"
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
    flow.open_button(label, trace, "from the audit", failure)
    if failure and trace.parameters.get("rule"):
        flow.hand_button("Shrink this failure", "Shrink", Case.of(trace), "From the audit")
    downloads.button("The trace", trace.to_json, f"{trace.algorithm}-trace.json")

"""A view's options. They start from a link or an example, and make the link to what is shown."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS, Method
from roundtrip_core.render.protocol import Link, Start
from roundtrip_core.story.debug.examples import PAGE
from roundtrip_core.story.examples import Example
from roundtrip_core.story.model import Story
from roundtrip_core.ui import player, scenarios
from roundtrip_core.ui.options import MOST_K, MOST_SEED, Options, linked, of_type, real, whole
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import NamedGraph, Scenario

if TYPE_CHECKING:
    from roundtrip_core.algorithms.rule import Rule

MOST_FACTOR = 1000.0  # in a changed rule, or a bound to check
NO_LINK: Link = {"refusal": "A link cannot hold this. Share its files instead."}

_AS_OPENED = "As opened"
_TERMS = {"a": "d(x, s)", "b": "d(s, y)", "c": "wt(x, y)", "e": "d(y, s)"}


@dataclass
class DebugOptions(RunOptions):
    """None stands for the first choice, or the usual number, until the control is shown."""

    view: str = linked("", of_type(str))
    first_method: str | None = linked(None, of_type(str))
    first_seed: int = linked(1, whole(0, MOST_SEED))
    first_k: int = linked(3, whole(1, MOST_K))
    a: float | None = linked(None, real(MOST_FACTOR))
    b: float | None = linked(None, real(MOST_FACTOR))
    c: float | None = linked(None, real(MOST_FACTOR))
    e: float | None = linked(None, real(MOST_FACTOR))
    strict: bool = linked(False, of_type(bool))
    mistake: str | None = linked(None, of_type(str))
    claim: str | None = linked(None, of_type(str))
    bound: float | None = linked(None, real(MOST_FACTOR))
    result: str | None = linked(None, of_type(str))
    preset: str | None = None
    subject: str | None = None  # what to audit or shrink
    typed: str | None = None  # a result to check
    aim: str | None = None  # of shrinking, with the least ratio
    least: float | None = None
    scope: str | None = None  # of a search for the worst case
    seconds: int = 40
    uses_rule: bool = True
    uses_samples: bool = True  # of the trace that a run is compared with


def title_of(method: Method) -> str:
    return f"Yours: {method.title}" if method.origin else method.title


class Controls:
    """The options that are in force, which a choice of example replaces by its own."""

    def __init__(
        self, view: str, scenario: Scenario, scope: Hashable = None, **usual: object
    ) -> None:
        self.is_example = scenario.token == PAGE.page
        self._view, self._scenario = view, scenario
        self.chosen = ""  # by `preset`
        self._is_opened = scenario.options.get("view") == view
        self._use(scope, scenario.options if self._is_opened else usual)

    def source(self, example: Example) -> NamedGraph:
        """The graph chosen in the sidebar, where the page's example stands for this one."""
        if not self.is_example:
            return self._scenario.source
        return NamedGraph(
            example.graph, example.title, is_own=False, token=example.graph.fingerprint
        )

    def start_from(self, example: Example) -> NamedGraph:
        """The same, and on the example's graph the controls that follow take its options."""
        if self.is_example:
            method = self.options.method
            self._use(example.title, example.options)
            self.options.method = method
        return self.source(example)

    def preset(
        self, label: str, examples: Mapping[str, Example], others: Sequence[str] = ()
    ) -> NamedGraph:
        """A choice of examples, whose options the controls that follow take on any graph."""
        titles = [_AS_OPENED] * self._is_opened + [*examples, *others]
        self.chosen = title = self.options.select("preset", label, titles)
        if title not in examples:
            return self._scenario.source
        self._use(
            title, {**examples[title].options} | ({} if self.is_example else {"samples": None})
        )
        self._is_opened = False
        return self.source(examples[title])

    def method(
        self,
        fits: Callable[[Method], object] = bool,
        label: str = "Method",
        prefix: str = "",
        others: Sequence[str] = (),
    ) -> str:
        titles = {name: title_of(method) for name, method in METHODS.items() if fits(method)}
        titles |= {title: title for title in others}
        return self.options.select(f"{prefix}method", label, titles, format_func=titles.get)

    def run(self, method: str, prefix: str = "") -> RunOptions:
        """The seed and k, where the method has them."""
        run, number = RunOptions(method), self.options.number
        if "seed" in METHODS[method].options:
            run.seed = number(f"{prefix}seed", "Seed", (0, MOST_SEED), width=122)
        if "k" in METHODS[method].options:
            hint = "Stretch is at most 2k − 1. Beyond log₂ n, a larger k runs as a smaller one."
            is_ours = not METHODS[method].origin
            span = (3 if is_ours else 1, MOST_K)
            run.k = number(f"{prefix}k", "k", span, help=hint if is_ours else None, width=60)
        return run

    def rule(self) -> Rule:
        """The inequality itself, with a box for each coefficient and for the sign."""
        from roundtrip_core.algorithms.rule import PAPER_RULE, Rule

        bare: dict[str, Any] = {"label_visibility": "collapsed"}

        def factor(name: str, then: str = "") -> float:
            label, usual = f"The factor of {_TERMS[name]}", getattr(PAPER_RULE, name)
            style = {"step": 0.5, "format": "%g", "width": 122, **bare}
            value: float = self.options.number(name, label, (0.0, MOST_FACTOR), usual, **style)
            st.markdown(f"· *{_TERMS[name]}* {then}", width="content")
            return value

        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("*s* eliminates *x*→*y* if", width="content")
            a, b, signs = factor("a", "+"), factor("b"), {False: "≤", True: "<"}
            strict = self.options.select(
                "strict", "Sign", signs, format_func=signs.get, width=70, **bare
            )
            return Rule(a, b, factor("c", "+"), factor("e"), strict)

    def link(self, source: NamedGraph) -> Link:
        return scenarios.link(source, Options.link_values(self.options))

    def start(self, story: Story, chapter: str = "") -> Start | None:
        """Where a link or the gallery points; or else the first step of that chapter."""
        is_as_opened = self._is_opened and not self.options.is_touched
        if is_as_opened and (place := player.start_of(self._scenario, story.steps)):
            return place
        steps = (i for i, step in enumerate(story.steps) if step.chapter == chapter)
        return {"token": "usual", "step": next(steps, 0), "moment": None}

    def start_afresh(self, scope: Hashable, **usual: object) -> None:
        self._is_opened = False
        self._use(scope, usual)

    def _use(self, scope: Hashable, given: Mapping[str, Any]) -> None:
        owner, given = f"Debug {self._view}", {**given, "view": self._view}
        self.options = DebugOptions.of(owner, (self._scenario.token, scope), given)

"""A view's widgets. They start from a link or an example, and make the link to what is shown."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.render.payload import Json
from roundtrip_core.story.debug.examples import PAGE
from roundtrip_core.story.examples import Example
from roundtrip_core.story.model import Story
from roundtrip_core.ui import openings, player, runs, state
from roundtrip_core.ui.links import MOST_FACTOR, MOST_K, MOST_SEED
from roundtrip_core.ui.state import Opening, Source

_Number = TypeVar("_Number", int, float)
_Value = TypeVar("_Value")

TITLES = {
    "spanner": "The paper's 3-spanner",
    "spanner-4": "The older 4-spanner",
    "greedy": "The greedy spanner",
    "emulator": "The paper's emulator",
    "thorup-zwick": "Thorup–Zwick emulator",
    "girth": "The girth within 4",
    "girth-2": "The girth within 2",
    "girth-exact": "The exact girth",
}
NO_LINK = {"refusal": "A link cannot hold this. Share its files instead."}

_AS_OPENED = "As opened"
_TERMS = {"a": "d(x, s)", "b": "d(s, y)", "c": "wt(x, y)", "e": "d(y, s)"}


class Controls:
    def __init__(self, view: str, opening: Opening) -> None:
        self.is_example = opening.token == PAGE.page
        self.values: dict[str, Any] = {"view": view}
        self._opening = opening
        self._scope = f"Debug {view} {opening.token}"
        self._is_opened = opening.options.get("view") == view
        self._given = opening.options if self._is_opened else {}
        self._is_touched = False

    def source(self, example: Example) -> Source:
        """The graph chosen in the sidebar, where the page's example stands for this one."""
        if not self.is_example:
            return self._opening.source
        return Source(example.graph, example.title, is_own=False, token=example.graph.fingerprint)

    def start_from(self, example: Example) -> Source:
        """The same, and on the example's graph the widgets that follow take its options."""
        if self.is_example:
            self._given, self._scope = example.options, f"{self._scope} {example.title}"
        return self.source(example)

    def preset(self, label: str, examples: Mapping[str, Example]) -> Source:
        """A choice of examples, whose options the widgets that follow take on any graph."""
        titles = [_AS_OPENED] * self._is_opened + [*examples]
        title = st.selectbox(label, titles, **self.kept("preset"))
        self._scope += f" {title}"
        if title == _AS_OPENED:
            return self._opening.source
        self._given, self._is_touched = dict(examples[title].options), True
        if not self.is_example:
            self._given.pop("samples", None)
        return self.source(examples[title])

    def kept(self, name: str) -> dict[str, Any]:
        return state.lasting(self._scope, name)

    def choice(self, name: str, label: str, choices: Sequence[str], **style: Any) -> str:
        index = choices.index(self._given[name]) if self._given.get(name) in choices else 0
        style |= self.kept(f"{name} {hash(tuple(choices))}")
        value: str = st.selectbox(label, choices, index, **style)
        return self._note(name, choices[index], value)

    def number(
        self, name: str, label: str, span: tuple[_Number, _Number], usual: _Number, **style: Any
    ) -> _Number:
        start = min(max(type(usual)(self._given.get(name, usual)), span[0]), span[1])
        style |= self.kept(f"{name} {usual}")
        value: _Number = st.number_input(label, span[0], span[1], start, **style)
        return self._note(name, start, value)

    def method(self, choices: Sequence[str], label: str = "Method", prefix: str = "") -> str:
        return self.choice(f"{prefix}method", label, choices, format_func=TITLES.__getitem__)

    def run(self, method: str, prefix: str = "") -> runs.Options:
        """The seed and k, where the method has them."""
        options = {"method": method, "seed": 1, "rate": 1.0, "samples": None}
        if "seed" in METHODS[method].options:
            options["seed"] = self.number(f"{prefix}seed", "Seed", (0, MOST_SEED), 1, width=122)
        if "k" in METHODS[method].options:
            hint = "Stretch is at most 2k − 1. Beyond log₂ n, a larger k runs as a smaller one."
            options["k"] = self.number(f"{prefix}k", "k", (3, MOST_K), 3, help=hint, width=60)
        return options

    def samples(self) -> list[list[str]] | None:
        start = self._given.get("samples")
        with st.expander("Pin samples", expanded=bool(start)):
            label = "One line a round, with commas between names"
            typed = st.text_area(label, runs.samples_text(start), height=80, **self.kept("samples"))
        return self._note("samples", start, runs.parse_samples(typed))

    def rule(self) -> Rule:
        """The inequality itself, with a box for each coefficient and for the sign."""
        bare: dict[str, Any] = {"label_visibility": "collapsed"}

        def factor(name: str, then: str = "") -> float:
            label, usual = f"The factor of {_TERMS[name]}", float(getattr(PAPER_RULE, name))
            style = {"step": 0.5, "format": "%g", "width": 122, **bare}
            value = self.number(name, label, (0.0, MOST_FACTOR), usual, **style)
            st.markdown(f"· *{_TERMS[name]}* {then}", width="content")
            return value

        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("*s* eliminates *x*→*y* if", width="content")
            a, b, start = factor("a", "+"), factor("b"), bool(self._given.get("strict"))
            sign = st.selectbox(
                "Sign", ["≤", "<"], int(start), **self.kept("sign"), **bare, width=70
            )
            return Rule(
                a, b, factor("c", "+"), factor("e"), self._note("strict", start, sign == "<")
            )

    def link(self, source: Source) -> Json:
        return openings.link(source, self.values)

    def start(self, story: Story, chapter: str = "") -> Json | None:
        """Where a link or the gallery points; or else the first step of that chapter."""
        is_as_opened = self._is_opened and not self._is_touched
        if is_as_opened and (place := player.start_of(self._opening, story.steps)):
            return place
        steps = (i for i, step in enumerate(story.steps) if step.chapter == chapter)
        return {"token": "usual", "step": next(steps, 0), "moment": None}

    def _note(self, name: str, start: object, value: _Value) -> _Value:
        self._is_touched |= value != start
        self.values[name] = value
        return value

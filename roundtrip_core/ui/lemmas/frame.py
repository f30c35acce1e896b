"""What a visitor has laid out on a lemma's page, and the frame in which its views are shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from roundtrip_core.analysis.lemmas.search import Weakening
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.graph.units import FLOATS_NOTE
from roundtrip_core.story.examples import Example
from roundtrip_core.story.lemmas.letters import LETTERS
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import Text, as_text
from roundtrip_core.ui import player, scenarios, session
from roundtrip_core.ui.options import (
    MOST_K,
    MOST_RATE,
    MOST_SEED,
    Options,
    linked,
    list_of,
    of_type,
    real,
    vertex,
    whole,
)
from roundtrip_core.ui.session import NamedGraph, Scenario

Values = dict[str, Any]

MOST_ELIMINATORS = 30
ELIMINATORS = ("outward", "inward")

_AROUND_PLAYER = 120  # pixels: the tabs and one row of controls


@dataclass
class LemmaOptions(Options):
    view: str = linked("", of_type(str))
    k: int = linked(2, whole(1, MOST_K))
    letters: str = linked("", lambda value, n: isinstance(value, str) and value in LETTERS)
    by_edge: bool = linked(False, of_type(bool))  # whether the edge v→u counts, if there is one
    u: int = linked(0, vertex)
    v: int = linked(0, vertex)
    r: int = linked(0, vertex)
    r2: int = linked(0, vertex)
    outward: list[int] = linked([], list_of(vertex))  # noqa: RUF009
    inward: list[int] = linked([], list_of(vertex))  # noqa: RUF009
    seed: int = linked(1, whole(0, MOST_SEED))  # of the girth run, if `from_run`
    rate: float = linked(1.0, real(MOST_RATE))
    from_run: bool = False
    is_new_run: bool = False
    target: str = ""  # the field that a click sets
    walk: bool = False
    weakening: Weakening | None = None
    chosen_edge: int | None = None
    edge: int = 0  # whose weight is shown
    weight: float = 0.0
    weight_fault: str = ""


class LemmaPage:
    def __init__(self, name: str, scenario: Scenario, options: LemmaOptions) -> None:
        self.name, self.scenario, self.options = name, scenario, options
        self.notice: Text | str = ""  # said once, before the story's own words
        self._starts = {options.view: player.start_of(scenario)}
        self.use(scenario.source)

    @property
    def graph(self) -> Digraph:
        return self.source.graph

    def use(self, source: NamedGraph) -> None:
        self.source, self.paths = source, ShortestPaths(source.graph)

    def go_to_step(self, step: int) -> None:
        self._starts[self.options.view] = player.start_of(Scenario(self.source, step=step))

    def click(self, target: str, vertex: int) -> None:
        """Give a letter to the vertex, or put it in or out of a set of eliminators."""
        chosen = getattr(self.options, target)
        if target not in ELIMINATORS:
            setattr(self.options, target, vertex)
        elif vertex in chosen:
            setattr(self.options, target, [r for r in chosen if r != vertex])
        elif len(chosen) < MOST_ELIMINATORS:
            setattr(self.options, target, [*chosen, vertex])
        else:
            self.notice = f"This page takes up to {MOST_ELIMINATORS} eliminators."

    def show(self, story: Story, linked: Values, source: NamedGraph | None = None) -> None:
        """`linked` are the values that a link needs. With `source`, the story is of that graph."""
        view, notice, self.notice = self.options.view, as_text(self.notice), ""
        story = replace(story, steps=[replace(s, text=notice + s.text) for s in story.steps])
        if not story.graph.units.exact:
            st.sidebar.caption(FLOATS_NOTE)
        # The player keeps its step, and a guess, for as long as the run is the same.
        asked = (self.source.token, linked) if any(step.quiz for step in story.steps) else ""
        player.show_story(
            story,
            f"{self.name} player",
            run=f"{self.scenario.token} {view} {asked}",
            clicks="none" if source else "pick",
            around=_AROUND_PLAYER,
            start=self._starts.get(view),
            link=scenarios.link(source or self.source, {**linked, "view": view}),
        )


def page_for(
    example: Example, views: Sequence[str], lay_out: Callable[[LemmaPage], None]
) -> LemmaPage:
    """`lay_out` fills in the options that the scenario does not give."""
    notices = st.container()  # so that nothing comes and goes above the player
    with notices:
        scenario = scenarios.current(example, LemmaOptions)
    if scenario.source.graph.n == 0:
        raise GraphError("This graph has no vertices. Add some, or choose the example.")
    for name in ELIMINATORS:
        if (size := len(set(scenario.options.get(name, ())))) > MOST_ELIMINATORS:
            raise GraphError(
                f"This link has {size} eliminators in its part “{name}”, and the page takes up to "
                f"{MOST_ELIMINATORS}."
            )

    def fresh() -> LemmaPage:
        options = LemmaOptions.of(example.page, session.new_token(), scenario.options)
        options.outward = [*dict.fromkeys(options.outward)]
        options.inward = [*dict.fromkeys(options.inward)]
        options.view = options.view if options.view in views else views[0]
        page = LemmaPage(example.page, scenario, options)
        with st.spinner("Looking for vertices on which the lemma says something"):
            lay_out(page)
        return page

    with notices:
        return session.remember(f"{example.page} page", scenario.token, fresh)


def show_views(page: LemmaPage, views: Mapping[str, Callable[[LemmaPage], None]]) -> None:
    tabs = st.tabs([*views], **page.options.bind("view"))
    with tabs[[*views].index(page.options.view)]:
        views[page.options.view](page)

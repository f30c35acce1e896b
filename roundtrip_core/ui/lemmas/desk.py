"""What a visitor has laid out on a lemma's page, and the frame in which its views are shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.examples import Example
from roundtrip_core.story.model import Story
from roundtrip_core.story.text import Text, as_text
from roundtrip_core.ui import openings, player, state, widget
from roundtrip_core.ui.state import Opening, Source

Values = dict[str, Any]

MOST_ELIMINATORS = 30
ELIMINATORS = ("outward", "inward")

_AROUND_PLAYER = 120  # pixels: the tabs and one row of controls


class Desk:
    """`values` are those of the controls. They are kept here, since views come and go."""

    def __init__(self, page: str, opening: Opening, values: Values) -> None:
        self.page, self.opening, self.values = page, opening, values
        self.notice: Text | str = ""  # said once, before the story's own words
        self._starts = {values["view"]: player.start_of(opening)}
        self.use(opening.source)

    @property
    def graph(self) -> Digraph:
        return self.source.graph

    def use(self, source: Source) -> None:
        self.source, self.paths = source, ShortestPaths(source.graph)

    def bound(self, name: str, then: Callable[[], None] = lambda: None) -> dict[str, Any]:
        """The arguments that make a widget show and change one of the values."""
        key = f"{self.page} {name}"
        st.session_state[key] = self.values[name]

        def change() -> None:
            self.values[name] = st.session_state[key]
            then()

        return {"key": key, "on_change": change}

    def go_to_step(self, step: int) -> None:
        self._starts[self.values["view"]] = player.start_of(Opening(self.source, step=step))

    def click(self, target: str, vertex: int) -> None:
        """Give a letter to the vertex, or put it in or out of a set of eliminators."""
        if target not in ELIMINATORS:
            self.values[target] = vertex
        elif vertex in self.values[target]:
            self.values[target] = [r for r in self.values[target] if r != vertex]
        elif len(self.values[target]) < MOST_ELIMINATORS:
            self.values[target] = [*self.values[target], vertex]
        else:
            self.notice = f"This page takes up to {MOST_ELIMINATORS} eliminators."

    def message(self) -> widget.Message:
        return widget.message(f"{self.page} player")

    def show(self, story: Story, linked: Values, source: Source | None = None) -> None:
        """`linked` are the values that a link needs. With `source`, the story is of that graph."""
        view, notice, self.notice = self.values["view"], as_text(self.notice), ""
        story = replace(story, steps=[replace(s, text=notice + s.text) for s in story.steps])
        # The player keeps its step, and a guess, for as long as the run is the same.
        asked = (self.source.token, linked) if any(step.quiz for step in story.steps) else ""
        player.show_story(
            story,
            f"{self.page} player",
            run=f"{self.opening.token} {view} {asked}",
            clicks="none" if source else "pick",
            around=_AROUND_PLAYER,
            start=self._starts.get(view),
            link=openings.link(source or self.source, {**linked, "view": view}),
        )

    def only(self, *names: str) -> Values:
        return {name: self.values[name] for name in names}


def desk_for(example: Example, views: Sequence[str], lay_out: Callable[[Desk], None]) -> Desk:
    """`lay_out` fills in the values that the opening does not give."""
    notices = st.container()  # so that nothing comes and goes above the player
    with notices:
        opening = openings.current(example)
    if opening.source.graph.n == 0:
        raise GraphError("This graph has no vertices. Add some, or choose the example.")
    for name in ELIMINATORS:
        if (size := len(set(opening.options.get(name, ())))) > MOST_ELIMINATORS:
            raise GraphError(
                f"This link has {size} eliminators in its part “{name}”, and the page takes up to "
                f"{MOST_ELIMINATORS}."
            )

    def fresh() -> Desk:
        values = dict(opening.options)
        values |= {name: [*dict.fromkeys(values[name])] for name in ELIMINATORS if name in values}
        if values.get("view") not in views:
            values["view"] = views[0]
        desk = Desk(example.page, opening, values)
        with st.spinner("Looking for vertices on which the lemma says something"):
            lay_out(desk)
        return desk

    with notices:
        return state.kept(f"{example.page} desk", opening.token, fresh)


def show_views(desk: Desk, views: Mapping[str, Callable[[Desk], None]]) -> None:
    tabs = st.tabs([*views], **desk.bound("view"))
    with tabs[[*views].index(desk.values["view"])]:
        views[desk.values["view"]](desk)

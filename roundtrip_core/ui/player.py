"""The player on a page: for a fixed story, or for a run that answers questions."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, Literal

import streamlit as st

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.palette import palette
from roundtrip_core.render.payload import Json, steps_payload, story_payload
from roundtrip_core.story.model import Jump, Narrator, Question, Step, Story, steps_touching
from roundtrip_core.story.overview import waiting_story
from roundtrip_core.ui import kernels, state, widget
from roundtrip_core.ui.page import script_of
from roundtrip_core.ui.state import Opening, Source

_KEY = "player"


def show_story(
    story: Story,
    key: str,
    *,
    run: str | None = None,
    clicks: Literal["pick", "none"] = "none",
    height: int | None = None,
    around: int | None = None,
    start: Json | None = None,
    link: Json | None = None,
) -> None:
    """The step is kept for as long as `run` stays the same. Clicks come by `widget.message`.

    The player is `height` pixels high, or else fills the window but for `around` pixels.
    """
    payload = story_payload(story)
    digest = hashlib.blake2b(json.dumps(payload).encode(), digest_size=8).hexdigest()
    data = {"run": f"{key} {run or digest}", "key": digest, "story": payload, "clicks": clicks}
    layout = {"height": height, "around": around, "start": start, "link": link}
    widget.show("player", key, {**data, **layout, "names": story.graph.names, "palette": palette()})


def show_until_compiled(graph: Digraph) -> None:
    """While the kernels are not ready, the graph stands in for the page, which then starts over."""
    if not kernels.are_ready():
        show_story(waiting_story(graph), "waiting", around=130)
        kernels.wait()
        st.rerun()


def start_of(opening: Opening, steps: Sequence[Step] = ()) -> Json | None:
    """Where the player goes, once, when a page is opened on this."""
    said = (
        i for i, step in enumerate(steps) if opening.phrase and opening.phrase in str(step.text)
    )
    step = next(said, opening.step)
    if step is None and opening.moment is None:
        return None
    return {"token": opening.token, "step": step, "moment": opening.moment}


class Viewing:
    """One visitor's view of one run: whom they follow, and what they last asked."""

    def __init__(self, narrator: Narrator, opening: Opening, is_untouched: bool) -> None:
        """`is_untouched`: the run is the one that `opening` describes, so its place applies."""
        self.narrator, self._run = narrator, state.new_token()
        follow = opening.follow if is_untouched else None
        self._follow(follow if follow is not None and follow < narrator.graph.n else None)
        self._start = start_of(opening, self._story.steps) if is_untouched else None

    def handle(self, message: widget.Message) -> Jump | None:
        if message.get("run") != self._run:
            return None
        if message["action"] == "follow":
            self._follow(message["vertex"])
        elif message["action"] == "ask":
            self._ask(Question(**message["question"]), message["moment"], message["id"])
        elif message["action"] == "jump":
            card = message["card"]
            step = self._story.steps[message["step"]] if card is None else self._cards[card]
            jump: Jump = step.jumps[message["index"]]
            return jump
        return None

    def data(self) -> Json:
        return {
            "run": self._run,
            "key": f"{self._run} {self._story.focus}",
            "story": self._payload,
            "names": self.narrator.graph.names,
            "palette": palette(),
            "clicks": "explain",
            "start": self._start,
            "answer": self._answer,
        }

    def _follow(self, vertex: int | None) -> None:
        self._story = self.narrator.story(vertex)
        self._payload = story_payload(self._story)
        self._cards: Sequence[Step] = ()
        self._answer: Json | None = None

    def _ask(self, question: Question, moment: int, asked: str) -> None:
        self._cards = self.narrator.answer(question, moment, self._story.focus)
        self._answer = steps_payload(self.narrator.graph, self._cards) | {
            "id": asked,
            "question": asdict(question),
            "touching": steps_touching(self._story, question),
        }


@st.fragment
def show_run(page: str, viewing: Viewing, link: Json | None) -> None:
    key = f"{page} {_KEY}"
    if jump := viewing.handle(widget.message(key)):
        state.open_on(jump.page, _opening_for(jump, page))
        st.switch_page(script_of(jump.page))
    widget.show("player", key, viewing.data() | {"link": link})


def _opening_for(jump: Jump, page: str) -> Opening:
    options: dict[str, Any] = {**jump.vertices, "k": jump.k}
    if jump.page == "Filtering_Lemma":
        options |= {"outward": [*jump.outward], "inward": [*jump.inward]}
        options["view"] = "Two layers" if jump.two_layer else "The lemma"
    source = Source(jump.graph, f"from the {page.lower()} run", is_own=False)
    return Opening(source, options, note=jump.note, back=page)

"""The player's payload as plain values. No other file here knows its shape."""

import json
from dataclasses import dataclass
from functools import lru_cache

from roundtrip_core.render.palette import palette
from roundtrip_core.render.payload import steps_payload
from roundtrip_core.render.whole import graph_data
from tests.render import unpacking
from tests.truth.notation import Sentence, sentence

KINDS = {role: look["kind"] for role, look in palette()["looks"].items()}


@dataclass
class Mark:
    role: str
    legend: Sentence
    vertices: set
    arrows: list  # (tail, head), in the order of a route
    labels: list  # one for each arrow, or none

    @property
    def kind(self):
        return KINDS.get(self.role, "vertex")

    @property
    def edges(self):
        return set(self.arrows)


@dataclass
class Picture:
    marks: list
    tags: dict
    caption: Sentence
    pivots: list | None = None  # by vertex, on a map: whose colour it has


@dataclass
class Quiz:
    choices: list  # none, if a click answers
    correct: int
    targets: set  # each (u,) and (x, y) on which a click is right


@dataclass
class Bar:
    label: Sentence
    segments: list  # (role, length, text)
    total: Sentence


@dataclass
class Card:
    """All that is on the screen at once. A step with a quiz is two cards: the question first."""

    id: str
    chapter: str
    texts: list
    pictures: list
    state: list
    lines: list
    moment: int
    quiz: Quiz | None = None
    bars: tuple = ()


def as_sent(data):
    return json.loads(json.dumps(data, allow_nan=False))


def picture_of(scene, lists, graph):
    whole = graph_data(graph)

    def mark(data):
        arrows = unpacking.arrows(data, lists, whole)
        vertices = set(unpacking.numbers(data.get("vertices", ())))
        legend = sentence(data["legend"], graph.names)
        labels = data.get("labels") or []
        if data.get("weighed") and not labels:  # shown on zooming in, in a matrix, or on request
            labels = [*map(_weights_sent(graph).get, arrows)]
        return Mark(data["role"], legend, vertices, arrows, labels)

    tags = {int(u): tag for u, tag in scene["tags"].items()}
    pivots = None if scene["pivots"] is None else unpacking.numbers(lists[scene["pivots"]])
    caption = sentence(scene["caption"], graph.names)
    return Picture([*map(mark, scene["marks"])], tags, caption, pivots)


@lru_cache(1)
def _weights_sent(graph):
    whole = graph_data(graph)
    tails, heads, costs = (unpacking.numbers(whole[key]) for key in ("tails", "heads", "costs"))
    rows = zip(tails, heads, costs, strict=True)
    return {(x, y): f"{cost / whole['scale']:g}" for x, y, cost in rows}


def cards_of(graph, steps):
    payload = as_sent(steps_payload(graph, steps))

    def read(spans):
        return sentence(spans, graph.names)

    def picture(scene):
        return picture_of(scene, payload["lists"], graph)

    def bar(data):
        parts = [(s["role"], float(s["length"]), read(s["text"])) for s in data["segments"]]
        return Bar(read(data["label"]), parts, read(data["total"]))

    for step in payload["steps"]:
        place, lines, moment = (step["id"], step["chapter"]), step["lines"], step["moment"]
        if quiz := step["quiz"]:
            targets = {*map(tuple, quiz["targets"])}
            asked = Quiz([*map(read, quiz["choices"])], quiz["correct"], targets)
            texts = [*map(read, [quiz["prompt"], *quiz["replies"]])]
            yield Card(*place, texts, [picture(quiz["scene"])], [], lines, moment, asked)
        state = [(read(label), read(value)) for label, value in step["state"]]
        texts = [read(step[key]) for key in ("text", "formula", "why")]
        pictures, bars = [*map(picture, step["scenes"])], (*map(bar, step["bars"]),)
        yield Card(*place, texts, pictures, state, lines, moment, bars=bars)

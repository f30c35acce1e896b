"""Steps as the JSON that the player reads. Its size is bounded however large the graph is."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.crop import abridged, choose_parts
from roundtrip_core.render.layout import NARROW, WIDE
from roundtrip_core.render.network import network
from roundtrip_core.story.model import Edges, Route, Scene, Step, Story, Vertices
from roundtrip_core.story.roles import BACKDROPS
from roundtrip_core.story.text import Span, Text, Value, as_text, say

Json = dict[str, Any]

MOST_EDGES_DRAWN = 3000  # of one role in one picture
MOST_LABELS = 40  # more weights than this cover each other


def story_payload(story: Story) -> Json:
    return {
        **steps_payload(story.graph, story.steps),
        "focus": story.focus,
        "heading": story.heading,
        "pseudocode": [
            {"key": line.key, "depth": line.depth, "text": _template(line.template)}
            for line in story.pseudocode
        ],
        "glossary": {
            key: {"symbol": _template(f"${key}$"), "meaning": _template(meaning)}
            for key, meaning in story.glossary.items()
        },
    }


def steps_payload(graph: Digraph, steps: Sequence[Step]) -> Json:
    scenes = [scene for step in steps for scene in _scenes(step)]
    paired = any(step.beside for step in steps)
    writer = _SceneWriter(graph, scenes, NARROW if paired else WIDE)
    written = [_step(step, writer) for step in steps]
    return {"steps": written, "paired": paired, "parts": writer.parts, "lists": writer.lists}


def _scenes(step: Step) -> Iterator[Scene]:
    yield from filter(None, (step.quiz and step.quiz.scene, step.scene, step.beside))


def _step(step: Step, writer: "_SceneWriter") -> Json:
    quiz = step.quiz and {
        "prompt": _text(step.quiz.prompt),
        "choices": [_text(choice) for choice in step.quiz.choices],
        "correct": step.quiz.correct,
        "scene": writer.write(step.quiz.scene),
    }
    return {
        "chapter": step.chapter,
        "text": _text(step.text),
        "formula": _text(step.formula),
        "lines": list(step.lines),
        "state": [[_template(label), _text(value)] for label, value in step.state],
        "scenes": [writer.write(scene) for scene in (step.scene, step.beside) if scene],
        "moment": step.moment,
        "detail": step.detail,
        "quiz": quiz,
        "jumps": [jump.label for jump in step.jumps],
    }


class _SceneWriter:
    """Crops scenes, and keeps one copy of each part and list of edges that they share."""

    def __init__(self, graph: Digraph, scenes: Sequence[Scene], box: tuple[float, float]) -> None:
        self._graph = graph
        self._part_of = dict(zip(scenes, choose_parts(graph, scenes), strict=True))
        distinct = dict.fromkeys(self._part_of.values())
        self._part_numbers = {part: number for number, part in enumerate(distinct)}
        self._list_numbers: dict[bytes, int] = {}
        self.parts = [network(graph, part, box) for part in distinct]
        self.lists: list[list[int]] = []

    def write(self, scene: Scene) -> Json:
        part = self._part_of[scene]
        drawn = np.zeros(self._graph.n, np.bool_)
        drawn[list(part.vertices)] = True
        marks, notes = [], []
        if not drawn.all():
            notes.append(f"Showing a part: {drawn.sum()} of the {self._graph.n:,} vertices.")
        for mark in scene.marks:
            if isinstance(mark, Vertices):
                members = np.asarray(mark.members, np.int64)
                written: Json = {"vertices": members[drawn[members]].tolist()}
                is_empty = not written["vertices"]
            else:
                rows, labels = _drawn_edges(mark, drawn)
                if len(rows) > MOST_EDGES_DRAWN:
                    notes.append(f"{len(rows):,} edges are too many to draw; some are left out.")
                    rows = _thinned(rows, scene.about, backdrop=mark.role in BACKDROPS)
                written = {"edges": self._list_number(rows), "labels": labels}
                # A route of no edges still explains its term of an inequality.
                is_empty = len(rows) == 0 and not isinstance(mark, Route)
            if not is_empty:
                marks.append({"role": mark.role.value, "legend": _template(mark.legend), **written})
        return {
            "part": self._part_numbers[part],
            "marks": marks,
            "tags": {int(u): tag for u, tag in scene.tags.items() if drawn[u]},
            "caption": _template(scene.caption),
            "note": " ".join(notes[:2]),
        }

    def _list_number(self, rows: Ints) -> int:
        key = rows.tobytes()
        if key not in self._list_numbers:
            self._list_numbers[key] = len(self.lists)
            self.lists.append(rows.ravel().tolist())
        return self._list_numbers[key]


def _drawn_edges(mark: Edges | Route, drawn: Mask) -> tuple[Ints, list[str] | None]:
    if isinstance(mark, Route):
        legs = list(abridged(mark, drawn))
        rows = np.array([leg[:2] for leg in legs], np.int64).reshape(-1, 2)
        return rows, [_label(mark.weights, cost, edges) for _, _, cost, edges in legs]
    rows = mark.rows
    rows = rows[drawn[rows[:, 0]] & drawn[rows[:, 1]]]
    if mark.weights is None or len(rows) > MOST_LABELS:
        return rows, None
    edges = mark.weights.find_edges(rows[:, 0], rows[:, 1])
    return rows, [
        _label(mark.weights, cost) for cost in np.append(mark.weights.costs, np.nan)[edges]
    ]


def _label(graph: Digraph, cost: float, edges: int = 1) -> str:
    if math.isnan(cost):
        return "no such edge"
    return graph.units.text(cost) + (f" ({edges} edges)" if edges > 1 else "")


def _thinned(rows: Ints, about: Sequence[int], *, backdrop: bool) -> Ints:
    """The edges at the vertices that the step is about, or else an even share of all."""
    near = rows[np.isin(rows, about).any(axis=1)]
    rows = near if len(near) else rows
    most = MOST_EDGES_DRAWN // (3 if backdrop else 6)
    return rows[:: math.ceil(len(rows) / most)]


def _template(text: Text | str) -> list[Any]:
    return _text(say(text) if isinstance(text, str) else text)


def _text(value: Value) -> list[Any]:
    return [_span(part) for part in as_text(value).parts]


def _span(part: Span | str) -> Any:
    return part if isinstance(part, str) else [part.kind, part.key, *map(_span, part.parts)]

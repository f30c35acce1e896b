"""Stories as the data that the player reads."""

import hashlib
import json
import math
from collections.abc import Iterator, Sequence

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.palette import palette
from roundtrip_core.render.protocol import (
    BarData,
    PlayerData,
    QuestionData,
    QuizData,
    SegmentData,
    StepData,
    StepsData,
    StoryData,
)
from roundtrip_core.render.scenes import SceneWriter
from roundtrip_core.render.spans import spans, template
from roundtrip_core.render.whole import graph_data
from roundtrip_core.story.model import Bar, ClickQuiz, Quiz, Scene, Segment, Step, Story, Vertices
from roundtrip_core.story.roles import BACKDROPS

_MOST_OFFERED = 3  # vertices that "Why?" offers to explain


def player_data(story: Story) -> PlayerData:
    """All that a player needs to show this story. A page may add a `Placing`."""
    payload = story_payload(story)
    graph = graph_data(story.graph, paired=all(step.beside for step in story.steps))
    content = json.dumps([payload, graph["key"]]).encode()
    key = hashlib.blake2b(content, digest_size=8).hexdigest()
    names = [*story.graph.names]
    return {"key": key, "story": payload, "graph": graph, "names": names, "palette": palette()}


def story_payload(story: Story) -> StoryData:
    return {
        **steps_payload(story.graph, story.steps),
        "focus": story.focus,
        "heading": story.heading,
        "pseudocode": [
            {"key": line.key, "depth": line.depth, "text": template(line.template)}
            for line in story.pseudocode
        ],
        "glossary": {
            key: {"symbol": template(f"${key}$"), "meaning": template(meaning)}
            for key, meaning in story.glossary.items()
        },
    }


def steps_payload(graph: Digraph, steps: Sequence[Step]) -> StepsData:
    writer = SceneWriter(graph)
    return {"steps": [_step(step, writer) for step in steps], **writer.drawing()}


def _step(step: Step, writer: SceneWriter) -> StepData:
    scenes, draw = [scene for scene in (step.scene, step.beside) if scene], step.draw
    return {
        "id": step.id,
        "chapter": step.chapter,
        "quiz": _quiz(step.quiz, writer) if step.quiz else None,
        "text": spans(step.text),
        "formula": spans(step.formula),
        "lines": list(step.lines),
        "state": [(template(label), spans(value)) for label, value in step.state],
        "scenes": [writer.write(scene) for scene in scenes],
        "bars": [*map(_bar, step.bars)],
        "moment": step.moment,
        "detail": step.detail,
        "jumps": [jump.label for jump in step.jumps],
        "why": spans(step.why),
        "tip": step.tip,
        "questions": [*_questions(step.scene)],
        "draw": {"index": draw.index, "members": [*map(int, draw.members)]} if draw else None,
    }


def _quiz(quiz: Quiz | ClickQuiz, writer: SceneWriter) -> QuizData:
    written: QuizData = {
        "prompt": spans(quiz.prompt),
        "scene": writer.write(quiz.scene),
        "choices": [],
        "correct": 0,
        "replies": [],
        "targets": [],
    }
    if isinstance(quiz, ClickQuiz):
        targets = [[int(u)] for u in quiz.vertices] + [[int(x), int(y)] for x, y in quiz.edges]
        return {**written, "targets": targets}
    choices, replies = [*map(spans, quiz.choices)], [*map(spans, quiz.replies)]
    return {**written, "choices": choices, "correct": quiz.correct, "replies": replies}


def _questions(scene: Scene) -> Iterator[QuestionData]:
    """The vertices that a scene is about, and the edge between its first two, if that is marked."""
    about = [*map(int, dict.fromkeys(scene.about[:_MOST_OFFERED]))]
    lines = (m for m in scene.marks if not isinstance(m, Vertices) and m.role not in BACKDROPS)
    if any(len(line.rows) == 1 and line.rows.tolist() == [about[:2]] for line in lines):
        yield {"kind": "edge", "u": about[0], "v": about[1]}
    for u in about:
        yield {"kind": "vertex", "u": u, "v": -1}


def _bar(bar: Bar) -> BarData:
    segments = [*map(_segment, bar.segments)]
    return {"label": template(bar.label), "segments": segments, "total": spans(bar.total)}


def _segment(segment: Segment) -> SegmentData:
    role, length, text = segment.role.value, float(segment.length), spans(segment.text)
    if math.isinf(length):
        return {"role": role, "length": "Infinity" if length > 0 else "-Infinity", "text": text}
    return {"role": role, "length": length, "text": text}

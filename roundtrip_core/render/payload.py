"""Steps as the JSON that the player reads."""

from collections.abc import Iterator, Sequence
from typing import Any

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.scenes import SceneWriter
from roundtrip_core.render.spans import spans, template
from roundtrip_core.story.model import Scene, Step, Story

Json = dict[str, Any]


def story_payload(story: Story) -> Json:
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


def steps_payload(graph: Digraph, steps: Sequence[Step]) -> Json:
    scenes = [scene for step in steps for scene in _scenes(step)]
    paired = any(step.beside for step in steps)
    writer = SceneWriter(graph, scenes, paired)
    written = [_step(step, writer) for step in steps]
    return {"steps": written, "paired": paired, **writer.drawing()}


def _scenes(step: Step) -> Iterator[Scene]:
    yield from filter(None, (step.quiz and step.quiz.scene, step.scene, step.beside))


def _step(step: Step, writer: SceneWriter) -> Json:
    quiz = step.quiz and {
        "prompt": spans(step.quiz.prompt),
        "choices": [spans(choice) for choice in step.quiz.choices],
        "correct": step.quiz.correct,
        "scene": writer.write(step.quiz.scene),
    }
    return {
        "chapter": step.chapter,
        "text": spans(step.text),
        "formula": spans(step.formula),
        "lines": list(step.lines),
        "state": [[template(label), spans(value)] for label, value in step.state],
        "scenes": [writer.write(scene) for scene in (step.scene, step.beside) if scene],
        "moment": step.moment,
        "detail": step.detail,
        "quiz": quiz,
        "jumps": [jump.label for jump in step.jumps],
    }

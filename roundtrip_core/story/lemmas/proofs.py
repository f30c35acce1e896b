"""A proof, one inequality a step, with the graph's numbers and paths."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from roundtrip_core.analysis.lemmas.claims import Cast, ProofLine
from roundtrip_core.story.lemmas.formulas import Looks, formula, template
from roundtrip_core.story.lemmas.letters import spelled, tell
from roundtrip_core.story.lemmas.scenes import ROUNDING, scene
from roundtrip_core.story.model import CodeLine, Step, Story
from roundtrip_core.story.text import Text, join, say


class Reason(NamedTuple):
    """What is said of one line, as templates."""

    chapter: str
    truth: str  # why the line is true
    purpose: str  # why the proof takes it


_INFINITE = (
    "**The proof has no numbers to work with here.** It cancels distances, and some are infinite: "
    "choose vertices that can all reach each other."
)


def proof_story(
    cast: Cast,
    proof: Sequence[ProofLine],
    reasons: Sequence[Reason],
    hypotheses: int,
    glossary: Mapping[str, str],
    looks: Looks,
) -> Story:
    """The first `hypotheses` lines are assumed. A line that rests on a false one may be false."""
    claims = [line.claim for line in proof]
    outline = [
        CodeLine(str(i), spelled(cast, f"({i}) {template(claim)}"))
        for i, claim in enumerate(claims, 1)
    ]
    if any(math.isinf(cast.cost(*stops)) for claim in claims for _, stops in claim.lengths):
        steps = [
            Step(
                "",
                say(_INFINITE),
                scene(cast),
                id="infinite",
                why=say("An infinite distance cannot be taken from both sides."),
            )
        ]
        return Story(cast.paths.graph, steps, outline, "The proof", glossary)

    formulas = [formula(cast, claim, looks) for claim in claims]
    unmet = [f"({i})" for i, line in enumerate(formulas[:hypotheses], 1) if not line.holds]
    steps = []
    for i, (line, reason) in enumerate(zip(formulas, reasons, strict=True), 1):
        text = tell(cast, f"**({i})** {reason.truth}")
        if not line.holds:
            text += _fault(unmet, is_hypothesis=i <= hypotheses)
        elif unmet and i == len(proof):
            text += say(
                "**True here, but not proved:** the proof needs {h}.", h=join(unmet, " and ")
            )
        written = join([line.stated(), line.worked()], "\n")
        step = Step(reason.chapter, text, scene(cast, line.routes()), written, [str(i)])
        steps.append(replace(step, id=f"line-{i}", why=tell(cast, reason.purpose)))
    return Story(cast.paths.graph, steps, outline, "The proof", glossary)


def _fault(unmet: Sequence[str], *, is_hypothesis: bool) -> Text:
    if is_hypothesis:
        return say("**That is false here,** so nothing that rests on it is promised.")
    if unmet:
        return say("**False here,** for want of {h}.", h=join(unmet, " and "))
    return say(ROUNDING)

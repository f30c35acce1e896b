"""A proof, one inequality a step, with the graph's numbers and paths."""

import math
from collections.abc import Mapping, Sequence

from roundtrip_core.analysis.lemmas.claims import Cast, ProofLine
from roundtrip_core.story.lemmas.formulas import Looks, formula, looks_for, template
from roundtrip_core.story.lemmas.scenes import ROUNDING, scene
from roundtrip_core.story.model import CodeLine, Step, Story
from roundtrip_core.story.text import Text, join, say

Reason = tuple[str, str]  # a chapter, and a template that says why the line is true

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
    looks: Sequence[Looks] = (),
) -> Story:
    """The first `hypotheses` lines are assumed. A line that rests on a false one may be false."""
    claims = [line.claim for line in proof]
    outline = [CodeLine(str(i), f"({i}) {template(claim)}") for i, claim in enumerate(claims, 1)]
    if any(math.isinf(cast.cost(*stops)) for claim in claims for _, stops in claim.lengths):
        steps = [Step("", say(_INFINITE), scene(cast), id="infinite")]
        return Story(cast.paths.graph, steps, outline, "The proof", glossary)

    formulas = [
        formula(cast, *pair) for pair in zip(claims, looks or looks_for(claims), strict=True)
    ]
    unmet = [f"({i})" for i, line in enumerate(formulas[:hypotheses], 1) if not line.holds]
    steps = []
    for i, (line, (chapter, reason)) in enumerate(zip(formulas, reasons, strict=True), 1):
        text = say(f"**({i})** {reason}")
        if not line.holds:
            text += _fault(unmet, is_hypothesis=i <= hypotheses)
        elif unmet and i == len(proof):
            text += say(
                "**True here, but not proved:** the proof needs {h}.", h=join(unmet, " and ")
            )
        written = join([line.stated(), line.worked()], "\n")
        steps.append(
            Step(chapter, text, scene(cast, line.routes()), written, [str(i)], id=f"line-{i}")
        )
    return Story(cast.paths.graph, steps, outline, "The proof", glossary)


def _fault(unmet: Sequence[str], *, is_hypothesis: bool) -> Text:
    if is_hypothesis:
        return say("**That is false here,** so nothing that rests on it is promised.")
    if unmet:
        return say("**False here,** for want of {h}.", h=join(unmet, " and "))
    return say(ROUNDING)

"""The key observation on one triple: the condition beside what it promises, and the proof."""

import math
from dataclasses import replace

from roundtrip_core.analysis.lemmas import key
from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.analysis.lemmas.key import DETOUR, ROUNDTRIP, Promise
from roundtrip_core.story.lemmas.formulas import formula, looks_for, times
from roundtrip_core.story.lemmas.glossary import KEY_OBSERVATION
from roundtrip_core.story.lemmas.proofs import proof_story
from roundtrip_core.story.lemmas.scenes import ROUNDING, number, route, scene
from roundtrip_core.story.model import Quiz, Step, Story
from roundtrip_core.story.roles import EdgeRole
from roundtrip_core.story.text import Text, Value, say
from roundtrip_core.story.words import Words

_SHORTEST = ("u", "r", "u")

_CAPTIONS = {
    Promise.MADE: (
        "**If $r$ is roughly on the way to $u$ …**",
        "**… the detour is at most {k}× as long.**",
    ),
    Promise.FAILS: (
        "**$r$ is too far off the way to $u$ …**",
        "**… so the detour may be any length.**",
    ),
}
_RATIOS = (
    "The green detour is {detour} times the red roundtrip, and the shortest roundtrip $u⇄r$ is "
    "{shortest} times."
)
_SIDES = "**The left side goes from $v$ to $u$ by way of $r$, and the right side directly.** "
_WAY_TO_R = "The right also counts the way on from $u$ to $r$. Each term is a shortest path."
_USE = (
    "**This is what the lemma is for.** A search from $r$ finds the green roundtrip, so the search "
    "from $v$ need not look for the red one."
)
_OWN_USE = "**Here $u$ is $r$,** so a search from $r$ finds the red roundtrip itself."
_NO_USE = "**The lemma says nothing about these two roundtrips here.** This is how they compare."


def lemma_story(cast: Cast, k: int) -> Story:
    """The verdict at a glance, and then each side of the condition beside each green walk."""
    verdict, test = key.promise_of(cast, k), formula(cast, key.condition(k))
    left, right = (say(caption, k=k) for caption in _CAPTIONS.get(verdict, ("", "")))
    terms, roundtrip = test.routes(), route(cast, EdgeRole.ROUNDTRIP, ROUNDTRIP, "roundtrip")
    prompt = say("Does $r$ eliminate $u$? It does if {test}.", test=test.stated())
    whole = Step(
        "The verdict",
        _verdict(cast, k, verdict),
        scene(cast, terms, left),
        test.shown(),
        state=_state(cast, k),
        beside=scene(cast, [roundtrip, route(cast, EdgeRole.DETOUR, DETOUR, "detour")], right),
        id="verdict",
    )
    sides = replace(
        whole,
        id="sides",
        chapter="The two sides",
        text=say(_SIDES + _WAY_TO_R * (k > 1), k=k),
        scene=scene(cast, terms[:2], "**The left side**"),
        beside=scene(cast, terms[2:], "**The right side**"),
    )
    bound = formula(cast, key.conclusion(k))
    use = _OWN_USE if cast.letters["u"] == cast.letters["r"] else _USE
    shortest = replace(
        whole,
        id="roundtrips",
        chapter="The two roundtrips",
        text=say(use if verdict is Promise.MADE else _NO_USE),
        formula=bound.shown(),
        scene=scene(cast, bound.routes()[1:], "**From $u$ to $v$ and back**"),
        beside=scene(cast, bound.routes()[:1], "**From $u$ to $r$ and back**"),
    )
    quiz = Quiz(prompt, ["Yes", "No"], int(not test.holds), scene(cast, terms))
    steps = [replace(whole, quiz=quiz), sides, shortest]
    return Story(cast.paths.graph, steps, glossary=KEY_OBSERVATION)


def key_proof_story(cast: Cast, k: int) -> Story:
    multiple = {1: "With $k = 1$ this is (1) again.", 2: "Add (2) to (1)."}.get(
        k, f"Add {k - 1} times (2) to (1)."
    )
    cancel = " Then $d(u, r)$ cancels, and one $d(v, r)$ is left." * (k > 1)
    reasons = [
        ("Condition", "Assume the condition: $r$ lies roughly on the way from $v$ to $u$."),
        ("Triangle", "The triangle inequality: going from $u$ to $r$ by way of $v$ is no shorter."),
        ("Add up", multiple + cancel),
        (
            "Add up",
            "Add $d(u, v)$ to both sides. The left closes into the green detour, and the right "
            "into a multiple of the red roundtrip.",
        ),
        (
            "Conclusion",
            "The detour visits both $u$ and $r$, so their shortest roundtrip is no longer. This is "
            "(2) with $d(r, u)$ added.",
        ),
        (
            "Conclusion",
            "Chain (5) and (4). Whoever knows the roundtrips of $r$ has seen one within a factor "
            f"of {k} of $u⇄v$.",
        ),
    ]
    proof = key.proof(k)
    looks = looks_for([line.claim for line in proof])
    looks[4] = {**looks[4], _SHORTEST: EdgeRole.TERM_4}  # beside the detour, it cannot be green
    looks[5] = {**looks[5], _SHORTEST: EdgeRole.TERM_4}
    return proof_story(cast, proof, reasons, 1, KEY_OBSERVATION, looks)


def _verdict(cast: Cast, k: int, verdict: Promise) -> Text:
    ratios = say(_RATIOS, detour=times(cast.ratio(*DETOUR)), shortest=times(cast.ratio(*_SHORTEST)))
    if math.isinf(cast.cost(*ROUNDTRIP)):
        ratios = say("No cycle passes through both $u$ and $v$, so there is no roundtrip to lose.")
    elif cast.letters["u"] == cast.letters["v"]:
        ratios = say("With $u = v$ the roundtrip is empty. Choose two different vertices.")
    if verdict is Promise.FAILS:
        return say("**The condition fails, so the lemma promises nothing.**") + ratios
    if verdict is Promise.OUT_OF_REACH:
        return say(
            "**The condition only reads ∞ ≤ ∞, so the lemma promises nothing.** It is about an $r$ "
            "that $v$ can reach."
        )
    if verdict is Promise.NO_ROUNDTRIP:
        return say("**The condition holds.**") + ratios
    if not cast.holds(key.conclusion(k)):
        return say("**The condition holds.**") + ratios + say(ROUNDING)
    text = (
        say("**The condition holds, so the lemma promises a ratio of at most {k}.**", k=k) + ratios
    )
    is_tight = cast.cost(*ROUNDTRIP) > 0 and _is_reached(cast, k)
    return text + say("**That is tight.**") if is_tight else text


def _is_reached(cast: Cast, k: int) -> bool:
    return not cast.holds(key.conclusion(k)._replace(is_strict=True))


def _state(cast: Cast, k: int) -> list[tuple[str, Value]]:
    lengths = say("{r} / {v}", r=number(cast, *_SHORTEST), v=number(cast, *ROUNDTRIP))
    bound = "" if math.isinf(cast.cost(*ROUNDTRIP)) else " {sign} $k$ = {k}"
    sign = "≤" if cast.holds(key.conclusion(k)) else ">"
    ratio = times(cast.ratio(*_SHORTEST))
    words = Words(cast.paths.graph)
    return [
        *((f"${letter}$ =", words.name(cast.letters[letter])) for letter in "vru"),
        (
            "ratio $d(u⇄r) / d(u⇄v)$",
            say("{lengths} = **{ratio}**" + bound, lengths=lengths, ratio=ratio, sign=sign, k=k),
        ),
    ]

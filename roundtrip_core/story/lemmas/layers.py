"""The rest of Phase III's reasoning: the two-layer lemma, and the underestimate."""

from dataclasses import replace

from roundtrip_core.analysis.lemmas.claims import Cast, Claim
from roundtrip_core.analysis.lemmas.key import ROUNDTRIP
from roundtrip_core.analysis.lemmas.layers import (
    BOTH_LAYERS,
    FIRST_LAYER,
    HYPOTHESIS,
    SECOND_LAYER,
    Cover,
    TwoLayers,
)
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.story.lemmas.filtering import BALL
from roundtrip_core.story.lemmas.formulas import Looks, formula, template, times
from roundtrip_core.story.lemmas.glossary import FILTERING
from roundtrip_core.story.lemmas.scenes import number, route, ruling, scene, shaded, surroundings
from roundtrip_core.story.model import CodeLine, Mark, Step, Story
from roundtrip_core.story.roles import EdgeRole, Region
from roundtrip_core.story.text import Text, Value, count, say, term
from roundtrip_core.story.words import Words

_IN_BALL = "$B^[(2)]_[in](r_2)$"
_OUTLINE = [
    CodeLine("if", "**If** $r_2$ rules $u$ out of the search into $v$, by $A ≤ B$,"),
    CodeLine("first", f"**layer 1:** {template(FIRST_LAYER)}."),
    CodeLine("inside", "With $u$ in both sets of $r_2$, Phase II has measured that roundtrip.", 1),
    CodeLine("outside", "Otherwise some $r_1$ rules $u$ out, and", 1),
    CodeLine("second", f"**layer 2:** {template(SECOND_LAYER)}."),
    CodeLine("then", "**So** Phases I and II have seen a cycle of at most $4·d(u⇄v)$."),
]
_MIDDLE = ("u", "r2", "u")
_LOOKS: Looks = {
    ROUNDTRIP: EdgeRole.ROUNDTRIP,
    _MIDDLE: EdgeRole.COVER,
    ("u", "r1", "u"): EdgeRole.DETOUR,
}
_VERDICTS = {
    Cover.UNDERESTIMATE: "yes, by the underestimate",
    Cover.NOTHING: "no",
    Cover.APART: "another component",
}
_WHY = {  # by the step's id
    "if": "Phase III searches backwards into $v$, so its eliminators use the rule backwards too.",
    "estimated": "Phase II has not measured this distance, and Phase III has no time to.",
    "first": "This would be all, had $r_2$ been searched in full. But its searches were pruned.",
    "outside": "The search from $r_2$ stopped short of $u$, so the first layer is no cycle seen.",
    "second": "Phase I has searched from $r_1$ in full, so the chain ends here.",
    "then": "Each layer of pruning costs a factor of 2. That is where the girth's 4 comes from.",
    "apart": "Vertices of different components share no cycle, so there is nothing to compare.",
    "known": "Condition 3 needs $d(u, r_2)$, but the search into $r_2$ was pruned.",
    "ruled-out": "Being ruled out is an inequality about the very distance that is unknown.",
    "underestimate": "With too small a distance, Phase III stops at more vertices. Where only that "
    "stops it, the $r_1$ behind the underestimate has a roundtrip that makes up for it.",
}
_APART = "**Choose {} in the component of $r_2$.** Phase III compares no other vertices with it."


def two_layer_story(case: TwoLayers) -> Story:
    cast, words = case.cast, Words(case.cast.paths.graph)
    state: list[tuple[Text | str, Value]] = [
        ("$r_2$ rules $u$ out", _VERDICTS.get(case.cover, "yes")),
        ("$R_[1,out](r_2)$", words.set(case.outward.eliminators, 6)),
        ("$R_[1,in](r_2)$", words.set(case.inward.eliminators, 6)),
    ]
    steps = [replace(step, state=state, why=say(_WHY[step.id])) for step in _layers(case)]
    return Story(cast.paths.graph, steps, _OUTLINE, "The two-layer lemma", FILTERING)


def underestimate_story(case: TwoLayers) -> Story:
    inward, u = case.inward, case.u
    cast = Cast(inward.paths, {"r2": inward.owner, "u": u})
    sets = [
        shaded(Region.INWARD, inward, _IN_BALL),
        *surroundings(inward, inward.eliminators, "eliminators $R_[1,in](r_2)$"),
    ]
    text = say(
        f"**Phase II knows $d(u, r_2)$ only inside {_IN_BALL}:** for {{known}} of {{all}}. For any "
        "other $u$, Phase III makes do with an underestimate $d̲(u, r_2)$.",
        known=int(inward.members.sum()),
        all=count(int(inward.component.sum()), "vertex"),
    )
    steps = [Step("What is known", text, scene(cast, sets), id="known")]
    if not inward.component[u]:
        steps = [Step("", say(_APART.format("$u$")), scene(cast, sets), id="apart")]
    elif inward.members[u]:
        text = say(f"**$u$ is in {_IN_BALL},** so its underestimate is the true distance.")
        marks = [*sets, route(cast, EdgeRole.TERM_3, ("u", "r2"))]
        written = say("$d̲(u, r_2) = d(u, r_2) = {cost}$", cost=number(cast, "u", "r2"))
        steps.append(
            Step("The underestimate", text, scene(cast, marks), written, id="underestimate")
        )
    else:
        steps += _estimating(case, replace(cast, letters={**cast.letters, "r1": inward.judges[u]}))
    steps = [replace(step, why=say(_WHY[step.id]), bars=()) for step in steps]
    return Story(inward.paths.graph, steps, glossary=FILTERING)


def _layers(case: TwoLayers) -> list[Step]:
    cast = case.cast
    if case.cover is Cover.APART:
        return [
            Step(
                "",
                say(_APART.format("$v$ and $u$")),
                scene(cast, surroundings(case.outward, [])),
                id="apart",
            )
        ]
    if case.cover is Cover.UNDERESTIMATE:
        return _by_underestimate(case)
    if case.cover is Cover.NOTHING:
        return [
            _hypothesis(cast, "**The hypothesis fails, so the lemma promises nothing.**"),
            _layer(cast, FIRST_LAYER, "Layer 1", "Nothing bounds the roundtrip $u⇄r_2$.", "first"),
        ]
    text = (
        "**The hypothesis holds: $r_2$ rules $u$ out of the search into $v$.** Every edge is "
        "turned round here."
    )
    first = "**Layer 1:** by the key observation, $u⇄r_2$ is at most twice $u⇄v$."
    return [
        _hypothesis(cast, text),
        _layer(cast, FIRST_LAYER, "Layer 1", first, "first"),
        *(_searched(case) if case.cover is Cover.SEARCHED else _second_layer(case)),
    ]


def _searched(case: TwoLayers) -> list[Step]:
    cast = case.cast
    text = say(
        f"**$u$ is in both {BALL} and {_IN_BALL},** so Phase II has measured $u⇄r_2$ itself. One "
        "layer is enough: the ratio is {ratio}.",
        ratio=times(cast.ratio(*_MIDDLE)),
    )
    if case.u == case.outward.owner:
        text = say("**$u$ is $r_2$,** and Phases I and II cover its cycles within a factor of 2.")
    marks: list[Mark] = [
        shaded(Region.OUTER, case.outward, BALL),
        shaded(Region.INWARD, case.inward, _IN_BALL),
        route(cast, _LOOKS[_MIDDLE], _MIDDLE),
    ]
    return [Step("Conclusion", text, scene(cast, marks), lines=["inside", "then"], id="then")]


def _second_layer(case: TwoLayers) -> list[Step]:
    cast, is_outward = case.cast, case.cover is Cover.OUTWARD
    pruned, region, name = (
        (case.outward, Region.OUTER, BALL) if is_outward else (case.inward, Region.INWARD, _IN_BALL)
    )
    text = f"**But Phase II never measured $u⇄r_2$:** the eliminator $r_1$ keeps $u$ out of {name}."
    second = "**Layer 2:** by the key observation again, $u⇄r_1$ is at most twice $u⇄r_2$."
    return [
        _ruled_out(cast, pruned, "Layer 2", text, shaded(region, pruned, name)),
        _layer(cast, SECOND_LAYER, "Layer 2", second, "second"),
        _both_layers(cast, "**Twice two is four.**"),
    ]


def _by_underestimate(case: TwoLayers) -> list[Step]:
    estimated = (
        "**With the underestimate, $r_2$ rules $u$ out of the search into $v$.** Phase III does "
        "not know $d(u, r_2)$ here, and puts $d̲(u, r_2)$ in its place."
    )
    true = "**With the true distance the hypothesis fails,** so the two layers do not apply."
    cover = "**Stopping is safe all the same:** the $r_1$ behind the underestimate covers $u⇄v$."
    return [
        replace(_hypothesis(case.estimated, estimated), id="estimated"),
        _hypothesis(case.cast, true),
        _both_layers(case.cast, cover),
    ]


def _hypothesis(cast: Cast, text: str) -> Step:
    pair = replace(cast, letters={letter: cast.letters[letter] for letter in ("r2", "v", "u")})
    step = ruling(pair, HYPOTHESIS, say(text))
    return replace(step, chapter="Hypothesis", lines=["if"], id="if")


def _layer(cast: Cast, claim: Claim, chapter: str, text: str, line: str) -> Step:
    test = formula(cast, claim, _LOOKS)
    step = Step(chapter, say(text), scene(cast, test.routes()[::-1]), test.decided(), [line])
    return replace(step, id=line, bars=test.bars("What stands in", "Its bound"))


def _both_layers(cast: Cast, text: str) -> Step:
    step = _layer(cast, BOTH_LAYERS, "Conclusion", text, "then")
    seen = (
        "Here $u$ is $r_1$, so Phase I has seen the red roundtrip itself."
        if cast.letters["u"] == cast.letters["r1"]
        else "Phase I has seen the green roundtrip, which is {ratio} times the red one."
    )
    return replace(step, text=step.text + say(seen, ratio=times(cast.ratio("u", "r1", "u"))))


def _ruled_out(cast: Cast, pruned: PrunedSet, chapter: str, text: str, region: Mark) -> Step:
    behind = [region, *surroundings(pruned, pruned.eliminators)]
    step = ruling(cast, pruned.test("r2", "r1", "u"), say(text), behind)
    return replace(step, chapter=chapter, lines=["outside"], id="outside")


def _estimating(case: TwoLayers, cast: Cast) -> list[Step]:
    why = f"**$u$ is outside {_IN_BALL}:** $r_1$ rules it out. That bounds $d(u, r_2)$ from below."
    ruled_out = _ruled_out(cast, case.inward, "Ruled out", why, shaded(Region.INWARD, case.inward))
    test = formula(cast, case.inward.test("r2", "r1", "u"))
    looks = zip("abcd", test.roles, (*test.left, *test.right), strict=True)
    shown = {key: (term(role, part.symbol), part.cost, role) for key, role, part in looks}
    text = cast.paths.graph.units.text
    written = say(
        "$d̲(u, r_2) = {a} + ({b} − {d})/2 = {A} + ({B} − {D})/2 = {under} ≤ {C} = {c}$",
        under=number(case.estimated, "u", "r2"),
        **{key: symbol for key, (symbol, _, _) in shown.items()},
        **{key.upper(): term(role, text(cost)) for key, (_, cost, role) in shown.items()},
    )
    solved = say(
        "**Solve that for $d(u, r_2)$: it is at least {under}, and truly {true}.** Phase I knows "
        "the other three distances.",
        under=number(case.estimated, "u", "r2"),
        true=number(cast, "u", "r2"),
    )
    return [
        replace(ruled_out, id="ruled-out"),
        replace(
            ruled_out, chapter="The underestimate", text=solved, formula=written, id="underestimate"
        ),
    ]

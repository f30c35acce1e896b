"""The symmetry argument for one v: a pair, its mirror image, and the set that shrinks."""

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.analysis.lemmas.key import condition
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.analysis.lemmas.symmetry import Duels, sizes
from roundtrip_core.story.lemmas.formulas import formula, looks_for
from roundtrip_core.story.lemmas.glossary import KEY_OBSERVATION
from roundtrip_core.story.lemmas.scenes import scene, surroundings
from roundtrip_core.story.model import Chart, Series, Step, Story, Vertices
from roundtrip_core.story.roles import Region, VertexRole
from roundtrip_core.story.text import count, say
from roundtrip_core.story.words import Words

PAIR_STEP = 0

_SET = "$B^[(2)]_[out](v)$"
_PAIR = ("pair", "mirror")
_SHRINKING = "The set shrinks"


def symmetry_story(ball: PrunedSet, duels: Duels, r: int, u: int) -> Story:
    cast = Cast(ball.paths, {"v": ball.owner, "r": r, "u": u})
    steps = [*_pair(ball, cast), _row(ball, duels, r), *_shrinking(ball)]
    return Story(ball.paths.graph, steps, glossary=KEY_OBSERVATION)


def step_after(eliminators: int) -> int:
    """The step that shows the set once this many are in force."""
    return 3 + eliminators


def halving_chart(ball: PrunedSet) -> Chart:
    measured = sizes(ball)
    halves = {i: max(1.0, measured[0] / 2**i) for i in range(max(len(measured), 4))}
    series = [Series("halving", halves, True), Series("size of the set", dict(enumerate(measured)))]
    return Chart("eliminators", "vertices", series, "")


def _pair(ball: PrunedSet, cast: Cast) -> list[Step]:
    r, u = cast.letters["r"], cast.letters["u"]
    if ball.owner in (r, u) or not ball.component[[r, u]].all():
        text = "**Choose $r$ and $u$ among the other vertices that share a cycle with $v$.**"
        return [
            Step("One pair", say(text), scene(cast, surroundings(ball, [])), id=id) for id in _PAIR
        ]
    claims = [condition(2), condition(2, r="u", u="r")]
    first, second = map(formula, [cast] * 2, claims, looks_for(claims))
    words = Words(ball.paths.graph)
    names = {"r": words.name(r), "u": words.name(u)}
    texts = [
        f"**{{r}} {_verb(first.holds)} {{u}}:** the cell in row {{r}} and column {{u}} is "
        f"{'filled' if first.holds else 'empty'}. Step on to swap them.",
        f"**{{u}} {_verb(second.holds)} {{r}}.** The same two sums have changed sides, so at least "
        "one of two mirror cells is always filled.",
    ]
    return [
        Step("One pair", say(text, **names), scene(cast, test.routes()), test.shown(), id=id)
        for id, text, test in zip(_PAIR, texts, (first, second), strict=True)
    ]


def _verb(eliminates: bool) -> str:
    return "eliminates" if eliminates else "spares"


def _row(ball: PrunedSet, duels: Duels, r: int) -> Step:
    spared = PrunedSet(ball.paths, ball.owner, [r]).members
    victims = np.flatnonzero(ball.component & ~spared)
    name = Words(ball.paths.graph).name(r)
    text = say(
        "**At least half of the cells are filled:** {filled} of {cells}. So a random $r$ "
        "eliminates half of the vertices or more, on average. {r} eliminates {victims}.",
        filled=int(duels.wins.sum()),
        cells=duels.wins.size,
        r=name,
        victims=count(len(victims), "vertex"),
    )
    if duels.wins.size == 0:
        text = say("**No cycle passes through $v$,** so there is nobody to eliminate.")
    marks = [
        *surroundings(ball, []),
        Vertices(VertexRole.PRUNED, victims, say("eliminated by {r}", r=name)),
    ]
    return Step("Half", text, scene(Cast(ball.paths, {"v": ball.owner, "r": r}), marks), id="half")


def _shrinking(ball: PrunedSet) -> list[Step]:
    cast, members = Cast(ball.paths, {"v": ball.owner}), np.flatnonzero(ball.component)
    text = say(
        f"**{_SET} is what a search from $v$ must visit.** With no eliminator that is its whole "
        "component: {size}. Add eliminators, by hand or at random.",
        size=count(len(members), "vertex"),
    )
    marks = [*surroundings(ball, []), Vertices(Region.OUTER, members, _SET)]
    start = Step(_SHRINKING, text, scene(cast, marks), id="eliminators-0")
    return [start, *(_added(ball, cast, i) for i in range(len(ball.eliminators)))]


def _added(ball: PrunedSet, cast: Cast, i: int) -> Step:
    r, before, after = ball.eliminators[i], ball.after(i), ball.after(i + 1)
    text = say(
        f"**Eliminator {{i}}, {{r}}, takes {_SET} from {{before}} to {{after}}.**",
        i=i + 1,
        r=Words(ball.paths.graph).name(r),
        before=int(before.sum()),
        after=count(int(after.sum()), "vertex"),
    )
    if r == ball.owner:
        text += say("As its own eliminator, $v$ has been searched in full, and needs no set.")
    elif before[r]:
        text += say("Drawn at random from the set, one leaves at most half of it, on average.")
    else:
        text += say(
            "It was out of the set already, and only one from inside is expected to halve it."
        )
    victims = np.flatnonzero(before & ~after)
    marks = [
        Vertices(VertexRole.PRUNED, victims[victims != r], "eliminated now"),
        *surroundings(ball, ball.eliminators[:i], "earlier eliminators"),
        Vertices(VertexRole.ELIMINATOR, [r], f"eliminator {i + 1}"),
        Vertices(Region.OUTER, np.flatnonzero(after), _SET),
    ]
    return Step(_SHRINKING, text, scene(cast, marks), id=f"eliminators-{i + 1}")

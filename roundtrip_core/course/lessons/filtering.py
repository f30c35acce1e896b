"""Lesson 7: the filtering lemma, and why the girth is within 4."""

from dataclasses import replace

from numpy.random import Generator

from roundtrip_core.analysis.lemmas.filtering import (
    CONCLUSION,
    RULES_OUT_U,
    Filtering,
    Regions,
    Zone,
)
from roundtrip_core.course.model import Choice, Exercise, Lesson, PageLink, Part, Picks, Reply
from roundtrip_core.course.pieces import (
    TOWNS,
    proof_part,
    run_part,
    vertex_options,
    weighted,
    with_weights,
)
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.examples import GIRTH
from roundtrip_core.story.lemmas.examples import FILTERING
from roundtrip_core.story.lemmas.filtering import BALL, CORE, lemma_story
from roundtrip_core.story.lemmas.formulas import formula
from roundtrip_core.story.lemmas.scenes import shaded
from roundtrip_core.story.model import Mark, Scene, Step, Vertices, tags_of
from roundtrip_core.story.roles import Region, VertexRole
from roundtrip_core.story.text import say
from roundtrip_core.story.words import Inequality

_ROADS = "ab bf cb ta eb eh ei fc fe fo oj ht ie ih ji"


def _parts() -> list[Part]:
    given = FILTERING.options
    regions = Regions(ShortestPaths(FILTERING.graph), given["r2"], given["outward"])
    return [
        proof_part(
            "why-filtering",
            "What it is for",
            "The eliminators of Phase III come from Phase II, whose searches were pruned "
            "themselves. So **some of the distances that the rule needs were never found.** The "
            "lemma is the way round that.",
        ),
        Part(
            "lemma",
            "Set and core",
            "Here is the lemma itself. $B$ is at most one roundtrip. So $A ≤ B$, which leaves "
            "$r_2$ its **set**, loses a factor of 1 + 1, and the more eager $A ≤ 3·B$, which "
            "leaves its **core**, loses 1 + 3. If a roundtrip from the core to outside the set is "
            "short, **an eliminator is near it, and Phase I has seen one within 4.**",
            lemma_story(Filtering(regions, given["v"], given["u"])),
            PageLink("Its proof, and other pairs", FILTERING),
        ),
        run_part(
            "conditions",
            "Three conditions",
            "Phase III searches backwards, into $v$, as its tests then need mostly distances out "
            "of $r_2$, which Phase II has. It stops at $u$ if **(1)** $v$ is not in the core of "
            "$u$; or **(2)** $u$ is outside the set of an eliminator $r_2$; or **(3)** that $r_2$ "
            "rules $u$ out by $A ≤ B$. The paper calls what it keeps $B̃′(v)$.",
            GIRTH,
            "search/begins condition-1 condition-2 condition-3 search/ends",
        ),
        proof_part(
            "why-witness-2",
            "Within 4",
            "Pruning may well cut the shortest cycle. But **wherever a search stops, there is a "
            "witness:** a sampled vertex whose own search has met a cycle at most 4 times as "
            "long. Condition 1 loses 4 by its rule, condition 2 by the lemma, and condition 3 "
            "loses 2, at most twice over.",
        ),
    ]


def _attempt(rng: Generator) -> Exercise | None:
    graph = weighted(rng, TOWNS, (_ROADS, 1, 9))
    r2, *eliminators = rng.permutation(graph.n)[:3].tolist()
    regions = Regions(ShortestPaths(graph), r2, sorted(eliminators))
    core, ring, outside = (
        [u for u in regions.members(zone).tolist() if u not in (r2, *eliminators)]
        for zone in (Zone.CORE, Zone.RING, Zone.OUTSIDE)
    )
    if not (core and ring and outside):
        return None
    v, candidates = core[0], sorted([*core[1:], *ring, *outside])

    def rules_out(r1: int, u: int) -> Inequality:
        return formula(Filtering(regions, v, u).cast(r1), RULES_OUT_U)

    if any(sum(rules_out(r1, u).holds for r1 in eliminators) > 1 for u in outside):
        return None

    def told(text: str, letters: dict[str, int], test: Inequality | None = None) -> Step:
        marks: list[Mark] = [
            with_weights(graph),
            shaded(Region.OUTER, regions.ball, f"the set {BALL}"),
            shaded(Region.INNER, regions.core, f"its core {CORE}"),
            *(test.routes() if test else ()),
            Vertices(VertexRole.SAMPLED, eliminators, "eliminators of $r_2$"),
        ]
        letters = {"r₂": r2, "v": v, **letters}
        marks += [Vertices(_ROLES[letter], [u]) for letter, u in letters.items()]
        id = "-".join(map(str, ["pair", *letters.values()]))
        step = Step("", say(text), Scene(marks, tags_of(letters)), id=id)
        return replace(step, formula=test.shown()) if test else step

    def reply(picks: Picks) -> Reply:
        if not picks[0]:
            return Reply("open", told("$v$ is in the core of $r_2$.", {}))
        u = candidates[picks[0][0]]
        if u not in outside:
            place = "off the core, but still inside the set" if u in ring else "in the core too"
            text = (
                f"**Not yet:** this $u$ is {place}. The lemma needs both: $v$ in the core, and "
                "$u$ outside the whole set."
            )
            return Reply("wrong", told(text, {"u": u}))
        if not picks[1]:
            return Reply(
                "open", told("Yes, this $u$ is outside. Which eliminator put it there?", {"u": u})
            )
        r1 = regions.eliminators[picks[1][0]]
        if not (test := rules_out(r1, u)).holds:
            return Reply(
                "wrong", told("**Not yet:** this eliminator spares $u$.", {"u": u, "r₁": r1}, test)
            )
        text = (
            "**Right:** $r_1$ rules $u$ out, so the search from $r_1$ has seen a roundtrip within "
            "4 times that of $u$ and $v$."
        )
        bound = formula(Filtering(regions, v, u).cast(r1), CONCLUSION)
        return Reply("right", told(text, {"u": u, "r₁": r1}, bound))

    return Exercise(
        say(
            "Click a vertex $u$ that the search into $v$ **may skip** by the lemma, and then the "
            "**witness** $r_1$: the eliminator that rules $u$ out of the set."
        ),
        say(
            "Being off the core is not enough for $u$. Then compare, from $r_2$, what reaching $u$ "
            "by way of each eliminator adds with what reaching that by way of $u$ adds."
        ),
        [
            Choice(say("$u$"), vertex_options(graph, candidates)),
            Choice(say("Witness"), vertex_options(graph, regions.eliminators)),
        ],
        reply,
        lemma_story(Filtering(regions, v, outside[0])),
    )


_ROLES = {
    "r₂": VertexRole.PIVOT,
    "v": VertexRole.FOCUS,
    "u": VertexRole.TESTED,
    "r₁": VertexRole.ELIMINATOR,
}

LESSON = Lesson(
    "filtering",
    "The filtering lemma",
    "From the core of a set, a search may skip all that is outside the set: Phase I has seen a "
    "cycle within 4. So the distances that Phase II never found are never needed.",
    _parts,
    _attempt,
)

"""One eliminator's test of one vertex, as a step: why it is, or is not, in a pruned set."""

from collections.abc import Sequence

from roundtrip_core.algorithms.events import PrunedSetName
from roundtrip_core.algorithms.girth.explain import logs
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.story.girth.record import Record
from roundtrip_core.story.girth.symbols import REGIONS, symbol
from roundtrip_core.story.model import Jump, Mark, Quiz, Scene, Step, Vertices, tags_of
from roundtrip_core.story.roles import VertexRole
from roundtrip_core.story.text import Text, say
from roundtrip_core.story.words import Summand

_WHY_PRUNED = {
    None: "**{r1} rules {u} out of {set}.** No loss: the roundtrip of {u} with {r1}, which Phase I "
    "has seen, is at most {k} times its roundtrip with {v}.",
    1: "**Condition 1 stops the search at {u}:** {r1}, an eliminator of {u}, puts {v} outside "
    "{b4_u}. Phase I has covered such a cycle, within a factor of 4.",
    2: "**Condition 2 stops the search at {u}:** {r1} puts it outside {b2_r2}, while {v} is in the "
    "core of that set. By the filtering lemma, Phase I has covered such a cycle.",
    3: "**Condition 3 stops the search at {u}:** the second-layer eliminator {r2} rules it out. "
    "Phases I and II have covered such a cycle, within a factor of 4.",
}
_LONGER_PATH = "The search used a longer path than the shortest, which the lemma uses."


def deciding(checks: Sequence[logs.Check]) -> logs.Check | None:
    """The first test that rules the vertex out, or else the one that comes closest."""
    failed = (check for check in checks if not check.holds)
    return next(failed, None) or min(checks, key=lambda c: c.right - c.left, default=None)


def check_step(
    record: Record,
    name: PrunedSetName,
    v: int,
    u: int,
    checks: Sequence[logs.Check],
    known: Sequence[Mark],
    found: Sequence[int] = (),
) -> Step:
    """`known` marks what is known of the set, and `found` is the path behind D[u]."""
    words, check = record.words, deciding(checks)
    names = {"u": words.name(u), "v": words.name(v), "set": symbol(name, words.name(v))}
    ends = [Vertices(VertexRole.FOCUS, [v]), Vertices(VertexRole.TESTED, [u] if u != v else [])]
    if check is None:
        text = say("**{u} is in {set}:** no eliminator applies to it.", **names)
        return Step(
            "",
            text,
            Scene([*record.backdrop(), *known, *ends], about=[v, u]),
            id=f"kept/vertex-{u}",
        )

    right = [_term(record, part, u, found) for part in check.right_terms]
    test = words.inequality(
        right, "≤", [_term(record, part, u, found) for part in check.left_terms]
    )
    judges = {letter: r for letter, r in (("r₂", check.r2), ("r₁", check.r1)) if r is not None}
    marks: list[Mark] = [
        *test.routes(),
        *ends,
        Vertices(VertexRole.PIVOT, [] if check.r2 is None else [check.r2]),
        Vertices(VertexRole.ELIMINATOR, [] if check.r1 is None else [check.r1]),
    ]
    letters = {**judges, "s" if name == "B_tilde" else "u": u, "v": v}
    # A question is asked without what is known, which would answer it.
    asked, scene = (
        Scene([*record.backdrop(), *shown, *marks], tags_of(letters), [v, u, *judges.values()])
        for shown in ((), known)
    )
    cause = f"condition-{check.condition}" if check.condition else "ruled-out"
    prompt = say("Is {u} in {set}? Its hardest test rules it out if {t}.", t=test.stated(), **names)
    return Step(
        "",
        _verdict(record, check, names),
        scene,
        test.shown(),
        quiz=Quiz(prompt, ["Yes, it is kept", "No, it is ruled out"], int(not check.holds), asked),
        jumps=[] if check.holds else [_jump(record, name, v, u, check)],
        id=f"{'kept' if check.holds else cause}/vertex-{u}",
    )


def region(record: Record, name: PrunedSetName, v: int, members: Sequence[int] | Ints) -> Vertices:
    return Vertices(REGIONS[name], members, symbol(name, record.words.name(v)))


def _verdict(record: Record, check: logs.Check, names: dict[str, Text]) -> Text:
    words = record.words
    r1, r2 = (Text() if r is None else words.name(r) for r in (check.r1, check.r2))
    if not check.holds and check.condition is None and r1 == names["u"]:
        return say("**{u} is not in {set}:** it is an eliminator, which Phase I searched.", **names)
    if not check.holds and check.condition is None and _is_roundabout(record, check):
        text = "**{r} rules {u} out of {set}.** Its shortest path was cut already, further back."
        return say(text, r=r1, **names)
    if not check.holds and check.condition == 1 and _is_roundabout(record, check):
        text = (
            "**Condition 1 stops the search at {u}.** Its shortest path was cut further on, and by "
            "the longer one that the search found, {r} rules {v} out."
        )
        return say(text, r=r1, **names)
    if not check.holds:
        sets = {"b4_u": symbol("B4_out", names["u"]), "b2_r2": symbol("B2_out", r2)}
        k = check.left_terms[0].times
        return say(_WHY_PRUNED[check.condition], r1=r1, r2=r2, k=k, **sets, **names)
    if check.condition is None:
        text = "**{u} is in {set}:** no eliminator rules it out, though {r} comes closest."
        return say(text, r=r1, **names)
    text = "**{u} is in {set}:** it passes all three conditions. The closest call is condition {c}."
    return say(text, c=check.condition, **names)


def _is_roundabout(record: Record, check: logs.Check) -> bool:
    """Whether the search came by a longer path, because it had cut the shortest."""
    part = check.left_terms[0]
    shortest = record.paths.distance(part.source, part.target)
    return part.kind == "D" and part.cost > shortest * (1 + record.graph.units.tolerance)


def _term(record: Record, part: logs.Term, u: int, found: Sequence[int]) -> Summand:
    words = record.words
    term = words.distance(record.paths, part.source, part.target, part.times)
    if part.kind == "D":
        written = say("$D[{u}]$", u=words.name(u))
        return Summand(part.times, written, part.cost, found)
    if part.kind == "under":
        written = say("$d̲({u}, {r})$", u=words.name(part.source), r=words.name(part.target))
        return Summand(part.times, written, part.cost, term.walk if term.cost == part.cost else ())
    return term._replace(cost=part.cost)


def _jump(record: Record, name: PrunedSetName, v: int, u: int, check: logs.Check) -> Jump:
    graph, replay = record.graph, record.replay
    notes = [_LONGER_PATH] * _is_roundabout(record, check)
    if check.r2 is not None:
        two_layer = check.condition == 3
        return Jump(
            "See the two-layer lemma" if two_layer else "See the filtering lemma",
            "Filtering_Lemma",
            graph,
            {"r2": check.r2, "v": v, "u": u},
            replay.eliminators("R1_out", check.r2),
            replay.eliminators("R1_in", check.r2),
            two_layer,
            note=" ".join(notes),
        )
    if name == "B2_in":
        notes.append("An in-set mirrors an out-set, so every edge is turned round here.")
    if check.condition == 1:
        v, u = u, v
    return Jump(
        "See the key observation",
        "Key_Observation",
        graph.reversed() if name == "B2_in" else graph,
        {"v": v, "u": u, "r": check.r1 or 0},
        k=check.left_terms[0].times,
        note=" ".join(notes),
    )

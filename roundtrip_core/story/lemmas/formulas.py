"""A lemma's claims as typeset inequalities, each term tied to its walk by a look."""

import math
from collections.abc import Mapping, Sequence

from roundtrip_core.analysis.lemmas.claims import Cast, Claim, Length, Stops
from roundtrip_core.analysis.lemmas.key import ROUNDTRIP
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.story.roles import TERMS, EdgeRole
from roundtrip_core.story.text import Text, as_text, say
from roundtrip_core.story.words import Inequality, Summand, Words

Looks = Mapping[Stops, EdgeRole]


def formula(cast: Cast, claim: Claim, looks: Looks | None = None) -> Inequality:
    def term(length: Length) -> Summand:
        stops = length.stops
        written = say(f"${symbol(stops, is_estimate=stops in cast.estimates)}$")
        return Summand(length.factor, written, cast.cost(*stops), cast.walk(*stops))

    looks = looks or looks_for([claim])[0]
    return Inequality(
        Words(cast.paths.graph),
        [*map(term, claim.left)],
        "<" if claim.is_strict else "≤",
        [*map(term, claim.right)],
        [looks[length.stops] for length in claim.lengths],
    )


def looks_for(claims: Sequence[Claim]) -> list[Looks]:
    """Each distance keeps its look from one claim to the next, as far as there are looks."""
    holders: dict[EdgeRole, Stops] = dict.fromkeys(TERMS, ())  # the longest unused comes first
    all_looks: list[Looks] = []
    for claim in claims:
        looks = {length.stops: _look_of_walk(length.stops) for length in claim.lengths}
        held = {stops: role for role, stops in holders.items() if stops in looks}
        free = (role for role in [*holders] if role not in held.values())
        for stops in (stops for stops in looks if len(stops) == 2):
            looks[stops] = held.get(stops) or next(free)
            del holders[looks[stops]]
            holders[looks[stops]] = stops
        all_looks.append(looks)
    return all_looks


def template(claim: Claim) -> str:
    """The claim as a line of an outline."""
    left, right = (
        " + ".join(f"{factor}·" * (factor != 1) + symbol(stops) for factor, stops in side)
        for side in (claim.left, claim.right)
    )
    return f"${left} {'<' if claim.is_strict else '≤'} {right}$"


def symbol(stops: Stops, *, is_estimate: bool = False) -> str:
    letters = [stop.replace("r1", "r_1").replace("r2", "r_2") for stop in stops]
    if len(letters) == 2:
        return f"{'d̲' if is_estimate else 'd'}({letters[0]}, {letters[1]})"
    return f"d({letters[0]}⇄{letters[1]})" if len(letters) == 3 else f"|{'→'.join(letters)}|"


def times(ratio: float) -> Text:
    """A ratio to the roundtrip u⇄v, which may not exist."""
    return as_text("undefined" if math.isnan(ratio) else ratio_text(ratio))


def _look_of_walk(stops: Stops) -> EdgeRole:
    return EdgeRole.ROUNDTRIP if stops == ROUNDTRIP else EdgeRole.DETOUR

"""A graph's vertices, distances and inequalities, as pieces of sentences and pictures."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.model import Bar, Route, Segment
from roundtrip_core.story.roles import TERMS, EdgeRole
from roundtrip_core.story.text import Text, as_text, join, name, say, term

_LONGEST_NAME = 24
_MOST_LISTED = 10

Relation = Literal["≤", "<", "≥", ">"]
_DENIAL: dict[Relation, Relation] = {"≤": ">", "<": "≥", "≥": "<", ">": "≤"}


class Summand(NamedTuple):
    """One distance in an inequality, with its coefficient and the walk that it measures."""

    factor: float
    symbol: Text
    cost: float
    walk: Sequence[int]


class Words:
    def __init__(self, graph: Digraph) -> None:
        self.graph = graph

    def name(self, u: int) -> Text:
        text = self.graph.names[u]
        half = _LONGEST_NAME // 2  # long names often differ only at the end
        return name(text if len(text) <= _LONGEST_NAME else f"{text[: half - 1]}…{text[-half:]}")

    def edge(self, x: int, y: int) -> Text:
        return say("{x}→{y}", x=self.name(x), y=self.name(y))

    def pair(self, u: int, v: int) -> Text:
        return say("{u}⇄{v}", u=self.name(u), v=self.name(v))

    def list(self, vertices: Iterable[int], most: int = _MOST_LISTED) -> Text:
        members = [*vertices]
        shown = members if len(members) <= most else members[: most - 1]
        rest = f"… {len(members) - len(shown):,} more" if len(shown) < len(members) else ""
        return join([*map(self.name, shown), rest])

    def set(self, vertices: Iterable[int], most: int = _MOST_LISTED) -> Text:
        listed = self.list(vertices, most)
        return join(["{", listed, "}"], "") if listed else as_text("∅")

    def walk(self, vertices: Sequence[int]) -> Text:
        names: Sequence[Text | str] = [*map(self.name, vertices)]
        return join(names if len(names) <= _MOST_LISTED else [*names[:5], "…", *names[-3:]], "→")

    def number(self, cost: float) -> str:
        return self.graph.units.text(cost)

    def numbers(self, first: float, second: float) -> tuple[str, str]:
        """Two costs that are compared. They read alike just if they tie."""
        units, texts = self.graph.units, (self.number(first), self.number(second))
        if units.minus(first, second) == 0:
            return texts[0], texts[0]
        longer = (
            (f"{first:.{digits}g}".replace("-", "−"), f"{second:.{digits}g}".replace("-", "−"))
            for digits in range(7, 18)
        )
        return texts if texts[0] != texts[1] else next(t for t in longer if t[0] != t[1])

    def distance(self, paths: ShortestPaths, u: int, v: int, factor: float = 1) -> Summand:
        symbol = say("$d({u}, {v})$", u=self.name(u), v=self.name(v))
        return Summand(factor, symbol, paths.distance(u, v), paths.path(u, v))

    def distance_into(self, paths: ShortestPaths, u: int, v: int, factor: float = 1) -> Summand:
        """d(u, v) by a search from v. Inexact weights then add up as they did in the run."""
        symbol = say("$d({u}, {v})$", u=self.name(u), v=self.name(v))
        return Summand(factor, symbol, float(paths.into(v)[u]), paths.path_into(u, v))

    def roundtrip(self, paths: ShortestPaths, u: int, v: int, factor: float = 1) -> Summand:
        """d(u⇄v) by searches from v."""
        there, back = self.distance_into(paths, u, v), self.distance(paths, v, u)
        walk = (*there.walk, *back.walk[1:]) if there.walk and back.walk else ()
        return Summand(
            factor, say("$d({pair})$", pair=self.pair(u, v)), there.cost + back.cost, walk
        )


@dataclass(frozen=True)
class Inequality:
    """Sums of distances, compared. The verdict is computed here, from the numbers shown."""

    words: Words
    left: Sequence[Summand]
    relation: Relation
    right: Sequence[Summand]
    roles: Sequence[EdgeRole] = TERMS  # the look of each term, from left to right

    @property
    def holds(self) -> bool:
        gap = self.gap
        return {"≤": gap <= 0, "<": gap < 0, "≥": gap >= 0, ">": gap > 0}[self.relation]

    @property
    def sign(self) -> Relation:
        """The relation, or its denial: whichever is true."""
        return self.relation if self.holds else _DENIAL[self.relation]

    @property
    def gap(self) -> float:
        """The left side less the right; 0 for a tie, which two infinite sides are."""
        return self.words.graph.units.minus(_total(self.left), _total(self.right))

    @property
    def terms(self) -> list[Summand]:
        return [*self.left, *self.right]

    def stated(self) -> Text:
        """In symbols: 2·d(a, c) + d(c, f) ≤ …"""
        return self._written([part.symbol for part in self.terms], self.relation, totals=False)

    def worked(self) -> Text:
        """In numbers, with the sign that is true of them: 2·3 + 4 = 10 ≤ 2·5 + 2 = 12"""
        return self._written(self._numbers, self.sign, totals=True)

    def decided(self) -> Text:
        """What is true, in symbols and then in numbers."""
        symbols = self._written([part.symbol for part in self.terms], self.sign, totals=False)
        return say("{symbols}, here {numbers}", symbols=symbols, numbers=self.worked())

    def shown(self) -> Text:
        """The test, and then its outcome."""
        template = "Is {test} ?  **{verdict}:** {numbers}"
        verdict = "Yes" if self.holds else "No"
        return say(template, test=self.stated(), verdict=verdict, numbers=self.worked())

    def routes(self, graph: Digraph | None = None) -> list[Route]:
        """The walk behind each term, in the term's own look."""
        return [
            Route(
                role,
                part.walk,
                graph or self.words.graph,
                say("{d} = {cost}", d=part.symbol, cost=self.words.number(part.cost)),
            )
            for role, part in zip(self.roles, self.terms, strict=False)
        ]

    def bars(self, left: Text | str, right: Text | str) -> list[Bar]:
        """The two sides, under these labels."""
        segments = [self.segment(place, part.factor) for place, part in enumerate(self.terms)]
        split, totals = len(self.left), self._totals
        return [Bar(left, segments[:split], totals[0]), Bar(right, segments[split:], totals[1])]

    def segment(self, place: int, factor: float) -> Segment:
        cost, size = self.terms[place].cost, abs(factor)
        text = f"{size:g}·" * (size != 1) + self.words.number(cost)
        return Segment(self.roles[place], factor and factor * cost, text)

    @property
    def _totals(self) -> tuple[str, str]:
        return self.words.numbers(_total(self.left), _total(self.right))

    @property
    def _numbers(self) -> list[Text]:
        return [
            as_text(total if _is_bare(side) else self.words.number(part.cost))
            for side, total in zip((self.left, self.right), self._totals, strict=True)
            for part in side
        ]

    def _written(self, values: Sequence[Text], sign: str, *, totals: bool) -> Text:
        pieces = [
            join(["" if part.factor == 1 else f"{part.factor:g}·", term(role, value)], "")
            for role, part, value in zip(self.roles, self.terms, values, strict=False)
        ]
        split = len(self.left)
        left, right = join(pieces[:split], " + "), join(pieces[split:], " + ")
        if totals:
            left = left if _is_bare(self.left) else join([left, self._totals[0]], " = ")
            right = right if _is_bare(self.right) else join([right, self._totals[1]], " = ")
        return say("${left} {sign} {right}$", left=left, sign=sign, right=right)


def _is_bare(side: Sequence[Summand]) -> bool:
    return len(side) == 1 and side[0].factor == 1


def _total(terms: Sequence[Summand]) -> float:
    return sum(part.factor * part.cost for part in terms if part.factor)  # 0·∞ counts as 0

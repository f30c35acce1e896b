"""What is true of any graph, and the tables in which a story's claims are looked up.

A table maps a pattern (see `notation.pattern`) to a function of the facts `f` and of what the
pattern's groups read. While a card is judged it is `f.card`, and a legend's mark is `f.mark`.

- `SYMBOLS`: the value of a symbol in a sum.
- `PHRASES`: whether it is true, wherever a sentence, caption or legend says this.
- `ROWS`: whether a state row is true, or a bar that measures no route. The pattern is all of
  "label: value".
- `COUNTS`: the true pieces of a bar that counts things, by its label; or False if that is wrong.
- `COUNTED` lists the roles whose terms count or name a mark's parts, and measure no route.
- `QUIZZES`: whether an answer is right. The pattern is all of "prompt → choice", or of
  "prompt → vertex" or "prompt → edge" where a click answers.
- `RETRACTED`: phrases that were once said where they were false. No story need say them.
- `NEVER` lists what only a broken template or a faulty trace would say.
- `ROLES`, by role: whether a mark may have it.

A subclass adds to the tables of its bases.
"""

import math
import re
from collections import ChainMap
from functools import cache
from itertools import pairwise

from roundtrip_core.story.roles import TERMS
from tests.algorithms import naive
from tests.truth.notation import NAME, close, compare, index_of, letters_of, pattern, ratio

UNIT = 30  # makes halves, thirds and tenths whole, so that no tie is lost to rounding


class UnboundError(Exception):
    """No vertex bears this letter, so the statement is a general one."""


def weights_of(graph):
    ends = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    return dict(zip(ends, graph.weights.tolist(), strict=True))


def in_units(edges):
    whole = {edge: round(weight * UNIT) for edge, weight in edges.items()}
    assert all(close(whole[edge], weight * UNIT, 1e-6) for edge, weight in edges.items())
    return whole


def distances(n, edges):
    return naive.distances(n, in_units(edges)) / UNIT


def trip(d, u, v):
    return d[u, v] + d[v, u]


def at_most(a, b):
    return compare(a, "≤", b)


def below(a, b):
    return compare(a, "<", b)


class Facts:
    def __init__(self, graph):
        self.graph, self.n, self.edges = graph, graph.n, weights_of(graph)
        self.whole = distances(self.n, self.edges)
        self.everyone = set(range(self.n))
        self.on_cycles = {e for e in self.edges if trip(self.whole, *e) < math.inf}
        self.question = self.asked_at = self.followed = None  # of an answer, and of a run

    def turn_to(self, card):
        self.card, self.mark, self.picture = card, None, card.pictures[0]
        self.said = " ".join(card.texts)
        self.moment = card.moment or self.asked_at or 0
        tags = [tag for picture in card.pictures for tag in picture.tags.items()]
        self.letters = {letter: u for u, tag in tags for letter in letters_of(tag)}

    @classmethod
    @cache
    def table(cls, name):
        return dict(ChainMap(*(vars(base).get(name, {}) for base in cls.__mro__)))

    def vertex(self, text):
        if re.fullmatch(NAME, text):
            return index_of(text)
        if text not in self.letters:
            raise UnboundError(text)
        return self.letters[text]

    def read(self, match, readers):
        groups = zip(match.groups(), readers, strict=True)
        return [text and reader(text, self.vertex) for text, reader in groups]

    def find(self, source, text=None):
        """What the first place of the card that matches this pattern reads, or None."""
        expression, readers = pattern(source)
        match = expression.search(self.said if text is None else text)
        return match and self.read(match, readers)

    @property
    def d(self):
        """The distances that the card's d(u, v) stands for."""
        return self.whole

    def weights(self, role, edge):
        """What an arrow with this role may weigh. Nothing, if there is no such edge."""
        return [self.edges[edge]] if edge in self.edges else []

    def length(self, mark):
        """Of a route, by its labels, which are checked apart."""
        return sum(float(label) for label in mark.labels)

    def along(self, walk):
        return sum(self.edges.get(edge, math.nan) for edge in pairwise(walk))

    def through(self, *stops):
        return sum(self.d[leg] for leg in pairwise(stops))

    def component(self, u):
        return {v for v in self.everyone if trip(self.whole, u, v) < math.inf}

    def components(self):
        return {frozenset(self.component(u)) for u in self.everyone}

    def girth(self):
        return min((self.edges[x, y] + self.whole[y, x] for x, y in self.edges), default=math.inf)

    def stretches(self, h):
        """By pair with a roundtrip, how much longer that is along the edges `h`."""
        in_h = distances(self.n, h)
        pairs = [(u, v) for u in range(self.n) for v in self.component(u) if u != v]
        return {pair: ratio(trip(in_h, *pair), trip(self.whole, *pair)) for pair in pairs}

    def marked(self, role):
        """The vertices, or else the edges, that have this role in the picture."""
        marks = [mark for mark in self.picture.marks if mark.role == role]
        return {item for mark in marks for item in mark.vertices or mark.edges}

    def is_named(self, mark):
        """Whether the card or its question says who these vertices are."""
        named = {*map(index_of, re.findall(NAME, self.said)), *self.letters.values()}
        asked = {self.question.u, self.question.v} if self.question else set()
        return mark.vertices <= named | asked | {self.followed}

    def is_walk(self, mark):
        return all(one[1] == other[0] for one, other in pairwise(mark.arrows))

    def is_closed(self, mark):
        return self.is_walk(mark) and (not mark.arrows or mark.arrows[0][0] == mark.arrows[-1][1])

    def visits(self, mark, *stops):
        """Whether the route leads from the first of these to the last, by way of the others."""
        if not mark.arrows:
            return len(set(stops)) == 1 or math.isinf(self.through(*stops))
        walk = [mark.arrows[0][0], *(head for _, head in mark.arrows)]
        is_whole = self.is_walk(mark) and set(stops) <= set(walk)
        return is_whole and (walk[0], walk[-1]) == (stops[0], stops[-1])

    def is_tag_true(self, u, tag):
        return bool(letters_of(tag))

    def is_verdict_true(self, holds):
        """Whether the card's test is the one that the definitions call for."""
        return True

    NEVER = (
        r"\bnan\b|\*\*|\$|\{[a-z]\w*\}",
        "disagree",
        "The trace records",
        "rounding has decided",
    )
    SYMBOLS = {
        r"\bd\({v}, ?{v}\)": lambda f, u, v: f.d[u, v],
        r"\bd\({pair}\)": lambda f, pair: trip(f.d, *pair),
        r"\bwt\({v}, ?{v}\)": lambda f, x, y: f.edges[x, y],
        r"\|{walk}\|": lambda f, walk: f.through(*walk),
    }
    PHRASES = {
        r"{n} vert(?:ex|ices) and {n} edges?": lambda f, n, m: (n, m) == (f.n, len(f.edges)),
        r"^the edges of G$": lambda f: f.mark.edges == set(f.edges),
        r"^on no cycle$": lambda f: f.mark.edges == set(f.edges) - f.on_cycles,
        r"G is not strongly connected": lambda f: len(f.components()) > 1,
        r"G has no cycle": lambda f: not f.on_cycles,
        r"That drops {n} edge": lambda f, m: m == len(f.edges) - len(f.on_cycles),
        r"G has no edge {e}": lambda f, edge: edge not in f.edges,
        r"^a shortest path$": lambda f: (
            f.visits(f.mark, f.question.u, f.question.v)
            and close(f.length(f.mark), f.d[f.question.u, f.question.v])
        ),
        r"{pair} has no roundtrip in G|no roundtrip {pair}": lambda f, one, other: math.isinf(
            trip(f.whole, *(one or other))
        ),
    }
    ROWS = {}
    COUNTS = {}
    COUNTED = ()
    QUIZZES = {}
    ROLES = {
        "background": lambda f, mark: True,  # as every arrow, it must be an edge
        "focus": is_named,
        "tested": is_named,
        "roundtrip": is_closed,
        "cover": is_closed,
        **dict.fromkeys([role.value for role in TERMS], is_walk),
    }

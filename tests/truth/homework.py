"""What is true in a worksheet's key, worked out as a student would: from the sheet alone."""

import math
import re
from contextlib import suppress
from itertools import pairwise

from roundtrip_core.course.homework import Generator, worksheets
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render.worksheet import sheet_data
from tests.algorithms import naive
from tests.truth.decoding import Card, Picture, as_sent, picture_of
from tests.truth.facts import UNIT, Facts, at_most, below, distances, in_units, trip
from tests.truth.notation import NAME, close, index_of, name_of, sentence
from tests.truth.samples import graph_of

EDGES = rf"(none|{NAME}→{NAME}(?:, {NAME}→{NAME})*)"
ROUTE = r"{walk}, of length {n}"


def listed(text):
    return {(index_of(x), index_of(y)) for x, y in re.findall(f"({NAME})→({NAME})", text)}


def keys(method, seed):
    """On a generated graph, or on one with ties, zeros, decimals and several components."""
    source = graph_of(seed, (7, 8, 9)) if seed % 2 else Generator(n=7 + seed % 10)
    with suppress(GraphError):  # thirds, or no component large enough
        yield read_key(*worksheets(source, method, seed), FACTS_OF_SHEETS[method])


def read_key(sheet, facts):
    """The facts that follow from the student's copy, and a card for each part of the key."""
    paper, key = (as_sent(sheet_data(sheet, is_key=is_key)) for is_key in (False, True))
    names = paper["names"]
    rows = [(names[x], names[y], float(w)) for x, out in enumerate(paper["edges"]) for y, w in out]
    f = facts(from_edges(rows, names), sentence(paper["given"], names))

    def card(id, texts, scene, table=()):
        picture = picture_of(scene, key["lists"], f.graph) if scene else Picture([], {}, "")
        cells = [
            (sentence(label, names).replace("u", name_of(u)), cell)
            for label, row in table
            for u, cell in enumerate(row)
        ]
        return Card(id, "", [sentence(text, names) for text in texts], [picture], cells, [], 0)

    cards = [card("given", [key["given"]], key["scene"])]
    for asked, task in zip(paper["tasks"], key["tasks"], strict=True):
        cards.append(
            card(task["id"], [asked["prompt"], task["answer"]], task["scene"], task["table"])
        )
    return f, cards


class SheetFacts(Facts):
    def is_route(self, walk, length, *stops, edges=None):
        """Whether it is a shortest walk by way of these stops."""
        edges = self.in_play if edges is None else edges
        d, true = distances(self.n, edges), sum(edges.get(e, math.nan) for e in pairwise(walk))
        is_shortest = close(true, sum(d[leg] for leg in pairwise(stops)))
        passes = (walk[0], walk[-1]) == (stops[0], stops[-1]) and {*stops} <= {*walk}
        return length == true and is_shortest and passes

    def is_tree(self, root, edges):
        within = distances(self.n, {edge: self.edges[edge] for edge in edges})
        return len(edges) == self.n - 1 and all(map(close, within[root], self.whole[root]))

    def detours(self, x, y, s, direct):
        d = self.whole
        return d[x, s] + d[s, y] - direct, direct + d[y, s] - d[x, s]

    @property
    def in_play(self):
        """The edges along which the card measures."""
        return self.edges

    PHRASES = {
        r"A tree out of {v}: " + EDGES: lambda f, s, tree: (
            f.is_tree(s, listed(tree)) and listed(tree) == f.marked("out-tree")
        ),
        r"Search from {v} and into it": lambda f, s: s == f.first,
    }
    ROWS = {
        r"d\({v}, {v}\): {n}": lambda f, u, v, length: length == f.whole[u, v],
        r"d\({pair}\): {n}": lambda f, pair, length: length == trip(f.whole, *pair),
    }
    ROLES = {
        "remaining": lambda f, mark: mark.edges == set(f.edges),
        "background": lambda f, mark: mark.edges == set(f.in_play),
        "out-tree": lambda f, mark: f.is_tree(f.first, mark.edges),
        "detour": Facts.is_walk,
    }


class EliminatingFacts(SheetFacts):
    """`first` is alone in its round, and `later` is the next round's sample."""

    def __init__(self, graph, given):
        super().__init__(graph)
        self.first, *_ = map(index_of, re.findall(NAME, given))
        self.later = [*map(index_of, re.findall(NAME, given.rpartition("samples")[2]))]
        self.gone = self.victims(self.first, self.edges)
        self.left = {edge: weight for edge, weight in self.edges.items() if edge not in self.gone}

    def victims(self, s, in_play):
        whole = naive.distances(self.n, in_units(self.edges))
        return set(naive.eliminated(in_units(in_play), whole, [s]))

    def two_detours(self):
        x, y, s = map(self.vertex, "xys")
        return self.detours(x, y, s, self.edges[x, y])

    def is_decided(self, s, verb, edge):
        """It must be a test that the round makes."""
        assert s in (self.first, *self.later)
        in_play = self.edges if s == self.first else self.left
        is_tested = edge in in_play and (edge[0], s) in in_play
        return is_tested and (verb == "eliminates") == (edge in self.victims(s, in_play))

    SYMBOLS = {r"\bA\b": lambda f: f.two_detours()[0], r"\bB\b": lambda f: f.two_detours()[1]}
    PHRASES = {
        rf"(?={NAME}){{v}} (eliminates|spares) {{e}}": is_decided,
        r"does {v} eliminate {e}\?.*": lambda f, s, edge: (s, *edge) == (*map(f.vertex, "sxy"),),
        r"{v} does not eliminate {e}": lambda f, s, edge: f.is_decided(s, "spares", edge),
        r"Suppose that {v} had been sampled in place of {v}\. Would it eliminate {e}": (
            lambda f, y, s, edge: (
                f.is_decided(s, "spares", (edge[0], y))
                and edge in f.victims(y, f.edges)
                and "It would." in f.said
            )
        ),
        r"(?:It|Round 0) eliminates " + EDGES: lambda f, edges: listed(edges) == f.gone,
    }
    ROLES = {
        "sampled": lambda f, mark: mark.vertices == {*f.later, *[f.first] * (f.card.id == "given")},
        "eliminator": lambda f, mark: mark.vertices <= {f.first, *f.later} and f.is_named(mark),
        "eliminated": lambda f, mark: mark.edges == f.gone,
    }


class SpannerSheetFacts(EliminatingFacts):
    def h(self):
        """After round 0. Every edge of a shortest path is in a tree, unless paths tie."""
        d, s = self.whole, self.first
        away = {(x, y) for (x, y), w in self.edges.items() if close(d[s, x] + w, d[s, y])}
        back = {(x, y) for (x, y), w in self.edges.items() if close(w + d[y, s], d[x, s])}
        assert len(away) == len(back) == self.n - 1, "H would depend on the student's trees"
        return {edge: self.edges[edge] for edge in away | back | set(self.left)}

    def are_roundtrips(self, pair, in_g, short, in_h, long, stretch):
        stops = *pair, pair[0]
        are_shortest = (
            self.is_route(in_g, short, *stops),
            self.is_route(in_h, long, *stops, edges=self.h()),
        )
        return all(are_shortest) and stretch == long / short

    def stands_in(self, edge, walk, length, weight, back):
        (x, y), is_gone = edge, edge in self.gone
        are_true = (weight, back) == (self.edges[edge], self.whole[y, x])
        return is_gone and are_true and self.is_route(walk, length, x, self.first, y)

    PHRASES = {
        r"In round {i}, does {v}": lambda f, i, s: s == [f.first, *f.later][i],
        r"For {e} the route is {walk}: .*, here {n} ≤ 2·{n} \+ {n}": stands_in,
        r"Only edges out of {set} are tested": lambda f, tails: (
            tails == {x for x, y in f.edges if y == f.first}
        ),
        r"H lacks " + EDGES: lambda f, edges: listed(edges) == set(f.edges) - set(f.h()),
        rf"In G, {{pair}} is {ROUTE}\. In H it is {ROUTE}\. The ratio is {{n}}": are_roundtrips,
    }


class EmulatorSheetFacts(EliminatingFacts):
    def __init__(self, graph, given):
        super().__init__(graph, given)
        self.round = int(re.search(r"in round (\d+)", given)[1])
        self.within_left = distances(self.n, self.left)

    @property
    def is_later(self):
        return self.card.id.endswith(("pivot", "bunch"))

    @property
    def in_play(self):
        return self.left if self.is_later else self.edges

    @property
    def d(self):
        return self.within_left if self.is_later else self.whole

    def bunch(self, u):
        return {t for t in self.later if below(trip(self.d, u, t), trip(self.whole, u, self.first))}

    PHRASES = {
        r"in round {i}, which ends the first stage\..* Round {i} then": lambda f, i, j: (
            j == i + 1 == math.ceil(math.log(f.n ** (1 / 3), 1.5))  # Δ, for k = 3
        ),
        r"(?:gain in|In|bunch of . in) round {i}": lambda f, i: i == f.round + f.is_later,
        r"{v} gains shortcuts with {v}, its pivot": lambda f, u, s: s == f.first != u,
        r"d\({v}, {v}\) = {n} along {walk}": lambda f, u, v, n, walk: f.is_route(walk, n, u, v),
        r"d\({pair}\) = {n} along {walk}": lambda f, ends, n, walk: (
            f.is_route(walk, n, *ends, ends[0]) and ends[1] in f.later
        ),
        r"The pivot of {v} is {v}": lambda f, u, p: (
            p in f.later and all(below(trip(f.d, u, p), trip(f.d, u, t)) for t in {*f.later} - {p})
        ),
        r"threshold of {v} is {n}, its roundtrip with {v} in round {i}": lambda f, u, limit, s, i: (
            (limit, s, i) == (trip(f.whole, u, f.first), f.first, f.round)
        ),
        r"The bunch of {v} is {v} alone, and {v} is cut off": lambda f, u, near, far: (
            f.bunch(u) == {near} and {near, far} == {*f.later}
        ),
    }


class GirthSheetFacts(SheetFacts):
    def __init__(self, graph, given):
        super().__init__(graph)
        self.first, self.second, _ = map(index_of, re.findall(NAME, given))

    def two_detours(self, u=None):
        u = self.vertex("u") if u is None else u
        return self.detours(self.second, u, self.first, self.whole[self.second, u])

    def ball(self, times):
        pairs = {u: self.two_detours(u) for u in self.everyone}
        return {u for u, (a, b) in pairs.items() if not at_most(a, times * b)}

    def phase_one(self):
        return min(trip(self.whole, self.first, u) for u in self.everyone - {self.first})

    def is_cycle(self, walk, length, least):
        return walk[0] == walk[-1] and length == self.along(walk) and length == least

    def whole_run(self):
        scaled = from_edges([(*e, w) for e, w in in_units(self.edges).items()], range(self.n))
        run = naive.Girth(scaled, [self.first], [self.second])
        return min(run.phase_one(), run.phase_two(), run.phase_three()) / UNIT

    def are_roundtrips(self, seen, skipped):
        p, u = self.vertex("p"), self.vertex("u")
        ways = (seen, self.first), (skipped, u)
        return all(self.is_route(walk, self.along(walk), p, end, p) for walk, end in ways)

    SYMBOLS = {r"\bA\b": lambda f: f.two_detours()[0], r"\bB\b": lambda f: f.two_detours()[1]}
    PHRASES = {
        r"Phase I keeps " + ROUTE: lambda f, walk, length: (
            f.first in walk and f.is_cycle(walk, length, f.phase_one())
        ),
        rf"A shortest cycle is {ROUTE}\. It avoids {{v}}": lambda f, walk, length, r: (
            f.is_cycle(walk, length, f.girth()) and r == f.first not in walk
        ),
        r"The factor is {n}\. The whole run ends with length {n}": lambda f, factor, length: (
            (factor, length) == (f.phase_one() / f.girth(), f.whole_run())
        ),
        r"{v} is (in|not in) the set of {v}\.": lambda f, u, is_in, v: (
            v == f.second and (is_in == "in") == (u in f.ball(1))
        ),
        r"The (set|core) of {v} is {set}": lambda f, which, v, members: (
            v == f.second and members == f.ball(1 if which == "set" else 3)
        ),
        r"{v} is in the set but not in the core": lambda f, u: u in f.ball(1) - f.ball(3),
        r"Check: d\({v}⇄": lambda f, u: u not in f.ball(1),
        r"for {v} as p and {v} as u": lambda f, p, u: p in f.ball(3) and u not in f.ball(1),
        r"The roundtrips are {walk} and {walk}": are_roundtrips,
    }
    ROLES = {
        **dict.fromkeys(["sampled", "eliminator"], lambda f, mark: mark.vertices == {f.first}),
        **dict.fromkeys(["pivot", "focus"], lambda f, mark: mark.vertices == {f.second}),
        "outer-region": lambda f, mark: mark.vertices == f.ball(1),
        "inner-region": lambda f, mark: mark.vertices == f.ball(3),
    }


FACTS_OF_SHEETS = {
    "spanner": SpannerSheetFacts,
    "emulator": EmulatorSheetFacts,
    "girth": GirthSheetFacts,
}

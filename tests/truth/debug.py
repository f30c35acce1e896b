"""What is true on the Debug page: of a result that is handed in, a changed rule, and two runs."""

import math
from itertools import pairwise

from tests.truth.facts import Facts, at_most, below, distances, trip, weights_of
from tests.truth.notation import close, ratio
from tests.truth.rounds import PairFacts


class ClaimFacts(PairFacts):
    def __init__(self, graph, h, cycle=()):
        super().__init__(graph)
        self.claimed, self.cycle = weights_of(h), {*pairwise([*cycle, *cycle[:1]])}

    def h(self, moment):
        return self.claimed

    def weights(self, role, edge):
        return super().weights(role, edge) or [math.nan] * (role == "eliminated")

    def is_worst(self):
        stretches = self.stretches(self.claimed)
        return close(stretches[self.pair()], max(stretches.values()))

    PHRASES = {
        r"The worst pair": is_worst,
        r"a shortest one: here {n}": lambda f, girth: girth == f.girth(),
        r"^a shortest one": lambda f: close(f.length(f.mark), f.girth()),
        r", of length {n}$": lambda f, length: f.is_closed(f.mark) and length == f.length(f.mark),
        r"^the cycle claimed": lambda f: f.mark.edges == f.cycle & set(f.edges),
        r"^no edge of G$": lambda f: f.mark.edges == f.cycle - set(f.edges),
    }
    ROLES = {
        "remaining": lambda f, mark: mark.edges == set(f.edges),
        "detour": lambda f, mark: mark.edges <= {*f.claimed, *f.cycle},
        "eliminated": lambda f, mark: mark.edges.isdisjoint(f.edges),
        "member": lambda f, mark: mark.vertices == {u for u, _ in f.marked("roundtrip") or f.cycle},
    }


class RuleFacts(ClaimFacts):
    def __init__(self, graph, h, rule):
        super().__init__(graph, h)
        self.rule = rule

    def eliminates(self, s, edge, factors=None):
        (x, y), d = edge, self.d
        a, b, c, e = factors or self.rule[:4]
        left, right = a * d[x, s] + b * d[s, y], c * self.edges[edge] + e * d[y, s]
        return (below if not factors and self.rule.strict else at_most)(left, right)

    def is_verdict_true(self, holds):
        x, y, s = map(self.vertex, "xys")
        return holds == self.eliminates(s, (x, y))

    PHRASES = {
        r"round {i}, {v} eliminates {e}\. The paper's rule would not": lambda f, i, s, edge: (
            f.eliminates(s, edge) and not f.eliminates(s, edge, (2, 1, 2, 1))
        ),
        r"{v} does not eliminate {e}": lambda f, s, edge: not f.eliminates(s, edge),
    }
    ROLES = {"sampled": lambda f, mark: True, "eliminator": Facts.is_named}


class ComparisonFacts(Facts):
    """`sides` are the facts of the two runs. Each has a picture, and a part of the formula."""

    def __init__(self, sides):
        super().__init__(sides[0].graph)
        self.sides = sides

    def side(self, word=None):
        is_first = word == "First" if word else self.picture is self.card.pictures[0]
        side = self.sides[not is_first]
        side.moment = len(side.events) - 1
        return side

    def round(self, word=None):
        return self.side(word).rounds[int(self.card.chapter.split()[1])]

    def result(self, word=None):
        return self.side(word).h(self.side(word).last)

    def sample(self, word=None):
        number = self.find("sample S_{i}")
        return self.side(word).samples[number[0]] if number else self.round(word).sample

    def weights(self, role, edge):
        rounds = getattr(self.side(), "rounds", ())
        offers = [r.shortcuts[edge] for r in rounds if edge in getattr(r, "shortcuts", ())]
        is_of_g = role in ("remaining", "roundtrip", "eliminated", "out-tree", "in-tree")
        return super().weights(role, edge) + offers * (not is_of_g)

    def trees(self, way=None):
        trees = [tree for tree in self.round().trees.values() if way in (None, tree.direction)]
        return {(x, y) for tree in trees for x, y in tree.edges.tolist()}

    def fresh(self, word):
        side, moments = self.side(word), self.round(word).trees
        return len(side.built(max(moments))) - len(side.built(min(moments) - 1))

    def figure(self, word):
        side = self.side(word)
        return side.worst() if hasattr(side, "rounds") else ratio(side.best(), self.girth())

    def is_shared(self, where):
        if self.card.chapter != "Result":  # what differs is for tests/analysis/test_compare.py
            return True
        shared = set(self.result("First")) & set(self.result("Second"))
        return self.mark.edges == (
            shared if where == "on both sides" else {*self.result()} - shared
        )

    def is_roundtrip(self, where):
        pair, edges = self.find("{pair}")[0], self.result() if where == "H" else self.edges
        is_shortest = close(self.length(self.mark), trip(distances(self.n, edges), *pair))
        return is_shortest and self.visits(self.mark, *pair, pair[0])

    PHRASES = {
        r"(First|Second): {set}\.": lambda f, word, sample: sample == f.sample(word),
        r"(First|Second): trees with {n} new": lambda f, word, m: m == f.fresh(word),
        r"(First|Second): {n} shortcut": lambda f, word, m: m == len(f.round(word).shortcuts),
        r"(First|Second): {n} edges?, which leaves {n}": lambda f, word, gone, left: (
            (gone, left) == (len(f.round(word).gone), len(f.round(word).left))
        ),
        r"(First|Second): {n} edges?\.": lambda f, word, m: m == len(f.result(word)),
        r"(First|Second): {n} / {n}\.": lambda f, word, found, girth: (
            (found, girth) == (f.side(word).best(), f.girth())
        ),
        r"(First|Second): {n} sets? with {n} member": lambda f, word, sets, _: sets <= f.n,
        r"In all it has {n} \w+ in the first, and {n} \w+ in the second": lambda f, *sizes: (
            [*sizes] == [*map(_size_of_side, f.card.pictures)]
        ),
        r"where G has {n} edge": lambda f, m: m == len(f.edges),
        r"is {n} in the first run and {n} in the second": lambda f, *figures: (
            figures == (f.figure("First"), f.figure("Second"))
        ),
        r"promise at most {n} and {n}": lambda f, *bounds: (
            [*bounds] == [getattr(side, "promise", None) or side.factor for side in f.sides]
        ),
        r"^in play, G_{i}$": lambda f, i: f.mark.edges == set(f.side().rounds[i].edges),
        r"^still in play$": lambda f: f.mark.edges == f.round().left,
        r"^(on both sides|only on this side)$": is_shared,
        r"^in (G|H): ": is_roundtrip,
        r"^in a tree$": lambda f: f.mark.edges == f.trees(),
        r"^the largest, {B}$": lambda f, named: (
            f.mark.vertices
            == {*(f.side().eliminators if named[0][0] == "R" else f.side().members)(*named)}
        ),
        r", of length {n}$": lambda f, length: f.is_closed(f.mark) and length == f.length(f.mark),
    }
    ROLES = {
        "eliminated": lambda f, mark: mark.edges == f.round().gone,
        "shortcut": lambda f, mark: mark.edges == set(f.round().shortcuts),
        "out-tree": lambda f, mark: mark.edges == f.trees("out"),
        "in-tree": lambda f, mark: mark.edges == f.trees("in"),
        "sampled": lambda f, mark: (
            f.find("first difference") == [] or mark.vertices == {*f.sample()}
        ),
        "detour": Facts.is_closed,
        "member": lambda f, mark: mark.vertices <= {u for e in f.on_cycles for u in e},
        # Their legends say what these are.
        **dict.fromkeys(["remaining", "kept", "tested-edge", "inner-region"], lambda *_: True),
        **dict.fromkeys(["focus", "tested", "eliminator"], lambda *_: True),
    }


def _size_of_side(picture):
    own = ("in the set", "on both sides", "only on this side")
    marks = [mark for mark in picture.marks if mark.legend in own]
    return len({item for mark in marks for item in mark.vertices or mark.edges})

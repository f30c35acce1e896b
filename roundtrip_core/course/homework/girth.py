"""A worksheet on the girth: Phase I, one pruned set with its core, and the two lemmas."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from roundtrip_core.algorithms.events import Cycle
from roundtrip_core.algorithms.girth import exact_girth
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.marks import ratio_text
from roundtrip_core.course.homework.model import Instance, Subject, Task
from roundtrip_core.course.homework.tasks import DISTANCES, Asker, effort
from roundtrip_core.story.girth.record import Record
from roundtrip_core.story.model import Route, Vertices
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, say, term
from roundtrip_core.story.words import Inequality

_PHASES = (
    "The **girth** is the length of a shortest cycle. **Phase I** searches the whole graph from "
    "and "
    "into each vertex of a sample $S_1$, and keeps the shortest cycle through one of them. "
    "**Phase II** searches from each vertex $v$ of a sample $S_2$, but only within its **set**."
)
_SETS = (
    "An **eliminator** $r$ from $S_1$ compares two detours for each vertex $u$: "
    "$A = d(v, r) + d(r, u) − d(v, u)$ and $B = d(v, u) + d(u, r) − d(v, r)$. If $A ≤ B$, it "
    "**rules $u$ out** of the set of $v$. If $A ≤ 3·B$, it rules $u$ out of the **core** of $v$. "
    "The set and the core are the vertices that are not ruled out of them, which may include $v$."
)


class _Pruning(Asker):
    """S1 is r alone, which is then the eliminator of v, the one vertex of S2."""

    def __init__(self, record: Record, chance: Random) -> None:
        super().__init__(record.graph, chance)
        self.r, self.v = (int(record.sample(number)[1][0]) for number in (1, 2))
        self.names = {"r": self.r, "v": self.v}
        self.members, self.core = (
            sorted(record.members(name, self.v, None).tolist()) for name in ("B2_out", "B4_out")
        )
        self.others = [u for u in range(self.graph.n) if u not in (self.r, self.v)]
        self.outside = [u for u in self.others if u not in self.members]

    def test(self, u: int, k: int = 2) -> Inequality:
        r, v, words, paths = self.r, self.v, self.words, self.paths
        left = [words.distance(paths, v, r, k), words.distance(paths, r, u)]
        right = [words.distance(paths, v, u, k), words.distance(paths, u, r, k - 1)]
        return Inequality(words, left, "≤", right)

    def example(self, among: list[int], k: int = 2) -> list[int]:
        return self.pick(among, lambda u: effort(self.test(u, k)))

    def cover(self, end: int, factor: int, other: int) -> Inequality:
        """The roundtrip of r with one end of a pair, against the pair's own."""
        seen = self.words.roundtrip(self.paths, end, self.r)
        skipped = self.words.roundtrip(self.paths, end, other, factor)
        return Inequality(self.words, [seen], "≤", [skipped], (EdgeRole.DETOUR, EdgeRole.ROUNDTRIP))

    def cycle(self, role: EdgeRole, stops: list[int], length: float) -> tuple[Text, Route]:
        walk, number = [*stops, stops[0]], self.words.number(self.graph.units.cost(length))
        text = say("{walk}, of length {n}", walk=self.words.walk(walk), n=term(role, number))
        return text, Route(role, walk, self.graph)


def _ask(trace: Trace, chance: Random) -> Instance:
    record = Record(trace)
    ask = _Pruning(record, chance)
    first = [cycle for cycle in record.cycles.values() if cycle.phase == 1][-1]
    inside = [u for u in ask.others if u in ask.members]
    out, kept = ask.example(ask.outside), ask.example(inside)
    tasks = [
        ask.searches(ask.r),
        *_cycles(ask, first, [*record.cycles.values()][-1]),
        *(_decision(ask, u) for u in sorted(out + kept)),
        _whole_set(ask),
        *(_little_is_lost(ask, u) for u in out),
        *(_core(ask, u) for u in ask.example([u for u in inside if u not in ask.core], 4)),
        *_filtering(ask),
    ]
    given = ask.say(
        "$S_1$ is {r} alone, and $S_2$ is {v} alone, with {r} as its eliminator.", ask.names
    )
    samples = Vertices(VertexRole.SAMPLED, [ask.r]), Vertices(VertexRole.PIVOT, [ask.v])
    return Instance(given, ask.whole(*samples), tasks)


def _cycles(ask: _Pruning, first: Cycle, last: Cycle) -> Iterator[Task]:
    found, route = ask.cycle(EdgeRole.DETOUR, first.vertices.tolist(), first.length)
    yield Task(
        "phase-1",
        2,
        say("Which cycle does Phase I keep, and how do you read its length from the table?"),
        ask.say(
            "**Phase I keeps {cycle}**: the least sum of a column other than that of {r}.",
            ask.names,
            cycle=found,
        ),
        ask.scene([route], r=ask.r),
        lines=2,
    )
    exact = exact_girth(ask.graph)
    if 0 < exact.length < first.length:
        stops = [*map(ask.graph.index, exact.cycle)]
        shortest, best = ask.cycle(EdgeRole.ROUNDTRIP, stops, exact.length)
        yield Task(
            "girth",
            2,
            say("Find a shortest cycle of $G$. Why did Phase I miss it, and by what factor?"),
            ask.say(
                "**A shortest cycle is {cycle}.** It avoids {r}, and Phase I sees only cycles "
                "through $S_1$. The factor is {ratio}. The whole run ends with length {last}.",
                ask.names,
                cycle=shortest,
                ratio=ratio_text(first.length / exact.length),
                last=ask.words.number(ask.graph.units.cost(last.length)),
            ),
            ask.scene([best], r=ask.r),
            lines=2,
        )


def _decision(ask: _Pruning, u: int) -> Task:
    names, test, is_in = {**ask.names, "u": u}, ask.test(u), u in ask.members
    verdict = "**{u} is in the set of {v}.**" if is_in else "**{u} is not in the set of {v}.**"
    return Task(
        "kept" if is_in else "ruled-out",
        2,
        ask.say("Is {u} in the set of {v}? Give $A$ and $B$.", names),
        ask.say(verdict, names) + ask.detours(test),
        ask.scene(test.routes(), **names),
        lines=2,
    )


def _whole_set(ask: _Pruning) -> Task:
    row = ask.say("$d({v}, u)$", ask.names), [*map(ask.words.number, ask.paths.out_of(ask.v))]
    return Task(
        "set",
        4,
        ask.say(
            "Search from {v}, and give its whole set. Why is {r} itself never in it?", ask.names
        ),
        ask.say(
            "**The set of {v} is {members}.** For {r} itself both detours are zero, and a tie "
            "rules "
            "out. That loses nothing, as Phase I has searched from {r}.",
            ask.names,
            members=ask.words.set(ask.members, ask.graph.n),
        ),
        ask.scene([Vertices(Region.OUTER, ask.members)], **ask.names),
        lines=2,
        table=[row],
    )


def _little_is_lost(ask: _Pruning, u: int) -> Task:
    test = ask.cover(u, 2, ask.v)
    return Task(
        "key-observation",
        4,
        say(
            "Prove: if $r$ rules $u$ out of the set of $v$, then $d(u⇄r) ≤ 2·d(u⇄v)$. Check it for "
            "the vertex that you tested and found ruled out. Why may Phase II skip that vertex?"
        ),
        say(
            "The sum $A + B$ is the roundtrip $d(u⇄r)$, so $A ≤ B$ gives $d(u⇄r) ≤ 2·B$. The "
            "triangle inequality $d(u, r) ≤ d(u, v) + d(v, r)$ gives $B ≤ d(u⇄v)$. Check: {test}. "
            "So "
            "Phase I has seen a cycle at most twice as long as any through both $u$ and $v$.",
            test=test.decided(),
        ),
        ask.scene(test.routes()[::-1], **ask.names, u=u),
        lines=4,
    )


def _core(ask: _Pruning, u: int) -> Task:
    names, test = {**ask.names, "u": u}, ask.test(u, 4)
    return Task(
        "core",
        3,
        ask.say(
            "Give the core of {v}. Show that a vertex can be in the set and not in the core, and "
            "explain why the reverse cannot happen.",
            names,
        ),
        ask.say(
            "**The core of {v} is {core}.** {u} is in the set but not in the core: {detours} As "
            "$B$ "
            "is never negative, what is ruled out of the set is ruled out of the core.",
            names,
            core=ask.words.set(ask.core, ask.graph.n),
            detours=ask.detours(test),
        ),
        ask.scene([Vertices(Region.INNER, ask.core), *test.routes()], **names),
    )


def _filtering(ask: _Pruning) -> Iterator[Task]:
    for p, u in ask.pick(product([p for p in ask.core if p != ask.v], ask.outside)):
        names, test = {**ask.names, "u": u, "p": p}, ask.cover(p, 4, u)
        regions = [Vertices(Region.OUTER, ask.members), Vertices(Region.INNER, ask.core)]
        scene = ask.scene([*regions, *test.routes()[::-1]], **ask.names)
        yield Task(
            "filtering",
            3,
            say(
                "The filtering lemma says: if $p$ is in the core of $v$ and $u$ is outside the "
                "set of "
                "$v$, then $d(p⇄r) ≤ 4·d(p⇄u)$."
            )
            + ask.say(
                "Check its conclusion for {p} as $p$ and {u} as $u$, giving both roundtrips. What "
                "may "
                "a later search into {p} do when it meets {u}?",
                names,
            ),
            ask.say(
                "{test}. The roundtrips are {seen} and {skipped}. The search need not go on from "
                "{u}: Phase I "
                "has seen a cycle at most four times as long as any through both.",
                names,
                test=test.decided(),
                seen=ask.words.walk(test.left[0].walk),
                skipped=ask.words.walk(test.right[0].walk),
            ),
            replace(scene, tags={**scene.tags, p: "p", u: "u"}),
        )


GIRTH = Subject(
    "The girth within a factor of 4",
    [DISTANCES, _PHASES, _SETS],
    9,
    lambda n, chance: [[s] for s in chance.sample(range(n), 2)],
    _ask,
)

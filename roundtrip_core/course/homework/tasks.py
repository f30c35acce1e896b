"""The tasks, and the pieces of answers, that all three worksheets use."""

from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import TypeVar

from roundtrip_core.course.homework.model import Task
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.story.model import Edges, Mark, Route, Scene, Vertices, edge_rows, tags_of
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.text import Text, Value, join, say, term
from roundtrip_core.story.words import Inequality, Summand, Words

_Choice = TypeVar("_Choice")

DISTANCES = (
    "$d(u, v)$ is the length of a shortest path from $u$ to $v$, and the **roundtrip** $d(u⇄v)$ is "
    "$d(u, v) + d(v, u)$. The weight of the edge $x→y$ is $wt(x, y)$."
)
RULE = (
    "A sampled vertex $s$ **tests** the edge $x→y$ if both $x→y$ and $x→s$ are in play as the "
    "round "
    "begins. It compares two detours, $A = d(x, s) + d(s, y) − wt(x, y)$ and "
    "$B = wt(x, y) + d(y, s) − d(x, s)$. If $A ≤ B$, it **eliminates** $x→y$, which leaves play."
)
_LOOKS = {"x": VertexRole.FOCUS, "v": VertexRole.FOCUS, "y": VertexRole.TESTED}
_LOOKS |= {"u": VertexRole.TESTED, "s": VertexRole.ELIMINATOR, "r": VertexRole.ELIMINATOR}


class Asker:
    """Words and pictures about one graph, and the choices that make a sheet a student's own."""

    def __init__(self, graph: Digraph, chance: Random) -> None:
        self.graph, self.words, self.paths = graph, Words(graph), ShortestPaths(graph)
        self.chance = chance

    def pick(
        self, choices: Iterable[_Choice], merit: Callable[[_Choice], float] = lambda _: 0
    ) -> list[_Choice]:
        """One of the best at random, or none."""
        shuffled = [*choices]
        self.chance.shuffle(shuffled)
        return sorted(shuffled, key=merit, reverse=True)[:1]

    def say(self, template: str, names: dict[str, int], /, **values: Value) -> Text:
        """`{a}` is the name of the vertex `names["a"]`."""
        return say(template, **{key: self.words.name(u) for key, u in names.items()}, **values)

    def edges(self, rows: Iterable[Sequence[int]]) -> Text:
        return join([self.words.edge(x, y) for x, y in rows]) or say("none")

    def scene(self, marks: Sequence[Mark], **letters: int) -> Scene:
        cast = [Vertices(_LOOKS[letter], [u]) for letter, u in letters.items()]
        backdrop = Edges(EdgeRole.BACKGROUND, edge_rows(self.graph))
        return Scene([backdrop, *marks, *cast], tags_of(letters))

    def whole(self, *samples: Vertices) -> Scene:
        return Scene([Edges(EdgeRole.REMAINING, edge_rows(self.graph), "", self.graph), *samples])

    def path(self, role: EdgeRole, part: Summand) -> tuple[Text, Route]:
        """A distance with the walk behind it, in words and as a mark."""
        text = say(
            "${d} = {cost}$ along {walk}",
            d=term(role, part.symbol),
            cost=self.words.number(part.cost),
            walk=self.words.walk(part.walk),
        )
        return text, Route(role, part.walk, self.graph)

    def searches(self, s: int, *, with_roundtrips: bool = False) -> Task:
        """The two searches from a sampled vertex, which most later tasks look up."""
        rows = {"$d({s}, u)$": self.paths.out_of(s), "$d(u, {s})$": self.paths.into(s)}
        rows |= {"$d(u⇄{s})$": self.paths.roundtrips(s)} if with_roundtrips else {}
        names, tree = {"s": s}, self.paths.out_tree(s)
        outward = sorted(tree.tolist(), key=lambda edge: len(self.paths.path(s, edge[1])))
        return Task(
            "searches",
            4,
            self.say(
                "Search from {s} and into it: fill in the table. List the edges of a tree of "
                "shortest paths out of {s}.",
                names,
            ),
            self.say("A tree out of {s}: {edges}.", names, edges=self.edges(outward)),
            self.scene([Edges(EdgeRole.OUT_TREE, tree, "", self.graph)], s=s),
            lines=1,
            table=[(self.say(k, names), [*map(self.words.number, row)]) for k, row in rows.items()],
        )

    def detours(self, test: Inequality) -> Text:
        """A and B, worked out from the four terms of the rule."""
        times = test.left[0].factor - 1
        bound = "B" if times == 1 else f"{times:g}·B"
        a, b = self._detour(test, 0, 1, 2), self._detour(test, 2, 3, 0)
        return say(f"$A = {{a}}$, and $B = {{b}}$. So $A {test.sign} {bound}$.", a=a, b=b)

    def _detour(self, test: Inequality, *places: int) -> Text:
        """Two legs, less the direct way."""
        symbols = [term(test.roles[place], test.terms[place].symbol) for place in places]
        costs = [test.terms[place].cost for place in places]
        numbers = [*map(self.words.number, costs)]
        sums = (say("{a} + {b} − {c}", a=a, b=b, c=c) for a, b, c in (symbols, numbers))
        return join([*sums, self.words.number(costs[0] + costs[1] - costs[2])], " = ")


def effort(test: Inequality) -> int:
    """A test is worth asking if it has no tie, and some of its paths take looking for."""
    return (test.gap != 0) * 3 + min(2, sum(len(part.walk) > 2 for part in test.terms))

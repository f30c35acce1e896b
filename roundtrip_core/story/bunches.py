"""One vertex's pivot, threshold and bunch in one round of the emulator."""

import math
from dataclasses import replace

import numpy as np

from roundtrip_core.algorithms.bunches import Edges as Shortcut
from roundtrip_core.algorithms.bunches import emulator_of
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.model import Edges, Mark, Quiz, Route, Scene, Step, Vertices
from roundtrip_core.story.roles import TERMS, EdgeRole, Region, VertexRole
from roundtrip_core.story.rounds import Round, Timeline
from roundtrip_core.story.text import Text, Value, join, say
from roundtrip_core.story.words import Summand, Words

_MOST_CHOICES = 5
_MOST_TAGS = 12
_MOST_AUDITIONS = 40


class BunchSteps:
    def __init__(self, run: Timeline) -> None:
        self.run, self.graph, self.words = run, run.graph, Words(run.graph)
        self.delta = int(run.parameters.get("delta") or 1)

    def pivot_of(self, round: Round | None, u: int) -> int | None:
        pivot = int(round.bunches.pivots[u]) if round and round.bunches else -1
        return pivot if pivot >= 0 else None

    def bunch_of(self, round: Round, u: int) -> Ints:
        return round.bunches.bunches.get(u, round.sample[:0]) if round.bunches else round.sample[:0]

    def threshold_round(self, round: Round) -> Round | None:
        """The last round of the stage before."""
        number = round.number // self.delta * self.delta - 1
        return next((earlier for earlier in self.run.rounds if earlier.number == number), None)

    def threshold(self, round: Round, u: int) -> Summand:
        earlier, symbol = self.threshold_round(round), say("$τ({u})$", u=self.words.name(u))
        pivot = self.pivot_of(earlier, u)
        if earlier is None or pivot is None:
            return Summand(1, symbol, math.inf, ())
        return self.words.roundtrip(self.run.paths(earlier), u, pivot)._replace(symbol=symbol)

    def example(self, round: Round) -> int | None:
        """The vertex with the most to show: best, one whose threshold cuts its bunch short."""
        if round.bunches is None or not (round.bunches.pivots >= 0).any():
            return None
        sizes = np.zeros(self.graph.n, np.int64)
        sizes[round.bunches.bunches.owners] = round.bunches.bunches.sizes
        score = 8 * (round.bunches.pivots >= 0) + 2 * (sizes > 0) + (sizes < len(round.sample))
        score[round.sample] -= 4
        if self.graph.n <= _MOST_AUDITIONS:
            score += [3 * bool(self._cut_off(round, u)) for u in range(self.graph.n)]
        return int(np.argmax(score))

    def pivot_step(self, round: Round, u: int) -> Step:
        words, pivot = self.words, self.pivot_of(round, u)
        nearest, trips = self._nearest(round, u)
        names: dict[str, Value] = {"u": words.name(u), "i": round.number}
        base: list[Mark] = [
            Edges(EdgeRole.BACKGROUND, self.run.remaining_rows(round.begins - 1)),
            Vertices(VertexRole.SAMPLED, round.sample, "sampled"),
            Vertices(VertexRole.FOCUS, [u]),
        ]
        step = Step(
            "Pivot", Text(), Scene(base), lines=["pivot"], moment=round.at("bunches"), id="pivot"
        )
        if pivot is None:
            text = "**{u} has no pivot:** within $G_{i}$ it has no roundtrip with a sampled vertex."
            return replace(step, text=say(text, **names), scene=Scene(base, about=[u]))
        trip = words.roundtrip(self.run.paths(round), u, pivot)
        text = (
            "{u} is sampled, so **it is its own pivot**, at a roundtrip of 0."
            if pivot == u
            else "**The pivot of {u} is {p}:** of the sampled vertices, it has the shortest "
            "roundtrip with {u} within $G_{i}$."
        )
        legend = say("{d} = {cost}", d=trip.symbol, cost=words.number(trip.cost))
        marks: list[Mark] = [
            *base,
            Route(EdgeRole.ROUNDTRIP, trip.walk, self.graph, legend),
            Vertices(VertexRole.PIVOT, [pivot], "pivot"),
        ]
        return replace(
            step,
            text=say(text, p=words.name(pivot), **names),
            scene=Scene(marks, about=[u, pivot]),
            formula=self._listed(u, nearest, trips),
            quiz=self._pivot_quiz(round, u, pivot, base),
        )

    def bunch_step(self, round: Round, u: int) -> Step:
        words, bunch, limit = self.words, self.bunch_of(round, u), self.threshold(round, u)
        nearest, trips = self._nearest(round, u)
        cut = round.sample[~np.isin(round.sample, bunch)]
        text = self._threshold_text(round, u) + say(
            "Its **bunch** holds the sampled vertices strictly closer than that: {bunch}.",
            bunch=words.set(bunch, 6),
        )
        if too_far := self._cut_off(round, u):
            text += say("The threshold cuts off {far}.", far=words.list(too_far, 4))
        tags = {s: words.number(trip) for s, trip in zip(nearest[:_MOST_TAGS], trips, strict=False)}
        backdrop = Edges(EdgeRole.BACKGROUND, self.run.remaining_rows(round.begins - 1))
        focus = Vertices(VertexRole.FOCUS, [u])
        marks: list[Mark] = [
            backdrop,
            Vertices(
                Region.INNER, bunch, say("the bunch $B_{i}({u})$", i=round.number, u=words.name(u))
            ),
            Vertices(VertexRole.SAMPLED, bunch),
            Vertices(VertexRole.PRUNED, cut, "sampled, but too far"),
            focus,
        ]
        caption = say("Tags: roundtrips with {u} within $G_{i}$", u=words.name(u), i=round.number)
        scene = Scene(marks, tags, [u, *nearest[:4]], caption)
        formula = say("{tau} = {cost};  ", tau=limit.symbol, cost=words.number(limit.cost))
        step = Step("Bunch", text, scene, formula + self._listed(u, nearest, trips), ["bunch"])
        step = replace(step, moment=round.at("bunches"), id="bunch/cut" if too_far else "bunch")
        if math.isinf(limit.cost) or not nearest:
            return step
        s = nearest[int(np.argmin(np.abs(trips - limit.cost)))]
        asked = self.membership(round, u, s)
        prompt = say(
            "Is {s} in the bunch of {u}, whose threshold is {cost}?",
            s=words.name(s),
            u=words.name(u),
            cost=words.number(limit.cost),
        )
        return replace(step, quiz=Quiz(prompt, ["Yes", "No"], int(s not in bunch), asked.scene))

    def shortcuts_step(self, round: Round, u: int) -> Step:
        words, pivot = self.words, self.pivot_of(round, u)
        ends = sorted({*self.bunch_of(round, u).tolist(), u if pivot is None else pivot} - {u})
        pairs = [(u, s) for s in ends] + [(s, u) for s in ends]
        paths = self.run.paths(round)
        costs = [*paths.out_of(u)[ends], *paths.into(u)[ends]]
        text = say(
            "Each vertex now adds its **shortcuts** to $H$. Those of {u} go each way between it "
            "and its pivot and bunch, {ends}. "
            "Each weighs the distance in $G_{i}$, and need not be an edge of $G$."
            if ends
            else "{u} has no other vertex as its pivot or in its bunch, so it adds no shortcut.",
            u=words.name(u),
            ends=words.set(ends, 6),
            i=round.number,
        )
        weights = with_edges(self.graph, np.array(pairs).reshape(-1, 2), np.array(costs))
        marks: list[Mark] = [
            Edges(EdgeRole.BACKGROUND, self.run.remaining_rows(round.begins - 1)),
            Edges(EdgeRole.SHORTCUT, pairs, "shortcuts", weights),
            Vertices(VertexRole.SAMPLED, ends),
            Vertices(VertexRole.FOCUS, [u]),
            Vertices(VertexRole.PIVOT, [] if pivot is None else [pivot], "pivot"),
        ]
        scene = Scene(marks, about=[u, *ends[:6]])
        return Step(
            "Shortcuts", text, scene, lines=["add"], moment=round.at("shortcuts"), id="shortcuts"
        )

    def membership(self, round: Round, u: int, s: int) -> Step:
        """Why s is, or is not, in the bunch of u."""
        words, trip = self.words, self.words.roundtrip(self.run.paths(round), u, s)
        test = words.inequality([trip], "<", [self.threshold(round, u)])
        names: dict[str, Value] = {"s": words.name(s), "u": words.name(u), "i": round.number}
        marks: list[Mark] = [
            Edges(EdgeRole.BACKGROUND, self.run.remaining_rows(round.begins - 1)),
            *(test.routes() if s in round.sample else []),
            Vertices(VertexRole.SAMPLED, round.sample, "sampled"),
            Vertices(VertexRole.FOCUS, [u]),
            Vertices(VertexRole.TESTED, [s]),
        ]
        scene = Scene(marks, about=[u, s])
        if s not in round.sample:
            text = "**{s} is not in the bunch of {u}:** only vertices sampled in round {i} can be."
            return Step("Bunch", say(text, **names), scene, id="member")
        inside = s in self.bunch_of(round, u)
        if inside != test.holds:
            text = (
                "**The trace and the definition disagree** on whether {s} is in the bunch of {u}."
            )
        elif inside:
            text = "**{s} is in the bunch of {u}** in round {i}: it is closer than the threshold."
        else:
            text = "**{s} is not in the bunch of {u}** in round {i}: it is not under the threshold."
        if s == self.pivot_of(round, u):
            text += " As the pivot, it gets its shortcuts in any case."
        return Step("Bunch", say(text, **names), scene, test.shown(), id="member")

    def _threshold_text(self, round: Round, u: int) -> Text:
        earlier, name = self.threshold_round(round), self.words.name(u)
        pivot = self.pivot_of(earlier, u)
        if earlier is None:
            return say("In the first stage the threshold of {u} is ∞.", u=name)
        if pivot is None:
            return say("{u} ended the last stage with no pivot, so its threshold is ∞.", u=name)
        return say(
            "The threshold of {u} is {cost}, its roundtrip with {p}, its pivot in round {i}.",
            u=name,
            cost=self.words.number(self.threshold(round, u).cost),
            p=self.words.name(pivot),
            i=earlier.number,
        )

    def _cut_off(self, round: Round, u: int) -> list[int]:
        """The sampled vertices that have a roundtrip with u, and yet are not in its bunch."""
        bunch = self.bunch_of(round, u)
        reached = zip(*self._nearest(round, u), strict=True)
        return [s for s, trip in reached if math.isfinite(trip) and s not in bunch]

    def _nearest(self, round: Round, u: int) -> tuple[list[int], Floats]:
        """The sampled vertices by their roundtrip with u, and those roundtrips."""
        trips = self.run.paths(round).roundtrips(u)[round.sample]
        order = np.argsort(trips, kind="stable")
        return round.sample[order].tolist(), trips[order]

    def _listed(self, u: int, nearest: list[int], trips: Floats) -> Text:
        words = self.words
        items: list[Text | str] = [
            say("$d({pair})$ = {cost}", pair=words.pair(u, s), cost=words.number(trip))
            for s, trip in zip(nearest[:_MOST_CHOICES], trips, strict=False)
        ]
        return join([*items, "…" * (len(nearest) > _MOST_CHOICES)], ",  ")

    def _pivot_quiz(self, round: Round, u: int, pivot: int, base: list[Mark]) -> Quiz | None:
        nearest, trips = self._nearest(round, u)
        beaten = [s for s, trip in zip(nearest, trips, strict=True) if trip > trips[0]]
        choices = sorted([pivot, *[s for s in beaten if s != pivot][:2]])
        if pivot == u or len(choices) < 2:
            return None
        routes = [
            Route(role, self.run.paths(round).walk(u, s, u), self.graph, self.words.pair(u, s))
            for role, s in zip(TERMS, choices, strict=False)
        ]
        prompt = say("Which is the pivot of {u}? Add up each roundtrip.", u=self.words.name(u))
        names = [self.words.name(s) for s in choices]
        scene = Scene([*base, *routes], about=[u, *choices])
        return Quiz(prompt, names, choices.index(pivot), scene)


def with_edges(graph: Digraph, rows: Ints, costs: Floats) -> Digraph:
    """The graph's vertices with other edges, the lightest copy of each."""
    return emulator_of(
        graph, [Shortcut(rows[:, 0].astype(np.int32), rows[:, 1].astype(np.int32), costs)]
    )

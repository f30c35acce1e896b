"""The chapters of a girth run, its pseudocode, its state and its answers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from roundtrip_core.algorithms.events import Dropped, PrunedSetName, Regularized
from roundtrip_core.algorithms.girth.explain.replay import ELIMINATORS_OF
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.story import glossary
from roundtrip_core.story.girth import cycles, phases, sets
from roundtrip_core.story.girth.record import Record
from roundtrip_core.story.girth.symbols import symbol
from roundtrip_core.story.model import (
    Chart,
    CodeLine,
    Edges,
    Question,
    Scene,
    Series,
    Step,
    Story,
    Vertices,
    edge_rows,
    within,
)
from roundtrip_core.story.outcome import dropped_step, no_such_edge
from roundtrip_core.story.roles import EdgeRole, VertexRole
from roundtrip_core.story.text import Text, Value, count, say

_FULL_SEARCH = CodeLine("cycle 1", "search in full from each; update $g′$", 1)
_PSEUDOCODE = {
    4: [
        CodeLine("sample 1", "**I** $S_1$ ← about $n^[1/3]$ vertices"),
        _FULL_SEARCH,
        CodeLine("pick 1", "**II** each $v$ picks $R_[1,out]$, $R_[1,in]$ from $S_1$"),
        CodeLine("sample 2", "$S_2$ ← about $n^[2/3]$ vertices", 1),
        CodeLine("search 2", "search each one's $B^[(2)]_[out]$ and $B^[(2)]_[in]$", 1),
        CodeLine("cycle 2", "update $g′$ where the two meet", 1),
        CodeLine("pick 2", "**III** each $v$ picks $R_[2,in](v)$ from $S_2$"),
        CodeLine("search 3", "search into each $v$; stop at $s$ if", 1),
        CodeLine("condition 1", "1. $v ∉ B^[(4)]_[out](s)$, or for an $r_2$ of $v$", 2),
        CodeLine("condition 2", "2. $s ∉ B^[(2)]_[out](r_2)$, or", 2),
        CodeLine("condition 3", "3. $2d(r_2,v) + d̲(s,r_2) ≤ 2D[s] + d(r_2,s)$", 2),
        CodeLine("cycle 3", "update $g′$ by the edges out of $v$", 1),
        CodeLine("return", "return $g′$"),
    ],
    2: [
        CodeLine("sample 1", "**I** $S_1$ ← about $√n$ vertices"),
        _FULL_SEARCH,
        CodeLine("pick 1", "**II** each $v$ picks $R_[1,out](v)$ from $S_1$"),
        CodeLine("search 2", "search $B^[(2)]_[out](v)$ from each $v$", 1),
        CodeLine("cycle 2", "update $g′$ by the edges into $v$", 1),
        CodeLine("return", "return $g′$"),
    ],
    1: [
        CodeLine("start", "for each vertex $v$:"),
        CodeLine("cycle 1", "search from $v$, no further than $g′$, and update $g′$", 1),
        CodeLine("remove", "remove $v$ from the graph", 1),
        CodeLine("return", "return $g′$"),
    ],
}
_HEADINGS = {4: "Algorithm 3: the girth within 4", 2: "The girth within 2", 1: "The exact girth"}
_TITLES: dict[PrunedSetName, str] = {
    "B_tilde": "B̃′",
    "B4_out": "B⁽⁴⁾ out",
    "B2_out": "B⁽²⁾ out",
    "B2_in": "B⁽²⁾ in",
}
_CHART_VERTICES = 30


class GirthNarrator:
    def __init__(self, trace: Trace) -> None:
        self.record = Record(trace)
        self.graph, self.words = self.record.graph, self.record.words

    def story(self, focus: int | None = None) -> Story:
        record, steps, moment = self.record, [], 0
        for id, told in self._chapters(focus):
            chapter = id.capitalize() if "-" not in id else cycles.PHASES[int(id[-1])]
            for step in within(id, told):
                moment = max(moment, step.moment)
                state = self._state(moment, focus, chapter)
                steps.append(replace(step, chapter=chapter, moment=moment, state=state))
        code, heading = _PSEUDOCODE[record.factor], _HEADINGS[record.factor]
        return Story(self.graph, [*steps, self._result], code, heading, glossary.GIRTH, focus)

    def answer(self, question: Question, moment: int, focus: int | None) -> Sequence[Step]:
        record, u, v = self.record, question.u, question.v
        if question.kind == "pair":
            return [cycles.through(record, u, v, moment)]
        if question.kind == "edge":
            edge = self.graph.edge(u, v)
            is_own = max(u, v) < record.input.n and record.input.edge(u, v) is not None
            if edge is None and not is_own:
                return [no_such_edge(self.graph, u, v)]
            return [cycles.through(record, u, v, moment, edge)]
        if record.factor == 1:
            return [cycles.best_through(record, u, moment)]
        cards = {
            name: sets.whole_set(record, name, u, moment)
            if focus in (None, u)
            else sets.membership(record, name, focus, u, moment)
            for name in self._sets_at(moment)
        }
        return [
            replace(card, chapter=_TITLES[name], quiz=None, id=f"{name}/{card.id}")
            for name, card in cards.items()
        ]

    def charts(self) -> Sequence[Chart]:
        if self.record.factor == 1:
            return []
        if self.record.factor == 2:
            return [self._chart("B2_out", "n^(1/2)", 1 / 2)]
        return [self._chart("B2_out", "n^(2/3)", 2 / 3), self._chart("B_tilde", "n^(1/3)", 1 / 3)]

    @cached_property
    def _result(self) -> Step:
        return cycles.result(self.record)

    def _chapters(self, focus: int | None) -> Iterator[tuple[str, Iterable[Step]]]:
        record = self.record
        yield "start", self._opening()
        if not self.graph.m:
            return
        if record.factor == 1:
            yield "search", cycles.improvements(record, 1)
            if focus is not None:
                yield (
                    "search",
                    [replace(cycles.best_through(record, focus, record.last), detail=True)],
                )
            return
        purpose = "It is small, so each of its vertices can be searched in full, out and in."
        yield "phase-1", [phases.sample_step(record, 1, purpose), *cycles.full_searches(record)]
        yield "phase-2", phases.second_phase(record, focus)
        if record.factor == 4:
            yield "phase-3", phases.third_phase(record, focus)

    def _opening(self) -> Iterator[Step]:
        record, graph = self.record, self.record.input
        text = say(
            "$G$ has {n} and {m}. Its **girth** $g$ is the length of its shortest cycle. {aim} "
            "Press → to step, or click a vertex to follow its searches.",
            n=count(graph.n, "vertex"),
            m=count(graph.m, "edge"),
            aim="This method finds it exactly."
            if record.factor == 1
            else f"The aim is a cycle at most {record.factor} times as long, found quickly.",
        )
        unborn = Vertices(VertexRole.HIDDEN, np.arange(graph.n, self.graph.n))
        edges = Edges(EdgeRole.REMAINING, edge_rows(graph), "the edges of $G$", graph)
        yield Step("", text, Scene([edges, unborn]), id="aim")
        for moment, event in enumerate(record.events):
            if isinstance(event, Dropped):
                step = dropped_step(graph, event.edges, moment)
                yield replace(
                    step, scene=Scene([*step.scene.marks, unborn]), lines=(), id="dropped"
                )
            elif isinstance(event, Regularized):
                text = say(
                    "**Regularization** adds {helpers}. The edges of a busy vertex now hang from a "
                    "tree of free edges, so that no search meets a high degree. Distances stay."
                    if self.graph.n > graph.n
                    else "**Regularization** changes nothing here: no vertex has many more edges "
                    "than the average. Try it on a graph with hubs.",
                    helpers=count(self.graph.n - graph.n, "helper vertex", "helper vertices"),
                )
                helpers = Vertices(VertexRole.HELPER, unborn.members, "helpers")
                scene = Scene([Edges(EdgeRole.REMAINING, record.rows), helpers])
                yield Step("", text, scene, moment=moment, id="regularized")

    def _state(self, moment: int, v: int | None, chapter: str) -> list[tuple[Text | str, Value]]:
        record, best = self.record, self.record.best(moment)
        found = f", {cycles.PHASES.get(best.phase, '')}" if best and record.factor > 1 else ""
        state: list[tuple[Text | str, Value]] = [
            ("best cycle, $g′$", cycles.length_text(record, best) + found)
        ]
        for number in (1, 2):
            drawn, sample = record.sample(number)
            if 0 < drawn <= moment:
                state.append((f"$S_{number}$", self.words.set(sample, 7)))
        if v is not None and chapter in ("Phase II", "Phase III"):
            name = ELIMINATORS_OF[self._sets_at(moment)[0]]
            chosen = self.words.set(record.eliminators(name, v, moment), 6)
            state.append((symbol(name, self.words.name(v)), chosen))
        return state

    def _sets_at(self, moment: int) -> list[PrunedSetName]:
        """The sets that have a meaning by then, the most topical first."""
        record = self.record
        if record.factor < 4:
            return ["B2_out"]
        if min([*record.sets("B4_out"), *record.batches("R2_in")], default=record.last) <= moment:
            return [*_TITLES]
        inward = record.batches("R1_in")
        if inward and min(inward) <= moment <= max(inward):
            return ["B2_in", "B2_out"]
        return ["B2_out", "B2_in"] if inward and moment > max(inward) else ["B2_out"]

    def _chart(self, name: PrunedSetName, bound: str, exponent: float) -> Chart:
        record, n = self.record, self.graph.n
        share = _CHART_VERTICES if n <= 1000 else _CHART_VERTICES // 5
        vertices = np.random.default_rng(0).permutation(n)[:share].tolist()
        moments = [0, *record.batches(ELIMINATORS_OF[name])]
        sizes = [
            [len(record.members(name, v, record.prefix(name, v, moment))) for v in vertices] or [0]
            for moment in moments
        ]
        series = [
            Series("largest", {i: max(row) for i, row in enumerate(sizes)}),
            Series("mean", {i: sum(row) / len(row) for i, row in enumerate(sizes)}),
            Series(f"the paper's {bound}", dict.fromkeys(range(len(moments)), n**exponent), True),
        ]
        whose = "all vertices" if n <= share else f"{share} vertices drawn at random"
        note = (
            f"Over {whose}. The paper's bound is for the last batch, and hides a logarithmic "
            "factor and much larger samples, so a run may lie above this line."
        )
        return Chart("batches of eliminators done", f"size of {_TITLES[name]}(v)", series, note)

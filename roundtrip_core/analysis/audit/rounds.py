"""The rounds of the spanner and the emulator, and the elimination rule that they share.

Each round starts from the G_i that the trace recorded, so that one mistake is not reported again
in every later round.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy.sparse.csgraph import dijkstra

from roundtrip_core.algorithms.events import Eliminated, Event
from roundtrip_core.analysis.audit.ledger import Holds, Ledger, Requirement
from roundtrip_core.analysis.audit.report import Figure
from roundtrip_core.analysis.audit.samples import read_samples
from roundtrip_core.analysis.marks import Marks, arrows
from roundtrip_core.graph.arrays import Floats, Ints, Mask
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.units import at_most

_Event = TypeVar("_Event", bound=Event)

RULE = Requirement("Each eliminated edge meets the rule", "Algorithms 1 and 2")
NONE_SPARED = Requirement("No edge that meets the rule is spared", "Algorithms 1 and 2")
_SPARED_TIE = (
    "The run keeps an edge on a tie that only rounding parts. That is accepted, "
    "but the bound on the size needs such ties to eliminate."
)


@dataclass(frozen=True, eq=False)
class RecordedRound:
    number: int
    sample: Ints
    remaining: Digraph  # G_i
    metric: Digraph  # where distances are measured: G or G_i
    out_of: dict[int, Floats]  # d(s, ·) for each sampled s
    into: dict[int, Floats]  # d(·, s)
    recorded: list[tuple[int, Event]]

    def events(self, kind: type[_Event]) -> list[tuple[int, _Event]]:
        return [(index, event) for index, event in self.recorded if isinstance(event, kind)]

    def test_of(self, x: int, y: int) -> str:
        return f"round-{self.number}/edge-{x}-{y}"

    def place(self, ledger: Ledger, kind: type[Event], *earlier: type[Event]) -> int:
        """Where something of this kind is missing: its last event, or else after `earlier` ones."""
        if own := self.events(kind):
            return own[-1][0]
        before = [index for index, event in self.recorded if isinstance(event, earlier)]
        return ledger.after(before[-1]) if before else self.recorded[0][0]


class RoundChecker:
    """Iterating gives each round, on the G_i that `eliminate` has left in `remaining`."""

    def __init__(self, ledger: Ledger, count: int, *, in_remaining: bool) -> None:
        self._ledger = ledger
        self._count = count
        self._in_remaining = in_remaining
        self._components = strong_components(ledger.graph)
        self._first = ledger.graph.subgraph(self._components.inside | (not ledger.drops))
        self.remaining = self._first
        self.sizes: dict[int, int] = {}  # the edges left after each round

    def __iter__(self) -> Iterator[RecordedRound]:
        samples = read_samples(self._ledger, range(self._count))
        recorded = defaultdict(list)
        for index, event in enumerate(self._ledger.trace.events):
            if 0 <= (i := getattr(event, "round", -1)) < self._count:
                recorded[i].append((index, event))
        for i in sorted(recorded):
            sample, metric = samples[i], self.remaining if self._in_remaining else self._first
            distances = _from(metric, sample), _from(metric.reversed(), sample)
            yield RecordedRound(i, sample, self.remaining, metric, *distances, recorded[i])

    def eliminate(self, this: RecordedRound) -> None:
        """Check the round's eliminations, and carry them out."""
        self.remaining = self.remaining.subgraph(~self._check_eliminations(this))
        self.sizes[this.number] = self.remaining.m

    def size_figures(self, exponent: float, reference: str) -> list[Figure]:
        """|E(G_i)| by round, when α to the number of rounds is n to the `exponent`."""
        n = self._first.n
        bounds = {i: 2 * n ** (2 - exponent * (i + 1) / self._count) for i in self.sizes}
        return [
            Figure(f"Edges of G_{i + 1}", reference, size, bounds[i], f"2n²/α^{i + 1}")
            for i, size in self.sizes.items()
        ]

    def _check_eliminations(self, this: RecordedRound) -> Mask:
        """The edges of G_i that the trace removes."""
        ledger, graph, labels = self._ledger, this.remaining, self._components.labels
        removed = np.zeros(graph.m, np.bool_)
        for index, event in this.events(Eliminated):
            rows = event.edges.reshape(-1, 3)
            # An edge between components lies on no cycle; a program may remove it at any time.
            between = (labels[rows[:, 0]] != labels[rows[:, 1]]) & ledger.drops
            rows = rows[~between | (ledger.graph.find_edges(rows[:, 0], rows[:, 1]) < 0)]
            edges = graph.find_edges(rows[:, 0], rows[:, 1])
            removed[edges[edges >= 0]] = True
            justified = (edges >= 0) & (graph.find_edges(rows[:, 0], rows[:, 2]) >= 0)
            justified &= np.isin(rows[:, 2], this.sample)
            for s in this.sample.tolist():
                own = justified & (rows[:, 2] == s)
                justified[own] = _meets_rule(ledger, this, edges[own], s).possible
            if (bad := ledger.tally(RULE, justified)) is not None:
                _report_removed(ledger, this, index, *rows[bad].tolist())

        is_due, spares_a_tie = np.zeros(graph.m, np.bool_), False
        for s in this.sample.tolist():
            edges = np.flatnonzero(~removed & np.isin(graph.tails, graph.tails[graph.heads == s]))
            is_due[edges] |= _meets_rule(ledger, this, edges, s).sure
            spares_a_tie |= bool(at_most(*_sides(this, edges, s), graph.units.margin).any())
        if (edge := ledger.tally(NONE_SPARED, ~is_due[~removed])) is not None:
            edge = int(np.flatnonzero(~removed)[edge])
            _report_spared(ledger, this, edge)
        elif spares_a_tie and _SPARED_TIE not in ledger.notes:
            ledger.notes.append(_SPARED_TIE)
        return removed


def _from(graph: Digraph, sources: Ints) -> dict[int, Floats]:
    rows = dijkstra(graph.cost_matrix(), indices=sources) if len(sources) else ()
    return dict(zip(sources.tolist(), rows, strict=True))


def _terms(this: RecordedRound, edges: Ints, s: int) -> tuple[Floats, Floats, Floats, Floats]:
    """d(x, s), d(s, y), wt(x, y) and d(y, s) for each edge (x, y)."""
    x, y = this.remaining.tails[edges], this.remaining.heads[edges]
    return this.into[s][x], this.out_of[s][y], this.remaining.costs[edges], this.into[s][y]


def _sides(this: RecordedRound, edges: Ints, s: int) -> tuple[Floats, Floats]:
    x_s, s_y, weight, y_s = _terms(this, edges, s)
    return 2 * x_s + s_y, 2 * weight + y_s


def _meets_rule(ledger: Ledger, this: RecordedRound, edges: Ints, s: int) -> Holds:
    return ledger.at_most(*_sides(this, edges, s))


def _inequality(ledger: Ledger, this: RecordedRound, edge: int, s: int, sign: str) -> str:
    a, b, c, d = (float(term[0]) for term in _terms(this, np.array([edge]), s))
    graph, text = this.remaining, ledger.text
    x, y, by = (ledger.names[u] for u in (graph.tails[edge], graph.heads[edge], s))
    return (
        f"2·d({x}, {by}) + d({by}, {y}) = 2·{text(a)} + {text(b)} = {text(2 * a + b)} {sign} "
        f"2·wt({x}, {y}) + d({y}, {by}) = 2·{text(c)} + {text(d)} = {text(2 * c + d)}"
    )


def _report_removed(
    ledger: Ledger, this: RecordedRound, index: int, x: int, y: int, s: int
) -> None:
    graph, by, i = this.remaining, ledger.names[s], this.number
    if (edge := graph.edge(x, y)) is None:
        reason = f"it is no edge of G_{i}"
    elif s not in this.out_of:
        reason = f"{by} is not in the sample S_{i}"
    elif graph.edge(x, s) is None:
        reason = f"{arrows(graph, x, s)} is no edge of G_{i}"
    else:
        reason = _inequality(ledger, this, edge, s, ">")
    message = f"In round {i}, {by} eliminates {arrows(graph, x, y)}, but {reason}."
    ledger.report(RULE, index, message, *_side_by_side(ledger, this, x, s), x, this.test_of(x, y))


def _report_spared(ledger: Ledger, this: RecordedRound, edge: int) -> None:
    x, y = int(this.remaining.tails[edge]), int(this.remaining.heads[edge])

    def excess(s: int) -> float:
        left, right = (float(side[0]) for side in _sides(this, np.array([edge]), s))
        return 0 if left == right else left - right

    # The clearest eliminator, as in the run's story.
    s = min((s for s in this.sample.tolist() if this.remaining.edge(x, s) is not None), key=excess)
    message = (
        f"In round {this.number}, {arrows(ledger.graph, x, y)} stays, but {ledger.names[s]} "
        f"eliminates it: {_inequality(ledger, this, edge, s, '≤')}."
    )
    index = this.place(ledger, Eliminated, *{type(event) for _, event in this.recorded})
    both = _side_by_side(ledger, this, x, s)
    ledger.report(NONE_SPARED, index, message, *both, x, this.test_of(x, y))


def _side_by_side(ledger: Ledger, this: RecordedRound, x: int, s: int) -> tuple[Marks, Marks]:
    """The edges out of x that s should eliminate, and those that the trace says it does."""
    graph = this.remaining
    edges = np.array(graph.edges_from(x), np.int64)
    able = s in this.out_of and graph.edge(x, s) is not None
    due = graph.heads[edges[_meets_rule(ledger, this, edges, s).sure]] if able else edges[:0]
    rows = [row for _, event in this.events(Eliminated) for row in event.edges.tolist()]
    said = [row[:2] for row in rows if row[0] == x and row[2] == s]
    caption = f"the edges out of {ledger.names[x]} that {ledger.names[s]} eliminates"
    return ledger.marks(caption, [s], [(x, y) for y in due]), ledger.marks(caption, [s], said)

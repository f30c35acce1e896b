"""A spanner's or an emulator's run as its proofs read it: the graphs G_0 ⊇ G_1 ⊇ …, and H."""

from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from roundtrip_core.algorithms.events import Bunches, Eliminated, Finished, Sample
from roundtrip_core.algorithms.run import schedule
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis.stretch import on_cycles
from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.paths import ShortestPaths

Walk = tuple[int, ...]

_MOST_TRIED = 32  # vertices, in a search for the most telling case
_TRIAL_BUDGET = 1_500_000  # edges scanned by one search from each of them


class Cut(NamedTuple):
    """s eliminated the edge x→y in this round."""

    round: int
    x: int
    y: int
    s: int


class Thinning:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.graph, events = trace, trace.graph, trace.events
        self.k = int(trace.parameters.get("k", 2))
        # The paper's probabilities, which pinned samples or a rate do not change.
        self.delta, self.probabilities = schedule(self.graph.n, self.k, stages=self.k - 1)
        self.samples = [event.vertices for event in events if isinstance(event, Sample)]
        self.bunches = [event for event in events if isinstance(event, Bunches)]
        self.h: Digraph = next(e.graph for e in events if isinstance(e, Finished) and e.graph)
        self.moments = [at for at, event in enumerate(events) if isinstance(event, Eliminated)]
        self.last_round = np.where(strong_components(self.graph).inside, len(self.samples), -1)
        self._eliminator = np.full(self.graph.m, -1)
        for event in (event for event in events if isinstance(event, Eliminated)):
            edges = self.graph.find_edges(event.edges[:, 0], event.edges[:, 1])
            self.last_round[edges], self._eliminator[edges] = event.round, event.edges[:, 2]
        self.in_g, self.in_h = ShortestPaths(self.graph), ShortestPaths(self.h)
        self.in_round = lru_cache(8)(lambda i: ShortestPaths(self.graph.subgraph(self.in_play(i))))

    @property
    def is_drawn_as_in_paper(self) -> bool:
        return not self.trace.parameters.get("samples") and self.trace.parameters["rate"] == 1

    def in_play(self, i: int) -> Mask:
        """The edges of G_i. After the last round, those that were never eliminated."""
        return self.last_round >= i

    def cuts_along(self, walk: Walk) -> list[Cut]:
        edges = self.graph.find_edges(np.array(walk[:-1], int), np.array(walk[1:], int))
        return [
            Cut(int(self.last_round[edge]), x, y, int(self._eliminator[edge]))
            for edge, (x, y) in zip(edges, pairwise(walk), strict=True)
            if self._eliminator[edge] >= 0
        ]

    @cached_property
    def tried(self) -> list[int]:
        """Where to look for a telling case: everywhere, or at the ends of eliminated edges."""
        graph, cyclic = self.graph, on_cycles(self.graph)
        if len(cyclic) <= (most := affordable(graph)):
            return [*map(int, cyclic)]
        edges = spread(np.flatnonzero(self._eliminator >= 0), most // 2)
        ends = [*graph.tails[edges], *graph.heads[edges], *spread(cyclic, most)]
        return [*dict.fromkeys(map(int, ends))][:most]

    def pairs_to_try(self, including: int | None = None) -> list[tuple[int, int]]:
        """Pairs with a roundtrip. One of two ends may be given."""
        if including is None:
            pairs = [*combinations(self.tried, 2)]
        else:
            near = self.graph.heads[self.graph.edges_from(including)][:2].tolist()
            pairs = [(including, v) for v in dict.fromkeys([*self.tried, *near]) if v != including]
        return [(u, v) for u, v in pairs if self.in_g.roundtrip(u, v) < np.inf]


def affordable(graph: Digraph) -> int:
    """From how many vertices a proof may search in looking for its example."""
    return min(_MOST_TRIED, max(4, _TRIAL_BUDGET // (graph.m + 10 * graph.n + 1)))


def spread(items: Ints, most: int) -> Ints:
    """All of them, or so many at even intervals, with the first and the last."""
    if len(items) <= most:
        return items
    return items.take(np.linspace(0, len(items) - 1, most).round().astype(np.int64), axis=0)

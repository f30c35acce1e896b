"""Whether a claimed spanner, emulator or cycle holds up against its graph."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from roundtrip_core.algorithms.methods import Method, Outcome, method_named
from roundtrip_core.algorithms.results import Emulator, Girth, Spanner
from roundtrip_core.analysis.marks import Marks, arrows, ratio_text
from roundtrip_core.analysis.stretch import (
    aligned,
    quotient,
    roundtrip_blocks,
    stretch,
    stretch_matrix,
)
from roundtrip_core.formats.objects import GraphLike, Weight, as_digraph, as_digraphs
from roundtrip_core.graph.arrays import Floats
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.paths import ShortestPaths

Pair = tuple[Hashable, Hashable]

MOST_MATRIX_VERTICES = 500


@dataclass(frozen=True)
class Roundtrips:
    """A pair's shortest closed walks, their edges in order; no edges and ∞ if there is none."""

    pair: Pair
    in_g: Marks
    in_h: Marks
    length_in_g: float
    length_in_h: float


@dataclass(frozen=True, repr=False)
class _Judged:
    valid: bool
    message: str
    g: Digraph = field(compare=False, kw_only=True)

    @property
    def ok(self) -> bool:
        return self.valid

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"{'Valid' if self.valid else 'Not valid'}. {self.message}"


@dataclass(frozen=True, repr=False)
class Verdict(_Judged):
    h: Digraph = field(compare=False, kw_only=True)  # as it was claimed
    size: int  # the edges of H
    lightness: float
    mean: float
    worst: float
    edge: Pair | None = None  # the edge that breaks the claim, if one does
    roundtrips: Roundtrips | None = None  # of the pair that breaks it, or else of the worst pair
    # Each pair's stretch, in G's order of vertices; NaN on the diagonal and with no roundtrip in G.
    matrix: Floats | None = field(default=None, compare=False, repr=False)  # None for a large G


@dataclass(frozen=True, repr=False)
class CycleVerdict(_Judged):
    length: float | None  # None if the claim is no cycle of the graph
    girth: float
    claimed: Marks
    shortest: Marks
    edge: Pair | None = None  # a step of the claim that is no edge of the graph
    ratio: float = math.inf  # the length over the girth


def check(
    g: GraphLike,
    h: GraphLike | Outcome | Method | str,
    stretch: float | None = None,
    emulator: bool | None = None,
    *,
    seed: int | None = 0,
    k: int = 3,
    weight: Weight = "weight",
    bound: float | None = None,
) -> Verdict | CycleVerdict:
    """Whether `h` is a roundtrip spanner of `g`, or emulator, within `stretch`; by default 3.

    A spanner's edges are G's, with G's weights. An emulator may have any edges, but no roundtrip
    shorter than G's. `h` may also be a run's result, or a method, which is run on `g` with `seed`
    and `k`; each is by default held to what its method promises. `bound` is `stretch` too.
    """
    if callable(g):
        g, h = h, g
    bound = bound if stretch is None else stretch
    if bound == math.inf:
        raise GraphError("The bound must be finite, or it would check no stretch at all.")
    if isinstance(h, Method | str) or callable(h):
        g, weight = as_digraph(g, weight), "weight"
        h = method_named(h).run(g, seed=seed, k=k)
    if isinstance(h, Girth | Spanner | Emulator):
        g, bound = as_digraph(g, weight), h.guarantee if bound is None else bound
        if isinstance(h, Girth):
            return check_cycle(g, h.cycle, factor=bound)
        is_emulator = isinstance(h, Emulator) if emulator is None else emulator
        return check_graph(g, h.graph, bound=bound, emulator=is_emulator)
    both = as_digraphs(g, h, weight)
    return check_graph(*both, bound=3 if bound is None else bound, emulator=bool(emulator))


def check_graph(g: Digraph, claimed: Digraph, *, bound: float, emulator: bool) -> Verdict:
    _require_bound(bound)
    known, stray = without_strays(g, claimed)
    g, h = aligned(g, known)
    found = stretch(g, h)
    verdict = Verdict(
        False, "", claimed.m, lightness(g, h), found.mean, found.worst, g=g, h=claimed
    )
    if g.n <= MOST_MATRIX_VERTICES:
        verdict = replace(verdict, matrix=stretch_matrix(g, h))
    if found.pair is not None:
        verdict = replace(verdict, roundtrips=roundtrips(g, h, found.pair))

    if stray is not None:
        message = f"H has the edge {stray[0]} → {stray[1]}, but G lacks one of its ends."
        return replace(verdict, message=message, edge=stray)
    if not emulator and (foreign := foreign_edge(g, h)):
        x, y, message = foreign
        edge = g.vertices[x], g.vertices[y]
        return replace(verdict, message=message, edge=edge, roundtrips=roundtrips(g, h, edge))
    if emulator and (pair := _too_short(g, h)):
        trips = roundtrips(g, h, pair)
        message = f"{_compared(g, trips)}. An emulator may not make a roundtrip shorter."
        return replace(verdict, message=message, roundtrips=trips)
    if verdict.roundtrips is None:
        return replace(verdict, valid=True, message="G has no roundtrip for H to keep.")
    valid, side = _against(found.worst, bound, "bound", g)
    message = (
        f"{_compared(g, verdict.roundtrips)}: stretch {ratio_text(found.worst, bound)}, "
        f"{'the worst of any pair and ' * valid}{side}."
    )
    return replace(verdict, valid=valid, message=message)


def check_cycle(
    g: GraphLike, cycle: Iterable[Hashable], *, factor: float = 4, weight: Weight = "weight"
) -> CycleVerdict:
    """Whether `cycle` is a simple cycle of `g`, at most `factor` times as long as the shortest.

    The first vertex may be repeated at the end. An empty cycle claims that `g` has none.
    """
    from roundtrip_core.algorithms.girth import exact_girth

    _require_bound(factor)
    g = as_digraph(g, weight)
    stops = [g.index(vertex) for vertex in cycle]
    if len(stops) > 1 and stops[0] == stops[-1]:
        stops.pop()
    best = exact_girth(g)
    shortest = [g.index(u) for u in best.cycle]
    claimed = Marks.along(g, "the cycle claimed", stops + stops[:1])
    least = Marks.along(g, "a shortest cycle", shortest + shortest[:1])
    verdict = CycleVerdict(False, "", None, best.length, claimed, least, g=g)
    if fault := cycle_fault(g, stops):
        message, step = fault
        edge = None if step is None else (g.vertices[step[0]], g.vertices[step[1]])
        return replace(verdict, message=message, edge=edge)

    cost, girth = cycle_cost(g, stops), cycle_cost(g, shortest)
    ratio = quotient(cost, girth)
    valid, side = _against(ratio, factor, "factor", g)
    if stops:
        message = (
            f"The cycle has length {g.units.text(cost)} and the girth is {g.units.text(girth)}: "
            f"ratio {ratio_text(ratio, factor)}, {side}."
        )
    else:
        message = "The graph has no cycle." if valid else "The graph does have a cycle."
    return replace(verdict, valid=valid, message=message, length=g.units.number(cost), ratio=ratio)


def is_valid(g: Digraph, result: Outcome) -> bool:
    """Whether it is a cycle, subgraph or emulator of `g` at all, whatever its ratio."""
    if isinstance(result, Girth):
        return not math.isnan(result.length)
    return is_valid_graph(g, result.graph, emulator=isinstance(result, Emulator))


def is_valid_graph(g: Digraph, h: Digraph, *, emulator: bool) -> bool:
    return not (_too_short if emulator else foreign_edge)(*aligned(g, h))


def roundtrips(g: Digraph, h: Digraph, pair: Pair) -> Roundtrips:
    """The pair's shortest roundtrip in each graph."""
    g, h = aligned(g, without_strays(g, h)[0])
    u, v = map(g.index, pair)
    in_g, in_h = ShortestPaths(g), ShortestPaths(h)
    return Roundtrips(
        (g.vertices[u], g.vertices[v]),
        Marks.along(g, "the roundtrip in G", in_g.walk(u, v, u)),
        Marks.along(h, "the roundtrip in H", in_h.walk(u, v, u)),
        g.units.number(in_g.roundtrip(u, v)),
        g.units.number(in_h.roundtrip(u, v)),
    )


def lightness(g: Digraph, h: Digraph) -> float:
    """H's weight over that of a minimum spanning forest of G's edges on cycles, undirected.

    Every roundtrip spanner contains some such forest. The lightest strongly connected subgraph
    would be a closer yardstick, but it is NP-hard to find.
    """
    g, h = aligned(g, h)
    cyclic = g.subgraph(strong_components(g).inside)
    forest = 0.0
    if cyclic.m:
        # SciPy drops a zero weight here, and only the order of the weights matters.
        costs, ranks = np.unique(cyclic.costs, return_inverse=True)
        tree = minimum_spanning_tree(
            replace(cyclic, costs=ranks.astype(np.float64) + 1).cost_matrix()
        )
        forest = float(costs[tree.data.astype(np.int64) - 1].sum())
    return quotient(float(h.costs.sum()), forest)


def foreign_edge(g: Digraph, h: Digraph) -> tuple[int, int, str] | None:
    """The first edge of H that is not G's or has another weight there, and a sentence about it."""
    found = g.find_edges(h.tails, h.heads)
    in_g = np.append(g.weights, np.nan)[found]
    wrong = np.flatnonzero(~np.isclose(h.weights, in_g, rtol=g.units.tolerance, atol=0))
    if not len(wrong):
        return None
    edge = wrong[0]
    x, y = int(h.tails[edge]), int(h.heads[edge])
    if found[edge] < 0:
        return x, y, f"H has the edge {arrows(g, x, y)}, which is not in G."
    weights = h.units.number(h.costs[edge]), g.units.number(g.costs[found[edge]])
    return x, y, f"The edge {arrows(g, x, y)} weighs {weights[0]} in H, but {weights[1]} in G."


def cycle_fault(g: Digraph, stops: Sequence[int]) -> tuple[str, tuple[int, int] | None] | None:
    """Why the vertices are no simple cycle, with the step that is no edge; None if they are one."""
    seen = set()
    for u, v in _steps(stops):
        if u in seen:
            return f"The cycle visits {g.names[u]} twice.", None
        if u == v:
            return f"The cycle stays at {g.names[u]}; a loop does not count as a cycle.", (u, v)
        if g.edge(u, v) is None:
            return f"The cycle takes the step {arrows(g, u, v)}, which is no edge of G.", (u, v)
        seen.add(u)
    return None


def cycle_cost(g: Digraph, stops: Sequence[int]) -> float:
    """The cost of a cycle that has no fault; ∞ for the empty one."""
    costs = [g.costs[g.edge(u, v)] for u, v in _steps(stops)]
    return float(np.sum(costs)) if costs else math.inf


def _steps(stops: Sequence[int]) -> Iterable[tuple[int, int]]:
    return zip(stops, [*stops[1:], *stops[:1]], strict=True)


def _against(ratio: float, bound: float, noun: str, g: Digraph) -> tuple[bool, str]:
    """Whether the ratio will do, and the words for that. A trace need promise no bound."""
    if bound == math.inf:
        return ratio < bound, "held to no bound" if ratio < bound else "above every bound"
    is_within = ratio <= bound * (1 + g.units.tolerance)
    return is_within, f"{'within' if is_within else 'above'} the {noun} {bound:g}"


def _require_bound(bound: object) -> None:
    if not isinstance(bound, Real) or not float(bound) >= 1:
        raise GraphError(f"The bound must be a number, 1 or more, but is {bound!r}.")


def without_strays(g: Digraph, h: Digraph) -> tuple[Digraph, Pair | None]:
    """H without the vertices that G lacks, and an edge that this loses."""
    known = {*g.vertices, *g.names}
    strays = {vertex for vertex in h.vertices if vertex not in known and str(vertex) not in known}
    if not strays:
        return h, None
    lost = next(((u, v) for u, v, _ in h.edges() if u in strays or v in strays), None)
    return from_edges(edge for edge in h.edges() if strays.isdisjoint(edge[:2])), lost


def _too_short(g: Digraph, h: Digraph) -> Pair | None:
    """A pair whose roundtrip is shorter in H than in G, where it may have none at all."""
    for block, in_g, in_h in roundtrip_blocks(g, h, np.flatnonzero(np.diff(h.offsets))):
        in_h[np.arange(len(block)), block] = np.inf
        for row, v in np.argwhere(in_h * (1 + g.units.tolerance) < in_g)[:1]:
            return g.vertices[block[row]], g.vertices[v]
    return None


def _compared(g: Digraph, trips: Roundtrips) -> str:
    u, v = (g.names[g.index(end)] for end in trips.pair)
    in_g, in_h = (g.units.text(g.units.cost(x)) for x in (trips.length_in_g, trips.length_in_h))
    return f"The roundtrip {u} ⇄ {v} is {in_g} in G and {in_h} in H"

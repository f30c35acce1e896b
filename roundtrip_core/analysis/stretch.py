"""How much longer roundtrips are in H than in G."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from numbers import Integral

import numpy as np
from scipy.sparse.csgraph import dijkstra

from roundtrip_core.formats.objects import GraphLike, Weight, as_digraphs
from roundtrip_core.graph.arrays import Floats, Ints, offsets_of
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import Units

_BLOCK_CELLS = 500_000


@dataclass(frozen=True)
class Stretch:
    """The ratios d_H(u ⇄ v) / d_G(u ⇄ v), over the pairs that have a roundtrip in G."""

    worst: float  # 1 if there is no such pair
    pair: tuple[Hashable, Hashable] | None  # the first that attains `worst`
    mean: float
    estimated: bool = False  # from a sample of sources, so that `worst` is a lower bound


def stretch(
    g: GraphLike,
    h: GraphLike,
    *,
    sources: int | None = None,
    seed: int = 0,
    weight: Weight = "weight",
) -> Stretch:
    """The worst and the mean roundtrip stretch of `h` against `g`.

    Vertices of `h` are matched to those of `g` by object or by name, and any that it lacks are
    isolated. 0/0 counts as 1, and x/0 as infinity. Each source takes four runs of Dijkstra's
    algorithm; with `sources`, only that many are drawn, by `seed`, and the result is an estimate.
    """
    g, h = aligned(*as_digraphs(g, h, weight))
    candidates = on_cycles(g)
    chosen = _draw(candidates, sources, seed)
    worst, pair, total, count = -math.inf, None, 0.0, 0
    for block, in_g, in_h in roundtrip_blocks(g, h, chosen):
        values = ratio_of(in_h, in_g)
        row, v = np.unravel_index(np.nanargmax(values), values.shape)
        if values[row, v] > worst:
            worst, pair = float(values[row, v]), (g.vertices[block[row]], g.vertices[int(v)])
        total += float(np.nansum(values))
        count += int(np.count_nonzero(~np.isnan(values)))
    if pair is None:
        return Stretch(1.0, None, 1.0)
    return Stretch(worst, pair, min(total / count, worst), len(chosen) < len(candidates))


def stretch_matrix(g: Digraph, h: Digraph) -> Floats:
    """Each pair's stretch, n × n; NaN on the diagonal and where G has no roundtrip."""
    g, h = aligned(g, h)
    matrix = np.full((g.n, g.n), np.nan)
    for block, in_g, in_h in roundtrip_blocks(g, h, on_cycles(g)):
        matrix[block] = ratio_of(in_h, in_g)
    return matrix


def aligned(g: Digraph, h: Digraph) -> tuple[Digraph, Digraph]:
    """Both graphs on the vertices of `g` and in the same units, exact if both were."""
    if h.vertices is not g.vertices:
        h = _on_vertices_of(g, h)
    if g.units == h.units:
        return g, h
    units = Units(max(g.units.scale, h.units.scale))
    costs = [graph.costs * (units.scale / graph.units.scale) for graph in (g, h)]
    longest = max(min(float(c.sum()), g.n * float(c.max(initial=0.0))) for c in costs)
    if not (g.units.exact and h.units.exact and 2 * longest < 2.0**53):
        units, costs = Units(exact=False), [g.weights, h.weights]
    return replace(g, costs=costs[0], units=units), replace(h, costs=costs[1], units=units)


def on_cycles(g: Digraph) -> Ints:
    """The vertices that have a roundtrip with some other."""
    components = strong_components(g)
    return np.flatnonzero(components.sizes[components.labels] > 1)


def roundtrip_blocks(
    g: Digraph, h: Digraph, sources: Ints
) -> Iterator[tuple[Ints, Floats, Floats]]:
    """A few sources at a time, with their roundtrips in G and in H; ∞ in G to the source itself."""
    g_out, g_in, h_out, h_in = (way.cost_matrix() for way in (g, g.reversed(), h, h.reversed()))
    step = max(1, _BLOCK_CELLS // max(g.n, 1))
    for start in range(0, len(sources), step):
        block = sources[start : start + step]
        in_g = dijkstra(g_out, indices=block) + dijkstra(g_in, indices=block)
        in_g[np.arange(len(block)), block] = np.inf
        yield block, in_g, dijkstra(h_out, indices=block) + dijkstra(h_in, indices=block)


def ratio_of(longer: float | Floats, roundtrip: float | Floats) -> Floats:
    """1 for two lengths of zero, and NaN where there is no roundtrip to compare with."""
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(np.equal(longer, roundtrip), 1.0, np.divide(longer, roundtrip))
    return np.where(np.isinf(roundtrip), np.nan, ratio)


def quotient(length: float, least: float) -> float:
    """length / least, where 0/0 and ∞/∞ are 1, and x/0 is ∞."""
    return 1.0 if length == least else length / least if least else math.inf


def _draw(candidates: Ints, count: int | None, seed: int) -> Ints:
    if count is None:
        return candidates
    for name, value, least in (("sources", count, 1), ("seed", seed, 0)):
        if not isinstance(value, Integral) or value < least:
            raise GraphError(f"{name} must be a whole number, {least} or more, but is {value!r}.")
    return np.sort(np.random.default_rng(seed).permutation(candidates)[:count])


def _on_vertices_of(g: Digraph, h: Digraph) -> Digraph:
    places: dict[int, Hashable] = {}
    for vertex in h.vertices:
        try:
            place = g.index(vertex)
        except GraphError:
            raise GraphError(f"H has the vertex {vertex!r}, which G does not have.") from None
        if place in places:
            raise GraphError(f"H's vertices {places[place]!r} and {vertex!r} are one vertex of G.")
        places[place] = vertex
    index = np.fromiter(places, np.int32, h.n)
    tails, heads = index[h.tails], index[h.heads]
    order = np.lexsort((heads, tails))
    return Digraph(
        g.vertices, offsets_of(tails, g.n), heads[order], h.costs[order], h.units, g.positions
    )

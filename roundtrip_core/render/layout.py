"""Where the vertices go: computed once, the same every time, and never on top of each other."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.positions import to_scale

WIDE = (720.0, 400.0)  # about the pixels that one picture has on a projector
NARROW = (450.0, 350.0)  # and that each of two has
MOST_ON_RING = 20
_ITERATIONS = 120
_DENSE_DEGREE, _NEAREST = 12, 4


@dataclass(frozen=True, eq=False)
class Layout:
    points: Floats  # y downwards, centred on the origin
    radius: float  # of a vertex


def lay_out(n: int, edges: Ints, given: Floats | None, box: tuple[float, float] = WIDE) -> Layout:
    """Fit `n` vertices into the box: at their `given` coordinates, or near their neighbours."""
    spacing = math.sqrt(box[0] * box[1] / max(n, 1))
    radius = min(18.0, 0.27 * spacing)
    if n < 2:
        return Layout(np.zeros((n, 2)), radius)
    if given is not None and are_usable(given):
        points = _fitted(to_scale(given) * (1, -1), box, stretch=1.0)
        return Layout(_spread(points, 2.7 * radius, box), radius)
    if n <= MOST_ON_RING and len(edges) > 0.4 * n * (n - 1):
        # On a ring, no edge of a dense graph passes behind a third vertex.
        angles = 2 * np.pi * np.arange(n) / n
        return Layout(_fitted(np.column_stack([-np.cos(angles), -np.sin(angles)]), box), radius)
    points = _fitted(_by_stress(_hops(n, edges)), box)
    return Layout(_spread(points, min(0.85 * spacing, 110), box), radius)


def are_usable(coordinates: Floats) -> bool:
    return bool(np.isfinite(coordinates).all() and _extent(coordinates).max() > 0)


def nearest_links(graph: Digraph) -> Ints:
    """The edges that a layout goes by. Where nearly all are joined, only weights say what is near,
    so these are the lightest few out of each vertex."""
    if graph.n <= MOST_ON_RING or graph.m <= _DENSE_DEGREE * graph.n:
        return np.arange(graph.m)
    ranks = np.arange(graph.m) - graph.offsets[graph.tails]
    return np.sort(np.lexsort((graph.costs, graph.tails))[ranks < _NEAREST])


def longest_across(points: Floats) -> Floats:
    centred = points - points.mean(0)
    turned: Floats = centred @ np.linalg.svd(centred, full_matrices=False)[2].T
    return turned


def _hops(n: int, edges: Ints) -> Floats:
    links = csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(n, n))
    hops: Floats = shortest_path(links, directed=False, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    return hops


def _by_stress(hops: Floats) -> Floats:
    """Stress majorization. NetworkX's Kamada–Kawai has the same aim, but is slower."""
    n = len(hops)
    pull = 1 / np.maximum(hops, 1) ** 2 - np.eye(n)
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    points: Floats = vectors[:, -2:] * np.sqrt(np.maximum(values[-2:], 0))
    points += np.random.default_rng(0).normal(0, 0.1, (n, 2))
    for _ in range(_ITERATIONS):
        push = pull * hops / np.maximum(_gaps(points), 1e-9)
        moved = pull @ points + push.sum(1, keepdims=True) * points - push @ points
        points = moved / pull.sum(1, keepdims=True)
    return longest_across(points)


def _spread(points: Floats, least: float, box: tuple[float, float]) -> Floats:
    """Push vertices apart, within the box, until no two are much closer than `least`."""
    half = np.array(box) / 2
    nudge = np.random.default_rng(0).normal(0, 1e-3, points.shape)  # parts those that coincide
    for _ in range(_ITERATIONS):
        points = points + nudge
        gaps = _gaps(points) + least * np.eye(len(points))
        if gaps.min() > 0.97 * least:
            break
        push = 0.4 * np.maximum(least - gaps, 0) / np.maximum(gaps, 1e-9)
        points = np.clip(points + push.sum(1, keepdims=True) * points - push @ points, -half, half)
    return points


def _fitted(points: Floats, box: tuple[float, float], stretch: float = 2.0) -> Floats:
    """Centred and scaled to the box; one axis may grow up to `stretch` times more."""
    extent = _extent(points)
    scales = np.array(box) / np.maximum(extent, 1e-9 * extent.max())
    centred: Floats = points - points.min(0) - extent / 2
    centred *= np.minimum(scales, stretch * scales.min())
    return centred


def _extent(points: Floats) -> Floats:
    extent: Floats = np.ptp(points, axis=0)
    return extent


def _gaps(points: Floats) -> Floats:
    x, y = points.T
    gaps: Floats = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    return gaps

"""A layout for up to 100,000 vertices in seconds, from searches out of a few of them.

Pivot MDS (Brandes and Pich) finds the shape, and sparse stress (Ortmann, Klimenta and Brandes)
unfolds it. Their "pivots" are called landmarks here, as the emulator has pivots of its own.
"""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.render.layout import longest_across

_LANDMARKS = 40
_STRESS_BUDGET = 30_000_000  # terms, summed over all rounds
_MOST_ROUNDS = 60
_LEAST_SHAPED = 30  # the vertices of a smaller component simply fill a disc
_MOST_SHAPED = 30  # components


def lay_out_large(n: int, edges: Ints, costs: Floats) -> Floats:
    """Each weak component in a square of its own, the largest first."""
    links = _links(n, edges, costs)
    count, labels = connected_components(links, directed=False)
    sizes = np.bincount(labels)
    members = np.split(np.argsort(labels, kind="stable"), np.cumsum(sizes)[:-1])
    sides = np.sqrt(sizes) + 0.5
    height = max(sides.max(), math.sqrt((sides**2).sum() / 1.8))
    points = sunflower(n)  # right for each vertex that is alone
    left = right = top = 0.0
    for rank, label in enumerate(np.argsort(-sizes, kind="stable")[:count].tolist()):
        inside, side = members[label], sides[label]
        if len(inside) >= _LEAST_SHAPED and rank < _MOST_SHAPED:
            shape = _shape(links[inside][:, inside])
        else:
            shape = sunflower(len(inside))
        shape -= shape.min(axis=0)
        shape *= (side - 1) / max(shape[:, 1].max(), shape[:, 0].max() / 2, 1e-9)
        if top + side > height:
            left, top = right, 0.0
        points[inside] = shape + np.array([left, top])
        right, top = max(right, left + shape[:, 0].max() + 1.5), top + side
    return points


def sunflower(count: int) -> Floats:
    """Points about one unit apart that fill a disc, from its centre outwards."""
    ranks = np.arange(count)
    turned = 0.6 * np.sqrt(ranks) * np.exp(1j * np.pi * (3 - math.sqrt(5)) * ranks)
    return np.column_stack([turned.real, turned.imag])


def _links(n: int, edges: Ints, costs: Floats) -> "csr_array[np.float64]":
    """The edges in both directions. Extreme weights would crush the rest, so they are clipped."""
    usual = float(np.median(costs[costs > 0])) if costs.any() else 1.0
    # Of two opposite edges the lighter counts, which is the larger of the reciprocals.
    nearness = csr_array((1 / np.clip(costs / usual, 0.3, 8), tuple(edges.T)), shape=(n, n))
    links = csr_array(nearness.maximum(nearness.T))
    links.data = 1 / links.data
    return links


def _shape(links: "csr_array[np.float64]") -> Floats:
    landmarks, distances = _landmarks(links)
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    values, vectors = np.linalg.eigh(centred @ centred.T)
    x, y = vectors[:, :-3:-1].T @ centred / np.maximum(values[:-3:-1, None], 1e-9) ** 0.25
    spots = x + 1j * y
    spots *= distances.mean() / max(np.abs(spots - spots[landmarks, None]).mean(), 1e-9)
    # Vertices with the same neighbours would stay on one spot.
    spots += np.random.default_rng(0).normal(0, 0.1, (len(spots), 2)) @ np.array([1, 1j])
    spots = _unfolded(spots.astype(np.complex64), links, landmarks, distances.astype(np.float32))
    return longest_across(np.column_stack([spots.real, spots.imag]).astype(np.float64))


def _landmarks(links: "csr_array[np.float64]") -> tuple[list[int], Floats]:
    """Vertices that are each as far as can be from the earlier ones, and their distances."""
    landmarks, rows = [], []
    nearest = np.full(links.shape[0], np.inf)
    for _ in range(min(_LANDMARKS, links.shape[0])):
        landmarks.append(int(nearest.argmax()))
        rows.append(dijkstra(links, indices=landmarks[-1:])[0])
        nearest = np.minimum(nearest, rows[-1])
    return landmarks, np.array(rows)


def _unfolded(
    spots: np.typing.NDArray[np.complex64],
    links: "csr_array[np.float64]",
    landmarks: list[int],
    distances: np.typing.NDArray[np.float32],
) -> np.typing.NDArray[np.complex64]:
    """Move each vertex, a complex number, to where its neighbours and the landmarks want it."""
    n = len(spots)
    tails, heads = links.nonzero()
    stands_for = np.bincount(distances.argmin(axis=0), minlength=len(landmarks))[:, None] / 2
    far_pull = (stands_for / np.maximum(distances, 1) ** 2 * (distances > 0)).astype(np.float32)
    near_pull = 1 / links.data**2
    pull = far_pull.sum(axis=0) + np.bincount(tails, near_pull, n)
    for _ in range(min(_MOST_ROUNDS, _STRESS_BUDGET // (distances.size + links.nnz))):
        away = spots - spots[landmarks, None]
        far = (far_pull * (distances / (np.abs(away) + 1e-6) - 1) * away).sum(axis=0)
        away = spots[tails] - spots[heads]
        near = near_pull * (links.data / (np.abs(away) + 1e-6) - 1) * away
        move = far + np.bincount(tails, near.real, n) + 1j * np.bincount(tails, near.imag, n)
        spots = spots + (move / pull).astype(np.complex64)
    return spots

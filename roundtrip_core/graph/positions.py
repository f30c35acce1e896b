"""Coordinates that came with a graph: filling their gaps, and the aspect of a map."""

import numpy as np

from roundtrip_core.graph.arrays import Floats, Ints

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
_MOST_WAVES = 200  # each is a pass over the edges


def filled_in(points: Floats, tails: Ints, heads: Ints) -> Floats:
    """The points, with each NaN row put beside the mean of its neighbours that have a place.

    Vertices that no placed one is near stand in a row below the rest.
    """
    points, n = points.copy(), len(points)
    missing = np.isnan(points[:, 0])
    low, high = points[~missing].min(axis=0), points[~missing].max(axis=0)
    step = (float((high - low).max()) or 1.0) / np.sqrt(n) / 4
    ends, others = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    for _ in range(_MOST_WAVES):
        ends, others = ends[missing[ends]], others[missing[ends]]
        near, placed = ends[~missing[others]], others[~missing[others]]
        wave, counts = np.unique(near, return_counts=True)
        if not len(wave):
            break
        # Each turns another way, so that two leaves of one vertex do not coincide.
        for axis, turn in enumerate((np.cos, np.sin)):
            mean = np.bincount(near, points[placed, axis], n)[wave] / counts
            points[wave, axis] = mean + step * turn(wave * _GOLDEN_ANGLE)
        missing[wave] = False
    points[missing, 0] = np.linspace(low[0], max(high[0], low[0] + step), missing.sum())
    points[missing, 1] = low[1] - 4 * step
    return points


def to_scale(points: Floats) -> Floats:
    """The points as a map shows them: if they look like degrees, longitudes are narrowed.

    Near the equator that would change little, and there a plain drawing looks the same.
    """
    x, y = np.abs(points).T
    if not len(points) or x.max() > 180 or y.max() > 90 or (points == points.round()).all():
        return points
    if np.percentile(y, 2) < 12:
        return points
    scaled: Floats = points * (np.cos(np.radians(np.median(y))), 1)
    return scaled

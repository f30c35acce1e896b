"""Few vertices whose removal breaks every strongly connected component apart."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.components import Components
from roundtrip_core.graph.digraph import Digraph


def separators(graph: Digraph, components: Components) -> Ints:
    """One level of a breadth-first search in each component. No edge may join two components.

    No edge skips a level, so every cycle that avoids one lies wholly before it or behind it. The
    level is the smallest for the number of vertices that it cuts off.
    """
    vertices = np.flatnonzero(np.diff(graph.offsets))
    labels = components.labels[vertices].astype(np.int64)
    roots = vertices[np.unique(labels, return_index=True)[1]]
    depths = dijkstra(graph.cost_matrix(), indices=roots, unweighted=True, min_only=True)
    levels, level_of, sizes = np.unique(
        labels * graph.n + depths[vertices].astype(np.int64),
        return_inverse=True,
        return_counts=True,
    )
    owners = levels // graph.n
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    before = np.cumsum(sizes) - sizes
    before -= before[owners.searchsorted(owners)]
    behind = components.sizes[owners] - before - sizes
    # Of levels that cut off nothing, the largest saves the most rounds.
    best_first = np.lexsort((-sizes, -np.minimum(before, behind) / sizes, owners))
    return vertices[np.isin(level_of, best_first[firsts])]

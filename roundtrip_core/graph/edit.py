"""A graph after a user's changes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.digraph import Digraph


def revised(
    graph: Digraph,
    names: Sequence[str],
    edges: Sequence[tuple[str, str, object]],
    positions: ArrayLike | None,
) -> Digraph:
    """The graph with these vertices and edges. An edge that it had keeps its attributes.

    `positions` are those of `names`, and are dropped if an edge brings in another vertex.
    """
    ends = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    known = {(graph.names[u], graph.names[v]): edge for edge, (u, v) in enumerate(ends)}
    origins = [known.get((u, v), -1) for u, v, _ in edges]
    attributes = {
        key: np.append(column.astype(object), np.array([None]))[origins]
        for key, column in graph.attributes.items()
    }
    is_placed = {end for edge in edges for end in edge[:2]} <= set(names)
    return from_edges(
        edges, names, positions=positions if is_placed else None, attributes=attributes
    )

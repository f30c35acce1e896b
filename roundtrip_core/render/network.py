"""The pyvis network behind a picture: its vertices, their places and vis-network's options."""

import hashlib
from functools import lru_cache
from typing import Any

import numpy as np
from pyvis.network import Network

from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.crop import Part
from roundtrip_core.render.layout import MOST_ON_RING, WIDE, lay_out
from roundtrip_core.story.model import edge_rows

_DENSE_DEGREE, _NEAREST = 12, 4
_OPTIONS = {
    "physics": {"enabled": False},  # it drifts, and differs at each load
    "layout": {"improvedLayout": False},
    "nodes": {"chosen": False},
    "edges": {"chosen": False, "arrowStrikethrough": False},
    "interaction": {"selectConnectedEdges": False, "zoomSpeed": 0.6},
}


def network(graph: Digraph, part: Part, box: tuple[float, float] = WIDE) -> dict[str, Any]:
    """What the player needs to set up a canvas for this part of the graph."""
    vertices = part.vertices
    local = np.full(graph.n, -1, np.int32)
    local[list(vertices)] = np.arange(len(vertices))
    edges = local[edge_rows(graph)]
    is_inner = (edges >= 0).all(axis=1)
    links = edges[is_inner]
    if part.legs:
        legs = local[np.array(part.legs)]
        bystanders = np.setdiff1d(range(len(vertices)), legs)
        links = np.concatenate([legs, *(links[(links == u).any(axis=1)][:1] for u in bystanders)])
    elif len(vertices) > MOST_ON_RING and len(links) > _DENSE_DEGREE * len(vertices):
        links = _lightest(links, graph.costs[is_inner])
    # A part mixes near and far vertices; at their coordinates the near ones would collapse.
    given = graph.positions if len(vertices) == graph.n else None
    return _network(vertices, links.tobytes(), None if given is None else given.tobytes(), box)


def _lightest(edges: Ints, costs: Floats) -> Ints:
    """A few edges out of each vertex. Where all are joined, only weights say what is near."""
    ordered = edges[np.lexsort((costs, edges[:, 0]))]
    rank = np.arange(len(ordered)) - np.searchsorted(ordered[:, 0], ordered[:, 0])
    return np.unique(ordered[rank < _NEAREST], axis=0)


@lru_cache(maxsize=128)
def _network(
    part: tuple[int, ...], edges: bytes, given: bytes | None, box: tuple[float, float]
) -> dict[str, Any]:
    """Keyed by what the layout depends on, so that changing a weight seldom moves a vertex."""
    rows = np.frombuffer(edges, np.int32).reshape(-1, 2)
    points = None if given is None else np.frombuffer(given).reshape(-1, 2)
    layout = lay_out(len(part), rows, points, box)
    net = Network(directed=True)
    net.options = _OPTIONS
    for u, (x, y) in zip(part, layout.points.round(1).tolist(), strict=True):
        net.add_node(u, x=x, y=y)
    nodes, *_, options = net.get_network_data()
    identity = repr((part, box)).encode() + edges + (given or b"")
    return {
        "key": hashlib.blake2b(identity, digest_size=8).hexdigest(),
        "nodes": [{key: node[key] for key in ("id", "x", "y")} for node in nodes],
        "options": options,
        "radius": round(layout.radius, 1),
    }

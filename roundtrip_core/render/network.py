"""The pyvis network behind a picture: its vertices, their places and vis-network's options."""

import hashlib
from functools import lru_cache
from typing import Any

import numpy as np
from pyvis.network import Network

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.layout import WIDE, lay_out
from roundtrip_core.story.model import edge_rows

_OPTIONS = {
    "physics": {"enabled": False},  # it drifts, and differs at each load
    "layout": {"improvedLayout": False},
    "nodes": {"chosen": False},
    "edges": {"chosen": False, "arrowStrikethrough": False},
    "interaction": {"selectConnectedEdges": False, "zoomSpeed": 0.6},
}


def network(
    graph: Digraph, part: tuple[int, ...], box: tuple[float, float] = WIDE
) -> dict[str, Any]:
    """What the player needs to set up a canvas for these vertices of the graph."""
    local = np.full(graph.n, -1, np.int32)
    local[list(part)] = np.arange(len(part))
    edges = local[edge_rows(graph)]
    # A part mixes near and far vertices; at their coordinates the near ones would collapse.
    given = graph.positions if len(part) == graph.n else None
    inner = edges[(edges >= 0).all(axis=1)]
    return _network(part, inner.tobytes(), None if given is None else given.tobytes(), box)


@lru_cache(maxsize=128)
def _network(
    part: tuple[int, ...], edges: bytes, given: bytes | None, box: tuple[float, float]
) -> dict[str, Any]:
    """Keyed by what the layout depends on, so that changing a weight moves no vertex."""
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

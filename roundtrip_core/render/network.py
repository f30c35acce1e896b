"""The pyvis network behind a small graph's picture: its vertices' places, and the options."""

import hashlib
from functools import lru_cache
from typing import TypedDict

import numpy as np

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.layout import WIDE, lay_out, nearest_links
from roundtrip_core.story.model import edge_rows

_OPTIONS = {
    "physics": {"enabled": False},  # it drifts, and differs at each load
    "layout": {"improvedLayout": False},
    "nodes": {"chosen": False},
    "edges": {"chosen": False, "arrowStrikethrough": False},
    "interaction": {"selectConnectedEdges": False},
}


class NodeData(TypedDict):
    id: int
    x: float
    y: float


class NetworkData(TypedDict):
    key: str  # changes when the layout does
    nodes: list[NodeData]
    options: str  # vis-network's, as JSON
    radius: float


def network(graph: Digraph, box: tuple[float, float] = WIDE) -> NetworkData:
    links = edge_rows(graph)[nearest_links(graph)].astype(np.int32)
    given = None if graph.positions is None else graph.positions.tobytes()
    return _network(graph.n, links.tobytes(), given, box)


@lru_cache(maxsize=128)
def _network(n: int, links: bytes, given: bytes | None, box: tuple[float, float]) -> NetworkData:
    """Keyed by what the layout depends on, so that changing a weight seldom moves a vertex."""
    from pyvis.network import Network  # it loads IPython, which the library does without

    rows = np.frombuffer(links, np.int32).reshape(-1, 2)
    points = None if given is None else np.frombuffer(given).reshape(-1, 2)
    layout = lay_out(n, rows, points, box)
    net = Network(directed=True)
    net.options = _OPTIONS
    for u, (x, y) in enumerate(layout.points.round(1).tolist()):
        net.add_node(u, x=x, y=y)
    nodes, *_, options = net.get_network_data()
    identity = repr((n, box)).encode() + links + (given or b"")
    return {
        "key": hashlib.blake2b(identity, digest_size=8).hexdigest(),
        "nodes": [{"id": node["id"], "x": node["x"], "y": node["y"]} for node in nodes],
        "options": options,
        "radius": round(layout.radius, 1),
    }

"""The graph as the browser gets it, once: its edges, and what a map or a matrix of it needs."""

from typing import TypedDict
from weakref import WeakKeyDictionary

import numpy as np

from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.positions import to_scale
from roundtrip_core.render.large_layout import lay_out_large, sunflower
from roundtrip_core.render.layout import NARROW, WIDE, are_usable, lay_out, nearest_links
from roundtrip_core.render.network import NetworkData, network
from roundtrip_core.render.packing import Numbers, pack
from roundtrip_core.story.model import edge_rows

MOST_IN_NETWORK, MOST_EDGES_IN_NETWORK = 120, 1500  # a larger graph is drawn as a map
MOST_IN_MATRIX = 1000  # vertices
_LEAST_IN_MATRIX = 100  # edges; fewer are clear as arrows
_LEAST_DENSITY = 0.2
_MOST_SPREAD = 300  # vertices that the slower, finer layout takes
_MOST_SORTED_FINELY = 400
_SIDE = 2**20  # of the square in which a map's whole coordinates lie


class MapData(TypedDict):
    """The vertices' places, and after them *blanks*: points in empty space, where regions end."""

    x: Numbers
    y: Numbers  # downwards
    triangles: Numbers  # Delaunay's, by their corners, all turning the same way


class GraphData(TypedDict):
    key: str
    tails: Numbers  # of the edges, which are sorted by tail and then by head
    heads: Numbers
    costs: Numbers | list[float]  # weights times `scale`
    scale: float
    network: NetworkData | None  # if it is small
    map: MapData | None  # if it is not
    order: list[int] | None  # of the rows and columns of its matrix, if it is dense


_WRITTEN: WeakKeyDictionary[Digraph, GraphData] = WeakKeyDictionary()


def graph_data(graph: Digraph, *, paired: bool = False) -> GraphData:
    """`paired`: it is mostly shown twice, side by side."""
    if graph not in _WRITTEN:
        is_exact = graph.units.exact
        _WRITTEN[graph] = {
            "key": graph.fingerprint,
            "tails": pack(graph.tails),
            "heads": pack(graph.heads),
            "costs": pack(graph.costs.astype(np.int64)) if is_exact else _six_digits(graph.costs),
            "scale": graph.units.scale,
            "network": None,
            "map": None if is_small(graph) else _map_data(graph),
            "order": _matrix_order(graph) if has_matrix(graph) else None,
        }
    if is_small(graph):
        return {**_WRITTEN[graph], "network": network(graph, NARROW if paired else WIDE)}
    return _WRITTEN[graph]


def is_small(graph: Digraph) -> bool:
    return graph.n <= MOST_IN_NETWORK and graph.m <= MOST_EDGES_IN_NETWORK


def has_matrix(graph: Digraph) -> bool:
    is_dense = graph.m >= max(_LEAST_IN_MATRIX, _LEAST_DENSITY * graph.n**2)
    return is_dense and graph.n <= MOST_IN_MATRIX


def map_points(graph: Digraph) -> Ints:
    """A place of its own for each vertex, y downwards. Coordinates keep their aspect."""
    if graph.positions is not None and are_usable(graph.positions):
        points = to_scale(graph.positions) * (1, -1)
    else:
        edges = nearest_links(graph)
        rows = edge_rows(graph)[edges]
        if graph.n <= _MOST_SPREAD:
            points = lay_out(graph.n, rows, None).points
        else:
            points = lay_out_large(graph.n, rows, graph.costs[edges])
    points = points - points.min(axis=0)
    return _apart(np.rint(points * (_SIDE / points.max())).astype(np.int64))


def _six_digits(costs: Floats) -> list[float]:
    return [float(f"{cost:.6g}") for cost in costs.tolist()]


def _apart(points: Ints) -> Ints:
    """Vertices on one spot are set around it, so that zooming in tells them apart."""
    gap = _SIDE / np.sqrt(len(points)) / 10
    while True:
        spots = points[:, 0] * 8 * _SIDE + points[:, 1]
        order = np.argsort(spots, kind="stable")
        ranks = np.arange(len(spots)) - np.searchsorted(spots[order], spots[order])
        if not ranks.any():
            return points
        points[order] += np.rint(gap * sunflower(ranks.max() + 1)[ranks]).astype(np.int64)


def _map_data(graph: Digraph) -> MapData:
    from scipy.spatial import Delaunay  # slow to import, and small graphs do without

    points = map_points(graph)
    points = np.concatenate([points, _blanks(points)])
    triangles = Delaunay(points).simplices  # SciPy's turn the same way in the plane
    x, y = map(pack, points.T)
    return {"x": x, "y": y, "triangles": pack(triangles.ravel())}


def _blanks(points: Ints) -> Ints:
    """The points of a lattice that are near the graph but not in it, and four far corners."""
    from scipy.spatial import KDTree

    tree = KDTree(points)
    sparse = np.percentile(tree.query(points[:: len(points) // 2000 + 1], [5])[0], 95)
    gap = int(np.clip(sparse, _SIDE / 200, _SIDE / 12))
    low, high = points.min(axis=0) - 2 * gap, points.max(axis=0) + 2 * gap
    lattice = np.mgrid[low[0] : high[0] : gap // 2, low[1] : high[1] : gap // 2].reshape(2, -1).T
    distances = tree.query(lattice, distance_upper_bound=1.5 * gap)[0]
    corners = _SIDE * np.array([[-1, -1], [-1, 2], [2, -1], [2, 2]])
    return np.concatenate([lattice[np.isfinite(distances) & (distances > 0.9 * gap)], corners])


def _matrix_order(graph: Digraph) -> list[int]:
    """The leaves of a clustering by the weight of the two edges between each pair."""
    from scipy.cluster.hierarchy import leaves_list, linkage

    weights = np.full((graph.n, graph.n), 2.0)
    weights[graph.tails, graph.heads] = graph.costs / (graph.costs.max() or 1)
    pairs = (weights + weights.T)[np.triu_indices(graph.n, 1)]
    tree = linkage(pairs, "average", optimal_ordering=graph.n <= _MOST_SORTED_FINELY)
    order: list[int] = leaves_list(tree).tolist()
    return order

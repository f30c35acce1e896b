import math
from itertools import pairwise, product

from hypothesis import given

from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.paths import ShortestPaths
from tests.algorithms import naive
from tests.strategies import digraphs


@given(digraphs(max_n=7))
def test_distances_and_paths_are_the_shortest(graph):
    paths, edges = ShortestPaths(graph), naive.edges_of(graph)
    d = naive.distances(graph.n, edges)
    for u, v in product(range(graph.n), repeat=2):
        assert paths.distance(u, v) == paths.into(v)[u] == d[u, v]
        assert paths.roundtrip(u, v) == d[u, v] + d[v, u]
        for path in (paths.path(u, v), paths.path_into(u, v)):
            if d[u, v] == math.inf:
                assert path == ()
            else:
                assert (path[0], path[-1], len(set(path))) == (u, v, len(path))
                assert sum(edges[edge] for edge in pairwise(path)) == d[u, v]


def test_a_walk_visits_its_stops_or_is_empty():
    paths = ShortestPaths(from_edges([(0, 1, 0), (1, 2, 0), (2, 0, 0), (2, 3, 1)]))
    assert paths.walk(0, 2, 2, 1) == (0, 1, 2, 0, 1)
    assert paths.walk(0, 3, 0) == ()

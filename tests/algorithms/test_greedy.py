import math
from itertools import combinations

import pytest
from hypothesis import given

from roundtrip_core import GraphError, generate
from roundtrip_core.algorithms import baselines
from roundtrip_core.algorithms.baselines import greedy_spanner
from tests.algorithms import naive
from tests.algorithms.recording import of_type, pairs, record, samples_of, varied
from tests.strategies import digraphs


def assert_is_greedy(graph):
    result, events = record(greedy_spanner, graph)
    edges, trips = naive.edges_of(graph), naive.roundtrips(graph)
    paths, repaired, kept = iter(of_type(events, "tree")), [], {}
    in_h = naive.distances(graph.n, kept)
    for u, v in sorted(combinations(range(graph.n), 2), key=trips.__getitem__):
        if trips[u, v] < math.inf and in_h[u, v] + in_h[v, u] > 3 * trips[u, v]:
            repaired.append([u, v])
            ways = [pairs(next(paths).edges), pairs(next(paths).edges)]
            assert sum(edges[edge] for way in ways for edge in way) == trips[u, v]
            kept |= {edge: edges[edge] for way in ways for edge in way}
            in_h = naive.distances(graph.n, kept)
    assert samples_of(events) == repaired
    assert events[0].parameters["rounds"] == len(repaired)
    assert naive.edges_of(result.graph) == kept
    assert naive.within(3, graph, result.graph)


@given(digraphs())
def test_exactly_the_stretched_pairs_get_their_roundtrip(graph):
    assert_is_greedy(graph)


def test_pairs_may_come_a_few_at_a_time(monkeypatch):
    monkeypatch.setattr(baselines, "_PAIRS_AT_ONCE", 7)
    for seed in range(21):
        assert_is_greedy(varied(seed))


def test_a_graph_too_large_for_all_distances_is_refused():
    with pytest.raises(GraphError, match="at most 3,000 vertices, but this graph has 3,001"):
        greedy_spanner(generate("random", 3001))

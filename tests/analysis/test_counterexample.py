"""The search, on algorithms as a researcher might first write them. A seed fixes its order."""

import math

import networkx as nx
import pytest

import roundtrip_core as rc
from roundtrip_core.analysis import worst_case
from tests.analysis import attempts

AMPLE = 600  # seconds; a search that succeeds ends long before


def is_wrong(method, graph, seed):
    """By NetworkX alone."""
    g = graph.to_networkx()
    try:
        result = method.run(g, seed=seed)
    except rc.GraphError:
        return True
    if method.kind == "girth":
        best = attempts.shortest(g, nx.simple_cycles(g))
        girth = attempts.length(g, best) if best else math.inf
        return not result.length <= result.guarantee * girth
    h = result.graph.to_networkx()
    if method.kind == "spanner" and not {*h.edges(data="weight")} <= {*g.edges(data="weight")}:
        return True
    d, in_h = nx.floyd_warshall(g), nx.floyd_warshall(h)
    trips = ((d[u][v] + d[v][u], in_h[u][v] + in_h[v][u]) for u in g for v in g)
    return any(not trip <= longer <= result.guarantee * trip for trip, longer in trips)


@pytest.mark.parametrize("method", attempts.WRONG, ids=lambda method: method.name)
def test_a_wrong_method_gets_a_tiny_counterexample_and_a_test_that_fails(method):
    found = rc.counterexample(method, seconds=AMPLE)
    assert found.graph.n <= 6
    assert found.graph.weights.max(initial=0) <= 100
    assert is_wrong(method, found.graph, found.seed)
    assert found.reason in str(found)

    exec(found.as_pytest(), names := {})
    (test,) = (value for name, value in names.items() if name.startswith("test_"))
    with pytest.raises((AssertionError, rc.GraphError)) as failure:
        test()
    assert found.reason in str(failure.value)


def test_a_method_that_never_returns_is_stopped(monkeypatch):
    monkeypatch.setattr(worst_case, "_RUN_SECONDS", 0.5)
    found = rc.counterexample(attempts.follows_lightest_edges, seconds=AMPLE)
    assert "did not return" in found.reason
    assert found.graph.n <= 6


@pytest.mark.parametrize("method", attempts.RIGHT, ids=lambda method: method.name)
def test_finding_nothing_says_how_many_runs_were_tried(method, caplog):
    assert rc.counterexample(method, seconds=0.3) is None
    assert f"No counterexample to {method.name} in " in caplog.text
    assert "no proof" in caplog.text


@pytest.mark.parametrize(
    ("method", "graph"),
    [
        (
            attempts.prunes_large_graphs_badly,
            [(u, v, 1 + 9 * (u // 17 != v // 17)) for u in range(51) for v in range(51)],
        ),
        (attempts.million_for_infinity, rc.generate("complete", 8, weights=(10**6, 10**7))),
    ],
)
def test_what_the_search_cannot_reach_is_found_on_a_given_graph(method, graph):
    assert rc.counterexample(method, seconds=0.1) is None
    found = rc.worst_case(method, graph=graph)
    assert found.ratio > 3
    assert is_wrong(method, found.graph, found.seed)


def test_a_given_graph_is_shrunk_and_keeps_its_names():
    graph = rc.generate("complete", 9, seed=1)
    found = rc.counterexample(attempts.trees_of_one_vertex, graph=graph, seconds=AMPLE)
    assert {*found.graph.vertices} < {*graph.vertices}
    assert is_wrong(attempts.trees_of_one_vertex, found.graph, found.seed)


def test_the_search_and_the_shrinking_keep_to_what_a_method_assumes():
    def mine(graph, seed):
        assert nx.is_strongly_connected(graph)
        return attempts.trees_of_one_vertex(graph, seed)

    method = rc.method(mine, kind="spanner", guarantee=3, assumes=nx.is_strongly_connected)
    found = rc.counterexample(method, seconds=AMPLE)
    assert 3 < found.ratio < math.inf
    assert nx.is_strongly_connected(found.graph.to_networkx())


def test_the_worst_case_of_a_users_method_repeats_from_its_graph_and_seed():
    found = rc.worst_case(attempts.algorithm_1, seconds=0.5)
    h = attempts.algorithm_1.run(found.graph, seed=found.seed).graph
    assert rc.stretch(found.graph, h).worst == found.ratio

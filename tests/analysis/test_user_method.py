"""A user's function as a method: what it gets, what it may return, and who takes it."""

import os
import random

import networkx as nx
import numpy as np
import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis import user_method
from roundtrip_core.analysis.time_limit import time_limit
from tests.analysis import attempts

G = nx.DiGraph()
G.add_weighted_edges_from([("a", "b", 1), ("b", "c", 0.5), ("c", "a", 4), ("b", "a", 1)])
RING = [("a", "b"), ("b", "c"), ("c", "a")]

FILE = """
import roundtrip_core as rc

@rc.method(kind="spanner", guarantee=3)
def mine(graph):
    return graph
"""


def returning(value, kind="spanner", guarantee=3):
    return rc.method(lambda graph: value, kind=kind, guarantee=guarantee)


def test_the_function_gets_a_copy_with_the_callers_vertices_and_its_seed_and_k():
    seen = []

    @rc.method(kind="emulator", guarantee=lambda k: 2 * k - 1)
    def mine(graph, seed, k):
        seen.append(({*graph.edges(data="weight")}, seed, k))
        graph.remove_edge("b", "a")
        return graph

    result = mine.run(G, seed=7, k=2)
    assert seen == [({*G.edges(data="weight")}, 7, 2)]
    assert (result.graph.m, result.seed, result.guarantee, len(G.edges)) == (3, 7, 3, 4)
    assert mine.run(G).seed == seen[-1][1] is not None
    assert isinstance(mine(G.copy(), 1, 3), nx.DiGraph)


@pytest.mark.parametrize(
    "returned",
    [
        RING,
        {*RING},
        [[u, v, G[u][v]["weight"]] for u, v in RING],
        nx.DiGraph(RING),
        G.edge_subgraph(RING),
        nx.to_numpy_array(G.edge_subgraph(RING), "abc"),
        nx.to_scipy_sparse_array(G.edge_subgraph(RING), "abc"),
        nx.to_pandas_edgelist(G.edge_subgraph(RING)),
    ],
)
def test_any_kind_of_graph_may_be_returned(returned):
    h = returning(returned).run(G).graph
    assert {*h.edges()} == {("a", "b", 1), ("b", "c", 0.5), ("c", "a", 4)}


@pytest.mark.parametrize("returned", [["a", "b", "c"], ("a", "b", "c", "a"), RING])
def test_a_cycle_is_its_vertices_or_its_edges(returned):
    found = returning(returned, "girth").run(G)
    assert (found.cycle, found.length) == (("a", "b", "c"), 5.5)


@pytest.mark.parametrize(
    ("returned", "kind", "words"),
    [
        (None, "spanner", "no valid result"),
        ([("a", "z")], "spanner", "'z'"),
        ([("a", "b", -1)], "emulator", "no valid result"),
        (2, "girth", "vertices in order"),
        ([("a", "b"), ("c", "a")], "girth", "do not join"),
    ],
)
def test_what_is_no_result_is_refused_in_words(returned, kind, words):
    with pytest.raises(rc.GraphError, match=words):
        returning(returned, kind).run(G)


@pytest.mark.parametrize(
    ("returned", "kind", "guarantee", "words"),
    [
        (RING, "spanner", 2, "stretch 2.75, above the bound 2"),
        ([*RING, ("a", "c")], "spanner", 3, "not in G"),
        ([("a", "b", 2), *RING[1:]], "spanner", 9, "weighs 2 in H"),
        ([*RING, ("a", "c", 0)], "emulator", 3, "shorter"),
        (["a", "c", "b"], "girth", 4, "no edge of G"),
        (["a", "b", "c"], "girth", 2, "ratio 2.75"),
        (None, "girth", 2, "does have a cycle"),
    ],
)
def test_check_and_audit_hold_a_method_to_its_own_promise(returned, kind, guarantee, words):
    mine, trace = returning(returned, kind, guarantee), rc.Trace()
    for verdict in (rc.check(G, mine), rc.check(G, mine.run(G, hook=trace))):
        assert not verdict.ok
        assert words in verdict.message
    assert words in rc.audit(rc.Trace.load(trace.to_json())).failure.message


def test_a_right_method_passes_every_tool():
    mine = attempts.greedy_one_way
    assert rc.check(G, mine).ok
    assert rc.spanner(G, method=mine).method == "greedy_one_way"
    rows = [*rc.sweep([mine, "spanner"], "complete", n=8, seed=1)]
    assert [row["method"] for row in rows] == ["greedy_one_way", "spanner"]
    assert rows[0]["edges"] < rows[0]["m"]
    assert 1 <= rows[0]["stretch"] <= 3
    with pytest.raises(rc.GraphError, match="of the kind 'spanner'"):
        rc.emulator(G, method=mine)


def test_a_sweep_does_not_count_an_invalid_result_as_a_win():
    with pytest.raises(rc.GraphError, match="no valid spanner"):
        [*rc.sweep(returning([(0, 1, 0)]), "complete", n=8, seed=1)]


def test_a_method_named_like_ours_is_not_audited_as_ours():
    mine = rc.method(lambda graph: graph, kind="spanner", guarantee=3, name="spanner")
    mine.run(G, hook=(trace := rc.Trace()))
    assert trace.method == "my-spanner"
    assert rc.audit(trace).ok


def test_global_randomness_follows_the_seed_and_is_left_as_it_was():
    draws = []
    mine = rc.method(
        lambda graph, seed: draws.append((random.random(), np.random.rand())) or graph,
        kind="spanner",
        guarantee=1,
    )
    before = random.getstate()
    for seed in (1, 1, 2):
        mine.run(G, seed=seed)
    assert draws[0] == draws[1] != draws[2]
    assert random.getstate() == before


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        (len, {"kind": "tree"}, "kind"),
        (len, {"guarantee": 0.5}, "guarantee"),
        (lambda graph, seed, alpha: graph, {}, "alpha"),
        ("mine", {}, "function"),
    ],
)
def test_a_bad_declaration_is_refused(function, options, words):
    with pytest.raises(rc.GraphError, match=words):
        rc.method(function, **{"kind": "spanner", "guarantee": 3} | options)


def test_a_plain_function_is_told_how_to_become_a_method():
    with pytest.raises(rc.GraphError, match=r"@rc\.method"):
        rc.worst_case(lambda graph: graph)


def test_the_outer_of_two_time_limits_is_not_taken_for_the_inner():
    def spin():
        while True:
            pass

    with pytest.raises(rc.GraphError, match="outer did not return"):  # noqa: SIM117
        with time_limit(0.05, "outer"), time_limit(600, "inner"):
            spin()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x = 1", "has no method"),
        ("\n1 / 0", "ZeroDivisionError: division by zero, in line 2"),
        ("def (", "SyntaxError"),
        (FILE + "other = rc.method(len, kind='girth', guarantee=1, name='mine')", "two methods"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(tmp_path, text, words):
    (path := tmp_path / "bad.py").write_text(text)
    with pytest.raises(rc.GraphError, match=words):
        user_method.load(path)


def test_two_files_may_not_offer_one_name(tmp_path, monkeypatch):
    paths = [tmp_path / "one.py", tmp_path / "two.py"]
    for path in paths:
        path.write_text(FILE)
    monkeypatch.setattr(user_method, "METHODS", dict(METHODS))
    monkeypatch.setenv(user_method.LOADED_FILES, os.pathsep.join(map(str, paths)))
    with pytest.raises(rc.GraphError, match=r"one\.py:mine and two\.py:mine"):
        user_method.offer_loaded()

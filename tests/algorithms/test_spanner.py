import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core import GraphError, generate, spanner
from roundtrip_core.algorithms.baselines import four_spanner
from roundtrip_core.algorithms.rule import Rule, sides
from roundtrip_core.algorithms.spanner import spanner_with
from roundtrip_core.graph.build import from_edges
from tests.algorithms import naive
from tests.algorithms.recording import of_type, pairs, rates, record, samples_of, seeds, varied
from tests.strategies import digraphs


def assert_follows_the_paper(graph, function, **options):
    result, events = record(function, graph, **options)
    whole = remaining = naive.on_cycles(graph)
    kept = set()
    for i, sample in enumerate(samples_of(events)):
        searched = whole if function is spanner else remaining
        d = naive.distances(graph.n, searched)
        trees = [tree for tree in of_type(events, "tree") if tree.round == i]
        expected = [(s, direction) for s in sample for direction in ("out", "in")]
        assert [(tree.root, tree.direction) for tree in trees] == expected
        for tree in trees:
            edges = {edge: searched[edge] for edge in pairs(tree.edges)}
            along = naive.distances(graph.n, edges)
            line = np.s_[tree.root, :] if tree.direction == "out" else np.s_[:, tree.root]
            assert (along[line] == d[line]).all()
            assert len(edges) == np.isfinite(d[line]).sum() - 1
            kept |= set(edges)
        removed = naive.eliminated(remaining, d, sample)
        assert {(x, y): s for x, y, s in of_type(events, "eliminated")[i].edges.tolist()} == removed
        remaining = {edge: cost for edge, cost in remaining.items() if edge not in removed}
    assert naive.edges_of(result.graph) == {edge: whole[edge] for edge in kept | set(remaining)}
    assert naive.within(3 if function is spanner else 4, graph, result.graph)


@given(digraphs(), st.sampled_from([spanner, four_spanner]), seeds, rates)
def test_every_round_follows_the_paper(graph, function, seed, rate):
    assert_follows_the_paper(graph, function, seed=seed, rate=rate)


@pytest.mark.parametrize("function", [spanner, four_spanner])
def test_every_round_follows_the_paper_on_larger_graphs(function):
    for seed in range(35):
        assert_follows_the_paper(varied(seed), function, seed=seed)


@pytest.mark.parametrize("family", ["complete", "windy"])
@pytest.mark.parametrize("weights", [(0, 3), (1, 99)])
def test_forgetting_useless_edges_of_a_dense_graph_changes_no_tree(family, weights):
    assert_follows_the_paper(generate(family, 40, weights=weights), spanner, seed=1, rate=2)


TIE = [("x", "s", 0.1), ("s", "y", 0.2), ("x", "y", 0.1), ("y", "s", 0.2), ("s", "x", 0.7)]


@pytest.mark.parametrize(("strict", "goes"), [(False, True), (True, False)])
def test_a_tie_between_decimals_eliminates_unless_the_rule_is_strict(strict, goes):
    graph = from_edges(TIE)
    _, events = record(spanner_with, graph, rule=Rule(strict=strict), samples=[["s"]], rate=0)
    x, s, y = range(3)
    assert ([x, y, s] in of_type(events, "eliminated")[0].edges.tolist()) == goes


def test_each_coefficient_multiplies_its_own_term():
    assert sides(Rule(2, 3, 5, 7), 1, 10, 100, 1000) == (32, 7500)
    assert sides(Rule(0, 1, 1, 0), math.inf, 1, 2, math.inf) == (1, 2)


def test_a_rule_is_recorded_and_read_back():
    rule = Rule(1, 1, 2, 0, strict=True)
    _, events = record(spanner_with, varied(0), rule=rule)
    assert Rule.from_parameter(events[0].parameters["rule"]) == rule


@pytest.mark.parametrize("bad", [{"a": -1}, {"e": math.nan}, {"c": "2"}, {"z": 1}, [1]])
def test_a_bad_rule_is_refused(bad):
    with pytest.raises(GraphError, match="rule"):
        Rule.from_parameter(bad)


def test_probabilities_grow_from_one_vertex_to_the_square_root():
    _, events = record(spanner, generate("random", 400), seed=0)
    rounds = math.ceil(math.log(20, 1.5))
    expected = [20 ** (i / rounds) / 400 for i in range(rounds)]
    assert [event.probability for event in of_type(events, "sample")] == pytest.approx(expected)


@pytest.mark.parametrize("family", ["complete", "windy", "tournament"])
def test_sizes_keep_to_their_bounds_on_average(family):
    n = 225
    graph = generate(family, n, weights=(1, 999))
    runs = [record(spanner, graph, seed=seed) for seed in range(12)]
    removed = [[len(event.edges) for event in of_type(events, "eliminated")] for _, events in runs]
    left = graph.m - np.cumsum(removed, axis=1).mean(axis=0)
    alpha = math.sqrt(n) ** (1 / len(left))
    assert (left <= 2 * n**2 / alpha ** np.arange(1, len(left) + 1)).all()
    assert np.mean([result.graph.m for result, _ in runs]) <= 4 * n**1.5 < graph.m

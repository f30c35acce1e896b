import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundtrip_core import GraphError, emulator, generate
from roundtrip_core.algorithms.baselines import thorup_zwick
from tests.algorithms import naive
from tests.algorithms.recording import of_type, rates, record, samples_of, seeds, varied
from tests.strategies import digraphs

BOTH = [emulator, thorup_zwick]


def assert_follows_the_paper(graph, function, k, **options):
    result, events = record(function, graph, k, **options)
    remaining, everyone, offered = naive.on_cycles(graph), range(graph.n), []
    thresholds = [math.inf] * graph.n
    for i, sample in enumerate(samples_of(events)):
        d = naive.distances(graph.n, remaining)
        trip = d + d.T
        near = [[s for s in sample if trip[u, s] < math.inf] for u in everyone]
        pivots = [min(near[u], key=trip[u].__getitem__, default=-1) for u in everyone]
        bunches = {u: [s for s in sample if trip[u, s] < thresholds[u]] for u in everyone}
        recorded = of_type(events, "bunches")[i]
        assert recorded.pivots.tolist() == pivots
        assert {u: bunch.tolist() for u, bunch in recorded.bunches.items()} == bunches

        linked = [(u, s) for u in everyone for s in {pivots[u], *bunches[u]} - {u, -1}]
        shortcuts = {edge: d[edge] for u, s in linked for edge in ((u, s), (s, u))}
        recorded = of_type(events, "shortcuts")[i]
        costs = map(graph.units.cost, recorded.weights)
        assert dict(zip(map(tuple, recorded.edges.tolist()), costs, strict=True)) == shortcuts
        offered += shortcuts.items()

        if function is emulator:
            removed = naive.eliminated(remaining, d, sample)
            rows = of_type(events, "eliminated")[i].edges.tolist()
            assert {(x, y): s for x, y, s in rows} == removed
            remaining = {edge: cost for edge, cost in remaining.items() if edge not in removed}
        if (i + 1) % events[0].parameters["delta"] == 0:
            thresholds = [trip[u, sample].min(initial=math.inf) for u in everyone]
    if function is emulator:
        offered += remaining.items()
    assert naive.edges_of(result.graph) == dict(sorted(offered, reverse=True))
    assert naive.within(2 * result.k - 1, graph, result.graph)


@given(digraphs(), st.sampled_from(BOTH), seeds, rates)
def test_every_iteration_follows_the_paper(graph, function, seed, rate):
    assert_follows_the_paper(graph, function, 3, seed=seed, rate=rate)


@pytest.mark.parametrize("function", BOTH)
@pytest.mark.parametrize("k", [3, 4])
def test_every_iteration_follows_the_paper_on_larger_graphs(function, k):
    for seed in range(35):
        assert_follows_the_paper(varied(seed), function, k, seed=seed)


def test_probabilities_grow_by_the_kth_root_in_each_outer_round():
    _, events = record(emulator, generate("random", 1000), 3, seed=0)
    delta = math.ceil(math.log(10, 1.5))
    expected = [10 ** (i / delta) / 1000 for i in range(2 * delta)]
    assert events[0].parameters["delta"] == delta
    assert [event.probability for event in of_type(events, "sample")] == pytest.approx(expected)


def test_thorup_and_zwick_sample_powers_of_the_kth_root_and_then_everyone():
    _, events = record(thorup_zwick, generate("random", 216), 3, seed=0)
    chances = [event.probability for event in of_type(events, "sample")]
    assert chances == pytest.approx([1 / 36, 1 / 6, 1])


@pytest.mark.parametrize("function", BOTH)
@pytest.mark.parametrize(("n", "asked", "run"), [(5, 9, 3), (40, 9, 5), (40, 4, 4)])
def test_k_is_cut_to_the_logarithm_of_n(function, n, asked, run):
    result, events = record(function, generate("random", n), asked)
    assert result.k == events[0].parameters["k"] == run
    assert events[0].parameters["requested_k"] == asked


@pytest.mark.parametrize(
    ("k", "words"), [(2, "use the spanner"), (0, "at least 3"), (3.5, "whole")]
)
def test_a_bad_k_is_refused(k, words):
    with pytest.raises(GraphError, match=words):
        emulator(varied(0), k)


@pytest.mark.parametrize(("function", "constant"), [(emulator, 4), (thorup_zwick, 2)])
@pytest.mark.parametrize("k", [3, 5])
def test_sizes_keep_to_their_bounds_on_average(function, constant, k):
    graph = generate("windy", 343, weights=(1, 999))
    mean = np.mean([function(graph, k, seed=seed).graph.m for seed in range(8)])
    assert mean <= constant * k * graph.n ** (1 + 1 / k) < graph.m / 4

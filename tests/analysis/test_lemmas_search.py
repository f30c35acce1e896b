"""The searches for telling vertices, against trying every choice."""

import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from roundtrip_core.analysis.lemmas import key, layers
from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.analysis.lemmas.filtering import Filtering, Regions
from roundtrip_core.analysis.lemmas.nearby import busiest_vertex, table_around
from roundtrip_core.analysis.lemmas.search import (
    Weakening,
    counterexample,
    extreme_triple,
    refutes,
    two_layer_pair,
)
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.generators import generate
from roundtrip_core.graph.paths import ShortestPaths
from tests.strategies import digraphs


def ratios_where(paths, letters, is_wanted):
    """d(u⇄r) / d(u⇄v) for each wanted choice of three vertices in one component."""
    choices = itertools.permutations(range(paths.graph.n), 3)
    casts = (Cast(paths, dict(zip(letters, choice, strict=True))) for choice in choices)
    return {
        tuple(cast.letters.values()): cast.ratio("u", letters[-1], "u")
        for cast in casts
        if cast.cost(*letters, letters[0]) < math.inf and is_wanted(cast)
    }


@given(digraphs(1, 6), st.integers(1, 4), st.booleans())
def test_no_triple_has_a_higher_ratio_than_the_one_found(graph, k, holding):
    paths = ShortestPaths(graph)
    ratios = ratios_where(
        paths, "vur", lambda c: c.holds(key.condition(k)) == holding and c.cost("u", "v", "u") > 0
    )
    found = extreme_triple(table_around(paths, 0, 10), k, holding=holding)
    assert (found is None) == (not ratios)
    if found:
        assert found.ratio == max(ratios.values()) == ratios[tuple(map(found.letters.get, "vur"))]


@given(digraphs(1, 6))
def test_no_pair_comes_closer_to_the_first_layers_bound(graph):
    paths, r2 = ShortestPaths(graph), graph.n - 1
    ratios = ratios_where(
        paths, ("v", "u", "r2"), lambda c: c.letters["r2"] == r2 and c.holds(layers.HYPOTHESIS)
    )
    found = two_layer_pair(table_around(paths, r2, 10), r2)
    assert (found is None) == (not ratios)
    if found:
        assert found.ratio == max(ratios.values()) == ratios[*found.letters.values(), r2] <= 2


@settings(max_examples=40)
@given(digraphs(2, 5), st.sampled_from(Weakening))
def test_a_counterexample_is_found_whenever_there_is_one(graph, weakening):
    paths, vertices = ShortestPaths(graph), range(graph.n)
    choices = itertools.product(vertices, itertools.combinations_with_replacement(vertices, 2))
    exists = any(
        refutes(Filtering(regions, v, u), weakening)
        for regions in (Regions(paths, *choice) for choice in choices)
        for v, u in itertools.permutations(vertices, 2)
    )
    found = counterexample(Regions(paths, 0, []), table_around(paths, 0, 10), weakening)
    assert (found is not None) == exists


@pytest.mark.parametrize("weakening", Weakening)
def test_each_hypothesis_is_needed(weakening):
    paths = ShortestPaths(generate("grid", 300, seed=1))
    table = table_around(paths, 150, 40)
    case = counterexample(Regions(paths, 150, [0]), table, weakening)
    assert not table.is_whole
    assert case.zones in weakening.value
    assert not case.applies
    for r1 in case.regions.eliminators:
        assert paths.roundtrip(case.v, r1) > 4 * paths.roundtrip(case.u, case.v)


def test_a_search_starts_in_the_largest_component():
    star = [("hub", leaf, 1) for leaf in "wxyz"]
    graph = from_edges([*star, ("a", "b", 1), ("b", "a", 1), ("b", "c", 1), ("c", "a", 1)])
    assert graph.names[busiest_vertex(graph)] == "b"

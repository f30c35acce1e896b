"""The exact girth chooses the order of its searches, so the input's order matters little."""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import roundtrip_core as rc
from roundtrip_core.algorithms.girth import exact
from roundtrip_core.analysis.bench import shuffled
from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.separators import separators
from tests.strategies import digraphs
from tests.traces import record


def with_patience(patience, call):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact, "_PATIENCE", 0)
        patch.setattr(exact, "_LEAST_PATIENCE", patience)
        return call()


@pytest.mark.parametrize(("layers", "degree"), [(24, 4), (8, 4), (100, 4), (24, 2)])
def test_a_shuffled_ring_takes_less_than_twice_the_work_of_layer_by_layer(layers, degree):
    ring = rc.generate("ring", 2000, seed=1, weights=(50, 100), layers=layers, degree=degree)
    lucky = with_patience(math.inf, lambda: rc.exact_girth(ring))
    found = rc.exact_girth(shuffled(ring))
    assert found.length == lucky.length
    assert found.work < 2 * lucky.work


@given(digraphs())
def test_separators_alone_find_the_girth(graph):
    trace = with_patience(0, lambda: record("girth-exact", graph))
    assert rc.audit(trace).failure is None


def test_the_only_shortest_cycle_is_written_the_same_in_any_order():
    ring = shuffled(rc.generate("ring", 300, seed=1, weights=(500_000, 10**6), layers=12))
    cycles = {with_patience(p, lambda: rc.exact_girth(ring).cycle) for p in (0, 5000, math.inf)}
    assert len(cycles) == 1


@given(digraphs())
def test_every_component_with_a_cycle_has_a_separator(graph):
    components = strong_components(graph)
    chosen = separators(graph.subgraph(components.inside), components)
    assert {*components.labels[chosen]} == {*np.flatnonzero(components.sizes > 1)}


def test_one_layer_of_each_ring_is_taken():
    rings = [rc.generate("ring", 40 * layers, seed=1, layers=layers) for layers in (20, 30)]
    both = nx.disjoint_union_all(ring.to_networkx() for ring in rings)
    graph = as_digraph(both)
    chosen = separators(graph, strong_components(graph))
    assert len(chosen) == 2 * 40
    both.remove_nodes_from(graph.vertices[u] for u in chosen)
    assert nx.is_directed_acyclic_graph(both)

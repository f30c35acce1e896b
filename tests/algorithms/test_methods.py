"""What holds for every method alike."""

import math
import os
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given
from scipy.sparse import csr_array

from roundtrip_core import GraphError, Trace, generate
from roundtrip_core.algorithms import compiled, trees
from roundtrip_core.algorithms.girth import searches
from roundtrip_core.algorithms.methods import METHODS, method_named, method_of
from roundtrip_core.graph.build import from_edges
from tests.algorithms import naive
from tests.algorithms.recording import record, samples_of, seeds, varied, with_float_weights
from tests.strategies import digraphs

every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
DRAWING = {name: method for name, method in METHODS.items() if "seed" in method.options}
every_drawing_method = pytest.mark.parametrize("method", DRAWING.values(), ids=DRAWING)


def answer(result):
    found = list(result.graph.edges()) if hasattr(result, "graph") else result.cycle
    return found, getattr(result, "length", None), result.samples, result.work


def traced(method, graph, **options):
    trace = Trace()
    method.run(graph, hook=trace, **options)
    return trace.to_json()


def assert_keeps_its_guarantee(method, graph, result):
    if method.kind == "girth":
        girth = graph.units.number(naive.girth(graph))
        assert girth * (1 - 1e-9) <= result.length <= method.guarantee(3) * girth * (1 + 1e-9)
    else:
        assert naive.within(method.guarantee(3), graph, result.graph)


@every_method
@given(graph=digraphs(max_n=6), seed=seeds)
def test_a_hook_changes_nothing_and_its_trace_names_the_method(method, graph, seed):
    result, events = record(method.run, graph, seed=seed)
    assert answer(result) == answer(method.run(graph, seed=seed))
    assert (events[0].type, events[-1].type) == ("started", "finished")
    assert method_of(Trace.from_json(Trace(events).to_json()).events[0]) is method
    assert_keeps_its_guarantee(method, graph, result)


@every_method
def test_weights_that_cannot_be_made_whole_keep_the_guarantee(method):
    for seed in range(14):
        graph = with_float_weights(varied(seed), seed)
        assert_keeps_its_guarantee(method, graph, method.run(graph, seed=seed))


@every_method
@pytest.mark.parametrize("edges", [[], [("a", "a", 1)], [("a", "b", 1), ("b", "c", 0)]])
def test_a_graph_without_cycles_gives_nothing(method, edges):
    result = method.run(from_edges(edges))
    if method.kind == "girth":
        assert (result.length, result.cycle, result.phase) == (math.inf, (), None)
    else:
        assert result.graph.m == 0


@every_method
@pytest.mark.parametrize("family", ["ring", "complete"])
def test_threads_and_the_size_of_blocks_change_nothing(method, family, monkeypatch):
    graph = generate(family, 70, weights=(0, 20))
    monkeypatch.setattr(compiled, "THREADS", 1)
    alone = traced(method, graph, seed=1), answer(method.run(graph, seed=1))
    monkeypatch.setattr(compiled, "THREADS", 3)
    monkeypatch.setattr(compiled, "WORTH_THREADS", 0)
    monkeypatch.setattr(trees, "BLOCK_CELLS", 1)
    monkeypatch.setattr(searches, "_CHUNK", 5)
    assert (traced(method, graph, seed=1), answer(method.run(graph, seed=1))) == alone


def test_another_process_repeats_every_run():
    script = """
from roundtrip_core import Trace, generate
from roundtrip_core.algorithms.methods import METHODS
for method in METHODS.values():
    method.run(generate("windy", 20), seed=5, samples=[{"a", "b", "c"}], hook=(trace := Trace()))
    print(trace.to_json(), end="")
"""
    environment = os.environ | {"PYTHONHASHSEED": "7", "NUMBA_NUM_THREADS": "1"}
    there = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    options = {"seed": 5, "samples": [{"a", "b", "c"}]}
    assert there == "".join(traced(m, generate("windy", 20), **options) for m in METHODS.values())


@every_drawing_method
def test_an_unseeded_run_says_how_to_repeat_it(method):
    graph = generate("windy", 40)
    first = method.run(graph)
    assert answer(method.run(graph, seed=first.seed)) == answer(first)
    assert answer(method.run(graph, seed=0, samples=first.samples)) == answer(first)
    assert method.run(graph, seed=1).samples != method.run(graph, seed=2).samples


@every_drawing_method
def test_pinning_the_first_sample_leaves_the_others(method):
    graph = generate("random", 26)
    free, pinned = (method.run(graph, seed=3, samples=given) for given in (None, [["c", "a", "c"]]))
    assert pinned.samples == (("c", "a"), *free.samples[1:])


@every_drawing_method
def test_the_rate_scales_the_samples(method):
    graph = generate("random", 600)
    none, some, more = (sum(map(len, method.run(graph, seed=1, rate=r).samples)) for r in (0, 1, 3))
    assert none == 0
    assert 2 * some < more < 4.5 * some
    assert len(samples_of(record(method.run, varied(0), rate=1e300)[1])[0]) == varied(0).n


@every_method
def test_networkx_and_scipy_give_the_same_as_a_digraph(method):
    graph = generate("random", 30, weights=(0, 9))
    ours = from_edges(((int(u), int(v), w) for u, v, w in graph.edges()), range(30))
    expected = answer(method.run(ours, seed=1))
    assert answer(method.run(ours.to_networkx(), seed=1)) == expected
    assert answer(method.run(csr_array(ours.cost_matrix()), seed=1)) == expected


@every_method
def test_a_networkx_graph_is_left_alone_and_its_nodes_come_back(method):
    graph = nx.DiGraph()
    graph.add_edges_from([((0, 1), frozenset("a")), (frozenset("a"), (0, 1))], weight=0.5, lanes=2)
    before = graph.copy()
    result = method.run(graph, seed=1)
    assert nx.utils.graphs_equal(graph, before)
    assert set(result.cycle if method.kind == "girth" else result.graph.vertices) == set(graph)


@every_drawing_method
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"seed": -1}, "seed"),
        ({"seed": 1.5}, "seed"),
        ({"rate": -1}, "rate"),
        ({"rate": math.nan}, "rate"),
        ({"hook": 3}, "callable"),
        ({"samples": ["a"]}, "'a' is not a list"),
        ({"samples": [["nobody"]]}, "Pinned sample 1: The graph has no vertex 'nobody'"),
        ({"samples": [[]] * 99}, "Too many"),
    ],
)
def test_bad_options_are_refused(method, options, words):
    with pytest.raises(GraphError, match=words):
        method.run(varied(0), **options)


def test_an_unknown_method_is_refused_with_the_choices():
    assert method_named("girth-2").guarantee(3) == 2
    assert method_named("emulator").guarantee(4) == 7
    with pytest.raises(GraphError, match=r"no method 'fast'.*girth-exact"):
        method_named("fast")

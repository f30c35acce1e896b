"""Recorded runs of every algorithm, for the tests of traces and of what reads them."""

import json
from functools import partial

from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.graph.build import from_edges
from tests.strategies import digraphs

RUNS = {name: method.run for name, method in METHODS.items()}
RUNS |= {
    f"{name}-regularized": partial(RUNS[name], regularize=True) for name in ("girth", "girth-2")
}

VARIANTS = ("distances", "factor", "method")
REQUIRED_KEYS = {
    "sample": ("round", "vertices"),
    "eliminated": ("round", "edges"),
    "bunches": ("round", "pivots", "bunches"),
    "eliminators": ("name", "sets"),
    "pruned_sets": ("name", "sets"),
}


def record(run, graph, **options):
    trace = rc.Trace()
    RUNS[run](graph, hook=trace, **options)
    return trace


def document(trace):
    return json.loads(trace.to_json())


def reopened(data):
    return rc.Trace.from_json(json.dumps(data))


def minimal(trace):
    """The trace as another program might write it: only the keys that the format requires."""
    data = document(trace)
    return {
        "version": 1,
        "algorithm": data["algorithm"],
        "graph": {key: data["graph"][key] for key in ("vertices", "edges")},
        "parameters": {k: v for k, v in data["parameters"].items() if k in VARIANTS},
        "events": [
            {key: event[key] for key in ("type", *REQUIRED_KEYS[event["type"]])}
            for event in data["events"]
            if event["type"] in REQUIRED_KEYS
        ],
    }


def scaled(graph, factor):
    return from_edges([(u, v, w * factor) for u, v, w in graph.edges()], graph.vertices)


def eventful(seed=0):
    """Two components, and a hub to regularize: runs on it have every kind of event."""
    edges = list(rc.generate("random", 14, seed=seed, degree=4, weights=(1, 30)).edges())
    edges += [("a", v, 25) for v in "bcdefghijklmn"]
    return from_edges([*edges, ("a", "x", 2), ("b", "y", 1), ("x", "y", 40), ("y", "x", 40)])


@st.composite
def any_weights(draw, max_n=10):
    """`digraphs`, a third of them with weights that no power of ten makes whole."""
    graph = draw(digraphs(max_n=max_n))
    return draw(st.sampled_from([graph, graph, scaled(graph, 1 / 7)]))


@st.composite
def recorded(draw, run):
    """A run with drawn, thinned, empty or pinned samples."""
    graph = draw(any_weights())
    options = {"seed": draw(st.integers(0, 99)), "rate": draw(st.sampled_from([1, 0, 0.5, 2, 9]))}
    if graph.n > 1 and draw(st.booleans()):
        options["samples"] = [draw(st.lists(st.sampled_from(graph.names), max_size=4))]
    return record(run, graph, **options)

"""Runs with their events, and graphs to run on."""

import numpy as np
from hypothesis import strategies as st

from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.generators import generate

seeds = st.integers(0, 10_000)
rates = st.sampled_from([0, 0.5, 1, 1, 2, 4])


def record(function, *arguments, **options):
    events = []
    return function(*arguments, hook=events.append, **options), events


def of_type(events, kind):
    return [event for event in events if event.type == kind]


def samples_of(events):
    return [event.vertices.tolist() for event in of_type(events, "sample")]


def sets_of(events, name):
    """The last set of that name for each vertex, as a list."""
    named = [event.sets for event in events if getattr(event, "name", None) == name]
    return {v: members.tolist() for sets in named for v, members in sets.items()}


def pairs(rows):
    return {(x, y) for x, y in rows.tolist()}


def varied(seed):
    """A graph of 8 to 30 vertices: large enough for several eliminators, and full of ties."""
    family = ("random", "ring", "grid", "windy", "tournament", "planted", "complete")[seed % 7]
    weights = ((1, 9), (1, 2), (0, 5), (1, 60), (20, 30))[seed % 5]
    return generate(family, 8 + seed % 23, seed=seed, weights=weights, degree=2 + seed % 2)


def with_float_weights(graph, seed):
    weights = np.random.default_rng(seed).random(graph.m) * graph.weights
    return from_arrays(graph.vertices, graph.tails, graph.heads, weights)

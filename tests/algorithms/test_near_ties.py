"""Dividing all weights by one number changes no true tie, so it must change no verdict."""

import numpy as np
import pytest

from roundtrip_core import approximate_girth, spanner
from roundtrip_core.algorithms.girth.explain.replay import Replay
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.graph.build import from_arrays, from_edges
from tests.algorithms.recording import of_type, record, sets_of, varied


def divided(graph, divisor):
    result = from_arrays(graph.vertices, graph.tails, graph.heads, graph.weights / divisor)
    assert not result.units.exact
    return result


def verdicts(method, graph, **options):
    """All that the rules decide. The choice among equally short paths is no rule."""
    events = record(METHODS[method].run, graph, **options)[1]
    names = {event.name for event in events if hasattr(event, "name")}
    return (
        [event.edges.tolist() for event in of_type(events, "eliminated")],
        [{u: set(b) for u, b in e.bunches.items()} for e in of_type(events, "bunches")],
        {name: {v: set(each) for v, each in sets_of(events, name).items()} for name in names},
    )


@pytest.mark.parametrize(
    "method", ["spanner", "spanner-4", "emulator", "thorup-zwick", "girth", "girth-2"]
)
def test_every_rule_decides_floats_as_it_does_whole_numbers(method):
    for seed in range(70):
        graph = varied(seed)
        options = {"seed": seed, "rate": 1 + seed % 2, "rule": Rule(strict=seed % 4 == 3)}
        floats = divided(graph, (3, 7, np.pi)[seed % 3])
        assert verdicts(method, floats, **options) == verdicts(method, graph, **options)


def all_tied(half):
    xs, ys = [f"x{i}" for i in range(half)], [f"y{i}" for i in range(half)]
    edges = [(x, y, 1) for x in xs for y in ys] + [("a", "b", 4)]
    edges += [edge for y in ys for edge in ((y, "a", 5), ("b", y, 1))]
    return from_edges(edges + [("b", x, 30) for x in xs])


def test_a_graph_of_ties_keeps_the_bounds_on_size_and_work():
    whole = all_tied(799)
    graph = divided(whole, 3)
    assert spanner(graph, seed=1).graph.m < 2 * graph.n**1.5 < graph.m / 4
    assert approximate_girth(graph, seed=1).work == approximate_girth(whole, seed=1).work


def test_a_replay_explains_a_near_tie_as_the_run_decided_it():
    for seed in range(20):
        graph = varied(seed)
        whole, floats = (
            Replay(record(approximate_girth, each, seed=seed)[1])
            for each in (graph, divided(graph, 3))
        )
        for name in ("B2_out", "B2_in", "B4_out", "B_tilde"):
            for u in range(1, graph.n):
                expected, found = (replay.checks(name, 0, u) for replay in (whole, floats))
                assert [check.holds for check in found] == [check.holds for check in expected]


def test_a_difference_in_the_tenth_digit_is_no_tie():
    units = divided(varied(0), 3).units
    assert units.at_most(0.1 + 0.2, 0.3)
    assert units.minus(0.1 + 0.2, 0.3) == 0
    assert units.less(1, 1 + 1e-10)
    assert varied(0).units.less(2.0**52, 2.0**52 + 1)

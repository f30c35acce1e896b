"""Graphs that are given as Python objects."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import roundtrip_core as rc
from roundtrip_core.formats import as_digraph

pytestmark = pytest.mark.filterwarnings("error::roundtrip_core.GraphWarning")

TRIPLES = [(0, 1, 2), (1, 2, 3), (2, 0, 4)]
SQUARE = np.array([[0, 2, 0], [0, 0, 3], [4, np.inf, 0]])
ROADS = nx.DiGraph([(u, v, {"length": w}) for u, v, w in TRIPLES])


@pytest.mark.parametrize(
    "given",
    [
        TRIPLES,
        iter(TRIPLES),
        SQUARE,
        pd.DataFrame(SQUARE),
        pd.DataFrame(TRIPLES),
        pd.DataFrame([(w, v, u) for u, v, w in TRIPLES], columns=["km", "to", "from"]),
        sparse.coo_array(([1, 1, 3, 4], ([0, 0, 1, 2], [1, 1, 2, 0]))),
        sparse.csr_array(np.nan_to_num(SQUARE, posinf=0)).tobsr(blocksize=(3, 3)),
    ],
    ids=lambda given: type(given).__name__,
)
def test_each_kind_of_object_gives_the_same_graph(given):
    assert sorted(as_digraph(given).edges()) == TRIPLES


def test_a_numeric_field_that_is_passed_over_is_named():
    with pytest.warns(rc.GraphWarning, match="weight='length'"):
        assert rc.exact_girth(ROADS).length == 3


@pytest.mark.parametrize(
    ("weight", "girth"), [("length", 9), (None, 3), (lambda u, v, edge: 2 * edge["length"], 18)]
)
def test_the_weight_is_chosen_as_in_networkx(weight, girth):
    assert rc.exact_girth(ROADS, weight=weight).length == girth


def test_a_weight_that_no_edge_has_is_refused():
    with pytest.raises(rc.GraphError, match="no field “km”; their fields are “length”"):
        rc.exact_girth(ROADS, weight="km")


@pytest.mark.parametrize(
    "given",
    [
        [("a", "b", np.timedelta64(5, "m"))],
        nx.DiGraph([("a", "b", {"weight": np.timedelta64(5, "m")})]),
        np.array([[0, 5], [5, 0]], "timedelta64[m]"),
        pd.DataFrame({"from": ["a"], "to": ["b"], "weight": [pd.Timedelta(minutes=5)]}),
    ],
)
def test_a_span_of_time_is_refused_as_a_weight(given):
    with pytest.raises(rc.GraphError):
        as_digraph(given)


@pytest.mark.parametrize("place", [lambda u: {"x": u, "y": -u}, lambda u: {"pos": (u, -u)}])
def test_coordinates_come_back_to_networkx_under_their_own_names(place):
    given = nx.DiGraph([(0, 1), (1, 0)])
    nx.set_node_attributes(given, {u: place(u) for u in given})
    assert dict(rc.spanner(given, seed=1).graph.to_networkx().nodes) == dict(given.nodes)

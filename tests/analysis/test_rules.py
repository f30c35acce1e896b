import itertools

import networkx as nx
import pytest
from hypothesis import given, settings

import roundtrip_core as rc
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.analysis.rules import MOST_VERTICES, guarantee_under, symmetry_under
from roundtrip_core.graph.build import from_edges
from tests.traces import any_weights

DENSE = rc.generate("complete", 8, seed=1)


@given(any_weights())
def test_the_papers_rule_is_symmetric(graph):
    assert symmetry_under(PAPER_RULE, graph).holds


@pytest.mark.parametrize("method", ["spanner", "spanner-4", "emulator"])
@settings(max_examples=8)
@given(graph=any_weights())
def test_the_papers_rule_keeps_the_guarantee(method, graph):
    assert guarantee_under(PAPER_RULE, graph, method).holds


@pytest.mark.parametrize("rule", [Rule(a=9), Rule(c=0), Rule(e=0), Rule(1, 0, 0, 0)])
def test_symmetry_counts_the_pairs_that_spare_each_other(rule):
    g = DENSE.to_networkx()
    d = nx.floyd_warshall(g)

    def spares(x, s, y):
        return rule.a * d[x][s] + rule.b * d[s][y] > rule.c * g[x][y]["weight"] + rule.e * d[y][s]

    pairs = [(x, s, y) for x in g for s, y in itertools.combinations(g[x], 2)]
    spared = [(x, s, y) for x, s, y in pairs if spares(x, s, y) and spares(x, y, s)]
    found = symmetry_under(rule, DENSE)
    assert (found.holds, found.pairs, found.failures) == (False, len(pairs), len(spared))
    assert found.witness.vertices == spared[0]


def test_a_strict_rule_loses_symmetry_on_a_tie_but_keeps_the_guarantee():
    graph = from_edges((u, v, 1) for u, v in itertools.permutations("abc", 2))
    found = symmetry_under(Rule(strict=True), graph)
    assert found.witness.edges == (("a", "b"), ("a", "c"))
    assert "3 ≥ 3" in found.message
    assert guarantee_under(Rule(strict=True), graph).holds


def test_a_greedier_rule_stays_symmetric_but_loses_the_guarantee():
    rule = Rule(a=0, b=0)
    found = guarantee_under(rule, DENSE)
    assert symmetry_under(rule, DENSE).holds
    assert not found.holds
    trips = found.verdict.roundtrips
    assert trips.length_in_h / trips.length_in_g == found.case.ratio() > 3


def test_what_cannot_be_tried_is_refused():
    with pytest.raises(rc.GraphError, match="no elimination rule"):
        guarantee_under(PAPER_RULE, DENSE, "girth")
    with pytest.raises(rc.GraphError, match="at most 200 vertices"):
        symmetry_under(PAPER_RULE, rc.generate("random", MOST_VERTICES + 1))

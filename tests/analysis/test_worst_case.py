import itertools
import math

import networkx as nx
import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.analysis.worst_case import search, worst_case

AMPLE = 600  # seconds; each of these searches ends by itself long before


def measured(graph, result):
    """The ratio of a run, by NetworkX."""
    g = graph.to_networkx()
    if hasattr(result, "cycle"):
        cycles = nx.simple_cycles(g)
        return result.length / min(nx.path_weight(g, [*c, c[0]], "weight") for c in cycles)
    in_g, in_h = (nx.floyd_warshall(x) for x in (g, result.graph.to_networkx()))
    pairs = [(u, v) for u, v in itertools.combinations(g, 2) if in_g[u][v] + in_g[v][u] < math.inf]
    return max((in_h[u][v] + in_h[v][u]) / (in_g[u][v] + in_g[v][u]) for u, v in pairs)


@pytest.mark.parametrize(
    ("method", "guarantee"), [("spanner", 3), ("spanner-4", 4), ("emulator", 5), ("girth", 4)]
)
@pytest.mark.parametrize("seed", [0, 2])
def test_the_search_reaches_the_guarantee_and_replays_from_a_file(
    method, guarantee, seed, tmp_path
):
    found = worst_case(method, seconds=AMPLE, seed=seed)
    rc.write_graph(found.case.graph, tmp_path / "g.csv")
    graph = rc.read_graph(tmp_path / "g.csv")
    assert graph.names == found.case.graph.names
    result = METHODS[method].run(graph, samples=found.case.samples)
    assert found.ratio == measured(graph, result) == guarantee


def test_a_seed_repeats_the_search_and_another_does_not():
    first, again, other = (worst_case("girth", seconds=AMPLE, seed=seed) for seed in (1, 1, 2))
    assert first.case.graph.fingerprint == again.case.graph.fingerprint
    assert (first.case.samples, first.tried) == (again.case.samples, again.tried)
    assert first.case.graph.fingerprint != other.case.graph.fingerprint


def test_progress_never_falls():
    reports = list(search("emulator", seconds=AMPLE, seed=1))
    assert len(reports) > 1
    for earlier, later in itertools.pairwise(reports):
        assert earlier.ratio <= later.ratio == later.case.ratio()
        assert earlier.tried < later.tried


def test_on_a_given_graph_only_the_samples_change():
    graph = worst_case("spanner-4", seconds=AMPLE).case.graph
    reports = list(search("spanner-4", seconds=AMPLE, graph=graph))
    assert all(report.case.graph is graph for report in reports)
    assert reports[-1].ratio == measured(graph, reports[-1].case.run()) == 4


@pytest.mark.parametrize("edges", [[], [("a", "b")]])
def test_a_graph_with_no_cycle_takes_one_run(edges):
    found = worst_case("emulator", seconds=AMPLE, graph=nx.DiGraph(edges))
    assert (found.tried, found.ratio) == (1, 1)


def test_no_time_gives_one_run():
    assert worst_case("spanner-4", seconds=0).tried == 1


def test_a_weaker_rule_is_pushed_past_the_guarantee():
    reports = search("spanner", seconds=AMPLE, rule=Rule(a=1))
    found = next(report for report in reports if report.ratio > 3)
    assert measured(found.case.graph, found.case.run()) == found.ratio
    assert not rc.audit(found.case.trace())


@pytest.mark.parametrize(
    ("method", "options", "words"),
    [
        ("fast", {}, "Choose from"),
        ("spanner", {"seconds": -1}, "seconds"),
        ("spanner", {"seconds": math.nan}, "seconds"),
        ("spanner", {"seed": -1}, "seed"),
        ("spanner", {"rule": Rule(a=-1)}, "coefficient a"),
        ("girth", {"rule": Rule(a=1)}, "no elimination rule"),
    ],
)
def test_bad_options_are_refused_at_once(method, options, words):
    with pytest.raises(rc.GraphError, match=words):
        search(method, **options)

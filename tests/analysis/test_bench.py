import sys

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

from roundtrip_core import exact_girth, generate
from roundtrip_core.analysis import bench
from roundtrip_core.analysis.bench import Input, Trial
from roundtrip_core.cli import main
from roundtrip_core.graph.build import from_edges

RING = Input("ring", 96, 48)


@pytest.fixture
def run_bench(monkeypatch, capsys):
    """The command on small graphs, with a clock by which SciPy takes 8 s and we take 2 s."""

    def by_a_fake_clock(task):
        value = task()
        return (2.0 if hasattr(value, "work") else 8.0), value

    def run(cases, *flags, peak=2**30 - 1):
        monkeypatch.setattr(bench, "_peak_bytes", lambda: peak)
        monkeypatch.setattr(bench, "timed", by_a_fake_clock)
        monkeypatch.setattr(bench, "TRIALS", cases)
        monkeypatch.setattr(bench, "_LARGE_RING", RING)
        monkeypatch.setattr(sys, "argv", ["roundtrip", "bench", *flags])
        with pytest.raises(SystemExit) as stop:
            main()
        lines = capsys.readouterr().out.splitlines()
        rows = [line.strip("|").split("|") for line in lines[2 : 2 + len(cases)]]
        return stop.value.code, [[cell.strip() for cell in row] for row in rows]

    return run


def test_a_row_has_the_real_result_and_the_ratio_of_its_times(run_bench):
    code, [row] = run_bench([Trial("girth-exact", RING, target=4)])
    girth = exact_girth(RING.graph(quick=False)).length
    assert code == 0
    assert row[2:] == [f"length {girth:,}", "2.0", "SciPy's Dijkstra", "8.0", "4.0×", "4×, met"]


def test_a_missed_target_is_marked_and_fails_the_command(run_bench):
    code, rows = run_bench([Trial("spanner", RING, target=5), Trial("girth", RING, "girth-exact")])
    assert code == 1
    assert [row[-2:] for row in rows] == [["4.0×", "5×, missed"], ["1.0×", ""]]


def test_pandas_reads_the_same_file_as_we_do(run_bench):
    _, [row] = run_bench([Trial(bench.READING, RING, bench.PANDAS, target=0.25)])
    found = f"96 names in {RING.graph(quick=False).m} rows"
    assert row[2:] == [found, "8.0", f"pandas ({found})", "8.0", "1.0×", "0.25×, met"]


def test_a_gibibyte_of_memory_fails_the_command(run_bench):
    assert run_bench([], peak=2**30)[0] == 1


def test_a_quick_run_takes_small_graphs_and_has_no_targets(run_bench):
    code, [row] = run_bench([Trial("spanner", RING, target=5)], "--quick")
    assert (code, row[-1]) == (0, "")
    assert "n = 48," in row[1]


@pytest.mark.parametrize(
    ("family", "ticks", "expected"),
    [
        ("random", [3.0], ("SciPy's Dijkstra", 12.0)),
        ("complete", [3.0, 11.0], ("SciPy's Floyd–Warshall", 11.0)),
        ("complete", [3.0, 13.0], ("SciPy's Dijkstra", 12.0)),
    ],
)
def test_dijkstra_is_scaled_to_all_sources_and_the_faster_rival_counts(
    family, ticks, expected, monkeypatch
):
    clock, graph = iter(ticks), generate(family, 100)
    monkeypatch.setattr(bench, "SOURCES", 25)
    monkeypatch.setattr(bench, "timed", lambda task: (next(clock), task()))
    timing, work = bench.time_all_pairs(graph)
    assert (timing.title, timing.seconds) == expected
    assert work == graph.n * graph.m


def test_dijkstra_relaxes_only_the_edges_that_it_reaches():
    assert bench.time_all_pairs(from_edges([("a", "b", 1), ("b", "c", 0)]))[1] == 2 + 1


def test_the_stronger_rival_pays_for_a_pruning_that_keeps_all_distances(monkeypatch):
    clock, graph = iter([0.5, 3.0]), generate("complete", 100, weights=(1, 999))
    smaller = bench.pruned(graph)
    assert smaller.m < graph.m / 2
    assert (dijkstra(smaller.cost_matrix()) == dijkstra(graph.cost_matrix())).all()
    monkeypatch.setattr(bench, "SOURCES", 25)
    monkeypatch.setattr(bench, "timed", lambda task: (next(clock), task()))
    assert bench.time_pruned(graph)[1:] == (12.5, f"{smaller.m:,} edges left")


def test_an_input_is_the_generators_graph_in_another_order():
    graph = RING.graph(quick=False)
    plain = generate("ring", RING.n, seed=1, weights=RING.weights, degree=4, layers=24)
    assert graph.heads.tolist() != plain.heads.tolist()
    shuffled, own = (np.sort(dijkstra(each.cost_matrix()), None) for each in (graph, plain))
    assert (shuffled == own).all()

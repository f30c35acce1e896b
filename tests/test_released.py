"""What a program written against release 0.1 may rely on. Add to these, and change none."""

import zlib
from pkgutil import resolve_name

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis.check import check
from roundtrip_core.formats import read_file

# Its docs show these, or a pytest case from its Debug page imports them.
PATHS = [
    "algorithms.methods:METHODS",
    "algorithms.rule:Rule",
    "analysis.audit:audit",
    "analysis.check:check_cycle",
    "analysis.compare:first_difference",
    "analysis.lemmas",
    "analysis.reproduce:shrink_case",
    "analysis.rules:guarantee_under",
    "analysis.rules:symmetry_under",
    "analysis.shrink:shrink",
    "analysis.worst_case:search",
]
# Checksums of a run's result and samples, by that release. A new stream in NumPy would change them.
RUNS = {
    ("windy", 40, 1): {
        "spanner": 1512510380,
        "spanner-4": 1317361273,
        "greedy": 3609877685,
        "emulator": 3668577594,
        "thorup-zwick": 2283261214,
    },
    ("random", 300, 1): {"spanner": 1635112422, "emulator": 3002922212, "girth": 2844990992},
    ("grid", 1500, 2): {"girth": 3682384751, "girth-2": 1634909351, "girth-exact": 1799873114},
}


@pytest.mark.parametrize("path", PATHS)
def test_an_import_path_stays(path):
    assert resolve_name(f"roundtrip_core.{path}")


@pytest.mark.parametrize(("family", "n", "seed"), RUNS)
def test_a_seed_gives_what_it_gave(family, n, seed):
    graph, found = rc.generate(family, n, seed=seed), {}
    for method in RUNS[family, n, seed]:
        run = METHODS[method].run(graph, seed=seed)
        result = [run.length, run.cycle] if "girth" in method else sorted(run.graph.edges())
        found[method] = zlib.crc32(repr([result, run.samples]).encode())
    assert found == RUNS[family, n, seed]


def test_check_takes_its_bound():
    g = [("a", "b", 1), ("b", "a", 1), ("b", "c", 3), ("c", "a", 4)]
    assert [check(g, g[:1] + g[2:], bound=bound).ok for bound in (3, 4)] == [False, True]


def test_a_reading_says_what_it_took(tmp_path):
    (tmp_path / "g.csv").write_text("from,to,km,toll\na,b,2,5\n")
    for directed in (True, False):
        read = read_file(tmp_path / "g.csv", weight="km", directed=directed)
        assert (read.format, read.weight, read.weight_choices) == ("csv", "km", ("km", "toll"))
        assert (read.directed, read.graph.m) == (directed, 2 - directed)

import tracemalloc

import pytest

from roundtrip_core import generate
from roundtrip_core.algorithms import trees
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.warmup import compile_kernels


def bytes_a_pair(name, n):
    """Kernels cannot allocate and NumPy reports to tracemalloc, so every array is seen."""
    graph = generate("ring", n, weights=(50, 100), degree=2)
    compile_kernels([METHODS[name]])
    tracemalloc.start()
    try:
        METHODS[name].run(graph, k=8, seed=1)
        return tracemalloc.get_traced_memory()[1] / n**2
    finally:
        tracemalloc.stop()


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(trees, "BLOCK_CELLS", 30_000)


@pytest.mark.parametrize("name", ["spanner", "spanner-4", "girth", "girth-2", "girth-exact"])
def test_a_sparse_graph_takes_less_than_a_byte_for_each_pair(name):
    assert bytes_a_pair(name, 4_000) < 1


@pytest.mark.parametrize("name", ["emulator", "thorup-zwick"])
def test_an_emulator_with_its_many_edges_takes_less_than_a_number_for_each_pair(name):
    assert bytes_a_pair(name, 2_000) < 4


def test_the_greedy_spanner_is_seen_to_hold_all_distances():
    assert bytes_a_pair("greedy", 200) > 8

"""Our methods against computing all distances, as ratios of times within one run."""

import os
import platform
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from importlib.metadata import version
from typing import NamedTuple, TypeVar

import numpy as np
from scipy.sparse.csgraph import dijkstra, floyd_warshall

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.compiled import THREADS
from roundtrip_core.algorithms.methods import METHODS, Outcome
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.trees import TreeFinder, useful_edges
from roundtrip_core.algorithms.warmup import compile_kernels
from roundtrip_core.analysis.bench_reading import as_csv, our_count, pandas_count
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.generators import FAMILIES, generate

_Value = TypeVar("_Value")

PRUNED = "pruned"  # a rival: SciPy's Dijkstra, without the edges that our own searches leave out
READING, PANDAS = "reading", "pandas"  # a job that is no method, and its rival
SOURCES = 200  # SciPy's Dijkstra runs from this many, and its time is scaled to all
_DENSE = 0.05  # from this share of all pairs being edges on, Floyd–Warshall is tried too
_SEEDS = (1, 2, 3)
_LONG = 10.0  # seconds; a run that takes longer is not repeated
_MOST_BYTES = 2**30
_DEGREE = 4
_LAYERS = 24


class Input(NamedTuple):
    family: str
    n: int
    quick_n: int
    weights: tuple[int, int] = (1, 999)

    def graph(self, quick: bool) -> Digraph:
        n = self.quick_n if quick else self.n
        return shuffled(
            generate(self.family, n, seed=1, weights=self.weights, degree=_DEGREE, layers=_LAYERS)
        )

    def text(self, quick: bool) -> str:
        family = f"ring of {_LAYERS} layers" if self.family == "ring" else self.family
        degree = f", out-degree {_DEGREE}" if FAMILIES[self.family].takes_degree else ""
        low, high = self.weights
        return f"{family}, n = {self.quick_n if quick else self.n:,}{degree}, weights {low}–{high}"


class Trial(NamedTuple):
    method: str
    input: Input
    against: str = ALL_PAIRS  # or PRUNED, or a method
    target: float | None = None  # the least ratio that we hold ourselves to, at full size


_COMPLETE = Input("complete", 2_000, 300)
_WINDY = Input("windy", 2_000, 300)
_SPARSE = Input("random", 8_000, 1_000)
_RANDOM = Input("random", 32_000, 2_000)
_RING = Input("ring", 32_000, 2_000, (50, 100))
_LARGE_RING = Input("ring", 100_000, 5_000, (50, 100))

TRIALS = (
    Trial("spanner", _COMPLETE, target=15),
    Trial("emulator", _COMPLETE, target=15),
    Trial("spanner", _COMPLETE, PRUNED),
    Trial("emulator", _COMPLETE, PRUNED),
    Trial("girth", _RING, target=80),
    Trial(READING, Input("random", 250_000, 10_000, (1, 9_999)), PANDAS, target=0.25),
    Trial("girth-exact", _RANDOM, target=3_000),
    Trial("spanner", _WINDY),
    Trial("emulator", _WINDY),
    Trial("spanner", _SPARSE),
    Trial("emulator", _SPARSE),
    Trial("girth", _RING, "girth-exact"),
    Trial("girth-2", _RING, "girth-exact"),
    Trial("girth", _RANDOM, "girth-exact"),
    Trial("girth-2", _RANDOM, "girth-exact"),
)


class Timing(NamedTuple):
    title: str
    seconds: float
    outcome: str = ""


class Comparison(NamedTuple):
    input: str
    ours: Timing
    theirs: Timing
    target: float | None

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    @property
    def is_short(self) -> bool:
        return self.target is not None and self.ratio < self.target


@dataclass(frozen=True)
class Benchmark:
    comparisons: tuple[Comparison, ...]
    memory_input: str
    peak_bytes: int | None  # of the whole process after that girth; None where it cannot be read

    @property
    def is_too_large(self) -> bool:
        return self.peak_bytes is not None and self.peak_bytes >= _MOST_BYTES

    @property
    def is_short(self) -> bool:
        return self.is_too_large or any(row.is_short for row in self.comparisons)

    def markdown(self) -> str:
        lines = [
            "| Job | Input | Result | Seconds | Against | Seconds | Ratio | Target |",
            "|---|---|---|--:|---|--:|--:|---|",
        ]
        for row in self.comparisons:
            ours, theirs = row.ours, row.theirs
            target = f"{row.target:,}×, {'missed' if row.is_short else 'met'}" if row.target else ""
            against = f"{theirs.title} ({theirs.outcome})" if theirs.outcome else theirs.title
            lines.append(
                f"| {ours.title} | {row.input} | {ours.outcome} | {_figure(ours.seconds)} "
                f"| {against} | {_figure(theirs.seconds)} | {_figure(row.ratio)}× | {target} |"
            )
        if self.peak_bytes is not None:
            lines += [
                "",
                f"Peak memory of the 4-approximate girth ({self.memory_input}): "
                f"{self.peak_bytes / 2**20:,.0f} MiB, which is "
                f"{'over' if self.is_too_large else 'under'} the limit of 1 GiB.",
            ]
        return "\n".join([*lines, "", _setting()])


def benchmark(
    *, quick: bool = False, progress: Callable[[float, str], object] = lambda *_: None
) -> Benchmark:
    """Time every case. `quick` takes small inputs, to which the targets do not apply."""
    progress(0, "Compiling")
    compile_kernels()
    progress(0, f"Memory: {_LARGE_RING.text(quick)}")  # first, because a peak never falls
    METHODS["girth"].run(_LARGE_RING.graph(quick), seed=1)
    peak = _peak_bytes()

    graph_of = lru_cache(1)(partial(Input.graph, quick=quick))

    @cache
    def timing(method: str, given: Input) -> Timing:
        graph = graph_of(given)
        if method in (READING, PANDAS):
            return _time_reading(method, graph)
        if method == ALL_PAIRS:
            return time_all_pairs(graph)[0]
        return time_pruned(graph) if method == PRUNED else _time_method(method, graph)

    comparisons = []
    for done, (method, given, against, target) in enumerate(TRIALS):
        progress(done / len(TRIALS), f"{method}: {given.text(quick)}")
        ours, theirs = timing(method, given), timing(against, given)
        comparisons.append(Comparison(given.text(quick), ours, theirs, None if quick else target))
    return Benchmark(tuple(comparisons), _LARGE_RING.text(quick), peak)


def shuffled(graph: Digraph) -> Digraph:
    """The vertices in a random order, so that no method gains from the generator's."""
    place = np.random.default_rng(0).permutation(graph.n)
    return from_arrays(tuple(range(graph.n)), place[graph.tails], place[graph.heads], graph.weights)


def timed(task: Callable[[], _Value]) -> tuple[float, _Value]:
    start = time.perf_counter()
    value = task()
    return time.perf_counter() - start, value


def time_all_pairs(graph: Digraph) -> tuple[Timing, int]:
    """The faster of SciPy's two ways to all distances, and the edges that Dijkstra's relaxes."""
    seconds, relaxed = _time_dijkstra(graph)
    timings = [Timing("SciPy's Dijkstra", seconds)]
    if is_dense(graph.n, graph.m):
        matrix = graph.cost_matrix()
        timings.append(Timing("SciPy's Floyd–Warshall", timed(lambda: floyd_warshall(matrix))[0]))
    return min(timings, key=lambda timing: timing.seconds), relaxed


def time_pruned(graph: Digraph) -> Timing:
    """All distances by SciPy's Dijkstra, after our pruning of edges on no shortest path."""
    pruning, smaller = timed(partial(pruned, graph))
    seconds = pruning + _time_dijkstra(smaller)[0]
    return Timing("SciPy's Dijkstra after our pruning", seconds, f"{smaller.m:,} edges left")


def pruned(graph: Digraph) -> Digraph:
    edges, tolerance = Adjacency.of(graph), graph.units.tolerance
    known = TreeFinder(edges, tolerance).trees(np.zeros(1, np.int32))
    return graph.subgraph(useful_edges(edges, known, tolerance))


def _time_dijkstra(graph: Digraph) -> tuple[float, int]:
    """Its seconds and the edges that it relaxes, scaled from some sources to all."""
    matrix = graph.cost_matrix()
    sources = np.random.default_rng(0).permutation(graph.n)[:SOURCES]
    seconds, distances = timed(lambda: dijkstra(matrix, indices=sources))
    scale, relaxed = graph.n / len(sources), np.isfinite(distances).sum(0) @ np.diff(graph.offsets)
    return scale * seconds, round(scale * relaxed)


def is_dense(n: int, m: int) -> bool:
    return m >= _DENSE * n * n


def _time_method(name: str, graph: Digraph) -> Timing:
    """The median run by time, from the same SciPy matrix that SciPy gets."""
    method, matrix = METHODS[name], graph.cost_matrix()
    timings = []
    for seed in _SEEDS:
        seconds, outcome = timed(partial(method.run, matrix, seed=seed))
        title = f"{method.title}, k = 3" if "k" in method.options else method.title
        timings.append(Timing(title, seconds, _in_words(outcome, graph)))
        if seconds > _LONG:
            break
    return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]


def _time_reading(reader: str, graph: Digraph) -> Timing:
    """The median of three readings of the graph's CSV file, from memory."""
    title, read = ("Reading a CSV", our_count) if reader == READING else ("pandas", pandas_count)
    task = partial(read, as_csv(graph))
    seconds, n = sorted(timed(task) for _ in range(3))[1]
    return Timing(title, seconds, f"{n:,} names in {graph.m:,} rows")


def _in_words(outcome: Outcome, graph: Digraph) -> str:
    if isinstance(outcome, Girth):
        return f"length {outcome.length:,}"
    return f"{outcome.graph.m:,} edges for {graph.m:,}"


def _peak_bytes() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:#.2g}"


def _setting() -> str:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "SciPy", "Numba"))
    return (
        f"{platform.system()} on {platform.machine()}, cores: {os.cpu_count()}, our threads: "
        f"{THREADS}, SciPy's: 1. Python {platform.python_version()}, {libraries}. "
        f"Vertices are shuffled. SciPy's Dijkstra is scaled from {SOURCES} sources."
    )

"""Methods measured on generated graphs, a row for each run."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

from roundtrip_core.algorithms.emulator import k_as_run
from roundtrip_core.algorithms.events import Event, PrunedSets
from roundtrip_core.algorithms.methods import METHODS, Method
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.run import check_rate, is_whole
from roundtrip_core.algorithms.warmup import compile_kernels
from roundtrip_core.analysis.bench import time_all_pairs, timed
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.analysis.stretch import quotient, stretch
from roundtrip_core.graph.build import as_digraph
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import FAMILIES, check_order, generate

Row = dict[str, Any]

STRETCH_SOURCES = 32

_EXACT = "girth-exact"  # which, if it is run, gives the other girths their ratio
_SET_COLUMNS = {"B2_out": "b2_out", "B_tilde": "b_tilde"}
_MEASURES = ("seconds", "work", "edges", "length", "stretch", *_SET_COLUMNS.values())


class _Setting(NamedTuple):
    n: int
    degree: int
    k: int
    rate: float
    seed: int


def sweep(
    methods: str | Iterable[str],
    family: str,
    *,
    n: int | Iterable[int],
    degree: int | Iterable[int] = 4,
    k: int | Iterable[int] = 3,
    rate: float | Iterable[float] = 1.0,
    seed: int | Iterable[int] = (1, 2, 3),
    weights: tuple[int, int] = (1, 999),
) -> Iterator[Row]:
    """Run each method on generated graphs, and yield a dictionary as each is measured.

    `n`, `degree`, `k`, `rate` and `seed` are each one value or several, and every combination is
    run. A seed makes both the graph and the samples. Among the methods may be "all-pairs", which
    is SciPy computing all distances. docs/performance.md lists the keys of a row.
    """
    names = _listed("methods", methods)
    given = {"n": n, "degree": degree, "k": k, "rate": rate, "seed": seed}
    values = [_listed(name, value) for name, value in given.items()]
    points = [_Setting(*combination) for combination in product(*values)]
    _check(names, family, points, weights)  # now, rather than after minutes of measuring
    return (row for point in points for row in _rows(names, family, point, weights))


def _listed(name: str, given: object) -> list[Any]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [given]
    values = list(given)
    if not values:
        raise GraphError(f"A sweep needs at least one value for {name}, but got none.")
    return values


def _check(names: list[str], family: str, points: list[_Setting], weights: tuple[int, int]) -> None:
    choices = [*METHODS, ALL_PAIRS]
    for name in names:
        if name not in choices:
            raise GraphError(f"There is no method {name!r}. Choose from: {', '.join(choices)}.")
    for point in points:
        if not is_whole(point.n) or point.n < 2:
            raise GraphError(f"n must be a whole number, at least 2, but is {point.n!r}.")
        check_order(family, point.n, point.seed, weights, point.degree)
        k_as_run(point.k, point.n)
        check_rate(point.rate)
    if len({point.degree for point in points}) > 1 and not FAMILIES[family].takes_degree:
        others = ", ".join(name for name, kind in FAMILIES.items() if kind.takes_degree)
        raise GraphError(f"The family {family!r} has no degree to vary. These have: {others}.")


def _rows(
    names: list[str], family: str, point: _Setting, weights: tuple[int, int]
) -> Iterator[Row]:
    made = generate(family, point.n, seed=point.seed, weights=weights, degree=point.degree)
    graph = as_digraph(made.cost_matrix())  # with the vertices that results will have
    setting = {"family": family, **point._asdict(), "m": graph.m}
    if not FAMILIES[family].takes_degree:
        setting["degree"] = None
    exact = _measure(_EXACT, graph, point) if _EXACT in names else None
    for name in names:
        measured = exact if exact and name == _EXACT else _measure(name, graph, point)
        if exact and "length" in measured:
            measured["stretch"] = quotient(measured["length"], exact["length"])
        yield {"method": name, **setting, **dict.fromkeys(_MEASURES), **measured}


def _measure(name: str, graph: Digraph, point: _Setting) -> Row:
    if name == ALL_PAIRS:
        timing, work = time_all_pairs(graph)
        return {"seconds": timing.seconds, "work": work}
    method = _compiled(name)
    run = partial(method.run, graph.cost_matrix(), k=point.k, rate=point.rate, seed=point.seed)
    seconds, outcome = timed(run)
    measured: Row = {"seconds": seconds, "work": outcome.work}
    if not isinstance(outcome, Girth):
        worst = stretch(graph, outcome.graph, sources=STRETCH_SOURCES, seed=point.seed).worst
        return measured | {"edges": outcome.graph.m, "stretch": worst}
    if "b2_out" in method.bounds:  # once more, because a hook costs time
        run(hook=partial(_note_set_size, measured))
    return measured | {"length": outcome.length}


@cache
def _compiled(name: str) -> Method:
    compile_kernels([METHODS[name]])
    return METHODS[name]


def _note_set_size(measured: Row, event: Event) -> None:
    if isinstance(event, PrunedSets) and event.name in _SET_COLUMNS and event.sets:
        measured[_SET_COLUMNS[event.name]] = float(event.sets.sizes.mean())

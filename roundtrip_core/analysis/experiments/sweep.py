"""Methods measured on generated graphs, a row for each run."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

from roundtrip_core.algorithms.events import Event, PrunedSets
from roundtrip_core.algorithms.methods import METHODS, Method, method_named
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.run import check_rate, is_whole
from roundtrip_core.algorithms.warmup import compile_kernels
from roundtrip_core.analysis.bench import time_all_pairs, timed
from roundtrip_core.analysis.check import is_valid
from roundtrip_core.analysis.experiments.bounds import ALL_PAIRS
from roundtrip_core.analysis.stretch import quotient, stretch
from roundtrip_core.formats.objects import as_digraph
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import FAMILIES, check_order, generate

Row = dict[str, Any]
_Chosen = Method | str  # the one name that is left is ALL_PAIRS

STRETCH_SOURCES = 32

EXACT = METHODS["girth-exact"]  # which, if it is run, gives the other girths their ratio
_SET_COLUMNS = {"B2_out": "b2_out", "B_tilde": "b_tilde"}
_MEASURES = ("seconds", "work", "edges", "length", "stretch", *_SET_COLUMNS.values())


class _Point(NamedTuple):
    n: int
    degree: int
    k: int
    rate: float
    seed: int


def sweep(
    methods: Method | str | Iterable[Method | str],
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
    chosen = [*map(_chosen, _listed("methods", methods))]
    given = {"n": n, "degree": degree, "k": k, "rate": rate, "seed": seed}
    values = [_listed(name, value) for name, value in given.items()]
    points = [_Point(*combination) for combination in product(*values)]
    _check(chosen, family, points, weights)  # now, rather than after minutes of measuring
    return (row for point in points for row in _rows(chosen, family, point, weights))


def _chosen(given: object) -> _Chosen:
    if isinstance(given, str) and given not in METHODS:
        if given == ALL_PAIRS:
            return given
        choices = ", ".join([*METHODS, ALL_PAIRS])
        raise GraphError(f"There is no method {given!r}. Choose from: {choices}.")
    return method_named(given)


def _listed(name: str, given: object) -> list[Any]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [given]
    values = list(given)
    if not values:
        raise GraphError(f"A sweep needs at least one value for {name}, but got none.")
    return values


def _check(
    chosen: list[_Chosen], family: str, points: list[_Point], weights: tuple[int, int]
) -> None:
    methods = {each for each in chosen if isinstance(each, Method)}
    if len({method.name for method in methods}) < len(methods):
        raise GraphError("Two of these methods have one name. Give rc.method a name= for each.")
    for point in points:
        if not is_whole(point.n) or point.n < 2:
            raise GraphError(f"n must be a whole number, at least 2, but is {point.n!r}.")
        check_order(family, point.n, point.seed, weights, point.degree)
        for method in [each for each in methods if "k" in each.options] or [EXACT]:
            method.k_on(point.n, point.k)
        check_rate(point.rate)
    if len({point.degree for point in points}) > 1 and not FAMILIES[family].takes_degree:
        others = ", ".join(name for name, kind in FAMILIES.items() if kind.takes_degree)
        raise GraphError(f"The family {family!r} has no degree to vary. These have: {others}.")


def _rows(
    chosen: list[_Chosen], family: str, point: _Point, weights: tuple[int, int]
) -> Iterator[Row]:
    made = generate(family, point.n, seed=point.seed, weights=weights, degree=point.degree)
    graph = as_digraph(made.cost_matrix())  # with the vertices that results will have
    setting = {"family": family, **point._asdict(), "m": graph.m}
    if not FAMILIES[family].takes_degree:
        setting["degree"] = None
    exact = _measure(EXACT, graph, point) if EXACT in chosen else None
    for method in chosen:
        measured = exact if exact and method is EXACT else _measure(method, graph, point)
        if exact and "length" in measured:
            measured["stretch"] = quotient(measured["length"], exact["length"])
        name = method if isinstance(method, str) else method.name
        yield {"method": name, **setting, **dict.fromkeys(_MEASURES), **measured}


def _measure(method: _Chosen, graph: Digraph, point: _Point) -> Row:
    if isinstance(method, str):
        timing, work = time_all_pairs(graph)
        return {"seconds": timing.seconds, "work": work}
    if not method.origin:
        _compile(method)
    run = partial(method.run, graph.cost_matrix(), k=point.k, rate=point.rate, seed=point.seed)
    seconds, outcome = timed(run)
    if method.origin and not is_valid(graph, outcome):  # or its small size would be a false win
        raise GraphError(
            f"{method.title} gave no valid {'cycle' if method.kind == 'girth' else method.kind} "
            f"at n = {point.n} with seed {point.seed}. A search for a counterexample says why."
        )
    measured: Row = {"seconds": seconds, "work": None if method.origin else outcome.work}
    if not isinstance(outcome, Girth):
        worst = stretch(graph, outcome.graph, sources=STRETCH_SOURCES, seed=point.seed).worst
        return measured | {"edges": outcome.graph.m, "stretch": worst}
    if "b2_out" in method.bounds:  # once more, because a hook costs time
        run(hook=partial(_note_set_size, measured))
    return measured | {"length": outcome.length}


@cache
def _compile(method: Method) -> None:
    compile_kernels([method])


def _note_set_size(measured: Row, event: Event) -> None:
    if isinstance(event, PrunedSets) and event.name in _SET_COLUMNS and event.sets:
        measured[_SET_COLUMNS[event.name]] = float(event.sets.sizes.mean())

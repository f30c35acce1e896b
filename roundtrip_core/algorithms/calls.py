"""The library's four calls that run an algorithm. Each picks a method, and passes on to it."""

from typing import cast

from roundtrip_core.algorithms.events import Hook
from roundtrip_core.algorithms.methods import METHODS, Method, method_named
from roundtrip_core.algorithms.results import Emulator, Girth, Spanner
from roundtrip_core.algorithms.run import Samples, is_whole
from roundtrip_core.formats.objects import GraphLike, Weight
from roundtrip_core.graph.errors import GraphError


def spanner(
    graph: GraphLike,
    *,
    method: Method | str = "spanner",
    stretch: float | None = None,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
    weight: Weight = "weight",
) -> Spanner:
    """A subgraph in which every roundtrip is at most 3 times as long as in `graph`.

    That holds for every sample. In expectation the subgraph has O(n^1.5) edges and takes
    Õ(m√n) time (Harbuzova, Jin, Vassilevska Williams and Xu, Algorithm 1). The `method` "greedy"
    keeps far fewer edges, at any `stretch`, but holds all distances; "spanner-4" is Chechik and
    Lifshitz's, with stretch 4.

    `seed` repeats a run, `rate` multiplies the sample sizes, `samples` pins the vertices of the
    first rounds, `hook` is called with each event, and `weight` names the edges' field.
    """
    chosen = method_named(method, "spanner").at_stretch(stretch)
    result = chosen.run(graph, seed=seed, rate=rate, samples=samples, hook=hook, weight=weight)
    return cast(Spanner, result)


def emulator(
    graph: GraphLike,
    k: int = 3,
    *,
    method: Method | str = "emulator",
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
    weight: Weight = "weight",
) -> Emulator:
    """A graph on the same vertices whose roundtrips are 1 to 2k − 1 times those of `graph`.

    That holds for every sample. In expectation it has O(k·n^(1 + 1/k)) edges and takes
    O(k·n² log n) time (Harbuzova, Jin, Vassilevska Williams and Xu, Algorithm 2). `k` is at least
    3; one above log₂ n runs as max(3, ⌊log₂ n⌋), and the result says so. The `method`
    "thorup-zwick" has the same guarantee, and searches from every vertex.

    The other arguments are those of `spanner`.
    """
    result = method_named(method, "emulator").run(
        graph, k=k, seed=seed, rate=rate, samples=samples, hook=hook, weight=weight
    )
    return cast(Emulator, result)


def approximate_girth(
    graph: GraphLike,
    factor: int = 4,
    *,
    method: Method | str | None = None,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
    regularize: bool | None = None,
    weight: Weight = "weight",
) -> Girth:
    """A cycle at most `factor` times as long as the shortest, for a factor of 4 or 2.

    That holds for every sample. The expected time is Õ(m·n^(1/3)) for 4 (Harbuzova, Jin,
    Vassilevska Williams and Xu, Algorithms 3 to 5) and Õ(m√n) for 2 (Chechik and Lifshitz). A
    `method` stands in place of the factor.

    `samples` pins S1 and, for a factor of 4, S2. `regularize` splits vertices of high degree,
    which the time bound needs; by default only large graphs with hubs are split. The other
    arguments are those of `spanner`.
    """
    if not is_whole(factor) or factor not in (2, 4):
        raise GraphError(f"The factor must be 4 or 2, but is {factor!r}. For 1, use exact_girth.")
    chosen = _within(factor) if method is None else method_named(method, "girth")
    if factor != 4 and chosen is not _within(factor):
        raise GraphError("Give a factor or a method, and not both.")
    result = chosen.run(
        graph,
        seed=seed,
        rate=rate,
        samples=samples,
        hook=hook,
        regularize=regularize,
        weight=weight,
    )
    return cast(Girth, result)


def exact_girth(graph: GraphLike, *, hook: Hook | None = None, weight: Weight = "weight") -> Girth:
    """A shortest cycle.

    Dijkstra's algorithm runs from each vertex, cut off at the best cycle so far, and the vertex is
    then removed. That is Õ(mn) time at worst, and far less if the shortest cycle is short compared
    with most distances. `hook` is called with each event, and `weight` names the edges' field.
    """
    return cast(Girth, _within(1).run(graph, hook=hook, weight=weight))


def _within(factor: int) -> Method:
    return next(method for method in METHODS.values() if method.variant.get("factor") == factor)

"""The one door through which edges become a `Digraph`, and where they are checked."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from roundtrip_core.graph.arrays import Floats, Ints, offsets_of
from roundtrip_core.graph.digraph import Digraph, SetAside
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import to_costs


def from_edges(
    edges: Iterable[tuple[Hashable, Hashable, object]],
    vertices: Iterable[Hashable] = (),
    *,
    positions: ArrayLike | None = None,
    attributes: Mapping[str, NDArray[Any]] | None = None,
) -> Digraph:
    """A graph from (source, target, weight); `vertices` come first, the rest as they appear."""
    index = {vertex: u for u, vertex in enumerate(dict.fromkeys(vertices))}
    tails, heads, weights = [], [], []
    for source, target, weight in edges:
        tails.append(index.setdefault(source, len(index)))
        heads.append(index.setdefault(target, len(index)))
        weights.append(_as_float(weight, source, target))
    return from_arrays(
        tuple(index), tails, heads, weights, positions=positions, attributes=attributes
    )


def from_arrays(
    vertices: Sequence[Hashable],
    tails: ArrayLike,
    heads: ArrayLike,
    weights: ArrayLike,
    *,
    positions: ArrayLike | None = None,
    attributes: Mapping[str, NDArray[Any]] | None = None,
    place: Callable[[int], str] | None = None,
) -> Digraph:
    """A graph from parallel arrays of vertex indices and weights, where NaN is a missing weight.

    Loops are set aside, and of parallel edges the lightest is kept. For messages, `place(i)`
    says where the i-th edge came from, such as "line 7".
    """
    tails, heads = np.asarray(tails, np.int32), np.asarray(heads, np.int32)
    weights = np.asarray(weights, np.float64)
    _refuse_bad_weights(vertices, tails, heads, weights, place)
    kept, set_aside = _simple_edges(len(vertices), tails, heads, weights)
    costs, units = to_costs(weights[kept] + 0.0, len(vertices))  # adding 0.0 turns −0.0 into 0.0
    return Digraph(
        vertices,
        offsets_of(tails[kept], len(vertices)),
        heads[kept],
        costs,
        units,
        None if positions is None else np.asarray(positions, np.float64).reshape(-1, 2),
        {key: column[kept] for key, column in (attributes or {}).items()},
        set_aside,
    )


def _refuse_bad_weights(
    vertices: Sequence[Hashable],
    tails: Ints,
    heads: Ints,
    weights: Floats,
    place: Callable[[int], str] | None,
) -> None:
    if weights.min(initial=0.0) >= 0 and weights.max(initial=0.0) < math.inf:
        return
    i = int(np.flatnonzero(~((weights >= 0) & np.isfinite(weights)))[0])
    if math.isnan(weights[i]):
        fault = "has a missing weight"
    elif weights[i] < 0:
        fault = f"has the negative weight {weights[i]:g}"
    else:
        fault = "has an infinite weight"
    where = f" ({place(i)})" if place else ""
    raise GraphError(
        f"The edge {vertices[tails[i]]} → {vertices[heads[i]]}{where} {fault}. "
        "Weights must be finite numbers, zero or more."
    )


def _simple_edges(n: int, tails: Ints, heads: Ints, weights: Floats) -> tuple[Ints, SetAside]:
    """The edges to keep, in order of tail and head, and an account of the others."""
    is_loop = tails == heads
    loops, kept = np.flatnonzero(is_loop), np.flatnonzero(~is_loop)
    keys = tails[kept].astype(np.int64) * n + heads[kept]
    if not (keys[1:] > keys[:-1]).all():
        order = np.argsort(keys)  # much quicker than sorting all by weight too
        is_first = np.diff(keys[order], prepend=-1) != 0
        repeats = np.flatnonzero(~(is_first & np.append(is_first[1:], True)))
        parallel = order[repeats]
        order[repeats] = parallel[np.lexsort((parallel, weights[kept[parallel]], keys[parallel]))]
        kept = kept[order[is_first]]
    lightest = None
    if len(loops):
        loop = loops[np.argmin(weights[loops])]
        lightest = (int(tails[loop]), float(weights[loop]))
    return kept, SetAside(len(keys) - len(kept), len(loops), lightest)


def _as_float(weight: object, source: Hashable, target: Hashable) -> float:
    if weight is None:
        return math.nan
    if isinstance(weight, np.timedelta64 | timedelta):  # NumPy's counts as a whole number
        raise GraphError(
            f"The edge {source} → {target} has the weight {weight}, which is a span of time. "
            'Divide by a unit, such as np.timedelta64(1, "s").'
        )
    if not isinstance(weight, Real | Decimal | np.bool_):
        raise GraphError(
            f"The edge {source} → {target} has the weight {weight!r}, which is not a number."
        )
    try:
        return float(weight)
    except OverflowError:
        return math.inf


def from_sparse(matrix: Any) -> Digraph:
    """A graph from a SciPy array. Repeated entries add up, and a stored zero is an edge."""
    _check_square(matrix, "biuf")
    entries = matrix.tocoo(copy=True)
    if entries.dtype.kind != "b":
        entries.data = entries.data.astype(np.float64)  # small whole numbers would wrap
    entries.sum_duplicates()
    if matrix.format == "bsr":  # whose blocks are padded with zeros
        entries.eliminate_zeros()
    return from_arrays(range(matrix.shape[0]), entries.row, entries.col, entries.data)


def from_dense(matrix: NDArray[Any], vertices: Sequence[Hashable] = ()) -> Digraph:
    """A graph from a square array, in which 0, ∞, NaN and a masked entry are no edge."""
    _check_square(matrix, "biufO")
    try:
        entries = np.asarray(np.ma.filled(matrix, 0), np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise GraphError(f"An adjacency matrix must hold numbers: {error}.") from None
    tails, heads = np.nonzero((entries != 0) & (entries != np.inf) & ~np.isnan(entries))
    return from_arrays(vertices or range(len(entries)), tails, heads, entries[tails, heads])


def _check_square(matrix: Any, kinds: str) -> None:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        hint = " If its rows are edges, pass them as tuples." if matrix.shape[-1:] == (3,) else ""
        raise GraphError(
            f"An adjacency matrix must be square, but its shape is {matrix.shape}.{hint}"
        )
    if matrix.dtype.kind not in kinds:
        raise GraphError(f"Weights must be real numbers, but the matrix holds {matrix.dtype}.")

"""From a file to a `Digraph`, with an account of every choice made on the way."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from roundtrip_core.formats import limits
from roundtrip_core.formats.catalogue import FORMATS, format_named
from roundtrip_core.formats.detection import detect
from roundtrip_core.formats.numbers import NotANumberError, numbers
from roundtrip_core.formats.table import EdgeTable
from roundtrip_core.formats.unpacking import unpacked
from roundtrip_core.formats.weights import (
    WeightError,
    WeightOption,
    choose_weight,
    way_out,
    weight_choices,
    weights_in,
)
from roundtrip_core.formats.wording import counted, listed, shown
from roundtrip_core.graph.arrays import Floats, Mask
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError


@dataclass(frozen=True)
class Reading:
    """A graph, and how its file was understood."""

    graph: Digraph
    format: str  # a key of FORMATS
    weight: str | None  # the field taken; None if every edge weighs 1
    weight_choices: tuple[str, ...]
    notes: tuple[str, ...]  # plain text, which may quote the file


def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    weight: WeightOption = None,
    directed: bool | None = None,
    *,
    zero_is_edge: bool = False,
) -> Digraph:
    """The graph in a file, whose vertices are text. Any fault raises `GraphError`.

    What is left as None is taken from the file. `weight` is a field's name, or a column's number
    where there is no header; False gives every edge the weight 1. `directed=False` makes two
    edges of each. `zero_is_edge` says that a 0 in an adjacency matrix is an edge.
    """
    return read_file(
        path, format=format, weight=weight, directed=directed, zero_is_edge=zero_is_edge
    ).graph


def read_file(path: str | os.PathLike[str], **options: Any) -> Reading:
    """`read_bytes` on a file, of which no more is loaded than the limit allows."""
    path = Path(path)
    try:
        limits.BYTES.check(path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(limits.BYTES.most + 1)  # a pipe states no size
    except GraphError:
        raise
    except (OSError, ValueError) as error:
        raise GraphError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    return read_bytes(data, path.name, **options)


def read_bytes(
    data: bytes,
    name: str = "",
    *,
    format: str | None = None,
    weight: WeightOption = None,
    directed: bool | None = None,
    zero_is_edge: bool = False,
) -> Reading:
    """Read a file's content, with the options of `read_graph`. `name` is only a hint."""
    file = unpacked(data, name, zero_is_edge)
    format = format_named(format) if format else detect(file)
    table = FORMATS[format].read(file)
    limits.VERTICES.check(len(table.vertices))
    format, notes = table.format or format, file.notes
    notes.insert(0, f"Format: {FORMATS[format].title}.")
    two_way, direction_note = _two_way_edges(table, directed)
    choices, field = weight_choices(table), None
    try:
        field = choose_weight(table, choices, weight)
        choices += () if field is None or field in choices else (field,)
        notes += [_weight_note(field, choices, table), direction_note]
        graph = _build(table, field, two_way, notes)
    except GraphError as cause:
        error = WeightError(f"{cause} {way_out(field, choices)}")
        error.weight_choices = choices
        raise error from None
    notes += _set_aside_notes(graph)
    return Reading(graph, format, field, choices, tuple(notes))


def _build(table: EdgeTable, field: str | None, two_way: Mask, notes: list[str]) -> Digraph:
    weights = weights_in(table, field, notes)
    turned = np.flatnonzero(two_way & (table.tails != table.heads))
    origins = np.concatenate([np.arange(len(weights)), turned])
    attributes: dict[str, NDArray[Any]] = {
        name: np.fromiter(cells, object, len(cells))[origins]
        for name, cells in table.columns.items()
        if name != field
    }
    return from_arrays(
        tuple(table.vertices),
        np.concatenate([table.tails, table.heads[turned]]),
        np.concatenate([table.heads, table.tails[turned]]),
        weights[origins],
        positions=_positions(table, notes),
        attributes=attributes,
        place=lambda edge: table.place(origins[edge]),
    )


def _two_way_edges(table: EdgeTable, directed: bool | None) -> tuple[Mask, str]:
    """Which of the file's edges become two, and the sentence that says so."""
    stated: bool | Mask
    if directed is not None:
        stated, reason = directed, "as you chose"
    elif table.directed is None:
        stated, reason = True, "since the file states no direction"
    elif table.direction_is_default:
        stated, reason = table.directed, "the default of this format"
    else:
        stated, reason = table.directed, "as the file states"
    two_way = ~np.broadcast_to(np.asarray(stated, bool), len(table.tails))
    if not two_way.any():
        return two_way, f"Direction: directed, {reason}."
    if two_way.all():
        return two_way, f"Direction: undirected, {reason}; each edge became two opposite ones."
    some = counted(int(two_way.sum()), "undirected edge")
    return two_way, f"Direction: mixed, {reason}; {some} became two opposite ones."


def _weight_note(field: str | None, choices: tuple[str, ...], table: EdgeTable) -> str:
    if table.columns and not choices:
        return f"Weight: 1 for every edge; none was found in {listed(list(table.columns))}."
    taken = "1 for every edge" if field is None else f"the field {shown(field)}"
    others = [name for name in choices if name != field]
    return f"Weight: {taken}" + (f"; the file also has {listed(others)}." if others else ".")


def _positions(table: EdgeTable, notes: list[str]) -> Floats | None:
    n = len(table.vertices)
    if not table.points:
        return None
    if len(table.points) < n:
        notes.append(
            f"Only {len(table.points):,} of {n:,} vertices have coordinates; none are used."
        )
        return None
    try:
        cells = [axis for u in range(n) for axis in table.points[u]]
        points = numbers(cells, table.decimal_mark or ".", [])
    except NotANumberError:
        points = np.array([np.nan])
    if not np.isfinite(points).all():
        notes.append("Some coordinates are not numbers; none are used.")
        return None
    points = points.reshape(n, 2) * (1, -1 if table.y_down else 1)
    if n > 1 and (points == points[0]).all():
        notes.append("All vertices have the same coordinates, which are not used.")
        return None
    notes.append("The file's coordinates are the layout.")
    return points


def _set_aside_notes(graph: Digraph) -> list[str]:
    notes = []
    if parallel := graph.set_aside.parallel_edges:
        notes.append(f"Set aside {counted(parallel, 'parallel edge')}; the lightest is kept.")
    if loops := graph.set_aside.loops:
        notes.append(f"Set aside {counted(loops, 'loop')} from a vertex to itself.")
    return notes

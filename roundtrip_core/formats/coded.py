"""Columns of a large table, in forms that need no Python object for each cell."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from roundtrip_core.graph.arrays import Floats, Ints

_Cell = TypeVar("_Cell")


@dataclass(frozen=True, eq=False)
class Coded(Sequence[_Cell]):
    """Cell i is `values[codes[i]]`, so a rule runs once for each distinct value."""

    values: list[_Cell]
    codes: Ints
    is_compact: bool = False

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, index: int) -> _Cell: ...
    @overload
    def __getitem__(self, index: slice) -> "Coded[_Cell]": ...
    def __getitem__(self, index: int | slice) -> "_Cell | Coded[_Cell]":
        if isinstance(index, slice):
            return Coded(self.values, self.codes[index])
        cell: _Cell = self.values[self.codes[index]]
        return cell

    def __iter__(self) -> Iterator[_Cell]:
        return map(self.values.__getitem__, self.codes)

    @cached_property
    def compact(self) -> "Coded[_Cell]":
        """The same cells, with only the values that occur, in the order in which they first do."""
        if self.is_compact:
            return self
        first = np.full(len(self.values), len(self))
        np.minimum.at(first, self.codes, np.arange(len(self)))
        used = np.argsort(first, kind="stable")[: np.count_nonzero(first < len(self))]
        places = np.zeros(len(self.values), np.int32)
        places[used] = np.arange(len(used))
        return Coded([self.values[code] for code in used.tolist()], places[self.codes], True)


@dataclass(frozen=True, eq=False)
class Decimals(Sequence[str]):
    """A column of plain numbers, whose text stays in an Arrow array."""

    texts: Any
    values: Floats  # NaN for a heading
    are_ids: bool  # whole, spelled as Python would, and few enough to index an array

    def __len__(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> "Decimals": ...
    def __getitem__(self, index: int | slice) -> "str | Decimals":
        if isinstance(index, slice):
            return Decimals(self.texts[index], self.values[index], self.are_ids)
        return str(self.texts[index].as_py())

    def __iter__(self) -> Iterator[str]:
        for start in range(0, len(self), 5_000):
            yield from self.texts[start : start + 5_000].to_pylist()

    @cached_property
    def ids(self) -> Ints | None:
        return self.values.astype(np.int32) if self.are_ids and any(self.values[:1] >= 0) else None

    @cached_property
    def distinct(self) -> Iterable[Any]:
        if self.ids is None:
            return self
        return list(map(str, np.flatnonzero(np.bincount(self.ids)).tolist()))


def coded(cells: Sequence[str]) -> Coded[str]:
    if isinstance(cells, Coded):
        return cells.compact
    places: defaultdict[str, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(places.__getitem__, cells), np.int32, len(cells))
    return Coded(list(places), codes, True)


def values_in(cells: Iterable[_Cell]) -> Iterable[_Cell]:
    """Each value of a column at least once."""
    if isinstance(cells, Decimals):
        return cells.distinct
    return cells.compact.values if isinstance(cells, Coded) else cells


def as_objects(cells: Sequence[object] | NDArray[Any]) -> NDArray[Any]:
    if isinstance(cells, Coded):
        return as_objects(cells.values)[cells.codes]
    return np.fromiter(cells, object, len(cells))

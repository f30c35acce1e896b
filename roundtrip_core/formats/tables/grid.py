"""A large clean table, split by Arrow with no Python object for each row or cell."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from roundtrip_core.formats.coded import Coded, Decimals, values_in

LARGE = 500_000  # characters; below that, loading Arrow takes longer than it saves
_WIDEST = 100
_LONGEST_CELL = 100_000  # the csv module refuses a longer one


@dataclass(frozen=True)
class Grid(Sequence[list[str]]):
    """Rows of one width, kept by column. A row is made when it is asked for."""

    columns: list[Sequence[str]]

    def __len__(self) -> int:
        return len(self.columns[0])

    @overload
    def __getitem__(self, index: int) -> list[str]: ...
    @overload
    def __getitem__(self, index: slice) -> "Grid": ...
    def __getitem__(self, index: int | slice) -> "list[str] | Grid":
        if not isinstance(index, slice):
            return [column[index] for column in self.columns]
        is_whole = range(len(self))[index] == range(len(self))
        return self if is_whole else Grid([column[index] for column in self.columns])

    def __iter__(self) -> Iterator[list[str]]:
        return map(list, zip(*self.columns, strict=True))


def as_grid(text: str, separator: str) -> Grid | None:
    """What splitting line by line would give, if each line is a row like every other."""
    if len(text) < LARGE or not separator.isascii():
        return None
    is_quoted = '"' in text
    if is_quoted and (text.count('"') % 2 or separator == " " or ' "' in text):
        return None
    try:
        arrays = _split(text.rstrip("\r\n"), separator)
        columns = [_column(array, separator, strips=not is_quoted) for array in arrays]
    except ValueError:  # such as a row of another width
        return None
    grid = Grid(columns)
    first = columns[0] if grid[0][0].strip() else columns[0][1:]
    has_gaps = isinstance(first, Coded) and not all(map(str.strip, values_in(first)))
    return None if has_gaps or not "".join(grid[0]).strip() else grid


def _split(text: str, separator: str) -> list[Any]:
    import pyarrow as pa
    from pyarrow import csv

    width = re.split("[\r\n]", text[:_LONGEST_CELL], maxsplit=1)[0].count(separator) + 1
    if not 2 <= width <= _WIDEST:
        raise ValueError("no table of edges")
    names = list(map(str, range(width)))
    table = csv.read_csv(
        pa.py_buffer(text.encode()),
        csv.ReadOptions(column_names=names, use_threads=False),
        csv.ParseOptions(delimiter=separator, ignore_empty_lines=False, newlines_in_values=True),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    return [column.combine_chunks() for column in table.columns]


def _column(array: Any, separator: str, *, strips: bool) -> Sequence[str]:
    """Raises `ValueError` for a cell that the line-by-line reader treats in a way of its own."""
    with suppress(ValueError):
        return _decimals(array)
    encoded = array.dictionary_encode()
    values = encoded.dictionary.to_pylist()
    joined, is_spaced = "".join(values), separator == " "
    if re.search(r"[\s(#]" if is_spaced else r'["\r\n]', joined) or (is_spaced and "" in values):
        raise ValueError("quotes, comments or runs of spaces")
    if len(joined) > _LONGEST_CELL and max(map(len, values)) > _LONGEST_CELL:
        raise ValueError("too long")
    if strips and " " in joined:
        values = [value.lstrip(" ") for value in values]
    return Coded(values, np.asarray(np.from_dlpack(encoded.indices), np.int32), is_compact=True)


def _decimals(array: Any) -> Decimals:
    """Raises `ValueError` unless the cells are numbers, below a word perhaps."""
    from pyarrow import compute

    has_heading = bool(re.fullmatch(r"[A-Za-z][\w.]{0,99}", array[0].as_py()))
    body = array[int(has_heading) :]
    body[:100].cast("float64")  # a cast fails only at its end
    values = np.from_dlpack(body.cast("float64"))
    if not np.isfinite(values).all():
        raise ValueError("words such as nan")
    are_ids = compute.all(compute.ascii_is_decimal(body)).as_py()
    if are_ids and values.max() >= 20 * len(values):
        raise ValueError("long ids, which are better coded as text")
    if are_ids:  # unless one has a leading zero
        digits = len(values) + sum(np.count_nonzero(values >= 10**k) for k in range(1, 10))
        are_ids = digits == compute.sum(compute.binary_length(body)).as_py()
    return Decimals(array, np.append([np.nan] * has_heading, values), bool(are_ids))

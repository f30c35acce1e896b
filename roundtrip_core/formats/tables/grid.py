"""A clean table split at one stroke, without a list for each of a million rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np

_LONGEST_LINE = 100_000  # the csv module refuses a longer cell


@dataclass(frozen=True)
class Grid(Sequence[list[str]]):
    """Rows of one width. A row is made when it is asked for; a column is a slice."""

    cells: list[str]  # row after row
    width: int
    rows: range

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> list[str]: ...
    @overload
    def __getitem__(self, index: slice) -> "Grid": ...
    def __getitem__(self, index: int | slice) -> "list[str] | Grid":
        if isinstance(index, slice):
            return Grid(self.cells, self.width, self.rows[index])
        start = self.rows[index] * self.width
        return self.cells[start : start + self.width]

    def column(self, j: int) -> list[str]:
        first, stop = self.rows.start * self.width, self.rows.stop * self.width
        return self.cells[first + range(self.width)[j] : stop : self.width]


def as_grid(text: str, separator: str) -> Grid | None:
    """What splitting line by line would give, if each line is a row like every other."""
    text = (text.replace("\r\n", "\n") if "\r" in text else text).rstrip("\n") + "\n"
    if "\r" in text or not separator.isascii() or not _splits_plainly(text, separator):
        return None
    data = np.frombuffer(text.encode(errors="replace"), np.uint8)
    stops = np.flatnonzero((data == ord(separator)) | (data == ord("\n")))
    ends = np.flatnonzero(data[stops] == ord("\n"))
    width = int(ends[0]) + 1
    if width < 2 or (np.diff(ends) != width).any():
        return None
    if np.diff(stops[ends], prepend=0).max() > _LONGEST_LINE:
        return None
    if '"' in text:
        opening, closing = (np.flatnonzero(data == ord('"'))[i::2] for i in (0, 1))
        cell = np.searchsorted(stops, opening)
        starts = np.concatenate([[0], stops + 1])
        if not (np.array_equal(opening, starts[cell]) and np.array_equal(closing + 1, stops[cell])):
            return None
        text = text.replace('"', "")
    grid = Grid(text[:-1].replace("\n", separator).split(separator), width, range(len(ends)))
    return grid if all(map(str.strip, grid[1:].column(0))) and "".join(grid[0]).strip() else None


def _splits_plainly(text: str, separator: str) -> bool:
    if text.startswith(" ") or "\n " in text or separator + " " in text:
        return False
    return separator != " " or not (" \n" in text or re.search(r'[^\S \n]|["(#]', text))

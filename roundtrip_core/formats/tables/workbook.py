"""The sheets of an xlsx workbook, as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable

from roundtrip_core.formats import limits
from roundtrip_core.formats.decoding import InputFile
from roundtrip_core.formats.numbers import decimal_text
from roundtrip_core.formats.tables.rows import Rows
from roundtrip_core.formats.wording import listed, shown
from roundtrip_core.graph.errors import GraphError


def best_sheet(file: InputFile, promise: Callable[[Rows], tuple[int, ...]]) -> Rows:
    """The first sheet that clearly holds a graph, or else the most promising."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            sheets = _sheets(file.data)
    except GraphError:
        raise
    except Exception as error:  # openpyxl lets every kind through from a damaged file
        raise GraphError(f"The file is no readable xlsx workbook: {shown(error)}.") from None
    if not sheets:
        raise GraphError("The workbook is empty.")
    scores = {title: promise(rows) for title, rows in sheets.items()}
    clear = (title for title, score in scores.items() if score[0])
    best = next(clear, max(scores, key=lambda title: scores[title]))
    if others := [title for title in sheets if title != best]:
        file.notes.append(f"The sheet {shown(best)} was read, and not {listed(others)}.")
    return sheets[best]


def _sheets(data: bytes) -> dict[str, Rows]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for part in archive.infolist():
            with archive.open(part) as file:
                if b"<!ENTITY" in file.read(part.file_size).replace(b"\0", b""):
                    raise GraphError("The workbook declares XML entities, which are not expanded.")
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheets, cells, height = {}, 0, 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # the stated size is often wrong
        rows = Rows([], [])
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            limits.SHEET_ROWS.check(line, "A sheet has")
            height = limits.LINES.check(height + 1)
            cells = limits.CELLS.check(cells + len(values))
            if values.count(None) < len(values) and "".join(row := _texts(values)).strip():
                rows.cells.append(row)
                rows.lines.append(line)
        if rows.cells:
            sheets[sheet.title] = rows
    return sheets


def _texts(values: Iterable[object]) -> list[str]:
    return [
        "" if value is None else decimal_text(value) if isinstance(value, float) else str(value)
        for value in values
    ]

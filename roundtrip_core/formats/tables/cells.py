"""Text in a table's cell: tidied when read, and guarded so that what we write comes back.

An apostrophe in front keeps a spreadsheet from taking a cell for a formula. A pair of them
keeps text that would be tidied, or skipped as a comment. No other apostrophe is touched.
"""

import unicodedata

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def guarded(text: str) -> str:
    core = text.strip("'")
    if _is_fragile(core):
        return f"'{text}'"
    return f"'{text}" if core.startswith(_FORMULA_SIGNS) else text


def cell_text(cell: str) -> str:
    """The text that a cell stands for; the inverse of `guarded`."""
    cell = cell.strip()
    if cell.startswith("'"):
        core = cell.strip("'")
        if len(cell) > 1 and cell.endswith("'") and _is_fragile(core):
            return cell[1:-1]
        if core.startswith(_FORMULA_SIGNS):
            return cell[1:]
    return _tidy(cell)


def _is_fragile(text: str) -> bool:
    return not text or text != _tidy(text) or text.startswith("# ")


def _tidy(text: str) -> str:
    """Without the differences that nobody can see, which would split one vertex in two."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip("\ufeff\u200b ")
    return text.strip("\0").strip()

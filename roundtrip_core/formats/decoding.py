"""From a file's bytes to its text: encodings, and the wrapping of pasted text."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from roundtrip_core.formats import limits
from roundtrip_core.graph.errors import GraphError

_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_NOT_TEXT = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office document; save it as xlsx or CSV",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949", "cp950"]
_WESTERN = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
_OTHER_LATIN = {"cp1250": "Windows-1250", "cp850": "code page 850", "mac_roman": "Mac Roman"}
# What a wrong Latin page leaves in a word: a sign before a letter, or a capital after a small one.
_GARBLED = re.compile(
    r"(?:[^\0-\x7f\w\s‘’“„«¡¿–—·°´]|[¹²³¼½¾]|(?<=[a-zA-Z])[“„«¡¿])[a-zà-ÿ]|[a-z][À-ÖØ-ÞŠŽŸŒ]"
)
ZIP = b"PK\x03\x04"


@dataclass
class InputFile:
    """An unpacked file, with the notes made so far while reading it."""

    data: bytes
    name: str = ""
    zero_is_edge: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith(ZIP)

    @cached_property
    def text(self) -> str:
        for magic, kind in _NOT_TEXT.items():
            if self.data.startswith(magic):
                raise GraphError(f"The file holds no graph: it is {kind}.")
        text = _decode(self.data, self.notes).lstrip("\ufeff").rstrip("\x1a\0")
        if not text.strip():
            raise GraphError("The file is empty.")
        if re.match(r"[^\r\n]{0,200}?[\0-\x08\x0e-\x1a]", text):
            raise GraphError("The file holds binary data, in no format that can be read.")
        limits.LINES.check(max(text.count("\n"), text.count("\r")))
        return _without_fence(text)

    def lines(self) -> list[str]:
        return unix_line_ends(self.text).split("\n")


def unix_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes, notes: list[str]) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if not encoding and re.match(rb"([^\0]\0){3}|(\0[^\0]){3}", data):
        encoding = "UTF-16-LE" if data[0] else "UTF-16-BE"
        notes.append(f"The file states no encoding; it was read as {encoding}.")
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise GraphError(f"The {encoding} text is broken at byte {error.start:,}.") from None
    if stated := re.match(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,20})["']""", data):
        with suppress(LookupError, ValueError):
            if not re.search(rb"(?i)utf|escape|puny|idna", stated[1]):
                return data.decode(stated[1].decode())
    text, encoding = _guess(data)
    notes.append(
        f"The file is not valid UTF-8; it was read as {encoding}. "
        "If names look wrong, save it as UTF-8."
    )
    return text


def _guess(data: bytes) -> tuple[str, str]:
    """The text of a file in a legacy code page, and that page's name."""
    text = data.decode("utf-8", "surrogateescape")
    unusual = "".join(re.findall(r"[^\0-\x7f]+", text[:1_000_000]))
    if 2 * len(re.findall("[\udc80-\udcff]", unusual)) <= len(unusual):
        return text.translate(_WESTERN), "UTF-8 with stray Windows-1252 letters"
    # Accents come one or two at a time; other scripts fill whole words.
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", data[:1_000_000])]
    if 2 * sum(run for run in runs if run > 2) > sum(runs):
        from charset_normalizer import from_bytes

        if (best := from_bytes(data, cp_isolation=_OTHER_SCRIPTS).best()) is not None:
            return str(best), best.encoding
    return _latin(data)


def _latin(data: bytes) -> tuple[str, str]:
    """Windows-1252, unless that garbles words and another page does not."""
    western = data.decode("ascii", "surrogateescape").translate(_WESTERN)
    if _GARBLED.search(western):
        for page, name in _OTHER_LATIN.items():
            with suppress(UnicodeDecodeError):
                if not _GARBLED.search(text := data.decode(page)):
                    return text, name
    return western, "Windows-1252"


def _without_fence(text: str) -> str:
    """Text copied from Markdown with its code fence, without it and with its lines in place."""
    opening = re.match(r"\s*```[\w-]*", text)
    if opening and text.rstrip().endswith("```"):
        return text[opening.end() :].rstrip().removesuffix("```")
    return text

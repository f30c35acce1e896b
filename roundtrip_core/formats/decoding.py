"""From a file's bytes to its text: unpacking, encodings, and the wrapping of pasted text."""

import bz2
import codecs
import gzip
import io
import re
import zipfile
import zlib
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
_ZIP = b"PK\x03\x04"
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile)


@dataclass
class Source:
    """An unpacked file, with the notes made so far while reading it."""

    data: bytes
    name: str = ""
    zero_is_edge: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith(_ZIP)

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


def open_source(data: bytes, name: str, zero_is_edge: bool) -> Source:
    """The file, out of its gzip, bzip2 or zip wrapping if it has one."""
    limits.BYTES.check(len(data))
    source = Source(data, re.sub(r"(?i)\.(gz|bz2|zip)$", "", name), zero_is_edge)
    try:
        if data.startswith(b"\x1f\x8b"):
            _unpack(source, gzip.GzipFile(fileobj=io.BytesIO(data)), "gzip")
        elif re.match(rb"BZh\d1AY&SY", data):
            _unpack(source, bz2.BZ2File(io.BytesIO(data)), "bzip2")
        if source.data.startswith(_ZIP):
            _open_archive(source, zipfile.ZipFile(io.BytesIO(source.data)))
    except GraphError:
        raise
    except _DAMAGE as error:
        raise GraphError(f"The packed file is damaged or cut short: {error}.") from None
    return source


def _unpack(source: Source, packed: io.BufferedIOBase, kind: str) -> None:
    with packed:
        source.data = packed.read(limits.BYTES.most + 1)
    limits.BYTES.check(len(source.data), "Unpacked, the file has")
    source.notes.append(f"The file was unpacked from {kind}.")


def _open_archive(source: Source, archive: zipfile.ZipFile) -> None:
    """Leave a workbook as it is, and take the one file out of any other archive."""
    parts = archive.infolist()
    # zipfile never inflates a part past its stated size, but it bounds no other method.
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise GraphError("The zip archive is packed in an unusual way. Unpack it first.")
    limits.BYTES.check(sum(part.file_size for part in parts), "Unpacked, the file has")
    if "[Content_Types].xml" in archive.namelist():
        return
    names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX/", name)]
    if len(names) != 1:
        raise GraphError(
            f"The zip archive holds {len(names)} files and is no xlsx workbook. "
            "Unpack it, and give the file with the edges."
        )
    with archive.open(names[0]) as packed:
        source.data, source.name = packed.read(limits.BYTES.most), names[0]
    source.notes.append("The file was unpacked from zip.")
    if source.is_workbook:
        raise GraphError("The zip archive holds another archive or a workbook. Unpack it first.")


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
    return data.decode("ascii", "surrogateescape").translate(_WESTERN), "Windows-1252"


def _without_fence(text: str) -> str:
    """Text copied from Markdown with its code fence, without it and with its lines in place."""
    opening = re.match(r"\s*```[\w-]*", text)
    if opening and text.rstrip().endswith("```"):
        return text[opening.end() :].rstrip().removesuffix("```")
    return text

"""From a graph to a file that reads back as the same graph."""

import gzip
import os
import secrets
import shutil
from pathlib import Path

from roundtrip_core.formats.catalogue import FORMATS, WRITABLE, format_named, format_of_file
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.errors import GraphError


def write_bytes(graph: GraphLike, format: str) -> bytes:
    """The graph in one of the `WRITABLE` formats, as UTF-8."""
    kind = FORMATS[format_named(format)]
    if kind.write is None or format.lower().lstrip(".") in ("tsv", "tab"):
        raise GraphError(f"Cannot write the format {format}. Choose from {', '.join(WRITABLE)}.")
    try:
        return kind.write(as_digraph(graph)).encode()
    except UnicodeEncodeError as error:
        culprit = ascii(error.object[error.start])
        raise GraphError(f"A name or attribute holds {culprit}, which is no character.") from None


def write_graph(graph: GraphLike, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a graph as CSV, GraphML, DOT, DIMACS or JSON; a failure leaves the old file whole.

    The format is by default that of the extension, and CSV if the name suggests none. A name
    that ends in .gz is packed.
    """
    path = Path(path)
    packed = path.suffix.lower() == ".gz"
    plain = Path(path.stem if packed else path.name)
    suggested = format_of_file(plain.name) not in (None, "edgelist")
    data = write_bytes(graph, format or (plain.suffix if suggested else "csv"))
    write_atomically(path, gzip.compress(data, mtime=0) if packed else data)


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace a file's content all at once, or raise `GraphError` and leave it as it was."""
    path = Path(path)
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise GraphError(f"Cannot write {path}: {getattr(error, 'strerror', error)}.") from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

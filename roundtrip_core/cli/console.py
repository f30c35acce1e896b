"""How commands talk: results go to stdout, notes and progress to stderr."""

from __future__ import annotations

import codecs
import io
import json
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.graph.digraph import Digraph

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_IN_ASCII = {"−": "-", "≤": "<=", "≥": ">=", "→": "->", "⇄": "<->", "∞": "inf", "√": "sqrt"}


def allow_any_encoding() -> None:
    """Spell out what the terminal's encoding lacks, as Windows's cp1252 lacks a minus sign."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        letter = error.object[error.start]
        return _IN_ASCII.get(letter, ascii(letter)[1:-1]), error.start + 1

    codecs.register_error("spell", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def show(text: str) -> None:
    print(_harmless(text))


def note(text: str) -> None:
    print(_harmless(text), file=sys.stderr)


def show_json(result: object) -> None:
    print(json.dumps(result, allow_nan=False))


def _harmless(text: str) -> str:
    """A name may hold a terminal's control codes."""
    return _CONTROLS.sub(lambda control: ascii(control[0])[1:-1], text)


def read_samples(given: str | None) -> Any:
    """From `--samples`: JSON; a file of it; or "a,b;c;", which every shell passes on alike."""
    if given is None:
        return None
    if ";" in given and not given.lstrip().startswith("["):
        rounds = given.strip().removesuffix(";").split(";")
        return [[name.strip() for name in each.split(",") if name.strip()] for each in rounds]
    try:
        text = Path(given).read_bytes() if given.endswith(".json") else given
        return json.loads(text, parse_int=str, parse_float=str)
    except OSError as error:
        raise GraphError(f"--samples: cannot read {given}: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise GraphError(
            '--samples takes "a;b,c;", or JSON such as [["a"], ["b", "c"]], or a .json file, and '
            f"this is not JSON: {error}."
        ) from None


@contextmanager
def progress(task: str) -> Iterator[Callable[[float, str], None]]:
    """A bar in a terminal, and nothing elsewhere. Call what it yields with (share done, task)."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        row = bar.add_task(task, total=None)
        yield lambda share, task: bar.update(row, completed=share, total=1, description=task)


def write(graph: Digraph, path: Path | None) -> None:
    """Save a graph, or with no path print it as CSV."""
    from roundtrip_core.formats import losses, write_bytes, write_file

    if path is None or str(path) == "-":
        sys.stdout.buffer.write(write_bytes(graph, "csv").removeprefix(codecs.BOM_UTF8))
        lost = losses(graph, "csv")
    else:
        lost = write_file(graph, path)
    for loss in lost:
        note(f"Warning: {loss}")

"""How commands talk: results go to stdout, notes and progress to stderr."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.graph.digraph import Digraph

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def show(text: str) -> None:
    print(_harmless(text, sys.stdout.encoding))


def note(text: str) -> None:
    print(_harmless(text, sys.stderr.encoding), file=sys.stderr)


def show_json(result: object) -> None:
    print(json.dumps(result, allow_nan=False))


def _harmless(text: str, encoding: str | None) -> str:
    """A name may hold a terminal's control codes, or letters that the terminal lacks."""
    text = _CONTROLS.sub(lambda control: ascii(control[0])[1:-1], text)
    return text.encode(encoding or "utf-8", "backslashreplace").decode(encoding or "utf-8")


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


def read(
    path: Path,
    format: str | None = None,
    weight: str | None = None,
    unweighted: bool = False,
    undirected: bool = False,
    zero_is_edge: bool = False,
) -> Digraph:
    """The graph in a file, after a note on each choice made in reading it."""
    from roundtrip_core.formats import read_file

    if unweighted and weight is not None:
        raise GraphError("--weight and --unweighted contradict each other. Give one of them.")
    with progress("Reading"):
        reading = read_file(
            path,
            format=format,
            weight=False if unweighted else weight,
            directed=False if undirected else None,
            zero_is_edge=zero_is_edge,
        )
    for line in reading.notes:
        note(line)
    return reading.graph


def write(graph: Digraph, path: Path | None) -> None:
    """Save a graph, or with no path print it as CSV."""
    from roundtrip_core.formats import write_bytes, write_graph

    if path is None or str(path) == "-":
        sys.stdout.buffer.write(write_bytes(graph, "csv"))
    else:
        write_graph(graph, path)

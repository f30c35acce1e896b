"""The command that turns a trace into a page."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from roundtrip_core.cli import console


def replay(
    file: Annotated[Path, Argument(metavar="TRACE.json", help="A trace, ours or your program's.")],
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="R.html", help="By default the trace's name, as .html."),
    ] = None,
) -> None:
    """Turn a trace into one page that steps through it, and works offline."""
    import roundtrip_core as rc

    with console.progress("Writing the replay"):
        shown = rc.show(rc.Trace.load(file))
        output = output or file.with_name(f"{file.name.removesuffix('.json')}.html")
        shown.save(output)
    console.note(f"Wrote {output}.")

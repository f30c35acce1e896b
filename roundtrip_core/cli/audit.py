"""The command that audits a trace file."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit

from roundtrip_core.cli import console
from roundtrip_core.graph.errors import GraphError


def audit(
    file: Annotated[Path, Argument(metavar="TRACE.json", help="A trace, ours or your program's.")],
) -> None:
    """Check a recorded run against the paper's definitions and lemmas."""
    import roundtrip_core as rc

    try:
        data = file.read_bytes()
    except OSError as error:
        raise GraphError(f"Cannot read {file}: {error.strerror}.") from None
    with console.progress("Auditing"):
        report = rc.audit(rc.Trace.from_json(data))
    console.show(report.checklist())
    if report.figures:
        console.show("\nSizes, beside bounds that hold only on average or up to a constant:")
        console.show("\n".join(map(str, report.figures)))
    console.show(f"\n{report.conclusion()}")
    if not report.ok:
        raise Exit(1)

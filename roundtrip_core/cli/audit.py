"""The command that audits a trace file."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit

from roundtrip_core.cli import console
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.analysis.audit import Audit
    from roundtrip_core.analysis.marks import Marks

_MOST_SHOWN = 20


def audit(
    file: Annotated[Path, Argument(metavar="TRACE.json", help="A trace, ours or your program's.")],
) -> None:
    """Check a recorded run against the paper's definitions and lemmas."""
    import roundtrip_core as rc
    from roundtrip_core.analysis.marks import ratio_text

    try:
        data = file.read_bytes()
    except OSError as error:
        raise GraphError(f"Cannot read {file}: {error.strerror}.") from None
    with console.progress("Auditing"):
        report = rc.audit(rc.Trace.from_json(data))
    for line in report.notes:
        console.note(line)
    _show_checklist(report)
    if (failure := report.failure) is None:
        console.show(f"\nThe run is right. Its ratio is {ratio_text(report.ratio)}.")
        return
    console.show(f"\nThe first wrong event is {failure}")
    console.show(
        f"  expected, {_listed(failure.expected)}\n  recorded, {_listed(failure.recorded)}"
    )
    raise Exit(1)


def _show_checklist(report: Audit) -> None:
    console.show(f"{'':4} {'cases':>11}  check")
    for check in report.checks:
        status = "FAIL" if check.failures else "ok" if check.cases else "-"
        failures = f": {check.failures:,} wrong" if check.failures else ""
        console.show(f"{status:4} {check.cases:>11,}  {check.name} ({check.reference}){failures}")
    if report.figures:
        console.show("\nSizes, beside bounds that hold only on average or up to a constant:")
    for figure in report.figures:
        measured = f"{round(figure.measured, 2):,}"
        console.show(f"{measured:>16}  {figure.name}; {figure.formula} = {figure.bound:,.1f}")


def _listed(marks: Marks) -> str:
    items = [f"{x} → {y}" for x, y in marks.edges] or [str(u) for u in marks.vertices]
    if len(items) > _MOST_SHOWN:
        items[_MOST_SHOWN:] = [f"and {len(items) - _MOST_SHOWN:,} more"]
    return f"{marks.caption}: {', '.join(items)}" if items else marks.caption

"""The command that measures speed."""

from typing import Annotated

from typer import Exit, Option

from roundtrip_core.cli.console import progress, show


def bench(
    quick: Annotated[
        bool, Option("--quick", help="Use small graphs: seconds instead of minutes, no targets.")
    ] = False,
) -> None:
    """Time the algorithms against SciPy's all-pairs distances, and print a Markdown table."""
    with progress("Loading") as advance:
        from roundtrip_core.analysis.bench import benchmark

        measured = benchmark(quick=quick, progress=advance)
    show(measured.markdown())
    if measured.is_short:
        raise Exit(1)

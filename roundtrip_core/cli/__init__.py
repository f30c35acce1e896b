"""The `roundtrip` command. Commands import what they need as they run, so `--help` is quick."""

import sys

import typer

from roundtrip_core.cli import (
    algorithms,
    audit,
    bench,
    check,
    graphs,
    launch,
    replay,
    site,
    worksheet,
    worst_case,
)
from roundtrip_core.cli.console import allow_any_encoding, note
from roundtrip_core.graph.errors import GraphError

commands = typer.Typer(
    name="roundtrip",
    help="Roundtrip spanners, emulators and directed girth. With no command, starts the app.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # users' text in a message stays text
)
commands.callback(invoke_without_command=True)(launch.by_default)
for command in (
    launch.app,
    graphs.generate,
    graphs.info,
    algorithms.spanner,
    algorithms.emulator,
    algorithms.girth,
    check.check,
    audit.audit,
    replay.replay,
    site.site,
    worksheet.worksheet,
    worst_case.worst_case,
    worst_case.counterexample,
    bench.bench,
):
    commands.command()(command)


def main() -> None:
    """Exit with 0; with 1 when a check fails; with 2 and one message for bad input."""
    allow_any_encoding()
    try:
        commands()
    except GraphError as error:
        note(f"Error: {error}")
        sys.exit(2)

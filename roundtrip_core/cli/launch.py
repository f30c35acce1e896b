"""Starting the app."""

import os
import socket
import sys
from importlib import metadata
from pathlib import Path
from typing import Annotated

import typer

from roundtrip_core.graph.errors import GraphError

LOOPBACK = "127.0.0.1"

Port = Annotated[
    int | None, typer.Option(min=1, max=65535, help="By default the first free one from 8501.")
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]
Host = Annotated[
    str,
    typer.Option(metavar="ADDRESS", help="Listen here. Only this computer reaches the default."),
]


def app(port: Port = None, no_browser: NoBrowser = False, host: Host = LOOPBACK) -> None:
    """Start the app."""
    _require_free(host, port)
    site = site_folder()
    # Streamlit reads .streamlit/config.toml beside the script. These flags outrank its environment.
    flags = {"server.address": host, "browser.gatherUsageStats": "false"}
    if port is not None:
        flags["server.port"] = str(port)
    if no_browser:
        flags["server.headless"] = "true"
    if host not in (LOOPBACK, "localhost"):
        flags["server.allowedHosts"] = "*"
        # Without an address to print, Streamlit would ask an outside service for one.
        flags["browser.serverAddress"] = socket.gethostname() if host in ("0.0.0.0", "::") else host
    arguments = [f"--{flag}={value}" for flag, value in flags.items()]
    # -P: a stray numpy.py in the user's folder is not imported.
    command = [sys.executable, "-P", "-m", "roundtrip_core.ui.serve", "run", str(site / "app.py")]
    os.execv(sys.executable, [*command, *arguments])


def by_default(
    context: typer.Context,
    port: Port = None,
    no_browser: NoBrowser = False,
    host: Host = LOOPBACK,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version:
        typer.echo(f"Roundtrip Lab {metadata.version('roundtrip-lab')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        app(port, no_browser, host)


def site_folder() -> Path:
    """Where app.py and pages/ are: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "site" if (package / "site" / "app.py").exists() else package.parent


def _require_free(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        place = host if port is None else f"{host}, port {port}"
        raise GraphError(f"Cannot listen on {place}: {cause}. Try --port or --host.") from None

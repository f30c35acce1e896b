"""Starting the app."""

import os
import re
import socket
from importlib import metadata
from pathlib import Path
from pkgutil import resolve_name
from typing import Annotated
from urllib.parse import urlsplit

import typer

from roundtrip_core.cli.console import show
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
PublicUrl = Annotated[
    str | None, typer.Option(metavar="URL", help="Where visitors find it, through your proxy.")
]
With = Annotated[
    list[Path] | None,
    typer.Option("--with", metavar="FILE.py", help="Offer this file's methods too. Repeatable."),
]


def app(
    port: Port = None,
    no_browser: NoBrowser = False,
    host: Host = LOOPBACK,
    public_url: PublicUrl = None,
    files: With = None,
) -> None:
    """Start the app."""
    _offer_methods(files)
    # Streamlit reads .streamlit/config.toml beside the script. These flags outrank its environment.
    flags = [f"--server.address={host}", "--browser.gatherUsageStats=false"]
    flags += [f"--server.port={port}"] * (port is not None)
    flags += ["--server.headless=true"] * no_browser
    if public_url is not None:
        flags += _behind_proxy(public_url, host)
    elif host not in (LOOPBACK, "localhost"):
        # Without an address to print, Streamlit would ask an outside service for one.
        name = socket.gethostname() if host in ("0.0.0.0", "::") else host
        flags += ["--server.allowedHosts=*", f"--browser.serverAddress={name}"]
    _require_free(host, port)
    if public_url is not None:
        show(f"Visitors open {public_url}. Have the proxy pass that on, with its path, to:")
    # In this process, as Windows has no exec; by name, as only `ui` imports Streamlit.
    resolve_name("roundtrip_core.ui.serve:serve")(str(site_folder() / "app.py"), flags)


def by_default(
    context: typer.Context,
    port: Port = None,
    no_browser: NoBrowser = False,
    host: Host = LOOPBACK,
    public_url: PublicUrl = None,
    files: With = None,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version:
        typer.echo(f"Roundtrip Lab {metadata.version('roundtrip-lab')}")
        raise typer.Exit
    _offer_methods(files)
    given = {"port": port, "no_browser": no_browser, "host": host, "public_url": public_url}
    context.default_map = {"app": given}  # they may stand before the word "app" too
    if context.invoked_subcommand is None:
        app(port, no_browser, host, public_url)


def site_folder() -> Path:
    """Where app.py and pages/ are: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "site" if (package / "site" / "app.py").exists() else package.parent


def _offer_methods(files: list[Path] | None) -> None:
    """Before the server starts, so that a fault in a file is reported in the terminal."""
    if files:
        from roundtrip_core.analysis.user_method import LOADED_FILES, offer_loaded

        os.environ[LOADED_FILES] = os.pathsep.join(str(file.resolve()) for file in files)
        offer_loaded()


def _behind_proxy(url: str, host: str) -> list[str]:
    """A proxy passes on the public name or puts this server's in its place. No other is let in."""
    if not re.fullmatch(r"https?://[a-z0-9.-]+(:\d{1,5})?(/[\w~-][\w.~-]*)*/?", url, re.I | re.A):
        raise GraphError(
            f"--public-url takes an address such as https://lab.example.org/roundtrip, with no "
            f"query and in ASCII, and {url!r} is not one."
        )
    parts = urlsplit(url)
    return [
        *(
            f"--server.allowedHosts={name}"
            for name in (parts.hostname, "localhost", LOOPBACK, host)
        ),
        f"--server.corsAllowedOrigins={parts.scheme}://{parts.netloc.lower()}",
        f"--server.baseUrlPath={parts.path.strip('/')}",
        f"--browser.serverAddress={LOOPBACK if host in ('0.0.0.0', '::') else host}",
        "--server.headless=true",
    ]


def _require_free(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        is_unknown = isinstance(error, socket.gaierror)
        cause = "no such address" if is_unknown else str(error.strerror).partition(" (while")[0]
        place = host if port is None else f"{host}, port {port}"
        raise GraphError(f"Cannot listen on {place}: {cause}. Try --port or --host.") from None

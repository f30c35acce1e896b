"""The command that writes the static site."""

from pathlib import Path
from typing import Annotated

from typer import Option

from roundtrip_core.cli import console


def site(
    output: Annotated[
        Path, Option("--output", "-o", metavar="FOLDER", help="It is made if it does not exist.")
    ],
) -> None:
    """Write the course, the gallery and the proofs as pages that need no server."""
    from roundtrip_core.render.site import write_site

    with console.progress("Writing the site"):
        write_site(output)
    console.note(f"Wrote the site. Open {output / 'index.html'}, or put the folder on a web host.")

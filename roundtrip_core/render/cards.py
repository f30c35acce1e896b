"""A picture for each card of the gallery. The player draws them: `make cards`."""

import base64
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("gallery")


@cache
def card_picture(name: str) -> str | None:
    """As a `data:` address, unless the gallery's entry of this name has not been drawn."""
    file = FOLDER / f"{name}.webp"
    if not file.is_file():
        return None
    return f"data:image/webp;base64,{base64.b64encode(file.read_bytes()).decode()}"

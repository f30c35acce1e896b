"""The small phrases that notes and messages share."""

from collections.abc import Sequence

from roundtrip_core.graph.errors import GraphError


def shown(value: object) -> str:
    """A piece of the user's file, quoted, on one line and cut short."""
    text = str(value)
    short = "".join(char if char.isprintable() else " " for char in text[:60])
    return f"“{short}…”" if len(text) > 60 else f"“{short}”"


def listed(values: Sequence[object]) -> str:
    more = f" and {len(values) - 8:,} more" if len(values) > 8 else ""
    return ", ".join(map(shown, values[:8])) + more


def counted(count: int, thing: str, things: str = "") -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {things or thing + 's'}"


def broken(line: int, fault: str) -> GraphError:
    return GraphError(f"On line {line}, {fault}.")


class Doubt(str):
    """A note that the graph may not be the one that was meant. It names what settles that."""

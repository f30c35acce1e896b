"""The one error that bad input raises, and the one warning that doubtful input does."""

import inspect
import warnings


class GraphError(ValueError):
    """Bad input. The message names the cause and its place, and is fit to show to a user."""


class GraphWarning(UserWarning):
    """The graph may not be the one that was meant. The message names what settles it."""


def warn(doubt: str) -> None:
    """Raise a `GraphWarning` at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("roundtrip_core."):
        frame, level = frame.f_back, level + 1
    warnings.warn(doubt, GraphWarning, level)

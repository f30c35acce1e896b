"""The bound that a column of a sweep is drawn against."""

from roundtrip_core.algorithms.costs import EVERY_SEARCH, Bound
from roundtrip_core.algorithms.methods import METHODS

ALL_PAIRS = "all-pairs"


def bound_of(method: str, column: str) -> Bound | None:
    bounds = {"work": EVERY_SEARCH} if method == ALL_PAIRS else METHODS[method].bounds
    return bounds.get("work" if column == "seconds" else column)

"""What the paper proves of each method, or cites for it, without constants."""

import math
from collections.abc import Callable
from typing import NamedTuple

ALL_PAIRS = "all-pairs"


class Bound(NamedTuple):
    formula: str  # in LaTeX
    value: Callable[[int, int, int], float]  # from n, m and k as it is run


_EVERY_SEARCH = Bound("mn", lambda n, m, k: m * n)
_ROOT_SEARCHES = Bound(r"m\sqrt{n}", lambda n, m, k: m * n**0.5)
_SPANNER_EDGES = Bound("n^{1.5}", lambda n, m, k: n**1.5)
_EMULATOR_EDGES = Bound("k\\,n^{1+1/k}", lambda n, m, k: k * n ** (1 + 1 / k))

_TIME = {
    "spanner": _ROOT_SEARCHES,
    "spanner-4": Bound(r"n^2 \log n", lambda n, m, k: n * n * math.log(n)),
    "emulator": Bound(r"k\,n^2 \log n", lambda n, m, k: k * n * n * math.log(n)),
    "thorup-zwick": _EVERY_SEARCH,
    "girth": Bound(r"m\,n^{1/3}", lambda n, m, k: m * n ** (1 / 3)),
    "girth-2": _ROOT_SEARCHES,
    "girth-exact": _EVERY_SEARCH,
    ALL_PAIRS: _EVERY_SEARCH,
}

# By the column of a sweep, and then by method.
BOUNDS: dict[str, dict[str, Bound]] = {
    "seconds": _TIME,
    "work": _TIME,
    "edges": {
        "spanner": _SPANNER_EDGES,
        "spanner-4": _SPANNER_EDGES,
        "emulator": _EMULATOR_EDGES,
        "thorup-zwick": _EMULATOR_EDGES,
    },
    "b2_out": {
        "girth": Bound("n^{2/3}", lambda n, m, k: n ** (2 / 3)),
        "girth-2": Bound(r"\sqrt{n}", lambda n, m, k: n**0.5),
    },
    "b_tilde": {"girth": Bound("n^{1/3}", lambda n, m, k: n ** (1 / 3))},
}

"""The results that the paper compares itself with: the facts of its Tables 1 and 2."""

import math
from collections.abc import Callable
from typing import NamedTuple

EPSILON = 0.01  # stands for any small ε > 0


class Time(NamedTuple):
    written: str  # a template, without logarithmic factors
    exponent: Callable[[float], float]  # of n, when m is n to this power


class Result(NamedTuple):
    authors: str
    factor: str  # a template
    time: Time
    size: str = ""
    # The factor as a number, for a spanner of about n^1.5 edges or a weighted graph's girth.
    number: float | None = None
    is_outdone: bool = False
    method: str = ""  # ours that runs it


_EVERY_SEARCH = Time("$m·n$", lambda m: m + 1)
_ROOT_SEARCHES = Time("$m·√n$", lambda m: m + 1 / 2)
_BY_K = Time("$m·n^[1/k]$", lambda m: math.nan)
_BY_K_IN_M = Time("$m^[1+1/k]$", lambda m: math.nan)

_PRSTV = "Pachocki, Roditty, Sidford, Tov and Vassilevska Williams"
_CLRS = "Chechik, Liu, Rotem and Sidford"
_DV = "Dalirrooyfard and Vassilevska Williams"
_CL = "Chechik and Lifshitz"
NEW = "This paper"

SPANNERS = [
    Result(
        "Roditty, Thorup and Zwick",
        "$2k + ε$",
        _EVERY_SEARCH,
        "$(k^2/ε)·n^[1+1/k]$",
        4 + EPSILON,
        True,
    ),
    Result(_PRSTV, "$O(k log n)$", _BY_K, "$n^[1+1/k]$"),
    Result(_CLRS, "$O(k log k)$", _BY_K_IN_M, "$n^[1+1/k]$"),
    Result(
        "Cen, Duan and Gu",
        "$2k − 1$",
        Time("$m·n log W$", _EVERY_SEARCH.exponent),
        "$k·n^[1+1/k]$",
        3,
    ),
    Result(_CLRS, "$8 + ε$", _ROOT_SEARCHES, "$n^[1.5]/ε^2$", 8 + EPSILON, True),
    Result(_DV, "$5 + ε$", _ROOT_SEARCHES, "$n^[1.5]/ε^2$", 5 + EPSILON, True),
    Result(_CL, "4", Time("$n^2$", lambda m: 2), "$n^[1.5]$", 4, method="spanner-4"),
    Result(NEW, "3", _ROOT_SEARCHES, "$n^[1.5]$", 3, method="spanner"),
]

GIRTHS = [
    Result(_PRSTV, "$O(k log n)$", _BY_K),
    Result(_CLRS, "3", _ROOT_SEARCHES, number=3, is_outdone=True),
    Result(_CLRS, "$O(k log k)$", _BY_K_IN_M),
    Result(
        _DV,
        "$4 + ε$",
        Time("$m·n^[√2−1]$", lambda m: m + math.sqrt(2) - 1),
        number=4 + EPSILON,
        is_outdone=True,
    ),
    Result(_DV, "$2 + ε$", _ROOT_SEARCHES, number=2 + EPSILON, is_outdone=True),
    Result(_DV, "2, unweighted", Time("$m·n^[3/4]$", lambda m: m + 3 / 4), is_outdone=True),
    Result(
        _CL, "2", Time("$min(n^2, m·√n)$", lambda m: min(2, m + 1 / 2)), number=2, method="girth-2"
    ),
    Result(NEW, "4", Time("$m·n^[1/3]$", lambda m: m + 1 / 3), number=4, method="girth"),
]

"""The rule by which a sampled vertex s eliminates an edge (x, y), and variations on it."""

from __future__ import annotations

import math
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from roundtrip_core.algorithms.compiled import inlined
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import at_most


class Rule(NamedTuple):
    """a·d(x, s) + b·d(s, y) ≤ c·wt(x, y) + e·d(y, s), or with < if `strict`."""

    a: float = 2.0
    b: float = 1.0
    c: float = 2.0
    e: float = 1.0
    strict: bool = False

    @classmethod
    def from_parameter(cls, recorded: dict[str, Any] | None) -> Rule:
        """The rule that `Started.parameters["rule"]` records."""
        if recorded is None:
            return PAPER_RULE
        if not isinstance(recorded, dict) or not set(recorded) <= set(cls._fields):
            raise GraphError(f"A rule has the keys {', '.join(cls._fields)}, but is {recorded!r}.")
        return cls(**recorded).checked()

    def as_parameter(self) -> dict[str, Any] | None:
        return None if self == PAPER_RULE else self._asdict()

    def checked(self) -> Rule:
        """The same rule in the types that the kernels are compiled for."""
        if self is PAPER_RULE:
            return self
        for name, value in zip("abce", self[:4], strict=True):
            if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
                raise GraphError(
                    f"The rule's coefficient {name} must be a finite number, zero or more, "
                    f"but is {value!r}."
                )
        return Rule(float(self.a), float(self.b), float(self.c), float(self.e), bool(self.strict))


PAPER_RULE = Rule()


@inlined
def sides(rule: Rule, x_s: float, s_y: float, weight: float, y_s: float) -> tuple[float, float]:
    """The left and right side, from d(x, s), d(s, y), wt(x, y) and d(y, s)."""
    return _times(rule.a, x_s) + _times(rule.b, s_y), _times(rule.c, weight) + _times(rule.e, y_s)


@inlined
def eliminates(rule: Rule, x_s: Any, s_y: Any, weight: Any, y_s: Any, margin: float) -> Any:
    """Whether the rule holds, for numbers or arrays. `margin` is that of the graph's units."""
    left, right = sides(rule, x_s, s_y, weight, y_s)
    if rule.strict:
        return np.logical_not(at_most(right, left, margin))
    return at_most(left, right, margin)


@inlined
def _times(coefficient: float, distance: float) -> float:
    """A coefficient of zero drops its term, even an infinite one."""
    return coefficient * distance if coefficient else 0.0

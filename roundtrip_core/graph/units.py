"""Weights as whole numbers wherever possible, so that ties are decided exactly."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from roundtrip_core.graph.arrays import Floats
from roundtrip_core.graph.errors import GraphError

# The largest rule adds seven distances, and the underestimate needs one bit for a half.
_HEADROOM = 16
_EXACT_BELOW = 2.0**53
_MOST_DECIMALS = 15
_FLOAT_TOLERANCE = 1e-9
# More than rounding does to a path of 40,000 edges, and so little that checks forgive its effects.
_FLOAT_MARGIN = 1e-11

FLOATS_NOTE = (
    "These weights have too many digits to be added exactly, so floats are used. "
    "Two sums that agree to 11 digits count as equal."
)


def at_most(left: Any, right: Any, margin: float) -> Any:
    """left ≤ right, where a near-tie is a tie. Every rule compares by this, numbers or arrays."""
    return left * (1 - margin) <= right


@dataclass(frozen=True)
class Units:
    """A *cost* is a weight times `scale`. If `exact`, costs are whole and no rule rounds."""

    scale: float = 1.0
    exact: bool = True

    @property
    def tolerance(self) -> float:
        """The relative error that a check must forgive."""
        return 0.0 if self.exact else _FLOAT_TOLERANCE

    @property
    def margin(self) -> float:
        """The relative difference up to which two costs are a tie."""
        return 0.0 if self.exact else _FLOAT_MARGIN

    def at_most(self, left: float, right: float) -> bool:
        """left ≤ right as the algorithms decide it, for sums of costs."""
        return bool(at_most(left, right, self.margin))

    def less(self, left: float, right: float) -> bool:
        return not self.at_most(right, left)

    def minus(self, left: float, right: float) -> float:
        """left − right, which is 0 for a tie."""
        return 0.0 if self.at_most(left, right) and self.at_most(right, left) else left - right

    def cost(self, weight: float) -> float:
        """The cost of a number given in the input's units."""
        cost = weight * self.scale
        if not self.exact or not math.isfinite(cost):
            return cost
        whole = float(round(cost))
        return whole if whole / self.scale == weight else cost

    def number(self, cost: float) -> float:
        """A cost in the input's units; an `int` when it is whole."""
        value = float(cost) / self.scale
        return int(value) if value.is_integer() and abs(value) < _EXACT_BELOW else value

    def text(self, cost: float) -> str:
        """A cost as a reader should see it: every digit if exact, else six."""
        if math.isinf(cost):
            return "∞" if cost > 0 else "−∞"
        value = self.number(cost)
        digits = np.format_float_positional(value, trim="-") if self.exact else f"{value:.6g}"
        return digits.replace("-", "−")


def to_costs(weights: Floats, n: int) -> tuple[Floats, Units]:
    """Scale finite, non-negative weights by the least power of ten that makes them whole."""
    with np.errstate(over="ignore"):
        longest_path = min(float(weights.sum()), n * float(weights.max(initial=0.0)))
    if not math.isfinite(_HEADROOM * longest_path):
        raise GraphError(
            f"The weight {weights.max():g} is too large: sums of weights would overflow. "
            "Divide all weights by a common factor."
        )
    for decimals in range(_MOST_DECIMALS + 1):
        scale = 10.0**decimals
        if _HEADROOM * longest_path * scale >= _EXACT_BELOW:
            break
        # A look at the first few rules most scales out without a pass over all edges.
        if _whole(weights[:64], scale) is not None:
            costs = _whole(weights, scale)
            if costs is not None:
                return costs, Units(scale)
    return weights, Units(exact=False)


def _whole(weights: Floats, scale: float) -> Floats | None:
    costs: Floats = np.rint(weights if scale == 1 else weights * scale)
    return costs if np.array_equal(costs if scale == 1 else costs / scale, weights) else None

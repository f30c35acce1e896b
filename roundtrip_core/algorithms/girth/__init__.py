"""The girth of a digraph: within a factor of 4 or 2, or exactly."""

from roundtrip_core.algorithms.girth.approximate import approximate_girth
from roundtrip_core.algorithms.girth.exact import exact_girth

__all__ = ["approximate_girth", "exact_girth"]

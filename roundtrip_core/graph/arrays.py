"""The array types that graphs, kernels and events share."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """A read-only view of `array`."""
    view = array.view()
    view.flags.writeable = False
    return view


def offsets_of(owners: Ints, n: int) -> Ints:
    """Where each of `n` rows starts, and the last ends, once items are sorted by owner."""
    offsets = np.zeros(n + 1, np.int64)
    np.cumsum(np.bincount(owners, minlength=n), out=offsets[1:])
    return offsets

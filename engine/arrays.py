"""The array types used throughout."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]
Elements = NDArray[Any]  # of a field, which decides their type
Ints32 = NDArray[np.int32]
Bytes = NDArray[np.uint8]
Bools = NDArray[np.bool_]
Floats = NDArray[np.float64]

_Array = TypeVar("_Array", bound=NDArray[Any])


def ints(values: ArrayLike) -> Ints:
    """A fresh, writable, contiguous array of counts or positions."""
    return np.array(values, dtype=np.int64, order="C")


def frozen(array: _Array) -> _Array:
    """Make `array` read-only, and return it."""
    array.flags.writeable = False
    return array


def runs(mask: Bools) -> tuple[Ints, Ints]:
    """Where the runs of True start and stop."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def whole_numbers(values: ArrayLike) -> Elements | None:
    """An array of integers of any size, or None if these are not all whole numbers.

    A float counts if it is whole, and small enough to be exact, as in numpy's [1., 0., 1.].
    """
    try:
        array = np.asarray(values)
    except ValueError:  # They are lists of unlike lengths.
        return None
    if array.dtype.kind in "iub" or not array.size:
        return array
    if array.dtype.kind == "f":
        exact_below = 2.0 ** min(np.finfo(array.dtype).nmant + 1, 53)
        if ((abs(array) < exact_below) & (array == np.floor(array))).all():
            return ints(array)
    array = np.array(values, dtype=object)  # numpy takes a mix of signs and sizes for floats.
    return array if all(isinstance(each, int | np.integer) for each in array.flat) else None

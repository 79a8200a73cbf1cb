"""Random numbers that can never change, so that a saved seed means the same for ever.

The generator is SplitMix64 (Steele, Lea and Flood, 2014). Its i-th output depends on i alone, so
a longer draw from the same seed extends a shorter one.
"""

import zlib

import numpy as np
from numpy.typing import NDArray

from guardspace.engine.arrays import Floats, Ints

_GAMMA = np.uint64(0x9E3779B97F4A7C15)


def _mix(state: NDArray[np.uint64]) -> NDArray[np.uint64]:
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


class Stream:
    """The numbers of one seed for one purpose; different purposes are unrelated."""

    def __init__(self, seed: int, purpose: str) -> None:
        key = (zlib.crc32(purpose.encode()) << 32) + seed
        self._origin = _mix(np.array([key % 2**64], dtype=np.uint64))
        self._used = 0

    def _words(self, count: int) -> NDArray[np.uint64]:
        index = np.arange(self._used + 1, self._used + count + 1, dtype=np.uint64)
        self._used += count
        return _mix(self._origin + index * _GAMMA)

    def integers(self, bound: int, count: int) -> Ints:
        """`count` integers from 0 to `bound` − 1."""
        return (self._words(count) % np.uint64(bound)).astype(np.int64)

    def below(self, bound: int) -> int:
        """One integer from 0 to `bound` − 1, however large `bound` is."""
        words = self._words(bound.bit_length() // 64 + 2)
        return int.from_bytes(words.astype("<u8").tobytes(), "little") % bound

    def uniforms(self, count: int) -> Floats:
        """`count` numbers in [0, 1)."""
        return (self._words(count) >> np.uint64(11)).astype(np.float64) / 2.0**53

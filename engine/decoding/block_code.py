"""The MDS block code that convolutional codes are compared with: a Reed-Solomon code."""

import functools
import itertools
from dataclasses import dataclass, replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.band import Band
from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Bools, Elements, Ints, frozen
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.randomness import Stream


@dataclass(frozen=True)
class BlockCode:
    """An [N, K] MDS block code, which the strategy "mds" decodes for comparison.

    A block is recovered if and only if it has at most N − K erasures.

    Args:
        N: The number of symbols in a block, from 2 to 2,048.
        K: The number of message symbols in a block, from 1 to N − 1.
        offset: The position of a symbol at which a block begins, counted from 0.
        open_ends: How to treat a block that an end of the sequence cuts short. If false, the block
            is a shortened codeword, so it keeps its N − K checks. If true, the sequence is a part
            of a longer stream, so the missing symbols count as erased.

    Raises:
        GuardspaceError: If a number is out of range.

    Example:
        >>> from guardspace.engine import decode, erase
        >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
        >>> received = erase(code.encode("1101"), "3* v 2*")
        >>> decode(code, received, "mds", block=BlockCode(4, 2)).lost.tolist()
        [0, 1, 2]
    """

    N: int
    K: int
    offset: int = 0
    open_ends: bool = False

    def __post_init__(self) -> None:
        limits.require("N", self.N, 2, limits.MDS_LENGTH)
        limits.require("K", self.K, 1, self.N - 1)
        limits.require("the offset", self.offset, 0, limits.SYMBOLS)

    @staticmethod
    def matching(code: Code) -> "BlockCode":
        """The block code of the same rate that is as long as the largest window."""
        blocks = min(code.L + 1, limits.MDS_LENGTH // code.n)
        return BlockCode(blocks * code.n, blocks * code.k)

    def pieces(self, length: int) -> list[tuple[int, range]]:
        """The sizes of a sequence's first, whole and last blocks, with where those start."""
        head = min(self.offset % self.N, length)
        tail = (length - head) % self.N
        end = length - tail
        return [(head, range(1)), (self.N, range(head, end, self.N)), (tail, range(end, end + 1))]

    def most_erasures(self, size: int) -> int:
        """How many a block can repair, of which `size` symbols lie in the sequence."""
        return self.N - self.K - (self.N - size if self.open_ends else 0)

    def shifted(self, symbols: int) -> "BlockCode":
        """With every boundary so many symbols later."""
        return replace(self, offset=(self.offset + symbols) % self.N)

    def start_of(self, positions: Ints) -> Ints:
        """Where the block of each position begins, which may be before the sequence does."""
        return positions - (positions - self.offset) % self.N

    def recovers(self, erased: Ints, length: int, positions: Ints, arrived: Ints | int) -> Bools:
        """Whether each position is determined once the first `arrived` symbols have been sent.

        Any K known symbols of a block determine it, so this only counts. `erased` has the sorted
        positions of all the erasures, and the cost hardly depends on how many those are.
        """
        starts = self.start_of(positions)
        first, end = np.maximum(starts, 0), np.minimum(starts + self.N, length)
        stop = np.clip(arrived, first, end)
        known = stop - first - (np.searchsorted(erased, stop) - np.searchsorted(erased, first))
        zeros = 0 if self.open_ends else self.N - (end - first)
        return np.asarray(known + zeros >= self.K)

    def __str__(self) -> str:
        return f"[{self.N},{self.K}]"


@functools.lru_cache(maxsize=8)
def reed_solomon(field: Field, length: int, checks: int) -> Band:
    """The checks c(g) = … = c(g^(N − K)) = 0, on coefficients sent highest first."""
    points = field.array([field.power(field.primitive, power) for power in range(length)][::-1])
    rows = itertools.accumulate([points] * checks, field.multiply)
    return Band(field, field.array([list(rows)]))


@functools.lru_cache(maxsize=4)
def random_codewords(block: BlockCode, field: Field, length: int, seed: int) -> Elements:
    """`length` symbols of seeded messages, each multiplied by the generator polynomial."""
    generator = field.array([1])
    for power in range(1, block.N - block.K + 1):
        root = field.power(field.primitive, power)
        generator = field.multiply_polynomials(generator, [1, int(field.negate(root))])
    position = np.arange(length)
    stop = np.minimum(position + block.N - (position - block.offset) % block.N, length)
    message = field.random(Stream(seed, "block message"), length)
    message[stop - position < len(generator)] = 0
    return frozen(linear.convolve(field, generator[:, None, None], message[:, None]).ravel())


@functools.lru_cache(maxsize=1024)
def exact_phi(block: BlockCode, channel: Channel, length: int) -> float:
    """Expected erasures recovered over expected erasures, from the chain's distribution."""
    recovered = 0.0
    for size, starts in block.pieces(length):
        chances = channel.count_distribution(size, starts)[: max(block.most_erasures(size) + 1, 0)]
        recovered += len(starts) * float(chances @ np.arange(len(chances)))
    return min(recovered / (length * channel.erasure_rate), 1.0) if channel.erasure_rate else 1.0


@functools.lru_cache(maxsize=1024)
def exact_loss(block: BlockCode, channel: Channel, length: int) -> float:
    """1 − Φ: expected erasures lost over expected erasures.

    It is a sum over the blocks that fail, so it keeps its relative accuracy however small it is.
    """
    lost = 0.0
    for size, starts in block.pieces(length):
        counts = np.arange(max(block.most_erasures(size) + 1, 0), size + 1)
        lost += len(starts) * float(channel.count_distribution(size, starts)[counts] @ counts)
    return min(lost / (length * channel.erasure_rate), 1.0) if channel.erasure_rate else 0.0

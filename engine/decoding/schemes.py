"""The code on a lane. All that differs between a convolutional and a block code is here."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import block_code
from guardspace.engine.decoding.block_code import BlockCode


@dataclass(frozen=True, eq=False)
class Scheme(ABC):
    """A way of protecting a sequence: the scenario's convolutional code, or a block code."""

    code: Code

    letter: ClassVar[str]  # for the blocks of its parity-check matrix
    sends_the_message: ClassVar[bool]  # or else codewords of its own, through the same erasures
    is_rival: ClassVar[bool]  # whether it is another code, which `code` is compared with
    has_fixed_parity: ClassVar[bool]  # whether `free_positions` has no choice
    has_delays_by_counting: ClassVar[bool]  # whether `earliest` needs no algebra

    @classmethod
    def of(cls, code: Code, block: BlockCode | None) -> "Scheme":
        """This scheme for a scenario's codes. A `block` of None is the one that matches `code`."""
        return cls(code)

    @property
    @abstractmethod
    def band(self) -> Band:
        """The parity checks of this scheme's code."""

    @property
    @abstractmethod
    def size(self) -> str:
        """The size of a block code as text, such as “[10,5]”; empty for a convolutional code."""

    @property
    @abstractmethod
    def padding_is_erased(self) -> bool:
        """Whether the symbols that fill up its first and last block are unknown, or else zeros."""

    @abstractmethod
    def padding(self, length: int) -> tuple[int, int]:
        """How many symbols fill up the first and the last block of a sequence."""

    @abstractmethod
    def codeword(self, sent: Elements) -> Elements:
        """The symbols that this scheme sends, given the convolutional codeword `sent`."""

    @abstractmethod
    def earliest(self, erased: Bools, positions: Ints) -> Ints:
        """For each of these erasures, the first position whose arrival determines it."""

    @abstractmethod
    def boundaries(self, length: int) -> range:
        """The positions at which one codeword ends and another begins."""

    @abstractmethod
    def free_positions(self, length: int, wanted: Ints) -> Ints:
        """Positions whose values can be chosen freely, and then determine all the others.

        Where the scheme has a choice, it prefers the positions in `wanted`.
        """

    @abstractmethod
    def exact_phi(self, channel: Channel, length: int) -> float | None:
        """The expected Φ on this channel by an exact formula, or None if there is no formula."""

    def padded(self, values: Elements, erased: Bools) -> tuple[Ints, Bools]:
        """The values and the erasure mask, extended at both ends to whole blocks."""
        padding = self.padding(len(values))
        if not any(padding):
            return values, erased
        unknown = np.pad(erased, padding, constant_values=self.padding_is_erased)
        return np.pad(values, padding), unknown


class Convolutional(Scheme):
    """The scenario's own code, with the checks H(z)·v(z) = 0."""

    letter = "H"
    sends_the_message = True
    is_rival = False
    has_fixed_parity = True
    has_delays_by_counting = False

    @property
    def band(self) -> Band:
        return self.code.band

    @property
    def size(self) -> str:
        return ""

    @property
    def padding_is_erased(self) -> bool:
        return False

    def padding(self, length: int) -> tuple[int, int]:
        return 0, 0

    def codeword(self, sent: Elements) -> Elements:
        return sent

    def earliest(self, erased: Bools, positions: Ints) -> Ints:
        return self.band.earliest(erased)[positions]

    def boundaries(self, length: int) -> range:
        return range(0)

    def free_positions(self, length: int, wanted: Ints) -> Ints:
        """The positions that the checks leave free. There is no choice, so `wanted` is unused."""
        everything = np.ones(length, dtype=np.bool_)
        return np.flatnonzero(self.band.solve(self.code.field.zeros(length), everything).free)

    def exact_phi(self, channel: Channel, length: int) -> None:
        return None


@dataclass(frozen=True, eq=False)
class Block(Scheme):
    """The MDS code. Its band has no memory, and one of its codewords is one block."""

    block: BlockCode

    letter = ""
    sends_the_message = False
    is_rival = True
    has_fixed_parity = False
    has_delays_by_counting = True

    @classmethod
    def of(cls, code: Code, block: BlockCode | None) -> "Block":
        return cls(code, block or BlockCode.matching(code))

    @cached_property
    def band(self) -> Band:
        field = self.code.field.with_distinct_powers(self.block.N)
        return block_code.reed_solomon(field, self.block.N, self.block.N - self.block.K)

    @property
    def size(self) -> str:
        return str(self.block)

    @property
    def padding_is_erased(self) -> bool:
        return self.block.open_ends

    def padding(self, length: int) -> tuple[int, int]:
        lead = -self.block.offset % self.block.N
        return lead, -(lead + length) % self.block.N

    def codeword(self, sent: Elements) -> Elements:
        return block_code.random_codewords(self.block, self.band.field, len(sent), 1)

    def delays_by_counting(self, erased: Bools) -> Ints:
        """The delays of the recovered erasures, given that any K symbols determine a block."""
        positions = np.flatnonzero(erased)
        last = self.earliest(erased, positions)
        return ints(np.maximum(last - positions, 0)[last < len(erased)])

    def earliest(self, erased: Bools, positions: Ints) -> Ints:
        """For each position, where the K-th known symbol of its block lies.

        That is a position past the end of the sequence if the block has fewer than K known symbols.

        The zeros that shorten a block are known beforehand.
        """
        lead, tail = self.padding(len(erased))
        arrived = np.pad(~erased, (lead, tail)).reshape(-1, self.block.N)
        needed = np.full(len(arrived), self.block.K)
        if not self.padding_is_erased:
            needed[0] -= lead
            needed[-1] -= tail
        is_enough = arrived.cumsum(axis=1) >= needed[:, None]
        enough = np.where(is_enough[:, -1], is_enough.argmax(axis=1), len(erased) + lead)
        number = (positions + lead) // self.block.N
        return np.asarray(number * self.block.N + enough[number] - lead)

    def boundaries(self, length: int) -> range:
        return range(self.block.offset % self.block.N, length + 1, self.block.N)

    def free_positions(self, length: int, wanted: Ints) -> Ints:
        """All but N − K positions of each block, the `wanted` ones first."""
        padding = self.padding(length)
        merit = np.pad(1 + np.isin(np.arange(length), wanted), padding).reshape(-1, self.block.N)
        ranks = np.argsort(-merit, axis=1, kind="stable").argsort(axis=1)
        room = np.count_nonzero(merit, axis=1, keepdims=True) - self.band.checks_per_block
        return np.flatnonzero(ranks < room) - padding[0]

    def exact_phi(self, channel: Channel, length: int) -> float:
        return block_code.exact_phi(self.block, channel, length)

"""What the erasures so far can contribute to the parity checks that are still open.

Give the erased symbols up to some position any values that satisfy the checks that have ended, and
take the received symbols to be zero. What those values add to the checks of this block and the
next ν is a partial syndrome. The partial syndromes form a subspace of F^((ν + 1)(n − k)), and that
subspace is all that the rest of the word needs to know of the pattern so far.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.progress import Progress

_ENTRIES_AT_ONCE = 100_000  # of bases, between two checks of the progress
_MOST_ENTRIES = 4_000_000  # of all the bases that one search may find
_LARGE_FIELD_COST = 200  # An entry over a large field counts as so many.


@dataclass(frozen=True, eq=False)
class Subspaces:
    """Several subspaces of partial syndromes, which are worked on together.

    `bases[s]` is a square matrix: the reduced row echelon basis of subspace s, with the vector
    whose pivot is in column r in row r, and zeros in the other rows. So two subspaces are equal if
    and only if their matrices are. The first n − k coordinates are the present block's own checks.

    A search may carry further columns on the right of that square. They take part in every row
    operation and never hold a pivot, so they can record which values give each partial syndrome.
    """

    band: Band
    bases: Elements

    @staticmethod
    def zero(band: Band, carried: int = 0) -> "Subspaces":
        """The one subspace that belongs to a word with no erasure so far."""
        size = (band.memory + 1) * band.checks_per_block
        return Subspaces(band, band.field.zeros((1, size, size + carried)))

    def __len__(self) -> int:
        return len(self.bases)

    @property
    def size(self) -> int:
        """The number of coordinates of a partial syndrome."""
        return int(self.bases.shape[1])

    def __getitem__(self, chosen: slice | Ints | Bools) -> "Subspaces":
        return Subspaces(self.band, self.bases[chosen])

    def joined(self, *others: "Subspaces") -> "Subspaces":
        return Subspaces(self.band, np.concatenate([each.bases for each in (self, *others)]))

    def keys(self) -> list[Hashable]:
        """A value for each subspace, which equal subspaces share."""
        rows = self.bases.reshape(len(self), -1)
        if self.band.field.is_large:
            return [tuple(row) for row in rows.tolist()]
        return [row.tobytes() for row in rows.astype(np.int32)]

    def after_received(self, place: int) -> "Subspaces":
        """The subspaces after the symbol at this place in its block has been received.

        At the end of a block, only the vectors that satisfy the block's own checks are kept. In
        echelon form those are the rows whose pivots come later.
        """
        if place < self.band.n - 1:
            return self
        ended, size = self.band.checks_per_block, self.size
        shifted = self.band.field.zeros(self.bases.shape)
        shifted[:, :-ended, : size - ended] = self.bases[:, ended:, ended:size]
        shifted[:, :-ended, size:] = self.bases[:, ended:, size:]
        return Subspaces(self.band, shifted)

    def after_erased(self, place: int) -> tuple["Subspaces", Bools]:
        """The subspaces after an erasure at this place in its block, which adds its column of H.

        Also returns where the subspace held that column already. There the erasures so far cover
        a nonzero codeword whose last nonzero symbol is this one.
        """
        rest = self.remainders(place)
        return self.spanning(rest).after_received(place), ~(rest != 0).any(axis=1)

    def remainders(self, place: int) -> Elements:
        """For each subspace, what is left of this place's column of H after reducing by its basis.

        The carried columns start at zero.
        """
        field = self.band.field
        column = self.band.coefficients[:, :, place].ravel()
        rest = field.zeros((len(self), self.bases.shape[2]))
        rest[:, : self.size] = column
        for row in np.flatnonzero(column):
            rest = field.add(rest, field.multiply(self.bases[:, row], field.negate(column[row])))
        return rest

    def spanning(self, rest: Elements) -> "Subspaces":
        """Each subspace with its row of `rest` added, where `rest` comes from `remainders`."""
        field = self.band.field
        is_nonzero = rest[:, : self.size] != 0
        grows = np.flatnonzero(is_nonzero.any(axis=1))
        pivots = is_nonzero[grows].argmax(axis=1)
        leading, which = np.unique(rest[grows, pivots], return_inverse=True)
        inverses = field.array([field.inverse(each) for each in leading.tolist()])
        added = field.multiply(rest[grows], inverses[which, None])
        bases = self.bases.copy()
        factors = field.negate(bases[grows, :, pivots])
        bases[grows] = field.add(bases[grows], field.multiply(factors[:, :, None], added[:, None]))
        bases[grows, pivots] = added
        return Subspaces(self.band, bases)


class Moves(NamedTuple):
    """What one symbol does to each of the subspaces that can stand before it."""

    received: Ints  # the number of the next subspace
    erased: Ints
    ends_codeword: Bools  # whether erasing the symbol completes a nonzero codeword


class Numbering:
    """Numbers from 0 for the states of a search, in the order in which they are first met."""

    def __init__(self, first: list[Hashable]) -> None:
        self._numbers: dict[Hashable, int] = {}
        self.add(first)

    def __len__(self) -> int:
        return len(self._numbers)

    def add(self, keys: list[Hashable]) -> tuple[Ints, Ints]:
        """Return the number of each key, and where in `keys` each new one first stands."""
        known = len(self)
        numbers = ints([self._numbers.setdefault(key, len(self._numbers)) for key in keys])
        distinct, firsts = np.unique(numbers, return_index=True)
        return numbers, firsts[distinct >= known]


def reachable(band: Band, most: int, progress: Progress) -> list[Moves] | None:
    """Find every subspace that some pattern leads to, and return the moves at each place.

    The subspaces are numbered apart at each of the n places in a block, and number 0 is the zero
    subspace. Returns None as soon as one place has more than `most`, or their bases grow too large.
    """
    zero = Subspaces.zero(band)
    entries = zero.bases.size * (_LARGE_FIELD_COST if band.field.is_large else 1)
    at_once = max(_ENTRIES_AT_ONCE // entries // band.field.degree.bit_length(), 1)
    numberings = [Numbering(zero.keys()) for _ in range(band.n)]
    waiting = [[zero] for _ in range(band.n)]
    found: list[list[Moves]] = [[] for _ in range(band.n)]
    while any(waiting):
        for place in range(band.n):
            if not waiting[place]:
                continue
            fresh, waiting[place] = Subspaces.joined(*waiting[place]), []
            following = (place + 1) % band.n
            for start in range(0, len(fresh), at_once):
                progress.check()
                before = fresh[start : start + at_once]
                erased, ends_codeword = before.after_erased(place)
                after = before.after_received(place).joined(erased)
                numbers, new = numberings[following].add(after.keys())
                if_received, if_erased = numbers.reshape(2, -1)
                found[place].append(Moves(if_received, if_erased, ends_codeword))
                if len(new):
                    waiting[following].append(after[new])
                counts = list(map(len, numberings))
                if max(counts) > most or sum(counts) * entries > _MOST_ENTRIES:
                    return None
    return [Moves(*map(np.concatenate, zip(*parts, strict=True))) for parts in found]

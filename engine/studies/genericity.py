"""How many random codes are in each class, as the field grows (Theorem IV.6)."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Bools
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.codes.sliding import arrange
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.studies.intervals import Estimate, estimate
from guardspace.engine.wording import large

PRIMES = (3, 7, 17, 31, 61, 127, 257, 509, 1021, 4093, 16381, 65521)
_MOST_MINORS = 200_000


class Census(NamedTuple):
    size: tuple[int, int, int]
    members: dict[Property, Bools]  # a row for each of the PRIMES, and a column for each draw
    shares: dict[Property, list[Estimate]]  # of each row. Their intervals are too slow to redo.

    @property
    def draws(self) -> int:
        return int(self.members[Property.MDP].shape[1])


def _passes(minors: MinorFamily, code: Code, progress: Progress) -> bool:
    matrix = arrange(code.field, code.parity_check, minors.matrix.layout)
    return minors.with_matrix(matrix).all_nonzero(progress)


def census(size: tuple[int, int, int], draws: int, progress: Progress) -> Census:
    """Of `Code.random` with the seeds 0, 1, …. No minor is left to a sample."""
    shape = Code.random(Field.prime(PRIMES[-1]), *size)
    kinds = [kind for kind in CLASSES if classes.applies(kind, shape)]
    families = {kind: classes.family(kind, shape, shape.L) for kind in kinds}
    if (count := families[kinds[-1]].count) > _MOST_MINORS:
        raise GuardspaceError(
            f"each code of this size has {large(count)} minors, too many to check for hundreds "
            "of codes."
        )
    members = {kind: np.zeros((len(PRIMES), draws), dtype=np.bool_) for kind in kinds}
    watch = Progress()  # The minors report their own progress, which is not that of the census.
    for row, seed in np.ndindex(len(PRIMES), draws):
        progress.report(row * draws + seed, len(PRIMES) * draws)
        code = Code.random(Field.prime(PRIMES[row]), *size, seed)
        for kind in kinds:  # Each class lies within the one before.
            tested = code.reverse if kind is Property.REVERSE_MDP else code
            if not _passes(families[kind], tested, watch):
                break
            members[kind][row, seed] = True
    ones = np.ones(draws, dtype=np.int64)
    shares = {
        kind: [estimate(ones, row.astype(np.int64), 1) for row in members[kind]] for kind in kinds
    }
    return Census(size, members, shares)

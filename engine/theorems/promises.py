"""The weakest class of codes in which the paper's theorems recover a whole stretch of erasures.

Only counts are used. The smallest window that fits beside a guard space has no crowded end, so for
j ≤ L its erased columns are part of a minor that is not trivially zero. The same holds of every
restart that fits. In a code of the class that minor is not zero, and the window solves all its
erasures.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from guardspace.engine.arrays import Ints, ints
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.kernels.counting import (
    NO_WINDOW,
    has_guard_space,
    restart_size,
    sliding_size,
)


class PromisedWindow(NamedTuple):
    kind: Property  # the class that promises it: MDP going forward, and so on
    j: int
    blocks: range  # without a guard space


def _sweep(code: Code, kind: Property, counts: Ints) -> Iterator[PromisedWindow]:
    """Each window of one kind that fits, in one pass. Its erasures are taken out of `counts`."""
    checks, sizes, memory = code.n - code.k, (0, code.L), code.memory
    heading = -1 if kind is Property.REVERSE_MDP else 1
    for block in range(len(counts))[::heading]:
        if kind is Property.COMPLETE_MDP:
            j = restart_size(counts, block, 1, memory, checks, sizes, True)
            blocks = range(block, block + memory + j + 1)
        elif counts[block] and has_guard_space(counts, block, heading, memory):
            j = sliding_size(counts, block, heading, checks, sizes, False)
            blocks = range(block, block + j + 1) if heading > 0 else range(block - j, block + 1)
        else:
            continue
        inside = counts[max(blocks.start, 0) : blocks.stop]
        if j != NO_WINDOW and inside.any():
            inside[:] = 0
            yield PromisedWindow(kind, j, blocks)


def promised_recovery(
    code: Code, erasures_per_block: Sequence[int]
) -> tuple[Property, list[PromisedWindow]] | None:
    """The weakest class of codes that recovers these erasures, and the windows that do so.

    The erased blocks lie between two guard spaces, and the windows are given in the order of use.

    None if the windows up to j = L leave some erasure. Only the sizes of `code` matter.

    >>> code = Code.random("GF(13)", 2, 1, 2)
    >>> [promised_recovery(code, counts)[0].label for counts in ([2, 2], [2, 2, 0, 1, 1])]
    ['MDP', 'reverse-MDP']
    >>> print(promised_recovery(code, [2, 2, 2]))
    None
    """
    counts = ints(list(erasures_per_block))
    has_equal_rows = code.degree == code.memory * (code.n - code.k)
    windows: list[PromisedWindow] = []
    for number, strongest in enumerate(CLASSES, start=1):
        if strongest is Property.COMPLETE_MDP and not has_equal_rows:
            break  # A restart's checks are then not the rows of the matrix in Definition VI.1.
        while found := [each for kind in CLASSES[:number] for each in _sweep(code, kind, counts)]:
            windows += found
        if not counts.any():
            return strongest, windows
    return None

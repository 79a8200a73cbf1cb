"""The paths through the trellis that agree with what has arrived."""

import math
from dataclasses import dataclass

import numpy as np

from guardspace.engine.arrays import Bools, Elements, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.trellis import Trellis, has_at_most, trellis_of
from guardspace.engine.wording import counted, large

MOST_STATES, _MOST_BRANCHES, _MOST_BLOCKS = 64, 4096, 2000


def obstacle(code: Code, length: int) -> str:
    """Why the trellis of a sequence is not drawn; empty if it is."""
    if code.degree * math.log2(code.field.order) > math.log2(MOST_STATES):
        states = large(code.field.order**code.degree)
        return (
            f"This encoder has {states} states, but a trellis is drawn only for up to "
            f"{MOST_STATES} states."
        )
    if not has_at_most(code, _MOST_BRANCHES):
        return (
            f"This trellis is too large to draw, because it has more than {_MOST_BRANCHES:,} "
            "branches for each block."
        )
    if length > _MOST_BLOCKS * code.n:
        return (
            "This sequence is too long, because a trellis is drawn only for up to "
            f"{_MOST_BLOCKS:,} blocks."
        )
    return ""


@dataclass(frozen=True, eq=False)
class Survivors:
    """For each block that has begun to arrive, a row with an entry for each branch."""

    trellis: Trellis
    reached: Bools  # on a path from state 0 that agrees with all up to there
    alive: Bools  # and that goes on to agree with all that has arrived
    arrived: int  # symbols

    @property
    def paths(self) -> int:
        """The number of surviving paths.

        The code is linear, so all the surviving states at one time have equally many branches.
        """
        sources = self.trellis.sources
        return math.prod(int(row.sum()) // len(np.unique(sources[row])) for row in self.alive)

    @property
    def agreed(self) -> Bools:
        """For each symbol so far, whether all survivors have the same value there."""
        blocks = (self.trellis.outputs[row] for row in self.alive)
        agreed = [(block == block[0]).all(axis=0) for block in blocks]
        return np.array(agreed, dtype=np.bool_).ravel()[: self.arrived]


def survivors(code: Code, values: Elements, erased: Bools, arrived: int) -> Survivors:
    """Find the paths that agree with the first `arrived` symbols, in one pass each way.

    Once the whole sequence has arrived, a path must also end in state 0.
    """
    trellis, blocks = trellis_of(code), -(-arrived // code.n)
    is_free = (erased | (np.arange(len(erased)) >= arrived)).reshape(-1, code.n)
    symbols = values.reshape(-1, code.n)
    reached = np.zeros((blocks, len(trellis.sources)), dtype=np.bool_)

    def among(ends: Ints) -> Bools:
        return np.bincount(ends, minlength=trellis.states) > 0

    zero = states = np.arange(trellis.states) == 0
    for block in range(blocks):
        agrees = ((trellis.outputs == symbols[block]) | is_free[block]).all(axis=1)
        reached[block] = states[trellis.sources] & agrees
        states = among(trellis.targets[reached[block]])
    alive, states = reached.copy(), zero if arrived == len(values) else states
    for block in reversed(range(blocks)):
        alive[block] &= states[trellis.targets]
        states = among(trellis.sources[alive[block]])
    return Survivors(trellis, reached, alive, arrived)


def about_survivors(found: Survivors, erased: Bools) -> str:
    """What the last symbol did, and how many paths there are now."""
    if not found.arrived:
        return (
            "Each path through the trellis is a codeword, and every path starts in the zero "
            "state. Press → to receive the first symbol."
        )
    last = found.arrived - 1
    news = f"Symbol {last:,} {'is erased' if erased[last] else 'arrives'}"
    news += (
        ". This symbol is the last, so every path must now end in the zero state."
        if found.arrived == len(erased)
        else "."
    )
    if (paths := found.paths) == 1:
        return (
            f"{news} Only one path agrees with all the symbols that have arrived, so every symbol "
            "so far is known."
        )
    open_ = counted(int(np.count_nonzero(~found.agreed)), "symbol")
    return (
        f"{news} Now {large(paths)} paths survive, because they agree with all the symbols that "
        "have arrived. A symbol is known if and only if it has the same value on all these "
        f"paths. These paths disagree about {open_}."
    )

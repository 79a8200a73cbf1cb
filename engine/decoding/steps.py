"""The steps of a decoding: their kinds and outcomes, and the states of a symbol."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import overload

from guardspace.engine.arrays import Ints32, frozen
from guardspace.engine.kernels import state


class Kind(IntEnum):
    FORWARD = state.FORWARD
    BACKWARD = state.BACKWARD
    RESTART = state.RESTART
    WHOLE = state.WHOLE
    BLOCK = state.BLOCK
    TURN = state.TURN
    GIVE_UP = state.GIVE_UP


class Outcome(IntEnum):
    SOLVED = state.SOLVED
    TOO_MANY = state.TOO_MANY  # no window's counts fit
    SINGULAR = state.SINGULAR  # the algebra determines nothing
    NOTE = state.NOTE  # nothing was tried


class State(IntEnum):
    """What became of a symbol. Where several share a pixel, the highest is shown."""

    RECEIVED = 0
    FORWARD = 1
    BACKWARD = 2
    RESTART = 3
    WHOLE = 4  # by the whole system
    BLOCK = 5  # by an MDS block
    LATE = 6  # recovered, but after the deadline
    LOST = 7
    ERASED = 8


STATE_OF_KIND = {
    Kind.FORWARD: State.FORWARD,
    Kind.BACKWARD: State.BACKWARD,
    Kind.RESTART: State.RESTART,
    Kind.WHOLE: State.WHOLE,
    Kind.BLOCK: State.BLOCK,
    Kind.TURN: State.BACKWARD,
    Kind.GIVE_UP: State.LOST,
}


@dataclass(frozen=True)
class Step:
    """One thing that the decoder did. `blocks` includes the guard space."""

    index: int
    kind: Kind
    outcome: Outcome
    blocks: range
    j: int
    erasures: int
    rank: int
    recovered: int

    @property
    def has_window(self) -> bool:
        return self.outcome is not Outcome.NOTE

    @property
    def window(self) -> range:
        """The blocks without the guard space."""
        if self.kind is Kind.FORWARD:
            return self.blocks[-self.j - 1 :]
        if self.kind is Kind.BACKWARD:
            return self.blocks[: self.j + 1]
        if self.kind is Kind.WHOLE:
            memory = len(self.blocks) - self.j - 1
            return self.blocks[memory : len(self.blocks) - memory]
        return self.blocks[:0] if self.kind is Kind.TURN else self.blocks

    @property
    def checked(self) -> range:
        """The blocks that can hold unknowns. A check that touches none of them is of no use."""
        return self.window

    @property
    def guards(self) -> list[range]:
        parts = (
            range(self.blocks.start, self.window.start),
            range(self.window.stop, self.blocks.stop),
        )
        return [part for part in parts if part]


@dataclass(frozen=True)
class TriedStep(Step):
    """A window of the user's own, tried after `index` steps. It changes nothing in the trace."""

    positions: tuple[int, ...] = ()  # of the symbols that its checks determine
    values: tuple[int, ...] = ()  # of those symbols
    in_guard: int = 0  # how many of its erasures lie where the guard space should be
    is_pending: bool = False  # whether it has only been counted so far, and not yet solved
    is_applied: bool = False  # whether the user has had it solved, as a step of a `HandTrace`

    @property
    def checked(self) -> range:
        return self.blocks if self.in_guard else self.window


class Steps(Sequence[Step]):
    """The steps as one table, since there may be a million."""

    def __init__(self, rows: Ints32) -> None:
        self.rows = frozen(rows)
        self.kinds, self.outcomes, self.firsts, self.stops, self.sizes, self.erasures = rows.T[:6]
        self.recovered = rows[:, -1]

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        kind, outcome, first, stop, *counts = self.rows[index].tolist()
        return Step(index % len(self), Kind(kind), Outcome(outcome), range(first, stop), *counts)

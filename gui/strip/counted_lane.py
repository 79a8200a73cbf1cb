"""The block code's lane, found by counting the erasures in view instead of decoding them all."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Bytes, Ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.runs import Score, scored_part
from guardspace.engine.decoding.steps import State
from guardspace.gui.strip.blocks import Blocks
from guardspace.gui.strip.runs import Axis, Runs, runs_of

IN_VIEW = "in view"
_MOST_COUNTED = 3000  # erasures, that are scored within a frame


class CountedLane(NamedTuple):
    """It is shown while the boundaries are dragged, and until the decoding is there."""

    blocks: Blocks
    deadline: int | None

    def states_at(self, positions: Ints) -> Bytes:
        """What becomes of these erasures."""
        code, trace, arrived, _ = self.blocks
        states = np.full(len(positions), State.LOST if arrived == len(trace) else State.ERASED)
        is_recovered = code.recovers(trace.erased, len(trace), positions, arrived)
        states[is_recovered] = State.BLOCK
        if self.deadline is not None:
            due = positions + self.deadline + 1
            states[is_recovered & ~code.recovers(trace.erased, len(trace), positions, due)] = (
                State.LATE
            )
        return states.astype(np.uint8)

    def runs(self, axis: Axis) -> Runs:
        trace = self.blocks.trace
        return runs_of(axis, len(trace), trace.erased, self.states_at)

    def score(self, pattern: Pattern, axis: Axis) -> Score | None:
        """Over all the erasures that count, or if those are too many, over those in view.

        None if even those are too many.
        """
        erased, arrived = self.blocks.trace.erased, self.blocks.arrived
        visible = axis.visible(arrived)
        for where, start, stop in (scored_part(pattern), (IN_VIEW, visible.start, visible.stop)):
            positions = erased[slice(*np.searchsorted(erased, [start, min(stop, arrived)]))]
            if len(positions) <= _MOST_COUNTED:
                recovered = np.count_nonzero(self.states_at(positions) == State.BLOCK)
                return Score(int(recovered), len(positions), where)
        return None

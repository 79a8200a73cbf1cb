"""Finding the minor behind the current step, for as long as nobody browses away from it."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.studies.witnesses import (
    StepMinor,
    beside_the_system,
    has_minor,
    minor_of_step,
    positions_of_columns,
)
from guardspace.gui.state.computed import is_quick
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task


class Followed(NamedTuple):
    minor: StepMinor
    positions: tuple[int, ...]  # on the strip, of the matrix's columns
    words: str


def _follow(trace: Trace, step: Step, progress: Progress) -> Followed:
    minor, positions = minor_of_step(trace, step), positions_of_columns(trace, step)
    order = ", block by block from the right" if step.kind is Kind.BACKWARD else ""
    words = (
        f"{beside_the_system(trace, step, minor)} Columns 1–{len(positions):,} are the symbols "
        f"{min(positions):,}–{max(positions):,} of the strip{order}."
    )
    return Followed(minor, tuple(positions), words)


class StepFollower(QObject):
    found = Signal(object)  # what is `Followed`

    def __init__(self, session: Session, task: Task) -> None:
        super().__init__(task)
        self._session = session
        self._task = task
        self.is_on = True
        self._asked: tuple[Trace, Step] | None = None

    @property
    def step(self) -> Step | None:
        """The current one, if it rests on a minor."""
        step = self._session.step
        return step if step and has_minor(self._session.trace, step) else None

    def switch(self, on: bool) -> None:
        self.is_on, self._asked = on, None
        self._task.cancel()

    def catch_up(self) -> None:
        trace, step = self._session.trace, self.step
        if step is None:
            self.switch(self.is_on)
        elif self.is_on and self._asked != (trace, step):
            self._asked = trace, step
            effort = trace.budget(step.j) ** 2 * len(step.blocks) * trace.code.n
            is_now = is_quick(effort * trace.code.field.cost)
            self._task.run(partial(_follow, trace, step), self.found.emit, is_now)

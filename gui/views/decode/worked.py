"""The whole working of a step, as a figure."""

from typing import Self

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.cursor import END
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.moves import with_working
from guardspace.gui.strip.board import board
from guardspace.gui.view import Shown
from guardspace.gui.views.decode.system import Checked, StepSystem


class Worked(StepSystem):
    def draw(self, found: Checked | None, moment: Moment) -> Shown:
        if moment.working is None:
            raise GuardspaceError(
                "this step has no calculation to show, because it solves nothing or its system is "
                "too large."
            )
        return Shown(board(moment.working, moment.line))

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        moment = super().for_figure(moment, place)[1]
        moment = moment.seen_from(with_working(moment.cursor, END))
        if moment.working is None:
            raise GuardspaceError(
                "this step has no calculation to show, because it solves nothing or its system is "
                "too large. Choose another step with --step."
            )
        return self, moment


VIEW = Worked()

"""The whole working of a step, as a figure."""

from typing import Self

from guardspace.engine.errors import GuardspaceError
from guardspace.gui.moment import END, Moment
from guardspace.gui.views.decode.system import StepSystem


class Worked(StepSystem):
    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        moment = moment.at(super().for_figure(moment, place)[1].done, line=END)
        if moment.working is None:
            raise GuardspaceError(
                "this step solves nothing, or too much to write out. Choose another with --step."
            )
        return self, moment


VIEW = Worked()

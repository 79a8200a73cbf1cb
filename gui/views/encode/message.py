"""The message, read back off the codeword a block at a time."""

from collections.abc import Sequence
from typing import Self

from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.engine.teaching.workings.identities import message_worked
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.worked_out import WorkedOut


class MessageReadBack(WorkedOut):
    title = "The message, read off the codeword"

    def beats(self, moment: Moment) -> Sequence[Beat]:
        scenario = moment.scenario
        time = min(moment.time, len(scenario.inputs) - 1)
        return message_worked(scenario.code, scenario.sent, scenario.registers, time, moment.scribe)

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        return self, moment.at(moment.scenario.code.memory if place is None else place)


VIEW = MessageReadBack()

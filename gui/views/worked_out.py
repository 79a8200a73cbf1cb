"""What the views of a calculation share: a board that gains a line at each step."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.blackboard import blackboard
from guardspace.gui.view import QuickView, Shown


class WorkedOut(QuickView):
    follows_steps = True
    title: ClassVar[str]

    @abstractmethod
    def beats(self, moment: Moment) -> Sequence[Beat]: ...

    def last_line(self, moment: Moment) -> int:
        return len(self.beats(moment)) - 1

    def draw(self, found: None, moment: Moment) -> Shown:
        beats = self.beats(moment)
        line = (
            min(moment.time, len(beats) - 1)
            if moment.timeline is Timeline.LINES
            else len(beats) - 1
        )
        return Shown(blackboard(self.title, beats, line), beats[line].remark)

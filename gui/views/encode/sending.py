"""The Encode workspace: the encoder, and the parity checks sliding along its codeword."""

from typing import ClassVar

from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.encode.registers import encoder
from guardspace.gui.views.encode.staircase import one_check, sliding_checks
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.drawing_view import DrawingView
from guardspace.gui.widgets.term_label import TermLabel


class _SendingPanel(Panel):
    about: ClassVar[str]

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved, session.restyled)
        self._time = 0
        self.view = DrawingView("The sender's arithmetic")
        self.caption = TermLabel(role="muted")
        self.fill(controls.column((self.view, 1), self.caption))

    def draw(self, time: int, scribe: Scribe) -> Drawing:
        raise NotImplementedError

    def refresh(self) -> None:
        if not self.session.timeline.is_sending:  # The workspace is just being left.
            return
        scribe = Scribe(self.session.scenario.code.field, self.session.style)
        time = self.session.place
        self.view.show_drawing(self.draw(time, scribe), slide=time == self._time + 1)
        self._time = time
        self.caption.show_text(f"{self.about} All arithmetic is {scribe.setting}.")


class EncoderPanel(_SendingPanel):
    about = "At each time the symbols u move one cell to the right, and a block v comes out."

    def draw(self, time: int, scribe: Scribe) -> Drawing:
        scenario = self.session.scenario
        return encoder(scenario.code, scenario.inputs, time, scribe)


class CheckPanel(_SendingPanel):
    about = "The last coefficient of H(z) meets the oldest block, and the first one the newest."

    def draw(self, time: int, scribe: Scribe) -> Drawing:
        scenario = self.session.scenario
        return one_check(scenario.code, scenario.sent, time, scribe)


class SlidingPanel(_SendingPanel):
    about = "Each block's checks are those of the block before, moved on. They make a matrix."

    def draw(self, time: int, scribe: Scribe) -> Drawing:
        scenario = self.session.scenario
        return sliding_checks(scenario.code, scenario.sent, time, scribe)


class ReversePanel(_SendingPanel):
    about = "The reverse code takes the blocks, and the coefficients of H(z), from the other end."

    def draw(self, time: int, scribe: Scribe) -> Drawing:
        scenario = self.session.scenario
        return sliding_checks(scenario.code, scenario.sent, time, scribe, reverse=True)

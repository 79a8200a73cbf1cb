"""Answering “Why was this lost?” on the stage."""

from functools import partial

import numpy as np
from PySide6.QtCore import QObject

from guardspace.engine.decoding import strategies
from guardspace.engine.studies.lost import Explanation, explain
from guardspace.engine.teaching.cursor import END
from guardspace.gui.shell.stage import Stage
from guardspace.gui.state.session import Session


class Losses(QObject):
    def __init__(self, session: Session, stage: Stage) -> None:
        super().__init__(stage)
        self.session = session
        self.sequence = stage.sequence
        self.banner = stage.banner
        self.explaining = stage.new_task()
        session.edited.connect(self.explaining.cancel)
        stage.sequence.why_chosen.connect(self.explain)

    def _nearest_lost(self) -> int | None:
        """To the symbol pointed at, or else to the current step."""
        strip = self.sequence.strip
        session = self.session
        step = session.trace.inside(session.step.window).start if session.step else strip.view[0]
        near = next(
            each for each in (strip.pointed.symbol, session.cursor.caret, step) if each is not None
        )
        lost = session.trace.lost
        return int(lost[np.abs(lost - near).argmin()]) if session.is_decoded and len(lost) else None

    def explain(self, position: int | None = None) -> None:
        scenario = self.session.scenario
        if (chosen := self._nearest_lost() if position is None else position) is None:
            self.banner.inform("No symbol is lost.")
        else:
            self.explaining.start(
                partial(explain, scenario, chosen), self._show_reason, scenario.is_light
            )

    def _show_reason(self, reason: Explanation) -> None:
        self.sequence.strip.put_caret(reason.position)
        if reason.remedy:
            show = partial(self.session.edit, "recover the symbol", reason.remedy, reason.done)
            self.banner.inform(reason.text, ("Show me", show))
        elif reason.other is not None:
            if not self.session.trace.scheme.sends_the_message:
                self.session.choose_strategy(strategies.CEILING.name, END)
            self.banner.inform(reason.text)
            self.sequence.show_rival(reason.other, reason.position)

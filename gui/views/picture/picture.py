"""A picture sent through the erasures with no code, the MDS code and the convolutional code."""

from functools import partial
from pathlib import Path

import numpy as np

from guardspace.engine.arrays import Bools, Bytes
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.files.kinds import PICTURE_SUFFIXES
from guardspace.engine.files.pictures import bundled_picture, load_picture
from guardspace.engine.wording import capitalised
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.picture.comparison import Delivery, deliver, exhibits_of
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.elided_label import ElidedLabel
from guardspace.gui.widgets.picture_view import PictureView


class PicturePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved)
        self._picture = bundled_picture()
        self._is_sent = False
        self._deliveries: list[Delivery] = []
        self._sending = Task(self)
        self._sending.failed.connect(self._explain)
        self._loading = self.new_task()
        self.view = PictureView()
        session.edited.connect(self._forget)
        pictures = f"Pictures ({' '.join('*' + suffix for suffix in PICTURE_SUFFIXES)})"
        choose = controls.button(
            "Send your own picture…",
            partial(dialogs.ask_to_open, self, "Send a picture", pictures, self.load),
        )
        example = controls.button(
            "Open the picture example", partial(navigator.open_example, "packets")
        )
        note = ElidedLabel("muted")
        note.setText(
            "Each symbol is a packet with a tile, or checks. Play to see the picture heal."
        )
        sending = BusyBar(self._sending, "Sending", cancellable=False)
        foot = controls.row((note, 2), (sending, 1), example, choose)
        self.fill(controls.column((self.view, 1), foot))

    def _explain(self, problem: str) -> None:
        self.view.invitation = f"{capitalised(problem)}\nOr press “Open the picture example”."
        self.view.update()

    def _forget(self) -> None:
        self._sending.cancel()
        self._is_sent = False
        self._deliveries = []

    def load(self, path: Path) -> None:
        self._loading.start(lambda _: load_picture(path), self._take_picture, small=True)

    def _take_picture(self, picture: Bytes) -> None:
        self._picture = picture
        self._forget()
        self.invalidate()

    def _take(self, deliveries: list[Delivery]) -> None:
        self._deliveries = deliveries
        self.invalidate()

    def refresh(self) -> None:
        if not self._is_sent:
            self._is_sent = True
            self.view.invitation = "Sending the picture…"
            self._sending.start(partial(deliver, self.session.scenario, self._picture), self._take)
        self.view.show_exhibits(
            exhibits_of(self._deliveries, self._known) if self._deliveries else []
        )

    def _known(self, trace: Trace) -> Bools:
        """The code that is not being stepped keeps pace with the one that is."""
        session = self.session
        if trace.strategy == session.trace.strategy:
            return trace.states(session.done) < State.LOST
        furthest = int(session.trace.steps.stops[: session.done].max(initial=0))
        reached = (
            len(trace)
            if session.done and session.at_end
            else session.trace.inside(range(furthest)).stop
        )
        return ~trace.was_erased | (~trace.is_lost & (np.arange(len(trace)) < reached))

"""A chart of slow work, which starts afresh when what it is about changes."""

from PySide6.QtWidgets import QWidget

from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.term_label import TermLabel

_WORKING = "Working it out…"


class StudyPanel(Panel):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, session.changed)
        self.task = Task(self)
        self.chart = ChartView(name)
        self.caption = TermLabel(role="muted")
        self.caption.setMinimumHeight(theme.current().px(34))  # Two lines, so that nothing jumps.
        self.again = controls.button("Start again", self._start_again)
        self._subject: object = None
        self.task.failed.connect(self._explain_blank)
        session.changed.connect(self._stop_if_outdated)

    def furnish(self, *extras: QWidget) -> None:
        busy = BusyBar(self.task, after_ms=400)
        busy.cancel.clicked.connect(self._offer_to_go_on)
        foot = controls.row((self.caption, 3), (busy, 1), self.again, *extras)
        self.fill(controls.column((self.chart, 1), foot, spacing=0))

    def subject(self) -> object:
        """All that the work depends on."""
        raise NotImplementedError

    def begin(self) -> None:
        """Forget the last result, and start `task`, which is to end in `invalidate`."""
        raise NotImplementedError

    def draw(self) -> Chart | None:
        raise NotImplementedError

    def _stop_if_outdated(self) -> None:
        """Also while out of sight, since the work takes every core."""
        if not self.isVisible() and self._subject != self.subject():
            self._subject = None
            self.task.cancel()

    def _offer_to_go_on(self) -> None:
        self.again.show()
        self._explain_blank("Cancelled. Press “Start again”.")

    def _start_again(self) -> None:
        self._subject = None
        self.refresh()

    def _explain_blank(self, why: str) -> None:
        self.chart.invitation = capitalised(why)
        self.chart.viewport().update()

    def refresh(self) -> None:
        if self._subject != (subject := self.subject()):
            self._subject = subject
            self.again.hide()
            self._explain_blank(_WORKING)
            self.begin()
        self.chart.show_chart(self.draw())

"""The window's three columns: a lesson, the stage, and the side. Their borders can be dragged."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from guardspace.gui import theme
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.widgets import controls

_HANDLE = 4
_WIDTH = 304  # of a column beside the stage
_MOST_SHARE, _MOST_SHARE_OF_BOTH = 0.3, 0.27  # of the width, for a column beside the stage


class Columns(QSplitter):
    def __init__(self, middle: QWidget, side: QWidget, preferences: Preferences) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=_HANDLE)
        self._preferences = preferences
        self._holder = controls.column()
        self.lesson = controls.boxed(self._holder)
        self.lesson.setMinimumWidth(120)
        self.lesson.hide()
        self._middle, self._places = middle, controls.column((middle, 1))
        self._side, self._side_holder = side, controls.boxed(controls.column(side))
        self._question: QWidget | None = None
        for part in (self.lesson, controls.boxed(self._places), self._side_holder):
            self.addWidget(part)
        self.splitterMoved.connect(self._remember)
        theme.look().changed.connect(self.share_out)

    def _remember(self, _: int, border: int) -> None:
        name, width = ("lesson", self.sizes()[0]) if border == 1 else ("side", self.sizes()[2])
        self._preferences.put(f"widths/{name}", round(1000 * width / self.width()))

    def reset(self) -> None:
        self._preferences.forget("widths")
        self.share_out()

    def hold_lesson(self, panel: QWidget) -> None:
        self._holder.addWidget(panel)

    def show_lesson(self, shown: bool) -> None:
        self.lesson.setVisible(shown)
        self.share_out()

    def hold_question(self, page: QWidget) -> None:
        self._question = page
        self._places.addWidget(page, 1)

    def show_question(self, shown: bool) -> None:
        """A question takes the place of the stage and of the side, which could give it away."""
        if self._question:
            self._question.setVisible(shown)
        self._middle.setVisible(not shown)
        self.share_out()

    def share_out(self) -> None:
        self._side_holder.setVisible(not (self._side.isHidden() or self._middle.isHidden()))
        has_both = not (self.lesson.isHidden() or self._side_holder.isHidden())
        most = self.width() * (_MOST_SHARE_OF_BOTH if has_both else _MOST_SHARE)

        def width_of(part: QWidget, name: str) -> int:
            dragged = min(self._preferences.number(f"widths/{name}"), 450) * self.width() / 1000
            return 0 if part.isHidden() else round(dragged or min(theme.current().px(_WIDTH), most))

        lesson = width_of(self.lesson, "lesson")
        side = width_of(self._side_holder, "side")
        handles = _HANDLE * (bool(lesson) + bool(side))
        self.setSizes([lesson, self.width() - lesson - side - handles, side])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_out()

"""What every panel does: follow the session, but only while it is in sight."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task

_Direction = QBoxLayout.Direction
_SLACK = 24  # pixels, for the margins


class Panel(QWidget):
    retitled = Signal(str)  # for the heading above it, if it stands at the side

    def __init__(self, session: Session, *signals: SignalInstance) -> None:
        """`refresh` is called after each of these signals, or else when the panel is next shown."""
        super().__init__()
        self.setObjectName("panel")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.session = session
        self._stale = True
        self._folding: dict[QBoxLayout, QBoxLayout.Direction] = {}
        for signal in signals:
            signal.connect(self.invalidate)

    def fill(self, layout: QLayout) -> None:
        layout.setContentsMargins(10, 6, 10, 6)
        self.setLayout(layout)

    def folding(self, row: QBoxLayout, last_on_top: bool = False) -> QBoxLayout:
        """A row that becomes a column where the panel would otherwise scroll sideways."""
        self._folding[row] = _Direction.BottomToTop if last_on_top else _Direction.TopToBottom
        return row

    def resizeEvent(self, event: QResizeEvent) -> None:
        holder = self.parentWidget()
        while isinstance(holder, Panel):
            holder = holder.parentWidget()
        room = (holder or self).width() - _SLACK
        for row, folded in self._folding.items():
            items = filter(None, map(row.itemAt, range(row.count())))
            needed = sum(item.minimumSize().width() + row.spacing() for item in items)
            row.setDirection(folded if needed > room else _Direction.LeftToRight)

    def new_task(self) -> Task:
        """A task whose errors the user is shown."""
        task = Task(self)
        task.failed.connect(self.session.failed)
        return task

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show the user what was wrong with their input, and change nothing."""
        try:
            yield
        except GuardspaceError as error:
            self.session.failed.emit(str(error))

    def select(self, selection: object) -> None:
        """Show this, if it is of a kind that the panel has a use for."""

    def part(self, view: str) -> "Panel":
        """The panel within it that shows one of its views."""
        return self

    def turn_to(self, view: str) -> None:
        """Show this one of the views that it holds."""

    def refresh(self) -> None:
        raise NotImplementedError

    def invalidate(self) -> None:
        """Refresh now if in sight, and else when next shown."""
        self._stale = not self.isVisible()
        if not self._stale:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self.invalidate()

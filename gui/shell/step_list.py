"""The clickable list of steps. A row's text is written only when the row is in sight."""

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.voice import PLAIN, Voice
from guardspace.gui import theme

_Index = QModelIndex | QPersistentModelIndex
_TEXT = Qt.ItemDataRole.DisplayRole.value
_COLOUR = Qt.ItemDataRole.ForegroundRole.value
_SWATCH = Qt.ItemDataRole.DecorationRole.value


class _Steps(QAbstractTableModel):
    """Row 0 is the sequence as received; row r is the state after r steps."""

    trace: Trace | None = None
    done = 0
    voice = PLAIN

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.trace.steps) + 1 if self.trace else 0

    def columnCount(self, parent: _Index | None = None) -> int:
        return 1

    def data(self, index: _Index, role: int = _TEXT) -> object:
        if role not in (_TEXT, _COLOUR, _SWATCH) or self.trace is None:
            return None
        row = index.row()
        if role == _COLOUR:
            return theme.current().colour("ink" if row <= self.done else "muted")
        step = self.trace.steps[row - 1] if row else None
        if role == _TEXT:
            return (
                f"{row}  {narration.headline(self.trace, step, self.voice)}"
                if step
                else "As received"
            )
        colour = theme.colour_of_kind(step.kind) if step else "erased"
        return theme.current().colour(colour if row <= self.done else "line")


class StepList(QTableView):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._steps = _Steps(self)
        self.setModel(self._steps)
        self.setAccessibleName("Steps")
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(1)
        self.selectionModel().currentRowChanged.connect(self._choose)
        theme.look().changed.connect(self._resize_rows)
        self._resize_rows()

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(index.row())

    def _resize_rows(self) -> None:
        now = theme.current()
        self.verticalHeader().setDefaultSectionSize(now.px(20))
        self.setIconSize(QSize(now.px(9), now.px(9)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.scrollTo(self.currentIndex())

    def show_trace(self, trace: Trace, done: int, voice: Voice = PLAIN) -> None:
        with QSignalBlocker(self):
            if trace is not self._steps.trace:
                self._steps.beginResetModel()
                self._steps.trace = trace
                self._steps.endResetModel()
            self._steps.done, self._steps.voice = done, voice
            self.setCurrentIndex(self._steps.index(done, 0))
        self.scrollTo(self.currentIndex())
        self.viewport().update()

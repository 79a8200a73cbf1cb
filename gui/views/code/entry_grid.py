"""A matrix to type in: a line for each polynomial, since side by side they would be cut off."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollArea, QWidget

from guardspace.engine import limits
from guardspace.engine.algebra.notation.pasted import looks_whole
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

_LINES_IN_SIGHT = 6


class EntryGrid(QScrollArea):
    edited = Signal()
    finished = Signal()
    pasted = Signal(str)  # a whole matrix

    def __init__(self, hint: str) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._hint = hint
        self.rows: list[list[Entry]] = []
        self._names: dict[Entry, QLabel] = {}
        self._cut_off: dict[tuple[int, int], str] = {}
        self._sheet = QWidget()
        self._sheet.setObjectName("panel")
        self._grid = QGridLayout(self._sheet)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setWidget(self._sheet)

    def by_place(self) -> dict[tuple[int, int], Entry]:
        return {(r, c): entry for r, row in enumerate(self.rows) for c, entry in enumerate(row)}

    def texts(self) -> list[list[str]]:
        return [[entry.text() for entry in row] for row in self.rows]

    def show_texts(self, texts: list[list[str]]) -> None:
        self.reshape(len(texts), len(texts[0]))
        for (row, column), entry in self.by_place().items():
            entry.show_text(texts[row][column])
        self._cut_off = {}

    def reshape(self, height: int, width: int) -> None:
        """Every entry keeps its text, even one that is outside for a while."""
        old = self.by_place()
        self.rows = [
            [old.pop((r, c)) if (r, c) in old else self._new_entry(r, c) for c in range(width)]
            for r in range(height)
        ]
        for place, entry in old.items():
            self._cut_off[place] = entry.text()
            for widget in (entry, self._names.pop(entry)):
                self._grid.removeWidget(widget)
                widget.hide()
                widget.deleteLater()
        in_order = list(self.by_place().values())
        line = in_order[0].sizeHint().height() + self._grid.verticalSpacing()
        self.setFixedHeight(line * min(len(in_order), _LINES_IN_SIGHT))

    def _take_edit(self, entry: Entry, text: str) -> None:
        clipboard = QGuiApplication.clipboard().text()
        if looks_whole(clipboard) and "".join(clipboard.split()) in "".join(text.split()):
            with QSignalBlocker(entry):
                entry.undo()
            self.pasted.emit(clipboard)
        else:
            self.edited.emit()

    def _new_entry(self, row: int, column: int) -> Entry:
        entry = Entry(f"Row {row + 1}, entry {column + 1}", self._hint)
        entry.setText(self._cut_off.pop((row, column), ""))
        entry.textEdited.connect(partial(self._take_edit, entry))
        entry.editingFinished.connect(self.finished)
        self._names[entry] = controls.label(entry.accessibleName(), "muted")
        line = row * limits.BLOCK_LENGTH + column  # Lines left empty take no room.
        self._grid.addWidget(self._names[entry], line, 0)
        self._grid.addWidget(entry, line, 1)
        return entry

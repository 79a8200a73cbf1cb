"""Spin boxes that keep every character that is typed, and then read the text or refuse it.

Qt's own boxes ignore a key that they do not expect, so that "2,5" becomes 25.
"""

import math
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import (
    QFocusEvent,
    QHideEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QValidator,
)
from PySide6.QtWidgets import QDialog, QDoubleSpinBox, QLabel, QSpinBox, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.gui import theme
from guardspace.gui.widgets.typed_number import read_number

_MOST_DECIMALS = 6
_NOTE_MS = 8000
_NOTE_WIDTH = 300
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)

if TYPE_CHECKING:
    from PySide6.QtWidgets import QAbstractSpinBox as _SpinBox
else:
    _SpinBox = object


class _Note(QLabel):
    """Why a box refused its text. Unlike a tooltip, it outlasts the click or key that caused it."""

    def __init__(self, box: QWidget, text: str) -> None:
        window, look = box.window(), theme.current()
        super().__init__(text, window, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setObjectName("refusal")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setStyleSheet(
            f"color: {look.colour('ink').name()}; background: {look.colour('paper').name()}; "
            f"border: 2px solid {look.colour('erased').name()}; border-radius: 4px; padding: 5px;"
        )
        self.ensurePolished()
        width = min(look.px(_NOTE_WIDTH), window.width())
        height = self.heightForWidth(width)
        corner = box.mapTo(window, QPoint(0, 0))
        below = corner.y() + box.height() + 2
        top = below if below + height <= window.height() else max(corner.y() - height - 2, 0)
        self.setGeometry(max(min(corner.x(), window.width() - width), 0), top, width, height)
        self.show()


class _Typing(_SpinBox):
    """What both kinds of box do with typed text.

    A text that cannot be read changes no value. It stays in the box, inside a red border, and a
    note beside the box says what to type.
    """

    _note: _Note | None = None
    _refused: str | None = None  # the text that was last refused

    if TYPE_CHECKING:  # QSpinBox and QDoubleSpinBox each have these, and their base has not.

        def minimum(self) -> float: ...
        def maximum(self) -> float: ...
        def prefix(self) -> str: ...
        def suffix(self) -> str: ...

    def _start(self, decimals: int) -> None:
        self._decimals = decimals
        self.setKeyboardTracking(False)
        self.lineEdit().textEdited.connect(self._edited)
        self._note_timer = QTimer(self, singleShot=True, interval=_NOTE_MS)
        self._note_timer.timeout.connect(self._remove_note)

    def _written(self) -> str:
        """The box's value, as the box writes it."""
        raise NotImplementedError

    def _bare(self, text: str) -> str:
        """Without the words around the number, which the user may have typed a second time."""
        for _ in range(2):
            text = text.strip().removeprefix(self.prefix().strip())
            text = text.removesuffix(self.suffix().strip())
        return text.strip()

    def _read(self, text: str) -> float:
        if self.specialValueText() and self.specialValueText() in (text, self._bare(text)):
            return self.minimum()
        return read_number(self._bare(text), self.minimum(), self.maximum(), self._decimals)

    def _problem_with(self, text: str) -> str:
        try:
            self._read(text)
        except GuardspaceError as error:
            return str(error)
        return ""

    @property
    def problem(self) -> str:
        """Why the text in the box cannot be taken. An emptied box just gets its value back."""
        return self._problem_with(self.text()) if self._bare(self.text()) else ""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """No text is Invalid, because Qt would then drop the key that made it so."""
        state = QValidator.State
        return state.Intermediate if self._problem_with(text) else state.Acceptable, text, position

    def fixup(self, text: str) -> str:
        """Qt's own would delete the commas."""
        return text

    def _edited(self) -> None:
        self._remove_note()
        self.setProperty("wrong", bool(self.problem))  # Then Enter leaves the focus in the box.

    def refuse(self) -> None:
        """Show why the text in the box cannot be taken."""
        self._remove_note()
        self._refused = self.text()
        self._note = _Note(self, f"{self.problem} The value is still {self._written()}.")
        self.setAccessibleDescription(self._note.text())
        self._note_timer.start()
        self.update()

    def _remove_note(self) -> None:
        if self._note:
            self._note.hide()
            self._note.deleteLater()
            self._note = None
            self.setAccessibleDescription("")
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ENTER and self.problem:
            self.refuse()
            self.selectAll()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        typed, problem = self.text(), self.problem
        super().focusOutEvent(event)
        if problem and self.isVisible():
            self.lineEdit().setText(typed)  # Qt has put the old value back, without a word.
            self.refuse()

    def stepBy(self, steps: int) -> None:
        self._remove_note()
        super().stepBy(steps)
        self.setProperty("wrong", False)

    def hideEvent(self, event: QHideEvent) -> None:
        self._remove_note()
        super().hideEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.text() == self._refused and self.problem:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(theme.current().colour("erased"), 2))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 3, 3)


class WholeBox(_Typing, QSpinBox):  # type: ignore[misc]
    """A box for a whole number."""

    def __init__(self, lowest: int, highest: int) -> None:
        QSpinBox.__init__(self)
        self._start(decimals=0)
        self.setRange(lowest, highest)

    def _written(self) -> str:
        is_special = self.specialValueText() and self.value() == self.minimum()
        return f"“{self.specialValueText()}”" if is_special else str(self.value())

    def valueFromText(self, text: str) -> int:
        return self.value() if self._problem_with(text) else round(self._read(text))


class DecimalBox(_Typing, QDoubleSpinBox):
    """A box that usually shows so many decimal `places`, and up to six if they are typed."""

    def __init__(self, lowest: float, highest: float, places: int) -> None:
        self._places = places
        QDoubleSpinBox.__init__(self)
        self._start(_MOST_DECIMALS)
        self.setDecimals(_MOST_DECIMALS)
        self.setRange(lowest, highest)
        self.setSingleStep(10.0 ** (1 - places))
        self.valueChanged.connect(self.updateGeometry)

    def _written(self) -> str:
        return self.textFromValue(self.value())

    def valueFromText(self, text: str) -> float:
        return self.value() if self._problem_with(text) else self._read(text)

    def textFromValue(self, value: float) -> str:
        whole, _, fraction = f"{value:.{_MOST_DECIMALS}f}".partition(".")
        return f"{whole}.{fraction.rstrip('0').ljust(self._places, '0')}"

    def setValue(self, value: float) -> None:
        """Round a computed value to the usual places, or to two digits if it is small.

        A value that ends within six decimals may have been typed, so it is shown in full.
        """
        if not math.isclose(value, round(value, _MOST_DECIMALS), rel_tol=1e-11):
            value = round(value, max(self._places, 1 - math.floor(math.log10(abs(value)))))
        super().setValue(value)
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        """Wider while the value has more digits than usual, so that none is hidden."""
        more = max(len(self._written()) - len(self.textFromValue(self.maximum())), 0)
        return super().sizeHint() + QSize(self.fontMetrics().horizontalAdvance("0" * more), 0)


def point_out_wrong_number(button: QWidget) -> bool:
    """Go to a box in the button's panel or dialog whose text cannot be read, and say why.

    Return whether there was such a box.
    """
    form: QWidget | None = button
    while form and not (form.objectName() == "panel" or isinstance(form, QDialog)):
        form = form.parentWidget()
    for box in (*form.findChildren(WholeBox), *form.findChildren(DecimalBox)) if form else ():
        if box.isVisible() and box.isEnabled() and box.problem:
            box.setFocus()
            box.refuse()
            return True
    return False

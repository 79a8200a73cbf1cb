"""Sharing the plain keys between the window's shortcuts and the control that has the focus."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QRadioButton,
    QSlider,
    QTabBar,
    QWidget,
)

from guardspace.gui.widgets.matrix_view import MatrixView

_Key = Qt.Key
_ARROWS = {_Key.Key_Left, _Key.Key_Right, _Key.Key_Home, _Key.Key_End}
_UPRIGHT = {_Key.Key_Up, _Key.Key_Down}
_CLAIMS: dict[type, set[Qt.Key]] = {
    QAbstractButton: {_Key.Key_Space},
    QComboBox: {_Key.Key_Space} | _UPRIGHT,
    QAbstractSpinBox: _UPRIGHT,
    QAbstractItemView: _UPRIGHT,
    QRadioButton: _UPRIGHT,
    QSlider: _ARROWS | _UPRIGHT,
    QTabBar: _ARROWS,
    MatrixView: _ARROWS | _UPRIGHT | {_Key.Key_Plus, _Key.Key_Equal, _Key.Key_Minus},
}


class Keyboard(QObject):
    """A control reached by Tab gets its usual keys. Enter in a box hands them back to the strip."""

    def __init__(self, window: QWidget, go_home: Callable[[], object]) -> None:
        super().__init__(window)
        self._window, self._go_home = window, go_home
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._watch)

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if new and self._window.isAncestorOf(new):
            new.installEventFilter(self)
            if old and old.window() is new.window() and not (old.isVisible() and old.isEnabled()):
                self._go_home()  # And not whichever button happens to come next.

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            not isinstance(event, QKeyEvent)
            or event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            return False
        claimed = any(
            isinstance(watched, kind) and event.key() in keys for kind, keys in _CLAIMS.items()
        )
        if event.type() == QEvent.Type.ShortcutOverride and claimed:
            event.accept()
            return True
        entered = event.type() == QEvent.Type.KeyPress and event.key() in (
            _Key.Key_Return,
            _Key.Key_Enter,
        )
        if (
            entered
            and isinstance(watched, QLineEdit | QAbstractSpinBox)
            and not (watched.property("wrong") or watched.property("submits"))
        ):
            self._go_home()
            return True
        return False

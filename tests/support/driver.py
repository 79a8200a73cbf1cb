"""Using the real window as a person would: by keys, clicks and menus."""

import threading
import warnings

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl, QVariantAnimation
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLineEdit

from guardspace.engine.files.library import find_example
from guardspace.gui.state.tasks import Task

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def let_threads_end(seconds=5):
    """Background work finishes, but its results stay in the queue of events."""
    for thread in threading.enumerate():
        if thread.name == "guardspace task":
            thread.join(seconds)


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.session, self.strip = window.session, window.strip

    @property
    def sentence(self):
        return self.window.stage.sentence.plain.replace("\u00a0", " ")

    @property
    def message(self):
        banner = self.window.stage.banner
        return banner.message.plain if banner.isVisible() else ""

    @property
    def erased(self):
        return self.session.trace.erased.tolist()

    @property
    def dialog(self):
        return next(
            (each for each in reversed(self.window.findChildren(QDialog)) if each.isVisible()), None
        )

    def settle(self):
        """Until no background work is left, and nothing slides."""
        for slide in self.window.findChildren(QVariantAnimation):
            if slide.state() is QVariantAnimation.State.Running:
                slide.setCurrentTime(slide.duration())
        QApplication.processEvents()
        self.qtbot.waitUntil(
            lambda: not any(task.running for task in self.window.findChildren(Task)),
            timeout=120_000,
        )
        QApplication.processEvents()

    def press(self, *keys):
        for key in keys:
            if not self.dialog and not self.window.isActiveWindow():  # A window manager's job.
                self.window.activateWindow()
                self.qtbot.waitUntil(self.window.isActiveWindow)
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))
            self.settle()

    def choose(self, entry):
        self.window.menus.actions[entry].trigger()
        self.settle()

    def open_example(self, name):
        self.choose(find_example(name).title)

    def panel(self, name):
        self.window.workspaces.bring_forward(name)
        self.settle()
        return self.window.workspaces.panel(name)

    def channel_settings(self):
        """The controls under More in the workspace Channel, opened."""
        settings = self.panel("channel").settings
        if not settings.more.isChecked():
            self.click(settings.more)
        return settings

    def can_see(self, text):
        """The button with this text, if one is in sight."""
        buttons = (self.dialog or self.window).findChildren(QAbstractButton)
        named = (each for each in buttons if each.text().replace("&", "") == text)
        return next((each for each in named if each.isVisible()), None)

    def click(self, button, settle=True):
        """A button, or the text of one that is in sight."""
        if isinstance(button, str):
            button = self.can_see(button)
        assert button.isVisible()
        assert button.isEnabled()
        QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
        if settle:
            self.settle()

    def type(self, widget, text):
        widget.setFocus()
        widget.selectAll()
        QTest.keyClicks(widget, text)
        if not isinstance(widget, QLineEdit):
            QTest.keyClick(widget, Qt.Key.Key_Return)
        self.settle()

    @property
    def pattern(self):
        """The editor of the pattern, once it is open."""
        self.window.stage.start_typing()
        return self.window.stage.pattern

    @property
    def badges(self):
        """The signs on the code's three badges, as they are in Decode."""
        before = self.window.workspaces.in_front
        signs = "".join(badge.text()[0] for badge in self.panel("minor-check").badges)
        self.panel(before)
        return signs

    def select(self, box, text):
        box.setCurrentText(text)
        assert box.currentText() == text
        box.activated.emit(box.currentIndex())
        self.settle()

    def symbol(self, position):
        return QPoint(
            int(self.strip.axis.x(position + 0.5)), int(self.strip.rows["cells"].center().y())
        )

    def drag(self, widget, *points):
        QTest.mousePress(widget, LEFT, pos=points[0])
        for point in points[1:]:
            QTest.mouseMove(widget, point)
        QTest.mouseRelease(widget, LEFT, pos=points[-1])
        self.settle()

    def paint(self, *positions):
        self.drag(self.strip.viewport(), *map(self.symbol, positions))

    def name_file(self, path):
        dialog = self.dialog
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()
        self.settle()

    def drop(self, path):
        (data := QMimeData()).setUrls([QUrl.fromLocalFile(str(path))])
        copy = Qt.DropAction.CopyAction
        with warnings.catch_warnings(action="ignore"):  # Older Qt has only this constructor.
            QApplication.sendEvent(
                self.window, QDragEnterEvent(QPoint(9, 99), copy, data, LEFT, PLAIN)
            )
        QApplication.sendEvent(self.window, QDropEvent(QPointF(9, 99), copy, data, LEFT, PLAIN))
        self.settle()

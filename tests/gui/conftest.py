import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QDialog

from guardspace.gui.application import open_window
from support.driver import Driver


@pytest.fixture
def launch(qtbot, monkeypatch, brief):
    """Opens the real window. Afterwards no thread may be left over."""
    monkeypatch.setattr("guardspace.engine.files.library.OPENING", "opening")  # It never changes.
    windows, threads = [], set(threading.enumerate())

    def start(scenario=None, source=None):
        windows.append(window := open_window(scenario, source))
        window.showNormal()
        window.resize(1280, 720)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        driver = Driver(window, qtbot)
        driver.settle()
        return driver

    yield start
    for window in windows:
        for dialog in window.findChildren(QDialog):
            dialog.reject()
        window.close_without_asking()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert set(threading.enumerate()) <= threads


@pytest.fixture
def user(launch):
    return launch()

"""Hundreds of mixed actions on the real window, most of them without waiting for the last."""

import os
import random
from unittest import mock

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QFileDialog,
    QPushButton,
    QSlider,
    QTabBar,
)

from guardspace.engine import classify
from guardspace.engine.studies.lanes import lane_name
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip.other_decodings import OtherDecodings
from guardspace.gui.strip.widget import StripView
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.matrix_view import MatrixView
from support.driver import LEFT, let_threads_end

SEEDS = range(int(os.environ.get("GUARDSPACE_MONKEY_SEEDS", "1")))
ACTIONS = 1000 if len(SEEDS) > 1 else 200
TEXTS = [
    "",
    "GF(7)",
    "GF(2^4)",
    "1 + z",
    "0",
    "z^3 + 1",
    "q",
    "1, 2, 3",
    "8v 3* 9v",
    "40*",
    "300(v*v)",
    "v",
    "99999999999*",
    "x^4 + x + 1",
]
SLOW = (
    "Quit",
    "%",
    " text",
    "Light",
    "Dark",
    "Follow",
    "Present",
)  # These restyle the whole window.


class Monkey:
    def __init__(self, user, seed):
        self.user, self.window, self.random = user, user.window, random.Random(seed)

    def any(self, kind):
        found = [
            each for each in self.window.findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        return self.random.choice(found) if found else None

    def point_in(self, widget):
        return QPoint(
            self.random.randrange(max(widget.width(), 1)),
            self.random.randrange(max(widget.height(), 1)),
        )

    def command(self):
        name, action = self.random.choice(list(self.window.menus.actions.items()))
        if name != "Quit" and (
            not any(word in name for word in SLOW) or self.random.random() < 0.1
        ):
            action.trigger()

    def step(self):
        self.random.choice(list(self.window.transport.moves.values())).trigger()

    def undo(self):
        self.random.choice([self.user.session.history.undo, self.user.session.history.redo])()

    def panel(self):
        self.window.workspaces.bring_forward(self.random.choice(list(PANEL_NAMES.values())).view)

    def button(self):
        if button := self.any(QAbstractButton):
            if menu := getattr(button, "menu", lambda: None)():
                menu.aboutToShow.emit()
                self.random.choice([*menu.actions(), self.window.transport.moves["next"]]).trigger()
            else:
                button.click()

    def choice(self):
        if (box := self.any(QComboBox)) and box.count():
            box.setCurrentIndex(self.random.randrange(box.count()))
            box.activated.emit(box.currentIndex())

    def number(self):
        if box := self.any(QAbstractSpinBox):
            box.stepBy(self.random.choice([-100, -1, 1, 1, 3]))
        if slider := self.any(QSlider):
            slider.setValue(
                self.random.choice([0, slider.maximum(), self.random.randint(0, slider.maximum())])
            )

    def text(self):
        if entry := self.any(Entry):
            entry.setText(self.random.choice(TEXTS))
            entry.textEdited.emit(entry.text())

    def mouse(self):
        widget = (
            self.random.choice([self.any(MatrixView), self.any(QTabBar), None, None])
            or self.user.strip.viewport()
        )
        QTest.mousePress(widget, LEFT, pos=self.point_in(widget))
        QTest.mouseMove(widget, self.point_in(widget))
        QTest.mouseRelease(widget, LEFT, pos=self.point_in(widget))

    def overtake(self):
        """Undo an edit just as its decoding comes back from the background."""
        with mock.patch("guardspace.gui.state.computed.is_quick", return_value=False):
            self.user.window.stage.sequence.toggle_symbol(0)
        let_threads_end(0.02)
        self.user.session.history.undo()

    def pause(self):
        QTest.qWait(self.random.choice([1, 5, 30]))

    def answer(self, dialog):
        buttons = [each for each in dialog.findChildren(QPushButton) if each.isVisible()]
        discard = [each for each in buttons if each.text() == "Discard"]
        if isinstance(dialog, QFileDialog) or not buttons:
            dialog.reject()
        else:
            self.random.choice(buttons + 5 * discard).click()

    def act(self):
        if dialog := self.user.dialog:
            self.answer(dialog)
        else:
            acts = [self.command, self.button] * 3 + [
                self.step,
                self.undo,
                self.panel,
                self.choice,
                self.number,
                self.text,
                self.mouse,
                self.overtake,
                self.pause,
            ]
            self.random.choice(acts)()
        QApplication.processEvents()


def assert_nothing_is_stale(user):
    session, frame = user.session, user.strip.frame
    scenario = session.scenario
    if frame.sending:
        assert (frame.sending.timeline, frame.sending.time) == (session.timeline, session.place)
        assert np.array_equal(frame.sending.codeword, scenario.sent)
    elif session.timeline is Timeline.ARRIVAL:
        assert frame.done == (session.place if frame.is_live else 0)
    elif frame.has_chain:  # The chain's strip shows no step of the decoder.
        assert (frame.trace, frame.done) == (session.trace, 0)
    else:
        assert (frame.trace, frame.done) == (session.trace, session.done)
    others = (each.found for each in frame.layers.values() if isinstance(each, OtherDecodings))
    lanes = {
        name: lane.trace
        for each in others
        for name, lane in each.items()
        if not isinstance(lane, str)
    }
    codes = {lane_name(pin): pin.code for pin in scenario.pinned}
    for name, trace in {"": session.trace, **lanes}.items():
        assert trace.code is codes.get(name, scenario.code)
        assert np.array_equal(trace.erased, np.flatnonzero(scenario.pattern.erased))
    assert session.trace.strategy == scenario.strategy
    if session.findings and scenario.code.L <= 4 and scenario.code.n <= 4:
        assert session.findings == classify(scenario.code)


@pytest.mark.parametrize("seed", SEEDS)
def test_mixed_actions_raise_nothing_and_show_nothing_stale(user, seed):
    monkey, scenarios = Monkey(user, seed), set()
    for _ in range(ACTIONS):
        monkey.act()
        assert_nothing_is_stale(user)
        scenarios.add(user.session.scenario)
    assert len(scenarios) > ACTIONS // 20
    user.window.workspaces.bring_forward("simulation").paper.click()
    assert any(task.running for task in user.window.findChildren(Task))  # It closes in the midst.


class Student(Monkey):
    """It stays among questions: those of the course, of its own lesson and on its own scenario."""

    ENTRIES = (
        *("Take the tour", "Ask me about this scenario", "Add this view as a stop"),
        *("Next stop", "Next stop", "The stop before", "Back to the strip", "Back to my lesson"),
        *["Clicker: next line, step or stop", "Clicker: back"] * 3,
    )

    def command(self):
        self.window.menus.actions[self.random.choice(self.ENTRIES)].trigger()
        self.user.settle()

    def mouse(self):
        if strip := self.any(StripView):
            QTest.mousePress(strip.viewport(), LEFT, pos=self.point_in(strip))
            QTest.mouseMove(strip.viewport(), self.point_in(strip))
            QTest.mouseRelease(strip.viewport(), LEFT, pos=self.point_in(strip))

    def button(self):
        button = self.any(QPushButton)
        if button and button.text() not in ("Present", "Take the ten-minute tour"):
            button.click()

    panel = step = overtake = mouse


@pytest.mark.parametrize("seed", SEEDS)
def test_among_questions_the_stage_and_its_commands_come_and_go_together(user, seed):
    monkey, window, kinds = Student(user, seed), user.window, set()
    asking = window.teaching.asking
    for _ in range(ACTIONS // 2):
        monkey.act()
        is_asked, stop = asking.is_in_front, window.teaching.stop
        assert (
            window.stage.isVisible() == window.menus.actions["Try a window"].isEnabled() != is_asked
        )
        if is_asked:
            assert asking.page.isVisible()
            assert asking.is_own or stop.question
        if is_asked and (attempt := asking.page.attempt):
            assert asking.is_own or attempt.posed.name == stop.question.ask
            kinds.add(attempt.posed.name)
    assert len(kinds) > 1

"""Taking hold of windows and bursts, with the mouse and with the keyboard."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.teaching.lesson_writer import dumps
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.driver import LEFT

FORWARD, BACKWARD, RESTART = Kind.FORWARD, Kind.BACKWARD, Kind.RESTART


@pytest.fixture
def user(launch):
    """`welcome` has the erasures 3–6, 10–13, 16, 18, 22–25, 28 and 29."""
    return launch(load("welcome"))


def on(user, row, position):
    return QPoint(round(user.strip.axis.x(position)), int(user.strip.rows[row].center().y()))


def drag(user, row, *positions):
    user.drag(user.strip.viewport(), *(on(user, row, each) for each in positions))


def test_the_decoders_window_is_stretched_and_the_result_follows_before_the_release(user):
    user.press("Right", "Right")
    viewport = user.strip.viewport()
    QTest.mousePress(viewport, LEFT, pos=on(user, "bar", 10))
    assert user.session.cursor.trial is None
    QTest.mouseMove(viewport, on(user, "bar", 8))
    assert "3 erasures and gives 2 checks. The window determines no symbol" in user.sentence
    QTest.mouseMove(viewport, on(user, "bar", 12))
    assert "would determine x₄, x₅ and x₆. The window cannot determine the other 2" in user.sentence
    assert list(user.strip.frame.beneath.lines) == [2, 3, 4, 5]
    assert "5 unknowns and only 4 equations" in user.panel("minor-check").caption.plain
    QTest.mouseRelease(viewport, LEFT, pos=on(user, "bar", 12))
    user.press("Ctrl+Z")
    assert (user.session.cursor.trial, user.session.done) == (None, 2)


def test_a_window_is_placed_moved_turned_and_left(user):
    drag(user, "bar", 15, 11)
    assert user.session.cursor.trial == (BACKWARD, 5, 2)
    drag(user, "bar", 13, 17)
    assert user.session.cursor.trial == (BACKWARD, 7, 2)
    drag(user, "bar", 14, 10)
    assert user.session.cursor.trial == (BACKWARD, 5, 4)
    user.select(user.window.stage.tools.kind, "Restart window")
    assert user.session.cursor.trial == (RESTART, 5, 2)
    user.press("Esc")
    assert (user.strip.frame.step, user.can_see("Solve this window")) == (None, None)


def test_a_word_is_decoded_by_hand_with_undo_and_saved_in_a_stop(launch):
    user = launch(load("gf13").with_pattern(Pattern.parse("4v 3* 9v 2* 6v")))
    drag(user, "bar", 5, 7)
    assert not user.can_see("Solve this window").isEnabled()
    user.press("Shift+J", "Ctrl+Return")
    assert "So far 3 of the 5 erasures are recovered; the decoder ends with 5." in user.sentence
    user.press("N", "K", "Shift+J", ",", "Ctrl+Z", "J")
    assert user.session.cursor.trial == (BACKWARD, 8, 0)
    user.press("Shift+J", ".", ",")
    user.click("Solve this window")
    assert user.strip.frame.trace.values.tolist() == user.session.scenario.sent.tolist()
    by_hand = user.session.cursor.solved
    user.press("Right")
    assert not user.session.cursor.solved
    user.click("Bring them back")
    user.press("Left")
    assert (user.session.cursor.solved, user.session.cursor.trial) == (by_hand[:1], by_hand[1])
    said = user.sentence
    user.choose("Add this view as a stop")
    lesson = read_lesson(dumps(user.window.teaching.own.content), PANEL_NAMES)
    user.window.teaching.visit(lesson, 0)
    assert (user.sentence, user.session.cursor.solved) == (said, by_hand[:1])


def test_a_burst_is_moved_and_lengthened_with_its_label_and_each_drag_is_one_undo(launch):
    user = launch(load("gf13").with_pattern(Pattern.parse("4v A:3* B:6v C:3* 8v")))
    drag(user, "cells", 5.5, 6.5, 7.5)
    assert user.session.scenario.pattern.text == "6v A:3* B:4v C:3* 8v"
    drag(user, "cells", 16, 17, 18)
    assert user.session.scenario.pattern.text == "6v A:3* B:4v C:5* 6v"
    user.press("Ctrl+Z")
    assert user.session.scenario.pattern.text == "6v A:3* B:4v C:3* 8v"
    user.press(*["Shift+Right"] * 7, "Ctrl+Shift+Left", "Shift+Up", "Shift+Up", "Shift+Down")
    assert user.session.scenario.pattern.text == "5v A:4* B:4v C:3* 8v"


def test_a_click_on_a_burst_or_beside_it_changes_one_symbol_and_shift_paints(user):
    before = set(user.erased)
    drag(user, "cells", 11.5)
    drag(user, "cells", 7.05)
    assert set(user.erased) == before ^ {11, 7}
    viewport, shift = user.strip.viewport(), Qt.KeyboardModifier.ShiftModifier
    QTest.mousePress(viewport, LEFT, shift, user.symbol(23))
    QTest.mouseMove(viewport, user.symbol(25))
    QTest.mouseRelease(viewport, LEFT, shift, user.symbol(25))
    assert set(user.erased) == before ^ {11, 7, 23, 24, 25}


def test_the_pointers_shape_says_what_a_drag_would_do(user):
    user.press("Right", "Right")
    shapes = []
    for place in (
        ("cells", 11.5),
        ("cells", 14),
        ("cells", 8.5),
        ("bar", 7),
        ("bar", 10),
        ("bar", 20),
    ):
        QTest.mouseMove(user.strip.viewport(), on(user, *place))
        shapes.append(user.strip.viewport().cursor().shape().name.removesuffix("Cursor"))
    assert shapes == ["SizeAll", "SizeHor", "PointingHand", "SizeAll", "SizeHor", "Cross"]


def test_on_a_long_strip_a_drag_is_previewed_and_becomes_an_edit_at_its_end(launch):
    user = launch(load("gf13").with_pattern(Pattern.parse("5000v 3* 7v 3* 4987v")))
    user.press("End")
    user.strip.look_at(4990, 5030)
    before, viewport = user.session.scenario, user.strip.viewport()
    QTest.mousePress(viewport, LEFT, pos=user.symbol(5001))
    QTest.mouseMove(viewport, user.symbol(5008))
    user.settle()
    assert user.session.scenario is before
    said = user.sentence
    QTest.mouseRelease(viewport, LEFT, pos=user.symbol(5008))
    user.settle()
    assert user.erased == list(range(5007, 5013))
    assert said.startswith(
        f"If you release the button here, {len(user.session.trace.recovered)} of the 6 "
    )
    assert "dragged" not in user.strip.frame


def test_a_presentation_is_stepped_undone_and_left_with_the_mouse_alone(user):
    before = user.erased
    user.press("F5")
    user.click("▶")
    assert user.session.done == 1
    drag(user, "cells", 11.5, 13.5)
    user.click("Undo")
    user.click("◀")
    user.click("✕")
    assert (user.erased, user.session.done, user.session.presenting) == (before, 0, False)


def test_saving_says_that_a_scenario_file_does_not_hold_solved_windows(user, tmp_path):
    user.press("N", "Ctrl+Return", "Ctrl+S")
    user.name_file(tmp_path / "mine.toml")
    assert "not the windows that you solved" in user.message

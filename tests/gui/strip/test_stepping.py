from collections import Counter

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QRadioButton,
    QScrollArea,
    QScrollBar,
    QToolButton,
)

from guardspace.engine import STRATEGIES
from guardspace.engine.files.library import examples
from guardspace.gui import theme
from guardspace.gui.views.catalogue import PANELS
from support.driver import LEFT


def colour_at(user, position):
    point = user.symbol(position) - QPoint(0, int(user.strip.rows["cells"].height() * 0.42))
    return user.strip.viewport().grab().toImage().pixelColor(point).name()


def test_the_arrow_keys_tell_the_story_of_example_iv_1(user):
    user.open_example("iv.1")
    user.press("Right")
    assert "112 erasures and gives only 101 checks" in user.sentence
    user.press("Right", "Right")
    assert "The backward window of 180 symbols (all of B) contains 90 erasures" in user.sentence
    assert "solves all 90 erasures" in user.sentence
    user.press("End", "Left", "Left")
    assert user.session.done == 7
    user.press("Home", "Left")
    assert user.session.done == 0


@pytest.mark.parametrize("colours", ["Light", "Dark"])
def test_symbols_take_the_colour_of_what_became_of_them(user, colours):
    user.choose(colours)
    colour = theme.Theme(colours.lower()).colour
    assert colour_at(user, 3) == colour("erased").name()
    user.press("End")
    expected = {0: "received", 3: "forward", 18: "lost", 24: "restart", 36: "backward"}
    assert {each: colour_at(user, each) for each in expected} == {
        each: colour(role).name() for each, role in expected.items()
    }


def test_playing_runs_to_the_end_and_stops(user, qtbot):
    user.press(*"]" * 6, "Space")
    qtbot.waitUntil(lambda: user.session.at_end)
    assert not user.window.transport.playing


@pytest.mark.quick
def test_a_step_is_chosen_from_the_list_or_the_bar(user):
    transport, panel = user.window.transport, user.panel("minor-check")
    user.click(transport.place)
    row = transport.list.visualRect(transport.list.model().index(2, 0))
    QTest.mouseClick(transport.list.viewport(), LEFT, pos=row.center())
    assert not transport.list.isVisible()
    assert "x₆ = 8, x₇ = 4, x₈ = 6" in panel.caption.plain
    user.drag(transport.scrub, QPoint(transport.scrub.width() - 3, 5))
    assert user.session.at_end


def test_the_view_follows_the_steps_until_the_user_takes_it(user):
    user.open_example("channel")
    user.press("End")
    start, stop = user.strip.view
    assert (
        start <= user.session.trace.positions(user.session.step.blocks).start < stop < start + 1000
    )
    user.press("+", "Ctrl+Left")
    taken = user.strip.view
    user.press("Home", "Right")
    assert user.strip.view == taken
    user.press("F")
    assert user.strip.view == user.strip.frame.whole


def test_the_wheel_zooms_about_the_pointer_and_the_overview_moves_the_view(user):
    user.open_example("iv.1")
    point, plain = QPointF(user.symbol(300)), Qt.KeyboardModifier.NoModifier
    turn = (
        QPoint(),
        QPoint(0, 600),
        Qt.MouseButton.NoButton,
        plain,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(
        user.strip.viewport(), QWheelEvent(point, user.strip.viewport().mapToGlobal(point), *turn)
    )
    start, stop = user.strip.view
    assert stop - start < 500
    assert user.strip.axis.position(point.x()) == pytest.approx(300, abs=2)
    user.drag(user.strip.viewport(), user.strip.rows["overview"].center().toPoint())
    assert sum(user.strip.view) / 2 == pytest.approx(505, abs=2)


@pytest.mark.quick
def test_a_drag_erases_and_is_one_undo(user):
    before = user.erased
    user.paint(10, 11, 14, 12)
    assert user.erased == sorted([*before, 10, 11, 12])
    user.paint(3)
    assert 3 not in user.erased
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.erased == before
    user.press("Ctrl+Y")
    assert 12 in user.erased


def test_a_symbol_is_erased_by_keyboard(user):
    user.press("Shift+Right", "Shift+Right", "X")
    assert user.erased[0] == 1


def test_a_typed_pattern_decodes_at_once_and_a_bad_one_changes_nothing(user):
    editor = user.pattern
    user.type(editor.entry, "4v 2* 6v")
    assert user.session.trace.recovered.tolist() == [4, 5]
    QTest.keyClicks(editor.entry, " q")
    assert "character 10" in editor.problem.text()
    user.press("Return")
    assert (user.erased, editor.entry.hasFocus()) == ([4, 5], True)


def test_a_decoding_that_ends_in_the_background_leaves_the_typing_alone(user):
    entry = user.pattern.entry
    user.type(entry, "250000(vv*v) ")
    QTest.keyClicks(entry, "2*")
    assert entry.text() == "250000(vv*v) 2*"


def test_the_strategy_is_chosen_in_the_header_or_by_its_number(user):
    box = user.window.stage.header.strategy
    user.select(box, "Decoder: Forward only")
    assert len(user.session.trace.recovered) == 4
    user.press("3")
    assert (box.currentText(), user.session.trace.strategy) == (
        "Decoder: Forward and backward",
        STRATEGIES[2],
    )


def test_a_long_sequence_decodes_in_the_background(user):
    user.pattern.entry.textEdited.emit("250000(vv*v)")
    assert (user.session.is_decoded, user.sentence) == (False, "Decoding…")
    user.settle()
    assert len(user.session.trace.recovered) == 250_000


def test_a_lone_erasure_shows_among_a_million_symbols(user):
    user.pattern.entry.textEdited.emit("654321v * 345678v")
    user.settle()
    user.session.go(0)
    user.settle()
    image, y = user.strip.viewport().grab().toImage(), user.symbol(0).y()
    assert theme.current().colour("erased").name() in {
        image.pixelColor(x, y).name() for x in range(image.width())
    }


def test_every_example_opens_on_its_panel_and_steps_to_its_end(user):
    for example in examples():
        user.open_example(example.id)
        assert user.window.workspaces.panel(example.panel).isVisible()
        assert user.message == " ".join(user.session.scenario.code.remarks)
        user.press("End")
        assert (user.session.place > 0, user.message) == (True, "")


def test_no_key_has_two_meanings(user):
    keys = Counter(
        key.toString() for action in user.window.actions() for key in QAction.shortcuts(action)
    )
    assert keys.most_common(1)[0][1] == 1


def test_every_panel_fits_and_every_control_has_a_name_and_takes_the_keyboard(user):
    for name in PANELS:
        panel = user.panel(name)
        area = panel
        while not isinstance(area, QScrollArea):
            area = area.parent()
        assert (name, area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (
            name,
            0,
            0,
        )
        for kind in (QAbstractButton, QAbstractSpinBox, QAbstractSlider, QComboBox):
            for control in panel.findChildren(kind):
                if control.isVisible() and not isinstance(control, QScrollBar | QToolButton):
                    assert control.accessibleName() or control.text()
                    assert control.focusPolicy() & Qt.FocusPolicy.TabFocus or isinstance(
                        control, QRadioButton
                    )


def test_play_at_the_end_starts_again(user):
    user.press("End", "Space")
    assert (user.session.done, user.window.transport.playing) == (1, True)


def test_an_edit_stops_the_playing(user):
    user.press("Space")
    user.paint(0)
    assert not user.window.transport.playing

"""The sliding matrix beneath the strip."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, QPointF, QRectF
from PySide6.QtTest import QTest

from guardspace.engine import STRATEGIES
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.system import system_of
from guardspace.engine.files.library import load
from guardspace.engine.teaching.cursor import Cursor
from guardspace.gui.state.moment import NOWHERE, Moment
from guardspace.gui.strip.check_rows import CheckRows
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.index import Axis, TraceIndex
from guardspace.gui.strip.scene import Room
from guardspace.gui.strip.symbols import describe
from guardspace.gui.theme import Theme
from support.drawn import scenarios
from support.driver import LEFT


def frame_of(scenario, trace, done):
    return Frame(Moment(scenario, trace, cursor=Cursor(done=done)), TraceIndex(trace), {})


def rows_of(frame, view):
    axis = Axis(*view, 60, 900)
    place = frame.placement
    area = QRectF(60, 100, 900, 320)
    return CheckRows(
        frame.trace, Room(Theme(), axis, area, area, place.checks if place else (0, 0))
    )


@given(scenarios(), st.sampled_from(STRATEGIES))
def test_the_rows_in_hand_are_the_steps_checks_and_lie_under_their_symbols(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in (each for each in trace.steps if each.has_window):
        frame, system = frame_of(scenario, trace, step.index + 1), system_of(trace, step)
        per_block, rows = trace.band.checks_per_block, rows_of(frame, frame.extent(step.blocks))
        lit = [t * per_block + r for r, span in enumerate(frame.lit_checks) for t in range(*span)]
        assert sorted(lit) == system.numbers.tolist()
        for number, row in zip(system.numbers.tolist(), system.rows, strict=True):
            used = np.array(system.positions)[system.checks.entries[row] != 0]
            assert set(used.tolist()) <= set(rows.symbols(number))
            assert rows.number_at(rows.box(number).center().y()) == number


def test_at_the_papers_size_the_window_fills_the_height():
    frame = frame_of(example := load("iv.1"), example.decode(), 3)
    rows = rows_of(frame, frame.whole)
    assert rows.lit == (162, 252)
    assert rows.top(252) - rows.top(162) > 0.8 * rows.area.height()


def test_of_a_million_symbols_only_the_checks_in_view_are_laid_out():
    frame = frame_of(
        long := load("gf13").with_pattern(Pattern.parse("654321v * 345678v")), long.decode(), 1
    )
    assert len(rows_of(frame, (654_300, 654_340)).times) == 22


def shade_at(user, position):
    point = QPoint(user.symbol(position).x(), int(user.strip.rows["passes"].center().y()))
    return user.strip.viewport().grab().toImage().pixelColor(point)


def test_erasing_a_symbol_shades_its_column_in_the_same_frame(user):
    paper = shade_at(user, 12)
    QTest.mouseClick(user.strip.viewport(), LEFT, pos=user.symbol(12))
    assert shade_at(user, 12) == shade_at(user, 16) != paper


def test_pointing_at_a_symbol_a_check_or_an_entry_of_a_lights_the_others(user, qtbot):
    user.press("Right", "Right")
    matrix, viewport = user.panel("minor-check").display.matrix, user.strip.viewport()
    plain = matrix.grab().toImage()
    QTest.mouseMove(viewport, user.symbol(7))
    qtbot.waitUntil(lambda: matrix.grab().toImage() != plain)
    unlit = viewport.grab().toImage()
    entry = matrix.laid.grids[0].entry_area(1, 2).center() + matrix.offset
    QTest.mouseMove(matrix, entry.toPoint())
    qtbot.waitUntil(lambda: user.strip.pointed == (8, 4))
    assert viewport.grab().toImage() != unlit
    area, scene = user.strip.rows["beneath"], user.strip.scene_now
    points = (QPointF(user.symbol(6).x(), y) for y in range(int(area.top()), int(area.bottom())))
    under = {user.strip.frame.beneath.pointed(point, scene) for point in points}
    assert under - {NOWHERE} == {(6, 3), (6, 4), (6, 5)}
    assert describe(user.strip.frame, 7).startswith(
        "Symbol 7, in block 3\nRecovered in step 2 (forward): 4"
    )


def test_in_little_room_the_view_comes_close_enough_for_the_windows_values(user):
    user.window.resize(800, 600)
    user.open_example("welcome")
    for _ in range(7):
        user.press("Right")
        start, stop = user.strip.frame.extent(user.session.step.window)
        assert user.strip.view[0] <= start <= stop <= user.strip.view[1]
        assert user.strip.axis.cell >= 20
    user.window.resize(1280, 720)
    user.settle()
    assert user.strip.view == user.strip.frame.whole

"""Nothing jumps, overlaps or opens blank."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton

from guardspace.gui import theme
from guardspace.gui.views.catalogue import PANELS, WORKSPACES
from guardspace.gui.widgets.display import Display
from support.driver import LEFT
from support.painted import on_screen


def area_of(widget, window):
    return QRect(widget.mapTo(window, QPoint()), widget.size())


def turn_to(user, name):
    tabs = user.window.top_bar.tabs
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(list(WORKSPACES).index(name)).center())
    user.settle()
    assert user.window.workspaces.name == name


def test_the_tabs_never_move(user):
    tabs, places = user.window.top_bar.tabs, set()
    for name in WORKSPACES:
        turn_to(user, name)
        corner = tabs.mapTo(user.window, QPoint())
        places.add(tuple(tabs.tabRect(i).translated(corner).getRect() for i in range(tabs.count())))
    assert len(places) == 1


@pytest.mark.parametrize("example", ["iv.1", "vi.7", "welcome"])
def test_a_sequence_that_fits_stays_whole(user, example):
    user.open_example(example)
    view = user.strip.view
    for _ in user.session.trace.steps:
        user.press("Right")
        assert user.strip.view == view


def test_a_long_sequence_keeps_its_scale(user):
    user.open_example("channel")
    widths = set()
    for _ in range(40):
        user.press("Right")
        widths.add(round(user.strip.view[1] - user.strip.view[0]))
    assert len(widths) == 1


def test_erasing_at_step_0_leaves_the_outcome_to_be_guessed(user):
    user.paint(0)
    assert (0 in user.erased, user.session.done) == (True, 0)
    user.press("Right")
    user.paint(1)
    assert user.session.at_end


@pytest.mark.parametrize("size", [(800, 600), (1024, 768)])
def test_in_a_small_window_with_a_lesson_nothing_vanishes_or_overlaps(user, size):
    window = user.window
    window.resize(*size)
    user.choose("Add this view as a stop")
    for name, workspace in WORKSPACES.items():
        user.choose(name)
        assert window.size().toTuple() == size
        assert all(window.workspaces.panel(each).isVisible() for each in workspace.side)
        stage = window.stage
        parts = [window.columns.lesson, window.side, window.transport, stage.header, user.strip]
        parts += [stage.sentence, stage.pages]
        areas = [area_of(each, window) for each in parts if each.isVisible()]
        assert all(window.rect().contains(each) for each in areas)
        assert [(a, b) for a, b in combinations(areas, 2) if a.intersects(b)] == [], name


def test_a_notice_takes_no_room_from_the_strip_and_goes_with_the_next_step(user):
    size = user.strip.size()
    user.press("End", "W")
    assert ("No decoder" in user.message, user.strip.size()) == (True, size)
    user.press("Left")
    assert user.message == ""


def test_no_control_stands_twice_on_a_screen(user):
    for name in PANELS:
        user.window.workspaces.bring_forward(name)
        buttons = user.window.findChildren(QAbstractButton)
        texts = [each.text() for each in buttons if each.isVisible() and each.text()]
        texts += [each.text().replace("&", "") for each in user.window.menuBar().actions()]
        assert len({each.rstrip(" ▾") for each in texts}) == len(texts), name


def test_at_large_text_a_system_keeps_its_numbers_and_no_buttons_overlap(user):
    user.window.resize(1280, 720)
    user.choose("150%")
    user.open_example("welcome")
    user.press("Right", "Right")
    assert theme.current().scale == 1.5
    assert user.window.workspaces.panel("minor-check").display.matrix.laid.readable
    buttons = [each for each in user.window.findChildren(QAbstractButton) if each.isVisible()]
    areas = [
        each.visibleRegion().boundingRect().translated(each.mapTo(user.window, QPoint()))
        for each in buttons
    ]
    assert not any(a.intersects(b) for a, b in combinations(areas, 2))


def test_no_workspace_opens_blank(user):
    for name in WORKSPACES:
        turn_to(user, name)
        for display in user.window.findChildren(Display):
            assert display.picture or not display.isVisible(), name


@pytest.mark.parametrize("name", ["iii.6", "iv.1", "vi.7"])
def test_one_click_goes_from_a_miniature_to_the_full_size_and_back(user, name):
    user.open_example(f"{name}-small")
    small = user.session.scenario.title
    assert len(user.strip.frame.layers["beside"].found["mds"].trace.recovered) == 0
    user.click("Full size")
    assert len(user.session.trace) > 300
    assert "mds" in user.strip.frame.layers["beside"].found
    user.click("In miniature")
    assert user.session.scenario.title == small


def test_presenting_drops_the_far_checks_and_gives_their_room_to_the_symbols(user):
    def look():
        painted = on_screen(user.strip.viewport())
        gutter = [each.words for each in painted.texts if each.x < user.strip.axis.left]
        rows = [int(each.split()[-1]) for each in gutter if each.split()[-1].isdigit()]
        return sorted(rows), user.strip.rows["cells"].height() / user.strip.height()

    user.open_example("welcome")
    user.press("Right", "Right")
    rows, share = look()
    user.press("F5")
    assert (rows, look()[0]) == (list(range(18)), list(range(7)))
    assert look()[1] > 1.25 * share


@pytest.mark.parametrize("page", ["patterns", "simulation"])
def test_a_notice_pushes_a_page_down_and_covers_none_of_it(user, page):
    panel, stage = user.panel(page), user.window.stage
    top = area_of(panel, stage).top()
    user.session.informed.emit("A notice.")
    user.settle()
    assert not area_of(stage.banner, stage).intersects(area_of(panel, stage))
    user.click("Dismiss")
    assert area_of(panel, stage).top() == top

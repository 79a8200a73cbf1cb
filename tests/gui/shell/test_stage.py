"""Nothing jumps, overlaps or opens blank."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton

from guardspace.gui import theme
from guardspace.gui.views.catalogue import WORKSPACES
from guardspace.gui.widgets.display import Display
from support.driver import LEFT


def area_of(widget, window):
    return QRect(widget.mapTo(window, QPoint()), widget.size())


def turn_to(user, name):
    tabs = user.window.switcher.tabs
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(list(WORKSPACES).index(name)).center())
    user.settle()
    assert user.window.workspaces.name == name


def test_the_tabs_never_move(user):
    tabs, places = user.window.switcher.tabs, set()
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


def test_a_layout_from_a_large_screen_fits_a_small_one(launch):
    first = launch()
    first.window.resize(1920, 1080)
    for name in WORKSPACES:
        turn_to(first, name)
    first.press("Ctrl+Q")
    second = launch()
    second.window.resize(1024, 768)
    for name in WORKSPACES:
        turn_to(second, name)
        window = second.window
        assert (window.width(), window.height()) == (1024, 768)
        docks = [each for each in window.workspaces.docks.values() if each.isVisible()]
        areas = [area_of(each, window) for each in [*docks, window.stage]]
        assert all(window.rect().contains(each) for each in areas)
        assert not any(a.intersects(b) for a, b in combinations(areas, 2))
        assert second.strip.height() >= second.strip.rows.tightest


def test_at_large_text_a_system_keeps_its_numbers_and_no_buttons_overlap(user):
    user.window.resize(1280, 720)
    user.choose("150%")
    user.open_example("welcome")
    user.press("Right", "Right")
    assert theme.current().scale == 1.5
    assert user.window.workspaces.panel("system").display.matrix.laid.readable
    buttons = [each for each in user.window.findChildren(QAbstractButton) if each.isVisible()]
    areas = [area_of(each, user.window) for each in buttons if not each.visibleRegion().isEmpty()]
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
    assert len(user.strip.frame.beside["mds"].trace.recovered) == 0
    user.click("Full size")
    assert len(user.session.trace) > 300
    assert "mds" in user.strip.frame.beside
    user.click("In miniature")
    assert user.session.scenario.title == small

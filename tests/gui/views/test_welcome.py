"""The first screen says what the program is for, and what to do first."""

import pytest
from PySide6.QtWidgets import QAbstractScrollArea, QLabel

from guardspace.engine import load
from guardspace.engine.files.library import OPENING

TOUR = "Take the ten-minute tour"


@pytest.fixture
def newcomer(launch):
    return launch(load(OPENING))


def test_the_first_screen_says_what_the_program_is_for(newcomer):
    labels = [each for each in newcomer.window.findChildren(QLabel) if each.isVisible()]
    assert "Welcome to Guardspace" in [each.text() for each in labels]
    purpose = next(each for each in labels if each.text().startswith("Guardspace shows how"))
    assert "recovers symbols that were erased" in purpose.text()
    assert purpose.height() >= purpose.heightForWidth(purpose.width())


def test_the_first_screen_needs_no_scrolling(newcomer):
    areas = [each for each in newcomer.window.findChildren(QAbstractScrollArea) if each.isVisible()]
    assert not any(each.verticalScrollBar().isVisible() for each in areas)


def test_the_button_starts_the_tour(newcomer):
    newcomer.click(TOUR)
    assert newcomer.window.commands.teaching.panel.isVisible()
    assert not newcomer.can_see(TOUR)


def test_the_introduction_stays_after_a_click_and_makes_room_for_a_step(newcomer):
    before = newcomer.erased
    newcomer.paint(0)
    assert newcomer.erased != before
    newcomer.press("Home")
    assert newcomer.can_see(TOUR)
    newcomer.press("Right")
    assert not newcomer.can_see(TOUR)


def test_another_example_has_no_introduction(newcomer):
    newcomer.open_example("gf13")
    assert not newcomer.can_see(TOUR)

import re
import tomllib
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel, QTextBrowser, QToolTip

from guardspace.engine.teaching.cursor import SIDE
from guardspace.engine.teaching.lessons import bundled, read_lesson
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui import theme
from guardspace.gui.views.catalogue import PANEL_NAMES


@pytest.mark.parametrize(
    ("name", "entry"), [("course", "Take the tour"), ("paper", "Along the paper")]
)
def test_a_bundled_lesson_loads_each_stop_and_has_the_buttons_that_it_asks_for(user, name, entry):
    user.choose(entry)
    teaching = user.window.teaching
    for index, stop in enumerate(bundled(name, PANEL_NAMES).stops):
        if index:
            user.click(teaching.panel.next, settle=False)
        if stop.cursor.view not in ("simulation", "find"):
            user.settle()
        if stop.question:
            assert teaching.asking.page.panel.check.isVisible()
            user.press("PgDown")
            user.click("Next" if stop.has_picture else "Explore this scenario")
        assert teaching.panel.title.text() == as_plain(stop.title)
        workspaces, has_side = user.window.workspaces, stop.cursor.switches.get(SIDE, True)
        is_hidden = workspaces.in_front == "checks" and not has_side  # Its panel is at the side.
        assert workspaces.panel(stop.cursor.view).isVisible() != is_hidden
        assert np.array_equal(user.session.scenario.pattern.erased, stop.scenario().pattern.erased)
        assert not user.window.stage.banner.property("wrong")
        for words in re.findall(
            r"^Press (?!Space|Home|End)([A-Z][a-z]+ [a-z][a-z ']*\??)", stop.suggestion
        ):
            assert user.can_see(words), stop.title
        for words in re.findall("(?:^Press|press) “(.*?)”", stop.suggestion)[:1]:
            assert user.can_see(words), stop.title
    user.click("← Back")
    assert not user.window.teaching.panel.isVisible()


def test_a_theorems_number_leads_to_its_stop_and_back_to_ones_own_work(user):
    user.paint(0)
    user.press("Home", "Right")
    own, sentence = user.session.scenario, user.window.stage.sentence
    (link,) = re.findall(r'href="(paper:.*?)"', sentence.text())
    sentence.linkActivated.emit(link)
    assert user.window.teaching.stop.statements == ("III.1",)
    user.type(user.window.teaching.panel.search, "vi.6")
    assert (user.window.teaching.stop.statements, user.window.workspaces.in_front) == (
        ("VI.6",),
        "why",
    )
    user.click("← Back")
    assert (user.session.scenario, user.session.done, user.window.workspaces.in_front) == (
        own,
        1,
        "checks",
    )


def test_the_tour_ends_by_offering_lessons_from_which_back_leads_to_ones_own_work(user):
    own = user.session.scenario
    user.press("F1")
    go_to(user, "Find the guard space")
    assert not user.can_see("Along the paper")
    user.click("Skip")
    user.click("Along the paper")
    assert user.window.teaching.stop == bundled("paper", PANEL_NAMES).stops[0]
    user.click("← Back")
    assert (user.session.scenario, user.window.teaching.stop) == (own, None)


def test_what_was_tried_at_a_stop_is_an_undo_away(user):
    user.press("F1")
    go_to(user, "Restarting")
    user.paint(14)
    tried = user.erased
    user.click("Next")
    user.press("Ctrl+Z")
    assert user.erased == tried
    assert 14 in tried


def test_a_lecturers_own_lesson_opens(user, tmp_path):
    (path := tmp_path / "mine.toml").write_text(
        '[[stop]]\ntitle = "Mine"\ntext = "ν"\nscenario = "iv.1"\nstep = 3\n', encoding="utf-8"
    )
    user.drop(path)
    assert "solves all 90" in user.sentence
    user.window.teaching.panel.text.linkHovered.emit("ν")
    assert "highest power of z" in QToolTip.text()


def go_to(user, title):
    titles = [stop.title for stop in bundled("course", PANEL_NAMES).stops]
    user.window.teaching.go(titles.index(title))
    user.settle()
    return titles.index(title)


FIVE_STOPS = """
[[stop]]
title = "A picture"
text = "Said aloud"
try = "Why?"
scenario = "welcome"
step = 2
present = "picture"
[[stop]]
title = "Steps"
text = "Shown"
scenario = "welcome"
step = 6
until = 8
present_text = true
[[stop]]
title = "Lines"
text = ""
scenario = "welcome"
step = 1
present = "lines"
[[stop]]
title = "No steps to see"
text = ""
scenario = "vi.3"
panel = "construct"
present = "steps"
[[stop]]
title = "Differences"
text = ""
scenario = "vi.7"
step = 99
"""


def test_a_clicker_goes_through_what_the_author_chose_and_always_changes_the_picture(user):
    window = user.window
    window.teaching.visit(read_lesson(FIVE_STOPS, PANEL_NAMES), 0)
    user.press("F5")
    assert (window.isFullScreen(), window.transport.isVisible()) == (True, False)
    places, pictures = [], []
    for _ in range(11):
        moment = user.session.moment
        places.append((window.teaching.index, moment.done, moment.working and moment.line))
        pictures.append(window.grab().toImage())
        user.press("PgDown")
    steps = [(1, done, None) for done in (6, 7, 8)]
    lines = [(2, 1, line) for line in (None, 0, 1, 2, 3, 4)]
    assert places == [(0, 2, None), *steps, *lines, (3, 0, None)]
    assert all(before != after for before, after in pairwise(pictures))
    assert any("32 of 80" in each.text() for each in window.stage.differences.findChildren(QLabel))
    user.press("PgUp", "PgUp", "PgUp")
    assert (window.teaching.index, user.session.moment.line) == (2, 3)
    user.press("Esc")
    assert (window.isFullScreen(), theme.current().scale) == (False, 1)
    assert window.teaching.panel.isVisible()


def test_a_presentation_shows_a_stops_question_and_its_text_if_asked(user):
    stage, panel = user.window.stage, user.window.teaching.panel
    user.window.teaching.visit(read_lesson(FIVE_STOPS, PANEL_NAMES), 0)
    user.press("F5")
    assert (stage.header.title.text(), stage.question.plain) == ("1/5 A picture", "Why?")
    assert (stage.question.isVisible(), stage.words.isVisible(), panel.isVisible()) == (
        True,
        False,
        False,
    )
    assert user.window.workspaces.panel("minor-check").display.matrix.isVisible()
    user.press("T")
    assert (stage.words.isVisible(), stage.words.plain) == (True, "Said aloud")
    user.press("PgDown")
    assert (stage.words.isVisible(), stage.words.plain) == (True, "Shown")


def test_a_working_that_is_out_of_sight_neither_holds_the_clicker_nor_the_strip(user):
    user.press("Right", "Right", "Down")
    user.panel("minors").browser.go(2)
    user.choose("Add this view as a stop")
    stop = user.window.teaching.stop
    assert (stop.cursor.line, stop.pace, user.strip.frame.shown) == (None, "picture", 2)
    user.window.teaching.go(0)
    user.click("▶")
    assert user.panel("minors").browser.place.text() == "4 of 14"


@pytest.mark.slow
def test_a_released_lesson_opens_each_stop_on_the_view_that_took_its_panels_place(user):
    path = Path(__file__).parents[2] / "fixtures" / "lessons-format-1" / "every-panel.toml"
    released = [
        each["panel"]
        for each in tomllib.loads(path.read_text(encoding="utf-8"))["stop"]
        if "panel" in each
    ]
    lesson = "".join(
        f'[[stop]]\ntitle = "a"\ntext = ""\nscenario = "gf13"\nstep = 1\npanel = "{name}"\n'
        for name in dict.fromkeys([*released, "reverse", "delay", "live"])
    )
    lesson, places = read_lesson(lesson, PANEL_NAMES), {}
    for index, stop in enumerate(lesson.stops):
        user.window.teaching.visit(lesson, index)
        shown = user.window.workspaces.panel(stop.cursor.view)
        assert (user.window.teaching.asking.page if stop.question else shown).isVisible()
        places[stop.cursor.view] = user.session.timeline, user.session.place
    assert places["reverse"] == (Timeline.REVERSE_CHECKS, 1)
    assert places["live"] == (Timeline.ARRIVAL, 1)
    assert places["deadline"] == (Timeline.ARRIVAL, len(user.session.trace))


def test_the_tours_numbers_are_those_on_the_screen(user):
    user.press("F1")
    go_to(user, "One erasure")
    assert user.strip.frame.beneath.lines[3][-1].text.endswith("≡ 6")
    go_to(user, "A minor")
    assert "det A = 9" in user.window.workspaces.panel("minor-check").caption.plain
    go_to(user, "Guard space")
    user.paint(10)
    assert user.session.trace.recovered.tolist() == [14, 20]


def test_the_text_size_is_on_keys(user):
    before = user.window.stage.sentence.fontMetrics().height()
    user.press("Ctrl++", "Ctrl++")
    assert user.window.stage.sentence.fontMetrics().height() > before
    user.press("Ctrl+-", "Ctrl+-")
    assert user.window.stage.sentence.fontMetrics().height() == before


def test_a_dragged_border_stays_until_the_layout_is_reset(user):
    side, handle = user.window.side, user.window.columns.handle(2)
    width = side.width()
    user.drag(handle, QPoint(0, 50), QPoint(-150, 50))
    user.press("Ctrl+3", "Ctrl+2")
    assert side.width() > width + 100
    user.choose("Reset the layout")
    assert side.width() == width


def test_help_lists_the_keys_and_cites_the_paper(user):
    for entry, expected in (
        ("Keys", "Play or pause"),
        ("About Guardspace", "Rosenthal"),
        ("Terms", "trivially zero"),
    ):
        user.choose(entry)
        assert expected in user.dialog.findChild(QTextBrowser).toPlainText()
        user.click("Close")


def test_a_stop_can_hide_the_side_until_the_workspace_or_the_stop_changes(user):
    stop = '[[stop]]\ntitle = "a"\ntext = ""\nscenario = "gf13"\n'
    lesson = read_lesson(f"{stop}layers = {{ side = false }}\n{stop}", PANEL_NAMES)
    user.window.teaching.visit(lesson, 0)
    shown = [user.window.side.isVisible()]
    for key in ("Right", "Ctrl+PgDown", "Ctrl+PgUp", "Ctrl+3"):
        user.press(key)
        shown.append(user.window.side.isVisible())
    assert shown == [False, False, True, False, True]

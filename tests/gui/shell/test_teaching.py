import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTextBrowser, QToolTip

from guardspace.engine.teaching.lessons import tour
from guardspace.gui import theme
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets.term_label import glossary


def test_the_tour_loads_each_stop_and_brings_its_panel_forward(user):
    user.click("Take the tour")
    for number, stop in enumerate(tour(PANEL_NAMES).stops):
        if number:
            user.click("Next")
        assert user.window.teaching.panel.title.text() == stop.title
        assert user.window.workspaces.panel(stop.panel).isVisible()
        assert user.erased == stop.scenario().decode().erased.tolist()
    user.click("Leave")
    assert not user.window.teaching.panel.isVisible()


def test_what_was_tried_at_a_stop_is_an_undo_away(user):
    user.press("F1")
    user.paint(0)
    tried = user.erased
    user.click("Next")
    user.press("Ctrl+Z")
    assert user.erased == tried
    assert 0 in tried


def test_a_lecturers_own_lesson_opens(user, tmp_path):
    (path := tmp_path / "mine.toml").write_text(
        '[[stop]]\ntitle = "Mine"\ntext = "ν"\nscenario = "iv.1"\nstep = 3\n'
    )
    user.drop(path)
    assert "solves all 90" in user.sentence
    user.window.teaching.panel.text.linkHovered.emit("ν")
    assert "highest power of z" in QToolTip.text()


def go_to(user, title):
    titles = [stop.title for stop in tour(PANEL_NAMES).stops]
    user.window.teaching.go(titles.index(title))
    user.settle()
    return titles.index(title)


def test_a_presentation_is_bare_and_a_clicker_goes_through_lines_steps_and_stops(user):
    user.press("F1", "F5")
    assert user.window.isFullScreen()
    assert not user.window.transport.isVisible()
    start = go_to(user, "One erasure")
    user.press("PgDown", "PgDown", "PgDown", "PgUp")
    assert (user.window.teaching.index, user.session.moment.line) == (start, 3)
    user.press("PgDown", "PgDown")
    assert user.window.teaching.index == start + 1
    go_to(user, "MDP")
    assert [user.window.workspaces.docks[name].isVisible() for name in ("code", "workbench")] == [
        False,
        True,
    ]
    user.press("Esc")
    assert (user.window.isFullScreen(), theme.current().scale) == (False, 1)
    assert user.window.teaching.panel.isVisible()


def test_a_presentation_shows_the_working_the_note_and_the_lessons_own_words(user):
    stage = user.window.stage
    user.press("F1", "F5")
    go_to(user, "A window")
    display = user.window.workspaces.panel("system").display
    assert display.drawing.isVisible()
    assert "x₄ = 5" in display.accessibleDescription()
    assert stage.header.title.text() == "The tour: A window"
    assert stage.question.isVisible()
    assert "see the window grow" in stage.question.plain
    go_to(user, "At full size")
    assert stage.differences.isVisible()
    assert any("32 of 80" in each.text() for each in stage.differences.findChildren(QLabel))


def test_the_tours_numbers_are_those_on_the_screen(user):
    user.press("F1")
    go_to(user, "One erasure")
    assert "≡ 6" in user.window.workspaces.panel("system").display.accessibleDescription()
    go_to(user, "A minor")
    assert "det A = 9" in user.window.workspaces.panel("system").caption.plain
    go_to(user, "Guard space")
    user.paint(12)
    assert user.session.trace.recovered.tolist() == [16, 22]
    go_to(user, "Trivially zero")
    assert user.window.workspaces.panel("minors").browser.minor.columns == (3, 4, 6)
    go_to(user, "Why windows stop at L")
    user.paint(9)
    assert [(step.j, step.erasures) for step in user.session.trace.steps] == [(4, 5)]
    go_to(user, "When a block code is better")
    assert len(user.session.trace.recovered) == 0
    assert len(user.strip.frame.beside["mds"].trace.recovered) == 6
    user.paint(6)
    assert len(user.session.trace.recovered) == 5


def test_the_tour_explains_each_symbol_before_it_uses_it():
    stops = tour(PANEL_NAMES).stops
    introductions = {
        "k": "Blocks",
        "n": "Blocks",
        "δ": "The encoder remembers",
        "z": "The letter z",
        "ν": "A parity check",
        "j": "A window",
        "guard space": "Guard space",
        "Φ": "The message comes back",
        "minor": "A minor",
        "trivially zero": "Trivially zero",
        "MDP": "MDP",
        "L": "Why windows stop at L",
        "MDS": "The rival: a block code",
    }
    for term, title in introductions.items():
        uses = (each for each in stops if re.search(rf"\b{term}\b", each.text + each.suggestion))
        assert next(uses).title == title
        assert any(re.search(rf"\b{term}\b", entry) for entry in glossary())
    assert stops[-1].chapter == "Constructions"


def test_the_text_size_is_on_keys(user):
    before = user.window.stage.sentence.fontMetrics().height()
    user.press("Ctrl++", "Ctrl++")
    assert user.window.stage.sentence.fontMetrics().height() > before
    user.press("Ctrl+-", "Ctrl+-")
    assert user.window.stage.sentence.fontMetrics().height() == before


def test_the_layout_can_be_reset(user):
    dock = user.window.workspaces.docks["steps"]
    width = dock.width()
    user.window.resizeDocks([dock], [700], Qt.Orientation.Horizontal)
    dock.setFloating(True)
    user.choose("Reset the layout")
    assert not dock.isFloating()
    assert abs(dock.width() - width) < 30


def test_help_lists_the_keys_and_cites_the_paper(user):
    for entry, expected in (
        ("Keys", "Play or pause"),
        ("About Guardspace", "Rosenthal"),
        ("Terms", "trivially zero"),
    ):
        user.choose(entry)
        assert expected in user.dialog.findChild(QTextBrowser).toPlainText()
        user.click("Close")

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTextBrowser, QToolTip

from guardspace.engine.files.lessons import tour
from guardspace.gui import theme
from guardspace.gui.panels.catalogue import PAGES


def test_the_tour_loads_each_stop_and_brings_its_panel_forward(user):
    user.click("Take the tour")
    for number, stop in enumerate(tour(PAGES).stops):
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
    user.click("Next")
    user.press("Ctrl+Z")
    assert user.erased == [0, 7]


def test_a_lecturers_own_lesson_opens(user, tmp_path):
    (path := tmp_path / "mine.toml").write_text(
        '[[stop]]\ntitle = "Mine"\ntext = "ν"\nscenario = "iv.1"\nstep = 3\n'
    )
    user.drop(path)
    assert "solves all 90" in user.sentence
    user.window.teaching.panel.text.linkHovered.emit("ν")
    assert "largest row degree" in QToolTip.text()


def test_a_presentation_is_large_bare_and_driven_by_a_clicker(user):
    user.press("F1", "F5")
    assert user.window.isFullScreen()
    assert (theme.current().scale > 1, user.window.transport.isVisible()) == (True, False)
    user.press("PgDown", "PgDown", "PgUp")
    assert (user.window.teaching.index, user.session.done) == (1, 2)
    user.press("Ctrl+PgDown", "Ctrl+PgDown")
    assert [user.window.workspaces.docks[name].isVisible() for name in ("code", "workbench")] == [
        False,
        True,
    ]
    user.press("Esc")
    assert (user.window.isFullScreen(), theme.current().scale) == (False, 1)
    assert user.window.teaching.panel.isVisible()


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


def test_predictions_are_marked_before_the_step_is_shown(user):
    panel = user.panel("predict")
    user.click("Check my answer")
    assert (panel.feedback.plain[0], user.session.done) == ("✓", 1)
    user.click("Check my answer")
    assert "j = 0 fails" in panel.feedback.plain
    user.click("It is stuck")
    user.click("Check my answer")
    user.click("Backward")
    user.click("It solves")
    user.type(panel.j, "1")
    user.click("Check my answer")
    assert (panel.score.text(), user.session.done) == ("3 of 4 right", 5)
    user.click("New exercise")
    assert (user.session.scenario.title.split()[0], user.session.done, panel.score.text()) == (
        "Exercise",
        0,
        "",
    )

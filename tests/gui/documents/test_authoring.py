"""Making a lesson in the window."""

import shutil

import pytest
from PySide6.QtTest import QTest

from guardspace.engine import load, save
from guardspace.engine.files.scenario_writer import dumps as scenario_text
from guardspace.engine.teaching.lesson_writer import dumps
from guardspace.engine.teaching.lessons import bundled, find_lesson, read_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES


def add_stop(user, title):
    user.choose("Add this view as a stop")
    QTest.keyClicks(user.window.teaching.panel.editor.title, title)
    user.press("Return")


def titles(user):
    return [stop.title for stop in user.window.teaching.own.content.stops]


def three_stops(user):
    user.paint(0)
    user.press("Home", "Right", "Right", "A")
    user.strip.look_at(2, 20)
    add_stop(user, "One")
    user.open_example("gf7")
    user.panel("minors").browser.go(3)
    add_stop(user, "Two")
    user.panel("encoder")
    user.press("Right")
    add_stop(user, "Three")


def test_a_stop_keeps_its_scenario_step_panel_and_zoom_in_one_file(launch, tmp_path):
    user = launch()
    three_stops(user)
    minor = user.window.workspaces.panel("minors").browser.minor
    user.press("Ctrl+S")
    user.name_file(tmp_path / "week7")
    user.choose("New lesson")
    user.drop(tmp_path / "week7.toml")
    assert (0 in user.erased, user.session.done, user.session.cursor.line is not None) == (
        True,
        2,
        True,
    )
    assert user.strip.view == (2, 20)
    user.click("Next")
    assert user.window.workspaces.panel("minors").browser.minor == minor
    assert str(user.session.scenario.code.field) == "GF(7)"
    user.click("Next")
    assert (user.window.workspaces.name, user.session.place, titles(user)) == (
        "Encode",
        1,
        ["One", "Two", "Three"],
    )


def test_stops_are_written_reordered_deleted_and_undone(user):
    three_stops(user)
    panel = user.window.teaching.panel
    QTest.keyClicks(panel.editor.text, "<b>$x_7^2$")
    user.click(panel.editing)
    assert panel.text.text().startswith("&lt;b&gt;")
    assert "<sub>7</sub><sup>2</sup>" in panel.text.text()
    user.click(panel.editing)
    user.click("Move up")
    assert titles(user) == ["One", "Three", "Two"]
    user.click("Delete")
    assert (titles(user), user.window.workspaces.name) == (["One", "Two"], "Code")
    user.strip.setFocus()
    user.press("Ctrl+Z")
    assert (titles(user), user.window.workspaces.name) == (["One", "Three", "Two"], "Encode")
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (titles(user), panel.editor.text.toPlainText()) == (["One", "Two", "Three"], "")


def test_an_unsaved_lesson_is_back_after_a_crash_and_after_a_quit(launch, tmp_path, monkeypatch):
    user = launch()
    add_stop(user, "Mine")
    settings = user.window.preferences
    user.qtbot.waitUntil(lambda: bool(settings.number("work-lesson/modified")))
    user.qtbot.waitUntil(
        lambda: "Mine" in (settings.folder / "last-lesson.toml").read_text(encoding="utf-8")
    )
    shutil.copytree(
        settings.folder, tmp_path / "crashed", ignore=shutil.ignore_patterns("*.lock", ".*")
    )
    add_stop(user, "More")
    user.press("Ctrl+Q")
    user.click("Keep for next time")
    assert not user.window.isVisible()
    assert titles(launch()) == ["Mine", "More"]
    monkeypatch.setenv("GUARDSPACE_HOME", str(tmp_path / "crashed"))
    after = launch()
    assert (titles(after), after.window.teaching.panel.isVisible()) == (["Mine"], True)


def test_the_tour_leaves_ones_own_lesson_alone_and_another_lesson_asks_first(user, tmp_path):
    add_stop(user, "Mine")
    user.press("F1")
    assert not user.can_see("Delete")
    user.click("← Back")
    assert user.window.teaching.panel.lesson.stops[0].title == "Mine"
    (path := tmp_path / "other.toml").write_text(
        '[[stop]]\ntitle = "b"\ntext = ""\nscenario = "gf7"', encoding="utf-8"
    )
    user.drop(path)
    user.click("Cancel")
    assert titles(user) == ["Mine"]


def test_going_back_a_stop_returns_to_the_step_that_was_left(user):
    user.press("F1", "Right", "Right", "Right")
    user.click("Next")
    user.click("Previous")
    assert user.session.done == 3


def test_a_saved_tour_holds_the_same_stops_with_no_reference_outside():
    lesson = bundled("tour", PANEL_NAMES)
    copy = read_lesson(dumps(lesson), PANEL_NAMES)
    for old, new in zip(lesson.stops, copy.stops, strict=True):
        assert scenario_text(new.scenario()) == scenario_text(old.scenario())
        for name in ("chapter", "title", "text", "suggestion", "cursor"):
            assert getattr(old, name) == getattr(new, name)


def test_the_editor_says_what_a_stop_will_not_keep_or_set(user):
    add_stop(user, "On $H_0$")
    editor = user.window.teaching.panel.editor
    assert user.window.teaching.panel.stops.currentText() == "1. On H₀"
    QTest.keyClicks(editor.text, r"$x_1$ and $\oint f$")
    assert editor.unset.text().endswith(r"$\oint f$")
    user.paint(0)
    assert editor.pending.isVisible()
    user.click("Use this view instead")
    assert not editor.pending.isVisible()


def test_save_writes_the_lesson_that_is_being_edited_and_open_takes_it_back(user, tmp_path):
    add_stop(user, "One")
    user.press("Ctrl+S")
    user.name_file(tmp_path / "week7")
    add_stop(user, "Two")
    assert user.window.isWindowModified()
    user.press("Ctrl+S")
    assert (user.window.isWindowModified(), user.window.windowTitle()[:10]) == (False, "week7.toml")
    user.choose("New lesson")
    assert (titles(user), user.window.teaching.panel.title.text()) == ([], "No stops yet")
    user.press("Ctrl+O")
    user.name_file(tmp_path / "week7.toml")
    assert (titles(user), user.message) == (["One", "Two"], "")


def test_a_lesson_can_be_discarded_on_quitting(launch):
    user = launch()
    add_stop(user, "Mine")
    user.press("Ctrl+Q")
    user.click("Discard")
    assert not user.window.isVisible()
    again = launch()
    assert (titles(again), again.window.teaching.panel.isVisible()) == ([], False)


def test_leaving_the_tour_brings_back_ones_work_step_view_and_undo(user):
    user.paint(0)
    user.press("Home", "Right", "Right")
    user.panel("cost")
    user.strip.look_at(2, 20)
    own = user.session.scenario
    user.press("F1")
    assert (user.dialog, user.window.isWindowModified()) == (None, False)
    user.click("Next")
    user.click("← Back")
    assert (user.session.scenario, user.session.done, user.strip.view) == (own, 2, (2, 20))
    assert user.window.workspaces.panel("cost").isVisible()
    assert user.window.isWindowModified()
    user.press("Ctrl+Z")
    assert 0 not in user.erased


def test_what_was_tried_in_the_tour_can_be_saved_or_taken_along(user, tmp_path):
    user.press("F1")
    user.panel("minor-check")
    user.paint(0)
    tried = user.erased
    user.press("Ctrl+S")
    user.name_file(tmp_path / "tried")
    assert load(tmp_path / "tried.toml").decode().erased.tolist() == tried
    user.click("← Back")
    user.click("Open what I tried")
    assert user.erased == tried


def test_a_scenario_file_ends_a_visit_unless_stops_are_being_made(user, tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    user.press("F1")
    user.drop(path)
    assert (user.window.documents.scenario.path, user.window.teaching.panel.lesson) == (path, None)
    add_stop(user, "One")
    save(load("gf11"), other := tmp_path / "other.toml")
    user.drop(other)
    add_stop(user, "Two")
    user.click("← Back")
    assert (user.session.scenario.code.field.order, titles(user)) == (7, ["One", "Two"])


def test_the_window_starts_on_a_lesson_file(launch, tmp_path):
    (path := tmp_path / "a.toml").write_text(
        '[[stop]]\ntitle = "b"\ntext = ""\nscenario = "gf7"', encoding="utf-8"
    )
    user = launch(find_lesson(str(path), PANEL_NAMES), str(path))
    assert (titles(user), user.session.scenario.code.field.order) == (["b"], 7)


def test_a_stop_keeps_its_views_options_its_tried_window_and_how_it_is_presented(user, tmp_path):
    user.press("End")
    user.click("Why no restart?")
    trial, editor = user.session.cursor.trial, user.window.teaching.panel.editor
    add_stop(user, "One")
    user.select(editor.pace, "Present step by step")
    user.click("Present the text too")
    user.select(user.panel("minors").which, "Generator matrix G(z)")
    add_stop(user, "Two")
    user.press("Ctrl+S")
    user.name_file(tmp_path / "week7")
    user.select(user.panel("minors").which, "Systematic form")
    user.drop(tmp_path / "week7.toml")
    stop = user.window.teaching.stop
    assert (user.session.cursor.trial, stop.pace, stop.presents_text) == (trial, "steps", True)
    user.click("Next")
    assert user.window.workspaces.panel("matrices").display.picture.title == "Generator matrix G(z)"


@pytest.mark.parametrize(
    ("answer", "saved"),
    [
        ("Put it in this stop", [True]),
        ("Add it as a new stop", [False, True]),
        ("Discard", [False]),
    ],
)
def test_a_change_to_a_stops_scenario_is_unsaved_and_is_asked_about(user, tmp_path, answer, saved):
    add_stop(user, "One")
    user.press("Ctrl+S")
    user.name_file(path := tmp_path / "week7.toml")
    user.paint(0)
    assert user.window.isWindowModified()
    user.press("Ctrl+Q")
    user.click("Cancel")
    user.press("Ctrl+S")
    user.click(answer)
    stops = find_lesson(str(path), PANEL_NAMES).stops
    assert [stop.scenario().pattern.erased[0] for stop in stops] == saved
    assert (user.window.isWindowModified(), 0 in user.erased) == (False, saved[-1])


def test_a_file_that_is_opened_and_changed_while_editing_can_be_saved_too(user, tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    add_stop(user, "One")
    user.press("Ctrl+S")
    user.name_file(tmp_path / "week7.toml")
    user.drop(path)
    assert user.window.isWindowModified()
    user.paint(0)
    user.click("← Back")
    user.click("Save as a scenario…")
    user.name_file(tmp_path / "changed.toml")
    assert (load(tmp_path / "changed.toml").pattern.erased[0], user.window.teaching.stop) == (
        1,
        None,
    )


def test_what_is_tried_while_presenting_or_reading_is_not_asked_about(user):
    add_stop(user, "One")
    add_stop(user, "Two")
    user.press("F5")
    user.paint(0)
    user.press("PgUp")
    assert (user.dialog, user.window.teaching.stop.title) == (None, "One")
    user.press("Esc", "F1")
    assert not user.can_see("Save a copy…")
    user.paint(0)
    assert user.can_see("Save a copy…")


def test_deleting_a_stop_is_undone_after_leaving_the_lesson_and_returning(user):
    three_stops(user)
    user.click("Delete")
    user.click("← Back")
    user.choose("Back to my lesson")
    user.strip.setFocus()
    user.press("Ctrl+Z")
    assert (titles(user), user.window.teaching.stop.title) == (["One", "Two", "Three"], "Three")
    assert not user.window.documents.draft.is_unsaved


def test_a_stop_added_from_inside_another_lesson_shows_what_it_holds(user):
    add_stop(user, "One")
    user.window.teaching.look_up("IV.9")
    in_the_paper = scenario_text(user.session.scenario)
    add_stop(user, "Two")
    assert scenario_text(user.window.teaching.stop.scenario()) == in_the_paper
    assert scenario_text(user.session.scenario) == in_the_paper

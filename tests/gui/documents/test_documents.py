import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QInputDialog

from guardspace.engine import load, save
from guardspace.gui import theme
from guardspace.gui.faults import report_fault

CRASH = """
import os
from PySide6.QtWidgets import QApplication
from guardspace.gui.application import open_window
application = QApplication([])
window = open_window(None, None)
window.stage.sequence.toggle_symbol(0)
while not window.preferences.number("work/modified"):
    application.processEvents()
os._exit(9)
"""


def test_work_is_saved_and_opened_again(user, tmp_path):
    user.paint(0)
    erased = user.erased
    assert user.window.isWindowModified()
    user.press("Ctrl+S")
    user.name_file(tmp_path / "mine")
    assert not user.window.isWindowModified()
    user.open_example("gf7")
    user.press("Ctrl+O")
    user.name_file(tmp_path / "mine.toml")
    assert (user.erased, user.window.preferences.recent) == (erased, [tmp_path / "mine.toml"])


@pytest.mark.parametrize(("answer", "title"), [("Cancel", "Forward"), ("Discard", "GF(7)")])
def test_unsaved_changes_are_asked_about(user, answer, title):
    user.paint(0)
    user.open_example("gf7")
    user.click(answer)
    assert user.session.scenario.title.startswith(title)


def test_trying_a_strategy_on_an_example_is_not_asked_about(user):
    user.press("1")
    user.open_example("gf7")
    assert user.dialog is None


def test_a_failed_save_keeps_the_work_open_and_unsaved(user, tmp_path):
    user.paint(0)
    user.window.documents.scenario.save_to(
        tmp_path / "missing" / "mine.toml", then=user.window.close
    )
    assert "cannot be written" in user.message
    assert user.window.isWindowModified()


def test_a_bad_file_is_explained_and_what_was_open_stays(user, tmp_path):
    before = user.session.scenario
    (path := tmp_path / "bad.toml").write_text(
        '[code]\nfield = "GF(6)"\nparity_check = [["1", "z"]]', encoding="utf-8"
    )
    user.drop(path)
    assert "[code] field" in user.message
    assert user.session.scenario is before


def test_a_dropped_trace_is_shown_and_can_be_changed_before_anything_is_replaced(user, tmp_path):
    (path := tmp_path / "losses.csv").write_text("lost\n0\n1\n0\n0\n", encoding="utf-8")
    before = user.erased
    user.drop(path)
    assert "4 packets, 1 lost" in user.dialog.counts.text()
    user.click("Cancel")
    assert user.erased == before
    user.drop(path)
    user.select(user.dialog.meaning, "0 as lost")
    assert user.dialog.whole.erased.tolist() == [1, 0, 1, 1]
    user.click("Import")
    assert (user.erased, "taking 0 as lost" in user.message) == ([0, 2, 3], True)


def test_a_trace_with_two_possible_columns_asks_which(user, tmp_path):
    (path := tmp_path / "losses.csv").write_text("up,down\n0,1\n1,0\n", encoding="utf-8")
    user.press("Ctrl+I")
    user.name_file(path)
    assert "could each hold the losses" in user.dialog.notes.text()
    user.select(user.dialog.column, "down")
    user.click("Import")
    assert user.erased == [0]


def answer(user, key, text):
    user.press(key)
    dialog = user.dialog
    assert isinstance(dialog, QInputDialog)
    dialog.setTextValue(text)
    dialog.accept()
    user.settle()


def test_typed_values_are_decoded_or_refused_with_the_place(user):
    user.open_example("binary")
    answer(user, "Ctrl+Shift+L", "1 1 * 1 1 *")
    assert user.session.trace.values.tolist() == [1, 1, 0, 1, 1, 1]
    answer(user, "Ctrl+Shift+L", "1 0 0 0 0 0")
    assert "block 0" in user.message
    assert user.erased == [2, 5]


def test_a_users_text_stays_text(user):
    answer(user, "F2", "<b>A & B</b>")
    answer(user, "Shift+F2", "<img src=x> MDP")
    assert user.window.stage.header.title.text() == "<b>A & B</b>"
    assert user.panel("editor").notes.notes.text().startswith("&lt;img src=x&gt;")


def test_the_work_and_the_layout_are_back_after_a_quit(launch):
    first = launch()
    first.paint(0)
    first.choose("Dark")
    first.press("Left", "Ctrl+5", "Ctrl+Q")
    first.click("Keep for next time")
    assert not first.window.isVisible()
    theme.look().set("light", 1)
    second = launch()
    assert (second.erased, second.session.done) == (first.erased, first.session.done)
    assert (
        second.window.workspaces.name,
        theme.current().name,
        second.window.isWindowModified(),
    ) == ("Compare", "dark", True)


def test_the_work_is_back_after_a_crash(launch):
    crashed = subprocess.run([sys.executable, "-c", CRASH], capture_output=True, timeout=200)
    assert crashed.returncode == 9
    assert launch().erased[0] == 0


@pytest.mark.parametrize("last_is_edited", [False, True])
def test_two_windows_each_keep_their_work(launch, last_is_edited):
    first, second = launch(), launch()
    first.paint(0)
    first.window.close_without_asking()
    if last_is_edited:
        second.paint(1)
    second.window.close_without_asking()
    third = launch()
    set_aside = [load(path).decode().erased[0] for path in third.window.preferences.recent]
    assert sorted([third.erased[0], *set_aside]) == ([0, 1] if last_is_edited else [0])
    assert ("Another window" in third.message) == last_is_edited


@pytest.mark.parametrize("blocked", ["last-work.toml", "settings.ini"])
def test_work_that_cannot_be_kept_stays_open(user, tmp_path, blocked):
    (tmp_path / "settings" / blocked).unlink(missing_ok=True)
    (tmp_path / "settings" / blocked).mkdir()
    user.paint(0)
    user.qtbot.waitUntil(lambda: "a crash would lose your changes" in user.message)
    user.press("Ctrl+Q")
    user.click("Keep for next time")
    assert (user.window.isVisible(), "could not be kept" in user.message) == (True, True)


def test_starting_on_a_file_does_not_write_over_unsaved_work(launch):
    first = launch()
    first.paint(0)
    first.window.close_without_asking()
    second = launch(load("gf7"), "gf7")
    assert "unsaved work" in second.message
    assert load(second.window.preferences.recent[0]).pattern.erased[0]


def test_a_file_edited_between_launches_is_read_anew(launch, tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    launch(load(path), str(path)).window.close()
    save(load("gf11"), path)
    assert launch().session.scenario.code.field.order == 11


@pytest.mark.parametrize(
    "junk",
    [
        b"\0\xff[[=",
        b"[General]\ntext=7\ncolours=mauve\nworkspace=x,y\ngeometry=AAAA\n[layout]\nDecode=AAAA/wAAAAD9\n[work]\nstep=-3\npath=nowhere",
    ],
)
def test_damaged_settings_still_start(launch, tmp_path, junk):
    (folder := tmp_path / "settings").mkdir()
    for name in ("settings.ini", "last-work.toml"):
        (folder / name).write_bytes(junk)
    user = launch()
    assert user.session.scenario.title == load("opening").title
    assert user.window.workspaces.panel("minor-check").isVisible()


def test_it_starts_and_ends_where_no_settings_can_be_written(launch, tmp_path):
    (tmp_path / "settings").write_text("a file where the folder should be", encoding="utf-8")
    assert launch().window.close()


def test_an_unexpected_error_is_shown_and_logged(user, tmp_path):
    report_fault(user.window, KeyError, KeyError("oops"), None)
    assert "oops" in user.message
    assert "KeyError" in (tmp_path / "settings" / "errors.log").read_text(encoding="utf-8")


def test_typed_values_outlast_the_typing_of_a_pattern(user):
    user.open_example("binary")
    answer(user, "Ctrl+Shift+L", "1 1 0 1 1 1")
    user.type(user.pattern.entry, "v * 6v")
    assert user.session.trace.values.tolist() == [1, 1, 0, 1, 1, 1, 0, 0]
    user.type(user.pattern.entry, "2v")
    assert "typed values need a longer pattern" in user.message


def test_an_examples_words_are_not_said_of_what_was_made_from_it(user):
    user.open_example("welcome")
    user.paint(0)
    user.paint(1)
    scenario = user.session.scenario
    assert scenario.title == user.window.documents.title == "Half lost, all recovered (edited)"
    assert scenario.notes.startswith(
        "These notes describe the example before your edits: The first 14"
    )
    user.session.edit("change the code", scenario.with_code(load("binary").code))
    assert (user.session.scenario.title, user.session.scenario.notes) == ("A code of your own", "")


@pytest.mark.parametrize(
    "change", [{"strategy": "forward"}, {"deadline": 3}, {"window": 1}, {"title": "T"}, {"seed": 9}]
)
def test_any_change_to_a_file_is_asked_about(launch, tmp_path, change):
    save(load("gf7"), path := tmp_path / "mine.toml")
    user = launch(load(path), str(path))
    user.session.edit("change", replace(user.session.scenario, **change))
    user.open_example("gf11")
    assert user.can_see("Discard")


def test_after_discarding_on_quitting_the_file_is_back_at_its_step(launch, tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    first = launch(load(path), str(path))
    first.paint(0)
    first.press("Ctrl+Q")
    first.click("Discard")
    second = launch()
    assert (second.window.documents.scenario.path, 0 in second.erased) == (path, False)
    second.press("Right", "Ctrl+Q")
    assert launch().session.done == 1


def test_a_list_of_numbers_is_asked_about_and_takes_the_answer(user, tmp_path):
    (path := tmp_path / "dropped.txt").write_text("5,6,7,20,31", encoding="utf-8")
    user.drop(path)
    dialog = user.dialog
    assert "22 of 27 packets are lost" in dialog.notes.text()
    user.select(dialog.meaning, "each number as a lost packet")
    user.type(dialog.packets, "30")
    assert (dialog.ok.isEnabled(), "do not fit into 30" in dialog.notes.text()) == (False, True)
    user.type(dialog.packets, "40")  # Enter imports.
    assert (user.erased, len(user.session.trace)) == ([5, 6, 7, 20, 31], 40)


def test_saving_on_reopening_the_open_file_shows_what_was_saved(launch, tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    user = launch(load(path), str(path))
    user.paint(0)
    user.press("Ctrl+O")
    user.name_file(path)
    user.click("Save")
    assert (0 in user.erased, user.window.isWindowModified()) == (True, False)
    user.press("Ctrl+S")
    assert (user.dialog, load(path).pattern.erased[0]) == (None, True)


@pytest.mark.parametrize(
    ("answer", "on_screen", "on_disk"),
    [
        ("Cancel", 7, [11]),
        ("Reload", 11, [11]),
        ("Overwrite", 7, [7]),
        ("Save a copy…", 7, [7, 11]),
    ],
)
def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(
    launch, tmp_path, answer, on_screen, on_disk
):
    save(load("gf7"), path := tmp_path / "mine.toml")
    user = launch(load(path), str(path))
    user.paint(0)
    save(load("gf11"), path)
    user.press("Ctrl+S")
    user.click(answer)
    if user.dialog:
        user.dialog.accept()  # The name that is suggested for the copy.
    assert user.session.scenario.code.field.order == on_screen
    assert [load(each).code.field.order for each in sorted(tmp_path.glob("*.toml"))] == on_disk
    assert user.window.isWindowModified() == (answer == "Cancel")


def test_new_starts_from_a_binary_code_and_takes_a_homework(user, tmp_path):
    user.paint(0)
    user.press("Ctrl+N")
    user.click("Discard")
    entry = user.window.stage.message.entry
    assert (entry.text(), user.window.isWindowModified(), user.erased) == ("", False, [])
    assert user.window.focusWidget() is entry
    save(user.session.scenario, tmp_path / "empty.toml")
    assert load(tmp_path / "empty.toml").message.symbols == ()
    user.type(entry, "1101")
    assert "".join(map(str, user.session.scenario.sent.tolist())) == "110101001011"

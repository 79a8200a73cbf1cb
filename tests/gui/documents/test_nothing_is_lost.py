"""A seeded user edits, opens, saves, visits lessons, quits and crashes, while another program
changes the files. Every edit writes a word of its own. After each action, each word must still be
in the window, in a file or under Open recent, unless an answer that says so has discarded it.
"""

import os
import random
import re
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from guardspace.engine import load, save
from guardspace.engine.files.kinds import FileKind, kind_of
from guardspace.gui.documents.document import Document

SEEDS = range(int(os.environ.get("GUARDSPACE_MONKEY_SEEDS", "1")))
ACTIONS = 220
WORD = re.compile(r"edit\d+x")


def words_in(*texts):
    return set(WORD.findall(" ".join(texts)))


def words_in_file(path):
    return words_in(path.read_text(encoding="utf-8")) if path and path.is_file() else set()


def words_in_lesson(lesson):
    return words_in(*(f"{stop.text} {stop.scenario().notes}" for stop in lesson.stops))


class Life:
    def __init__(self, launch, folder, monkeypatch, seed):
        self.launch, self.folder, self.monkeypatch = launch, folder, monkeypatch
        self.random, self.count, self.words, self.met = random.Random(seed), 0, set(), set()
        self.experiments = set()  # edits that the window has said it will not save
        save(load("gf7"), path := folder / "first.toml")
        self.user = launch(load(path), str(path))

    @property
    def documents(self):
        return self.user.window.documents

    @property
    def files(self):
        return sorted(self.folder.glob("*.toml"))

    def fresh(self, form):
        self.count += 1
        return form.format(self.count)

    def new_word(self):
        self.words.add(word := self.fresh("edit{}x"))
        return word

    def found(self):
        return set().union(
            words_in(self.user.session.scenario.notes, self.documents.scenario.content.notes),
            words_in_lesson(self.documents.lesson.content),
            *map(words_in_file, [*self.files, *self.user.window.preferences.recent]),
        )

    def edit_the_scenario(self):
        self.user.choose("Notes…")
        dialog, word = self.user.dialog, self.new_word()
        dialog.setTextValue(f"{word} {dialog.textValue()}")
        dialog.accept()
        if self.user.can_see("Save a copy…"):
            self.experiments.add(word)
        else:
            assert self.user.window.isWindowModified()

    def write_in_the_lesson(self):
        panel = self.user.window.teaching.panel
        if panel.editing.isVisible() and not panel.editing.isChecked():
            self.user.click(panel.editing)
        if panel.editor.text.isVisible():
            QTest.keyClicks(panel.editor.text, f" {self.new_word()} ")
            assert self.user.window.isWindowModified()

    def add_a_stop(self):
        self.user.choose("Add this view as a stop")

    def delete_a_stop_and_think_again(self):
        if self.user.can_see("Delete") and len(self.documents.lesson.content.stops) > 1:
            self.user.click("Delete")
            self.user.click("← Back")
            self.user.choose("Back to my lesson")
            self.user.session.histories.undo()

    def move_about(self):
        entries = ["Take the tour", "Back to my lesson", "Next stop", "The stop before"]
        self.user.choose(self.random.choice(entries))

    def go_back(self):
        if self.user.can_see("← Back"):
            self.user.click("← Back")

    def start_anew(self):
        if self.random.random() < 0.3:
            self.user.choose("New lesson")
        else:
            self.user.open_example("gf11")

    def open_a_file(self):
        own = self.documents.edited and self.documents.edited.path
        self.user.drop(own if own in self.files else self.random.choice(self.files))

    def open_any_file(self):
        self.user.drop(self.random.choice(self.files))

    def save(self):
        self.user.choose("Save" if self.random.random() < 0.8 else "Save as…")

    def change_a_file_on_disk(self):
        own = self.documents.edited and self.documents.edited.path
        path = own if own in self.files else self.random.choice(self.files)
        key = "text" if kind_of(path) is FileKind.LESSON else "notes"
        text = path.read_text(encoding="utf-8")
        assert f'{key} = "' in text
        path.write_text(
            text.replace(f'{key} = "', f'{key} = "{self.new_word()} ', 1), encoding="utf-8"
        )

    def quit(self):
        self.user.window.close()

    def crash(self):
        """The autosave gets its moment. Then the program goes on from a copy of its folder."""
        window = self.user.window
        for document in window.findChildren(Document):
            for timer in document.findChildren(QTimer):
                if timer.isActive():
                    timer.stop()
                    timer.timeout.emit()
        self.user.settle()
        home = self.folder / self.fresh("home{}")
        shutil.copytree(window.preferences.folder, home, ignore=shutil.ignore_patterns("*.lock"))
        window.close_without_asking()
        self.monkeypatch.setenv("GUARDSPACE_HOME", str(home))

    def at_stake(self, question, answer):
        """The words that the user gives up with this answer."""
        documents = self.documents
        of_lesson = words_in_lesson(documents.lesson.content)
        of_scenario = words_in(documents.scenario.content.notes)
        if answer == "Discard" and "on screen" in question:
            return words_in(self.user.session.scenario.notes)
        if answer == "Discard":
            return of_lesson if question.startswith("The lesson") else of_scenario
        if answer not in ("Reload", "Overwrite"):
            return set()
        path = next(each for each in self.files if f"“{each.name}”" in question)
        if answer == "Overwrite":
            return words_in_file(path)
        return of_lesson if kind_of(path) is FileKind.LESSON else of_scenario

    def answer_questions(self):
        given_up = set()
        while dialog := self.user.dialog:
            if isinstance(dialog, QFileDialog):
                self.user.name_file(self.folder / self.fresh("file{}.toml"))
                continue
            assert isinstance(dialog, QMessageBox)
            answers = sorted(each.text().replace("&", "") for each in dialog.buttons())
            unmet = [each for each in answers if each not in self.met]
            self.met.add(answer := self.random.choice(unmet or answers))
            given_up |= self.at_stake(dialog.text(), answer)
            if answer == "Put it in this stop":  # It takes the place of the stop's scenario.
                given_up |= words_in(self.user.window.teaching.stop.scenario().notes)
            self.user.click(answer)
        return given_up

    def act(self):
        often = [self.edit_the_scenario, self.save, self.write_in_the_lesson, self.go_back]
        sometimes = [self.open_a_file, self.move_about, self.change_a_file_on_disk]
        seldom = [self.add_a_stop, self.delete_a_stop_and_think_again, self.start_anew]
        seldom += [self.open_any_file, self.quit, self.crash, self.edit_the_scenario]
        (action := self.random.choice(3 * often + 2 * sometimes + seldom))()
        self.user.settle()
        given_up = self.answer_questions()
        if not self.user.window.isVisible():
            self.user = self.launch()
        found = self.found()
        assert self.words - found <= given_up | self.experiments, action.__name__
        self.words &= found
        self.check_the_mark()

    def check_the_mark(self):
        """What is not marked as unsaved is in its file."""
        edited = self.documents.edited
        if edited and edited.path and not self.user.window.isWindowModified():
            shown = words_in(self.user.session.scenario.notes) - self.experiments
            if edited is self.documents.lesson:
                shown |= words_in_lesson(edited.content)
            assert shown <= words_in_file(Path(edited.path))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_edit_is_shown_saved_recoverable_or_knowingly_discarded(
    launch, tmp_path, monkeypatch, seed
):
    life = Life(launch, tmp_path, monkeypatch, seed)
    for _ in range(ACTIONS):
        life.act()
    assert life.met >= {"Save", "Discard", "Keep for next time", "Reload", "Put it in this stop"}

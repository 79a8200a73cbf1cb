"""Keeping each window's work, so that it is back after a quit or a crash."""

import contextlib
import itertools
import secrets
from datetime import date
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import load
from guardspace.engine.files.scenario_writer import save
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lesson_writer import save_lesson
from guardspace.engine.teaching.lessons import Lesson, load_lesson
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.views.catalogue import PANEL_NAMES


class Work(NamedTuple):
    scenario: Scenario
    path: Path | None = None
    is_modified: bool = False
    done: int = 0


class LessonWork(NamedTuple):
    lesson: Lesson
    path: Path | None
    is_modified: bool
    stop: int
    is_shown: bool


class _Slot:
    """A file and a group of settings, which one window at a time holds by a lock."""

    def __init__(self, preferences: Preferences, number: int) -> None:
        suffix = f"-{number}" if number > 1 else ""
        self._preferences = preferences
        self.group = f"work{suffix}"
        self.file = preferences.folder / f"last-work{suffix}.toml"
        self.lesson_file = preferences.folder / f"last-lesson{suffix}.toml"
        self.lock = QLockFile(str(self.file.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # A lock lapses when its process ends, and never with age.

    def take(self) -> bool:
        """False if another window has it. Where nothing can be written, none has."""
        return self.lock.tryLock(0) or self.lock.error() != QLockFile.LockError.LockFailedError

    @property
    def is_modified(self) -> bool:
        return bool(self._preferences.number(f"{self.group}/modified"))

    @property
    def has_unsaved_lesson(self) -> bool:
        return bool(self._preferences.number(f"{self.group}-lesson/modified"))

    @property
    def urgency(self) -> tuple[bool, float]:
        """Unsaved work comes first, and then the latest."""
        try:
            return self.is_modified or self.has_unsaved_lesson, self.file.stat().st_mtime
        except OSError:
            return False, 0


class Autosave:
    """One window's place to keep its work: the most urgent one that no other window holds."""

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences
        self.notice = ""  # what the user should be told of the last work
        with contextlib.suppress(OSError):
            preferences.folder.mkdir(parents=True, exist_ok=True)
        self._slot, *others = sorted(self._free_slots(), key=lambda s: s.urgency, reverse=True)
        for slot in others:
            if slot.is_modified:
                self._set_aside(slot, "Another window left unsaved work.")
            if slot.has_unsaved_lesson:
                self._set_aside(slot, "Another window left an unsaved lesson.", of_lesson=True)
            slot.lock.unlock()

    def _free_slots(self) -> list[_Slot]:
        names = (
            file.stem.rpartition("-")[2] for file in self._preferences.folder.glob("last-work-*")
        )
        used = max((int(name) for name in names if name.isdecimal() and len(name) < 3), default=1)
        free = []
        for number in itertools.count(1):
            if (slot := _Slot(self._preferences, number)).take():
                free.append(slot)
            if free and number >= used:
                break
        return free

    def release(self) -> None:
        self._slot.lock.unlock()

    def write_scenario(self, scenario: Scenario) -> None:
        """May be called from any thread."""
        with contextlib.suppress(OSError):  # Saving then says what is wrong.
            self._slot.file.parent.mkdir(parents=True, exist_ok=True)
        save(scenario, self._slot.file)

    def write_place(self, work: Work) -> None:
        group = self._slot.group
        self._preferences.put(f"{group}/path", str(work.path or ""))
        self._preferences.put(f"{group}/modified", int(work.is_modified))
        self._preferences.put(f"{group}/step", work.done)
        self._preferences.flush()

    def write_lesson(self, lesson: Lesson) -> None:
        """May be called from any thread."""
        save_lesson(lesson, self._slot.lesson_file)

    def write_lesson_place(self, work: LessonWork | None) -> None:
        group = f"{self._slot.group}-lesson"
        self._preferences.forget(group)
        if work:
            self._preferences.put(f"{group}/path", str(work.path or ""))
            self._preferences.put(f"{group}/modified", int(work.is_modified))
            self._preferences.put(f"{group}/stop", work.stop)
            self._preferences.put(f"{group}/shown", int(work.is_shown))
        self._preferences.flush()

    def restore_lesson(self) -> LessonWork | None:
        """One that was unsaved, or in sight."""
        group = f"{self._slot.group}-lesson"
        name = self._preferences.text(f"{group}/path")
        modified, shown = self._slot.has_unsaved_lesson, self._preferences.number(f"{group}/shown")
        files = [Path(name)] * bool(name and not modified) + [self._slot.lesson_file]
        for file in files if modified or shown else ():
            with contextlib.suppress(GuardspaceError):
                lesson = load_lesson(file, PANEL_NAMES)
                stop = min(self._preferences.number(f"{group}/stop"), len(lesson.stops) - 1)
                is_copy = file == self._slot.lesson_file
                return LessonWork(lesson, Path(name) if name else None, is_copy, stop, bool(shown))
        if modified:
            self._set_aside(self._slot, "The last lesson could not be read.", of_lesson=True)
        return None

    def _set_aside(self, slot: _Slot, why: str, of_lesson: bool = False) -> None:
        kept = slot.file.with_name(f"recovered-{date.today()}-{secrets.token_hex(3)}.toml")
        with contextlib.suppress(OSError):
            (slot.lesson_file if of_lesson else slot.file).rename(kept)
            self._preferences.forget(slot.group + "-lesson" * of_lesson)
            self._preferences.add_recent(kept)
            where = f"It is kept under File ▸ Open recent, as {kept.name}."
            self.notice = f"{self.notice} {why} {where}".strip()

    def make_way(self) -> None:
        """Before starting on something else: unsaved work is not written over."""
        if self._slot.is_modified:
            self._set_aside(self._slot, "There was unsaved work from last time.")

    def restore(self) -> Work | None:
        """A file that had no unsaved changes is read anew, since it may have been edited since."""
        name = self._preferences.text(f"{self._slot.group}/path")
        done = self._preferences.number(f"{self._slot.group}/step")
        path = Path(name) if name else None
        modified = self._slot.is_modified
        if path and not modified:
            with contextlib.suppress(GuardspaceError):
                return Work(load(path), path, False, done)
            modified = True
        try:
            return Work(load(self._slot.file), path, modified, done)
        except GuardspaceError:
            self._set_aside(self._slot, "The last work could not be read.")
            return None

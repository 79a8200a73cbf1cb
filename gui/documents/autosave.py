"""Keeping each window's work, so that it is back after a quit or a crash."""

import contextlib
import itertools
import secrets
from datetime import date
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.scenario_writer import as_toml
from guardspace.engine.files.toml_keys import Table, parse_toml
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.cursor_keys import CURSOR_KEYS, cursor_table, read_cursor
from guardspace.gui.documents.formats import DRAFT, LESSON, SCENARIO, Content, Format, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.views import turning
from guardspace.gui.views.catalogue import PANEL_NAMES

_FORMATS: tuple[Format[Any], ...] = (SCENARIO, LESSON)


class _Slot:
    """A file and a group of settings for each format, which one window holds by a lock."""

    def __init__(self, preferences: Preferences, number: int) -> None:
        self._suffix = f"-{number}" if number > 1 else ""
        self._preferences = preferences
        self.lock = QLockFile(str(self.file(SCENARIO).with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # A lock lapses when its process ends, and never with age.

    def file(self, form: Format[Any]) -> Path:
        return self._preferences.folder / f"last-{form.shelf}{self._suffix}.toml"

    def group(self, form: Format[Any]) -> str:
        return f"work{self._suffix}" if form is SCENARIO else f"work{self._suffix}-{form.shelf}"

    def take(self) -> bool:
        """False if another window has it. Where nothing can be written, none has."""
        return self.lock.tryLock(0) or self.lock.error() != QLockFile.LockError.LockFailedError

    def is_modified(self, form: Format[Any]) -> bool:
        return bool(self._preferences.number(f"{self.group(form)}/modified"))

    @property
    def urgency(self) -> tuple[bool, float]:
        """Unsaved work comes first, and then the latest."""
        try:
            return any(map(self.is_modified, _FORMATS)), self.file(SCENARIO).stat().st_mtime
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
        for slot in (self._slot, *others):
            if slot.is_modified(DRAFT):
                self._set_aside(slot, DRAFT, "You had changed a scenario inside a lesson.")
        for slot in others:
            for form in filter(slot.is_modified, _FORMATS):
                self._set_aside(
                    slot, form, f"Another window was closed with an unsaved {form.noun}."
                )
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

    def write(self, form: Format[Content], content: Content) -> None:
        """Keep a copy of a document. May be called from any thread."""
        with contextlib.suppress(OSError):  # Writing then says what is wrong.
            self._preferences.folder.mkdir(parents=True, exist_ok=True)
        form.jot(content, self._slot.file(form))

    def write_place(self, form: Format[Content], work: Work[Content]) -> None:
        group = self._slot.group(form)
        self._preferences.put(f"{group}/path", str(work.path or ""))
        self._preferences.put(f"{group}/modified", int(work.is_modified))
        self._preferences.put(f"{group}/cursor", as_toml(cursor_table(work.cursor)))
        self._preferences.put(f"{group}/stop", work.stop)
        self._preferences.put(f"{group}/shown", int(work.is_shown))
        self._preferences.put(f"{group}/digest", work.digest)
        self._preferences.flush()

    def _set_aside(self, slot: _Slot, form: Format[Any], why: str) -> None:
        kept = self._preferences.folder / f"recovered-{date.today()}-{secrets.token_hex(3)}.toml"
        with contextlib.suppress(OSError):
            slot.file(form).rename(kept)
            self._preferences.forget(slot.group(form))
            self._preferences.add_recent(kept)
            where = f"You can find it under File ▸ Open recent, as {kept.name}."
            self.notice = f"{self.notice} {why} {where}".strip()

    def make_way(self, form: Format[Any]) -> None:
        """Before starting on another document: unsaved work is not written over."""
        if self._slot.is_modified(form):
            self._set_aside(
                self._slot,
                form,
                "There was unsaved work from the last time that you used Guardspace.",
            )

    def _cursor_in(self, group: str) -> Cursor:
        """Releases up to 1.2.0 kept only the step. A damaged cursor counts as the start."""
        text = self._preferences.text(f"{group}/cursor")
        try:
            table = Table("", parse_toml(text), CURSOR_KEYS)
            step = Cursor(done=self._preferences.number(f"{group}/step"))
            return turning.set_up(read_cursor(table, PANEL_NAMES) if text else step)
        except GuardspaceError:
            return Cursor()

    def restore(self, form: Format[Content]) -> Work[Content]:
        """The last document if it was unsaved or in sight, and else a blank one.

        A file that had no unsaved changes is read anew, since it may have been edited since.
        """
        group = self._slot.group(form)
        name = self._preferences.text(f"{group}/path")
        path = Path(name) if name else None
        cursor, stop = self._cursor_in(group), self._preferences.number(f"{group}/stop")
        is_shown = form is SCENARIO or bool(self._preferences.number(f"{group}/shown"))
        is_modified = self._slot.is_modified(form)
        if is_shown and path and not is_modified:
            with contextlib.suppress(GuardspaceError):
                return form.open(path)._replace(cursor=cursor, stop=stop)
            is_modified = True
        if is_shown or is_modified:
            try:
                content = form.read(self._slot.file(form))
                digest = self._preferences.text(f"{group}/digest")
                return Work(content, path, is_modified, cursor, stop, is_shown, digest)
            except GuardspaceError:
                self._set_aside(self._slot, form, f"The last {form.noun} could not be read.")
        return Work(form.blank(), is_shown=form is SCENARIO)

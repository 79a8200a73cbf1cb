"""The lesson that the user is writing or has opened: its edits, its file, and keeping it safe."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.lesson_writer import save_lesson
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave, LessonWork
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.widgets import dialogs
from guardspace.gui.widgets.dialogs import Role

BLANK = Lesson("My lesson", ())
_AUTOSAVE_MS = 700
_Act = Callable[[], object]


class _Change(QUndoCommand):
    """Changes with one key merge, so that typing in one box undoes at once."""

    def __init__(
        self, owner: "OwnLesson", text: str, lesson: Lesson, index: int, key: object
    ) -> None:
        super().__init__(text)
        self.owner = owner
        self.key = key
        self.before = owner.lesson, owner.index
        self.after = lesson, index

    def id(self) -> int:
        return 2

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, _Change) and self.key is not None and other.key == self.key:
            self.after = other.after
            return True
        return False

    def redo(self) -> None:
        self.owner.put(*self.after)

    def undo(self) -> None:
        self.owner.put(*self.before)


class OwnLesson(QObject):
    changed = Signal()

    def __init__(
        self, window: QWidget, session: Session, preferences: Preferences, autosave: Autosave
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._preferences = preferences
        self._autosave = autosave
        work = autosave.restore_lesson() or LessonWork(BLANK, None, False, 0, False)
        self.lesson, self.path, is_modified, self.index, self.is_shown = work
        self._saved = None if is_modified else self.lesson
        self._kept: Lesson | None = None
        self._has_warned = False
        self._writing = Task(self)
        self._writing.failed.connect(self._warn)
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._keep)

    @property
    def is_modified(self) -> bool:
        return self.lesson is not self._saved and bool(self.lesson.stops)

    def put(self, lesson: Lesson, index: int) -> None:
        self.lesson = lesson
        self.note_place(index, bool(lesson.stops))
        self.changed.emit()

    def note_place(self, index: int, is_shown: bool) -> None:
        self.index = index
        self.is_shown = is_shown
        if not self._timer.isActive():
            self._timer.start()

    def edit(self, text: str, lesson: Lesson, index: int, key: object = None) -> None:
        self._session.history.push(_Change(self, text, lesson, index, key))

    def take(self, lesson: Lesson, path: Path | None) -> None:
        self._session.history.clear()  # Or an undo would bring back the last lesson's stops.
        self.path = path
        self._saved = lesson
        if path:
            self._preferences.add_recent(path)
        self.put(lesson, 0)

    def when_safe(self, go_on: _Act, closing: bool = False) -> None:
        if not self.is_modified:
            go_on()
            return
        answers: dict[str, tuple[Role, _Act]] = {
            "Save": (Role.AcceptRole, partial(self.ask_to_save, go_on)),
        }
        if closing:
            answers["Keep for next time"] = Role.ActionRole, go_on
        else:
            answers["Discard"] = Role.DestructiveRole, go_on
        dialogs.ask(
            self._window,
            f"The lesson “{self.lesson.title[:80]}” has changes that are not saved.",
            answers,
        )

    def ask_to_save(self, then: _Act | None = None) -> None:
        if not self.lesson.stops:
            self._session.informed.emit(
                "There is no lesson yet. Use Edit ▸ Add this view as a stop."
            )
            return
        name = str(self.path or dialogs.file_name(self.lesson.title) + ".toml")
        dialogs.ask_to_save(self._window, "Save the lesson", name, partial(self._save_to, then))

    def _save_to(self, then: _Act | None, path: Path) -> None:
        try:
            save_lesson(self.lesson, path)
        except GuardspaceError as error:
            self._session.failed.emit(str(error))
            return
        self.path = path.absolute()
        self._saved = self.lesson
        self._preferences.add_recent(path)
        self._timer.start()
        self._session.informed.emit(f"Saved the lesson as {path}")
        if then:
            then()

    @property
    def _work(self) -> LessonWork | None:
        work = LessonWork(self.lesson, self.path, self.is_modified, self.index, self.is_shown)
        return work if self.lesson.stops else None

    def _keep(self) -> None:
        work = self._work
        if self._writing.running:
            self._timer.start()
        elif work and work.is_modified and work.lesson is not self._kept:
            self._writing.start(
                lambda _: self._autosave.write_lesson(work.lesson),
                lambda _: self._note(work),
                small=True,
            )
        else:
            self._note(work)

    def _note(self, work: LessonWork | None) -> None:
        self._kept = work.lesson if work and work.is_modified else None
        try:
            self._autosave.write_lesson_place(work)
        except GuardspaceError as error:
            self._warn(str(error))

    def _warn(self, problem: str) -> None:
        if self.is_modified:
            self._session.failed.emit(f"Save your lesson: it would not come back. {problem}")

    def keep_now(self) -> bool:
        """For when the window closes. False, the first time, if unsaved stops would be lost."""
        self._timer.stop()
        try:
            if self.is_modified:
                self._autosave.write_lesson(self.lesson)
            self._autosave.write_lesson_place(self._work)
        except GuardspaceError as error:
            may_close = self._has_warned or not self.is_modified
            self._has_warned = True
            self._warn(f"{error} Quit again to lose it.")
            return may_close
        return True

"""A scenario or a lesson as a document: its file, its unsaved changes, and keeping those safe."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Generic

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import digest_of
from guardspace.engine.teaching.cursor import Cursor
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.formats import Content, Format, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import dialogs
from guardspace.gui.widgets.dialogs import Role

_AUTOSAVE_MS = 800
Act = Callable[[], object]


class Document(QObject, Generic[Content]):
    changed = Signal()  # its content, its file, or whether it is saved
    replaced = Signal()  # by another document, or by what was last saved
    failed = Signal(str)

    def __init__(
        self,
        window: QWidget,
        preferences: Preferences,
        autosave: Autosave,
        form: Format[Content],
        work: Work[Content],
    ) -> None:
        super().__init__(window)
        self._window = window
        self._preferences = preferences
        self._autosave = autosave
        self._form: Format[Content] = form
        self.content: Content = work.content
        self.saved: Content | None = None if work.is_modified else work.content
        self.path, self.is_shown = work.path, work.is_shown
        self.cursor, self.stop = work.cursor, work.stop
        self._digest = work.digest
        self._kept: Content | None = None  # what the autosave holds
        self._has_warned = False
        self._writing = Task(self)
        self._writing.failed.connect(self._warn)
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._keep)

    @property
    def is_modified(self) -> bool:
        return self._form.has_news(self.content, self.saved, self.path is not None)

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.content.title or "Untitled"

    def put(self, content: Content, place: Cursor | int, is_shown: bool = True) -> None:
        """Take an edit, or a move: to another cursor in a scenario, or another stop in a lesson."""
        is_edit = content is not self.content
        self.content, self.is_shown = content, is_shown
        if isinstance(place, Cursor):
            self.cursor = place
        else:
            self.stop = place
        if not self._timer.isActive():
            self._timer.start()
        if is_edit:
            self.changed.emit()

    def take(self, work: Work[Content]) -> None:
        """Become another document, which counts as saved."""
        self._note_saved(work.content, work.path, work.digest)
        self.stop = work.stop
        self.put(work.content, work.cursor, self.is_shown)
        self.replaced.emit()
        self.changed.emit()

    def take_when_safe(self, work: Work[Content], then: Act | None = None) -> None:
        """Ask about unsaved changes, and become another document.

        The answer may save those changes to the very file that `work` was read from, so a file
        that has changed in the meantime is read again.
        """

        def go_on() -> None:
            if work.path and digest_of(work.path) != work.digest:
                self._reload(work.path, then)
                return
            self.take(work)
            if then:
                then()

        self.when_safe(go_on)

    def _reload(self, path: Path, then: Act | None) -> None:
        try:
            self.take(self._form.open(path))
        except GuardspaceError as error:
            self.failed.emit(str(error))
            return
        if then:
            then()

    def _note_saved(self, content: Content, path: Path | None, digest: str) -> None:
        self.saved, self.path, self._digest = content, path and path.absolute(), digest
        if path:
            self._preferences.add_recent(path)

    def when_safe(self, go_on: Act, closing: bool = False) -> None:
        """Go on, after asking what is to become of unsaved changes if there are any."""
        if not self.is_modified:
            go_on()
            return
        answers: dict[str, tuple[Role, Act]] = {
            "Save": (Role.AcceptRole, partial(self.save, go_on))
        }
        if closing:
            answers["Keep for next time"] = Role.ActionRole, partial(self._keep_and, go_on)
        discard = partial(self._discard_and, go_on) if closing else go_on
        answers["Discard"] = Role.DestructiveRole, discard
        title = (self.content.title or self.name)[:80]
        question = f"The {self._form.noun} “{title}” has changes that are not saved."
        dialogs.ask(self._window, question, answers)

    def _keep_and(self, go_on: Act) -> None:
        try:
            self.keep_now()
        except GuardspaceError as error:
            self.failed.emit(f"The {self._form.noun} could not be kept, so it stays open. {error}")
        else:
            go_on()

    def _discard_and(self, go_on: Act) -> None:
        saved = self.saved and Work(self.saved, self.path, digest=self._digest)
        self.take(saved or Work(self._form.blank()))
        go_on()

    def save(self, then: Act | None = None) -> None:
        if self.path:
            self.save_to(self.path, then)
        else:
            self.ask_to_save(then)

    def ask_to_save(self, then: Act | None = None, suggested: Path | None = None) -> None:
        name = str(suggested or self.path or dialogs.file_name(self.content.title) + ".toml")
        chosen = partial(self.save_to, then=then)
        dialogs.ask_to_save(self._window, f"Save the {self._form.noun}", name, chosen)

    def save_to(self, path: Path, then: Act | None = None) -> None:
        """Write the document, but ask before overwriting what someone else put in its file."""
        is_own = self.path and os.path.realpath(path) == os.path.realpath(self.path)
        if not is_own or digest_of(path) in ("", self._digest):
            self._write(path, then)
            return
        copy = path.with_stem(f"{path.stem}-copy")
        answers: dict[str, tuple[Role, Act]] = {
            "Save a copy…": (Role.AcceptRole, partial(self.ask_to_save, then, copy)),
            "Reload": (Role.DestructiveRole, partial(self._reload, path, then)),
            "Overwrite": (Role.DestructiveRole, partial(self._write, path, then)),
        }
        question = (
            f"Another program or window has changed “{path.name}” since you opened or saved it "
            "here.\n\n“Save a copy” keeps both versions. “Reload” shows the version on disk and "
            "discards your version. “Overwrite” saves your version and discards the version on "
            "disk."
        )
        dialogs.ask(self._window, question, answers)

    def _write(self, path: Path, then: Act | None) -> None:
        try:
            self._form.write(self.content, path)
        except GuardspaceError as error:
            self.failed.emit(str(error))
            return
        self._note_saved(self.content, path, digest_of(path))
        self._timer.start()
        self.changed.emit()
        if then:
            then()

    @property
    def _work(self) -> Work[Content]:
        return Work(
            self.content,
            self.path,
            self.is_modified,
            self.cursor,
            self.stop,
            self.is_shown,
            self._digest,
        )

    def _is_due(self, work: Work[Content]) -> bool:
        """Whether the next launch would want a copy that the autosave does not hold yet."""
        return work.content is not self._kept and (work.is_modified or work.is_shown)

    def _keep(self) -> None:
        work = self._work
        if self._writing.running:
            self._timer.start()
        elif self._is_due(work):
            self._writing.start(
                lambda _: self._autosave.write(self._form, work.content),
                lambda _: self._note_kept(work, work.content),
                small=True,
            )
        else:
            self._note_kept(work, self._kept)

    def _note_kept(self, work: Work[Content], kept: Content | None) -> None:
        self._kept = kept
        try:
            self._autosave.write_place(self._form, work)
        except GuardspaceError as error:
            self._warn(str(error))

    def _warn(self, problem: str) -> None:
        """Once, and only when there is something to lose."""
        if self.is_modified and not self._has_warned:
            self._has_warned = True
            self.failed.emit(
                f"Save your {self._form.noun} now. The automatic backup failed, so a crash would "
                f"lose your changes. {problem}"
            )

    def keep_now(self) -> None:
        """Write the autosave at once, for when the window closes."""
        self._timer.stop()
        if (work := self._work).is_modified or work.is_shown:
            self._autosave.write(self._form, work.content)
        self._autosave.write_place(self._form, work)

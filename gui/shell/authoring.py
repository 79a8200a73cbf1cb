"""Making the stops of a lesson out of what is on screen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QUndoCommand

from guardspace.engine.scenario import MESSAGE
from guardspace.engine.teaching.lessons import Stop
from guardspace.gui.session import Session
from guardspace.gui.shell.teaching import Teaching
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.strip.panel import SequencePanel
from guardspace.gui.widgets.controls import key_name


class _WhenUndone(QUndoCommand):
    def __init__(self, act: Callable[[], object]) -> None:
        super().__init__()
        self._act = act

    def undo(self) -> None:
        self._act()


class Authoring(QObject):
    def __init__(
        self, session: Session, sequence: SequencePanel, workspaces: Workspaces, teaching: Teaching
    ) -> None:
        super().__init__(teaching)
        self._session = session
        self._sequence = sequence
        self._workspaces = workspaces
        self._teaching = teaching
        self._own = teaching.own
        editor = teaching.panel.editor
        teaching.panel.add_pressed.connect(self.add_stop)
        editor.written.connect(self._write)
        editor.moved.connect(self._move)
        editor.deleted.connect(self._delete)
        editor.retaken.connect(self._retake)

    def _view(self) -> Stop:
        session, strip = self._session, self._sequence.strip
        show = [each for each in session.scenario.show if each != MESSAGE]
        show += [MESSAGE] * self._sequence.with_message
        page = self._workspaces.page_in_front
        start, stop = strip.view
        return Stop(
            source=replace(session.scenario, show=tuple(show), remarks=()),
            panel=page,
            step=session.place,
            line=session.moment.line if session.is_working else None,
            view=None if strip.following else (round(start, 2), round(stop, 2)),
            minor=self._workspaces.panel(page).selection,
        )

    def add_stop(self) -> None:
        lesson = self._own.lesson
        index = self._own.index + 1 if lesson.stops else 0
        chapter = lesson.stops[index - 1].chapter if index else ""
        stop = replace(self._view(), title=f"Stop {len(lesson.stops) + 1}", chapter=chapter)
        self._teaching.panel.editing.setChecked(True)
        self._own.edit("add a stop", lesson.spliced(index, 0, stop), index)
        self._teaching.note_arrival()
        self._session.informed.emit("")
        title = self._teaching.panel.editor.title
        title.setFocus()
        title.selectAll()

    def _retake(self) -> None:
        lesson, index = self._own.lesson, self._own.index
        old = lesson.stops[index]
        stop = replace(
            self._view(),
            chapter=old.chapter,
            title=old.title,
            text=old.text,
            suggestion=old.suggestion,
        )
        self._own.edit("change a stop's view", lesson.spliced(index, 1, stop), index)
        self._teaching.note_arrival()
        self._session.informed.emit(f"Stop {index + 1} now has this view.")

    def _write(self, name: str, text: str) -> None:
        lesson, index = self._own.lesson, self._own.index
        if name == "lesson":
            written = replace(lesson, title=text)
        else:
            words: dict[str, Any] = {name: text}
            written = lesson.spliced(index, 1, replace(lesson.stops[index], **words))
        self._own.edit("write in the lesson", written, index, (name, index))

    def _move(self, places: int) -> None:
        lesson, index = self._own.lesson, self._own.index
        target = index + places
        stop = replace(lesson.stops[index], chapter=lesson.stops[target].chapter)
        self._own.edit("move a stop", lesson.spliced(index, 1).spliced(target, 0, stop), target)

    def _delete(self) -> None:
        gone = self._own.lesson.stops[self._own.index]
        rest = self._own.lesson.spliced(self._own.index, 1)
        index = max(min(self._own.index, len(rest.stops) - 1), 0)
        moves_on = bool(rest.stops) and self._teaching.is_at_stop
        history = self._session.history
        history.beginMacro("delete a stop")
        try:
            if moves_on:
                history.push(_WhenUndone(partial(self._teaching.arrange_for, gone)))
            self._own.edit("delete a stop", rest, index)
            if moves_on:
                self._teaching.load(rest, index)
        finally:
            history.endMacro()
        self._session.informed.emit(f"The stop is deleted. {key_name('Ctrl+Z')} brings it back.")

"""Making the stops of a lesson out of what is on screen."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject

from guardspace.engine.teaching.lessons import Lesson, Pace, Stop
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.documents.document import Act
from guardspace.gui.documents.draft import Draft
from guardspace.gui.shell.teaching import Teaching
from guardspace.gui.state.change import Change
from guardspace.gui.state.session import Session
from guardspace.gui.widgets.controls import key_name

_NOT_OF_THE_VIEW = (
    *("chapter", "title", "text", "suggestion", "statements", "erratum", "offers"),
    *("pace", "presents_text", "until", "question", "has_picture", "outcome"),
)


class Authoring(QObject):
    def __init__(self, session: Session, teaching: Teaching, draft: Draft) -> None:
        super().__init__(teaching)
        self._session = session
        self._teaching = teaching
        self._own = teaching.own
        editor = teaching.panel.editor
        teaching.panel.add_pressed.connect(self.add_stop)
        editor.written.connect(self._write)
        editor.moved.connect(self._move)
        editor.deleted.connect(self._delete)
        editor.retaken.connect(self._retake)
        draft.homes = self._homes

    def _homes(self) -> dict[str, Act]:
        here: dict[str, Act] = {"Put it in this stop": self._retake} if self._teaching.stop else {}
        return here | {"Add it as a new stop": self.add_stop}

    def _edit(self, text: str, lesson: Lesson, index: int, key: object = None) -> None:
        before = self._own.content, self._own.stop
        change = Change(text, self._teaching.revise, before, (lesson, index), key)
        self._session.history.push(change)

    def _on_screen(self) -> Stop:
        """A stop, without words, that brings back what the window shows now."""
        now = self._session.moment
        cursor = replace(now.exact_cursor, pages=(), caret=None, rival=())
        return Stop(source=replace(now.scenario, remarks=()), cursor=cursor)

    def add_stop(self) -> None:
        lesson = self._own.content
        index = self._own.stop + 1 if lesson.stops else 0
        chapter = lesson.stops[index - 1].chapter if index else ""
        stop = self._on_screen()
        has_lines = stop.cursor.line is not None or stop.cursor.timeline is Timeline.LINES
        pace = Pace.LINES if has_lines else Pace.PICTURE
        stop = replace(stop, title=f"Stop {len(lesson.stops) + 1}", chapter=chapter, pace=pace)
        scenario = self._session.scenario
        self._teaching.enter(lesson, self._own.stop)
        self._teaching.panel.editing.setChecked(True)
        with self._session.as_one_change("add a stop"):
            self._edit("", lesson.spliced(index, 0, stop), index)
            if self._session.scenario is scenario:
                self._teaching.note_arrival(scenario)
            else:  # Coming back from another lesson has put an earlier stop on the stage.
                self._teaching.load(self._own.content, index)
        self._session.informed.emit("")
        title = self._teaching.panel.editor.title
        title.setFocus()
        title.selectAll()

    def _retake(self) -> None:
        lesson, index = self._own.content, self._own.stop
        kept = {name: getattr(lesson.stops[index], name) for name in _NOT_OF_THE_VIEW}
        stop = replace(self._on_screen(), **kept)
        with self._session.as_one_change("change a stop's view"):
            self._edit("", lesson.spliced(index, 1, stop), index)
            self._teaching.note_arrival(self._session.scenario)
        self._session.informed.emit(f"Stop {index + 1} now has this view.")

    def _write(self, name: str, text: Any) -> None:
        lesson, index = self._own.content, self._own.stop
        if name == "lesson":
            written = replace(lesson, title=text)
        else:
            words: dict[str, Any] = {name: text}
            written = lesson.spliced(index, 1, replace(lesson.stops[index], **words))
        self._edit("write in the lesson", written, index, (name, index))

    def _move(self, places: int) -> None:
        lesson, index = self._own.content, self._own.stop
        target = index + places
        stop = replace(lesson.stops[index], chapter=lesson.stops[target].chapter)
        self._edit("move a stop", lesson.spliced(index, 1).spliced(target, 0, stop), target)

    def _delete(self) -> None:
        rest = self._own.content.spliced(self._own.stop, 1)
        index = max(min(self._own.stop, len(rest.stops) - 1), 0)
        with self._session.as_one_change("delete a stop"):
            self._edit("", rest, index)
            if rest.stops:
                self._teaching.load(rest, index)
        self._session.informed.emit(f"The stop is deleted. {key_name('Ctrl+Z')} brings it back.")

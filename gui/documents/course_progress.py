"""How far the user has come in the course. It is kept among the preferences."""

import hashlib
from typing import NamedTuple

from guardspace.engine.teaching.lessons import Chapter, Lesson, Stop
from guardspace.gui.documents.preferences import Preferences

_SEEN, _ANSWERED = 1, 2


def _key(stop: Stop) -> str:
    """It does not depend on the stop's number, so it outlasts a release that adds stops."""
    return hashlib.sha256(f"{stop.chapter}/{stop.title}".encode()).hexdigest()[:12]


class Standing(NamedTuple):
    """The progress in one chapter."""

    seen: int
    stops: int
    answered: int
    questions: int

    @property
    def is_done(self) -> bool:
        return (self.seen, self.answered) == (self.stops, self.questions)


class CourseProgress:
    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences

    def _level(self, stop: Stop) -> int:
        return self._preferences.number(f"course/{_key(stop)}")

    def note_visit(self, stop: Stop) -> None:
        self._preferences.put("course/last", _key(stop))
        self._preferences.put(f"course/{_key(stop)}", max(self._level(stop), _SEEN))

    def note_answer(self, stop: Stop) -> None:
        """The stop's question, or another like it, was answered without seeing the solution."""
        self._preferences.put(f"course/{_key(stop)}", _ANSWERED)

    def forget(self) -> None:
        self._preferences.forget("course")

    def last(self, course: Lesson) -> int | None:
        """The index of the stop that was visited last."""
        key = self._preferences.text("course/last")
        return next((i for i, stop in enumerate(course.stops) if _key(stop) == key), None)

    def standing(self, course: Lesson, chapter: Chapter) -> Standing:
        stops = [course.stops[index] for index in chapter.stops]
        questions = [stop for stop in stops if stop.question]
        seen = sum(self._level(stop) >= _SEEN for stop in stops)
        answered = sum(self._level(stop) >= _ANSWERED for stop in questions)
        return Standing(seen, len(stops), answered, len(questions))

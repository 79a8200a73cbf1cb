"""Writing a lesson as one file, which holds its scenarios."""

from pathlib import Path
from typing import Any

from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.scenario_writer import as_table, as_toml, given
from guardspace.engine.files.text import write_document
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.cursor_keys import cursor_table
from guardspace.engine.teaching.lessons import FORMAT, Lesson, Stop, read_lesson
from guardspace.engine.teaching.questions.keys import question_table

TOO_LARGE = (
    "Each stop holds its own copy of its sequence, so delete some stops or shorten their sequences."
)


def _stop(stop: Stop, chapter: str) -> dict[str, Any]:
    return given(
        {
            "chapter": None if stop.chapter == chapter else stop.chapter,
            "title": stop.title,
            "text": stop.text,
            "try": stop.suggestion or None,
            "statements": list(stop.statements) or None,
            "erratum": stop.erratum or None,
            "offers": list(stop.offers) or None,
            "outcome": stop.outcome or None,
            **cursor_table(stop.cursor),
            **({} if stop.has_picture else {"panel": None}),
            "present": stop.pace and stop.pace.value,
            "until": stop.until,
            "present_text": stop.presents_text or None,
            "question": stop.question and question_table(stop.question),
            "scenario": as_table(stop.scenario()),
        }
    )


def dumps(lesson: Lesson) -> str:
    if not lesson.stops:
        raise GuardspaceError("the lesson has no stop yet, so there is nothing to save.")
    stops = []
    for index, stop in enumerate(lesson.stops):
        with at(f"stop {index + 1}"):
            stops.append(_stop(stop, lesson.stops[index - 1].chapter if index else ""))
    return as_toml({"format": FORMAT, "title": lesson.title, "stop": stops})


def save_lesson(lesson: Lesson, path: Path) -> None:
    """Write a lesson file, unless it could not be read back."""
    views = {Cursor.view, *(stop.cursor.view for stop in lesson.stops)}
    panels = {view: Cursor(view=view) for view in views}
    write_document(path, dumps(lesson), TOO_LARGE, lambda text: read_lesson(text, panels))

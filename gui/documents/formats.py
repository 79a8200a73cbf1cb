"""All that differs between a scenario and a lesson, as documents."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from guardspace.engine.files import library, scenario_writer
from guardspace.engine.files.text import digest_of, write_document
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching import lesson_writer
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.lessons import Lesson, load_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES

_START = Cursor()
Content = TypeVar("Content", Scenario, Lesson)


class Work(NamedTuple, Generic[Content]):
    """A document as it is kept from one launch to the next."""

    content: Content
    path: Path | None = None
    is_modified: bool = False
    cursor: Cursor = _START  # of a scenario
    stop: int = 0  # of a lesson
    is_shown: bool = True
    digest: str = ""  # of the file at `path`, when this window last read or wrote it


@dataclass(frozen=True)
class Format(Generic[Content]):
    noun: str
    shelf: str  # its name in the autosave
    read: Callable[[Path], Content]
    write: Callable[[Content, Path], None]
    # As `write`, but without reading it back, which takes too long to do after every edit.
    jot: Callable[[Content, Path], None]
    blank: Callable[[], Content]
    # Whether it differs in what matters from what was saved. The flag says that it is the user's
    # own, as a file is, so that every setting matters.
    has_news: Callable[[Content, Content | None, bool], bool]

    def open(self, path: Path) -> Work[Content]:
        """Read a file. Its digest is taken first, so a change during the reading is noticed."""
        digest = digest_of(path)
        return Work(self.read(path.absolute()), path.absolute(), digest=digest)


def _scenario_has_news(scenario: Scenario, saved: Scenario | None, is_own: bool) -> bool:
    """Trying another strategy on an example is no work worth asking about."""
    unimportant = {"remarks"} if is_own else {"remarks", "strategy"}
    return saved is None or bool(scenario.differences(saved) - unimportant)


SCENARIO = Format(
    "scenario",
    "work",
    library.load,
    scenario_writer.save,
    lambda own, path: write_document(path, scenario_writer.dumps(own), scenario_writer.TOO_LARGE),
    lambda: library.load_example(library.OPENING),
    _scenario_has_news,
)
DRAFT = replace(SCENARIO, noun="changed stop", shelf="draft")
LESSON = Format[Lesson](
    "lesson",
    "lesson",
    lambda path: load_lesson(path, PANEL_NAMES),
    lesson_writer.save_lesson,
    lambda own, path: write_document(path, lesson_writer.dumps(own), lesson_writer.TOO_LARGE),
    lambda: Lesson("My lesson", ()),
    lambda lesson, saved, _: lesson is not saved and bool(lesson.stops),
)

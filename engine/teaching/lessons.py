"""Lessons: stops that each load a scenario and say what to look at. Some are bundled."""

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.message import Message
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files import library
from guardspace.engine.files.kinds import FileKind, kind_of
from guardspace.engine.files.scenario_reader import KEYS, scenario_in, shown_in, strategy_in
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.toml_keys import Table, open_document, suggestion
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.course import BUNDLED, COURSE, PAPER, PARTS, TOUR
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.cursor_keys import CURSOR_KEYS, Panels, read_cursor
from guardspace.engine.teaching.questions import keys
from guardspace.engine.teaching.questions.question import Question

FORMAT = 1
_PREDICT = "predict"
_STOP_KEYS = (
    *("chapter", "title", "text", "try", "scenario", *CURSOR_KEYS),
    *("strategy", "pattern", "message", "show", "deadline"),
    *("present", "present_text", "until"),
    *("statements", "erratum", "offers", "question", "outcome"),
)


class Pace(StrEnum):
    """What a clicker goes through at a stop, before it goes on to the next."""

    PICTURE = "picture"
    STEPS = "steps"
    LINES = "lines"


@dataclass(frozen=True, kw_only=True)
class Stop:
    source: Scenario | str  # the scenario, or the id of a bundled example
    chapter: str = ""
    title: str = ""
    text: str = ""
    suggestion: str = ""
    statements: tuple[str, ...] = ()  # the paper's numbers by which it is found, such as IV.5
    erratum: str = ""
    offers: tuple[str, ...] = ()  # bundled lessons to go on with
    outcome: str = ""  # what the student can do after the chapter that this stop ends
    question: Question | None = None  # asked first, on the symbols as the cursor has them
    has_picture: bool = True  # whether the cursor's view follows the question's answer
    cursor: Cursor = field(default_factory=Cursor)
    pace: Pace | None = None  # by default, what suits its view
    presents_text: bool = False
    until: int | None = None  # the last step that is presented
    strategy: str | None = None  # These five replace the scenario's own.
    pattern: Pattern | None = None
    message: str | None = None
    show: tuple[str, ...] | None = None
    deadline: int | None = None

    @property
    def words(self) -> str:
        """Its text, with its erratum and its outcome."""
        erratum = self.erratum and f"Erratum: {self.erratum}"
        return "\n\n".join(filter(None, [self.text, erratum, self.outcome]))

    @property
    def preamble(self) -> str:
        """The text that stands with its question.

        If the stop has a picture too, its text is about that picture and could give the answer
        away. The text is then kept back until the question is answered.
        """
        return self.text if self.question and not self.has_picture else ""

    def pace_among(self, paces: Collection[Pace]) -> Pace:
        """Its own, if it is among those that its view has a use for."""
        is_by_lines = Pace.LINES in paces and (
            self.cursor.line is not None or Pace.STEPS not in paces
        )
        pace = self.pace or (Pace.LINES if is_by_lines else Pace.STEPS)
        return pace if pace in paces else Pace.PICTURE

    def scenario(self) -> Scenario:
        source = self.source
        scenario = source if isinstance(source, Scenario) else library.load_example(source)
        if self.message is not None:
            with at("message"):
                scenario = scenario.with_message(Message.parse(scenario.code.field, self.message))
        if self.pattern:
            scenario = scenario.with_pattern(self.pattern)
        if self.pattern or self.message is not None:
            scenario = replace(scenario, title=self.title, notes="", see=())
        if self.deadline is not None:
            scenario = replace(scenario, deadline=self.deadline)
        show = scenario.show if self.show is None else self.show
        return replace(scenario, strategy=self.strategy or scenario.strategy, show=show)


def _number_in(typed: str) -> str:
    """“IV.5” for “Theorem iv.5” and for “4.5”."""
    last = "".join(typed.upper().split()[-1:]).strip("().,")
    section, point, rest = last.partition(".")
    romans = dict(zip("1234567", ("I", "II", "III", "IV", "V", "VI", "VII"), strict=True))
    return romans.get(section, section) + point + rest


class Chapter(NamedTuple):
    title: str
    stops: range  # their indices in the lesson
    outcome: str


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]
    is_course: bool = False  # whether it is the bundled course, in which progress is remembered

    @property
    def chapters(self) -> list[Chapter]:
        chapters = []
        for title, members in groupby(range(len(self.stops)), lambda i: self.stops[i].chapter):
            indices = list(members)
            stops = range(indices[0], indices[-1] + 1)
            chapters.append(Chapter(title, stops, self.stops[stops[-1]].outcome))
        return chapters

    def find(self, typed: str) -> int | None:
        """The stop for a statement's number or a section's, or else the first with these words.

        >>> stops = Stop(source="", title="Forward"), Stop(source="", statements=("IV.5",))
        >>> [Lesson("", stops).find(each) for each in ("Thm iv.5", "4.5", "IV", "forw", "IV.6")]
        [1, 1, 1, 0, None]
        """
        number, words = _number_in(typed), " ".join(typed.lower().split())
        tests: list[Callable[[Stop], bool]] = [
            lambda stop: number in stop.statements,
            lambda stop: any(each.startswith(f"{number}.") for each in stop.statements),
            lambda stop: "." not in number and words in stop.title.lower(),
            lambda stop: "." not in number and words in stop.text.lower(),
        ]
        hits = (index for test in tests for index, stop in enumerate(self.stops) if test(stop))
        return next(hits, None) if words else None

    def spliced(self, index: int, count: int, *stops: Stop) -> "Lesson":
        """With these in place of `count` stops from `index` on."""
        return replace(self, stops=(*self.stops[:index], *stops, *self.stops[index + count :]))


def _words(table: Table, key: str) -> tuple[str, ...]:
    words = table.get(key, (list,), "a list of words in quotes", [])
    with table.at(key):
        if not all(isinstance(each, str) for each in words):
            raise GuardspaceError("each is a word in quotes.")
    return tuple(words)


def _offers(table: Table) -> tuple[str, ...]:
    names = _words(table, "offers")
    for name in (each for each in names if each not in BUNDLED):
        with table.at("offers"):
            raise GuardspaceError(f"{quoted(name)} is unknown. {suggestion(name, BUNDLED)}")
    return names


def _source(table: Table, folder: Path | None) -> Scenario | str:
    """A scenario's file is read now, so that the lesson stays whole if the file is moved later."""
    given = table.get("scenario", (str, int, dict), "a name in quotes, or a table")
    name = str(given)
    with table.at("scenario"):
        if isinstance(given, dict):
            return scenario_in(Table("", given, ["format", *KEYS]))
        if folder and os.path.isfile(folder / name):
            return library.load(folder / name)
        if example := library.find_example(name):
            return example.id
        raise GuardspaceError(f"{quoted(name)} is no example, nor a file beside the lesson.")


def _question(table: Table) -> Question | None:
    """The view `predict` of earlier releases is now a question about the next window."""
    if "question" in table:
        return keys.read_question(table.table("question", keys.KEYS))
    return Question("window") if _panel(table) == _PREDICT else None


def _panel(table: Table) -> str:
    return table.text("panel", "").strip().lower()


def _stop(table: Table, panels: Panels, folder: Path | None, chapter: str) -> Stop:
    source = _source(table, folder)
    typed = table.text("pattern", "")
    with table.at("pattern"):
        pattern = Pattern.parse(typed) if "pattern" in table else None
    question = _question(table)
    return Stop(
        chapter=table.text("chapter", chapter),
        title=table.text("title"),
        text=table.text("text"),
        suggestion=table.text("try", ""),
        statements=_words(table, "statements"),
        erratum=table.text("erratum", ""),
        offers=_offers(table),
        outcome=table.text("outcome", ""),
        question=question,
        has_picture=question is None or _panel(table) not in ("", _PREDICT),
        source=source,
        cursor=read_cursor(table, panels),
        strategy=strategy_in(table),
        pattern=pattern,
        message=table.text("message") if "message" in table else None,
        show=shown_in(table) if "show" in table else None,
        deadline=table.integer("deadline", 0, limits.SYMBOLS) if "deadline" in table else None,
        pace=Pace(table.name_among("present", tuple(Pace))) if "present" in table else None,
        until=table.integer("until", 0, limits.SYMBOLS) if "until" in table else None,
        presents_text=table.flag("present_text"),
    )


def read_lesson(text: str, panels: Panels, folder: Path | None = None) -> Lesson:
    """The scenario files that its stops name lie in `folder`."""
    top = open_document(text, ["title", "stop"], FORMAT)
    stops: list[Stop] = []
    for table in top.tables("stop", _STOP_KEYS):
        stops.append(_stop(table, panels, folder, stops[-1].chapter if stops else ""))
    if not stops:
        raise GuardspaceError("a lesson needs at least one [[stop]].")
    return Lesson(top.text("title", "Lesson"), tuple(stops))


def load_lesson(path: Path, panels: Panels) -> Lesson:
    with at(str(path)):
        return read_lesson(decode_text(read_bytes(path)), panels, path.parent)


def _resource(name: str, panels: Panels) -> Lesson:
    return read_lesson(library.resource("lessons", f"{name}.toml").decode(), panels)


def bundled(name: str, panels: Panels) -> Lesson:
    """The lesson with one of the names in `BUNDLED`: the paper's, the course, or a part of that."""
    if name == PAPER:
        return _resource(name, panels)
    chapters = [_resource(f"{COURSE}/{each}", panels) for each in PARTS[name]]
    stops = (replace(stop, chapter=each.title) for each in chapters for stop in each.stops)
    title = {TOUR: "The tour", COURSE: BUNDLED[COURSE]}.get(name, chapters[0].title)
    return Lesson(title, tuple(stops), is_course=name == COURSE)


def find_lesson(name: str, panels: Panels) -> Lesson | None:
    """The lesson in this file, or the bundled one of this name; None if it names no lesson."""
    if not os.path.isfile(name):
        return bundled(name.lower(), panels) if name.lower() in BUNDLED else None
    return load_lesson(Path(name), panels) if kind_of(Path(name)) is FileKind.LESSON else None

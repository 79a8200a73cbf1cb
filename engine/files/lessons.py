"""Lessons: stops that each load a scenario and say what to look at. The tour is one."""

import os
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

from guardspace.engine import limits
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.message import Message
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files import library
from guardspace.engine.files.scenario_reader import shown_in, strategy_in
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.toml_keys import Table, open_document, suggestion
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import StepMinor

FORMAT = 1
_STOP_KEYS = (
    "chapter title text try scenario panel step line strategy pattern message show minor deadline"
)


@dataclass(frozen=True, kw_only=True)
class Stop:
    chapter: str
    title: str
    text: str
    suggestion: str
    source: Path | str  # a file, or the id of a bundled example
    panel: str
    step: int
    line: int | None  # of the working, from 0; None if that is closed
    strategy: str | None
    pattern: Pattern | None
    message: str | None
    show: tuple[str, ...] | None
    minor: StepMinor | None
    deadline: int | None

    def scenario(self) -> Scenario:
        bundled = isinstance(self.source, str)
        scenario = (library.load_example if bundled else library.load)(str(self.source))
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


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]


def _minor(table: Table) -> StepMinor:
    columns = table.get("columns", (list,), "a list, such as [1, 2, 4]")
    with table.at("columns"):
        if not all(type(each) is int and each > 0 for each in columns):
            raise GuardspaceError("they are whole numbers from 1.")
    j = table.integer("j", 0, limits.WINDOW)
    return StepMinor(Property.MDP, j, Minor(tuple(sorted(set(columns)))))


def _stop(table: Table, panels: Collection[str], folder: Path | None, chapter: str) -> Stop:
    name = table.text("scenario")
    panel = table.text("panel", "steps").strip().lower()
    typed = table.text("pattern", "")
    with table.at("scenario"):
        source: Path | str
        if folder and os.path.isfile(folder / name):
            source = folder / name
        elif example := library.find_example(name):
            source = example.id
        else:
            raise GuardspaceError(f"{quoted(name)} is no example, nor a file beside the lesson.")
    with table.at("panel"):
        if panel not in panels:
            raise GuardspaceError(f"{quoted(panel)} is unknown. {suggestion(panel, panels)}")
    with table.at("pattern"):
        pattern = Pattern.parse(typed) if "pattern" in table else None
    return Stop(
        chapter=table.text("chapter", chapter),
        title=table.text("title"),
        text=table.text("text"),
        suggestion=table.text("try", ""),
        source=source,
        panel=panel,
        step=table.integer("step", 0, limits.SYMBOLS, 0),
        line=table.integer("line", 1, limits.SYMBOLS) - 1 if "line" in table else None,
        strategy=strategy_in(table),
        pattern=pattern,
        message=table.text("message") if "message" in table else None,
        show=shown_in(table) if "show" in table else None,
        deadline=table.integer("deadline", 0, limits.SYMBOLS) if "deadline" in table else None,
        minor=_minor(table.table("minor", ["j", "columns"])) if "minor" in table else None,
    )


def read_lesson(text: str, panels: Collection[str], folder: Path | None = None) -> Lesson:
    """`panels` are the names that a stop may show, and `folder` is where its scenario files are."""
    top = open_document(text, ["title", "stop"], FORMAT)
    stops: list[Stop] = []
    for table in top.tables("stop", _STOP_KEYS.split()):
        stops.append(_stop(table, panels, folder, stops[-1].chapter if stops else ""))
    if not stops:
        raise GuardspaceError("a lesson needs at least one [[stop]].")
    return Lesson(top.text("title", "Lesson"), tuple(stops))


def load_lesson(path: Path, panels: Collection[str]) -> Lesson:
    with at(str(path)):
        return read_lesson(decode_text(read_bytes(path)), panels, path.parent)


def tour(panels: Collection[str]) -> Lesson:
    return read_lesson(library.resource("lessons", "tour.toml").decode(), panels)

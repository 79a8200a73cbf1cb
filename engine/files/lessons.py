"""Lessons: stops that each load a scenario and say what to look at. The tour is one."""

import os
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

from guardspace.engine import limits
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files import library
from guardspace.engine.files.scenario_reader import strategy_in
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.toml_keys import Table, open_document, suggestion
from guardspace.engine.scenario import Scenario

FORMAT = 1


@dataclass(frozen=True)
class Stop:
    title: str
    text: str
    suggestion: str
    source: Path | str  # a file, or the id of a bundled example
    panel: str
    step: int
    strategy: str | None
    pattern: Pattern | None

    def scenario(self) -> Scenario:
        bundled = isinstance(self.source, str)
        scenario = (library.load_example if bundled else library.load)(str(self.source))
        if self.pattern:
            scenario = replace(scenario.with_pattern(self.pattern), title=self.title, notes="")
        return replace(scenario, strategy=self.strategy or scenario.strategy)


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]


def _stop(table: Table, panels: Collection[str], folder: Path | None) -> Stop:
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
    texts = table.text("title"), table.text("text"), table.text("try", "")
    step = table.integer("step", 0, limits.SYMBOLS, 0)
    return Stop(*texts, source, panel, step, strategy_in(table), pattern)


def read_lesson(text: str, panels: Collection[str], folder: Path | None = None) -> Lesson:
    """`panels` are the names that a stop may show, and `folder` is where its scenario files are."""
    top = open_document(text, ["title", "stop"], FORMAT)
    keys = ["title", "text", "try", "scenario", "panel", "step", "strategy", "pattern"]
    stops = tuple(_stop(table, panels, folder) for table in top.tables("stop", keys))
    if not stops:
        raise GuardspaceError("a lesson needs at least one [[stop]].")
    return Lesson(top.text("title", "Lesson"), stops)


def load_lesson(path: Path, panels: Collection[str]) -> Lesson:
    with at(str(path)):
        return read_lesson(decode_text(read_bytes(path)), panels, path.parent)


def tour(panels: Collection[str]) -> Lesson:
    return read_lesson(library.resource("lessons", "tour.toml").decode(), panels)

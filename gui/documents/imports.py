"""Bringing outside data into the open scenario: loss traces, typed values, a title and notes."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.scenario_reader import read_values
from guardspace.engine.files.scenario_writer import spell_values
from guardspace.engine.files.traces.losses import LossTrace, Survey
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.documents.trace_dialog import TraceDialog
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import dialogs

_TRACES = (
    "Loss traces (*.txt *.csv *.tsv *.log *.dat *.json *.jsonl *.g192 *.byte *.bin *.npy *.xlsx)"
)
_MOST_VALUES_SHOWN = 2000


class Imports(QObject):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._typed = ""  # values that were refused, to be offered again
        self.reading = Task(self)
        self.reading.failed.connect(session.failed)
        session.edited.connect(self.reading.cancel)

    def ask_for_trace(self) -> None:
        dialogs.ask_to_open(self._window, "Import a loss trace", _TRACES, self.import_trace)

    def import_trace(self, path: Path) -> None:
        from guardspace.engine.files.traces.reader import load_survey  # Not for every launch.

        self.reading.start(
            lambda _: load_survey(path), partial(self._show_survey, path), small=True
        )

    def _show_survey(self, path: Path, survey: Survey) -> None:
        dialogs.present(
            TraceDialog(self._window, path.name, survey, partial(self._take_trace, path))
        )

    def _take_trace(self, path: Path, losses: LossTrace) -> None:
        try:
            scenario = losses.applied_to(self._session.scenario)
        except GuardspaceError as error:
            self._session.failed.emit(str(error))
            return
        scenario = scenario.described(f"The losses in {path.name}", "", "pattern")
        self._session.replace_with("import a loss trace", scenario)

    def ask_for_values(self) -> None:
        scenario = self._session.scenario
        shown = spell_values(scenario) if len(scenario.pattern) <= _MOST_VALUES_SHOWN else ""
        example = "11 0? ?1" if scenario.code.field.order == 2 else "2 ? 0 1"
        prompt = f"Type the received symbols, with * or ? for each erasure, as in {example}:"
        dialogs.ask_for_text(
            self._window, "Received values", prompt, self._typed or shown, self._read_values
        )

    def _read_values(self, text: str) -> None:
        base = self._session.scenario
        self._typed = text

        def read(progress: Progress) -> Scenario:
            with at("Received values"):
                return base.with_values(*read_values(base.code, text))

        self.reading.start(read, self._take_values, small=len(text) < _MOST_VALUES_SHOWN)

    def _take_values(self, scenario: Scenario) -> None:
        self._typed = ""
        self._session.replace_with("type the received values", scenario)

    def ask_for_title(self) -> None:
        dialogs.ask_for_text(
            self._window,
            "Title",
            "The title is shown above the strip and on figures:",
            self._session.scenario.title,
            self._retitle,
            long=False,
        )

    def _retitle(self, title: str) -> None:
        self._session.edit(
            "change the title", replace(self._session.scenario, title=title), self._session.done
        )

    def ask_for_notes(self) -> None:
        dialogs.ask_for_text(
            self._window,
            "Notes",
            "The notes are shown before the first step:",
            self._session.scenario.notes,
            self._annotate,
        )

    def _annotate(self, notes: str) -> None:
        self._session.edit("change the notes", replace(self._session.scenario, notes=notes), 0)

"""What was understood of a loss trace, to be looked at and changed before it is imported."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QWidget

from guardspace.engine import limits
from guardspace.engine.arrays import Bools
from guardspace.engine.decoding.steps import State
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.traces.losses import LossTrace, Survey
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.strip.runs import Axis, FixedRow
from guardspace.gui.strip.symbols import paint_runs
from guardspace.gui.widgets import controls

_FIRST = 100  # packets, that are shown close up
_LAST = 2**31 - 1  # number that a spin box holds


class _Glimpse(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__(accessibleName=name)
        self.setFixedHeight(theme.current().px(26))
        self.erased: Bools = np.zeros(1, dtype=np.bool_)

    def show_losses(self, erased: Bools) -> None:
        self.erased = erased
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        row = FixedRow(self.erased * np.uint8(State.ERASED))
        runs = row.runs(Axis(0, max(len(self.erased), 1), 0, self.width()))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_runs(painter, theme.current(), QRectF(self.rect()), runs)


class TraceDialog(QDialog):
    def __init__(
        self, window: QWidget, name: str, survey: Survey, take: Callable[[LossTrace], object]
    ) -> None:
        super().__init__(window)
        self.setWindowTitle("Import a loss trace")
        self._survey = survey
        self._columns = list(dict.fromkeys(each.column for each in survey.readings))
        self.column = controls.choice(
            "The column that records the losses",
            (each[:60] for each in self._columns),
            self._list_meanings,
        )
        self.meaning = controls.choice("What the values in this column mean", [], self._show_span)
        self.packets = controls.spin("How many packets were sent", 1, limits.SYMBOLS, 1, self._show)
        self.first = controls.spin("The number of the first packet", 0, _LAST, 0, self._show)
        self._span = controls.boxed(
            controls.row("Sent", self.packets, "packets, from number", self.first, controls.STRETCH)
        )
        self.counts = controls.label(role="heading", wrap=True)
        self.notes = controls.label(role="difference", wrap=True)
        self.whole = _Glimpse("The whole trace")
        self.start = _Glimpse("The start of the trace")
        self._close_up = controls.boxed(
            controls.column(controls.label(f"The first {_FIRST}", "muted"), self.start)
        )
        which = controls.boxed(controls.row("Column", (self.column, 1)))
        self._choices = controls.boxed(controls.row((which, 1), "Take", (self.meaning, 1)))
        which.setVisible(len(self._columns) > 1)
        self.ok = controls.button("Import", self.accept, primary=True)
        self.ok.setDefault(True)
        layout = controls.column(
            controls.label(name[:80], "title"),
            self._choices,
            self._span,
            self.counts,
            self.whole,
            self._close_up,
            self.notes,
            controls.STRETCH,
            controls.row(controls.STRETCH, controls.button("Cancel", self.reject), self.ok),
            spacing=8,
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        self.setMinimumWidth(theme.current().px(620))
        self._choices.setVisible(len(survey.readings) > 1)
        self.accepted.connect(lambda: take(replace(self.reading, doubt=None)))
        self._list_meanings()

    @property
    def _readings(self) -> list[LossTrace]:
        column = self._columns[self.column.currentIndex()]
        return [each for each in self._survey.readings if each.column == column]

    @property
    def _as_found(self) -> LossTrace:
        return self._readings[self.meaning.currentIndex()]

    @property
    def _has_span(self) -> bool:
        first = self._as_found.first
        return first is not None and 0 <= first <= _LAST

    @property
    def reading(self) -> LossTrace:
        if not self._has_span:
            return self._as_found
        return self._as_found.spanning(self.first.value(), self.packets.value())

    def _list_meanings(self) -> None:
        self.meaning.clear()
        self.meaning.addItems([each.meaning for each in self._readings])
        self._show_span()

    def _show_span(self) -> None:
        self._span.setVisible(self._has_span)
        controls.set_quietly(self.packets, len(self._as_found.erased))
        controls.set_quietly(self.first, min(self._as_found.first or 0, _LAST))
        self._show()

    def _show(self) -> None:
        try:
            reading = self.reading
        except GuardspaceError as error:
            self.ok.setEnabled(False)
            self.notes.setText(capitalised(str(error)))
            self.notes.show()
            return
        self.ok.setEnabled(True)
        self.counts.setText(
            f"{capitalised(reading.source)}: {reading.counts} ({reading.erased.mean():.1%})"
        )
        self.whole.show_losses(reading.erased)
        self.start.show_losses(reading.erased[:_FIRST])
        self._close_up.setVisible(len(reading.erased) > 3 * _FIRST)
        question = capitalised(self._survey.question.removesuffix("."))
        self.notes.setText(
            " ".join([f"{question}.", *reading.notes] if question else reading.notes)
        )
        self.notes.setVisible(bool(self.notes.text()))

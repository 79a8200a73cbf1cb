"""Saving a scenario or a lesson, with every step, for those who have no Guardspace."""

from collections.abc import Generator, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QDialog, QProgressBar, QWidget

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson
from guardspace.engine.wording import capitalised
from guardspace.gui.export import handouts
from guardspace.gui.export.deck import Deck
from guardspace.gui.export.slides import deck_of
from guardspace.gui.state.tasks import Task
from guardspace.gui.theme import Theme, current
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.busy_bar import BusyBar

_ABOUT = (
    "The web page is a single file that opens on any laptop or phone, without a network. The "
    "slides are a PDF file with one page for each step."
)


class HandoutDialog(QDialog):
    def __init__(
        self, window: QWidget, sources: Mapping[str, Scenario | Lesson], style: Style
    ) -> None:
        super().__init__(window)
        self.setWindowTitle("Export a page or slides")
        self._style = style
        self._sources = list(sources.values())
        self._writing: Generator[None, None, None] | None = None
        self._path = Path()
        self._preparing = Task(self)
        self._preparing.failed.connect(self._end)
        self._pump = QTimer(self, interval=0)
        self._pump.timeout.connect(self._write_on)
        self.which = controls.choice("What to export", sources, self._offer)
        self.every_step = QCheckBox("With every step of each stop")
        self.every_step.setChecked(True)
        self.colours = controls.choice("The colours of the page or slides", ["Light", "Dark"])
        self.status = controls.label(_ABOUT, wrap=True)
        self._bar = QProgressBar(textVisible=False)
        self._bar.hide()
        self._buttons = [
            controls.button("Web page…", partial(self._ask, ".html"), primary=True),
            controls.button("Slides…", partial(self._ask, ".pdf")),
        ]
        layout = controls.column(
            controls.row((self.which, 1), self.colours),
            self.every_step,
            self.status,
            BusyBar(self._preparing, cancellable=False),
            self._bar,
            controls.STRETCH,
            controls.row(
                "Save as", *self._buttons, controls.STRETCH, controls.button("Close", self.reject)
            ),
            spacing=10,
        )
        layout.setContentsMargins(14, 14, 14, 14)
        self.setLayout(layout)
        self.setMinimumWidth(current().px(520))
        self.finished.connect(lambda: self._end(""))
        self._offer()

    def _offer(self) -> None:
        self.every_step.setVisible(isinstance(self._sources[self.which.currentIndex()], Lesson))

    @property
    def is_busy(self) -> bool:
        return self._preparing.running or self._pump.isActive()

    def _ask(self, suffix: str) -> None:
        name = dialogs.file_name(self._sources[self.which.currentIndex()].title) + suffix
        dialogs.ask_to_save(self, self.windowTitle(), name, self._save)

    def _save(self, path: Path) -> None:
        self._path = path
        source, theme = (
            self._sources[self.which.currentIndex()],
            Theme(self.colours.currentText().lower()),
        )
        for button in self._buttons:
            button.setEnabled(False)
        self.status.setText("Computing every step… Press “Close” to cancel.")
        self._preparing.start(partial(deck_of, source, theme, self._style), self._draw)

    def _draw(self, deck: Deck) -> None:
        if self.every_step.isVisible() and not self.every_step.isChecked():
            deck = deck.shortened()
        self._writing = handouts.writing(deck, self._path)
        self._bar.setRange(0, sum(len(part.slides) for part in deck.parts))
        self._bar.setValue(0)
        self._bar.show()
        self._pump.start()

    def _write_on(self) -> None:
        """A slide at a time, so that the window stays alive."""
        try:
            if self._writing:
                next(self._writing)
            self._bar.setValue(self._bar.value() + 1)
        except StopIteration:
            self._end(f"Saved {self._path}")
        except GuardspaceError as error:
            self._end(str(error))

    def _end(self, report: str) -> None:
        self._pump.stop()
        self._preparing.cancel()
        if self._writing:
            self._writing.close()
        self._writing = None
        self._bar.hide()
        self.status.setText(report if report.startswith(str(self._path)) else capitalised(report))
        for button in self._buttons:
            button.setEnabled(True)

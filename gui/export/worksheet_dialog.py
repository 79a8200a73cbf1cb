"""Choosing a worksheet on the open code, and saving it and its solutions."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from guardspace.engine import limits
from guardspace.engine.codes.code import Code
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.worksheets import sheets
from guardspace.engine.teaching.worksheets.sheets import Paper, Worksheet
from guardspace.engine.wording import capitalised
from guardspace.gui.export import worksheets
from guardspace.gui.state.tasks import Task
from guardspace.gui.theme import current
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.number_box import point_out_wrong_number

_FORMATS = {"PDF": ".pdf", "LaTeX": ".tex"}


class WorksheetDialog(QDialog):
    def __init__(self, window: QWidget, code: Code) -> None:
        super().__init__(window)
        self.setWindowTitle("Make a worksheet")
        self._code = code
        self._writing = Task(self)
        self.title = QLineEdit(sheets.TITLE, maxLength=sheets.LONGEST_TITLE)
        self.title.setObjectName("entry")
        self.title.setAccessibleName("The title of the worksheet")
        self.count = controls.spin(
            "The number of exercises on a sheet", 1, sheets.MOST_EXERCISES, len(sheets.TOPICS)
        )
        self.copies = controls.spin(
            "The number of different sheets, so that each student can get a different sheet",
            1,
            sheets.MOST_SHEETS,
            1,
        )
        self.seed = controls.spin(
            "The number of the first sheet. The same number always gives the same sheet.",
            0,
            limits.SEED - sheets.MOST_SHEETS,
            1,
        )
        self.format = controls.choice("The kind of file", _FORMATS)
        self.kinds = {topic: QCheckBox(topic.title) for topic in sheets.TOPICS}
        obstacles = {topic: sheets.obstacle(topic, code) for topic in sheets.TOPICS}
        reasons = dict.fromkeys(map(capitalised, filter(None, obstacles.values())))
        self.status = controls.label("\n".join(reasons), role="muted", wrap=True)
        self._writing.failed.connect(self.status.setText)
        self._buttons = [
            controls.button(
                "Save the sheet…", partial(self._ask, "sheet", Worksheet.questions), primary=True
            ),
            controls.button(
                "Save its solutions…", partial(self._ask, "solutions", Worksheet.solutions)
            ),
        ]
        for topic, box in self.kinds.items():
            box.setEnabled(not obstacles[topic])
            box.setChecked(not obstacles[topic])
            box.toggled.connect(self._enable_saving)
        self._enable_saving()
        layout = controls.column(
            controls.label(f"Exercises on this {code}", role="heading", wrap=True),
            controls.row("Title", self.title),
            controls.column(*self.kinds.values()),
            controls.row(
                "Exercises",
                self.count,
                "Different sheets",
                self.copies,
                "from No.",
                self.seed,
                controls.STRETCH,
            ),
            self.status,
            BusyBar(self._writing),
            controls.STRETCH,
            controls.row(
                self.format, *self._buttons, controls.STRETCH, controls.button("Close", self.reject)
            ),
            spacing=10,
        )
        layout.setContentsMargins(14, 14, 14, 14)
        self.setLayout(layout)
        self.setMinimumWidth(current().px(540))
        self.finished.connect(self._writing.cancel)

    @property
    def _topics(self) -> list[sheets.Topic]:
        return [topic for topic, box in self.kinds.items() if box.isChecked()]

    def _enable_saving(self) -> None:
        for button in self._buttons:
            button.setEnabled(bool(self._topics))

    def _ask(self, stem: str, paper_of: Callable[[Worksheet], Paper]) -> None:
        if point_out_wrong_number(self):
            return
        name = f"{stem}-{self.seed.value()}{_FORMATS[self.format.currentText()]}"
        dialogs.ask_to_save(self, self.windowTitle(), name, partial(self._save, paper_of))

    def _save(self, paper_of: Callable[[Worksheet], Paper], path: Path) -> None:
        seed, count, copies = (each.value() for each in (self.seed, self.count, self.copies))
        order = sheets.Order(self._code, self.title.text(), seed, count, self._topics, copies)

        def write(progress: Progress) -> None:
            worksheets.write(
                list(map(paper_of, sheets.worksheets(order, progress))), path, progress
            )

        self._writing.start(write, lambda _: self.status.setText(f"Saved {path}"), small=True)

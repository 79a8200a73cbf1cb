"""Choosing a figure from what is on screen, seeing it, and saving or copying it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import write_atomically
from guardspace.engine.teaching.cursor import END
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.drawing.picture import Picture
from guardspace.gui.export import figures, formats
from guardspace.gui.export.animation import as_gif
from guardspace.gui.export.badges import badges_beside, with_badges
from guardspace.gui.export.figures import WIDTH, Figure
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.view import StripPicture, rows_of_steps
from guardspace.gui.strip.widget import StripView
from guardspace.gui.theme import Theme
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.display import Display

_PREVIEW = QSize(760, 330)


def _offers(window: QWidget, strip: StripView, run: Frame) -> list[tuple[Picture, QWidget | None]]:
    """Every picture that is in sight, each with the widget that shows it."""
    displays = (each for each in window.findChildren(Display) if each.isVisible())
    return [
        (StripPicture(strip.frame, strip.view), strip),
        (rows_of_steps(run.at_step(END)), None),
        *((each.picture, each) for each in displays if each.picture),
    ]


class ExportDialog(QDialog):
    def __init__(
        self, window: QWidget, strip: StripView, run: Frame, title: str, chosen: QWidget | None
    ) -> None:
        """`run` is the decoding, which a GIF and the rows of steps show in any view."""
        super().__init__(window)
        self.setWindowTitle("Export a figure")
        self._file_name = dialogs.file_name(title)
        self._title = figures.titled(title, strip.frame.trace.code)
        self._frame = run
        self._offers = _offers(window, strip, run)
        self.figure: Figure | None = None
        self.animating = Task(self)
        self.which = controls.choice(
            "The figure", [picture.title for picture, _ in self._offers], self._prepare
        )
        self.which.setCurrentIndex(
            next((i for i, (_, view) in enumerate(self._offers) if chosen and view is chosen), 0)
        )
        self.colours = controls.choice(
            "The colours of the figure", ["Light", "Dark"], self._prepare
        )
        self.colours.setCurrentText(theme.current().name.title())
        self.with_title = QCheckBox("Title")
        self.with_title.setChecked(True)
        self.with_title.toggled.connect(self._prepare)
        self.preview = controls.label()
        self.status = controls.label(role="muted", wrap=True)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setMinimumSize(_PREVIEW)
        names = {
            ".svg": "SVG…",
            ".pdf": "PDF…",
            ".png": "PNG…",
            ".gif": "Animated GIF…",
            ".tex": "LaTeX…",
            ".csv": "CSV…",
        }
        self.buttons = {
            suffix: controls.button(name, partial(self._ask, suffix))
            for suffix, name in names.items()
        }
        self.copy_picture = controls.button(
            "Copy picture",
            partial(self._deliver, formats.copy_picture, "The picture is on the clipboard."),
        )
        self.copy_formula = controls.button(
            "Copy LaTeX",
            partial(self._deliver, formats.copy_formula, "The formula is on the clipboard."),
        )
        actions = controls.row(
            "Save as",
            *self.buttons.values(),
            controls.STRETCH,
            self.copy_picture,
            self.copy_formula,
            controls.button("Close", self.reject),
        )
        self.setLayout(
            layout := controls.column(
                controls.row("Figure", (self.which, 1), self.with_title, self.colours),
                (self.preview, 1),
                self.status,
                BusyBar(self.animating),
                actions,
                spacing=8,
            )
        )
        layout.setContentsMargins(12, 12, 12, 12)
        self.animating.failed.connect(self._say)
        self.finished.connect(self.animating.cancel)
        self._prepare()

    def _say(self, text: str) -> None:
        self.status.setText(text)

    @property
    def _theme(self) -> Theme:
        return Theme(self.colours.currentText().lower())

    def _prepare(self) -> None:
        self.figure = None
        self.preview.clear()
        try:
            picture, widget = self._offers[self.which.currentIndex()]
            is_general = isinstance(picture, Chart) and not picture.of_scenario
            figure = figures.figure_of(
                "" if is_general else self._title, picture, self._theme, WIDTH
            )
            self.figure = figure = (
                with_badges(figure, badges_beside(widget))
                if self.with_title.isChecked()
                else figure.without_heading()
            )
        except GuardspaceError as error:
            self._say(capitalised(str(error)))
        else:
            ratio = self.devicePixelRatioF()
            scale = min(
                _PREVIEW.width() / figure.size.width(), _PREVIEW.height() / figure.size.height(), 1
            )
            preview = QPixmap.fromImage(formats.as_image(figure, scale * ratio))
            preview.setDevicePixelRatio(ratio)
            self.preview.setPixmap(preview)
            self._say(
                "The list has every matrix, drawing and plot that is now on screen. SVG and PDF "
                "files stay sharp at any size, and their text can be selected."
            )
        for button in (*self.buttons.values(), self.copy_picture):
            button.setEnabled(self.figure is not None)
        self.buttons[".csv"].setEnabled(bool(self.figure and self.figure.table))
        self.buttons[".gif"].setEnabled(self.which.currentIndex() < 2)
        for button in (self.buttons[".tex"], self.copy_formula):
            button.setEnabled(bool(self.figure and self.figure.latex))

    def _ask(self, suffix: str) -> None:
        dialogs.ask_to_save(self, "Save the figure", self._file_name + suffix, self.save)

    def save(self, path: Path) -> None:
        if path.suffix.lower() == ".gif":
            title = self._title if self.with_title.isChecked() else None
            animate = partial(as_gif, title, self._frame, self._theme, WIDTH)
            self.animating.start(
                lambda progress: write_atomically(path, animate(progress)),
                lambda _: self._say(f"Saved {path}"),
                small=True,
            )
        else:
            self._deliver(partial(formats.write, path=path), f"Saved {path}")

    def _deliver(self, act: Callable[[Figure], None], report: str) -> None:
        try:
            if self.figure:
                act(self.figure)
                self._say(report)
        except GuardspaceError as error:
            self._say(str(error))

"""Figures without a display, for `guardspace render`."""

import functools
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtWidgets import QApplication

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.decoding.system import System, system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import every_lane
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.export import figures, formats
from guardspace.gui.export.animation import as_gif
from guardspace.gui.export.stills import STILLS, still_figure
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.index import Digest, lanes_of
from guardspace.gui.theme import Theme, require_fonts
from guardspace.gui.views import sheets
from guardspace.gui.views.decode.board import board
from guardspace.gui.views.encode.registers import encoder

_PANELS = {
    "distances": "distances",
    "bursts": "burst-map",
    "channels": "channel-map",
    "deadline": "delay",
    "cost": "cost",
}


@functools.cache
def _application() -> object:
    """Qt's offscreen platform finds no fonts on Windows, whose own one needs no display either."""
    platform = "windows" if sys.platform == "win32" else "offscreen"
    return QApplication.instance() or QApplication(["guardspace", "-platform", platform])


def start_qt() -> None:
    _application()
    require_fonts()


@dataclass(frozen=True)
class Rendering:
    scenario: Scenario
    trace: Trace
    step: int | None  # None for the last
    theme: Theme
    width: int

    @property
    def _title(self) -> str:
        return figures.titled(self.scenario.title, self.scenario.code)

    @property
    def _frame(self) -> Frame:
        done = len(self.trace.steps) if self.step is None else self.step
        return Frame(Digest(self.trace), done, self.scenario.pattern.labels)

    def _system(self) -> System:
        steps = (
            reversed(self.trace.steps) if self.step is None else self.trace.steps[: self.step][-1:]
        )
        step = next((each for each in steps if each.has_window), None)
        if step is None:
            raise GuardspaceError(
                "this step has no window, and so no system. Choose another with --step."
            )
        return system_of(self.trace, step)

    def _drawing(self, name: str) -> Drawing:
        scenario = self.scenario
        scribe = Scribe(scenario.code.field, Style.POWER)
        if name == "encoder":
            time = scenario.code.memory if self.step is None else self.step
            return encoder(scenario.code, scenario.inputs, time, scribe)
        system = self._system()
        if not can_be_worked(system.step):
            raise GuardspaceError(
                "this step solves nothing, or too much to write out. Choose another with --step."
            )
        working = Working(system, Scribe(self.trace.band.field, Style.POWER))
        return board(working, working.last_line)

    def figure(self, name: str) -> figures.Figure:
        scenario = self.scenario
        look = (self.theme, self.width)
        title = self._title
        code = scenario.code
        frame = self._frame
        if name == "lanes":
            frame = replace(
                frame, lanes=lanes_of(every_lane(scenario), scenario), with_passes=False
            )
        if name in ("strip", "lanes"):
            return figures.strip_figure(
                title, frame, *look, frame.whole if self.step is None else None
            )
        if name == "filmstrip":
            return figures.filmstrip(title, frame, *look)
        if name in ("encoder", "worked"):
            return figures.drawing_figure(title, self._drawing(name), *look)
        if name in _PANELS:
            return still_figure(title, STILLS[_PANELS[name]](scenario, Progress()), *look)
        sheet = (
            sheets.system_sheet(self._system(), Style.POWER)
            if name == "system"
            else sheets.code_sheet(code, name, scenario.largest, Style.POWER)
        )
        return figures.sheet_figure(title, sheet, *look)

    def write(self, name: str, path: Path, with_title: bool) -> None:
        start_qt()
        if path.suffix.lower() == ".gif":
            write_atomically(
                path,
                as_gif(
                    self._title if with_title else None,
                    self._frame,
                    self.theme,
                    self.width,
                    Progress(),
                ),
            )
        else:
            figure = self.figure(name)
            formats.write(figure if with_title else figure.without_heading(), path)

"""Counts beneath the strip: a window's erasures and checks so far, or the erasures in each window.

It takes turns with the matrix of `checks.py`.
"""

from functools import cached_property
from typing import Any

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Beneath
from guardspace.gui.strip.layout import BENEATH
from guardspace.gui.strip.load_plot import Load, paint_levels, paint_load
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.strip.staircase import has_room_for_numbers
from guardspace.gui.strip.tally_plot import Counted, TallyPlot

COUNTS = "counts"
_EFFORT_A_SYMBOL = 20  # what counting the windows costs, in multiplications


class Counts(Beneath[Load | None]):
    _laid: tuple[object, TallyPlot] | None = None

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        """When it is asked for, or the matrix would be illegible; never over a step's working."""
        if COUNTS not in names or moment.working:
            return False
        is_asked = COUNTS in moment.cursor.switches or moment.cursor.view == COUNTS
        return is_asked or not has_room_for_numbers(moment)

    @classmethod
    def key(cls, moment: Moment) -> Trace | None:
        return None if moment.step and moment.step.has_window else moment.trace

    @staticmethod
    def cost(moment: Moment) -> Cost:
        return Cost(len(moment.trace) * _EFFORT_A_SYMBOL, is_light=True)

    @staticmethod
    def compute(key: Trace, progress: Progress) -> Load:
        return Load(key, progress)

    @staticmethod
    def meanwhile(key: Trace, old: Any) -> Load | None:
        """During a drag on a long sequence, the last bars stay until the new ones are there."""
        return old[1] if old and old[0].code == key.code and len(old[0]) == len(key) else None

    @cached_property
    def counted(self) -> Counted | None:
        step = self.frame.step
        return Counted(self.frame.trace, step) if step and step.has_window else None

    def _plot(self, scene: Scene) -> TallyPlot | None:
        """It moves with that edge of the window from which the counting begins."""
        if self.counted is None:
            return None
        now, final, edge = (
            scene.place,
            self.frame.placement,
            self.counted.step.kind is Kind.BACKWARD,
        )
        shift = now.window[edge] - final.window[edge] if now and final else 0
        setting = scene.theme, scene.axis, scene.layout[BENEATH], shift
        if self._laid is None or self._laid[0] != setting:
            self._laid = setting, TallyPlot(self.counted, *setting)
        return self._laid[1]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        if plot := self._plot(scene):
            plot.paint(painter)
        elif self.found:
            paint_load(painter, self.found, scene.theme, scene.axis, scene.layout[BENEATH])

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        if self.found:
            paint_levels(painter, self.found, scene.theme, scene.layout[BENEATH])

    def tip(self, point: QPointF, scene: Scene) -> str:
        if not scene.layout[BENEATH].contains(point):
            return ""
        if plot := self._plot(scene):
            return plot.tip(point)
        return self.found.tip(scene.axis.position(point.x())) if self.found else ""


LAYER = Counts

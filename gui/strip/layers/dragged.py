"""On a long strip, what a drag that is under way would make of the symbols that it can reach."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.stretches import decode_changed
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.wording import counted, span
from guardspace.gui.drawing import shapes
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.index import TraceIndex
from guardspace.gui.strip.layers.cells import paint_symbols
from guardspace.gui.strip.pattern_gestures import Redrawing
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack

_Key = tuple[Scenario, Redrawing]
_Preview = tuple[int, TraceIndex]  # where the stretch begins, and its decoding


class Dragged(Layer[_Preview | None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return isinstance(moment.cursor.dragged, Redrawing)

    @classmethod
    def key(cls, moment: Moment) -> tuple[Scenario, object]:
        return moment.scenario, moment.cursor.dragged

    @staticmethod
    def cost(moment: Moment) -> Cost:
        return Cost(moment.scenario.effort, moment.scenario.is_light)

    @staticmethod
    def compute(key: _Key, progress: Progress) -> _Preview:
        scenario, change = key
        parts = [each for each in change if each]
        start, stop = min(each.start for each in parts), max(each.stop for each in parts)
        erased = np.array(scenario.pattern.erased[start:stop])
        for part, is_erased in zip(change, (False, True), strict=True):
            erased[max(part.start - start, 0) : max(part.stop - start, 0)] = is_erased
        offset, trace = decode_changed(scenario, start, erased, progress)
        return offset, TraceIndex(trace)

    @property
    def _shows_results(self) -> bool:
        """As the edit will, once it is made."""
        return self.frame.moment.cursor.after_edit().done > 0

    @property
    def remark(self) -> str:
        if self.found is None or not self._shows_results:
            return "Release the mouse button to change the pattern."
        offset, trace = self.found[0], self.found[1].trace
        return (
            f"If you release the button here, {len(trace.recovered):,} of the "
            f"{counted(len(trace.erased), 'erasure')} in "
            f"{span('symbol', offset, offset + len(trace))} are recovered."
        )

    def paint(self, painter: QPainter, scene: Scene) -> None:
        theme, axis, area = scene.theme, scene.axis, scene.layout["cells"]

        def cover(part: range, role: str) -> None:
            left, right = axis.clamped_x(part.start), axis.clamped_x(part.stop)
            box = QRectF(left, area.top(), max(right - left, 1), area.height())
            shapes.boxes(painter, [box] if part else [], theme.colour(role))

        if self.found:
            offset, index = self.found
            cover(range(offset, offset + len(index.trace)), "paper")
            within = replace(axis, start=axis.start - offset, stop=axis.stop - offset)
            done = index.end if self._shows_results else 0
            paint_symbols(painter, self.frame, theme, within, area, index, done)
        elif isinstance(change := self.frame.moment.cursor.dragged, Redrawing):
            cover(change.restored, "received")
            cover(change.erased, "erased")


LAYER = Dragged

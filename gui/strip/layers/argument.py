"""The proof of a step, under the strip: two solutions, their difference, and the lines so far."""

from collections.abc import Sequence
from functools import cached_property

from PySide6.QtGui import QPainter

from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.gui.strip.blackboard import blackboard
from guardspace.gui.strip.frame import Beneath
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.symbol_rows import paint_row

_ROWS = 3
_ROW_HEIGHT, _GAP = 36, 6


class Argued(Beneath[None]):
    @cached_property
    def _beats(self) -> Sequence[Beat]:
        moment = self.frame.moment
        return certainty(moment.trace, moment.own_step, moment.scribe)

    @property
    def _line(self) -> int:
        return min(self.frame.moment.cursor.time, len(self._beats) - 1)

    @property
    def remark(self) -> str:
        return self._beats[self._line].remark

    def paint(self, painter: QPainter, scene: Scene) -> None:
        beats, line, room, theme = self._beats, self._line, scene.room, scene.theme
        pitch = min(theme.px(_ROW_HEIGHT + _GAP), room.area.height() * 0.45 / _ROWS)
        for index, row in enumerate(beats[line].rows):
            paint_row(painter, room, row, room.area.top() + 4 + index * pitch, pitch * 0.86)
        board = room.area.adjusted(0, _ROWS * pitch + theme.px(8), 0, 0)
        blackboard("", beats, line).paint_in(painter, theme, board)


LAYER = Argued

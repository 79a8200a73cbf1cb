"""“Why is this sure?”, beneath the strip: two fillings, their difference, and the lines so far."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtGui import QPainter

from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.gui.state.moment import Pointed
from guardspace.gui.strip.blackboard import blackboard
from guardspace.gui.strip.frame import Beneath, Frame, Room, Scene
from guardspace.gui.strip.symbol_rows import paint_row

_ROWS = 3
_ROW_HEIGHT, _GAP = 36, 6


@dataclass(frozen=True, eq=False)
class Argued(Beneath):
    beats: Sequence[Beat]
    line: int

    @property
    def remark(self) -> str:
        return self.beats[self.line].remark

    def scene(self, frame: Frame, room: Room) -> Scene:
        return _Scene(self, room)


@dataclass(frozen=True)
class _Scene(Scene):
    argued: Argued
    room: Room

    def paint(self, painter: QPainter, pointed: Pointed) -> None:
        beats, line, (theme, _, area, *_) = self.argued.beats, self.argued.line, self.room
        pitch = min(theme.px(_ROW_HEIGHT + _GAP), area.height() * 0.45 / _ROWS)
        for index, row in enumerate(beats[line].rows):
            paint_row(painter, self.room, row, area.top() + 4 + index * pitch, pitch * 0.86)
        board = area.adjusted(0, _ROWS * pitch + theme.px(8), 0, 0)
        blackboard("", beats, line).paint_in(painter, theme, board)

"""The sliding matrix beneath the strip: its rows, the shaded columns, and the step's working."""

import math
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trials import crowded_ends
from guardspace.engine.teaching.workings.elimination import CHECKS, MATRIX, Working
from guardspace.engine.teaching.workings.encoding import check_on
from guardspace.engine.teaching.workings.sums import Line
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.state.moment import NOWHERE, Moment, Pointed
from guardspace.gui.strip.board import lower_board
from guardspace.gui.strip.check_rows import CheckRows
from guardspace.gui.strip.equations import Equations
from guardspace.gui.strip.frame import Beneath, Frame
from guardspace.gui.strip.layers.counts import Counts
from guardspace.gui.strip.layout import BENEATH, Row
from guardspace.gui.strip.scene import Room, Scene
from guardspace.gui.strip.shading import Shading
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.strip.staircase import Staircase

_MOST_EQUATIONS = 16
_MOST_EFFORT = 200_000  # for the equations of one frame
_ROW_ABOVE_THE_BOARD, _CONTEXT = 30, 44


class Checks(Beneath[None]):
    _laid: tuple[Room, "_Matrix"] | None = None

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return not Counts.applies(moment, names)

    @property
    def moment(self) -> Moment:
        return self.frame.moment

    def rows(self) -> list[Row]:
        names = Row("names", 0 if self.frame.sending else 14, before="ruler")
        return [names, *super().rows()]

    @property
    def remark(self) -> str:
        working, line = self.moment.working, self.moment.line
        if working is None or self.moment.timeline.is_sending:
            return ""
        setting = f" All arithmetic is {working.scribe.setting}." if line == CHECKS else ""
        return working.remark(line) + setting

    @cached_property
    def _lines(self) -> dict[int, Line]:
        moment, step, band = self.moment, self.moment.step, self.moment.trace.band
        working = moment.working
        if working is None:
            if not (step and step.has_window):
                return {}
            checks = moment.trace.checks_in(step)
            effort = checks * len(step.blocks) * band.n * band.field.cost
            if max(checks, step.erasures) > _MOST_EQUATIONS or effort > _MOST_EFFORT:
                return {}
            working = Working(system_of(moment.trace, step), moment.scribe)
            return {int(n): working.brief(row) for row, n in enumerate(working.system.numbers)}
        spell = working.check if moment.line == CHECKS else working.moved
        return {int(working.system.numbers[row]): spell(row) for row in working.rows}

    @cached_property
    def lines(self) -> dict[int, Line]:
        """The equation of each check in hand, by its number."""
        frame = self.frame
        if frame.sending is None or frame.lit_checks is None:
            return self._lines
        code, scribe = frame.trace.code, self.moment.scribe
        times = frame.lit_checks[:_MOST_EQUATIONS, 0].tolist()
        return {
            time * (code.n - code.k) + row: scribe.evaluated(
                check_on(code, frame.sending.codeword, time, row)
            )
            for row, time in enumerate(times)
        }

    @cached_property
    def board(self) -> Drawing | None:
        working = None if self.moment.timeline.is_sending else self.moment.working
        return lower_board(working, self.moment.line) if working else None

    def laid_out(self, scene: Scene) -> "_Matrix":
        room = scene.room
        if self._laid is None or self._laid[0] != room:
            self._laid = room, _Matrix(self, self.frame, room)
        return self._laid[1]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        self.laid_out(scene).paint(painter, scene.pointed)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        self.laid_out(scene).paint_gutter(painter)

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        is_here = scene.layout.row_at(point.y()) in ("names", BENEATH)
        return self.laid_out(scene).at(point) if is_here else NOWHERE


class _Matrix:
    """The checks, laid out in one room."""

    def __init__(self, checks: Checks, frame: Frame, room: Room) -> None:
        self._frame, self._room = frame, room
        self._rows = CheckRows(frame.trace, room, frame.moment.is_presented)
        self._equations = Equations(checks.lines, self._rows, room.theme)
        is_late = checks.moment.line >= MATRIX
        self._board = checks.board if is_late or self._equations.plate.isNull() else None
        if self._board:
            lit = (room.checks[1] - room.checks[0]) * self._rows.per_block
            upper = QRectF(room.area)
            upper.setHeight(
                min(room.theme.px(lit * _ROW_ABOVE_THE_BOARD + _CONTEXT), upper.height() * 0.45)
            )
            self._lower = room.area.adjusted(0, upper.height() + room.theme.px(6), 0, 0)
            self._rows = CheckRows(
                frame.trace, room._replace(area=upper), frame.moment.is_presented
            )
            self._equations = Equations(checks.lines, self._rows, room.theme)
        self._shading = Shading(frame, room, self._rows)
        self._staircase = Staircase(frame, room, self._rows)

    def paint(self, painter: QPainter, pointed: Pointed) -> None:
        self._paint_guard_spaces(painter)
        self._shading.paint_shade(painter)
        self._staircase.paint_rows(painter, self._shading.unknowns)
        if self._frame.lit_checks is not None and not self._staircase.has_entries:
            self._shading.paint_crossings(painter)
        self._shading.paint_names(painter)
        self._paint_pointed(painter, pointed)
        self._equations.paint(painter, pointed.check)
        self._paint_crowded_ends(painter)
        if self._board:
            self._board.paint_in(painter, self._room.theme, self._lower)

    def paint_gutter(self, painter: QPainter) -> None:
        self._staircase.paint_names(painter)

    def _paint_guard_spaces(self, painter: QPainter) -> None:
        """Each goes down as far as the window's checks reach into it."""
        step, rows, (theme, axis, _, names, _) = self._frame.step, self._rows, self._room
        for blocks in step.guards if step and step.has_window else ():
            left, right = (axis.clamped_x(end, 10) for end in self._frame.extent(blocks))
            last = min(blocks.stop + self._frame.trace.band.memory, rows.lit[1])
            shade = QRectF(QPointF(left, names.top()), QPointF(right, rows.top(last)))
            shapes.boxes(painter, [shade], theme.tint("guard", 0.13))

    def _paint_crowded_ends(self, painter: QPainter) -> None:
        """A frame round the columns of such an end, and the few rows that they are in."""
        step, rows, (theme, axis, area, *_) = self._frame.step, self._rows, self._room
        is_shown = not self._frame.moment.cursor.is_hiding
        for end in crowded_ends(self._frame.trace, step) if step and is_shown else ():
            first = rows.lit[0] if end.is_left else rows.lit[1] - len(end.blocks)
            left, right = (axis.clamped_x(each, 10) for each in self._frame.extent(end.blocks))
            box = QRectF(
                QPointF(left, rows.top(first)), QPointF(right, rows.top(first + len(end.blocks)))
            )
            shapes.box(painter, box, None, shapes.pen(theme.colour("ink"), 2.2 * theme.scale))
            font, words = theme.font(12, bold=True), f"crowded: {end.erasures} > {end.allowed}"
            tag = QRectF(0, 0, shapes.width_of(words, font) + theme.px(10), theme.px(17))
            y = box.top() - tag.height() / 2 if end.is_left else box.bottom() + tag.height() / 2
            tag.moveCenter(QPointF(box.center().x(), min(y, area.bottom() - tag.height() / 2)))
            if area.left() < box.center().x() < area.right():
                tag.moveLeft(min(max(tag.left(), area.left()), area.right() - tag.width()))
                shapes.box(painter, tag, theme.colour("ink"))
                shapes.text(painter, tag, words, font, theme.colour("paper"))

    def _paint_pointed(self, painter: QPainter, pointed: Pointed) -> None:
        """A symbol's column, down to its last check; a check's row, and a bar under its symbols."""
        rows, trace, (theme, axis, _, names, _) = self._rows, self._frame.trace, self._room
        outline = shapes.pen(theme.colour("ink"), 1.5)
        if pointed.symbol is not None:
            last = (pointed.symbol + trace.lead) // trace.band.n + trace.band.memory
            corner = QPointF(axis.x(pointed.symbol + 1), rows.top(last + 1))
            column = QRectF(QPointF(axis.x(pointed.symbol), names.top()), corner)
            shapes.box(painter, column, None, outline, 2)
        if pointed.check is not None and pointed.check // rows.per_block in rows.times:
            box = rows.box(pointed.check)
            shapes.box(painter, box, None, outline, 3)
            bar = QRectF(box.left(), names.top() + 1, box.width(), theme.px(4))
            shapes.box(painter, bar, theme.colour("ink"), radius=2)

    def at(self, point: QPointF) -> Pointed:
        rows, trace, (_, axis, area, names, _) = self._rows, self._frame.trace, self._room
        position = math.floor(axis.position(point.x()))
        symbol = position if 0 <= position < len(trace) else None
        if names.contains(point):
            return Pointed(symbol)
        number = rows.number_at(point.y())
        if number is not None and (self._equations.covers(point) or point.x() < area.left()):
            return Pointed(None, number)
        if number is not None and position in rows.symbols(number):
            return Pointed(symbol, number)
        return NOWHERE


LAYER = Checks

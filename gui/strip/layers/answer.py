"""A student's answer on the strip of a question. It takes every press on the symbols.

The gestures here change only the cursor's marks and its window, and never the scenario.
"""

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.cursor import Cursor, Marks
from guardspace.gui.drawing import shapes
from guardspace.gui.state import own_window
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Effect, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.window_gestures import Part, Place, Reshape
from guardspace.gui.theme import SMALL

_REACH = 8  # pixels, on either side of a window's end, within which that end is grabbed


def with_chosen(cursor: Cursor, positions: range, is_chosen: bool) -> Cursor:
    """With these symbols added to the answer, or taken out of it."""
    marks = cursor.marks
    if not is_chosen:
        chosen = marks.chosen.difference(positions)
    else:
        chosen = (
            frozenset(positions[:1]) if marks.most_chosen == 1 else marks.chosen.union(positions)
        )
    return replace(cursor, marks=marks._replace(chosen=chosen))


class Choose(Gesture):
    """A click chooses a symbol or lets it go, and a drag does the same to the symbols it passes."""

    def __init__(self, position: int, marks: Marks) -> None:
        self._anchor, self._is_choosing = position, position not in marks.chosen

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        position = min(max(math.floor(scene.axis.position(point.x())), 0), len(now.trace) - 1)
        low, high = sorted((self._anchor, position))
        is_single = now.cursor.marks.most_chosen == 1 and self._is_choosing
        passed = range(position, position + 1) if is_single else range(low, high + 1)
        return with_chosen(now.cursor, passed, self._is_choosing)


class Still(Gesture):
    """Nothing happens, because this question is not answered on the strip."""

    shape = Qt.CursorShape.ArrowCursor

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        return None


class Answer(Layer[None]):
    depth = 2

    @property
    def _marks(self) -> Marks:
        return self.frame.moment.cursor.marks

    @property
    def _has_numbers(self) -> bool:
        """A window is counted in blocks, which the ruler numbers. Other answers name symbols."""
        return self._marks.kind is None

    def rows(self) -> list[Row]:
        numbers = [Row("numbers", 17, before="ruler")] * self._has_numbers
        is_free = self.frame.beneath is None or bool(self._marks.blocks)
        return [Row("headroom", 8, before="bar")] * ("window" not in self.frame) + [
            *numbers,
            Row("brace", 30 * is_free),
        ]

    def _paint_symbols(self, painter: QPainter, scene: Scene) -> None:
        theme, marks, area = scene.theme, self._marks, scene.layout["cells"]
        written = dict(marks.written)
        size = symbols.value_size(self.frame, theme, scene.axis.cell, area.height())
        for position, cell in symbols.cell_areas(self.frame, scene.axis, area):
            is_chosen, is_wrong = position in marks.chosen, position in marks.wrong
            if is_chosen and marks.erases:
                symbols.paint_cell(painter, theme, cell, State.ERASED, "", 0)
            if position in written:
                outline = shapes.pen(theme.colour("erased"), 2 * theme.scale, dashed=True)
                shapes.box(painter, cell, theme.colour("paper"), radius=3)
                shapes.box(painter, cell.adjusted(1, 1, -1, -1), None, outline, 3)
                needed = shapes.width_of(written[position], theme.font(20, bold=True))
                fitting = min(size, 20 * (cell.width() - 5) / needed)
                font = theme.font(int(max(fitting, 9)), bold=True)
                words = shapes.elided(written[position], font, cell.width())
                shapes.text(painter, cell, words, font, theme.colour("ink"))
            if is_chosen or is_wrong:
                self._paint_ring(painter, scene, cell, is_wrong)

    def _paint_ring(self, painter: QPainter, scene: Scene, cell: QRectF, is_wrong: bool) -> None:
        """A frame with a tag on top, so that the mark does not depend on its colour alone."""
        theme = scene.theme
        colour = theme.colour("ink" if is_wrong else "accent")
        inner = cell.adjusted(1, 0, -1, 0)
        shapes.box(painter, inner, None, shapes.pen(theme.colour("paper"), 6 * theme.scale), 4)
        shapes.box(painter, inner, None, shapes.pen(colour, 3 * theme.scale), 4)
        radius = min(theme.px(9), cell.width() / 2)
        tag = QRectF(0, 0, 2 * radius, 2 * radius)
        tag.moveCenter(QPointF(cell.center().x(), cell.top()))
        shapes.box(painter, tag, colour, shapes.pen(theme.colour("paper"), 1.5), radius)
        if is_wrong:
            shapes.mark(painter, "lost", tag.center(), radius * 0.45, theme.colour("paper"))
        else:
            dot = tag.adjusted(*(radius * each for each in (0.62, 0.62, -0.62, -0.62)))
            shapes.box(painter, dot, theme.colour("paper"), radius=radius)

    def _paint_numbers(self, painter: QPainter, scene: Scene) -> None:
        theme, axis, row = scene.theme, scene.axis, scene.layout["numbers"]
        font, visible = theme.font(SMALL), axis.visible(len(self.frame.trace))
        every = math.ceil((shapes.width_of(str(visible.stop), font) + theme.px(4)) / axis.cell)
        row.adjust(0, theme.px(4), 0, 0)
        for position in visible[-visible.start % every :: every]:
            place = QRectF(axis.x(position + 0.5), row.top(), 0, row.height())
            shapes.text(painter, place, str(position), font, theme.colour("muted"))

    def _paint_boundaries(self, painter: QPainter, scene: Scene) -> None:
        code, area, theme = (
            self.frame.moment.scenario.block_code,
            scene.layout["cells"],
            scene.theme,
        )
        for position in range(code.offset % code.N, len(self.frame.trace) + 1, code.N):
            x, reach = scene.axis.x(position), theme.px(8)
            for role, width in (("paper", 7), ("block", 4)):
                stroke = shapes.pen(theme.colour(role), width * theme.scale)
                shapes.line(painter, stroke, x, area.top() - reach, x, area.bottom() + reach / 2)

    def _paint_brace(self, painter: QPainter, scene: Scene) -> None:
        theme, row = scene.theme, scene.layout["brace"]
        left, right = (scene.axis.clamped_x(end) for end in self.frame.extent(self._marks.blocks))
        stroke, y = shapes.pen(theme.colour("ink"), 2 * theme.scale), row.top() + theme.px(8)
        shapes.line(painter, stroke, left + 2, y, right - 2, y)
        for x in (left + 2, right - 2):
            shapes.line(painter, stroke, x, y, x, row.top() + theme.px(2))
        font = theme.font(14, bold=True)
        half = shapes.width_of(self._marks.caption, font) / 2
        centre = min(max((left + right) / 2, row.left() + half), row.right() - half)
        place = QRectF(centre, y, 0, row.bottom() - y)
        shapes.text(painter, place, self._marks.caption, font, theme.colour("ink"))

    def paint(self, painter: QPainter, scene: Scene) -> None:
        if self._has_numbers:
            self._paint_numbers(painter, scene)
        if self._marks.has_boundaries:
            self._paint_boundaries(painter, scene)
        if self._marks.chosen or self._marks.written or self._marks.wrong:
            self._paint_symbols(painter, scene)
        if self._marks.blocks:
            self._paint_brace(painter, scene)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        """The name of the row of numbers, where it hides none of them."""
        if self._has_numbers:
            theme, row, font = scene.theme, scene.layout["numbers"], scene.theme.font(SMALL)
            width = shapes.width_of("symbol", font)
            left = max(row.left() - width - theme.px(4), scene.layout.outer.left())
            if left + width < max(scene.axis.x(0.4), row.left()):
                place = QRectF(left, row.top() + theme.px(4), width, row.height() - theme.px(4))
                shapes.text(painter, place, "symbol", font, theme.colour("muted"), shapes.LEFT)

    def _grab_window(self, point: QPointF, scene: Scene, is_on_bar: bool) -> Gesture:
        now, position = self.frame.moment, scene.axis.position(point.x())
        if (trial := own_window.in_hand(now)) and scene.place:
            left, right = map(scene.axis.x, scene.place.window)
            for part, x in ((Part.STOP, right), (Part.START, left)):
                if abs(point.x() - x) <= min(scene.theme.px(_REACH), (right - left) / 3):
                    return Reshape(trial, part, position)
            if is_on_bar and scene.place.interval[0] <= position <= scene.place.interval[1]:
                return Reshape(trial, Part.WHOLE, position)
        return Place(math.floor(position / now.trace.band.n), self._marks.kind)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        row = scene.layout.row_at(point.y())
        if row not in ("bar", "cells"):
            return None
        if self._marks.kind is not None:
            return self._grab_window(point, scene, row == "bar")
        position = symbols.symbol_at(self.frame, point, scene)
        if position is None or not self._marks.most_chosen:
            return Still()
        return Choose(position, self._marks)

    def tip(self, point: QPointF, scene: Scene) -> str:
        if scene.layout.row_at(point.y()) != "bar" or "window" not in self.frame:
            return ""
        if self._marks.kind is None:
            return "The window that this question is about"
        return "Drag to draw your window. Then drag its bar to move it, or its ends to resize it."


LAYER = Answer

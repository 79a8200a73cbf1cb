"""Marks that say what one more erasure, or one fewer, would change. A click makes that change."""

import functools
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from guardspace.engine.arrays import Ints
from guardspace.engine.progress import Progress
from guardspace.engine.studies.what_if import NOTHING_MATTERS, WhatIfs
from guardspace.gui.drawing import shapes
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import NOWHERE, Moment, Pointed
from guardspace.gui.strip import symbols
from guardspace.gui.strip.gesture import Click, Edit, Effect, Gesture
from guardspace.gui.strip.gradual import Gradual
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layout import MARGIN, Row
from guardspace.gui.strip.mark_groups import grouped, signed
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import Theme

MOST_SYMBOLS = 50_000  # that are worked out unasked: a whole sequence, or else what is in view
_MOST_AT_ONCE = 200  # symbols whose marks may be worked out between two frames
_LIGHT = 2_000_000  # multiplications that need not wait for the compiled kernels
_ROUND = 0.1  # seconds of work between two repaints
_SNAP = 6  # pixels within which the pointer finds a mark
_GUTTER = 66
_NUMBER_SIZES = (16, 14, 12)
_ROLES = {-1: "erased", 1: "accent"}  # of a loss and of a gain
_KEY = "Minus: symbols lost if this one is erased too.   Plus: symbols saved if it arrives."
_KEYS = (
    f"{_KEY}   Point at a mark to see them.",  # not in a figure
    _KEY,
    "−: lost if erased.  +: saved if received.",
)
_CAVEAT = "Computed on a random code of the same size."
_WRAPPED = shapes.LEFT.value | Qt.TextFlag.TextWordWrap.value


class _Mark(NamedTuple):
    """The target of a click."""

    position: int


def _changed(position: int, now: Moment) -> Effect:
    pattern = now.scenario.pattern
    erase = not pattern.erased[position]
    painted = now.scenario.with_pattern(pattern.painted(position, position + 1, erase))
    return Edit("erase a symbol" if erase else "restore a symbol", painted)


def _wanted(found: WhatIfs, visible: range) -> range:
    """The symbols to work out next."""
    whole = range(len(found.numbers))
    parts = (part for part in (visible, whole) if len(part) <= MOST_SYMBOLS)
    return next((p for p in parts if not found.is_known[p.start : p.stop].all()), range(0))


def _spans(positions: Ints, axis: Axis, join: float = 0) -> list[tuple[float, float]]:
    """The left and right ends of runs of positions; runs at most `join` pixels apart are one."""
    if not len(positions):
        return []
    begins = np.r_[True, np.diff(positions) > 1 + join / axis.cell]
    ends = np.c_[positions[begins], positions[np.roll(begins, -1)] + 1]
    xs = axis.left + np.clip((ends - axis.start) * axis.cell, -1, axis.width + 1)
    return list(map(tuple, xs.tolist()))


def _bars(positions: Ints, axis: Axis, top: float, height: float) -> list[QRectF]:
    spans = _spans(positions, axis, join=2)
    return [QRectF(left, top, max(right - left, 1.5), height) for left, right in spans]


class WhatIf(Gradual[WhatIfs]):
    depth = 9  # Its sentence lies over the rows beneath.

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return "cells" in names and not moment.timeline.is_sending

    @classmethod
    def key(cls, moment: Moment) -> Excerpt:
        return Excerpt(moment.scenario, "pattern", "strategy", "window", "block")

    @staticmethod
    def cost(moment: Moment) -> Cost:
        return Cost(0)

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> WhatIfs:
        return WhatIfs(key.scenario)

    @staticmethod
    def meanwhile(key: Excerpt, old: object) -> WhatIfs:
        return WhatIfs(key.scenario)

    @staticmethod
    def is_filled(found: WhatIfs, visible: range) -> bool:
        return not _wanted(found, visible)

    @staticmethod
    def cost_of_filling(found: WhatIfs, visible: range) -> Cost:
        missing = found.missing(_wanted(found, visible))
        if not len(missing):
            return Cost(0)
        if len(missing) > _MOST_AT_ONCE or found.scenario.code.field.is_large:
            return Cost()
        effort = found.effort(missing)
        return Cost(effort, effort < _LIGHT)

    @staticmethod
    def fill(found: WhatIfs, visible: range, progress: Progress) -> None:
        found.work_out(_wanted(found, visible), progress, _ROUND)

    def rows(self) -> list[Row]:
        return [Row("what_if", 36), Row("what_if_key", 17)]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        return theme.px(_GUTTER), theme.px(MARGIN)

    def _marks_in(self, part: range) -> Ints:
        return np.flatnonzero(self.found.is_marked[part.start : part.stop]) + part.start

    def _visible(self, scene: Scene) -> range:
        return scene.axis.visible(len(self.found.numbers))

    def next_mark(self, position: int, heading: int) -> int | None:
        """The nearest mark beyond this position, to the right (+1) or to the left (−1)."""
        if heading > 0:
            marks = self._marks_in(range(position + 1, len(self.found.numbers)))
        else:
            marks = self._marks_in(range(position))[::-1]
        return int(marks[0]) if len(marks) else None

    def _symbol_at(self, point: QPointF, scene: Scene) -> int | None:
        """The mark that is nearest to a point in the row, or else the symbol above the point."""
        axis, length = scene.axis, len(self.found.numbers)
        if not scene.layout["what_if"].contains(point):
            return None
        place = axis.position(point.x())
        slack = 0 if axis.cell >= symbols.CELL_WIDTH else _SNAP / axis.cell
        marks = self._marks_in(Axis(place - slack, place + slack, 0, 1).visible(length))
        if len(marks):
            return int(marks[np.abs(marks + 0.5 - place).argmin()])
        return math.floor(place) if 0 <= place < length else None

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        position = self._symbol_at(point, scene)
        return NOWHERE if position is None else Pointed(position)

    def tip(self, point: QPointF, scene: Scene) -> str:
        """Only where there is no mark, since a mark shows its sentence at once."""
        position = self._symbol_at(point, scene)
        return "" if position is None or self.found.is_marked[position] else self.about(position)

    def about(self, position: int) -> str:
        return self.found.sentence(position) if self.found.is_known[position] else ""

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        position = self._symbol_at(point, scene)
        if position is None or not self.found.is_marked[position]:
            return None
        click = Click(functools.partial(_changed, position))
        click.target = _Mark(position)
        return click

    def paint(self, painter: QPainter, scene: Scene) -> None:
        theme, axis, area = scene.theme, scene.axis, scene.layout["what_if"]
        visible = self._visible(scene)
        both = area.united(scene.layout["what_if_key"])
        shapes.boxes(painter, [both], theme.colour("paper", 0.7))  # Other layers' columns cross it.
        if self._is_quiet(visible):
            return
        marks, font = self._marks_in(visible), self._font_for_cells(scene)
        with shapes.saved(painter):
            if self.frame.moment.cursor.dragged is not None:  # They are of the pattern before it.
                painter.setOpacity(0.3)
            if font is None:
                self._paint_runs(painter, scene, marks)
                return
            for position in visible:
                cell = QRectF(axis.x(position), area.top(), axis.cell, area.height())
                if self.found.is_marked[position]:
                    number = int(self.found.numbers[position])
                    colour = theme.colour(_ROLES[1 if number > 0 else -1])
                    shapes.text(painter, cell, signed(number), font, colour)
                elif self.found.is_known[position]:
                    shapes.text(painter, cell, "·", font, theme.colour("faint"))

    def _font_for_cells(self, scene: Scene) -> QFont | None:
        """In which every number in view fits under its own symbol; None if there is no such."""
        if scene.axis.cell < symbols.CELL_WIDTH:
            return None
        numbers = self.found.numbers[self._marks_in(self._visible(scene))]
        longest = signed(-int(np.abs(numbers).max(initial=1)))
        fonts = (scene.theme.font(size, bold=True) for size in _NUMBER_SIZES)
        return next((f for f in fonts if shapes.width_of(longest, f) + 2 < scene.axis.cell), None)

    def _paint_runs(self, painter: QPainter, scene: Scene, marks: Ints) -> None:
        """Bars on a line, with the gains' numbers above it and the losses' numbers below."""
        theme, axis, area = scene.theme, scene.axis, scene.layout["what_if"]
        visible, middle = self._visible(scene), round(area.center().y())
        known = np.flatnonzero(self.found.is_known[visible.start : visible.stop]) + visible.start
        shapes.boxes(painter, _bars(known, axis, middle, 1), theme.colour("faint"))
        font, height = theme.font(14, bold=True), theme.px(5)
        digit = shapes.width_of("0", font)
        for sign, role in _ROLES.items():
            own, colour = marks[self.found.numbers[marks] * sign > 0], theme.colour(role)
            shapes.boxes(painter, _bars(own, axis, middle - height // 2, height), colour)
            y = middle - sign * theme.px(11)
            for group in grouped(own, self.found.numbers[own], axis, digit):
                left, right = axis.clamped_x(group.start), axis.clamped_x(group.stop)
                half = shapes.width_of(group.words, font) / 2 + theme.px(4)
                x = min(max((left + right) / 2, area.left() + half), area.right() - half)
                shapes.text(painter, QRectF(x, y, 0, 0), group.words, font, colour)
                if right - left > 2 * half + theme.px(8):  # A bracket shows what it covers.
                    stroke = shapes.pen(theme.colour(role, 0.55))
                    for end, inner in ((left + 1, x - half), (right - 1, x + half)):
                        shapes.line(painter, stroke, end, y, inner, y)
                        shapes.line(painter, stroke, end, y, end, y + sign * theme.px(5))

    def _is_quiet(self, visible: range) -> bool:
        """Whether the row has words in place of marks."""
        part = slice(visible.start, visible.stop)
        return len(visible) > MOST_SYMBOLS or bool(
            self.found.is_known[part].all() and not self.found.is_marked[part].any()
        )

    def _quiet_words(self, visible: range) -> list[str]:
        """Why there are no marks, in a long form and in a short one."""
        if len(visible) > MOST_SYMBOLS:
            return [f"Zoom in to {MOST_SYMBOLS:,} symbols or fewer to see the marks.", "Zoom in."]
        if len(whole := range(len(self.found.numbers))) <= MOST_SYMBOLS and self._is_quiet(whole):
            return [NOTHING_MATTERS, "No single symbol changes the result."]
        return [
            f"Among the symbols in view, n{NOTHING_MATTERS[1:]}",
            "No single symbol in view matters.",
        ]

    def _key_words(self, scene: Scene) -> list[str]:
        """The line under the marks, in its longer and shorter forms."""
        visible = self._visible(scene)
        if len(visible) > MOST_SYMBOLS:
            return []
        known = np.count_nonzero(self.found.is_known[visible.start : visible.stop])
        if known < len(visible):
            return [f"Computing the marks… {100 * known // len(visible)}%"]
        keys = [] if self._is_quiet(visible) else list(_KEYS[scene.handling is None :])
        if not self.found.caveat:
            return keys
        return [*(f"{_CAVEAT}   {each}" for each in keys), _CAVEAT, "On a random code."]

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        theme, area, below = scene.theme, scene.layout["what_if"], scene.layout["what_if_key"]
        visible, muted = self._visible(scene), theme.colour("muted")
        name = QRectF(scene.layout.outer.left(), area.top(), 0, area.height())
        shapes.text(painter, name, "What if?", theme.font(12), muted, shapes.LEFT)
        if self._is_quiet(visible):
            words = shapes.first_fitting(self._quiet_words(visible), theme.font(), area.width())
            shapes.text(painter, area, words, theme.font(), theme.colour("ink"), shapes.LEFT)
        target = scene.handling and scene.handling.target
        position = target.position if isinstance(target, _Mark) else scene.caret
        if position is not None and position in visible and self.found.is_marked[position]:
            self._paint_outlines(painter, scene, position)
            self._paint_sentence(painter, scene, position, isinstance(target, _Mark))
        else:
            words = shapes.first_fitting(self._key_words(scene), theme.font(12), below.width())
            shapes.text(painter, below, words, theme.font(12), muted, shapes.LEFT)

    def _paint_outlines(self, painter: QPainter, scene: Scene, position: int) -> None:
        """Round the symbols that would fare differently, and round the mark itself."""
        theme, axis, cells = scene.theme, scene.axis, scene.layout["cells"]
        visible, row = self._visible(scene), scene.layout["what_if"]
        affected = np.union1d(*self.found.consequences(position))
        affected = affected[(affected >= visible.start) & (affected < visible.stop)]
        ink = shapes.pen(theme.colour("ink"), 2 * theme.scale, dashed=True)
        for left, right in _spans(affected, axis, join=theme.px(4)):
            outline = QRectF(left, cells.top() - 2, max(right - left, 2), cells.height() + 4)
            shapes.box(painter, outline, None, shapes.pen(theme.colour("paper"), 4), 3)
            shapes.box(painter, outline, None, ink, 3)
        half = theme.px(11 if self._font_for_cells(scene) else 4)
        mark = QRectF(axis.x(position), round(row.center().y()) - half, axis.cell, 2 * half)
        shapes.box(painter, mark, None, shapes.pen(theme.colour("ink"), 1.2), 3)

    def _paint_sentence(self, painter: QPainter, scene: Scene, position: int, clicks: bool) -> None:
        """In a box under the mark, or as near to it as the strip's edges allow."""
        theme, outer, pad = scene.theme, scene.layout.outer, scene.theme.px(8)
        verb = "restore" if self.found.scenario.pattern.erased[position] else "erase"
        words = self.found.sentence(position, "outlined")
        words += f" {'Click' if clicks else 'Press X'} to {verb} it."
        words += f" {_CAVEAT}" if self.found.caveat else ""
        font, room = theme.font(14), QRectF(0, 0, outer.width() - 2 * pad, outer.height())
        box = QFontMetricsF(font).boundingRect(room, _WRAPPED, words).adjusted(0, 0, 2 * pad, pad)
        left = scene.axis.x(position + 0.5) - box.width() / 2
        box.moveTo(
            max(min(left, outer.right() - box.width()), outer.left()),
            min(scene.layout["what_if"].bottom(), outer.bottom() - box.height()),
        )
        shapes.box(painter, box, theme.colour("ink"), radius=5)
        painter.setFont(font)
        painter.setPen(theme.colour("paper"))
        painter.drawText(box.adjusted(pad, 0, 1 - pad, 0), _WRAPPED, words)


LAYER = WhatIf

"""Painting one plane of codes: its squares, its axes and headings, and the curves that are lit."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Bools
from guardspace.engine.studies.plane import Curve, Grade, Plane
from guardspace.gui.drawing import shapes
from guardspace.gui.theme import SMALL, TEXT, Theme

LINE, AXIS = 19, 22  # pixels for a line of a plane's heading, and for each of its axes
# The colour of each class's squares, and the mark that they bear if they are large enough.
_LOOKS = {
    Grade.SMALLER: ("faint", "lost"),
    Grade.NOT_MDP: ("not_mdp", ""),
    Grade.MDP: ("mdp", "forward"),
    Grade.REVERSE_MDP: ("reverse_mdp", "backward"),
    Grade.COMPLETE_MDP: ("complete_mdp", "restart"),
}
_CURVE_COLOURS = ("erased", "whole", "ink")
_MARKED_FROM = 13  # pixels
_VEIL = 0.62


def paint_squares(painter: QPainter, theme: Theme, grade: Grade, areas: list[QRectF]) -> None:
    role, mark = _LOOKS[grade]
    shapes.boxes(painter, areas, fill := theme.colour(role))
    if mark and areas and areas[0].height() >= _MARKED_FROM:
        ink = fill.lighter(210) if fill.lightness() < 115 else fill.darker(165)
        for area in areas:
            shapes.mark(painter, mark, area.center(), max(area.height() * 0.17, 3.5), ink)


def paint_curve(painter: QPainter, theme: Theme, number: int, areas: list[QRectF]) -> None:
    """The first curve fills its squares. The next are discs and diamonds, which fit on top."""
    colour = theme.colour(_CURVE_COLOURS[number])
    if number == 0 or (areas and areas[0].height() < 4):
        shapes.boxes(painter, areas, colour)
        return
    for area in areas:
        if number == 1:
            inset = area.height() * 0.07
            disc = area.adjusted(inset, inset, -inset, -inset)
            shapes.box(painter, disc, colour, radius=area.height() / 2)
        else:
            shapes.mark(painter, "restart", area.center(), max(area.height() * 0.33, 3), colour)


def paint_ring(painter: QPainter, theme: Theme, area: QRectF, radius: float = 99) -> None:
    """An outline that stands out on every colour, and stays visible round a tiny square."""
    grown = min(max(7 - area.height() / 2, 1), 40 - area.height() / 2)
    area = area.adjusted(-grown, -grown, grown, grown)
    for role, width in (("paper", 5.5), ("ink", 2.2)):
        shapes.box(painter, area, None, shapes.pen(theme.colour(role), width), radius)


def heading_height(is_narrow: bool) -> int:
    return (4 if is_narrow else 2) * LINE + 4


def headings(plane: Plane, is_narrow: bool = False) -> list[str]:
    """How many codes are in each class or a better one, on two lines or on up to four."""
    name = ("" if plane.is_whole else "Part of ") + SCREEN.field(plane.field)
    mdp = f"{plane.count(Grade.MDP):,} of {plane.grades.size:,} are MDP"
    grades = [Grade.REVERSE_MDP, Grade.COMPLETE_MDP][: 1 + plane.is_complete_decided]
    better = [f"{plane.count(grade):,} {grade.label}" for grade in grades]
    return [name, mdp, *better] if is_narrow else [f"{name}: {mdp}", ", ".join(better)]


@functools.lru_cache(maxsize=6)
def _areas_by_grade(plane: Plane, x: float, y: float, side: float) -> dict[Grade, list[QRectF]]:
    """Kept, because thousands of rectangles take longer to make than to paint."""
    placed = PlacedPlane(plane, QRectF(x, y, side, side))
    return {grade: placed.areas(plane.grades == grade) for grade in Grade}


@dataclass(frozen=True)
class PlacedPlane:
    """A plane in a square area, with a growing to the right and b upward."""

    plane: Plane
    area: QRectF

    @property
    def side(self) -> float:
        """Of one square."""
        return self.area.width() / max(len(self.plane.a), len(self.plane.b))

    def _area(self, across: int, up: int) -> QRectF:
        side = self.side
        left, top = self.area.left() + across * side, self.area.bottom() - (up + 1) * side
        return QRectF(left, top, side, side)

    def square(self, a: int, b: int) -> QRectF:
        return self._area(a - int(self.plane.a[0]), b - int(self.plane.b[0]))

    def values_at(self, point: QPointF) -> tuple[int, int] | None:
        across = int((point.x() - self.area.left()) // self.side)
        up = int((self.area.bottom() - point.y()) // self.side)
        if 0 <= across < len(self.plane.a) and 0 <= up < len(self.plane.b):
            return int(self.plane.a[across]), int(self.plane.b[up])
        return None

    def areas(self, chosen: Bools) -> list[QRectF]:
        return [self._area(across, up) for across, up in np.argwhere(chosen).tolist()]

    def paint_classes(self, painter: QPainter, theme: Theme) -> None:
        place = self.area.x(), self.area.y(), self.area.width()
        for grade, areas in _areas_by_grade(self.plane, *place).items():
            paint_squares(painter, theme, grade, areas)

    def paint_curves(self, painter: QPainter, theme: Theme, curves: Sequence[Curve]) -> None:
        """Dim the plane, and light these curves on it."""
        shapes.boxes(painter, [self.area.adjusted(-1, -1, 1, 1)], theme.colour("paper", _VEIL))
        for number, curve in enumerate(curves):
            paint_curve(painter, theme, number, self.areas(curve.squares))

    def paint_labels(self, painter: QPainter, theme: Theme, is_narrow: bool) -> None:
        area, px = self.area, theme.px
        top = area.top() - px(heading_height(is_narrow))
        for number, words in enumerate(headings(self.plane, is_narrow)):
            size, bold = (TEXT, False) if number else (TEXT + 2, True)
            width = shapes.width_of(words, theme.font(size, bold))
            font = theme.font(int(size * min(1, (area.width() + px(10)) / width)), bold)
            row = QRectF(area.x(), top + number * px(LINE), area.width(), px(LINE))
            shapes.text(painter, row, words, font, theme.colour("ink" if bold else "muted"))
        below = QRectF(area.left(), area.bottom() + 2, area.width(), px(AXIS) - 4)
        self._paint_axis(painter, theme, below, "a")
        with shapes.saved(painter):
            painter.translate(area.left() - px(AXIS) + 2, area.bottom())
            painter.rotate(-90)
            self._paint_axis(painter, theme, QRectF(0, 0, area.height(), below.height()), "b")

    def _paint_axis(self, painter: QPainter, theme: Theme, band: QRectF, letter: str) -> None:
        """The unknown's letter, between its least and its greatest value."""
        values, font = self.plane.a if letter == "a" else self.plane.b, theme.font(SMALL + 1)
        band.setWidth(self.side * len(values))
        inset = max(self.side - shapes.width_of(str(values[-1]), font), 0) / 2
        for value, align in ((values[0], shapes.LEFT), (values[-1], shapes.RIGHT)):
            ends = band.adjusted(inset, 0, -inset, 0)
            shapes.text(painter, ends, str(value), font, theme.colour("muted"), align)
        with shapes.saved(painter):
            painter.translate(band.center())
            painter.rotate(0 if letter == "a" else 90)
            font = theme.font(18, bold=True, serif=True)
            shapes.text(painter, QRectF(-9, -9, 18, 18), letter, font, theme.colour("accent"))

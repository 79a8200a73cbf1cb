"""The picture of the planes of codes: H(z), a plane for each field, a legend, and some lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.studies.plane import MOST_CURVES, Curve, Grade, Plane, Zeros
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.clickable import ClickablePainting, PartCanvas
from guardspace.gui.theme import TEXT, Theme
from guardspace.gui.views.code import plane_squares, plane_words
from guardspace.gui.views.code.plane_squares import AXIS, PlacedPlane, heading_height
from guardspace.gui.views.code.varied_matrix import varied_matrix

_LEGEND, _LINE, _GAP, _KEY = 26, 20, 12, 15  # pixels
_NARROW = 860  # Below this width, the headings and the legend take more lines.
_LARGEST = 420  # the side of a plane in a figure
_WRAPPED = Qt.TextFlag.TextWordWrap.value


@dataclass(frozen=True)
class Square:
    plane: int  # counted from the left
    a: int
    b: int


class _Layout(NamedTuple):
    matrix: QRectF
    planes: list[PlacedPlane]
    legend: QRectF
    words: QRectF


def _is_narrow(theme: Theme, width: float) -> bool:
    return width < theme.px(_NARROW)


def _bands(theme: Theme, width: float) -> tuple[int, int, int]:
    """The heights of the planes' headings, of the legend, and of the words beneath it."""
    is_narrow = _is_narrow(theme, width)
    legend, words = _LEGEND * (1 + is_narrow), _LINE * (1 + MOST_CURVES + is_narrow)
    return theme.px(_GAP + heading_height(is_narrow)), theme.px(legend), theme.px(words + 4)


def _paint_keys(
    painter: QPainter, theme: Theme, band: QRectF, keys: dict[Grade | None, str]
) -> None:
    """One row of the legend. The key None is the ring round the open code."""
    key, gap, labels = theme.px(_KEY), theme.px(_GAP + 6), "".join(keys.values())
    room = band.width() - len(keys) * (key + 6 + gap) + gap
    font = theme.font(min(TEXT, int(TEXT * room / shapes.width_of(labels, theme.font()))))
    x = band.x() + (room - shapes.width_of(labels, font)) / 2
    for grade, words in keys.items():
        area = QRectF(round(x), round(band.center().y() - key / 2), key, key)
        if grade is None:
            plane_squares.paint_ring(painter, theme, area.adjusted(2, 2, -2, -2))
        else:
            plane_squares.paint_squares(painter, theme, grade, [area])
        label = area.translated(key + 6, 0)
        shapes.text(painter, label, words, font, theme.colour("ink"), shapes.LEFT)
        x += key + 6 + shapes.width_of(words, font) + gap


@dataclass(frozen=True, eq=False)
class PlanePicture(ClickablePainting):
    planes: Sequence[Plane]  # the first is over the open code's field
    room_for: int  # planes, of which the later ones may still be on their way
    own: tuple[int, int]  # the open code's a and b
    style: Style
    pointed: object = None  # a `Square`, or the `Place` of a coefficient

    title = "The plane of codes"

    @cached_property
    def _matrix(self) -> PartCanvas:
        return varied_matrix(self.planes[0].template, self.style, self.pointed)

    @cached_property
    def _zeros(self) -> Zeros | None:
        at = self.pointed
        return self.planes[at.plane].zeros(at.a, at.b) if isinstance(at, Square) else None

    @cached_property
    def curves(self) -> list[Sequence[Curve]]:
        """For each plane, the curves of the zero minors of the square that is pointed at."""
        if not (zeros := self._zeros):
            return [() for _ in self.planes]
        numbers = [curve.number for curve in zeros.curves]
        return [plane.curves(zeros.kind, numbers) for plane in self.planes]

    @cached_property
    def lines(self) -> list[str]:
        """The general explanation; or a line on the square pointed at, and one on each curve."""
        if not isinstance(at := self.pointed, Square):
            return [plane_words.explanation(self.planes, self.room_for)]
        return plane_words.about(self.planes[at.plane], at.a, at.b, self._zeros, self.style)

    @property
    def description(self) -> str:
        counts = (", ".join(plane_squares.headings(plane)) + "." for plane in self.planes)
        return " ".join([*counts, *self.lines])

    @property
    def table(self) -> Sequence[Sequence[object]]:
        rows: list[Sequence[object]] = [("field", "a", "b", "class")]
        for plane in self.planes:
            name, across, up = str(plane.field), plane.a.tolist(), plane.b.tolist()
            labels = {grade: plane_words.label(plane, grade) for grade in Grade}
            for (i, j), grade in np.ndenumerate(plane.grades):
                rows.append((name, across[i], up[j], labels[Grade(int(grade))]))
        return rows

    def _heights(self, theme: Theme, width: float, most: float) -> tuple[float, float]:
        """That of H(z), which is at most `most`; and that of everything but the squares."""
        matrix = min(self._matrix.bounds.height() * theme.scale, most)
        return matrix, matrix + theme.px(AXIS) + sum(_bands(theme, width))

    def _widest(self, theme: Theme, width: float) -> float:
        return width / self.room_for - theme.px(AXIS + _GAP)

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        side = min(self._widest(theme, width), theme.px(_LARGEST))
        return QSizeF(width, side + self._heights(theme, width, side / 3)[1])

    def _layout(self, theme: Theme, size: QSizeF) -> _Layout:
        px, width = theme.px, size.width()
        heading, legend, words = _bands(theme, width)
        matrix, others = self._heights(theme, width, size.height() / 5)
        side = int(max(min(self._widest(theme, width), size.height() - others), px(40)))
        top = max(size.height() - others - side, 0) / 2
        pitch = min(width / self.room_for, side + px(AXIS + 4 * _GAP))
        left = (width - pitch * (self.room_for - 1) - side + px(AXIS)) / 2
        y = round(top + matrix + heading)
        planes = [
            PlacedPlane(plane, QRectF(round(left + pitch * place), y, side, side))
            for place, plane in enumerate(self.planes)
        ]
        foot = QRectF(px(_GAP), y + side + px(AXIS), width - 2 * px(_GAP), legend)
        beneath = QRectF(foot.x(), foot.bottom() + 4, foot.width(), words - 4)
        return _Layout(QRectF(foot.x(), top, foot.width(), matrix), planes, foot, beneath)

    def parts(self, theme: Theme, size: QSizeF) -> dict[object, QRectF]:
        """The coefficients. The squares are too many to list, so `part_at` computes them."""
        return self._matrix.parts_in(theme, self._layout(theme, size).matrix)

    def square_area(self, square: Square, theme: Theme, size: QSizeF) -> QRectF:
        return self._layout(theme, size).planes[square.plane].square(square.a, square.b)

    def part_at(self, point: QPointF, theme: Theme, size: QSizeF) -> object:
        for place, placed in enumerate(self._layout(theme, size).planes):
            if values := placed.values_at(point):
                return Square(place, *values)
        return super().part_at(point, theme, size)

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        layout, pointed = self._layout(theme, size), self.pointed
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._matrix.paint_in(painter, theme, layout.matrix)
        for placed, curves in zip(layout.planes, self.curves, strict=True):
            placed.paint_classes(painter, theme)
            if isinstance(pointed, Square):
                placed.paint_curves(painter, theme, curves)
            placed.paint_labels(painter, theme, _is_narrow(theme, size.width()))
        plane_squares.paint_ring(painter, theme, layout.planes[0].square(*self.own))
        if isinstance(pointed, Square):
            area = layout.planes[pointed.plane].square(pointed.a, pointed.b)
            plane_squares.paint_ring(painter, theme, area, radius=1)
        self._paint_legend(painter, theme, layout.legend)
        self._paint_lines(painter, theme, layout.words)

    def _paint_legend(self, painter: QPainter, theme: Theme, area: QRectF) -> None:
        first = self.planes[0]
        a, b = (SCREEN.element(first.field, each, self.style) for each in self.own)
        keys: dict[Grade | None, str] = {
            grade: grade.label
            for grade in (*list(Grade)[1:], Grade.SMALLER)
            if grade != Grade.COMPLETE_MDP or any(each.is_complete_decided for each in self.planes)
        }
        keys[None] = f"the open code: a = {a}, b = {b}"
        entries, height = list(keys.items()), theme.px(_LEGEND)
        rows = [entries[:4], entries[4:]] if area.height() > 1.5 * height else [entries]
        for number, row in enumerate(rows):
            band = QRectF(area.x(), area.y() + number * height, area.width(), height)
            _paint_keys(painter, theme, band, dict(row))

    def _paint_lines(self, painter: QPainter, theme: Theme, area: QRectF) -> None:
        """Wrapped, in the largest font that fits. A curve's line begins with the curve's mark."""
        key = theme.px(_KEY) - 2
        indent = key + 8 if len(self.lines) > 1 else 0
        room = area.adjusted(indent, 0, 0, 0)
        for size in range(TEXT + 1, 6, -1):
            metrics = QFontMetricsF(theme.font(size))
            heights = [metrics.boundingRect(room, _WRAPPED, each).height() for each in self.lines]
            if sum(heights) + 2 * len(heights) <= area.height():
                break
        is_centred = not isinstance(self.pointed, Square)
        flags = _WRAPPED | Qt.AlignmentFlag.AlignHCenter.value * is_centred
        painter.setFont(theme.font(size))
        for number, (words, height) in enumerate(zip(self.lines, heights, strict=True)):
            if number:
                sample = QRectF(area.x(), room.y() + (metrics.height() - key) / 2, key, key)
                plane_squares.paint_curve(painter, theme, number - 1, [sample])
            painter.setPen(theme.colour("ink"))
            painter.drawText(room, flags, words)
            room.translate(0, height + 2)

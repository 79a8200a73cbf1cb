"""A drawing made once, in units of its own, and then painted at whatever size there is room for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QPainter

from guardspace.gui.drawing import shapes
from guardspace.gui.theme import Theme

SIZE, SMALL = 20, 15  # of the mathematics, and of its labels
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
Point = tuple[float, float]
Line = Sequence[tuple[str, str]]  # runs of text, each with its role in a formula
_Stroke = Callable[[QPainter, Theme], None]
PIECE_ROLES = {"": "ink", "unknown": "erased", "result": "accent"}
_LEGIBLE = 0.55  # the least scale at which all of a drawing is preferred to a part of it


def _font(size: float, bold: bool) -> QFont:
    """Labels are set in the window's face, and mathematics with serifs."""
    font = Theme().font(size, bold, serif=size > SMALL)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # So that widths scale.
    return font


def width_of(words: str, size: float = SIZE, bold: bool = False) -> float:
    return shapes.width_of(words, _font(size, bold))


def line_width(line: Line) -> float:
    return sum(width_of(text, bold=role == "result") for text, role in line)


class Canvas:
    """Colours are the theme's roles. What is given `since` slides in from that far away."""

    def __init__(self) -> None:
        self.bounds = QRectF()
        self.texts: list[tuple[str, QRectF]] = []
        self._strokes: list[tuple[_Stroke, QPointF, QPointF]] = []

    def reserve(self, area: QRectF) -> None:
        """Keep room for what a later frame will have, so that nothing moves."""
        self.bounds = self.bounds.united(area)

    def _add(self, stroke: _Stroke, area: QRectF, since: Point = (0, 0)) -> None:
        self._strokes.append((stroke, QPointF(), QPointF(*since)))
        self.reserve(area)

    def text(
        self,
        at: Point,
        words: str,
        role: str = "ink",
        size: float = SIZE,
        align: float = CENTRE,
        bold: bool = False,
        since: Point = (0, 0),
    ) -> float:
        """`at` is at half its height. Returns where it ends."""
        font = _font(size, bold)
        width = shapes.width_of(words, font)
        area = QRectF(at[0] - align * width, at[1] - 0.6 * size, width, 1.2 * size)

        def stroke(painter: QPainter, theme: Theme) -> None:
            shapes.text(painter, area, words, font, theme.colour(role), shapes.LEFT)

        self._add(stroke, area, since)
        self.texts.append((words, area))
        return area.right()

    def line(self, at: Point, line: Line, align: float = LEFT) -> float:
        x = at[0] - align * line_width(line)
        for text, role in line:
            x = self.text((x, at[1]), text, PIECE_ROLES[role], align=LEFT, bold=role == "result")
        return x

    def box(
        self, area: QRectF, fill: str = "", opacity: float = 1, outline: str = "", radius: float = 5
    ) -> None:
        def stroke(painter: QPainter, theme: Theme) -> None:
            pen = shapes.pen(theme.colour(outline), 1.5) if outline else None
            shapes.box(painter, area, theme.colour(fill, opacity) if fill else None, pen, radius)

        self._add(stroke, area.adjusted(-1, -1, 1, 1))

    def wire(self, points: Sequence[Point], role: str = "muted", arrow: bool = False) -> None:
        segments = [QLineF(*start, *end) for start, end in pairwise(points)]

        def stroke(painter: QPainter, theme: Theme) -> None:
            painter.setPen(shapes.pen(theme.colour(role), 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawLines(segments)
            if arrow:
                painter.translate(segments[-1].p2())
                painter.rotate(-segments[-1].angle())
                shapes.mark(painter, "forward", QPointF(-5, 0), 5.5, theme.colour(role))

        xs, ys = zip(*points, strict=True)
        self._add(stroke, QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs) + 1, max(ys) + 1)))

    def put(self, other: "Canvas", x: float, y: float) -> None:
        """Add another canvas, with its top left corner there."""
        shift = QPointF(x, y) - other.bounds.topLeft()
        self._strokes += [(stroke, at + shift, since) for stroke, at, since in other._strokes]
        self.texts += [(words, area.translated(shift)) for words, area in other.texts]
        self.reserve(other.bounds.translated(shift))

    def paint(self, painter: QPainter, theme: Theme, arrived: float = 1) -> None:
        """With its top left corner at the origin. `arrived` goes from 0 to 1 as things slide."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for stroke, at, since in self._strokes:
            with shapes.saved(painter):
                painter.translate(at + since * (1 - arrived) - self.bounds.topLeft())
                stroke(painter, theme)

    def scale_for(self, room: QSizeF) -> float:
        return min(room.width() / self.bounds.width(), room.height() / self.bounds.height())


def stacked(*parts: Canvas, gap: float = 14, centred: bool = False) -> Canvas:
    whole = Canvas()
    for part in parts:
        whole.put(
            part,
            -part.bounds.width() / 2 * centred,
            whole.bounds.bottom() + gap * (not whole.bounds.isNull()),
        )
    return whole


def side_by_side(*parts: Canvas, gap: float = 36) -> Canvas:
    whole = Canvas()
    for part in parts:
        left = whole.bounds.right() + gap * (not whole.bounds.isNull())
        whole.put(part, left, -part.bounds.height() / 2)
    return whole


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    layouts: Sequence[Canvas]  # of the same content
    essentials: Sequence[Canvas] = ()  # for where all of that would be too small to read
    table: Sequence[Sequence[object]] = ()  # its numbers, with a header

    @property
    def description(self) -> str:
        """Its words and numbers, for a screen reader."""
        return " ".join(text for text, _ in self.layouts[0].texts)[:4000]

    def fitting(self, room: QSizeF, text_scale: float = 1) -> Canvas:
        best = max(self.layouts, key=lambda canvas: canvas.scale_for(room))
        if best.scale_for(room) >= _LEGIBLE * text_scale:
            return best
        return max([best, *self.essentials], key=lambda canvas: canvas.scale_for(room))

    def paint_in(self, painter: QPainter, theme: Theme, area: QRectF) -> None:
        """In the middle of an area, as large as fits, and not much larger than other text."""
        canvas = self.fitting(area.size(), theme.scale)
        scale = min(canvas.scale_for(area.size()), 1.1 * theme.scale)
        with shapes.saved(painter):
            painter.translate(area.center())
            painter.scale(scale, scale)
            painter.translate(-canvas.bounds.width() / 2, -canvas.bounds.height() / 2)
            canvas.paint(painter, theme)

"""Formulas with braces, painted as images for Qt's rich text, which cannot stretch a brace."""

import base64
import math
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QPointF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPalette,
    QPen,
    QTextDocument,
)

from guardspace.engine.teaching.braces import Brace, Formula
from guardspace.engine.teaching.prose import in_serifs
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.prose import typeset

_LABEL_SIZE = 0.85  # These four are fractions of the font's size.
_BRACE_HEIGHT = 0.45
_MARGIN = 0.12
_STROKE = 0.07


class _Box(NamedTuple):
    """Texts and braces, each placed relative to the left end of the box's baseline."""

    width: float
    above: float
    below: float
    texts: tuple[tuple[QPointF, QTextDocument], ...] = ()
    paths: tuple[QPainterPath, ...] = ()


def _joined(width: float, *placed: tuple[_Box, float, float]) -> _Box:
    """One box that holds several, each moved to the right by x and down by y."""
    return _Box(
        width,
        max((box.above - y for box, _, y in placed), default=0),
        max((box.below + y for box, _, y in placed), default=0),
        tuple((at + QPointF(x, y), text) for box, x, y in placed for at, text in box.texts),
        tuple(path.translated(x, y) for box, x, y in placed for path in box.paths),
    )


def _curly(left: float, right: float, ends: float, tip: float) -> QPainterPath:
    """A horizontal brace, whose two ends lie at the height `ends`, and its point at `tip`."""
    middle, level = (left + right) / 2, (ends + tip) / 2
    bend = min(abs(tip - ends) * 0.7, (right - left) / 4)
    path = QPainterPath()
    for end, inward in ((left, bend), (right, -bend)):
        path.moveTo(end, ends)
        path.quadTo(end, level, end + inward, level)
        path.lineTo(middle - inward, level)
        path.quadTo(middle, level, middle, tip)
    return path


@dataclass(frozen=True)
class PaintedBraces:
    """Sets a formula with braces for a label or a slide. Pass it to `prose.as_html`."""

    font: QFont
    ink: QColor
    sharpness: float  # the pixels of an image for each pixel of the layout

    def __call__(self, formula: Formula, is_alone: bool) -> str:
        """One image for each part of the formula, so that a line may break between the parts."""
        boxes = [self._part(each) for each in formula]
        above, below = max(box.above for box in boxes), max(box.below for box in boxes)
        if not is_alone:  # Qt can only centre an image on the text, so pad it to meet the baseline.
            centre = QFontMetricsF(self.font).xHeight() / 4
            half = max(above - centre, below + centre)
            above, below = half + centre, half - centre
        return "".join(self._image(box._replace(above=above, below=below)) for box in boxes)

    @property
    def _size(self) -> int:
        return QFontInfo(self.font).pixelSize()

    def _text(self, markup: str, scale: float = 1) -> _Box:
        if not markup:
            return _Box(0, 0, 0)
        font = QFont(self.font)
        font.setPixelSize(max(1, round(scale * self._size)))
        text = typeset(in_serifs(markup.replace(" ", "\u00a0")), font, -1)
        size = text.size()
        above = text.firstBlock().layout().lineAt(0).ascent()
        return _Box(size.width(), above, size.height() - above, ((QPointF(0, -above), text),))

    def _part(self, part: str | Brace) -> _Box:
        if isinstance(part, str):
            return self._text(part)
        placed, end = [], 0.0
        for box in map(self._part, part.content):
            placed.append((box, end, 0.0))
            end += box.width
        content, label = _joined(end, *placed), self._text(part.label, _LABEL_SIZE)
        margin, height = _MARGIN * self._size, _BRACE_HEIGHT * self._size
        width = max(content.width, label.width, 2 * height) + 2 * margin
        ends = -content.above if part.is_over else content.below
        tip = ends - height if part.is_over else ends + height
        path = _curly(margin, width - margin, ends, tip)
        label_baseline = tip - label.below if part.is_over else tip + label.above
        return _joined(
            width,
            (content, (width - content.width) / 2, 0),
            (_Box(width, -min(ends, tip), max(ends, tip), paths=(path,)), 0, 0),
            (label, (width - label.width) / 2, label_baseline),
        )

    def _image(self, box: _Box) -> str:
        width, height = math.ceil(box.width) + 1, math.ceil(box.above + box.below)
        pixels = round(width * self.sharpness), round(height * self.sharpness)
        image = QImage(*pixels, QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(Qt.GlobalColor.transparent)
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette.setColor(QPalette.ColorRole.Text, self.ink)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self.sharpness, self.sharpness)
            painter.translate(0, box.above)
            for path in box.paths:
                painter.strokePath(path, QPen(self.ink, _STROKE * self._size))
            for corner, text in box.texts:
                with shapes.saved(painter):
                    painter.translate(corner)
                    text.documentLayout().draw(painter, context)
        file = QBuffer()
        image.save(file, "PNG")  # type: ignore[call-overload]
        source = f"data:image/png;base64,{base64.b64encode(file.data().data()).decode()}"
        style = "vertical-align:middle;max-width:100%"
        return f'<img src="{source}" width="{width}" style="{style}">'

"""Running text, set by Qt, for a figure or a page."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QAbstractTextDocumentLayout, QFont, QPainter, QTextDocument

from guardspace.gui.drawing import shapes
from guardspace.gui.theme import Theme


def typeset(markup: str, font: QFont, width: float) -> QTextDocument:
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    document.setDefaultFont(font)
    document.setDocumentMargin(0)
    document.setHtml(markup)
    document.setTextWidth(width)
    return document


def paint_text(painter: QPainter, document: QTextDocument, corner: QPointF, theme: Theme) -> float:
    """Returns where it ends."""
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette = theme.palette()
    with shapes.saved(painter):
        painter.translate(corner)
        document.documentLayout().draw(painter, context)
    return corner.y() + document.size().height()

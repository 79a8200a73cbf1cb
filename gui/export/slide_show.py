"""Slides as a PDF, with one page a step."""

import html
from collections.abc import Generator

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.badges import badge_rows
from guardspace.gui.drawing.formulas import PaintedBraces
from guardspace.gui.drawing.prose import paint_text, typeset
from guardspace.gui.export.deck import Deck, Part, Slide
from guardspace.gui.export.figures import Figure
from guardspace.gui.export.formats import Pdf
from guardspace.gui.export.web_page import prose
from guardspace.gui.theme import Theme

_PAGE = QSizeF(1280, 720)
_MARGIN = 28
_COLUMN = 350  # for a lesson's text
_ASIDE = 250  # for a step's minor
_SMALLEST_TEXT = 9


def _paint_figure(painter: QPainter, figure: Figure, room: QRectF) -> float:
    """At the top of its room, in the middle. Returns where it ends."""
    size = QSizeF(figure.size)
    scale = min(room.width() / size.width(), room.height() / size.height(), 1.4)
    with shapes.saved(painter):
        painter.translate(room.center().x() - scale * size.width() / 2, room.top())
        painter.scale(scale, scale)
        figure.paint(painter)
    return room.top() + scale * size.height()


def _paint_words(painter: QPainter, deck: Deck, part: Part, slide: Slide) -> None:
    theme = deck.theme
    text, suggestion = (part.text, part.suggestion) if slide.text is None else (slide.text, "")
    painter.fillRect(QRectF(0, 0, _COLUMN, _PAGE.height()), theme.colour("window"))
    heading = f"<h2>{html.escape(part.title)}</h2>"
    if len(deck.parts) > 1:
        place = f"{deck.title} · {deck.parts.index(part) + 1} of {len(deck.parts)}"
        heading = f"<p><small>{html.escape(place)}</small></p>{heading}"
    for size in range(18, _SMALLEST_TEXT - 1, -1):
        braces = PaintedBraces(theme.font(size), theme.colour("ink"), sharpness=4)
        markup = f"{heading}<p>{prose(part, text, braces)}</p>"
        if suggestion:
            markup += f"<p><i>{prose(part, suggestion, braces)}</i></p>"
        document = typeset(markup, theme.font(size), _COLUMN - 2 * _MARGIN)
        if document.size().height() <= _PAGE.height() - 2 * _MARGIN:
            break
    paint_text(painter, document, QPointF(_MARGIN, _MARGIN), theme)


def _paint_badges(painter: QPainter, theme: Theme, part: Part, room: QRectF) -> float:
    """Paint the verdicts along the top of the room. Returns where they end."""
    canvas = badge_rows([(each.text, each.role) for each in part.badges], room.width())
    with shapes.saved(painter):
        painter.translate(room.left(), room.top() + 4)
        canvas.paint(painter, theme)
    return room.top() + canvas.bounds.height() + 8


def _paint_sentence(painter: QPainter, theme: Theme, slide: Slide, room: QRectF) -> float:
    sentence = typeset(html.escape(slide.sentence), theme.font(19), room.width())
    return max(paint_text(painter, sentence, room.topLeft(), theme), room.top() + 48) + 6


def _paint_aside(
    painter: QPainter, theme: Theme, slide: Slide, room: QRectF, is_narrow: bool
) -> None:
    """The strip with its matrix, and to the right its minor; or under it, where room is short."""
    strip = room.adjusted(0, 0, 0 if is_narrow else -_ASIDE - _MARGIN, -200 if is_narrow else -70)
    below = QRectF(strip.left(), _paint_figure(painter, slide.main, strip), strip.width(), 0)
    top = _paint_sentence(painter, theme, slide, below)
    if slide.side is None:
        return
    if is_narrow:
        figure = QRectF(room.left(), top, _ASIDE, room.bottom() - top)
        _paint_figure(painter, slide.side, figure)
        corner, width = figure.topRight() + QPointF(_MARGIN, 12), room.width() - _ASIDE - _MARGIN
    else:
        figure = QRectF(room.right() - _ASIDE, room.top() + 30, _ASIDE, 300)
        corner, width = QPointF(figure.left(), _paint_figure(painter, slide.side, figure)), _ASIDE
    remark = html.escape(slide.remark).replace("\n", "<br>")
    paint_text(painter, typeset(remark, theme.font(16), width), corner, theme)


def _paint_one_under_another(painter: QPainter, theme: Theme, slide: Slide, room: QRectF) -> None:
    share = 0.6 if slide.side else 0.8
    upper = QRectF(room.topLeft(), QSizeF(room.width(), share * room.height()))
    room.setTop(_paint_figure(painter, slide.strip, upper) if slide.strip else room.top() + 12)
    room.setTop(_paint_sentence(painter, theme, slide, room))
    if slide.side:
        remark = typeset(html.escape(slide.remark), theme.font(14), room.width())
        room.setBottom(room.bottom() - remark.size().height() - 4)
        _paint_figure(painter, slide.side, room)
        paint_text(painter, remark, room.bottomLeft(), theme)


def _paint_slide(painter: QPainter, deck: Deck, part: Part, slide: Slide, with_words: bool) -> None:
    theme = deck.theme
    page = QRectF(QPointF(), _PAGE)
    painter.fillRect(page, theme.colour("paper"))
    room = page.adjusted(_MARGIN + _COLUMN * with_words, _MARGIN / 2, -_MARGIN, -_MARGIN)
    if with_words:
        _paint_words(painter, deck, part, slide)
    else:
        font = theme.font(22, bold=True)
        heading = QRectF(room.topLeft(), QSizeF(room.width(), 36))
        shapes.text(
            painter,
            heading,
            shapes.elided(part.title, font, room.width()),
            font,
            theme.colour("ink"),
            shapes.LEFT,
        )
        room.setTop(heading.bottom())
    foot = QRectF(room.left(), room.bottom(), room.width(), _MARGIN)
    for words, side in ((part.about, shapes.LEFT), (slide.label, shapes.RIGHT)):
        shapes.text(painter, foot, words, theme.font(13), theme.colour("muted"), side)
    if part.badges and not slide.is_question:
        room.setTop(_paint_badges(painter, theme, part, room))
    if part.is_aside and not slide.is_question:
        _paint_aside(painter, theme, slide, room, with_words)
    else:
        _paint_one_under_another(painter, theme, slide, room)


def as_slide_show(deck: Deck) -> Generator[None, None, bytes]:
    """A lesson's stop begins at its own step. A scenario's notes stand on its first page only."""
    with Pdf(deck.title, _PAGE) as pdf:
        for part in deck.parts:
            for index, slide in enumerate(part.slides):
                with_words = bool(part.text or part.suggestion) and (
                    part.has_formulas or index == 0
                )
                if index >= part.start:
                    _paint_slide(pdf.new_page(), deck, part, slide, with_words)
                yield
    return pdf.data

"""Worksheets as A4 pages."""

import html
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter, QTextDocument

from guardspace.engine.progress import Progress
from guardspace.engine.teaching.worksheets.as_html import WIDE_SPACE, as_markup, maths
from guardspace.engine.teaching.worksheets.sheets import Item, Paper
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.prose import paint_text, typeset
from guardspace.gui.export.formats import Pdf
from guardspace.gui.theme import Theme

_MM = 96 / 25.4
_A4 = QSizeF(210, 297) * _MM
_BODY = QRectF(18 * _MM, 16 * _MM, 174 * _MM, 263 * _MM)
_TEXT = 13  # pixels: about 10 points
_GAP = 5 * _MM
_LINE = "_" * 14

_Run = list[tuple[QTextDocument, float]]  # texts that stay together, each with the room after it


def _runs(paper: Paper, theme: Theme) -> Iterator[_Run]:
    def text(markup: str) -> QTextDocument:
        return typeset(markup, theme.font(_TEXT), _BODY.width())

    def run(item: Item) -> _Run:
        heading = f"<h3>{html.escape(item.heading)}</h3>" if item.heading else ""
        body = text(heading + as_markup(item.parts, theme.colour("muted").name()))
        blanks = WIDE_SPACE.join(f"{maths(name)}: {_LINE}" for name in item.blanks)
        below = [(text(f'<p align="right">{blanks}</p>'), 0.0)] if blanks else []
        return [(body, item.room * _MM), *below]

    name = f"Name: {_LINE * 3}" if paper.wants_name else ""
    label = (
        f'<table width="100%"><tr><td>{paper.label}</td><td align="right">{name}</td></tr></table>'
    )
    yield [(text(f"<h2>{html.escape(paper.title)}</h2>{label}"), -_GAP / 2)]
    yield from map(run, paper.items)


def _height(run: _Run) -> float:
    return sum(text.size().height() + room for text, room in run)


def _pages(runs: Iterator[_Run]) -> list[list[_Run]]:
    pages: list[list[_Run]] = [[]]
    for run in runs:
        if (
            pages[-1]
            and sum(_height(each) + _GAP for each in pages[-1]) + _height(run) > _BODY.height()
        ):
            pages.append([])
        pages[-1].append(run)
    return pages


def _paint_page(painter: QPainter, runs: Sequence[_Run], theme: Theme) -> None:
    """What is left of the page goes to those exercises that have room to write in."""
    needed = sum(map(_height, runs)) + _GAP * (len(runs) - 1)
    widest = max(text.size().width() for run in runs for text, _ in run)
    scale = min(1, _BODY.height() / needed, _BODY.width() / widest)
    rooms = sum(room > 0 for run in runs for _, room in run)
    extra = min(max(_BODY.height() - needed, 0) / max(rooms, 1), 25 * _MM)
    with shapes.saved(painter):
        painter.translate(_BODY.topLeft())
        painter.scale(scale, scale)
        top = 0.0
        for run in runs:
            for text, room in run:
                top = paint_text(painter, text, QPointF(0, top), theme) + room + extra * (room > 0)
            top += _GAP


def as_pdf(papers: Sequence[Paper], progress: Progress) -> bytes:
    theme = Theme("light")
    foot = QRectF(_BODY.bottomLeft(), QSizeF(_BODY.width(), 10 * _MM))
    with Pdf(papers[0].title, _A4) as pdf:
        for paper in papers:
            progress.check()
            pages = _pages(_runs(paper, theme))
            for number, runs in enumerate(pages, start=1):
                painter = pdf.new_page()
                _paint_page(painter, runs, theme)
                place = f"{paper.label}, page {number} of {len(pages)}"
                shapes.text(
                    painter, foot, place, theme.font(11), theme.colour("muted"), shapes.RIGHT
                )
    return pdf.data

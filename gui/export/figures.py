"""A figure: something of a known size that can paint itself on any device."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, runtime_checkable

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from guardspace.engine.codes.code import Code
from guardspace.engine.teaching.cursor import Extent
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.drawing.matrices import paint_sheet
from guardspace.gui.drawing.picture import Painting, Picture
from guardspace.gui.drawing.prose import paint_text, typeset
from guardspace.gui.drawing.typesetting import Arrangement, Sheet
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.layers.overview import Overview
from guardspace.gui.strip.painter import layout_of, paint_strip
from guardspace.gui.strip.scene import Placement, Scene
from guardspace.gui.strip.view import StripPicture
from guardspace.gui.theme import TITLE, Theme
from guardspace.gui.widgets.chart_view import ChartView

WIDTH = 1280  # pixels, unless another is asked for
_MARGIN = 12
_HEADING = 34
_TOP = 4  # what is left of it in a figure without one
_SENTENCE = 14
_MOST_WRITTEN_OUT = 2500  # entries; a larger matrix is drawn as its structure
_WRAPPED = Qt.TextFlag.TextWordWrap.value


@runtime_checkable
class _HasTable(Protocol):
    """A painting whose numbers can be written as CSV."""

    @property
    def table(self) -> Sequence[Sequence[object]]: ...


@dataclass(frozen=True)
class Figure:
    title: str
    theme: Theme
    size: QSize
    body: Callable[[QPainter], None]  # paints what is under the title
    latex: Callable[[], str] | None = None
    table: Sequence[Sequence[object]] = ()

    has_heading: bool = True
    slack: int = 0  # on either side of the body, which only the heading needs

    def without_heading(self) -> "Figure":
        size = self.size - QSize(2 * self.slack, _HEADING - _TOP)
        return replace(self, size=size, has_heading=False)

    def paint(self, painter: QPainter) -> None:
        theme = self.theme
        font = self.theme.font(TITLE, bold=True)
        painter.fillRect(0, 0, self.size.width(), self.size.height(), theme.colour("paper"))
        heading = QRectF(_MARGIN, 4, self.size.width() - 2 * _MARGIN, _HEADING - 4)
        shapes.text(
            painter,
            heading,
            shapes.elided(self.title, font, heading.width()) if self.has_heading else "",
            font,
            theme.colour("ink"),
            shapes.LEFT,
        )
        with shapes.saved(painter):
            painter.translate(*((0, _HEADING) if self.has_heading else (-self.slack, _TOP)))
            self.body(painter)


def _figure(
    titles: Sequence[str], theme: Theme, size: QSizeF, body: Callable[[QPainter], None]
) -> Figure:
    title = "".join(
        each if each.isprintable() else " " for each in " · ".join(filter(None, titles))
    )
    return Figure(
        title, theme, QSize(round(size.width()), round(size.height()) + _HEADING + 6), body
    )


def titled(title: str, code: Code) -> str:
    """A figure travels alone, so its title says when the code is a random code."""
    return f"{title} (random code)".strip() if code.is_stand_in else title


def caption_of(frame: Frame) -> str:
    if frame.step and not (frame.sending or frame.trial):
        return f"Step {frame.done:,} of {len(frame.trace.steps):,}. {frame.sentence}"
    return frame.sentence


def caption_height(frame: Frame, theme: Theme, width: int) -> float:
    room = QRectF(0, 0, width - 2 * _MARGIN, 1000)
    return (
        QFontMetricsF(theme.font(_SENTENCE))
        .boundingRect(room, _WRAPPED, caption_of(frame))
        .height()
        + 6
    )


def _paint_caption(painter: QPainter, frame: Frame, theme: Theme, width: int, top: float) -> None:
    painter.setFont(theme.font(_SENTENCE))
    painter.setPen(theme.colour("ink"))
    painter.drawText(
        QRectF(_MARGIN, top + 3, width - 2 * _MARGIN, 1000), _WRAPPED, caption_of(frame)
    )


def strip_figure(
    title: str,
    frame: Frame,
    theme: Theme,
    width: int,
    view: Extent | None = None,
    place: Placement | None = None,
    with_caption: bool = True,
) -> Figure:
    view = view or frame.view_for_step(frame.whole)
    frame, is_line = frame.without("overview"), "line" in frame
    if view != frame.whole and not is_line:  # A figure cannot be moved, so it needs none otherwise.
        frame = replace(frame, parts={"overview": (Overview, None), **frame.parts})
    spare = 0.0 if is_line else 50.0
    if "steps" in frame and "window" not in frame:  # Each of its rows has a sentence already.
        spare, with_caption = 0, with_caption and frame.step is None
    if frame.beneath and not frame.beneath.blocks:  # It fills the stage in the window.
        spare = min(width * 0.2, 280) if "answer" not in frame else 90
    layout = layout_of(frame, theme, width, layout_of(frame, theme, width).least_height + spare)

    def body(painter: QPainter) -> None:
        paint_strip(painter, frame, Scene(theme, layout, view, place or frame.placement))
        if with_caption:
            _paint_caption(painter, frame, theme, width, layout.outer.height())

    height = layout.outer.height() + with_caption * caption_height(frame, theme, width)
    is_of_the_code = frame.sending or frame.has_chain or (frame.beneath and "window" not in frame)
    strategy = "" if is_of_the_code else f"Decoder: {frame.trace.method.title}"
    return _figure([title, strategy], theme, QSizeF(width, height), body)


def sheet_figure(title: str, sheet: Sheet, theme: Theme, width: int) -> Figure:
    laid = Arrangement(sheet, theme, 1.2)
    if sum(placed.grid.nonzero.size for placed in laid.grids) > _MOST_WRITTEN_OUT:
        laid = Arrangement.fitting(sheet, theme, QSizeF(width - 2 * _MARGIN, width), most=0.5)
    heading = shapes.width_of(f"{title} · {sheet.title}", theme.font(TITLE, bold=True)) + 2
    room = max(laid.size.width(), min(heading, width)) + 2 * _MARGIN

    def body(painter: QPainter) -> None:
        painter.translate((room - laid.size.width()) / 2, 0)
        paint_sheet(painter, laid, QRectF(0, 0, laid.size.width(), laid.size.height()))

    return replace(
        _figure([title, sheet.title], theme, QSizeF(room, laid.size.height()), body),
        latex=sheet.latex,
        slack=int((room - laid.size.width()) / 2 - _MARGIN),
    )


def drawing_figure(title: str, drawing: Drawing, theme: Theme, width: int) -> Figure:
    room = QSizeF(width - 2 * _MARGIN, width / 2)
    canvas = max(drawing.layouts, key=lambda each: each.scale_for(room))
    scale = min(canvas.scale_for(room), 1.2)
    size = canvas.bounds.size() * scale
    heading = shapes.width_of(f"{title} · {drawing.title}", theme.font(TITLE, bold=True)) + 2
    across = max(size.width(), min(heading, width)) + 2 * _MARGIN

    def body(painter: QPainter) -> None:
        painter.translate((across - size.width()) / 2, _MARGIN / 2)
        painter.scale(scale, scale)
        canvas.paint(painter, theme)

    figure = _figure([title, drawing.title], theme, QSizeF(across, size.height() + _MARGIN), body)
    return replace(figure, table=drawing.table)


def painting_figure(title: str, painting: Painting, theme: Theme, width: int) -> Figure:
    size = painting.size_for(theme, width)
    figure = _figure(
        [title, painting.title], theme, size, lambda painter: painting.paint(painter, theme, size)
    )
    return replace(figure, table=painting.table) if isinstance(painting, _HasTable) else figure


def chart_figure(title: str, chart: Chart, theme: Theme, width: int) -> Figure:
    size = QSize(
        min(width, 480 + 280 * len(chart.facets)) - 2 * _MARGIN,
        500 if chart.facets[0].cells else 380,
    )

    def body(painter: QPainter) -> None:
        view = ChartView(chart.title, theme)
        view.resize(size)
        view.show_chart(chart)
        painter.translate(_MARGIN, 0)
        view.paint_as_vectors(painter)
        view.deleteLater()

    figure = _figure(
        [title, chart.title], theme, QSizeF(size.width() + 2 * _MARGIN, size.height()), body
    )
    return replace(figure, table=chart.numbers)


def text_figure(markup: str, theme: Theme, size: int, width: int) -> Figure:
    """Rich text of this font size, with no heading."""

    def body(painter: QPainter) -> None:
        paint_text(painter, typeset(markup, theme.font(size), width), QPointF(), theme)

    return _figure(
        [], theme, typeset(markup, theme.font(size), width).size(), body
    ).without_heading()


def figure_of(title: str, picture: Picture, theme: Theme, width: int) -> Figure:
    """Any view's picture under a scenario's title, at most this wide."""
    match picture:
        case StripPicture():
            return strip_figure(title, picture.frame, theme, width, picture.extent)
        case Chart():
            return chart_figure(title, picture, theme, width)
        case Sheet():
            return sheet_figure(title, picture, theme, width)
        case Drawing():
            return drawing_figure(title, picture, theme, width)
        case Painting():
            return painting_figure(title, picture, theme, width)
    raise TypeError(f"{type(picture).__name__} is no kind of picture")

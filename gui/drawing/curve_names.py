"""Curves carry their names at their ends, so that the reader need not look them up in a legend."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter, QTransform

from guardspace.gui.drawing import charts, shapes
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.theme import SMALL, Theme

_CURVES = ("line", "dashes", "stairs")
_LEADER = 34  # pixels between the plot and the names, for a line to each and a piece of its curve
_LINE, _GAP = 15, 5
_NARROWEST = 430  # A narrower chart has no room beside its plot, and keeps a legend.
_MOST_WIDTH = 0.3  # of the chart's
_AXES = 62  # pixels of a chart's height that the names cannot use


class Name(NamedTuple):
    series: Series
    lines: list[str]
    details: list[str]
    size: QSizeF
    is_beside: bool  # to the right of the plot; or else inside it, since the curve ends early


def _wrapped(words: str, theme: Theme, is_name: bool, width: float) -> list[tuple[str, float]]:
    """Lines of at most this width, each with its own."""
    font = theme.font(12, bold=True) if is_name else theme.font(SMALL)
    lines: list[str] = []
    for word in words.split():
        if lines and shapes.width_of(f"{lines[-1]} {word}", font) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shapes.elided(word, font, width))
    return [(line, shapes.width_of(line, font)) for line in lines]


def _name(series: Series, theme: Theme, width: float, is_beside: bool, in_full: bool) -> Name:
    lines = _wrapped(series.name, theme, True, width)
    details = _wrapped(series.detail if in_full else "", theme, False, width)
    every = lines + details
    size = QSizeF(max(each[1] for each in every), len(every) * theme.px(_LINE))
    return Name(series, [each[0] for each in lines], [each[0] for each in details], size, is_beside)


def names_for(chart: Chart, theme: Theme, size: QSizeF) -> list[Name]:
    """Of the curves in the last plot. There are none if it is no line chart, or they do not fit."""
    facet = chart.facets[-1]
    has_bars = any(each.form in ("bars", "steps") for each in facet.series)
    if facet.cells or has_bars or size.width() < theme.px(_NARROWEST):
        return []
    curves = [s for s in facet.series if s.form in _CURVES and s.name.strip() and np.size(s.x)]
    extent = chart.extent
    far = extent.left() + 0.8 * extent.width()
    width = min(size.width() * _MOST_WIDTH / len(chart.facets) ** 0.3, theme.px(260))
    for in_full in (True, False):
        names = [
            _name(each, theme, width, bool(np.asarray(each.x)[-1] >= far), in_full)
            for each in curves
        ]
        height = sum(each.size.height() + theme.px(_GAP) for each in names if each.is_beside)
        if height <= size.height() - theme.px(_AXES):
            return names
    return []


def margin_for(names: Sequence[Name], theme: Theme) -> float:
    """The room that they take to the right of the plot."""
    widths = [each.size.width() + theme.px(_LEADER) for each in names if each.is_beside]
    return max(widths, default=0)


def spread(
    wanted: Sequence[float], heights: Sequence[float], top: float, end: float
) -> list[float]:
    """Tops for boxes in this order that do not overlap, as near as can be to the `wanted` tops.

    Boxes that would overlap form a stack, which is centred on where its members want to be.

    >>> spread([10, 10, 80], [20, 20, 20], 0, 90)
    [0.0, 20.0, 70.0]
    """
    above = np.cumsum([0, *heights])
    stacks: list[list[float]] = []  # where each member wants the very first box to be
    for place in np.subtract(wanted, above[:-1]).tolist():
        stacks.append([place])
        while len(stacks) > 1 and np.mean(stacks[-2]) > np.mean(stacks[-1]):
            stacks[-2:] = [stacks[-2] + stacks[-1]]
    firsts = [max(min(np.mean(each), end - above[-1]), top) for each in stacks for _ in each]
    return [float(first + offset) for first, offset in zip(firsts, above, strict=False)]


def _inside(name: Name, end: QPointF, area: QRectF, taken: list[QPointF], gap: float) -> QRectF:
    """The place around the end of its curve that covers the least of what is drawn."""
    width, height = name.size.width(), name.size.height()
    lefts = (gap, -width / 2, -width - gap)
    tops = (-height / 2, -height - gap, gap, 2 * height + gap)
    places = [QRectF(end + QPointF(x, y), name.size) for x in lefts for y in tops]
    for place in places:
        place.moveLeft(max(min(place.left(), area.right() - width), area.left()))
        place.moveTop(max(min(place.top(), area.bottom() - height), area.top()))
    return min(places, key=lambda place: sum(map(place.adjusted(-3, -3, 3, 3).contains, taken)))


def _ink(facet: Facet, to_pixels: QTransform) -> list[QPointF]:
    """Points all along the curves."""
    points = []
    for series in facet.series:
        corners = charts.points_of(series, to_pixels)
        for a, b in pairwise(corners[:: len(corners) // 40 + 1] + corners[-1:]):
            steps = min(int((b - a).manhattanLength() / 8), 100) + 1
            points += [a + (b - a) * (step / steps) for step in range(steps + 1)]
    return points


def places_of(
    names: Sequence[Name], theme: Theme, facet: Facet, area: QRectF, to_pixels: QTransform
) -> list[tuple[Name, QPointF, QRectF]]:
    """Each name, with the end of its curve and its own place. `facet` is as it is drawn."""
    ends = {s.name: charts.points_of(s, to_pixels)[-1] for s in facet.series if np.size(s.x)}
    for end in ends.values():
        end.setY(min(end.y(), area.bottom()))
    beside = sorted((n for n in names if n.is_beside), key=lambda n: ends[n.series.name].y())
    tops = spread(
        [ends[each.series.name].y() - theme.px(_LINE) / 2 for each in beside],
        [each.size.height() + theme.px(_GAP) for each in beside],
        area.top() - theme.px(4),
        area.bottom() + theme.px(18),
    )
    left = area.right() + theme.px(_LEADER)
    placed = [
        (name, ends[name.series.name], QRectF(QPointF(left, top), name.size))
        for name, top in zip(beside, tops, strict=True)
    ]
    taken = _ink(facet, to_pixels) if len(beside) < len(names) else []
    for name in (each for each in names if not each.is_beside):
        place = _inside(name, end := ends[name.series.name], area, taken, theme.px(8))
        placed.append((name, end, place))
        for y in (place.top(), place.center().y(), place.bottom()):
            taken += [QPointF(x, y) for x in np.arange(place.left(), place.right(), 4).tolist()]
    return placed


def paint_name(painter: QPainter, theme: Theme, name: Name, end: QPointF, place: QRectF) -> None:
    colour, height = theme.colour(name.series.colour), theme.px(_LINE)
    if name.is_beside:
        key = QPointF(place.left() - theme.px(14), place.top() + height / 2)
        leader = shapes.pen(theme.colour(name.series.colour, 0.45), 0.8)
        left, right = key.x() - theme.px(9), key.x() + theme.px(9)
        shapes.line(painter, leader, end.x() + theme.px(6), end.y(), left - 3, key.y())
        stroke = shapes.pen(colour, 1.8 * theme.scale, name.series.form == "dashes")
        shapes.line(painter, stroke, left, key.y(), right, key.y())
        charts.paint_symbol(painter, theme, name.series, key)
    for row, words in enumerate([*name.lines, *name.details]):
        line = QRectF(place.left(), place.top() + row * height, place.width(), height)
        if row < len(name.lines):
            shapes.text(painter, line, words, theme.font(12, bold=True), colour, shapes.LEFT)
        else:
            shapes.text(painter, line, words, theme.font(SMALL), theme.colour("muted"), shapes.LEFT)

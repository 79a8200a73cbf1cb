"""A step's running counts as two lines on the strip's axis, with their names and numbers."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from guardspace.engine.arrays import Floats, Ints
from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.decoding.tallies import Tally, passed_over, tallies, verdict
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import crowded_ends
from guardspace.engine.wording import counted, listed
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.placing import Labels, Spot, Words
from guardspace.gui.strip.index import Axis
from guardspace.gui.theme import Theme, colour_of_kind

_FINEST = 3  # pixels between two points of a line
_DOTTED_FROM = 14  # pixels a block, from which each count has a dot
_SHADED_FROM = 5  # pixels a symbol, from which the column of each erasure is shaded
_TALLEST_UNIT = 90  # pixels for one erasure or check
_LOW = 150  # a height below which the labels are a little smaller
_ALONG = (0.55, 0.4, 0.7, 0.25, 0.85, 0.1, 1.0)  # where a line's name may stand, best first


def label_size(theme: Theme, area: QRectF) -> int:
    return 14 if area.height() < theme.px(_LOW) else 16


def _corners(xs: Floats, ys: Floats) -> list[QPointF]:
    """The same line through fewer points, since a wide pen is slow at each joint."""
    bends = np.ones(len(xs), dtype=np.bool_)
    across, up = np.diff(xs), np.diff(ys)
    bends[1:-1] = np.abs(up[1:] * across[:-1] - up[:-1] * across[1:]) > 1e-6
    return [QPointF(x, y) for x, y in zip(xs[bends].tolist(), ys[bends].tolist(), strict=True)]


def _highest(tally: Tally) -> int:
    return max(int(tally.erasures[-1]), int(tally.checks[-1]), 1)


def _boxes(theme: Theme, area: QRectF, plotted: list[Tally]) -> Iterator[QRectF]:
    """One under another, each with room above it for a number."""
    share = area.height() / len(plotted)
    above, below = min(theme.px(label_size(theme, area) + 8), share / 5), theme.px(6)
    height = min(share - above - below, theme.px(_TALLEST_UNIT) * _highest(plotted[0]))
    for row in range(len(plotted)):
        top = area.top() + above + row * (above + height + below)
        yield QRectF(area.left(), top, area.width(), max(height, 1))


class _Lines:
    """One tally, scaled to fill the height of a box."""

    def __init__(self, tally: Tally, axis: Axis, box: QRectF) -> None:
        self.tally, self.box, self._axis = tally, box, axis
        self.last = len(tally.erasures) - 1
        self.pitch = abs(tally.stride) * axis.cell
        self._unit = box.height() / _highest(tally)
        ends = sorted((edge - tally.origin) / tally.stride for edge in (axis.start, axis.stop))
        self.seen = range(max(int(ends[0]), 0), min(int(np.ceil(ends[1])), self.last) + 1)

    def x(self, entry: float) -> float:
        return self._axis.x(self.tally.origin + entry * self.tally.stride)

    def y(self, count: float) -> float:
        return self.box.bottom() - count * self._unit

    def entries(self, first: int, last: int) -> Ints:
        """Those in view, thinned out where several would share a pixel."""
        first, last = max(first, self.seen.start), min(last, self.seen.stop - 1)
        if first >= last:
            return np.zeros(0, dtype=np.int64)
        return np.append(np.arange(first, last, max(int(_FINEST / self.pitch), 1)), last)

    def points(self, entries: Ints, counts: Ints) -> tuple[Floats, Floats]:
        """From left to right."""
        entries = entries[:: self.tally.heading]
        xs = self.x(0) + entries * (self.pitch * self.tally.heading)
        return xs, self.box.bottom() - counts[entries] * self._unit

    def excess(self, entries: Ints) -> QPolygonF:
        """The region in which the erasures are ahead of the checks."""
        (xs, erasures), (_, checks) = (
            self.points(entries, each) for each in (self.tally.erasures, self.tally.checks)
        )
        lead = checks - erasures
        at = np.flatnonzero(lead[:-1] * lead[1:] < 0)
        crossings = xs[at] + (xs[at + 1] - xs[at]) * lead[at] / (lead[at] - lead[at + 1])
        finer = np.sort(np.append(xs, crossings))
        low = np.interp(finer, xs, checks)
        high = np.minimum(np.interp(finer, xs, erasures), low)
        return QPolygonF([*_corners(finer, high), *_corners(finer[::-1], low[::-1])])


class Counted:
    """All that the plot of one step says. It lasts through zooming and sliding."""

    def __init__(self, trace: Trace, step: Step) -> None:
        self.trace, self.step = trace, step
        self.tallies = tallies(trace, step)
        self.verdict = verdict(trace, step, self.tallies[0])
        self.in_vain = passed_over(trace, step, self.tallies[0])
        self.crowded = crowded_ends(trace, step) if step.kind is Kind.RESTART else []


class TallyPlot:
    """The plot in one area. A restart has two, one above the other, for its two ends."""

    def __init__(self, counts: Counted, theme: Theme, axis: Axis, area: QRectF, shift: float):
        """`shift` is how many symbols the window is from its place, while it slides there."""
        self._counts, self._theme, self._area = counts, theme, area
        self._axis = replace(axis, start=axis.start - shift, stop=axis.stop - shift)
        self._role = colour_of_kind(counts.step.kind)
        self._size = label_size(theme, area)
        self._gap = theme.px(8)
        boxes = _boxes(theme, area, counts.tallies)
        self._plots = [_Lines(tally, self._axis, next(boxes)) for tally in counts.tallies]
        self._labels = Labels(area, theme.colour("paper"))
        if any(plot.seen for plot in self._plots):
            self._find_room()

    def _series(self, plot: _Lines) -> Iterator[tuple[Ints, str]]:
        yield plot.tally.checks, self._role
        yield plot.tally.erasures, "erased"

    def _limit(self, plot: _Lines) -> int | None:
        """The entry of the decoder's largest window, if the lines go that far."""
        smallest, largest = plot.tally.smallest, self._counts.trace.largest
        return None if smallest is None or smallest + largest > plot.last else smallest + largest

    def _words(self, text: str, role: str, is_minor: bool = False) -> Words:
        font = self._theme.font(self._size - 2 * is_minor, bold=not is_minor)
        return Words(text, font, self._theme.colour(role))

    def _find_room(self) -> None:
        for plot in self._plots:
            if len(entries := plot.entries(0, plot.last)):
                for counts, _ in self._series(plot):
                    self._labels.avoid_curve(*plot.points(entries, counts))
            for entry in {plot.tally.end, self._limit(plot)}:
                if entry is not None:
                    self._labels.avoid(
                        QRectF(plot.x(entry) - 1, plot.box.top(), 2, plot.box.height())
                    )
        for plot in self._plots:
            self._label_numbers(plot)
        self._label_verdict(self._plots[0])
        for plot in self._plots:
            self._label_names(plot)
        self._label_sizes(self._plots[0])

    def _label_numbers(self, plot: _Lines) -> None:
        tally, gap = plot.tally, self._gap
        end, heading = tally.end, tally.heading
        for crowded in self._counts.crowded:
            if crowded.is_left == (heading > 0) and len(crowded.blocks) in plot.seen:
                x, y = plot.x(len(crowded.blocks)), plot.y(crowded.erasures)
                words = self._words(f"crowded: {crowded.erasures:,} > {crowded.allowed:,}", "ink")
                spots = [Spot(each - heading * gap, y, -heading, 0) for each in (x, plot.x(0))]
                spots.insert(0, Spot(x - heading * gap / 2, y - gap / 2, -heading, -1))
                spots.insert(1, Spot(x + heading * gap / 2, plot.box.bottom(), heading, -1))
                self._labels.add([words], spots, is_needed=True)
        if end not in plot.seen:
            return
        x, most = plot.x(end), max(tally.erasures[end], tally.checks[end])
        is_level = tally.erasures[end] == tally.checks[end]
        for counts, role in self._series(plot):
            y, side = plot.y(counts[end]), -1 if counts[end] == most else 1
            beside = Spot(x + heading * gap, y, heading, 0)
            spots = [
                beside,
                Spot(x - heading * gap / 2, y + side * gap / 2, -heading, side),
                Spot(x + heading * gap, y + side * gap / 4, heading, side),
                Spot(x + heading * gap, y + gap, heading, 1),
            ]
            words = self._words(f"{counts[end]:,}", "ink" if is_level else role)
            if not is_level or (role == "erased" and end < plot.last):
                self._labels.add([words], spots, is_needed=True)

    def _label_verdict(self, plot: _Lines) -> None:
        """Beyond the end of the lines, or else in the free corner above their beginning."""
        heading, gap, top = plot.tally.heading, self._gap, plot.box.top() - self._gap
        first, *others = self._counts.verdict
        lines = [self._words(first, "ink"), *(self._words(each, "ink", True) for each in others)]
        far, near = plot.x(plot.last), plot.x(0)
        if plot.tally.erasures[-1] != plot.tally.checks[-1] and plot.tally.end == plot.last:
            far += heading * (shapes.width_of(f"{_highest(plot.tally):,}", lines[0].font) + 2 * gap)
        spots = [
            *(Spot(far + heading * gap * n, top, heading, 1) for n in (1.5, 4, 6, 8)),
            *(Spot(near - heading * gap * n, self._area.top(), -heading, 1) for n in (1.5, 5, 18)),
            Spot(plot.x(plot.tally.end) - heading * gap, plot.box.bottom(), -heading, -1),
            Spot(far + heading * gap, plot.box.bottom(), heading, -1),
        ]
        self._labels.add(lines, spots, is_needed=True)

    def _names(self, plot: _Lines) -> tuple[str, str]:
        """Of the checks and of the erasures."""
        kind = self._counts.step.kind
        if kind is Kind.RESTART:
            side = "left" if plot.tally.heading > 0 else "right"
            return "checks that reach them", f"erasures from the {side}"
        return "the block's checks" if kind is Kind.BLOCK else "checks so far", "erasures so far"

    def _label_names(self, plot: _Lines) -> None:
        """If possible, each on the side of its line that faces away from the other line."""
        tally, heading, gap = plot.tally, plot.tally.heading, self._gap
        if not plot.seen:
            return
        first, last = plot.seen.start, plot.seen.stop - 1
        places = [first + share * (last - first) for share in _ALONG]

        def height(counts: Ints, entry: float) -> float:
            below = min(int(entry), plot.last - 1)
            return plot.y(counts[below] + (entry - below) * (counts[below + 1] - counts[below]))

        middle = (first + last) / 2
        erasures_lead = height(tally.erasures, middle) <= height(tally.checks, middle)
        for (counts, role), name in zip(self._series(plot), self._names(plot), strict=True):
            side = -1 if (role == "erased") == erasures_lead else 1
            spots = [
                Spot(
                    plot.x(at) + down * heading * gap,
                    height(counts, at) + down * 4,
                    down * heading,
                    down,
                )
                for down in (side, -side)
                for at in places
            ]
            # Where the lines are too steep or too low for that, the names stand next to the plot.
            outside = {-1: plot.x(0), 1: plot.x(plot.last)}
            spots += [
                Spot(outside[end] + end * heading * gap * n, y, end * heading, down)
                for end in (side, -side)
                for n in (1, 5)
                for y, down in (
                    (plot.box.bottom() + 4, -1),
                    (plot.box.center().y(), 0),
                    (plot.box.top() - 4, 1),
                )
            ]
            if len(self._plots) > 1 and self._area.height() < self._theme.px(2 * _LOW):
                # Between two low plots, a name could be taken for that of the other one.
                y, x = plot.box.center().y(), plot.x(0)
                spots[:0] = [Spot(x - heading * gap * n, y, -heading, side) for n in (1.5, 19)]
            self._labels.add([self._words(name, role)], spots, is_needed=True)

    def _label_sizes(self, plot: _Lines) -> None:
        """The largest window, and the sizes at which the counts fit in vain."""
        heading, gap, trace = plot.tally.heading, self._gap, self._counts.trace
        bottom, middle = plot.box.bottom(), plot.box.center().y()
        if (sizes := self._counts.in_vain) and plot.tally.smallest is not None:
            entry = plot.tally.smallest + sizes[0]
            texts = [f"○ enough checks at j = {listed(sizes, 3)},", "but a minor is zero"]
            spots = [Spot(plot.x(entry), plot.y(plot.tally.checks[entry]) + gap, heading, 1)]
            spots += [
                Spot(x + side * gap, y, side, down)
                for x, side in ((plot.x(plot.last), heading), (plot.x(0), -heading))
                for y, down in ((middle, 0), (bottom, -1), (self._area.top(), 1))
            ]
            self._labels.add([self._words(each, "ink", True) for each in texts], spots, True)
        if (limit := self._limit(plot)) in plot.seen and limit is not None:
            size = f"j = {'L = ' if trace.largest == trace.code.L else ''}{trace.largest:,}"
            spots = [
                Spot(plot.x(limit) + side * gap, bottom, side, -1) for side in (heading, -heading)
            ]
            for texts in (["the largest", f"window, {size}"], [size]):
                if self._labels.add([self._words(each, "muted", True) for each in texts], spots):
                    break

    def paint(self, painter: QPainter) -> None:
        self._paint_columns(painter)
        for plot in self._plots:
            if plot.seen:
                self._paint_rules(painter, plot)
                self._paint_lines(painter, plot, plot.entries(plot.tally.end, plot.last), 0.4)
                self._paint_lines(painter, plot, plot.entries(0, plot.tally.end), 1)
                self._paint_marks(painter, plot)
        self._labels.paint(painter)

    def _paint_columns(self, painter: QPainter) -> None:
        """Under each erasure that is counted, so that the eye can follow it down to its line."""
        axis, area, (trace, step) = self._axis, self._area, (self._counts.trace, self._counts.step)
        if axis.cell >= _SHADED_FROM:
            n, seen = trace.band.n, axis.visible(len(trace))
            first = max(step.checked.start, (seen.start + trace.lead) // n)
            stop = min(step.checked.stop, (seen.stop + trace.lead) // n + 1)
            unknown = trace.unknown_before(step.index, range(first, max(stop, first))).tolist()
            bottom = self._plots[-1].box.bottom()
            columns = [
                QRectF(round(axis.x(each)) + 1, area.top(), axis.cell - 2, bottom - area.top())
                for each in unknown
            ]
            shapes.boxes(painter, columns, self._theme.tint("erased", 0.08))

    def _paint_rules(self, painter: QPainter, plot: _Lines) -> None:
        """The level of zero, the largest window, and the end of this one."""
        theme, area, bottom = self._theme, self._area, plot.box.bottom()
        ends = (min(max(plot.x(each), area.left()), area.right()) for each in (0, plot.last))
        shapes.line(
            painter, shapes.pen(theme.colour("faint")), next(ends), bottom, next(ends), bottom
        )
        top = area.top() if len(self._plots) == 1 else plot.box.top()
        for entry, role in ((self._limit(plot), "faint"), (plot.tally.end, self._role)):
            if entry is not None and entry in plot.seen:
                stroke = shapes.pen(theme.colour(role), 1.4 * theme.scale, dashed=True)
                shapes.line(painter, stroke, plot.x(entry), top, plot.x(entry), bottom)

    def _paint_lines(self, painter: QPainter, plot: _Lines, entries: Ints, strength: float) -> None:
        if not len(entries):
            return
        theme = self._theme
        with shapes.saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.tint("erased", 0.22 * strength))
            painter.drawPolygon(plot.excess(entries))
        # The line of the checks is wider, so that both are seen where they coincide.
        for (counts, role), width in zip(self._series(plot), (5.5, 2.75), strict=True):
            colour, (xs, ys) = theme.tint(role, strength), plot.points(entries, counts)
            painter.setPen(shapes.pen(colour, width * theme.scale))
            painter.drawPolyline(QPolygonF(_corners(xs, ys)))
            if plot.pitch >= theme.px(_DOTTED_FROM):
                for x, y in zip(xs.tolist(), ys.tolist(), strict=True):
                    self._paint_dot(painter, x, y, 2 + width / 2, colour)

    def _paint_dot(
        self, painter: QPainter, x: float, y: float, radius: float, colour: QColor
    ) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawEllipse(QPointF(x, y), *[radius * self._theme.scale] * 2)

    def _paint_marks(self, painter: QPainter, plot: _Lines) -> None:
        """A bar at a crowded end. Where the counts fit, a dot if all is solved, and else a ring."""
        theme, tally, step = self._theme, plot.tally, self._counts.step
        ink, paper = theme.colour("ink"), theme.colour("paper")
        for crowded in self._counts.crowded:
            if crowded.is_left == (tally.heading > 0):
                x, bar = plot.x(len(crowded.blocks)), shapes.pen(ink, 3 * theme.scale)
                shapes.line(painter, bar, x, plot.y(crowded.erasures), x, plot.y(crowded.allowed))
        marks = {(tally.smallest or 0) + j: False for j in self._counts.in_vain}
        if tally.erasures[tally.end] <= tally.checks[tally.end]:
            marks[tally.end] = step.rank == step.erasures
        for entry, is_solved in marks.items():
            if entry in plot.seen:
                x, y = plot.x(entry), plot.y(tally.erasures[entry])
                self._paint_dot(painter, x, y, 6, ink)
                if not is_solved:
                    self._paint_dot(painter, x, y, 4, paper)

    def tip(self, point: QPointF) -> str:
        """The two counts at the nearest edge between blocks."""
        plot = min(self._plots, key=lambda each: abs(each.box.center().y() - point.y()))
        tally = plot.tally
        entry = round((self._axis.position(point.x()) - tally.origin) / tally.stride)
        if not 0 < entry <= plot.last:
            return ""
        place = f"The {'first' if tally.heading > 0 else 'last'} "
        place += counted(entry * abs(tally.stride), "symbol")
        if tally.smallest is not None and entry >= tally.smallest:
            place = f"The window of size j = {entry - tally.smallest:,}"
        erasures, checks = int(tally.erasures[entry]), int(tally.checks[entry])
        return f"{place}: {counted(erasures, 'erasure')}, {counted(checks, 'check')}"

"""The rows of the sliding matrix, each entry under the symbol that it multiplies."""

import functools
import math
from collections.abc import Iterator

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN, wide_element
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.decoding.system import check_name
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.check_rows import THINNEST, CheckRows
from guardspace.gui.strip.frame import Frame, whole_of
from guardspace.gui.strip.scene import Room
from guardspace.gui.strip.symbols import CELL_WIDTH
from guardspace.gui.theme import SERIES_COLOURS, SMALL, colour_of_kind

_SMALLEST_TEXT = 8  # pixels
_spelled = functools.lru_cache(maxsize=4096)(SCREEN.element)
# What a window of 1280 × 720 pixels has room for.
_USUAL_WIDTH, _MOST_ROWS = 900, 20
_CLOSE_UP = 42  # symbols, to which the view narrows on a sequence up to three times as long
_DIGIT, _RAISED_DIGIT, _PADDING = 5.6, 3.6, 3  # widths, in the smallest text


def has_room_for_numbers(moment: Moment) -> bool:
    """Whether the entries of the largest window would be legible on a usual screen.

    That depends neither on the step nor on the zoom, so the picture stays while those change.
    """
    trace, band = moment.trace, moment.trace.band
    if trace.budget(trace.largest) > _MOST_ROWS or len(trace) > 3 * _CLOSE_UP:
        return False
    low, high = whole_of(trace)
    comes_close = (band.memory + trace.largest + 1) * band.n <= _CLOSE_UP
    cell = _USUAL_WIDTH / (min(high - low, _CLOSE_UP) if comes_close else high - low)
    widest = _spelled(band.field, wide_element(band.field, moment.style), moment.style)
    width = sum(_RAISED_DIGIT if each in "⁰¹²³⁴⁵⁶⁷⁸⁹" else _DIGIT for each in widest)
    return cell >= max(width + _PADDING, CELL_WIDTH)


def tint_of_lag(lag: int) -> str:
    """The colour of the coefficient H_lag."""
    return SERIES_COLOURS[lag % len(SERIES_COLOURS)]


class Staircase:
    def __init__(self, frame: Frame, room: Room, rows: CheckRows) -> None:
        self._frame, self._theme, self._axis, self._rows = frame, room.theme, room.axis, rows
        if frame.sending:
            is_reverse = frame.sending.timeline is Timeline.REVERSE_CHECKS
            self.role = "backward" if is_reverse else "accent"
        else:
            self.role = colour_of_kind(frame.step.kind) if frame.step else "muted"

    @property
    def _are_all_asked_about(self) -> bool:
        """In a question that has no window, any check may be the one that the student needs."""
        return self._frame.moment.cursor.is_hiding and self._frame.step is None

    def _size(self, height: float, is_lit: bool) -> int:
        """Of the entries in a row of this height; 0 if they would not be legible."""
        theme, field = self._theme, self._frame.trace.band.field
        if self._axis.cell < CELL_WIDTH:
            return 0
        widest = _spelled(field, wide_element(field, self._frame.style), self._frame.style)
        across = 20 * (self._axis.cell - 3) / shapes.width_of(widest, theme.font(20, is_lit))
        most = 17 if is_lit else 15 if self._are_all_asked_about else 12
        size = int(min(across, (height - 1) * 0.85 / theme.scale, most))
        return size if theme.px(size) >= _SMALLEST_TEXT else 0

    @property
    def has_entries(self) -> bool:
        """Whether the window's entries are drawn one by one, as numbers or as dots."""
        return self._axis.cell >= THINNEST and self._rows.large >= 3 * THINNEST

    def _is_in_hand(self, number: int) -> bool:
        time, row = divmod(number, self._rows.per_block)
        lit = self._frame.lit_checks
        return lit is not None and bool(lit[row, 0] <= time < lit[row, 1])

    def paint_rows(self, painter: QPainter, unknowns: list[int]) -> None:
        theme, rows = self._theme, self._rows
        for times, is_lit, height in rows.stretches():
            if not times:
                continue
            if height < THINNEST:
                painter.setBrush(theme.colour(*((self.role, 0.2) if is_lit else ("faint", 0.4))))
                painter.setPen(Qt.PenStyle.NoPen)
                for band in rows.bands(times):
                    painter.drawPolygon(band)
                continue
            size = self._size(height, is_lit)
            for number in rows.numbers(times):
                is_in_hand = is_lit and self._is_in_hand(number)
                box = self._paint_box(painter, number, is_in_hand)
                if size:
                    self._paint_entries(
                        painter, number, box, size, unknowns if is_in_hand else None
                    )
                elif is_in_hand and self.has_entries:
                    self._paint_dots(painter, number, box, unknowns)

    def _paint_box(self, painter: QPainter, number: int, is_in_hand: bool) -> QRectF:
        theme, step, box = self._theme, self._frame.step, self._rows.box(number)
        gap = min(box.height() / 14, 1.5)
        box.adjust(0, gap, 0, -gap)
        radius = min(box.height() / 4, 4)
        if not is_in_hand:
            shapes.box(painter, box, theme.colour("faint", 0.25), radius=radius)
            return box
        is_told = not self._frame.moment.cursor.is_hiding
        is_stuck = bool(is_told and step and step.outcome is not Outcome.SOLVED)
        has_edge = box.height() > 3 * THINNEST
        edge = shapes.pen(theme.colour(self.role), 1.2, is_stuck) if has_edge else None
        shapes.box(painter, box, theme.colour(self.role, 0.09 if has_edge else 0.2), edge, radius)
        return box

    def _entries(self, number: int, box: QRectF) -> Iterator[tuple[int, int, QRectF]]:
        """Those of a row that are in view: the symbol's position, the factor, and the place."""
        axis, symbols = self._axis, self._rows.symbols(number)
        factors = self._frame.trace.band.taps[number % self._rows.per_block, -len(symbols) :]
        first = max(symbols.start, math.floor(axis.start))
        for position in range(first, min(symbols.stop, math.ceil(axis.stop))):
            cell = QRectF(axis.x(position), box.top(), axis.cell, box.height())
            yield position, int(factors[position - symbols.start]), cell

    def _paint_dots(self, painter: QPainter, number: int, box: QRectF, unknowns: list[int]) -> None:
        """A dot for each entry that is not zero."""
        across = self._axis.cell * 0.2
        down = max((box.height() - self._axis.cell * 0.6) / 2, box.height() / 4)
        dots: dict[str, list[QRectF]] = {"erased": [], "faint": []}
        for position, factor, cell in self._entries(number, box):
            if factor:
                role = "erased" if position in unknowns else "faint"
                dots[role].append(cell.adjusted(across, down, -across, -down))
        for role, areas in dots.items():
            shapes.boxes(painter, areas, self._theme.colour(role))

    def _paint_entries(
        self, painter: QPainter, number: int, box: QRectF, size: int, unknowns: list[int] | None
    ) -> None:
        """`unknowns` is None in a row that is not in hand."""
        theme, band = self._theme, self._frame.trace.band
        plain, bold = theme.font(size), theme.font(size, bold=True)
        ink = theme.colour("muted" if unknowns is None and not self._are_all_asked_about else "ink")
        for position, factor, cell in self._entries(number, box):
            if unknowns is not None and self._frame.sending:
                tint = tint_of_lag(number // band.checks_per_block - position // band.n)
                shapes.boxes(painter, [cell.adjusted(0, 2, 0, -2)], theme.colour(tint, 0.22))
            words = _spelled(band.field, factor, self._frame.style)
            if position in (unknowns or ()):
                shapes.text(painter, cell, words, bold, theme.colour("erased"))
            else:
                shapes.text(painter, cell, words, plain, ink)

    def paint_names(self, painter: QPainter) -> None:
        """Of the rows, in the gutter. Where they are thin, the window's first and last."""
        theme, rows = self._theme, self._rows
        right = self._axis.left - theme.px(6)

        def write(y: float, words: list[str], is_lit: bool, size: float = SMALL + 1) -> None:
            font, colour = theme.font(size, is_lit), theme.colour(self.role if is_lit else "muted")
            fitting = shapes.first_fitting(words, font, right)
            shapes.text(painter, QRectF(right, y, 0, 0), fitting, font, colour, shapes.RIGHT)

        for times, is_lit, height in rows.stretches():
            numbers = rows.numbers(times)
            if height >= theme.px(9.5):
                size = min(height * 0.85 / theme.scale, SMALL)
                for number in numbers:
                    name, is_in_hand = check_name(number, rows.per_block), self._is_in_hand(number)
                    words = [f"check {name}", name] if is_in_hand else [name]
                    write(rows.box(number).center().y(), words, is_in_hand, size)
            elif times and (is_lit or (self._frame.lit_checks is None and times.start >= 0)):
                top, bottom = rows.top(times.start), rows.top(times.stop)
                if bottom - top > theme.px(48):
                    write(top + theme.px(7), [check_name(numbers[0], rows.per_block)], is_lit)
                    write((top + bottom) / 2, ["checks"], is_lit)
                    write(bottom - theme.px(7), [check_name(numbers[-1], rows.per_block)], is_lit)

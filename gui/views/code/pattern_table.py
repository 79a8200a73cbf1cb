"""The picture of a survey: a small strip for each pattern, and a column for each code."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QLinearGradient, QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.decoding.steps import State
from guardspace.engine.studies import defeat_words
from guardspace.engine.studies.defeat_details import Detail
from guardspace.engine.studies.defeats import Fate, Row, Survey
from guardspace.engine.studies.surroundings import Lost
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.strip.symbols import paint_cell
from guardspace.gui.theme import Theme

_ROW, _CELL, _LABEL, _BURST, _COLUMN, _MARGIN = 42, 32, 112, 46, 146, 10  # pixels, at scale 1
_TEXT, _SMALL = 14, 12
_FOOT = 58  # of a figure, for the extent of the search
_COLUMNS_SHARE = 0.6  # of the width, at most
_MOST_IN_A_FIGURE = 12  # rows, so that they can still be read on a slide
_LOOKS = {Fate.RECOVERED: "muted", Fate.MISSED: "ink", Fate.FATAL: "erased"}


class Pointed(NamedTuple):
    """The row and the code that the pointer or the keyboard is on."""

    row: int
    column: int
    detail: Detail | None = None  # None while it is being worked out


class Measures(NamedTuple):
    """Where the parts of the table lie, in pixels."""

    width: float
    header: float  # its height
    row: float  # the height of each
    strip: float  # where position 0 begins
    cell: float
    columns: float  # where the first column of outcomes begins
    column: float  # the width of each

    def column_area(self, column: int, top: float, height: float) -> QRectF:
        return QRectF(self.columns + column * self.column, top, self.column, height)


@dataclass(frozen=True, eq=False)
class PatternTable(Painting):
    survey: Survey
    rows: tuple[Row, ...]  # those of the survey that are shown

    @property
    def title(self) -> str:  # type: ignore[override]
        return defeat_words.title(self.survey.inquiry)

    @property
    def description(self) -> str:
        lines = defeat_words.table(self.survey.inquiry, self.rows[:_MOST_IN_A_FIGURE])
        return f"{self.title}. " + "; ".join(", ".join(map(str, line)) for line in lines)

    @property
    def table(self) -> list[list[object]]:
        return defeat_words.table(self.survey.inquiry, self.rows)

    @property
    def column_count(self) -> int:
        """None is needed for the fatal patterns of a single code, which all have one outcome."""
        inquiry = self.survey.inquiry
        return len(inquiry.entrants) * (len(inquiry.entrants) > 1 or not inquiry.decoder.is_optimal)

    def _symbols(self, row: Row) -> int:
        """How many cells a row has: whole blocks, unless a lost future cuts the last one."""
        inquiry = self.survey.inquiry
        return row.length + -row.length % inquiry.code.n * (inquiry.lost != Lost.BOTH)

    @cached_property
    def _longest(self) -> int:
        return max(map(self._symbols, self.rows), default=1)

    @cached_property
    def _failures(self) -> list[int]:
        """For each code, on how many of the rows the decoder fails."""
        columns = zip(*(row.fates for row in self.rows), strict=True)
        return [len(fates) - fates.count(Fate.RECOVERED) for fates in columns]

    def measures(self, theme: Theme, width: float) -> Measures:
        px, lost, count = theme.px, self.survey.inquiry.lost, self.column_count
        strip = px(_MARGIN + _LABEL + _BURST * (lost != Lost.NOTHING))
        column = min(px(_COLUMN), _COLUMNS_SHARE * (width - strip) / max(count, 1))
        after = px(_BURST * (lost == Lost.BOTH) + _MARGIN)
        room = width - strip - after - count * column - px(_MARGIN)
        cell = max(min(px(_CELL), room / self._longest), 0.2)
        columns = strip + cell * self._longest + after
        if count:
            column = min(max((width - columns - px(_MARGIN)) / count, column), px(1.3 * _COLUMN))
        return Measures(width, px(62 if count else 26), px(_ROW), strip, cell, columns, column)

    def paint_header(self, painter: QPainter, theme: Theme, at: Measures) -> None:
        """The numbers of the blocks, and each code with its field, class and count of failures."""
        inquiry, px, muted = self.survey.inquiry, theme.px, theme.colour("muted")
        small, bold = theme.font(_SMALL), theme.font(_TEXT, bold=True)
        line = QRectF(0, at.header - px(22), at.strip - px(8), px(18))
        shapes.text(painter, line, "block", small, muted, shapes.RIGHT)
        block = at.cell * inquiry.code.n
        every = next(
            step for step in (1, 2, 5, 10, 50, 1000) if step * block >= px(24) or step > 50
        )
        for number in range(0, -(-self._longest // inquiry.code.n), every):
            area = QRectF(at.strip + number * block, line.top(), block, line.height())
            shapes.text(painter, area, str(number), small, muted)
        for column, (name, code, _) in enumerate(inquiry.entrants[: self.column_count]):
            field, kind = SCREEN.field(code.field), self.survey.classes[column]
            about = f"{field}, {kind}" if kind and kind != name else field
            tally, room = f"{self._failures[column]:,} of {len(self.rows):,}", at.column - 4
            fonts = bold, theme.font(_SMALL, True)
            name_font = next((each for each in fonts if shapes.width_of(name, each) <= room), small)
            lines = (
                (name, name_font, "ink"),
                (shapes.first_fitting([about], small, room) or field, small, "muted"),
                (shapes.first_fitting([f"fails on {tally}"], small, room) or tally, small, "muted"),
            )
            for index, (words, font, role) in enumerate(lines):
                area = at.column_area(column, px(4 + 18 * index), px(18))
                shapes.text(
                    painter, area, shapes.elided(words, font, room), font, theme.colour(role)
                )
        rule = shapes.pen(theme.colour("line"))
        shapes.line(painter, rule, 0, at.header - 0.5, at.width, at.header - 0.5)

    def paint_row(
        self,
        painter: QPainter,
        theme: Theme,
        at: Measures,
        row: Row,
        top: float,
        on: Pointed | None,
    ) -> None:
        """`on` is given for the row that is pointed at."""
        px = theme.px
        right = at.columns + self.column_count * at.column
        band = QRectF(1, top + 1, right - 2, at.row - 2)
        if row.tells_apart or on:
            ground = (
                theme.tint("guard", 0.12 if theme.name == "dark" else 0.2)
                if row.tells_apart
                else None
            )
            shapes.box(
                painter, band, ground, shapes.pen(theme.colour("accent"), 1.5) if on else None
            )
        label = QRectF(px(_MARGIN), top, px(_LABEL), at.row)
        if source := defeat_words.SOURCES[row.source]:
            under = label.adjusted(0, at.row / 2, 0, -px(3))
            shapes.text(painter, under, source, theme.font(11), theme.colour("accent"), shapes.LEFT)
            label.adjust(0, px(3), 0, -at.row / 2 + px(2))
        words, font = counted(len(row.positions), "erasure"), theme.font(_TEXT)
        shapes.text(painter, label, words, font, theme.colour("ink"), shapes.LEFT)
        strip = QRectF(at.strip, top + px(5), at.cell * self._symbols(row), at.row - px(10))
        self._paint_strip(painter, theme, strip, row, on.detail if on else None)
        for column, fate in enumerate(row.fates[: self.column_count]):
            area = at.column_area(column, top, at.row)
            if on and on.column == column:
                shapes.box(painter, area.adjusted(3, 4, -4, -4), theme.colour("accent", 0.14))
            _paint_fate(painter, theme, area, fate)

    def _paint_strip(
        self, painter: QPainter, theme: Theme, area: QRectF, row: Row, detail: Detail | None
    ) -> None:
        inquiry, count = self.survey.inquiry, self._symbols(row)
        if inquiry.lost != Lost.NOTHING:
            _paint_burst(painter, theme, area, -1)
        if inquiry.lost == Lost.BOTH:
            _paint_burst(painter, theme, area, 1)
        width, n = area.width() / count, inquiry.code.n
        gap = min(width / 14, 2)
        erased = detail.states if detail else [State.ERASED] * len(row.positions)
        states = dict(zip(row.positions, erased, strict=True))
        values = dict(zip(row.positions, detail.values, strict=False)) if detail else {}
        widest = max((shapes.width_of(v, theme.font(20, True)) for v in values.values()), default=1)
        size = min(20 * (width - 2 * gap - 2) / widest, 16)
        for position in range(count):
            state, place = states.get(position, State.RECEIVED), position % n
            cell = QRectF(area.left() + position * width, area.top(), width, area.height())
            cell.adjust(gap / 4 + gap * (place == 0), 0, -gap / 4 - gap * (place == n - 1), 0)
            if width < 6:
                shapes.boxes(painter, [cell], theme.colour(state.name.lower()))
            elif values and size >= 8:
                role = state.name.lower()
                shapes.box(painter, cell, theme.colour(role), radius=3)
                font = theme.font(size, bold=position in values)
                shapes.text(painter, cell, values.get(position, "0"), font, theme.on(role))
            else:
                paint_cell(painter, theme, cell, state, "", 0)

    def _sample(self, count: int) -> list[Row]:
        """So many rows: the first with each combination of outcomes, and then the smallest."""
        firsts = {row.fates: index for index, row in reversed(list(enumerate(self.rows)))}
        wanted = dict.fromkeys([*sorted(firsts.values()), *range(len(self.rows))])
        return [self.rows[index] for index in sorted(list(wanted)[:count])]

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        at = self.measures(theme, width)
        used = max(at.columns + self.column_count * at.column + theme.px(_MARGIN), theme.px(760))
        rows = min(len(self.rows), _MOST_IN_A_FIGURE)
        return QSizeF(min(used, width), at.header + rows * at.row + theme.px(_FOOT) + 4)

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        """As a figure: as many rows as fit, and under them how far the search went."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        at = self.measures(theme, size.width())
        rows = self._sample(max(int((size.height() - at.header - theme.px(_FOOT)) // at.row), 0))
        if rows:
            self.paint_header(painter, theme, at)
        for index, row in enumerate(rows):
            self.paint_row(painter, theme, at, row, at.header + 2 + index * at.row, None)
        note = defeat_words.summary(self.survey)
        if len(rows) < len(self.rows):
            note += f" Only {len(rows):,} of the patterns are drawn."
        top, margin = at.header + len(rows) * at.row + 8, theme.px(_MARGIN)
        painter.setFont(theme.font(13))
        painter.setPen(theme.colour("muted"))
        foot = QRectF(margin, top, size.width() - 2 * margin, theme.px(_FOOT))
        painter.drawText(foot, Qt.TextFlag.TextWordWrap.value, note)


def _paint_burst(painter: QPainter, theme: Theme, strip: QRectF, side: int) -> None:
    """A long burst on the left (−1) or right (+1) of a strip, which fades away from the strip."""
    near = strip.right() + 1 if side > 0 else strip.left() - 1
    far = near + side * theme.px(_BURST - 4)
    fade = QLinearGradient(near, 0, far, 0)
    fade.setColorAt(0, theme.tint("erased", 0.5))  # Opaque, since a PDF has no fading opacity.
    fade.setColorAt(1, theme.tint("erased", 0.1))
    area = QRectF(QPointF(min(near, far), strip.top()), QPointF(max(near, far), strip.bottom()))
    painter.fillRect(area, QBrush(fade))
    shapes.text(painter, area, "lost", theme.font(_SMALL), theme.colour("ink"))


def _paint_fate(painter: QPainter, theme: Theme, area: QRectF, fate: Fate) -> None:
    """The outcome in words, after a cross if the decoder fails."""
    has_failed, colour = fate is not Fate.RECOVERED, theme.colour(_LOOKS[fate])
    words, cross = defeat_words.FATES[fate], theme.px(16) * has_failed
    if shapes.width_of(words, theme.font(_TEXT, has_failed)) > area.width() - cross - 14:
        words = words.split()[-1]
    needed = shapes.width_of(words, theme.font(_TEXT, has_failed))
    font = theme.font(min(_TEXT, _TEXT * (area.width() - cross - 8) / needed), has_failed)
    left = area.center().x() - (shapes.width_of(words, font) + cross) / 2
    if has_failed:
        shapes.mark(
            painter, "lost", QPointF(left + cross / 3, area.center().y()), cross / 3, colour
        )
    rest = QRectF(left + cross, area.top(), area.width(), area.height())
    shapes.text(painter, rest, words, font, colour, shapes.LEFT)

"""The window sizes that a step tried, j rising: a chip each, or a bar each if many."""

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from guardspace.engine.decoding.attempts import Attempt, Reason
from guardspace.engine.decoding.steps import Step
from guardspace.gui import theme
from guardspace.gui.drawing import shapes

_ROLES = {Reason.TOO_MANY: "erased", Reason.CROWDED: "erased", Reason.SINGULAR: "guard"}
_MOST_CHIPS = 5
_KEY = "bars: erasures, line: checks"


def describe(attempt: Attempt) -> str:
    return f"j = {attempt.j}: {attempt.counts}; {attempt.reason}"


class AttemptsView(QWidget):
    chosen = Signal(int)  # a size j

    def __init__(self) -> None:
        super().__init__(accessibleName="Window sizes tried")
        self.attempts: list[Attempt] = []
        self._solved_role = "forward"
        self._shown: int | None = None
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_attempts(self, attempts: list[Attempt], solved_role: str, shown: Step | None) -> None:
        self._shown = shown.j if shown else None
        self.attempts = attempts
        self._solved_role = solved_role
        self.setFixedHeight(theme.current().px(38 if len(attempts) <= _MOST_CHIPS else 58))
        self.setAccessibleDescription(". ".join(map(describe, attempts[-8:])))
        self.update()

    @property
    def _plot(self) -> QRectF:
        px = theme.current().px
        if len(self.attempts) <= _MOST_CHIPS:
            return QRectF(0, 0, min(self.width(), len(self.attempts) * px(62)), self.height())
        return QRectF(self.rect()).adjusted(px(26), px(6), -1, -px(14))

    @property
    def _slot(self) -> float:
        return max(self._plot.width() / max(len(self.attempts), 1), 0.01)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if len(self.attempts) <= _MOST_CHIPS:
                for index, attempt in enumerate(self.attempts):
                    chip = QRectF(index * self._slot, 0, self._slot - 4, self.height())
                    self._paint_chip(painter, chip, attempt)
                return
            self._paint_chart(painter)

    def _paint_chart(self, painter: QPainter) -> None:
        now = theme.current()
        font, muted = now.font(10), now.colour("muted")
        plot, slot = self._plot, self._slot
        top = max(max(each.erasures, each.budget) for each in self.attempts)
        unit = plot.height() / top
        for index, each in enumerate(self.attempts):
            bar = QRectF(
                plot.left() + index * slot, plot.bottom(), slot - (slot > 4), -each.erasures * unit
            )
            role = _ROLES.get(each.reason, self._solved_role)
            colour = now.colour(role, 0.55 if each.reason in _ROLES else 1)
            shapes.boxes(painter, [bar.normalized()], colour)
        first, last = self.attempts[0], self.attempts[-1]
        start, end = (plot.bottom() - each.budget * unit for each in (first, last))
        left, right = plot.left() + slot / 2, plot.right() - slot / 2
        shapes.line(painter, shapes.pen(now.colour("ink"), 1.5), left, start, right, end)
        axes = [plot.topLeft(), plot.bottomLeft(), plot.bottomRight()]
        painter.setPen(shapes.pen(muted))
        painter.drawPolyline(axes)
        for y, words in ((plot.top(), str(top)), (plot.bottom() - now.px(3), "0")):
            shapes.text(painter, QRectF(0, y, plot.left() - 3, 0), words, font, muted, shapes.RIGHT)
        under = QRectF(plot.left(), plot.bottom() + 1, plot.width(), now.px(13))
        shapes.text(painter, under, f"j = {first.j}", font, muted, shapes.LEFT)
        shapes.text(painter, under, f"j = {last.j}", font, muted, shapes.RIGHT)
        key = shapes.first_fitting([_KEY], font, under.width() - now.px(96))
        shapes.text(painter, under, key, font, muted)

    def _paint_chip(self, painter: QPainter, chip: QRectF, attempt: Attempt) -> None:
        now = theme.current()
        role = _ROLES.get(attempt.reason, self._solved_role)
        solved = attempt.reason is Reason.SOLVED
        ink = now.on(role) if solved else now.colour("ink")
        half = chip.height() / 2
        outline = shapes.pen(now.colour("ink"), 1.2) if attempt.j == self._shown else None
        fill = now.colour(role, 1 if solved else 0.18)
        shapes.box(painter, chip.adjusted(1, 1, 0, -1), fill, outline)
        counts = (
            f"{attempt.erasures} {'>' if attempt.erasures > attempt.budget else '≤'} "
            f"{attempt.budget}"
        )
        shapes.text(painter, chip.adjusted(0, 2, 0, -half), f"j = {attempt.j}", now.font(11), ink)
        shapes.text(painter, chip.adjusted(0, half, 0, -2), counts, now.font(12, bold=True), ink)

    def _at(self, x: float) -> list[Attempt]:
        index = max(int((x - self._plot.left()) / self._slot), 0)
        return self.attempts[index : index + 1]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for attempt in self._at(event.position().x()):
            self.chosen.emit(attempt.j)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            tips = (f"{describe(each)}. Click to see it." for each in self._at(event.pos().x()))
            QToolTip.showText(event.globalPos(), "".join(tips), self)
            return True
        return super().event(event)

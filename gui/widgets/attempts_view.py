"""The window sizes that a step tried: a chip for each, or a bar for each when they are many."""

from PySide6.QtCore import QEvent, QRectF
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from guardspace.engine.decoding.attempts import Attempt, Reason
from guardspace.gui import theme
from guardspace.gui.painting import shapes

_ROLES = {Reason.TOO_MANY: "erased", Reason.CROWDED: "erased", Reason.SINGULAR: "guard"}
_KEY = "bars: erasures, line: checks"


def describe(attempt: Attempt) -> str:
    return f"j = {attempt.j}: {attempt.counts}; {attempt.reason}"


class AttemptsView(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName="Window sizes tried")
        self.attempts: list[Attempt] = []
        self._solved_role = "forward"

    def show_attempts(self, attempts: list[Attempt], solved_role: str) -> None:
        self.attempts = attempts
        self._solved_role = solved_role
        self.setFixedHeight(theme.current().px(38))
        self.setAccessibleDescription(". ".join(map(describe, attempts[-8:])))
        self.update()

    @property
    def _slot(self) -> float:
        return min(self.width() / max(len(self.attempts), 1), theme.current().px(62))

    def paintEvent(self, event: QPaintEvent) -> None:
        now = theme.current()
        slot = self._slot
        height = self.height()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if slot >= now.px(46):
                for index, attempt in enumerate(self.attempts):
                    self._paint_chip(painter, QRectF(index * slot, 0, slot - 4, height), attempt)
                return
            unit = (height - now.px(12)) / max(
                max(each.erasures, each.budget) for each in self.attempts
            )
            for reason in Reason:
                bars = [
                    QRectF(
                        index * slot, height, slot - (slot > 4), -each.erasures * unit
                    ).normalized()
                    for index, each in enumerate(self.attempts)
                    if each.reason is reason
                ]
                shapes.boxes(
                    painter,
                    bars,
                    now.colour(
                        _ROLES.get(reason, self._solved_role), 0.55 if reason in _ROLES else 1
                    ),
                )
            first, last = (
                height - each.budget * unit for each in (self.attempts[0], self.attempts[-1])
            )
            shapes.line(
                painter,
                shapes.pen(now.colour("ink"), 1.5),
                slot / 2,
                first,
                self.width() - slot / 2,
                last,
            )

            shapes.text(
                painter,
                QRectF(0, 0, self.width(), now.px(10)),
                _KEY,
                now.font(10),
                now.colour("muted"),
                shapes.LEFT,
            )

    def _paint_chip(self, painter: QPainter, chip: QRectF, attempt: Attempt) -> None:
        now = theme.current()
        role = _ROLES.get(attempt.reason, self._solved_role)
        solved = attempt.reason is Reason.SOLVED
        ink = now.on(role) if solved else now.colour("ink")
        half = chip.height() / 2
        shapes.box(painter, chip, now.colour(role, 1 if solved else 0.18))
        counts = (
            f"{attempt.erasures} {'>' if attempt.erasures > attempt.budget else '≤'} "
            f"{attempt.budget}"
        )
        shapes.text(painter, chip.adjusted(0, 2, 0, -half), f"j = {attempt.j}", now.font(11), ink)
        shapes.text(painter, chip.adjusted(0, half, 0, -2), counts, now.font(12, bold=True), ink)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            index = int(event.pos().x() / self._slot)
            QToolTip.showText(
                event.globalPos(), "".join(map(describe, self.attempts[index : index + 1])), self
            )
            return True
        return super().event(event)

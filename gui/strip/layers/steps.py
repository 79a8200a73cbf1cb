"""Every step of the decoding, as a row each. A click on a row goes to that step."""

from functools import cached_property

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Click, Gesture
from guardspace.gui.strip.layout import MARGIN, Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import Theme, colour_of_kind

MOST_IN_A_FIGURE = 100
_SHORT = 1500  # symbols
_MOST_ON_SCREEN = 10  # rows that are given room
_LOWEST, _USUAL, _HIGHEST = 13, 17, 32  # heights of a row on screen
_WORDS, _BAND = 36, 28  # the heights of a step's sentence and of its symbols, in a figure
_EARLIER, _LATER = 0.22, 0.64  # how far the rows of other steps are faded
_WRAPPED = Qt.TextFlag.TextWordWrap.value | Qt.AlignmentFlag.AlignBottom.value


def steps_near(done: int, total: int, room: int) -> range:
    """The indices of as many steps as there is room for, with the last one done in the middle.

    >>> steps_near(1, 50, 5), steps_near(20, 50, 5), steps_near(2, 3, 5)
    (range(0, 5), range(17, 22), range(0, 3))
    """
    first = max(min(done - 1 - (room - 1) // 2, total - room), 0)
    return range(first, min(first + room, total))


def _is_stuck(step: Step) -> bool:
    return step.has_window and step.outcome is not Outcome.SOLVED


def _paint_window(
    painter: QPainter, scene: Scene, band: QRectF, step: Step, ends: list[float]
) -> None:
    """`ends` are those of the step's interval and then of its window, in pixels."""
    theme, (start, stop, left, right) = scene.theme, ends
    colour = theme.colour(colour_of_kind(step.kind))
    parts = [(start, left - 2, theme.colour("guard")), (right + 2, stop, theme.colour("guard"))]
    parts = [part for part in parts if part[1] - part[0] > 1]
    if step.kind is Kind.TURN:
        head, y = min(band.height() * 0.4, theme.px(6)), band.center().y()
        for ink, size in ((theme.colour("paper"), 1.5 * head), (colour, head)):  # with a halo
            rim = size - head
            shapes.arrow(painter, left - 5 * head - rim, left - 2, y, -1, ink, size)
    else:
        parts.append((left, max(right, left + 2), colour))
    for begin, end, ink in parts:
        outline = QRectF(begin, band.top() - 1, end - begin, band.height() + 2)
        stroke = shapes.pen(ink, 1.8 * theme.scale, ink is colour and _is_stuck(step))
        shapes.box(painter, outline, None, stroke, 3)


class Steps(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        """Unless it is switched on or off, it is there for a short sequence with labelled runs.

        Those are the paper's examples. It then gives way to whatever else needs the room. The
        number of steps plays no part, or the layer would come and go while a burst is dragged.
        """
        if "steps" not in names or moment.timeline is not Timeline.STEPS:
            return False
        if "window" not in names or moment.cursor.switches.get("steps"):
            return True
        is_crowded = "lanes" in names or moment.cursor.rival or moment.cursor.line is not None
        is_short = len(moment.trace) <= _SHORT
        return bool(moment.scenario.pattern.labels) and is_short and not is_crowded

    @property
    def _is_figure(self) -> bool:
        """Then the rows stand in for the strip's own window, and each has its sentence."""
        return "window" not in self.frame

    @cached_property
    def _total(self) -> int:
        return len(self.frame.trace.steps)

    @cached_property
    def _last_shown(self) -> int:
        """The number of the last step that may be seen. Later ones would give the answer away."""
        moment = self.frame.moment
        is_secret = moment.is_withheld and not moment.trial
        return moment.done if is_secret else self._total

    def rows(self) -> list[Row]:
        if self._is_figure:
            return [Row("steps", min(self._total, MOST_IN_A_FIGURE) * (_WORDS + _BAND))]
        count = max(min(self._total, _MOST_ON_SCREEN), 1)
        return [Row("steps", count * _USUAL, count, count * _HIGHEST)]

    def _name(self, index: int) -> str:
        return f"{index + 1:,}. {narration.KIND_NAMES[self.frame.trace.steps[index].kind]}"

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        """The same from step to step and from edit to edit, so that the symbols stay in place."""
        if self._is_figure:
            return super().margins(theme, width)
        kind = Kind.WHOLE if Kind.WHOLE in self.frame.trace.method.moves else Kind.TURN
        longest = f"{max(self._total, 10):,}. {narration.KIND_NAMES[kind]}"
        needed = shapes.width_of(longest, theme.font(12, bold=True)) + theme.px(MARGIN + 10)
        return int(min(needed, width / 4)), theme.px(MARGIN)

    def areas(self, scene: Scene) -> dict[int, QRectF]:
        """The row of each step that is shown, by the step's index."""
        area, outer = scene.layout["steps"], scene.layout.outer
        room = max(int(area.height() / scene.theme.px(_LOWEST)), 1)
        room = MOST_IN_A_FIGURE if self._is_figure else room
        near = steps_near(self.frame.done, self._total, room)
        height = area.height() / max(len(near), 1)
        return {
            index: QRectF(
                outer.left(), round(area.top() + row * height), outer.width(), int(height)
            )
            for row, index in enumerate(near)
            if index < self._last_shown
        }

    def _band(self, row: QRectF, scene: Scene) -> QRectF:
        if self._is_figure:
            row = row.adjusted(0, scene.theme.px(_WORDS), 0, 0)
        gap = max(round(row.height() * 0.14), 2)
        return QRectF(scene.axis.left, row.top() + gap, scene.axis.width, row.height() - 2 * gap)

    @property
    def states(self) -> set[State]:
        return self.frame.index.states_by(self._last_shown if self._is_figure else self.frame.shown)

    def _step_at(self, point: QPointF, scene: Scene) -> int | None:
        if scene.layout.row_at(point.y()) != "steps":
            return None
        rows = self.areas(scene).items()
        return next(
            (index for index, row in rows if row.adjusted(0, 0, 0, 1).contains(point)), None
        )

    def tip(self, point: QPointF, scene: Scene) -> str:
        trace, index = self.frame.trace, self._step_at(point, scene)
        if index is None or (index == self.frame.shown < self.frame.done):
            return ""
        return (
            f"Step {index + 1:,}. {narration.sentence(trace, trace.steps[index], self.frame.voice)}"
        )

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        if (index := self._step_at(point, scene)) is None:
            return None
        click = Click(lambda now: now.cursor.at_step(index + 1))
        click.target = "step", index
        return click

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """Each row has the symbols as its step leaves them, and that step's window."""
        frame, theme, axis = self.frame, scene.theme, scene.axis
        for index, row in self.areas(scene).items():
            step, band = frame.trace.steps[index], self._band(row, scene)
            done = frame.shown if index + 1 == frame.done and not frame.trial else index + 1
            symbols.paint_runs(painter, theme, band, frame.index.runs(axis, done))
            ends = (*frame.extent(step.blocks), *frame.extent(step.window))
            _paint_window(painter, scene, band, step, [axis.clamped_x(end, 20) for end in ends])
            if (fade := self._fade(index)) and not self._is_pointed_at(index, scene):
                shapes.boxes(painter, [band.adjusted(-2, -2, 2, 2)], theme.colour("paper", fade))

    def _fade(self, index: int) -> float:
        """How far a row is covered with the paper's colour, so that the current one stands out."""
        if index >= self.frame.done:
            return _LATER
        is_earlier = self.frame.moment.own_step and index + 1 < self.frame.done
        return _EARLIER if is_earlier and not self._is_figure else 0

    @staticmethod
    def _is_pointed_at(index: int, scene: Scene) -> bool:
        return scene.handling is not None and scene.handling.target == ("step", index)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        frame, theme = self.frame, scene.theme
        if not self._total and not self._is_figure:
            words = "Nothing is erased, so there are no steps." if frame.has_values else "Decoding…"
            muted = theme.colour("muted")
            shapes.text(painter, scene.layout["steps"], words, theme.font(12), muted, shapes.LEFT)
        for index, row in self.areas(scene).items():
            if self._is_figure:
                self._paint_sentence(painter, theme, row, index)
            else:
                row.setRight(scene.axis.left - theme.px(5))
                self._paint_name(painter, scene, row, index)

    def _paint_name(self, painter: QPainter, scene: Scene, area: QRectF, index: int) -> None:
        """In the colour of the step's kind, and with a cross if the step is stuck."""
        frame, theme = self.frame, scene.theme
        step, is_current = (
            frame.trace.steps[index],
            frame.moment.own_step and index + 1 == frame.done,
        )
        is_later = index >= frame.done
        if is_current or self._is_pointed_at(index, scene):
            tint = theme.colour("accent", 0.16 if is_current else 0.07)
            shapes.box(painter, area.adjusted(-5, 0, 0, 0), tint)
        font = theme.font(12, bold=bool(is_current))
        colour = theme.colour("muted" if is_later else colour_of_kind(step.kind))
        cross = theme.px(10) * _is_stuck(step)
        forms = [self._name(index), f"{index + 1:,}."]
        words = shapes.first_fitting(forms, font, area.width() - cross)
        shapes.text(painter, area, words, font, colour, shapes.LEFT)
        if cross:
            centre = QPointF(area.right() - cross / 2 - 1, area.center().y())
            ink = theme.colour("muted" if is_later else "erased")
            shapes.mark(painter, "lost", centre, theme.px(4), ink)

    def _paint_sentence(self, painter: QPainter, theme: Theme, row: QRectF, index: int) -> None:
        """Or the step's headline, where the sentence would need more than two lines."""
        trace, font = self.frame.trace, theme.font(13)
        area = QRectF(row.left(), row.top(), row.width(), theme.px(_WORDS))
        number = f"Step {index + 1:,} of {self._total:,}."
        words = f"{number} {narration.sentence(trace, trace.steps[index], self.frame.voice)}"
        if QFontMetricsF(font).boundingRect(area, _WRAPPED, words).height() > area.height():
            words = f"{number} {narration.headline(trace, trace.steps[index], self.frame.voice)}."
        painter.setFont(font)
        painter.setPen(theme.colour("ink" if index < self.frame.done else "muted"))
        painter.drawText(area, _WRAPPED | Qt.TextFlag.TextDontClip.value, words)


LAYER = Steps

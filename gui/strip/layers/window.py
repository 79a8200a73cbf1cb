"""The current window over the symbols, with its guard space. It can be moved and stretched."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import narration, runs
from guardspace.engine.decoding.steps import Kind, Outcome, Step, TriedStep
from guardspace.engine.decoding.trial_words import trial_captions, trial_sentence
from guardspace.engine.wording import counted, span
from guardspace.gui.drawing import shapes
from guardspace.gui.state import own_window
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Gesture
from guardspace.gui.strip.layout import Layout, Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.symbols import CELL_WIDTH
from guardspace.gui.strip.window_gestures import Part, Place, Reshape
from guardspace.gui.theme import Theme, colour_of_kind

HEADINGS = {Kind.FORWARD: 1, Kind.BACKWARD: -1, Kind.TURN: -1}
_TEXT = 13  # the size of the words in a bar
_HANDLE = 7  # pixels, on either side of an end, within which it is the end that is grabbed
_INVITATION = "Drag along here to try a window of your own"
_IN_A_QUESTION = "Drag along here, or across the symbols, to draw your window"
_TIPS = {
    Part.START: "Drag to make the window longer or shorter",
    Part.STOP: "Drag to make the window longer or shorter",
    Part.WHOLE: "Drag to move the window",
    Part.NEW: f"{_INVITATION}: to the right for a forward window, to the left for a backward one",
}


def bracket(
    painter: QPainter,
    theme: Theme,
    layout: Layout,
    left: float,
    right: float,
    role: str,
    dashed: bool,
) -> QRectF:
    """A frame round the cells with a bar on top, which is returned."""
    bar = QRectF(
        left, layout["bar"].top(), max(right - left, 2), layout["bar"].height() - theme.px(3)
    )
    outline = QRectF(bar.topLeft(), QPointF(bar.right(), layout["cells"].bottom() + theme.px(3)))
    shapes.box(painter, bar, theme.colour(role, 0.3 if dashed or role == "guard" else 1))
    shapes.box(painter, outline, None, shapes.pen(theme.colour(role), 1.8 * theme.scale, dashed))
    return bar.intersected(layout["bar"])


class Window(Layer[None]):
    depth = 1

    def rows(self) -> list[Row]:
        return [Row("caption", 22), Row("bar", 22)]

    @property
    def remark(self) -> str:
        """For a window of the user's own, with the score against the decoder once one is solved."""
        now, step = self.frame.moment, self.frame.step
        if not isinstance(step, TriedStep):
            return ""
        words = trial_sentence(now.trace, step, self.frame.voice)
        if now.hand and not now.trial:
            pattern = now.scenario.pattern
            own, erased, _ = runs.score(now.hand, pattern, len(now.hand.steps))
            theirs = runs.score(now.decoded, pattern, len(now.decoded.steps)).recovered
            words += (
                f" So far {own:,} of the {erased:,} erasures are recovered; the decoder ends with "
                f"{theirs:,}."
            )
        return words

    def _length(self, blocks: range) -> str:
        return counted(len(blocks) * self.frame.trace.band.n, "symbol")

    def _paint_guards(self, painter: QPainter, scene: Scene, step: Step, ends: list[float]) -> None:
        theme, (start, stop, left, right) = scene.theme, ends
        font, length = theme.font(_TEXT), self._length(step.guards[0]) if step.guards else ""
        forms = [f"guard space: {length}", f"guard: {length}"]
        if scene.axis.cell >= CELL_WIDTH:  # Its symbols can be counted, so its name matters more.
            forms += ["guard space", "guard"]
        elif length:
            forms += [f"guard: {length.split()[0]}", length.split()[0]]
        if isinstance(step, TriedStep) and step.in_guard and not self.frame.moment.cursor.is_hiding:
            forms = ["guard space: has an erasure", "has an erasure", "not known", "✕"]
        for begin, end in ((start, left - 2), (right + 2, stop)):
            if end - begin > 1:
                bar = bracket(painter, theme, scene.layout, begin, end, "guard", False)
                words = shapes.first_fitting(forms, font, bar.width() - theme.px(8))
                shapes.text(painter, bar, words, font, theme.colour("ink"))

    def _paint_bar(self, painter: QPainter, scene: Scene, step: Step, ends: list[float]) -> None:
        """The window's length, and an arrow for its direction in the room that is left."""
        theme, (left, right), role = scene.theme, ends[2:], colour_of_kind(step.kind)
        head, heading = 4.5 * theme.scale, HEADINGS.get(step.kind, 0)
        y = scene.layout["bar"].center().y() - 1.5 * theme.scale
        if step.kind is Kind.TURN:
            tail, tip = left - theme.px(46), left - theme.px(4)
            shapes.arrow(painter, tail, tip, y, -1, theme.colour(role), 1.4 * head)
            return
        is_solid = step.outcome is Outcome.SOLVED and not self.frame.moment.trial
        bar = bracket(painter, theme, scene.layout, left, right, role, not is_solid)
        if not step.has_window or bar.width() < 5 * head:
            return
        font, length = theme.font(_TEXT, bold=True), self._length(step.window)
        name = "block" if step.kind is Kind.BLOCK else "window"
        forms = [f"{name}: {length}", length, length.split()[0]]
        words = shapes.first_fitting(forms, font, bar.width() - (7 if heading else 11) * head)
        ink = theme.on(role) if is_solid else theme.colour("ink")
        if heading:
            bar.adjust(3 * head * (heading < 0), 0, -3 * head * (heading > 0), 0)
        shapes.text(painter, bar, words, font, ink)
        half = shapes.width_of(words, font) / 2 + head * bool(words)
        inner = bar.center().x() - half, bar.center().x() + half
        if heading >= 0:
            tip = min(right, scene.layout.band.right()) - 1.6 * head
            shapes.arrow(painter, inner[1], tip, y, 1, ink, head)
        if heading <= 0:
            tip = max(left, scene.layout.band.left()) + 1.6 * head
            shapes.arrow(painter, tip, inner[0], y, -1, ink, head)

    def _paint_caption(self, painter: QPainter, scene: Scene, step: Step, centre: float) -> None:
        theme, row, trace = scene.theme, scene.layout["caption"], self.frame.trace
        font = theme.font(14, bold=True)
        forms = (
            trial_captions(trace, step)
            if isinstance(step, TriedStep)
            else narration.window_captions(trace, step, self.frame.voice)
        )
        is_open = isinstance(step, TriedStep) and step.is_pending
        if "answer" in self.frame:  # It may be the solution's window, and not the student's.
            forms = [each.removeprefix("your ") for each in forms]
        if self.frame.moment.cursor.is_hiding:  # Say where the window is, but not how it fares.
            blocks = span("block", step.window.start, step.window.stop)
            forms, is_open = [f"{blocks}, j = {step.j}"], True
        failed = step.has_window and step.outcome is not Outcome.SOLVED and not is_open
        words, sign = shapes.first_fitting(forms, font, row.width() - 30), theme.px(18) * failed
        width = shapes.width_of(words, font) + sign
        left = min(max(centre - width / 2, row.left()), row.right() - width)
        colour = theme.colour("erased" if failed else colour_of_kind(step.kind))
        place = QRectF(left + sign, row.top(), width, row.height())
        shapes.text(painter, place, words, font, colour, shapes.LEFT)
        if failed:
            cross = QPointF(left + sign / 2.5, row.center().y())
            shapes.mark(painter, "lost", cross, theme.px(6), colour)

    def _paint_determined(self, painter: QPainter, scene: Scene, step: TriedStep) -> None:
        """The lower part of each symbol that the window would recover takes the window's colour."""
        axis, cells = scene.axis, scene.layout["cells"]
        positions, height = np.array(step.positions, dtype=np.int64), cells.height() * 0.24
        gap = 1.5 if axis.cell > 8 else 0
        seen = positions[(positions + 1 > axis.start) & (positions < axis.stop)].tolist()
        top, width = cells.bottom() - height, max(axis.cell - 2 * gap, 1)
        feet = [QRectF(axis.x(position) + gap, top, width, height) for position in seen]
        shapes.boxes(painter, feet, scene.theme.colour(colour_of_kind(step.kind)))

    def _paint_handles(
        self, painter: QPainter, scene: Scene, step: Step, ends: list[float]
    ) -> None:
        theme, bar = scene.theme, scene.layout["bar"]
        colour = theme.colour(colour_of_kind(step.kind))
        for part, x in zip((Part.START, Part.STOP), ends[2:], strict=True):
            is_near = scene.handling is not None and scene.handling.target in (part, Part.WHOLE)
            width = theme.px(8 if is_near else 6)
            handle = QRectF(x - width / 2, bar.top() + 1, width, bar.height() - theme.px(3) - 2)
            fill = theme.colour(
                "ink" if scene.handling and scene.handling.target is part else "paper"
            )
            shapes.box(painter, handle, fill, shapes.pen(colour, 1.6 * theme.scale), width / 2)

    def _paint_invitation(self, painter: QPainter, scene: Scene) -> None:
        theme, axis, bar = scene.theme, scene.axis, scene.layout["bar"]
        bar.setLeft(axis.clamped_x(0))
        bar.setRight(axis.clamped_x(len(self.frame.trace)))
        bar.adjust(0, 0, 0, -theme.px(4))
        is_near = scene.handling is not None and scene.handling.target is Part.NEW
        outline = shapes.pen(theme.colour("accent" if is_near else "faint"), dashed=True)
        shapes.box(painter, bar, None, outline)
        words = _IN_A_QUESTION if "answer" in self.frame else _INVITATION
        words = shapes.first_fitting([words], theme.font(12), bar.width())
        shapes.text(painter, bar, words, theme.font(12), theme.colour("muted"))

    def _ends(self, scene: Scene) -> list[float]:
        """In pixels: where the interval begins and ends, and where the window in it does."""
        ends = (*scene.place.interval, *scene.place.window) if scene.place else ()
        return [scene.axis.clamped_x(end, 20) for end in ends]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        now, step, ends = self.frame.moment, self.frame.step, self._ends(scene)
        can_change = "answer" not in self.frame or now.cursor.marks.kind is not None
        if step is None or not ends:
            if scene.handling and now.can_try and can_change:
                self._paint_invitation(painter, scene)
            return
        self._paint_guards(painter, scene, step, ends)
        self._paint_bar(painter, scene, step, ends)
        if now.trial and isinstance(step, TriedStep) and not now.cursor.is_hiding:
            self._paint_determined(painter, scene, step)
        if scene.handling and own_window.in_hand(now) and can_change:
            self._paint_handles(painter, scene, step, ends)
        if ends[3] >= scene.layout.band.left() and ends[2] <= scene.layout.band.right():
            self._paint_caption(painter, scene, step, (ends[2] + ends[3]) / 2)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        now, bar, x = self.frame.moment, scene.layout["bar"], point.x()
        if not (now.can_try and bar.contains(point)):
            return None
        position = scene.axis.position(x)
        if (trial := own_window.in_hand(now)) and (ends := self._ends(scene)):
            start, stop, left, right = ends
            reach = scene.theme.px(_HANDLE)
            inside = min(reach, (right - left) / 4)
            if right - inside <= x <= right + reach:
                return Reshape(trial, Part.STOP, position)
            if left - reach <= x <= left + inside:
                return Reshape(trial, Part.START, position)
            if start <= x <= stop:
                return Reshape(trial, Part.WHOLE, position)
        return Place(math.floor(position / now.trace.band.n))

    def tip(self, point: QPointF, scene: Scene) -> str:
        gesture = self.grab(point, scene)
        return _TIPS[gesture.target] if isinstance(gesture, Place | Reshape) else ""


LAYER = Window

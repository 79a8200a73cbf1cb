"""The row under the stage, for moving through the steps."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPoint, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.teaching.cursor import END
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui import theme
from guardspace.gui.drawing.icons import transport_icon
from guardspace.gui.drawing.shapes import width_of
from guardspace.gui.shell.step_list import StepList
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.step_bar import StepBar

_STEP_MS, _HURRIED_STEP_MS, _RUN_MS = 2400, 200, 30_000  # at speed 1; a long run hurries
_MOVE_MS = 800  # of the channel's chain, which never hurries
SPEEDS = (0.5, 0.75, 1, 1.5, 2, 4, 8, 16, 64)
_STEPS_LISTED = 16


def _symbols_colour(erased: float) -> QColor:
    """For this fraction of erasures. Received symbols are darker than the empty groove."""
    return theme.current().tint("erased", erased, ground="faint")


class Transport(QWidget):
    closed = Signal()  # an aside

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._session = session
        self._timer = QTimer(self)
        self.speed = 1.0
        self.moves = {
            "first": self._move("First step", "Home", partial(session.seek, 0)),
            "back": self._move("Step back", "Left", partial(self._advance, -1)),
            "play": self._move("Play or pause", "Space", None),
            "next": self._move("Next step", "Right", partial(self._advance, 1)),
            "last": self._move("Last step", "End", partial(session.seek, END)),
        }
        self.moves["play"].triggered.connect(self._toggle)
        self._buttons = [controls.tool() for _ in self.moves]
        for button, action in zip(self._buttons, self.moves.values(), strict=True):
            button.setDefaultAction(action)
        self.scrub = StepBar(self._colour_of, self._describe)
        self.scrub.valueChanged.connect(self._scrubbed)
        self.place = controls.tool(tip="The list of steps")
        self.place.clicked.connect(self._list_steps)
        self.close_aside = controls.button(
            "Done", self.closed.emit, "Go back to the previous view (Esc)"
        )
        self.list = StepList()
        self.list.setParent(self, Qt.WindowType.Popup)
        self.list.chosen.connect(self._scrubbed)
        self.list.clicked.connect(self.list.hide)
        self.list.activated.connect(self.list.hide)
        layout = controls.row(
            controls.row(*self._buttons, spacing=0), (self.scrub, 1), self.place, self.close_aside
        )
        layout.setContentsMargins(6, 4, 6, 4)
        self.setLayout(layout)
        self._timer.timeout.connect(self._tick)
        session.moved.connect(self._refresh)
        for cause in (session.edited, session.failed):
            cause.connect(self.pause)
        theme.look().changed.connect(self._dress)
        self._dress()

    def _advance(self, moves: int) -> None:
        session = self._session
        stride = session.timeline.stride(session.scenario.packet)
        session.advance(moves * stride + -session.place % stride)

    def _colour_of(self, places: range) -> QColor:
        """Pale for a step that recovers nothing. Symbols are as orange as they are erased."""
        place = places[-1]
        if self._session.timeline is Timeline.CHANNEL:
            erased = self._session.scenario.pattern.erased[places.start - 1 : place]
            return _symbols_colour(np.count_nonzero(erased) / max(len(erased), 1))
        if self._session.timeline is not Timeline.STEPS:
            return theme.current().colour("accent")
        if place > len(steps := self._session.trace.steps):
            return theme.current().colour("muted")
        kind, is_gain = Kind(steps.kinds[place - 1]), steps.recovered[place - 1] > 0
        return theme.current().colour(theme.colour_of_kind(kind), 1 if is_gain else 0.4)

    def _describe(self, place: int) -> str:
        trace = self._session.trace
        if self._session.timeline is not Timeline.STEPS:
            return self._session.timeline.label(place)
        if place > len(trace.steps):
            return "The result"
        headline = narration.headline(trace, trace.steps[place - 1], self._session.moment.voice)
        return f"{place:,}  {headline}"

    def _list_steps(self) -> None:
        px, rows = theme.current().px, min(len(self._session.trace.steps) + 1, _STEPS_LISTED)
        self.list.resize(px(330), rows * px(20) + 4)
        self.list.move(self.mapToGlobal(QPoint(self.width() - px(330), -self.list.height())))
        self.list.show()
        self.list.show_trace(self._session.trace, self._session.done, self._session.moment.voice)
        self.list.setFocus()

    def _move(self, name: str, key: str, go: partial[None] | None) -> QAction:
        tip = f"{name} ({controls.key_name(key)})"
        action = QAction(name, self, shortcut=QKeySequence(key), toolTip=tip)
        action.triggered.connect(controls.finish_typing)
        if go:
            action.triggered.connect(self.pause)
            action.triggered.connect(lambda: go())
        return action

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def _dress(self) -> None:
        now = theme.current()
        for button in self._buttons:
            button.setIconSize(QSize(now.px(20), now.px(20)))
        for name, action in self.moves.items():
            action.setIcon(
                transport_icon("pause" if name == "play" and self.playing else name, now)
            )
            action.setIconVisibleInMenu(False)
        self._refresh()

    def _refresh(self) -> None:
        session = self._session
        last, has_steps = session.moment.last_place, session.timeline is Timeline.STEPS
        with QSignalBlocker(self.scrub):
            self.scrub.setMaximum(last)
            self.scrub.setValue(session.place)
        self.scrub.update()
        place = session.moment.label
        self.place.setText(f"{place} ▴" if has_steps else place)
        self.place.setEnabled(has_steps)
        widest = f"{session.timeline.label(last, last)} ▴      "
        self.place.setFixedWidth(int(width_of(widest, theme.current().font())))
        if self.list.isVisible():
            self.list.show_trace(session.trace, session.done, self._session.moment.voice)

    def _scrubbed(self, done: int) -> None:
        self.pause()
        self._session.seek(done)

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        usual = min(
            max(_RUN_MS / max(self._session.moment.last_place, 1), _HURRIED_STEP_MS), _STEP_MS
        )
        if self._session.timeline is Timeline.CHANNEL:
            usual = _MOVE_MS
        self._timer.setInterval(round(usual / speed))

    def change_speed(self, notches: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + notches, 0), len(SPEEDS) - 1)])

    def pause(self) -> None:
        if self.playing:
            self._timer.stop()
            self._dress()

    def _toggle(self) -> None:
        if self.playing:
            self.pause()
            return
        if self._session.at_end:
            self._session.seek(0)
        self.change_speed(0)
        self._timer.start()
        self._dress()
        self._tick()

    def _tick(self) -> None:
        is_live = self._session.timeline is Timeline.ARRIVAL
        ticks = _RUN_MS // _HURRIED_STEP_MS
        self._advance(max(self._session.moment.last_place // ticks, 1) if is_live else 1)
        if self._session.at_end:
            self.pause()

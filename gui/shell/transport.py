"""The tool bar: the examples, the strategy, and moving through the steps."""

from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.gui import theme
from guardspace.gui.drawing.icons import transport_icon
from guardspace.gui.drawing.shapes import width_of
from guardspace.gui.moment import END
from guardspace.gui.session import Session
from guardspace.gui.timeline import Timeline
from guardspace.gui.widgets import controls

_STEP_MS, _HURRIED_STEP_MS, _RUN_MS = 2400, 200, 30_000  # at speed 1; a long run hurries
_SPEEDS = (0.5, 0.75, 1, 1.5, 2, 4, 8, 16, 64)


class Transport(QToolBar):
    def __init__(self, session: Session) -> None:
        super().__init__("Steps", movable=False)
        self.setObjectName("transport")
        self.toggleViewAction().setVisible(False)
        self._session = session
        self._timer = QTimer(self)
        self.examples = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.examples.setText("Examples ▾")
        self.strategy = controls.choice("Strategy", STRATEGIES, self._choose_strategy)
        for index, each in enumerate(strategies.ALL):
            self.strategy.setItemData(index, each.description, Qt.ItemDataRole.ToolTipRole)
        self.moves = {
            "first": self._move("First step", "Home", partial(session.seek, 0)),
            "back": self._move("Step back", "Left", partial(session.advance, -1)),
            "play": self._move("Play or pause", "Space", None),
            "next": self._move("Next step", "Right", partial(session.advance, 1)),
            "last": self._move("Last step", "End", partial(session.seek, END)),
        }
        self.moves["play"].triggered.connect(self._toggle)
        self.scrub = controls.slider("The step shown", 0)
        self.place = controls.label()
        self.scrub.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.scrub.valueChanged.connect(self._scrubbed)
        self.speed = controls.choice(
            "Playing speed", [f"{each:g}×" for each in _SPEEDS], partial(self.change_speed, 0)
        )
        self.speed.setCurrentIndex(_SPEEDS.index(1))
        self.tour = QToolButton()
        self.tour.setText("Take the tour")
        self.addWidget(self.examples)
        self.addWidget(controls.boxed(controls.row("  Strategy", self.strategy, " ")))
        self.addActions(list(self.moves.values()))
        for widget in (
            self.scrub,
            self.place,
            controls.boxed(controls.row("Speed", self.speed, " ")),
            self.tour,
        ):
            self.addWidget(widget)
        self._timer.timeout.connect(self._tick)
        session.moved.connect(self._refresh)
        session.edited.connect(self.pause)
        theme.look().changed.connect(self._dress)
        self._dress()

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
        self.setIconSize(QSize(now.px(20), now.px(20)))
        for name, action in self.moves.items():
            action.setIcon(
                transport_icon("pause" if name == "play" and self.playing else name, now)
            )
            action.setIconVisibleInMenu(False)
        self._refresh()

    def _refresh(self) -> None:
        session = self._session
        steps = session.last_place
        self.strategy.setEnabled(not session.timeline.is_sending)
        self.strategy.setCurrentText(session.scenario.strategy)
        self.strategy.setToolTip(session.scenario.method.description)
        self.scrub.blockSignals(True)
        self.scrub.setMaximum(steps)
        self.scrub.setValue(session.place)
        self.scrub.blockSignals(False)
        self.place.setText(f" {session.timeline.unit} {session.place:,} of {steps:,}")
        self.place.setFixedWidth(
            int(width_of(f" step {steps:,} of {steps:,}    ", theme.current().font()))
        )

    def _choose_strategy(self) -> None:
        self._session.choose_strategy(self.strategy.currentText())

    def _scrubbed(self, done: int) -> None:
        self.pause()
        self._session.seek(done)

    def change_speed(self, notches: int) -> None:
        self.speed.setCurrentIndex(
            min(max(self.speed.currentIndex() + notches, 0), len(_SPEEDS) - 1)
        )
        usual = min(max(_RUN_MS / max(self._session.last_place, 1), _HURRIED_STEP_MS), _STEP_MS)
        self._timer.setInterval(round(usual / _SPEEDS[self.speed.currentIndex()]))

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
        self._session.advance(max(self._session.last_place // ticks, 1) if is_live else 1)
        if self._session.at_end:
            self.pause()

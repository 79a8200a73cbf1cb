"""Dragging a window: a new one into being, or one that is there by its bar or by an end."""

import math
from enum import Enum, auto

from PySide6.QtCore import QPointF, Qt

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.gui.state import own_window
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.gesture import Effect, Gesture
from guardspace.gui.strip.scene import Scene


class Part(Enum):
    START = auto()
    STOP = auto()
    WHOLE = auto()
    NEW = auto()


class Place(Gesture):
    """A new window, from the pressed block to the pointer.

    Unless its kind is given, it is a forward window to the right and a backward one to the left.
    """

    shape = Qt.CursorShape.CrossCursor
    target = Part.NEW

    def __init__(self, block: int, kind: Kind | None = None) -> None:
        self._anchor, self._kind = block, kind

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        band = now.trace.band
        block = math.floor(scene.axis.position(point.x()) / band.n)
        kind = Kind.BACKWARD if block < self._anchor else Kind.FORWARD
        kind = kind if self._kind is None else self._kind
        low, high = sorted((self._anchor, block))
        return own_window.placed(now, Trial.on(kind, range(low, high + 1), band.memory))


class Reshape(Gesture):
    target: Part

    def __init__(self, trial: Trial, part: Part, position: float) -> None:
        self._trial, self.target, self._origin = trial, part, position
        is_whole = part is Part.WHOLE
        self.shape = Qt.CursorShape.SizeAllCursor if is_whole else Qt.CursorShape.SizeHorCursor

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        trial, band = self._trial, now.trace.band
        blocks = round((scene.axis.position(point.x()) - self._origin) / band.n)
        if self.target is Part.WHOLE:
            trial = trial._replace(block=trial.block + blocks)
        else:
            growth = blocks if self.target is Part.STOP else -blocks
            window = trial.window(band.memory)
            sized = Trial.on(trial.kind, range(window.start, window.stop + growth), band.memory)
            shift = trial.j - sized.j if self.target is Part.START else 0
            trial = sized._replace(block=trial.block + shift)
        return None if trial == own_window.in_hand(now) else own_window.reshaped(now, trial)

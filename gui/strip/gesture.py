"""What a press on the strip begins, and a drag goes on with."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt

from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.scene import Scene


class Edit(NamedTuple):
    """A change of the scenario. All the edits of one gesture are undone at once."""

    text: str  # as the menu names it after “Undo”
    scenario: Scenario
    done: int | None = None  # as in `Cursor.after_edit`


Effect = Cursor | Edit | None


class Gesture(ABC):
    """A layer makes one for any point under the pointer, so making one must change nothing."""

    shape = Qt.CursorShape.PointingHandCursor  # of the pointer, before the press and during it
    target: object = None  # what it takes hold of, so that the layer can show a handle there

    @abstractmethod
    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        """The pointer is here, with its button down. The press itself is the first move."""

    def release(self, now: Moment) -> Effect:
        """The button has come up."""
        return None


class Click(Gesture):
    """It has its effect at the press, and a drag adds nothing."""

    def __init__(self, effect: Callable[[Moment], Effect]) -> None:
        self._effects = [effect]

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        return self._effects.pop()(now) if self._effects else None

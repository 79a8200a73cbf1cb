"""The circumstances of one painting of the strip: its size, its zoom, and what is in motion."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from PySide6.QtCore import QRectF

from guardspace.engine.teaching.cursor import Extent
from guardspace.gui.state.moment import NOWHERE, Pointed
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layout import BENEATH, Layout
from guardspace.gui.theme import Theme


def between(first: Extent, second: Extent, share: float) -> Extent:
    return first[0] + (second[0] - first[0]) * share, first[1] + (second[1] - first[1]) * share


@dataclass(frozen=True)
class Placement:
    """Where a step's interval and its window are. In between two steps, they slide."""

    interval: Extent
    window: Extent
    checks: Extent  # the times at which its checks end

    def towards(self, other: "Placement", share: float) -> "Placement":
        return Placement(
            between(self.interval, other.interval, share),
            between(self.window, other.window, share),
            between(self.checks, other.checks, share),
        )


class Room(NamedTuple):
    """Where something is drawn beneath the strip."""

    theme: Theme
    axis: Axis
    area: QRectF
    names: QRectF  # the row right under the symbols
    checks: Extent  # the times of the window's checks, which slide with it


class Handling(NamedTuple):
    """What the pointer is about to do, or is doing."""

    row: str = ""  # the name of the row that it is in
    target: object = None  # of the gesture there
    is_shifted: bool = False


def axis_of(area: QRectF, view: Extent) -> Axis:
    return Axis(view[0], view[1], area.left(), area.width())


@dataclass(frozen=True)
class Scene:
    theme: Theme
    layout: Layout
    view: Extent
    place: Placement | None
    landed: float = 1  # from 0 to 1, as the values that a step found drop into their cells
    pointed: Pointed = NOWHERE
    caret: int | None = None
    handling: Handling | None = None  # None in an export, which shows no handles

    @cached_property
    def axis(self) -> Axis:
        return axis_of(self.layout.band, self.view)

    @property
    def room(self) -> Room:
        area = self.layout[BENEATH]
        names = self.layout["names" if "names" in self.layout else BENEATH]
        return Room(self.theme, self.axis, area, names, self.place.checks if self.place else (0, 0))

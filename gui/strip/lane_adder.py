"""“Add a lane” on the strip: a link that unfolds a row of the lanes that can be added."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.studies.lane_choices import additions
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.gesture import Click, Edit, Effect, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene

_ADDING = "lanes to add"  # the name of the row, and of the cursor's switch that unfolds it
_PADDING, _GAP = 16, 6  # within a button, and between two
_SIZES = (12, 11, 10, 9)  # of the words, from the one preferred


def button(effect: partial[Effect], target: object) -> Gesture:
    """A click on something that lights up while `Handling.target` is this target."""
    click = Click(effect)
    click.target = target
    return click


def is_pointed_at(scene: Scene, target: object) -> bool:
    return scene.handling is not None and scene.handling.target == target


def _unfolded(is_open: bool, now: Moment) -> Effect:
    return now.cursor.switching(_ADDING, is_open)


def _edited(edit: Edit, now: Moment) -> Effect:
    return edit


class _Button(NamedTuple):
    words: str
    tip: str
    area: QRectF
    effect: partial[Effect]


class LaneAdder:
    """It belongs to one frame. An export has nothing to click, and so shows none of it."""

    def __init__(self, moment: Moment) -> None:
        self._is_open = moment.cursor.switches.get(_ADDING, False)
        self._choices = additions(moment.scenario) if self._is_open else []

    def rows(self) -> list[Row]:
        return [Row(_ADDING, 28)] if self._is_open else []

    def _link(self, scene: Scene, place: QRectF) -> _Button:
        words = "− Done adding" if self._is_open else "+ Add a lane"
        area = QRectF(place)
        area.setWidth(shapes.width_of(words, scene.theme.font(12, bold=True)))
        tip = (
            "Add a lane that decodes the same erasures with another decoder, a pinned code, or "
            "the best block code for a deadline"
        )
        return _Button(words, tip, area, partial(_unfolded, not self._is_open))

    def _offers(self, scene: Scene) -> tuple[list[_Button], int]:
        """The buttons of the unfolded row, and the size of letters at which they fit into it."""
        theme, outer, buttons = scene.theme, scene.layout.outer, list[_Button]()
        for size in _SIZES if self._choices else ():
            row, x, buttons = scene.layout[_ADDING], outer.left(), []
            for title, tip, scenario in self._choices:
                width = shapes.width_of(f"+ {title}", theme.font(size)) + theme.px(_PADDING)
                area = QRectF(x, row.top() + 3, width, row.height() - 6)
                effect = partial(_edited, Edit("add a lane", scenario))
                buttons.append(_Button(f"+ {title}", tip, area, effect))
                x += width + theme.px(_GAP)
            if x <= outer.right():
                return buttons, size
        return buttons, _SIZES[-1]

    def _at(self, point: QPointF, scene: Scene, place: QRectF) -> _Button | None:
        buttons = self._link(scene, place), *self._offers(scene)[0]
        return next((each for each in buttons if each.area.contains(point)), None)

    def tip(self, point: QPointF, scene: Scene, place: QRectF) -> str:
        return found.tip if (found := self._at(point, scene, place)) else ""

    def grab(self, point: QPointF, scene: Scene, place: QRectF) -> Gesture | None:
        found = self._at(point, scene, place)
        return button(found.effect, found.words) if found else None

    def paint(self, painter: QPainter, scene: Scene, place: QRectF) -> None:
        """`place` is where the link begins."""
        if scene.handling is None:
            return
        theme, link = scene.theme, self._link(scene, place)
        accent, light = theme.colour("accent"), theme.colour("accent", 0.15)
        if is_pointed_at(scene, link.words):
            shapes.box(painter, link.area.adjusted(-4, 0, 4, 0), light)
        shapes.text(painter, link.area, link.words, theme.font(12, bold=True), accent, shapes.LEFT)
        offers, size = self._offers(scene)
        for each in offers:
            fill = light if is_pointed_at(scene, each.words) else None
            shapes.box(painter, each.area, fill, shapes.pen(accent), each.area.height() / 2)
            shapes.text(painter, each.area, each.words, theme.font(size), accent)

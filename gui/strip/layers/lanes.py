"""A lane for every strategy and pinned code. A click on one makes it the strip's own decoding."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QPainter

from guardspace.engine.studies.lanes import scenario_of_lane
from guardspace.engine.teaching.cursor import END
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.gesture import Click, Edit, Effect, Gesture
from guardspace.gui.strip.index import LiveIndex
from guardspace.gui.strip.layout import Layout, Row
from guardspace.gui.strip.other_decodings import OtherDecodings, paint_boundaries
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL, Theme


def _lane_title(name: str, size: str, font: QFont, width: float) -> str:
    """A lane's name, with the size of its block code if it has one, shortened to this width.

    A long name loses its middle, because the names of two codes often differ only at the end.
    """
    with_size = [f"{name} {size}", f"{name.split()[0]} {size}"] if size else []
    title = shapes.first_fitting(with_size, font, width)
    return title or shapes.elided(name, font, width, keep_end=True)


def _taken(name: str, now: Moment) -> Effect:
    scenario = now.scenario
    if not (chosen := scenario_of_lane(scenario, name)).differences(scenario):
        return now.cursor.at_step(0)
    is_pinned = chosen.code is not scenario.code
    return Edit("take a lane", chosen, END if is_pinned else 0)


class Lanes(OtherDecodings):
    heading = "What each recovers in the end"

    def rows(self) -> list[Row]:
        share = 0 if self.frame.beneath else 2
        return [Row("ending", 15 * bool(self.heading)), Row("lanes", 17 * len(self.found), share)]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        """For the names, where that of a pinned code may be long, and for the results."""
        longest = max(shapes.width_of(name, theme.font(12)) for name in self.found)
        left = min(max(theme.px(132), int(longest) + theme.px(22)), theme.px(220))
        return min(left, int(width / 4)), min(theme.px(160), int(width / 4.5))

    def areas(self, layout: Layout) -> dict[str, QRectF]:
        """Each lane's row, with its name and its count."""
        area, outer = layout["lanes"], layout.outer
        height = area.height() / len(self.found)
        return {
            name: QRectF(
                outer.left(), round(area.top() + index * height), outer.width(), int(height)
            )
            for index, name in enumerate(self.found)
        }

    def tip(self, point: QPointF, scene: Scene) -> str:
        """The name of the lane there, which may be shown shortened."""
        areas = self.areas(scene.layout)
        return next((name for name, area in areas.items() if area.contains(point)), "")

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        return Click(partial(_taken, name)) if (name := self.tip(point, scene)) else None

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, layout = self.frame, scene.theme, scene.axis, scene.layout
        if words := self.heading:
            heading = layout["ending"]
            heading.setLeft(layout.outer.left())
            shapes.text(
                painter, heading, words, theme.font(SMALL), theme.colour("muted"), shapes.LEFT
            )
        for name, row in self.areas(layout).items():
            index = self.found[name]
            chosen = name == frame.trace.strategy
            font = theme.font(12, bold=chosen)
            ink = theme.colour("ink" if chosen else "muted")
            if chosen:
                shapes.box(painter, row.adjusted(-5, -1, 5, 0), theme.colour("accent", 0.14))
            size = "" if isinstance(index, str) else index.trace.scheme.size
            title = _lane_title(name, size, font, axis.left - row.left() - 2)
            shapes.text(painter, row, title, font, ink, shapes.LEFT)
            if isinstance(index, str):
                row.setLeft(axis.left)
                words = shapes.elided(index, font, row.width())
                shapes.text(painter, row, words, font, ink, shapes.LEFT)
                continue
            trace = index.trace
            band = QRectF(axis.left, row.top() + 2, axis.width, row.height() - 5)
            done = frame.done if isinstance(index, LiveIndex) else index.end
            forms = [
                f"{trace.in_time:,}/{len(trace.erased):,}  Φ {trace.phi:.3f}",
                f"Φ {trace.phi:.3f}",
            ]
            if isinstance(index, LiveIndex) and done < index.end:
                forms = [f"{index.recovered(done):,}/{index.erased(done):,} so far", ""]
            shapes.text(
                painter,
                row,
                shapes.first_fitting(forms, font, row.right() - band.right() - 4),
                font,
                ink,
                shapes.RIGHT,
            )
            symbols.paint_runs(painter, theme, band, index.runs(axis, done))
            symbols.paint_future(painter, frame, theme, axis, band)
            paint_boundaries(painter, theme, axis, band, trace.scheme.boundaries(len(trace)))


LAYER = Lanes

"""The lanes that a scenario asks for, as wide as the strip."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import lanes_beside, subject_of
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.other_decodings import OtherDecodings, paint_boundaries
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack


class Beside(OtherDecodings):
    @staticmethod
    def names(scenario: Scenario) -> list[str]:
        return lanes_beside(scenario)

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return "lanes" not in names and bool(lanes_beside(moment.scenario))

    def rows(self) -> list[Row]:
        return [Row("beside", 38 * len(self.found))]

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        """A lane with its words above it, so that the strip need not give up its width."""
        theme, axis, area = scene.theme, scene.axis, scene.layout["beside"]
        font, ink = theme.font(12, bold=True), theme.colour("ink")
        height = area.height() / max(len(self.found), 1)
        for index, (name, lane) in enumerate(self.found.items()):
            words = QRectF(area.left(), area.top() + index * height, area.width(), height / 2)
            if isinstance(lane, str):
                shapes.text(painter, words, f"{name}: {lane}", font, ink, shapes.LEFT)
                continue
            trace = lane.trace
            who = subject_of(name, trace)
            tally = f"{trace.in_time:,} of {len(trace.erased):,}"
            said = (
                f"{who} recovers {tally} {'in the end' if trace.deadline is None else 'in time'}:"
            )
            shapes.text(
                painter, words, shapes.elided(said, font, words.width()), font, ink, shapes.LEFT
            )
            band = words.translated(0, height / 2).adjusted(0, 1, 0, -3)
            symbols.paint_runs(painter, theme, band, lane.runs(axis, len(trace.steps)))
            paint_boundaries(painter, theme, axis, band, trace.scheme.boundaries(len(trace)))


LAYER = Beside

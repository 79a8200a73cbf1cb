"""The colours that have come up so far, and how many erasures are recovered."""

from functools import cached_property

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import runs
from guardspace.engine.decoding.steps import State
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.index import LiveIndex
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import colour_of_state

STATE_NAMES = {
    State.RECEIVED: "received",
    State.ERASED: "erased",
    State.FORWARD: "forward",
    State.BACKWARD: "backward",
    State.RESTART: "restart",
    State.WHOLE: "whole system",
    State.BLOCK: "MDS block",
    State.LATE: "late",
    State.LOST: "given up",
}
_LEAST_SHRINK = 0.7
_HINT = "Drag the block code to move its boundaries"  # where the lanes have their own tallies


class Legend(Layer[None]):
    def rows(self) -> list[Row]:
        return [Row("legend", 22)]

    @property
    def names(self) -> dict[State, str]:
        """The states that the strip and its lanes have come to, with their names."""
        frame = self.frame
        own = frame.index.states_by(0 if "arrived" in frame else frame.shown)
        shown = {State.RECEIVED, State.ERASED, *own}
        shown.update(*(layer.states for layer in frame.layers.values()))
        return {state: name for state, name in STATE_NAMES.items() if state in shown}

    @cached_property
    def tally(self) -> str:
        frame, trace, done = self.frame, self.frame.trace, self.frame.shown
        index, pattern = frame.index, frame.moment.scenario.pattern
        if "compared" in frame or "arrivals" in frame:  # Each lane has its own tally.
            where = runs.scored_part(pattern).name
            return f"Only the erasures {where} count" if where else ""
        if not frame.has_values:
            return f"{len(trace.erased):,} erased, not yet decoded"
        final = runs.score(trace, pattern)
        out_of, where = f"of {final.erased:,}", f" {final.where}".rstrip()
        if done == index.end and final.erased:
            in_time = "recovered" if trace.deadline is None else f"within T = {trace.deadline:,}"
            return f"{final.recovered:,} {out_of} {in_time}{where}, Φ = {final.phi:.3f}"
        if isinstance(index, LiveIndex):
            _, start, stop = runs.scored_part(pattern)
            if not final.where:
                return f"{index.recovered(done):,} of {index.erased(done):,} so far"
            states = index.states(done, slice(start, max(min(stop, done), start)))
            in_time_so_far = ((states > State.RECEIVED) & (states < State.LATE)).sum()
            erased = (states > State.RECEIVED).sum()
            return f"{in_time_so_far:,} of {erased:,} so far{where}"
        so_far = (
            runs.score(trace, pattern, done).recovered if final.where else index.recovered(done)
        )
        return f"{so_far:,} {out_of} recovered{where}"

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        theme, outer, row = scene.theme, scene.layout.outer, scene.layout["legend"]
        area = QRectF(outer.left(), row.top(), outer.width(), row.height())
        size = theme.px(14)
        names = self.names
        tally = self.tally
        words = shapes.width_of("".join(names.values()), theme.font(12)) + shapes.width_of(
            tally, theme.font(13, bold=True)
        )
        shrink = min((area.width() - len(names) * 2.3 * size) / words, 1)
        if shrink < _LEAST_SHRINK:  # The tally matters more.
            names, shrink = {}, 1
        font = theme.font(int(12 * shrink))
        x = area.left()
        for state, name in names.items():
            swatch = QRectF(x, area.center().y() - size / 2, size, size)
            role = colour_of_state(state)
            shapes.box(painter, swatch, theme.colour(role), radius=3)
            shapes.mark(painter, role, swatch.center(), size * 0.28, theme.on(role))
            shapes.text(
                painter,
                swatch.translated(size * 1.35, 0),
                name,
                font,
                theme.colour("muted"),
                shapes.LEFT,
            )
            x += 2.3 * size + shapes.width_of(name, font)
        if scene.handling and not tally:
            hint = shapes.first_fitting([_HINT], font, area.right() - x)
            shapes.text(painter, area, hint, font, theme.colour("muted"), shapes.RIGHT)
        shapes.text(
            painter,
            area,
            tally,
            theme.font(int(13 * shrink), bold=True),
            theme.colour("ink"),
            shapes.RIGHT,
        )


LAYER = Legend

"""The trellis beneath the strip: a row for each state, and a branch under each block."""

from functools import cached_property

import numpy as np
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.survivors import Survivors, about_survivors, obstacle, survivors
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Beneath
from guardspace.gui.strip.scene import Room, Scene
from guardspace.gui.strip.trellis_grid import TrellisGrid, branches_in
from guardspace.gui.theme import Theme

_NARROWEST = 5  # pixels, for a block
_MOST_LABELLED = 4  # branches of one block


class Paths(Beneath[None]):
    """The encoder's own path so far; or all the paths that agree with what has arrived."""

    @property
    def moment(self) -> Moment:
        return self.frame.moment

    @cached_property
    def obstacle(self) -> str:
        return obstacle(self.moment.scenario.code, len(self.moment.scenario.pattern))

    @cached_property
    def survivors(self) -> Survivors:
        scenario, time = self.moment.scenario, self.moment.time
        code, erased = scenario.code, scenario.pattern.erased
        if self.moment.timeline.is_sending:
            arrived = min((time + 1) * code.n, len(erased))
            return survivors(code, scenario.sent, np.zeros_like(erased), arrived)
        return survivors(code, scenario.received.data, erased, time)

    @property
    def remark(self) -> str:
        if self.obstacle or self.moment.timeline.is_sending:
            return ""
        return about_survivors(self.survivors, self.moment.scenario.pattern.erased)

    def _grid(self, room: Room) -> TrellisGrid | None:
        code = self.moment.scenario.code
        if self.obstacle or room.axis.cell * code.n < _NARROWEST:
            return None
        return TrellisGrid(code, room, len(self.moment.scenario.pattern) // code.n)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        theme, room = scene.theme, scene.room
        if (grid := self._grid(room)) is None:
            shapes.invitation(
                painter, theme, room.area, self.obstacle or "Zoom in to see the trellis."
            )
            return
        found = self.survivors
        seen = slice(grid.blocks.start, grid.blocks.stop)
        alive, first = found.alive[seen], grid.blocks.start
        counts = alive.sum(axis=1)
        thick = min(3 * theme.scale, grid.width / 4)
        grid.paint_ground(painter)
        if self.moment.timeline.is_sending:
            self._paint_choices(painter, theme, grid)
        else:
            self._paint_dead(painter, theme, grid, branches_in(found.reached[seen] & ~alive, first))
        open_width = thick if counts.max(initial=0) <= 2 * _MOST_LABELLED else 1.2
        for is_one, role, width in ((False, "erased", open_width), (True, "accent", thick)):
            chosen = branches_in(alive & ((counts == 1) == is_one)[:, None], first)
            grid.paint_branches(painter, chosen, shapes.pen(theme.colour(role), width))
        for block, branch in branches_in(alive & (counts <= 2)[:, None], first):
            role = "accent" if counts[block - first] == 1 else "erased"
            grid.paint_label(painter, block, branch, self.moment.scribe, role)

    def _paint_choices(self, painter: QPainter, theme: Theme, grid: TrellisGrid) -> None:
        """The branches that other inputs would have taken at this time."""
        alive = self.survivors.alive
        sources, block = grid.trellis.sources, len(alive) - 1
        others = np.flatnonzero((sources == sources[alive[-1]]) & ~alive[-1]).tolist()
        pen = shapes.pen(theme.colour("muted"), 1.4, dashed=True)
        grid.paint_branches(painter, ((block, each) for each in others), pen)
        for branch in others if len(others) < _MOST_LABELLED else ():
            grid.paint_label(painter, block, branch, self.moment.scribe, "muted")

    def _paint_dead(
        self, painter: QPainter, theme: Theme, grid: TrellisGrid, dead: list[tuple[int, int]]
    ) -> None:
        """Paths that agreed for a while, with a cross where each can go no further."""
        reached = self.survivors.reached
        grid.paint_branches(painter, dead, shapes.pen(theme.colour("muted"), 1.2, dashed=True))
        trellis = grid.trellis
        for block, state in {(block + 1, int(trellis.targets[branch])) for block, branch in dead}:
            if block == len(reached) or not reached[block, trellis.sources == state].any():
                size = min(theme.px(6), grid.width / 4)
                shapes.mark(painter, "lost", grid.point(block, state), size, theme.colour("ink"))

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        if grid := self._grid(scene.room):
            grid.paint_states(painter)


LAYER = Paths

"""The codeword as it is made and checked, which the sender's side shows in place of the cells."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.encoding import about_checks, about_encoder
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Pointed
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layers.window import bracket
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL


class Codeword(Layer[None]):
    def rows(self) -> list[Row]:
        return [Row("caption", 4), Row("bar", 17), symbols.row_of_cells(self.frame)]

    @property
    def remark(self) -> str:
        moment, code = self.frame.moment, self.frame.trace.code
        blocks = self.frame.trace.block_count
        if moment.timeline is Timeline.ENCODER:
            return about_encoder(code, blocks, moment.time)
        return about_checks(code, blocks, moment.time, moment.timeline is Timeline.REVERSE_CHECKS)

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        return Pointed(symbols.symbol_at(self.frame, point, scene))

    def tip(self, point: QPointF, scene: Scene) -> str:
        position = symbols.symbol_at(self.frame, point, scene)
        return "" if position is None else symbols.describe(self.frame, position)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        symbols.paint_outlines(painter, self.frame, scene)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """As far as it has been made, with a frame round the block or the check in hand."""
        frame, theme, axis, layout = self.frame, scene.theme, scene.axis, scene.layout
        sending, place = frame.sending, scene.place
        if sending is None or place is None:
            return
        code, area = frame.trace.code, layout["cells"]
        encoding = sending.timeline is Timeline.ENCODER
        made = (sending.time + 1) * code.n if encoding else len(sending.codeword)
        size = symbols.value_size(frame, theme, axis.cell, area.height())
        if axis.cell < symbols.CELL_WIDTH:
            left, right = axis.clamped_x(0), axis.clamped_x(made)
            band = QRectF(left, area.top(), right - left, area.height())
            shapes.boxes(painter, [band], theme.colour("received"))
        for position, cell in (
            symbols.cell_areas(frame, axis, area) if axis.cell >= symbols.CELL_WIDTH else ()
        ):
            if 0 <= position < made:
                value = SCREEN.element(code.field, sending.codeword[position], frame.style)
                symbols.paint_cell(painter, theme, cell, State.RECEIVED, value, size)
            elif 0 <= position < len(sending.codeword):
                shapes.box(painter, cell, None, shapes.pen(theme.colour("line")), 3)
            elif not encoding:
                symbols.paint_zero(painter, theme, cell, size)
        role = "backward" if sending.timeline is Timeline.REVERSE_CHECKS else "accent"
        left, right = (axis.clamped_x(end, 20) for end in place.interval)
        bar = bracket(painter, theme, layout, left, right, role, dashed=False)
        words = f"{'block' if encoding else 'check'} {(frame.focus or range(1))[-1]}"
        font = theme.font(SMALL, bold=True)
        shapes.text(
            painter, bar, shapes.first_fitting([words], font, bar.width()), font, theme.on(role)
        )
        if left - area.left() > shapes.width_of("codeword ", theme.font(SMALL)):
            shapes.text(
                painter,
                layout["bar"],
                "codeword",
                theme.font(SMALL),
                theme.colour("muted"),
                shapes.LEFT,
            )


LAYER = Codeword

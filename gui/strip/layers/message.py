"""The row of the message: as it was sent, or as far as a decoding has healed it."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Bools, Bytes, Elements
from guardspace.engine.codes.message import as_text
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import MESSAGE, Scenario
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.runs import Axis, FixedRow
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import SMALL, Theme

_WIDEST = 1.5  # a symbol of the message, in cells of the strip
_Key = tuple[Scenario, Trace | None, int]  # with no trace for the message as it was sent


class MessageRow:
    """The rows u_0, u_1, …, and what is known of each symbol."""

    def __init__(self, values: Elements, states: Bytes, places: Bools, is_text: bool) -> None:
        self.values = values
        self.states = states
        self.places = places  # False for the tail
        self.is_text = is_text
        self.flat = FixedRow((states * places).ravel())


def as_sent(scenario: Scenario) -> MessageRow | None:
    """None where the encoder allows no message to be read, and none was given."""
    encoder = scenario.code.encoder
    if encoder.obstacle and not scenario.message:
        return None
    places = encoder.message_places(len(scenario.inputs))
    states = np.zeros(places.shape, dtype=np.uint8)
    return MessageRow(scenario.inputs, states, places, scenario.sends_a_text)


def as_healed(scenario: Scenario, trace: Trace, done: int) -> MessageRow:
    values, known = trace.inputs_after(done)
    known_at_first = trace.inputs_after(0)[1] if done else known
    places = trace.code.encoder.message_places(trace.block_count)
    states = np.select([~known, ~known_at_first], [State.ERASED, State.FORWARD]).astype(np.uint8)
    return MessageRow(values[: len(places)], states[: len(places)], places, scenario.sends_a_text)


def _paint_symbols(
    painter: QPainter,
    frame: Frame,
    row: MessageRow,
    theme: Theme,
    axis: Axis,
    area: QRectF,
    blocks: range,
    pitch: float,
) -> None:
    code = frame.trace.code
    size = symbols.value_size(frame, theme, axis.cell, 1.45 * area.height())
    if row.is_text:
        size = min(area.height() * 0.6 / theme.scale, 22)
    entering = (
        frame.sending.time if frame.sending and frame.sending.timeline is Timeline.ENCODER else None
    )
    for block in blocks:
        left = axis.x((block + 0.5) * code.n) - code.encoder.k * pitch / 2
        for index, value in enumerate(row.values[block].tolist()):
            cell = QRectF(left + index * pitch + 1, area.top(), pitch - 2, area.height())
            state = State(row.states[block, index])
            words = SCREEN.element(code.field, value, frame.style)
            if row.is_text:
                words = shapes.elided(as_text(code.field, value), theme.font(size), cell.width())
            if not row.places[block, index]:
                tail = SCREEN.element(code.field, value, frame.style)
                symbols.paint_zero(
                    painter, theme, cell, size, "" if state is State.ERASED else tail
                )
            elif state is State.ERASED or not size:
                symbols.paint_cell(painter, theme, cell, state, "", 0)
            else:
                healed = state is not State.RECEIVED
                shapes.box(
                    painter, cell, theme.colour("message", 0.45 if healed else 0.14), radius=3
                )
                shapes.text(painter, cell, words, theme.font(size, healed), theme.colour("ink"))
            if block == entering:
                shapes.box(painter, cell, None, shapes.pen(theme.colour("message"), 2.5), 3)


class Message(Layer[MessageRow | None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        is_asked = moment.cursor.switches.get(MESSAGE, MESSAGE in moment.scenario.show)
        is_readable = moment.is_decoded and moment.trace.has_message
        return moment.timeline.is_sending or (is_asked and is_readable)

    @staticmethod
    def key(moment: Moment) -> _Key:
        is_sending = moment.timeline.is_sending
        return (
            (moment.scenario, None, 0)
            if is_sending
            else (moment.scenario, moment.trace, moment.shown)
        )

    @staticmethod
    def cost(moment: Moment) -> Cost:
        scenario = moment.scenario
        return Cost(0 if moment.timeline.is_sending else 20 * scenario.effort, scenario.is_light)

    @staticmethod
    def compute(key: _Key, progress: Progress) -> MessageRow | None:
        scenario, trace, done = key
        return as_sent(scenario) if trace is None else as_healed(scenario, trace, done)

    @staticmethod
    def meanwhile(key: _Key, old: tuple[_Key, MessageRow | None] | None) -> MessageRow | None:
        """While a step's row is being read, that of the step before stays."""
        return old[1] if old and old[0][1] is key[1] else None

    def rows(self) -> list[Row]:
        return [Row("message", 34, share=not self.frame.beneath)] if self.found else []

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """Each u_t over its block."""
        frame, theme, axis = self.frame, scene.theme, scene.axis
        row, code = self.found, frame.trace.code
        visible = axis.visible(len(frame.trace))
        if row is None or not visible:
            return
        area = scene.layout["message"]
        area.adjust(0, theme.px(3), 0, -theme.px(2))
        blocks = range(visible.start // code.n, -(-visible.stop // code.n))
        share = code.n / code.encoder.k
        pitch = axis.cell * (share if row.is_text else min(share, _WIDEST))
        if pitch < symbols.CELL_WIDTH:
            own = replace(axis, start=axis.start / share, stop=axis.stop / share)
            symbols.paint_runs(painter, theme, area, row.flat.runs(own))
        else:
            _paint_symbols(painter, frame, row, theme, axis, area, blocks, pitch)
        name = "message"
        font = theme.font(SMALL)
        if axis.x(0) - area.left() < shapes.width_of(name, font) + 2:  # There is no room beside it.
            if pitch < symbols.CELL_WIDTH:
                area.setLeft(axis.clamped_x(0) + 4)
            elif frame.focus is None:
                area.translate(0, area.height() / 2 + theme.px(10))
            else:
                return
        shapes.text(painter, area, name, font, theme.colour("muted"), shapes.LEFT)


LAYER = Message

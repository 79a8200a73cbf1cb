"""The shift registers of G(z) at one tick: cells, taps and sums."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.workings.encoding import Tick, tick
from guardspace.engine.teaching.workings.sums import Piece, Scribe, Term
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing.canvas import (
    CENTRE,
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    line_width,
    width_of,
)

_MOST_CELLS, _MOST_OUTPUTS = 12, 5  # that are drawn one by one
_CELL_HEIGHT, _ROW = 42, 66
_LOOP = -92  # the level of the feedback's wire
_VALUE = 24  # the size of a value in its cell
_STRUCTURE_WIDTH, _STRUCTURE_ROW = 420, 44


def _cell(
    canvas: Canvas, x: float, y: float, width: float, value: str, role: str, since: float
) -> None:
    area = QRectF(x - width / 2, y - _CELL_HEIGHT / 2, width, _CELL_HEIGHT)
    canvas.box(area, role, 1 if role == "received" else 0.2, "" if role == "received" else role)
    canvas.text((x, y), value, size=_VALUE, bold=True, since=(-since, 0))


def _widest_sum(scribe: Scribe, terms: Sequence[Term]) -> float:
    """About the most width that these factors take, whatever values they meet."""
    wide = scribe.wide
    return line_width(scribe.evaluated([term._replace(value=wide) for term in terms])) + 14


def _output(canvas: Canvas, x: float, y: float, scribe: Scribe, now: Tick, output: int) -> float:
    """The cell that a sum ends in, and the sum. Returns where that begins."""
    terms = now.outputs[output]
    width = _cell_width(scribe, now)
    _cell(canvas, x + width / 2, y, width, scribe.element(scribe.total(terms)), "accent", 40)
    canvas.line((x + width + 22, y), scribe.evaluated(terms))
    canvas.reserve(QRectF(x + width + 22, y, _widest_sum(scribe, terms), 1))
    return x + width + 22


def _cell_width(scribe: Scribe, now: Tick) -> float:
    """The same at every tick, unless a value is wider than the field's last elements."""
    values = [scribe.wide, *map(scribe.total, now.outputs)]
    values += [value for register in now.registers for value in register[:_MOST_CELLS]]
    return max(max(width_of(scribe.element(each), _VALUE, True) for each in values) + 16, 50)


def _multiplier(
    canvas: Canvas, x: float, y: float, factor: str, role: str, width: float = 0
) -> None:
    width = width or width_of(f"×{factor}", SMALL + 2) + 14
    pill = QRectF(x - width / 2, y - 12, width, 24)
    canvas.box(pill, "paper", radius=12)
    canvas.box(pill, role, 0.3, radius=12)
    canvas.text((x, y), f"×{factor}", size=SMALL + 2)


def _adder(canvas: Canvas, x: float, y: float) -> None:
    canvas.box(QRectF(x - 9, y - 9, 18, 18), "paper", outline="muted", radius=9)
    canvas.wire([(x - 5, y), (x + 5, y)], "ink")
    canvas.wire([(x, y - 5), (x, y + 5)], "ink")


def _tap(canvas: Canvas, x: float, y: float, factor: str, width: float) -> None:
    """From the wire at x, through a multiplier, into an adder on the wire at y."""
    centre, level = x + width / 2 + 12, y - 31
    canvas.wire([(x, level), (centre, level), (centre, y)])
    canvas.box(QRectF(x - 3, level - 3, 6, 6), "muted", radius=3)
    _multiplier(canvas, centre, level, factor, "guard", width)
    _adder(canvas, centre, y)


def _feedback(
    canvas: Canvas, scribe: Scribe, terms: Sequence[Term], cells: Sequence[float], adder: float
) -> None:
    """From the register's older cells, over the top, back to the adder in front of it."""
    taps = [(x, term.factor) for x, term in zip(cells, terms, strict=True) if term.factor]
    for x, factor in taps:
        canvas.wire([(x, -_CELL_HEIGHT / 2), (x, _LOOP)], "backward")
        _multiplier(canvas, x, _LOOP + 31, scribe.factor(factor), "backward")
    if taps:
        canvas.wire([(taps[-1][0], _LOOP), (adder, _LOOP), (adder, -10)], "backward", arrow=True)
        canvas.line((adder, _LOOP - 24), (Piece("fed back:  "), *scribe.evaluated(terms)))
        canvas.reserve(QRectF(adder, _LOOP, _widest_sum(scribe, terms) + 120, 1))
    for x, _ in taps[:-1]:
        _adder(canvas, x, _LOOP)
    _adder(canvas, adder, 0)


def _circuit(encoder: Encoder, scribe: Scribe, now: Tick, taken: list[int], time: int) -> Canvas:
    canvas, width = Canvas(), _cell_width(scribe, now)
    factors = [[scribe.factor(term.factor) for term in terms] for terms in now.outputs]
    pill = max(width_of(f"×{each}", SMALL + 2) for row in factors for each in row) + 14
    pitch = max(width + 40, pill + 34)
    levels = [_CELL_HEIGHT / 2 + 54 + output * _ROW for output in range(encoder.n)]
    places: list[float] = []
    for index, register in enumerate(now.registers):
        lead = pitch + 44 if encoder.is_recursive else 0  # for the message symbol and the adder
        start = places[-1] + pitch + 16 + lead if places else 0
        which = f"[{index + 1}]" if encoder.k > 1 else ""
        if lead:
            left = start - lead
            canvas.wire([(left + width / 2, 0), (start - width / 2, 0)])
            canvas.text((left, -36), f"u{subscript(time)}{which}", "muted", SMALL + 3)
            _cell(canvas, left, 0, width, scribe.element(taken[index]), "message", 40)
        for lag, value in enumerate(register):
            x = start + lag * pitch
            tapped = [y for y, row in zip(levels, factors, strict=True) if row[len(places)] != "0"]
            canvas.wire([(x, _CELL_HEIGHT / 2), (x, max(tapped, default=52) - 31)])
            edge = x - width / 2
            canvas.wire([(edge - (pitch - width if lag else 26), 0), (edge, 0)], arrow=True)
            name = f"{'w' if lead else 'u'}{subscript(time - lag)}{which}"
            place, align = ((x + 5, -33), LEFT) if lead else ((x, -36), CENTRE)
            canvas.text(place, name, "muted", SMALL + 3, align)
            role = "received" if lag else "backward" if lead else "message"
            _cell(canvas, x, 0, width, scribe.element(value), role, pitch if lag else 40)
            places.append(x)
        if lead:
            older = [start + lag * pitch for lag in range(1, len(register))]
            _feedback(canvas, scribe, now.fed_back[index], older, start - lead / 2 - 4)
    end, entries = places[-1] + pill + 46, encoder.entries(SCREEN, scribe.style)
    for output, (y, row) in enumerate(zip(levels, factors, strict=True)):
        taps = [(x, factor) for x, factor in zip(places, row, strict=True) if factor != "0"]
        canvas.wire([(taps[0][0] + pill / 2 + 12 if taps else end - 20, y), (end, y)], arrow=True)
        for x, factor in taps:
            _tap(canvas, x, y, factor, pill)
        left = _output(canvas, end, y, scribe, now, output)
        polynomials = ",  ".join(entries[output])
        canvas.text(
            (left, y - 26), f"row {output + 1} of G(z):  {polynomials}", "muted", SMALL, LEFT
        )
    canvas.text((end + width / 2, levels[0] - 36), f"v{subscript(time)}", "muted", SMALL + 3)
    return canvas


def _structure(encoder: Encoder, scribe: Scribe, now: Tick) -> Canvas:
    """A large encoder: a sliver for each cell, and under it one for each tap."""
    canvas = Canvas()
    count = len(now.outputs[0])
    pitch = _STRUCTURE_WIDTH / count
    lags = [lag for register in now.registers for lag in range(len(register))]
    for place, (lag, term) in enumerate(zip(lags, now.outputs[0], strict=True)):
        role = "message" if lag == 0 else "muted" if term.value else "received"
        canvas.box(QRectF(place * pitch, -16, pitch * 0.8, 32), role, radius=1)
    held = f"{counted(encoder.k, 'new symbol')} and {count - encoder.k} remembered; zeros are pale"
    canvas.text((0, -32), held, "muted", SMALL, LEFT)
    canvas.text((-12, 0), "cells", "muted", SMALL, RIGHT)
    if encoder.is_recursive:
        canvas.text((-12, -60), "fed back", "muted", SMALL, RIGHT)
        canvas.wire([(_STRUCTURE_WIDTH, -60), (0, -60)], "backward", arrow=True)
        for place, term in enumerate(t for each in now.fed_back for t in (Term(0, 0), *each)):
            if term.factor:
                canvas.box(QRectF(place * pitch, -67, pitch * 0.8, 14), "backward", radius=1)
    shown = min(encoder.n, _MOST_OUTPUTS)
    for output in range(shown):
        y = 52 + output * _STRUCTURE_ROW
        canvas.wire([(0, y), (_STRUCTURE_WIDTH + 30, y)], arrow=True)
        for place, term in enumerate(now.outputs[output]):
            if term.factor:
                canvas.box(QRectF(place * pitch, y - 7, pitch * 0.8, 14), "guard", radius=1)
        canvas.text((-12, y), f"taps {output + 1}", "muted", SMALL, RIGHT)
        _output(canvas, _STRUCTURE_WIDTH + 30, y, scribe, now, output)
    if shown < encoder.n:
        more = f"and {counted(encoder.n - shown, 'more output')}"
        canvas.text((0, 46 + shown * _STRUCTURE_ROW), more, "muted", SMALL, LEFT)
    return canvas


def encoder_at(scenario: Scenario, time: int, scribe: Scribe) -> Drawing:
    encoder = scenario.code.encoder
    now = tick(encoder, scenario.registers, time)
    if len(now.outputs[0]) <= _MOST_CELLS and encoder.n <= _MOST_OUTPUTS:
        canvas = _circuit(encoder, scribe, now, scenario.inputs[time].tolist(), time)
    else:
        canvas = _structure(encoder, scribe, now)
    return Drawing(f"The encoder at time {time}, {scribe.setting}", [canvas])

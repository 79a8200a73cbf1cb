"""A code and its reverse code, with a codeword and the same blocks read from the right."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QWidget

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing.canvas import (
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    side_by_side,
    stacked,
    width_of,
)
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, widest
from guardspace.gui.drawing.gaps import with_gap
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.theme import SERIES_COLOURS
from guardspace.gui.view import Shown, View
from guardspace.gui.views.aside import StillAside
from guardspace.gui.widgets import controls

_ROW = 30
_DROP = 100  # from the codeword down to the reversed one
_MOST_BLOCKS, _MOST_SYMBOLS, _MOST_LINES = 6, 4, 4  # that are written out


class Reversal(NamedTuple):
    blocks: Elements  # of a codeword, as rows
    in_reverse_code: bool  # whether they pass the reverse code's checks, when read from the right
    in_code: bool  # whether they then pass the code's own checks too
    is_reversible: bool


def _is_codeword(code: Code, blocks: Elements) -> bool:
    return code.band.contradiction(blocks.ravel(), np.zeros(blocks.size, dtype=np.bool_)) is None


def _matrix(name: str, coefficients: Elements, scribe: Scribe) -> Canvas:
    rows, columns = (with_gap(size, _MOST_LINES) for size in coefficients.shape[1:])

    def entry(row: int | None, column: int | None) -> str:
        if row is None or column is None:
            return "…"
        return SCREEN.brief(scribe.field, coefficients[:, row, column], scribe.style, first=1)

    texts = [[entry(row, column) for column in columns] for row in rows]
    placed = CanvasMatrix(texts, [widest([each]) + 24 for each in zip(*texts, strict=True)], _ROW)
    canvas = Canvas()
    canvas.text((-8, placed.area.center().y()), f"{name}(z) =", align=RIGHT)
    placed.draw(canvas)
    return canvas


def _matrices(code: Code, prime: str, scribe: Scribe) -> Sequence[Canvas]:
    pairs = ("G", code.generator), ("H", code.parity_check)
    return [_matrix(letter + prime, matrix, scribe) for letter, matrix in pairs]


def _words(blocks: Elements, scribe: Scribe) -> Canvas:
    """The codeword above the reversed one. Each block keeps its colour, and a line follows it."""
    canvas, places = Canvas(), with_gap(len(blocks), _MOST_BLOCKS)
    symbols = with_gap(blocks.shape[1], _MOST_SYMBOLS)
    texts = {
        place: "  ".join("…" if s is None else scribe.factor(blocks[place, s]) for s in symbols)
        for place in places
        if place is not None
    }
    pitch = max(map(width_of, texts.values())) + 30
    for index, place in enumerate(places):
        ends = (index * pitch, 0), ((len(places) - 1 - index) * pitch, _DROP)
        tint = SERIES_COLOURS[index % len(SERIES_COLOURS)]
        for x, y in ends:
            if place is not None:
                canvas.box(QRectF(x - pitch / 2 + 4, y - 17, pitch - 8, 34), tint, 0.25)
                canvas.text((x, y + (30 if y else -30)), f"v{subscript(place)}", "muted", SMALL + 2)
            canvas.text((x, y), "…" if place is None else texts[place])
        if place is not None:
            canvas.wire([(ends[0][0], 20), (ends[1][0], _DROP - 20)], tint, arrow=True)
    for y, name in ((0, "a codeword v"), (_DROP, "from the right, v′")):
        canvas.text((-pitch / 2 - 6, y), name, "muted", SMALL, RIGHT)
    return canvas


def _line(words: str, role: str = "ink", bold: bool = False) -> Canvas:
    canvas = Canvas()
    canvas.text((0, 0), words, role, align=LEFT, bold=bold)
    return canvas


def _check(name: str, holds: bool) -> Canvas:
    sign, relation, role = ("✓", "=", "backward") if holds else ("✗", "≠", "erased")
    return _line(f"{sign} {name}(z)·v′(z) {relation} 0", role)


def _caption(found: Reversal) -> str:
    weight = counted(int(np.count_nonzero(found.blocks)), "nonzero symbol")
    if found.is_reversible:
        verdict = "This code equals its reverse code, so it is reversible (Remark IV.3)."
    elif found.in_code:
        verdict = (
            "This particular v′ also satisfies the checks of H(z), but the code differs from its "
            "reverse code."
        )
    else:
        verdict = (
            "But v′ does not satisfy the checks of H(z), so this code differs from its reverse "
            "code."
        )
    return (
        "When the blocks of v are read from right to left, they form a codeword v′ of the "
        f"reverse code (Proposition IV.2). Both v and v′ have {weight}. {verdict}"
    )


class ReverseCode(View[Excerpt, Reversal]):
    def key(self, moment: Moment) -> Excerpt:
        return Excerpt.without(moment.scenario, "strategy", "title", "notes")

    def effort(self, moment: Moment) -> int:
        code = moment.scenario.code
        return (code.n * (code.degree + _MOST_BLOCKS)) ** 2 * code.k * code.field.cost

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> Reversal:
        """Reverse the scenario's codeword, or a short random one if that is too long to show."""
        code = key.scenario.code
        length = max(len(code.generator) + 2, _MOST_BLOCKS)
        word = key.scenario.sent
        if len(word) > length * code.n:
            word = code.minimal_encoder.codeword_of(code.random_inputs(length, key.scenario.seed))
        blocks = word.reshape(-1, code.n)
        passes = (_is_codeword(each, blocks[::-1]) for each in (code.reverse, code))
        return Reversal(blocks, next(passes), next(passes), code.is_reversible)

    def draw(self, found: Reversal, moment: Moment) -> Shown:
        code = moment.scenario.code
        scribe = Scribe(code.field, moment.style)
        own, reverse = _matrices(code, "", scribe), _matrices(code.reverse, "′", scribe)
        checks = side_by_side(_check("H′", found.in_reverse_code), _check("H", found.in_code))
        layouts = [
            stacked(
                _line("The code", bold=True),
                together(*own),
                _words(found.blocks, scribe),
                _line("The reverse code", bold=True),
                together(*reverse),
                checks,
                gap=16,
                centred=True,
            )
            for together in (side_by_side, partial(stacked, centred=True))
        ]
        return Shown(Drawing("A code and its reverse code", layouts), _caption(found))


class ReverseCodePanel(StillAside):
    def extras(self) -> list[QWidget]:
        show = partial(self.navigator.show_view, "reverse")
        return [
            controls.button(
                "Its checks",
                show,
                "Show the parity checks of the reverse code, moving from right to left",
            )
        ]


VIEW, PANEL = ReverseCode(), ReverseCodePanel

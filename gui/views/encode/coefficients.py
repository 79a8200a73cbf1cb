"""H(z) and its coefficients, in the colours that they have in a check."""

from functools import partial

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import subscript, superscript
from guardspace.gui.drawing.canvas import LEFT, SMALL, Canvas, Drawing, width_of
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, Delimiters, widest
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.staircase import tint_of_lag
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import polynomial_sheet
from guardspace.gui.widgets import controls

_ROW = 30
_MOST_COLUMNS, _MOST_ROWS = 24, 4  # that are written out


def _coefficient(canvas: Canvas, matrix: Elements, left: float, tint: str, scribe: Scribe) -> float:
    """Returns where it ends."""
    cell = width_of(scribe.element(scribe.wide), bold=True) + 13
    entries = [[*map(scribe.element, row)] for row in matrix.tolist()]
    placed = CanvasMatrix(entries, cell, _ROW, left)
    canvas.box(placed.area.adjusted(2, 1, -2, -1), tint, 0.25)
    placed.draw(canvas, Delimiters.NONE)
    return placed.area.right()


def _sum_of_coefficients(code: Code, scribe: Scribe, is_reverse: bool) -> Canvas:
    """H(z) = its entries = H_0 + H_1 z + …. A coefficient keeps its colour in the reverse code."""
    canvas, letter, rows = Canvas(), "H′" if is_reverse else "H", code.n - code.k
    middle = (rows - 1) * _ROW / 2
    start = canvas.text((0, middle), f"{letter}(z) =", align=LEFT) + 10
    polynomials = [
        [SCREEN.polynomial(code.field, each, scribe.style) for each in row]
        for row in code.parity_check.transpose(1, 2, 0)
    ]
    widths = [widest([column]) + 26 for column in zip(*polynomials, strict=True)]
    whole = CanvasMatrix(polynomials, widths, _ROW, start)
    whole.draw(canvas)
    x = whole.area.right()
    for lag, matrix in enumerate(code.parity_check):
        left = canvas.text((x + 10, middle), "+" if lag else "=", align=LEFT) + 8
        tint = tint_of_lag(code.memory - lag if is_reverse else lag)
        x = _coefficient(canvas, matrix, left, tint, scribe)
        canvas.text(((left + x) / 2, -_ROW + 2), letter + subscript(lag), "muted", SMALL + 2)
        if lag:
            x = canvas.text((x + 2, middle), f"z{superscript(lag) if lag > 1 else ''}", align=LEFT)
    return canvas


class Coefficients(QuickView):
    follows_steps = True

    def draw(self, found: None, moment: Moment) -> Shown:
        code, scribe = moment.scenario.code, moment.scribe
        is_reverse = moment.timeline is Timeline.REVERSE_CHECKS
        caption = (
            "In each check, H₀ multiplies the newest block, and the last coefficient of H(z) "
            "multiplies the oldest block."
        )
        if is_reverse:
            code, caption = (
                code.reverse,
                "The reverse code uses the coefficients in reverse order.",
            )
        caption += f" All arithmetic is {scribe.setting}."
        if (code.memory + 1) * code.n > _MOST_COLUMNS or code.n - code.k > _MOST_ROWS:
            name = "H′(z)" if is_reverse else "H(z)"
            return Shown(
                polynomial_sheet(name, code.field, code.parity_check, moment.style), caption
            )
        canvas = _sum_of_coefficients(code, scribe, is_reverse)
        return Shown(Drawing("The coefficients of H(z)", [canvas]), caption)


class ChecksPanel(ViewPanel[Coefficients]):
    def furnish(self) -> None:
        self.reverse = controls.switch(
            "From the right",
            lambda: self.navigator.show_view("reverse" if self.reverse.isChecked() else "check"),
            "Show the parity checks of the reverse code (Proposition IV.2)",
        )
        why = controls.button(
            "Why zero?",
            partial(self.navigator.show_view, "product"),
            "Show why every check of a codeword gives zero: H(z)·G(z) = 0",
        )
        reverse_code = controls.button(
            "The reverse code",
            partial(self.navigator.show_view, "reverse-code"),
            "Show a codeword, and the same blocks read from right to left (Proposition IV.2)",
        )
        self.display.setMinimumHeight(40)
        self.fill(self.picture_above(self.reverse, reverse_code, why))

    def turn_to(self, view: str) -> None:
        self.reverse.setChecked(view == "reverse")


VIEW, PANEL = Coefficients(), ChecksPanel

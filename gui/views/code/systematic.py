"""The code as a linear system (A, B, C, D), whose products fill Ĥ block by block (Remark IV.7)."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.arrays import Elements
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.systematic import Realization, parity_places, realization
from guardspace.engine.files import latex
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.wording import counted, listed, subscript
from guardspace.gui.drawing.typesetting import Grid, Sheet
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.code.system_drawing import product_name, system_drawing
from guardspace.gui.views.sheets import grid_of, systematic_sheet

_MOST_STATES, _MOST_COLUMNS, _MOST_ROWS = 5, 20, 10  # that are legible beside a product
_MOST_SYMBOLS = 300  # in the window of a larger code, which is set as a sheet


class Filled(NamedTuple):
    system: Realization
    blocks: Elements  # F_0, …, F_j


def _is_small(code: Code) -> bool:
    """Whether the system can be written out, with the products for at least two blocks of Ĥ."""
    return code.degree <= _MOST_STATES and _drawn_window(code) >= min(code.L, 1)


def _drawn_window(code: Code) -> int:
    return min(_MOST_COLUMNS // code.n, _MOST_ROWS // (code.n - code.k)) - 1


def _window(code: Code) -> int:
    """L, or the largest window that there is room for. F_1 is shown even if L = 0."""
    most = _drawn_window(code) if _is_small(code) else max(_MOST_SYMBOLS // code.n - 1, 1)
    return min(max(code.L, min(code.degree, 1)), most)


def _about_the_system(code: Code) -> str:
    parity = parity_places(code)
    information = np.setdiff1d(np.arange(code.n), parity)
    u, y = (
        f"{'symbol' if len(each) == 1 else 'symbols'} {listed(each + 1)}"
        for each in (information, parity)
    )
    sign = "" if code.field.characteristic == 2 else "the negative of "
    return (
        f"Block t of a codeword belongs to time step t. The input uₜ consists of {u} of block t. "
        f"The output yₜ is {sign}{y} of block t. The state xₜ starts at zero. The state has "
        f"dimension δ = {code.degree}, the degree of the code. No state of smaller dimension is "
        "possible, so the system is called minimal."
    )


def _about_the_block(code: Code, i: int, j: int) -> str:
    product = f"F{subscript(i)} = {product_name(i)}"
    if i == 0:
        said = (
            "The matrix D maps the input directly to the output of the same time step, so "
            f"{product}."
        )
    elif i == 1:
        said = (
            "The matrix B maps the input into the state. One time step later, the matrix C maps "
            f"the state to the output. So {product}."
        )
    else:
        steps = counted(i - 1, "time step")
        said = (
            "The matrix B maps the input into the state. The matrix A then updates the state for "
            f"{steps}, and the matrix C maps the state to the output. So {product}."
        )
    where = f"{counted(i, 'place')} below" if i else "on"
    ending = _about_the_whole(code, j) if i == j else ""
    block = f"every block {where} the diagonal"
    return f"{said} In the block matrix Ĥ, {block} equals F{subscript(i)}.{ending}"


def _about_the_whole(code: Code, j: int) -> str:
    if j < code.L:
        return (
            f" Ĥ is drawn only up to j = {j}, to fit the page. Whether the code is MDP is decided "
            f"at L = {code.L}."
        )
    where = "Ĥ" if j == code.L else f"the part of Ĥ for j = L = {code.L}"
    return (
        f" The code is MDP if and only if every proper minor of {where} is nonzero (Remark V.2). "
        "A proper minor is a minor that is not forced to be zero."
    )


def _large_sheet(found: Filled, style: Style) -> Sheet:
    """The four matrices and [I | Ĥ] in a row, to be zoomed into."""
    system, size = found.system, len(found.blocks)
    part = sliding.arrange(system.field, found.blocks, sliding.lags(size, size), "F")
    parts: list[Grid | str] = []
    for name, entries in zip("ABCD", (system.A, system.B, system.C, system.D), strict=True):
        parts += [f"{name} =", grid_of(system.field, entries, style)] if entries.size else []
    parts += ["⇒", *systematic_sheet("", part, style).parts]
    title = f"The system (A, B, C, D) and [I | Ĥ], j = {size - 1}"
    return Sheet(title, parts, lambda: latex.block_matrix(part, style))


class Systematic(View[Code, Filled]):
    """Line 0 has the system and an empty Ĥ. Each further line adds one product."""

    follows_steps = True

    def key(self, moment: Moment) -> Code:
        return moment.scenario.code

    def effort(self, moment: Moment) -> int:
        code = moment.scenario.code
        return (code.degree + code.n) ** 2 * code.n * (_window(code) + 1) * code.field.cost

    @staticmethod
    def compute(key: Code, progress: Progress) -> Filled:
        system = realization(key)
        return Filled(system, system.blocks(_window(key), progress))

    def last_line(self, moment: Moment) -> int:
        code = moment.scenario.code
        return _window(code) + 1 if _is_small(code) else 0

    def draw(self, found: Filled, moment: Moment) -> Shown:
        code, j = moment.scenario.code, len(found.blocks) - 1
        if not _is_small(code):
            rule = (
                "The blocks of Ĥ are F₀ = D and Fᵢ = C·Aⁱ⁻¹·B. These matrices are too large to "
                "write out here."
            )
            words = f"{_about_the_system(code)} {rule}{_about_the_whole(code, j)}"
            return Shown(_large_sheet(found, moment.style), words)
        line = min(moment.time, j + 1) if moment.timeline is Timeline.LINES else j + 1
        words = _about_the_block(code, line - 1, j) if line else _about_the_system(code)
        return Shown(system_drawing(found.system, found.blocks, line, moment.style), words)


VIEW = Systematic()

"""Theorem II.2 as a picture: a column of the first block, as a combination of the fewest others."""

from dataclasses import replace

import numpy as np

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.arrays import Elements
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Distances, column_bound
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import listed, subscript
from guardspace.gui.drawing.marked_grid import Part, marked
from guardspace.gui.drawing.typesetting import Grid, Sheet
from guardspace.gui.views.sheets import block_sheet, grid_of

_MOST_TERMS = 12  # of a combination that is written out


def _combination(
    code: Code, checks: Elements, truncated: Elements, style: Style
) -> list[Grid | str]:
    """The equation ℋ_j·v = 0, solved for the first column at which v is nonzero."""
    field, scribe = code.field, Scribe(code.field, style)
    first, *others = np.flatnonzero(truncated).tolist()
    coefficients = field.multiply(field.negate(truncated), field.inverse(int(truncated[first])))

    def column(index: int, role: str) -> Grid:
        return replace(
            grid_of(field, checks[:, [index]], style), top=[index + 1], lit_columns={0: role}
        )

    parts: list[Grid | str] = [column(first, "erased")]
    for place, index in enumerate(others):
        coefficient = "" if coefficients[index] == 1 else f" {scribe.factor(coefficients[index])}"
        parts += [("+" if place else "=") + coefficient, column(index, "accent")]
    return [*parts, f"({scribe.setting})" if others else "= 0"]


def dependence_sheet(code: Code, truncated: Elements, style: Style) -> Sheet:
    """The sliding matrix with the columns under a truncated codeword lit, and their dependence."""
    j = len(truncated) // code.n - 1
    matrix, scribe = sliding.sliding_parity_check(code, j), Scribe(code.field, style)
    sheet = block_sheet(f"Dependent columns of the sliding matrix, j = {j}", matrix, style)
    first, *others = np.flatnonzero(truncated).tolist()
    (grid,) = sheet.parts
    assert isinstance(grid, Grid)
    lit = marked(
        grid,
        lit_columns={first: "erased"} | dict.fromkeys(others, "accent"),
        bottom=lambda column: scribe.element(int(truncated[column])),
        widest=max(grid.widest, grid_of(code.field, truncated[None], style).widest, key=len),
        parts=[Part(range(code.n), "muted", "")],
    )
    if len(others) > _MOST_TERMS:
        return replace(sheet, parts=[lit])
    combination = _combination(code, matrix.entries, truncated, style)
    return replace(sheet, parts=[lit, "  ", *combination], essentials=[lit])


def about_dependence(own: Distances, truncated: Elements) -> str:
    """What the lit columns say of d_j. They are called the fewest only if that is proven."""
    j = len(truncated) // own.code.n - 1
    first, *others = (np.flatnonzero(truncated) + 1).tolist()
    weight, low, bound = len(others) + 1, own.column(j).low, column_bound(own.code, j)
    d = f"d{subscript(j)}"
    is_what = (
        f"a linear combination of {'columns' if len(others) > 1 else 'column'} {listed(others)}"
        if others
        else "zero"
    )
    seen = (
        f"Column {first} belongs to the first block (the columns inside the frame). This column "
        f"is {is_what}. The coefficients of this linear dependence form a truncated codeword of "
        f"weight {weight}. This truncated codeword is written under the matrix."
    )
    if weight > low:
        return (
            f"{seen} The search was not complete, so we only know that {d} lies between {low} and "
            f"{weight}."
        )
    fewest = (
        "No column of the first block is a linear combination of fewer other columns. So"
        if others
        else "So"
    )
    verdict = "equals" if weight == bound else "is less than"
    return (
        f"{seen} {fewest} the column distance is {d} = {weight} (Theorem II.2). This distance "
        f"{verdict} the upper bound (n − k)(j + 1) + 1 = {bound}."
    )

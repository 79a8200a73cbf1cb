"""A matrix with one minor lit, and a sentence on whether that is zero."""

import functools
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.codes.systematic import as_sliding_minor
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.progress import Progress
from guardspace.engine.studies.witnesses import StepMinor
from guardspace.engine.teaching.workings.sums import unknown_name
from guardspace.gui.drawing.typesetting import Grid
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.sheets import block_sheet, systematic_sheet

SOURCES = {
    Property.MDP: "Sliding parity-check matrix (Theorem II.3)",
    Property.MDP_BY_GENERATOR: "Sliding generator matrix (Theorem II.3)",
    Property.REVERSE_MDP: "Sliding parity-check matrix of the reverse code",
    Property.COMPLETE_MDP: "Partial parity-check matrix (Definition VI.1)",
    Property.BLOCK_SUPERREGULAR: "Systematic form [I | Ĥ] (Remark V.2)",
    Property.SUPERREGULAR: "Toeplitz matrix (Definition V.1)",
    Property.REVERSE_SUPERREGULAR: "Reversed Toeplitz matrix (Definition V.3)",
}


@functools.lru_cache(maxsize=8)
def family_of(kind: Property, code: Code, toeplitz: Toeplitz | None, j: int) -> MinorFamily:
    """The minors that decide a property of the code at window j, or of the Toeplitz matrix."""
    if toeplitz and kind in OF_TOEPLITZ:
        return (toeplitz if kind is Property.SUPERREGULAR else toeplitz.reversed()).minors
    return classes.family(kind, code, j)


_NONE = Minor(())


_Asked = tuple[Property, Code, Toeplitz | None, int, Minor]


class Evaluation(NamedTuple):
    family: MinorFamily
    obstacle: str  # why no determinant was taken
    value: int | None = None


@dataclass(frozen=True)
class LitMinor(View[_Asked, Evaluation]):
    kind: Property = Property.MDP
    j: int | None = None  # by default, L
    minor: Minor = _NONE
    positions: tuple[int, ...] = ()  # on the strip, of the matrix's columns, if it is a step's

    def selecting(self, selection: object) -> Self:
        if not isinstance(selection, StepMinor):
            return self
        return replace(self, kind=selection.kind, j=selection.j, minor=selection.minor)

    def key(self, moment: Moment) -> _Asked:
        code = moment.scenario.code
        return (
            self.kind,
            code,
            moment.scenario.toeplitz,
            code.L if self.j is None else self.j,
            self.minor,
        )

    def effort(self, moment: Moment) -> int:
        return len(self.minor.columns) ** 3 * moment.scenario.code.field.cost

    @staticmethod
    def compute(key: _Asked, progress: Progress) -> Evaluation:
        family, minor = family_of(*key[:4]), key[4]
        for line, chosen, count in zip(
            ("row", "column"), (minor.rows, minor.columns), family.matrix.entries.shape, strict=True
        ):
            if max(chosen, default=0) > count:
                return Evaluation(family, f"The matrix has no such {line}.")
        if missing := family.incomplete(minor):
            return Evaluation(family, missing)
        if reason := family.why_trivial(minor):
            return Evaluation(
                family,
                (
                    "This minor is trivially zero, which means that it is zero for every code. "
                    f"The reason is that {reason}."
                ),
                0,
            )
        return Evaluation(family, "", family.determinant(minor))

    def draw(self, found: Evaluation, moment: Moment) -> Shown:
        matrix = found.family.matrix
        rows = ", restricted to the chosen rows," * bool(self.minor.rows)
        subject = f"the chosen columns{rows} are linearly"
        if found.obstacle:
            caption, role = found.obstacle, "accent" if found.value is None else "muted"
        elif found.value:
            value = SCREEN.element(matrix.field, found.value, moment.style)
            caption, role = f"The determinant is {value}, so {subject} independent.", "backward"
        else:
            caption, role = (
                f"This non-trivial minor is 0, so {subject} dependent.",
                "erased",
            )
        if self.kind is Property.BLOCK_SUPERREGULAR:
            form = systematic_sheet(SOURCES[self.kind], matrix, moment.style, self.minor, role)
            return Shown(form, caption + self._beside_the_sliding_matrix(found, moment))
        sheet = block_sheet(SOURCES[self.kind], matrix, moment.style, self.minor, role)
        (grid,) = sheet.parts
        if isinstance(grid, Grid) and len(self.positions) == matrix.entries.shape[1]:
            linked = replace(grid, bottom=self._name_of_column, column_keys=self.positions)
            sheet = replace(sheet, parts=[linked])
        return Shown(sheet, caption)

    def _beside_the_sliding_matrix(self, found: Evaluation, moment: Moment) -> str:
        if found.obstacle:
            return ""
        j = len(found.family.matrix.layout) - 1
        twin = as_sliding_minor(moment.scenario.code, j, self.minor)
        state = "nonzero" if found.value else "zero"
        return f" So the minor on {twin} of the sliding matrix is {state} too."

    def _name_of_column(self, column: int) -> str:
        return unknown_name(self.positions[column])

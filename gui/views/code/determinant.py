"""A small minor, worked out product by product."""

import functools
from collections.abc import Sequence

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.code import Code
from guardspace.engine.studies.witnesses import StepMinor
from guardspace.engine.teaching.workings.arguments import Beat, said
from guardspace.engine.teaching.workings.determinants import MOST_ROWS, determinant_worked
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.worked_out import WorkedOut


@functools.lru_cache(maxsize=2)
def _worked(code: Code, chosen: StepMinor | None, style: Style) -> list[Beat]:
    kind, j = chosen[:2] if chosen else (Property.MDP, max(3 // (code.n - code.k) - 1, 0))
    rows = len(chosen.minor.rows) if chosen else 0
    if (rows or (j + 1) * (code.n - code.k)) > MOST_ROWS:
        return [
            Beat(
                said("Too large."),
                f"The calculation is written out only for a minor of up to {MOST_ROWS} rows.",
            )
        ]
    minors = classes.family(kind, code, j)
    if not (chosen and minors.holds(chosen.minor)):
        chosen = StepMinor(kind, j, minors.minor(0))
    return determinant_worked(minors.submatrix(chosen.minor), Scribe(code.field, style))


class Determinant(WorkedOut):
    """The minor that the cursor has selected, or else the first of about three rows."""

    title = "A minor, worked out"

    def beats(self, moment: Moment) -> Sequence[Beat]:
        lit = moment.cursor.selection
        chosen = lit if isinstance(lit, StepMinor) and lit.kind in classes.SELECTABLE else None
        return _worked(moment.scenario.code, chosen, moment.style)


VIEW = Determinant()

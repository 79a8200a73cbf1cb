"""A Toeplitz matrix before and after a transformation, with one minor followed through it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from guardspace.engine import limits
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.findings import Finding, Minor
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.transformations import Change, Transformed, transformed
from guardspace.engine.errors import at
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import capitalised
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.code import transformation_words as words
from guardspace.gui.views.code.construction import first_matrix
from guardspace.gui.views.code.transformation_drawing import Stage, transformation_drawing
from guardspace.gui.views.code.transformation_panel import TransformationPanel
from guardspace.gui.widgets.badge import Stamp, stamp

_Key = tuple[Toeplitz, Change, str | None, int]
_QUICK_SIZE = 8  # up to which all proper minors are checked without a noticeable wait


class _Matching:
    """The values that a choice may have: the texts and whole numbers that match a pattern."""

    def __init__(self, pattern: str) -> None:
        self._pattern = re.compile(pattern)

    def __contains__(self, value: object) -> bool:
        return type(value) in (str, int) and bool(self._pattern.fullmatch(str(value)))


_NUMBERS = _Matching(r"[\s,]*(?:[1-9][0-9]?(?:[\s,]+|$))*")


class Checked(NamedTuple):
    """A transformation, with each matrix of its picture and that matrix's findings."""

    done: Transformed
    matrices: Sequence[Toeplitz]
    findings: Sequence[Sequence[Finding]]  # superregular, and then reverse-superregular


def _numbers(text: str | int | None) -> tuple[int, ...]:
    return tuple(sorted(set(map(int, re.findall("[0-9]+", str(text or ""))))))


@dataclass(frozen=True)
class Transformation(View[_Key, Checked]):
    options: ClassVar = {
        "by": tuple(Change),
        "rows": _NUMBERS,
        "columns": _NUMBERS,
        "factor": _Matching(r".+"),
        "times": range(1, limits.DEGREE + 1),
    }

    by: str = Change.SCALE.value
    rows: str | int | None = None  # of the minor, such as "3, 5"
    columns: str | int | None = None
    factor: str | int | None = None  # β of Theorem V.8, as it is typed; by default α
    times: int | None = None  # Theorem V.9 takes the power p^times; by default p

    def key(self, moment: Moment) -> _Key:
        factor = None if self.factor is None else str(self.factor)
        return moment.scenario.toeplitz or first_matrix(), Change(self.by), factor, self.times or 1

    def effort(self, moment: Moment) -> int | None:
        matrix = self.key(moment)[0]
        return 4 * matrix.minors.count * matrix.field.cost if len(matrix) <= _QUICK_SIZE else None

    @staticmethod
    def compute(key: _Key, progress: Progress) -> Checked:
        matrix, change, factor, times = key
        with at("β"):
            is_given = change is Change.SCALE and factor is not None
            ratio = matrix.field.element(str(factor)) if is_given else None
        done = transformed(matrix, change, ratio, times)
        matrices = [done.before, done.after, done.after.reversed()][: len(words.names(change))]
        findings = [list(each.check(progress=progress).values()) for each in matrices]
        if change in (Change.REVERSE, Change.INVERSE):
            findings[-1].pop()  # Its reverse is the matrix beside it.
        return Checked(done, matrices, findings)

    def minor(self, found: Checked) -> Minor:
        """The chosen minor, if it lies in the matrix. Otherwise a zero one, or else a small one."""
        size, chosen = len(found.done.before), Minor(_numbers(self.columns), _numbers(self.rows))
        is_chosen = self.rows is not None or self.columns is not None
        if is_chosen and max([0, *chosen.rows, *chosen.columns]) <= size:
            return chosen
        small = Minor((1, 2), (3, size)) if size > 3 else Minor((1,), (size,))
        return next((each[0].witness for each in found.findings if each[0].witness), small)

    def badges(self, moment: Moment, progress: Progress) -> Sequence[Stamp]:
        """None are added, because the picture has the badges of each matrix under that matrix."""
        return ()

    def draw(self, found: Checked, moment: Moment) -> Shown:
        change, done, minor = Change(self.by), found.done, self.minor(found)
        scribe, minors = Scribe(done.before.field, moment.style), done.before.minors
        is_square = not minors.incomplete(minor)
        origins = dict(enumerate(words.origins(change, done)))
        stages = []
        for index, (name, matrix, (own, *reverse)) in enumerate(
            zip(words.names(change), found.matrices, found.findings, strict=True)
        ):
            badges = [stamp(Property.SUPERREGULAR.label, own, with_counts=len(found.matrices) < 3)]
            badges += [stamp(Property.REVERSE_SUPERREGULAR.label, each) for each in reverse]
            value = matrix.minors.determinant(minor) if is_square else None
            scaling = done.scaling if index else None
            stages.append(Stage(name, matrix, badges, value, origins.get(index, ""), scaling))
        if not is_square:
            caption = minors.incomplete(minor)
        elif reason := minors.why_trivial(minor):
            caption = f"This minor is not proper, and so it is always zero: {reason}."
        else:
            caption = f"{words.explanation(change, done, scribe)} {words.arithmetic(scribe)}"
        drawing = transformation_drawing(words.CHANGES[change], stages, done, minor, scribe)
        return Shown(drawing, capitalised(caption))


VIEW, PANEL = Transformation(), TransformationPanel

"""A step's system, solved by hand: the checks, the known terms moved right, and row operations."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Elements
from guardspace.engine.decoding.steps import Outcome, Step
from guardspace.engine.decoding.system import System
from guardspace.engine.teaching.workings.sums import Line, Piece, Scribe, Term, unknown_name
from guardspace.engine.wording import subscript

MOST_UNKNOWNS = 8
_MOST_CHECKS = 8
CHECKS, MOVED, MATRIX = range(3)  # the first lines; then one for each operation, and the result


def can_be_worked(step: Step) -> bool:
    """Whether a step tried a system that is small enough to be solved by hand."""
    tried = step.outcome in (Outcome.SOLVED, Outcome.SINGULAR)
    return tried and step.erasures <= MOST_UNKNOWNS


def row_name(row: int) -> str:
    return f"R{subscript(row + 1)}"


class Operation(NamedTuple):
    formula: str
    reason: str
    rows: tuple[int, ...]  # that it changes
    pivot: tuple[int, int]
    matrix: Elements  # [A | b] afterwards


@dataclass(frozen=True, eq=False)
class Working:
    """The solution of A·x = b for one step, line by line."""

    system: System
    scribe: Scribe

    @cached_property
    def rows(self) -> list[int]:
        """The rows of A that are written down: of very many, only those that add to the rank."""
        a = self.system.a
        if len(a) <= _MOST_CHECKS:
            return list(range(len(a)))
        return list(linear.row_reduce(self.scribe.field, a.T).pivots.tolist()) or [0]

    @property
    def names(self) -> list[str]:
        return [unknown_name(position) for position in self.system.unknowns]

    def _terms(self, row: int) -> list[Term]:
        system, unknown = self.system, set(self.system.unknowns.tolist())
        factors = system.checks.entries[system.rows[row]].tolist()
        columns = zip(factors, system.values.tolist(), system.positions, strict=True)
        return [Term(f, None if p in unknown else value, p) for f, value, p in columns]

    def check(self, row: int) -> Line:
        return (*self.scribe.sum(self._terms(row)), Piece(f" {self.scribe.equals} 0"))

    def moved(self, row: int) -> Line:
        """A check with its unknown terms on the left, and minus its known ones on the right."""
        scribe, terms = self.scribe, self._terms(row)
        unreduced = scribe.unreduced(terms)
        middle = f" ≡ −{unreduced}" if unreduced else ""
        right = f"{middle} {scribe.equals} {scribe.element(self.system.b[row])}"
        return (*scribe.sum([term for term in terms if term.value is None]), Piece(right))

    def brief(self, row: int) -> Line:
        """A row of A·x = b, with its right side reduced."""
        unknown = zip(self.system.a[row].tolist(), self.system.unknowns.tolist(), strict=True)
        right = Piece(f" {self.scribe.equals} {self.scribe.element(self.system.b[row])}")
        return (*self.scribe.sum([Term(factor, None, place) for factor, place in unknown]), right)

    @cached_property
    def augmented(self) -> Elements:
        return np.column_stack([self.system.a, self.system.b])[self.rows]

    def _operations(self) -> Iterator[Operation]:
        """Gauss and Jordan's elimination, as one would do it by hand."""
        scribe, field = self.scribe, self.scribe.field
        matrix, top = self.augmented.copy(), 0
        for column, name in enumerate(self.names):
            candidates = top + np.flatnonzero(matrix[top:, column])
            if not candidates.size:
                continue
            own, pivot = row_name(top), (top, column)
            if (found := int(candidates[0])) != top:
                matrix[[top, found]] = matrix[[found, top]]
                swap = f"{own} ↔ {row_name(found)}"
                yield Operation(
                    swap,
                    f"to move a row that contains {name} up",
                    (top, found),
                    pivot,
                    matrix.copy(),
                )
            if (lead := matrix[top, column]) != 1:
                inverse = field.inverse(lead)
                matrix[top] = field.multiply(matrix[top], inverse)
                scale = f"{own} ← {scribe.factor(inverse)}·{own}"
                why = (
                    f"to make the coefficient of {name} in the row {own} equal to 1. This works "
                    f"because {scribe.factor(inverse)}·{scribe.factor(lead)} {scribe.equals} 1"
                )
                yield Operation(scale, why, (top,), pivot, matrix.copy())
            for row in np.flatnonzero(matrix[:, column]).tolist():
                if row != top:
                    factor = matrix[row, column]
                    matrix[row] = field.subtract(matrix[row], field.multiply(matrix[top], factor))
                    multiple = own if factor == 1 else f"{scribe.factor(factor)}·{own}"
                    clear = f"{row_name(row)} ← {row_name(row)} − {multiple}"
                    yield Operation(
                        clear,
                        f"to eliminate {name} from the row {row_name(row)}",
                        (row,),
                        pivot,
                        matrix.copy(),
                    )
            top += 1

    @cached_property
    def operations(self) -> list[Operation]:
        return list(self._operations())

    @property
    def reduced(self) -> Elements:
        return self.operations[-1].matrix if self.operations else self.augmented

    @cached_property
    def values(self) -> dict[int, int]:
        """For each row of the reduced matrix that has only one unknown, that unknown's column."""
        alone = np.count_nonzero(self.reduced[:, :-1], axis=1) == 1
        return {int(r): int(np.flatnonzero(self.reduced[r])[0]) for r in np.flatnonzero(alone)}

    @property
    def last_line(self) -> int:
        return MATRIX + len(self.operations) + 1

    def operation_at(self, line: int) -> Operation | None:
        return self.operations[line - MATRIX - 1] if MATRIX < line < self.last_line else None

    def remark(self, line: int) -> str:
        """What is being done on this line."""
        if line == CHECKS:
            total = len(self.system.a)
            some = (
                f" Some of the {total} checks are left out, because they follow from the checks "
                "shown."
                if total > len(self.rows)
                else ""
            )
            return (
                "Write out each check. Replace each known symbol by its value, and each erasure "
                f"by an unknown x.{some}"
            )
        if line == MOVED:
            return (
                "In each check, add up the known terms and move their sum to the right-hand side."
            )
        if line == MATRIX:
            return (
                "Write the equations as a matrix, with one row for each check and one column for "
                "each unknown. The last column contains the right-hand sides."
            )
        if operation := self.operation_at(line):
            return f"{operation.formula}, {operation.reason}."
        left = [name for i, name in enumerate(self.names) if i not in self.values.values()]
        if left:
            return (
                f"No row contains {' or '.join(left)} as its only unknown, so the checks do not "
                f"determine {'that unknown' if len(left) == 1 else 'these unknowns'}."
            )
        return (
            "Each row now contains only one unknown, so the right-hand side of the row is the "
            "value of that unknown."
        )

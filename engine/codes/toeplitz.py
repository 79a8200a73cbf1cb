"""Lower triangular Toeplitz matrices and their proper minors (the paper's section V)."""

import dataclasses
import re
from dataclasses import dataclass, replace

from guardspace.engine import limits
from guardspace.engine.algebra.declarations import declarations_in
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.engine.algebra.notation.letters import letters_in
from guardspace.engine.algebra.notation.pasted import matrices_in
from guardspace.engine.algebra.notation.reading import split_list
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import root_remarks
from guardspace.engine.codes.findings import Finding, needing_both
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.codes.proper_minors import ProperMinors
from guardspace.engine.codes.sliding import BlockMatrix, arrange, lags
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.progress import Progress


def _rows_of(text: str) -> list[list[str]]:
    """Of a square or a triangle. A plain list, even over many lines, gives one column."""
    if "toeplitz(" in text:
        raise GuardspaceError(
            "a call of toeplitz(…) is not evaluated. Give just the first column, or the matrix "
            "that this call prints."
        )
    if re.search(r"[\[\n;&]|egin\{", text.strip()):
        found = matrices_in(text)
        rows = found[0].entries
        if len(found) > 1 or any(isinstance(each, list) for row in rows for each in row):
            raise GuardspaceError(
                "the text holds several matrices. Give one matrix, or its first column."
            )
        lengths = [len(row) for row in rows]
        if lengths in ([len(rows)] * len(rows), list(range(1, len(rows) + 1))):
            return rows
        if len(rows) > 1 and min(lengths) > 1 and ("[" in text or "&" in text):
            raise GuardspaceError(
                f"the matrix has {len(rows)} rows, so each row needs {len(rows)} entries."
            )
        if "," in text or "=" in text or "(" in text or "egin{" in text:
            return [[item] for row in rows for item in row]
    if "," in text and (vector := re.fullmatch(r"\s*\(([^()]*)\)\s*", text)):  # as Sage prints one
        text = vector[1]
    items = text.strip(" \t\n,").split(",") if "," in text else split_list(text)
    return [[item] for item in items]


@dataclass(frozen=True)
class Toeplitz:
    """The lower triangular Toeplitz matrix with this first column."""

    field: Field
    column: tuple[int, ...]
    remarks: tuple[str, ...] = dataclasses.field(default=(), compare=False)  # on how it was read

    def __post_init__(self) -> None:
        limits.require("the size of the matrix", len(self.column), 1, limits.TOEPLITZ_SIZE)

    @staticmethod
    def parse(field: Field, text: str) -> "Toeplitz":
        """Read a first column such as "1, a, a^3, a", or the whole matrix."""
        declared = declarations_in(text)
        declared.require_agreement(field)
        rows = [[declared.renamed(each) for each in row] for row in _rows_of(text)]
        limits.require("the size of the matrix", len(rows), 1, limits.TOEPLITZ_SIZE)
        is_whole = len(rows[-1]) > 1
        column: list[int] = []
        for down, row in enumerate(rows):
            for across, item in enumerate(row):
                with at(f"row {down + 1}, entry {across + 1}" if is_whole else f"entry {down + 1}"):
                    value = field.element("0" if is_whole and not item else item)
                    if across == 0:
                        column.append(value)
                    elif value != (column[down - across] if across <= down else 0):
                        raise GuardspaceError(
                            "a lower triangular Toeplitz matrix is constant along each diagonal, "
                            "and 0 above the main diagonal. This entry does not fit that form. "
                            "For an upper triangular matrix, give just its first row."
                        )
        letters = letters_in((each for row in rows for each in row), field.degree, with_delay=False)
        return Toeplitz(field, tuple(column), root_remarks(field, letters))

    @staticmethod
    def product(field: Field, size: int, root: int | None = None) -> "Toeplitz":
        """Theorem V.7: the coefficients of (1 + z)(1 + αz)…(1 + α^(size − 2) z)."""
        limits.require("the size of the matrix", size, 1, limits.TOEPLITZ_SIZE)
        coefficients = field.array([1])
        for exponent in range(size - 1):
            factor = [1, field.power(field.root if root is None else root, exponent)]
            coefficients = field.multiply_polynomials(coefficients, factor)
        return Toeplitz(field, tuple(coefficients.tolist()))

    def __len__(self) -> int:
        return len(self.column)

    def __str__(self) -> str:
        return ", ".join(TYPED.element(self.field, value) for value in self.column)

    @property
    def matrix(self) -> BlockMatrix:
        return arrange(
            self.field, self.field.array(self.column)[:, None, None], lags(len(self), len(self))
        )

    @property
    def minors(self) -> ProperMinors:
        return ProperMinors.of(self.matrix)

    @property
    def code(self) -> Code:
        """The code with H(z) = [1, a(z)]. Its window minors are the proper minors of A."""
        matrix = self.field.zeros((len(self), 1, 2))
        matrix[0, 0, 0] = 1
        matrix[:, 0, 1] = self.column
        return Code.from_parity_check(self.field, matrix)

    def reversed(self) -> "Toeplitz":
        """A_rev (Definition V.3)."""
        return replace(self, column=self.column[::-1])

    def scaled(self, factor: int) -> "Toeplitz":
        """Theorem V.8: a_i becomes factor^i · a_i."""
        if factor == 0:
            raise GuardspaceError("the factor must not be zero. Choose a nonzero element.")
        powers = [self.field.power(factor, exponent) for exponent in range(len(self))]
        return replace(self, column=tuple(self.field.multiply(self.column, powers).tolist()))

    def frobenius(self, times: int = 1) -> "Toeplitz":
        """Theorem V.9: every entry to the power p^times, where p is the characteristic."""
        power = self.field.characteristic ** (times % self.field.degree)
        return replace(self, column=tuple(self.field.power(each, power) for each in self.column))

    def product_root(self) -> int | None:
        """α or 1/α, if this is the product matrix of Theorem V.7 for that element."""
        field = self.field
        if field.modulus == (0, 1):  # Its root is 0, which the theorem excludes.
            return None
        roots = field.root, field.inverse(field.root)
        return next((r for r in roots if Toeplitz.product(field, len(self), r) == self), None)

    def inverse(self) -> "Toeplitz":
        if self.column[0] == 0:
            raise GuardspaceError(
                "a triangular matrix with zeros on its diagonal has no inverse. Make the first "
                "entry nonzero."
            )
        field = self.field
        column = []
        rest = self.field.array([1] + [0] * (len(self) - 1))
        for _ in self.column:  # Long division of 1 by a(z).
            column.append(int(field.multiply(rest[0], field.inverse(self.column[0]))))
            rest = field.subtract(rest, field.multiply(self.column[: len(rest)], column[-1]))[1:]
        return replace(self, column=tuple(column))

    def check(
        self, *, limit: int = EXHAUSTIVE_LIMIT, progress: Progress | None = None
    ) -> dict[str, Finding]:
        """The findings "superregular" and "reverse". The verdict of the second needs both."""
        own = self.minors.check(progress, limit)
        reverse = self.reversed().minors.check(progress, limit)
        return {"superregular": own, "reverse": needing_both(reverse, own, "A itself")}

"""The minors of a matrix with two unknown entries a and b, each as a polynomial in a and b.

A polynomial is an array whose element [i, j] is the coefficient of aⁱbʲ.
"""

import math
from dataclasses import dataclass

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.wording import superscript

A, B = -1, -2  # They stand for the unknowns in an array of elements, since no element is negative.
_MOST_COEFFICIENTS = 6_000_000  # of all the polynomials together
_MOST_COLUMNS = 62  # A set of columns is held as the bits of one integer.


class TooManyMinors(GuardspaceError):
    """The polynomials would take too much time and memory."""


def multiply_add(field: Field, left: Elements, right: Elements | int, more: Elements) -> Elements:
    """left·right + more. Modulo a prime this needs only one division, which is much quicker."""
    if field.degree == 1:
        return np.asarray((left * right + more) % field.order)
    return field.add(field.multiply(left, right), more)


def horner(field: Field, polynomials: Elements, at: Elements | int) -> Elements:
    """The values of polynomials in one variable, whose coefficients run along the first axis."""
    values = field.zeros(np.broadcast_shapes(polynomials.shape[1:], np.shape(at)))
    for coefficients in polynomials[::-1]:
        values = multiply_add(field, values, at, coefficients)
    return values


def _column_sets(minors: MinorFamily) -> Ints:
    """The columns of each minor of a family as a set of bits, in the family's order."""
    first, last = minors.minor(0), minors.minor(minors.count - 1)
    sets = np.zeros(1, dtype=np.int64)
    for low, high in zip(first.columns, last.columns, strict=True):
        bits = 1 << np.arange(low - 1, high, dtype=np.int64)
        sets = (sets[:, None] | bits)[sets[:, None] < bits]
    return sets


def _with_row(
    field: Field, sets: Ints, polynomials: Elements, row: Elements, progress: Progress
) -> tuple[Ints, Elements]:
    """The minors of some rows and one more, from those without it, by Laplace's expansion."""
    columns = np.flatnonzero(row).tolist()
    extended = [sets[sets >> column & 1 == 0] | 1 << column for column in columns]
    larger = np.unique(np.concatenate([sets[:0], *extended]))
    if len(larger) * math.prod(polynomials.shape[1:]) > _MOST_COEFFICIENTS:
        raise TooManyMinors
    sums = field.zeros((len(larger), *polynomials.shape[1:]))
    is_odd = np.zeros(len(sets), dtype=np.bool_)  # the number of its columns beyond `column`
    for column in reversed(range(len(row))):
        is_taken = sets >> column & 1 == 1
        if entry := int(row[column]):
            progress.check()
            terms = polynomials[~is_taken]
            if entry in (A, B):  # Multiplying by an unknown raises each of its powers.
                terms, entry = np.roll(terms, 1, axis=1 if entry == A else 2), 1
            factors = np.where(is_odd[~is_taken], field.negate(entry), entry)
            places = np.searchsorted(larger, sets[~is_taken] | 1 << column)
            sums[places] = multiply_add(field, terms, factors[:, None, None], sums[places])
        is_odd ^= is_taken
    return larger, sums


@dataclass(frozen=True, eq=False)
class MinorPolynomials:
    """Every minor of a family as a polynomial: `coefficients[m]` is that of `minors.minor(m)`."""

    field: Field
    minors: MinorFamily
    coefficients: Elements

    @staticmethod
    def of(
        field: Field, minors: MinorFamily, entries: Elements, progress: Progress
    ) -> "MinorPolynomials":
        """The family's minors of `entries`, a matrix of elements and of the marks A and B."""
        shape = [int((entries == mark).sum()) + 1 for mark in (A, B)]
        if entries.shape[1] > _MOST_COLUMNS or minors.count * math.prod(shape) > _MOST_COEFFICIENTS:
            raise TooManyMinors
        sets, polynomials = np.zeros(1, dtype=np.int64), field.zeros((1, *shape))
        polynomials[0, 0, 0] = 1
        for row in entries:
            sets, polynomials = _with_row(field, sets, polynomials, row, progress)
        wanted = _column_sets(minors)
        is_reached = np.isin(wanted, sets)  # Every term of the other minors has a zero factor.
        coefficients = field.zeros((len(wanted), *shape))
        coefficients[is_reached] = polynomials[np.searchsorted(sets, wanted[is_reached])]
        return MinorPolynomials(field, minors, coefficients)

    def zero_at(self, a: int, b: int) -> Ints:
        """The indices of the minors that are zero for these values of the unknowns."""
        in_a = horner(self.field, self.coefficients.transpose(2, 1, 0), b)
        return np.flatnonzero(horner(self.field, in_a, a) == 0)


def values_at(field: Field, polynomials: Elements, a: Elements, b: Elements) -> Elements:
    """The value of each polynomial (a row) at each point (a[i], b[i]) (a column)."""
    distinct, which = np.unique(b, return_inverse=True)
    in_a = horner(field, polynomials.transpose(2, 1, 0)[..., None], distinct)
    return horner(field, in_a[..., which], a)


def spelled(field: Field, polynomial: Elements, style: Style, most_terms: int = 6) -> str:
    """A polynomial in a and b as text, highest degree first, with “…” for a long one's middle.

    Modulo a prime p, a coefficient above p/2 is written as a negative number, which is shorter.

    >>> spelled(Field.prime(7), np.array([[3, 0], [0, 6], [5, 0]]), Style.POWER)
    '−2a² − ab + 3'
    """
    terms = []
    for i, j in sorted(np.argwhere(polynomial).tolist(), key=lambda each: (-sum(each), -each[0])):
        value = int(polynomial[i, j])
        sign = "−" if field.degree == 1 and 2 * value > field.order else ""
        factor = SCREEN.element(field, field.order - value if sign else value, style)
        powers = "".join(
            letter + (superscript(exponent) if exponent > 1 else "")
            for letter, exponent in (("a", i), ("b", j))
            if exponent
        )
        if powers and factor == "1":
            factor = ""
        elif powers and field.degree > 1:
            factor = f"({factor})" if "+" in factor else f"{factor}·"
        terms.append(sign + factor + powers)
    if len(terms) > most_terms:
        terms[most_terms - 2 : -1] = ["…"]
    return " + ".join(terms).replace("+ −", "− ") or "0"

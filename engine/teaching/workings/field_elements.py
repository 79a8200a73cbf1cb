"""A field's elements as powers, polynomials and integers, and a product of two worked out."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.wording import abbreviated, large, superscript

Exponent = int | None  # An element is named by its exponent, and 0 by None.
_Terms = dict[int, int]  # a polynomial in α: the nonzero coefficient of each power
WHOLE_UP_TO = 32  # elements. A larger field is listed in part.
_MOST_TERMS = 6
_MOST_REDUCTIONS = 3  # that get a line each


class Step(NamedTuple):
    formula: str
    reason: str = ""


class Way(NamedTuple):
    """One way to calculate a product: the product as written, and what it equals in turn."""

    heading: str
    start: str
    steps: list[Step]


def _number(value: int) -> str:
    return abbreviated(str(value), 12) if value.bit_length() < 14_000 else large(value)


def _written(terms: _Terms) -> str:
    words = [
        (_number(factor) if factor > 1 or not power else "")
        + ("α" if power else "")
        + (superscript(power) if power > 1 else "")
        for power, factor in sorted(terms.items(), reverse=True)
    ]
    if len(words) > _MOST_TERMS:
        words[_MOST_TERMS - 3 : -1] = ["…"]
    return " + ".join(words) or "0"


def _bracketed(terms: _Terms) -> str:
    return f"({_written(terms)})" if len(terms) > 1 else _written(terms)


@dataclass(frozen=True)
class FieldTable:
    """The elements of a field, in the order of the powers of one of them, the `base`."""

    field: Field

    @property
    def is_primitive(self) -> bool:
        """Whether every nonzero element is known to be a power of the base."""
        return not self.field.is_large

    @cached_property
    def base(self) -> int:
        """The element whose powers are listed: α if it is primitive, or else the least that is.

        In a large field no primitive element is sought, and the base is α, or 3 in a prime field.
        """
        field = self.field
        if field.degree > 1 and not field.has_imprimitive_root:
            return field.root
        return 3 if field.is_large else field.primitive

    @property
    def letter(self) -> str:
        if self.field.degree == 1:
            return str(self.base)
        return "α" if self.base == self.field.root else "β"

    @property
    def period(self) -> int:
        """q − 1. Every nonzero element to this power is 1."""
        return self.field.order - 1

    def value(self, exponent: Exponent) -> int:
        return 0 if exponent is None else self.field.power(self.base, exponent)

    def _terms(self, value: int) -> _Terms:
        terms: _Terms = {}
        power = 0
        while value:
            value, digit = divmod(value, self.field.characteristic)
            terms |= {power: digit} if digit else {}
            power += 1
        return terms

    def power(self, exponent: Exponent) -> str:
        return "0" if exponent is None else self.letter + superscript(exponent)

    def polynomial(self, value: int) -> str:
        return _written(self._terms(value))

    def integer(self, value: int) -> str:
        return _number(value)

    @property
    def _first_reduced(self) -> int:
        """The least exponent at which a power of α, or of a prime field's base, is reduced."""
        field = self.field
        return (
            field.degree
            if field.degree > 1
            else math.ceil(math.log(field.order, max(self.base, 2)))
        )

    @property
    def usual_factors(self) -> tuple[int, int]:
        """Two exponents whose product needs a reduction, if one of the candidates does."""
        first, period = self._first_reduced, self.period
        pairs = [(first + 1, first + 2), (first - 1, first + 1), (first - 1, first - 1)]
        pairs = [(left % period, right % period) for left, right in pairs]
        return next((each for each in pairs if len(self.worked(*each)[0].steps) > 1), pairs[0])

    def listed(self, *wanted: Exponent) -> list[int]:
        """The exponents to show: all in a small field, and else some that include `wanted`."""
        if self.field.order <= WHOLE_UP_TO:
            return list(range(self.period))
        first = self._first_reduced
        some = {0, 1, 2, *range(max(first - 1, 0), first + 5), *wanted}
        if self.is_primitive:
            some.add(self.period - 1)
        return sorted(each for each in some if each is not None and each < self.period)

    def product(self, left: Exponent, right: Exponent) -> Exponent:
        return None if left is None or right is None else (left + right) % self.period

    @cached_property
    def _rule(self) -> _Terms:
        """What α^m equals, because α is a root of the modulus."""
        prime, lower = self.field.characteristic, self.field.modulus[:-1]
        return {power: -factor % prime for power, factor in enumerate(lower) if factor}

    @property
    def rule(self) -> str:
        return f"α{superscript(self.field.degree)} = {_written(self._rule)}"

    def _times(self, left: _Terms, right: _Terms, more: _Terms) -> _Terms:
        """left·right + more, with coefficients modulo p but not reduced by the modulus."""
        sums = Counter(more)
        for i, first in left.items():
            for j, second in right.items():
                sums[i + j] += first * second
        prime = self.field.characteristic
        return {power: total % prime for power, total in sums.items() if total % prime}

    def _as_polynomials(self, left: int, right: int) -> Way:
        first, second, degree = self._terms(left), self._terms(right), self.field.degree
        terms = self._times(first, second, {})
        prime = SCREEN.prime(self.field.characteristic)
        steps = [Step(_written(terms), f"multiplied out, modulo {prime}")]
        reductions = []
        while (top := max(terms, default=0)) >= degree:
            lower = {power: factor for power, factor in terms.items() if power < top}
            terms = self._times({top - degree: terms[top]}, self._rule, lower)
            equal = _written(self._times({top - degree: 1}, self._rule, {}))
            reductions.append(Step(_written(terms), f"because α{superscript(top)} = {equal}"))
        if len(reductions) > _MOST_REDUCTIONS:
            reductions = [Step(_written(terms), "the remainder on division by the modulus")]
        start = f"{_bracketed(first)} · {_bracketed(second)}"
        return Way("As polynomials", start, steps + reductions)

    def _as_integers(self, left: int, right: int) -> Way:
        start, prime = f"{_number(left)} · {_number(right)}", self.field.characteristic
        if self.field.degree > 1:
            product = _number(int(self.field.multiply(left, right)))
            return Way(
                "As integers", start, [Step(product, "from the table, not an integer product")]
            )
        times, rest = divmod(left * right, prime)
        steps = [Step(_number(left * right))]
        if times:
            modulo = SCREEN.prime(prime)
            steps.append(Step(_number(rest), f"the remainder on division by {modulo}"))
        return Way("As integers", start, steps)

    def _as_powers(self, left: Exponent, right: Exponent) -> Way:
        start = f"{self.power(left)} · {self.power(right)}"
        if left is None or right is None:
            return Way("As powers", start, [Step("0", f"0 is not a power of {self.letter}")])
        steps = [Step(self.power(left + right), "the exponents are added")]
        if left + right >= self.period:
            reason = f"because {self.power(self.period)} = 1"
            steps.append(Step(self.power(left + right - self.period), reason))
        return Way("As powers", start, steps)

    def worked(self, left: Exponent, right: Exponent) -> list[Way]:
        """The product of two elements, calculated in each notation that the field has.

        >>> FieldTable(Field.parse("GF(8)")).worked(2, 4)[0].steps[-1]
        Step(formula='α² + 1', reason='because α³ = α + 1')
        """
        values = self.value(left), self.value(right)
        powers, integers = self._as_powers(left, right), self._as_integers(*values)
        if self.field.degree == 1:
            return [integers, powers]
        return [self._as_polynomials(*values), powers, integers]

    @property
    def explanation(self) -> str:
        """What the elements are, and how they are added and multiplied."""
        field, prime = self.field, SCREEN.prime(self.field.characteristic)
        name = SCREEN.field(field)
        if field.degree == 1:
            words = f"The elements of {name} are the integers modulo {prime}."
        else:
            words = (
                f"The elements of {name} are the polynomials in α of degree less than "
                f"{field.degree}, with coefficients modulo {prime}. The element α is a root of "
                f"the modulus (the polynomial that defines the field), so {self.rule}. To write "
                f"an element as an integer, read its coefficients as digits in base {prime}."
            )
        if not self.is_primitive:
            return f"{words} The field is large, so only some powers of {self.letter} are listed."
        base = self.letter
        if base == "β":
            words += " Not every nonzero element is a power of α."
            base = f"β = {SCREEN.element(field, self.base, Style.POLYNOMIAL)}"
        words += f" Every nonzero element is a power of {base}."
        if field.order > WHOLE_UP_TO:
            words += f" Only some of the {large(field.order)} elements are listed."
        return words

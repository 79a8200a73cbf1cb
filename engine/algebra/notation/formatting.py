"""Writing elements, polynomials and matrices: for the screen, for files and for LaTeX."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import logarithms
from guardspace.engine.algebra.notation.protocol import FiniteField
from guardspace.engine.arrays import Elements
from guardspace.engine.wording import abbreviated, superscript

_MOST_TERMS = 7
_MOST_DIGITS = 10  # so that every element of a small field is written in full


class Style(StrEnum):
    """How an element of an extension field is shown. In GF(p) it is always an integer."""

    POWER = "Powers of α"
    POLYNOMIAL = "Polynomials in α"
    INTEGER = "Integers"


@dataclass(frozen=True)
class Spelling:
    """The signs with which one medium writes mathematics: `SCREEN`, `TYPED` or `LATEX`."""

    root: str
    raised: Callable[[int], str]
    gap: str
    minus: str = "-"
    ellipsis: str = ""  # with which a long number is abbreviated, if it is
    fraction: str = "({})/({})"

    def _number(self, value: int) -> str:
        digits = str(value)
        return (
            abbreviated(digits, _MOST_DIGITS).replace("…", self.ellipsis)
            if self.ellipsis
            else digits
        )

    def _of_large_field(self, field: FiniteField, value: int, style: Style) -> str:
        """A number; or p − c as −c, and a low power of α as such, where that is far shorter."""
        if field.degree == 1 and (field.order - value) ** 2 < field.order:
            return self.minus + self._number(field.order - value)
        is_power = field.characteristic == 2 and value.bit_count() == 1
        if is_power and style is not Style.INTEGER:
            return self._power(self.root, value.bit_length() - 1)
        return self._number(value)

    def _power(self, letter: str, exponent: int) -> str:
        return "1" if exponent == 0 else letter + (self.raised(exponent) if exponent > 1 else "")

    def _terms(self, coefficients: Iterable[str], letter: str, gap: str) -> list[str]:
        terms = []
        for exponent, coefficient in enumerate(coefficients):
            if coefficient == "0":
                continue
            power = self._power(letter, exponent)
            factor = f"({coefficient})" if "+" in coefficient else coefficient
            product = power if coefficient == "1" else factor + gap + power
            terms.append(product if exponent else coefficient)
        return terms or ["0"]

    def element(self, field: FiniteField, value: int, style: Style = Style.POWER) -> str:
        """An element in this style. One that is no power of α is written as a polynomial."""
        value = int(value)
        if field.is_large:
            return self._of_large_field(field, value, style)
        if field.degree == 1 or style is Style.INTEGER or value < 2:
            return str(value)
        exponent = field.root_logarithm(value) if style is Style.POWER else None
        if exponent is not None:
            return self._power(self.root, exponent)
        digits = map(str, logarithms.digits(value, field.characteristic, field.degree))
        return "+".join(reversed(self._terms(digits, self.root, "")))

    def polynomial(
        self, field: FiniteField, values: Iterable[int], style: Style = Style.POWER
    ) -> str:
        coefficients = (self.element(field, value, style) for value in values)
        terms = self._terms(coefficients, "z", self.gap if field.degree > 1 else "")
        return " + ".join(terms).replace(f"+ {self.minus}", f"{self.minus} ")

    def ratio(
        self, field: FiniteField, above: Elements, below: Elements, style: Style = Style.POWER
    ) -> str:
        """A quotient of polynomials, whose denominator has the constant term 1."""
        top, bottom = (self.polynomial(field, each, style) for each in (above, below))
        return top if bottom == "1" else self.fraction.format(top, bottom).replace("(1)/", "1/")

    def brief(
        self, field: FiniteField, values: Elements, style: Style = Style.POWER, first: int = 2
    ) -> str:
        """A long polynomial by its first terms and its last."""
        powers = np.flatnonzero(values)
        if len(powers) <= _MOST_TERMS:
            return self.polynomial(field, values, style)
        last = np.where(np.arange(len(values)) == powers[-1], values, 0)
        ends = (self.polynomial(field, part, style) for part in (values[: powers[first]], last))
        return f" + {self.ellipsis} + ".join(ends)

    def matrix(
        self, field: FiniteField, coefficients: Elements, style: Style = Style.POWER
    ) -> list[list[str]]:
        """The rows of M(z) = Σ M_i zⁱ as texts, where M_i is `coefficients[i]`."""
        return spelled_entries(coefficients, lambda entry: self.polynomial(field, entry, style))

    def modulus(self, field: FiniteField) -> str:
        return " + ".join(reversed(self._terms(map(str, field.modulus), "x", "")))

    def field(self, field: FiniteField) -> str:
        prime = self.prime(field.characteristic)
        base = f"({prime})" if " " in prime and field.degree > 1 else prime
        return f"GF({self._power(base, field.degree)})"

    def prime(self, prime: int) -> str:
        if near := near_power_of_two(prime):
            return f"2{self.raised(near[0])} {self.minus if near[1] < 0 else '+'} {abs(near[1])}"
        return self._number(prime)


def spelled_entries(coefficients: Elements, spell: Callable[[Elements], str]) -> list[list[str]]:
    """The rows of M(z) = Σ M_i zⁱ, with `spell` applied to the coefficients of each entry."""
    return [[spell(entry) for entry in row] for row in coefficients.transpose(1, 2, 0)]


def joined(rows: Iterable[Iterable[str]], between_entries: str, between_rows: str) -> str:
    """A matrix of texts as one text, without its brackets."""
    return between_rows.join(map(between_entries.join, rows))


def latex_array(rows: Sequence[Sequence[str]], down: int = 0, across: int = 0) -> str:
    """A matrix of texts in LaTeX, ruled after every `across` columns and every `down` > 1 rows."""
    height, width = len(rows), len(rows[0])
    down, across = down if down > 1 else height, across or width
    columns = "|".join("c" * min(across, width - left) for left in range(0, width, across))
    groups = (joined(rows[top : top + down], " & ", " \\\\\n") for top in range(0, height, down))
    body = " \\\\ \\hline\n".join(groups)
    return f"\\left[\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\right]"


def near_power_of_two(prime: int) -> tuple[int, int] | None:
    """e and a small c with p = 2^e + c, which is how a large prime is best written."""
    for exponent in (prime.bit_length(), prime.bit_length() - 1):
        if prime > limits.PRIME and abs(prime - 2**exponent) < 10**6:
            return exponent, prime - 2**exponent
    return None


def wide_element(field: FiniteField, style: Style) -> int:
    """An element that takes about as much room on screen as any of its field."""
    if field.is_large:
        return field.order * 5 // 7
    is_power = style is Style.POWER and field.degree > 1
    return field.power(field.root, -1) if is_power else field.order - 1


def in_full(field: FiniteField, value: int, style: Style) -> str:
    """The digits of an element that the screen abbreviates; else empty."""
    return str(value) if SCREEN.ellipsis in SCREEN.element(field, value, style) else ""


SCREEN = Spelling("α", superscript, "", "−", "…")
TYPED = Spelling("a", lambda exponent: f"^{exponent}", " ")
LATEX = Spelling(
    r"\alpha",
    lambda exponent: f"^{{{exponent}}}",
    " ",
    ellipsis=r"{\ldots}",
    fraction=r"\frac{{{}}}{{{}}}",
)

"""Writing elements and polynomials: for the screen, for files and for LaTeX."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

from guardspace.engine.algebra import logarithms
from guardspace.engine.algebra.field import Field
from guardspace.engine.wording import superscript


class Style(StrEnum):
    """How an element of an extension field is shown. In GF(p) it is always an integer."""

    POWER = "Powers of α"
    POLYNOMIAL = "Polynomials in α"
    INTEGER = "Integers"


@dataclass(frozen=True)
class Spelling:
    root: str
    raised: Callable[[int], str]
    gap: str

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

    def element(self, field: Field, value: int, style: Style = Style.POWER) -> str:
        """An element that is no power of α is shown as a polynomial."""
        value = int(value)
        if field.degree == 1 or style is Style.INTEGER or value < 2:
            return str(value)
        exponent = field.root_logarithm(value) if style is Style.POWER else None
        if exponent is not None:
            return self._power(self.root, exponent)
        digits = map(str, logarithms.digits(value, field.characteristic, field.degree))
        return "+".join(reversed(self._terms(digits, self.root, "")))

    def polynomial(self, field: Field, values: Iterable[int], style: Style = Style.POWER) -> str:
        coefficients = (self.element(field, value, style) for value in values)
        return " + ".join(self._terms(coefficients, "z", self.gap if field.degree > 1 else ""))

    def modulus(self, field: Field) -> str:
        return " + ".join(reversed(self._terms(map(str, field.modulus), "x", "")))

    def field(self, field: Field) -> str:
        return f"GF({self._power(str(field.characteristic), field.degree)})"


SCREEN = Spelling("α", superscript, "")
TYPED = Spelling("a", lambda exponent: f"^{exponent}", " ")
LATEX = Spelling(r"\alpha", lambda exponent: f"^{{{exponent}}}", " ")

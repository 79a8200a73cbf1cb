"""Reading elements and polynomials as people type them, or paste them from the paper."""

import re
from typing import NamedTuple, NoReturn

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.notation.letters import Letters, letters_in, with_exponents_raised
from guardspace.engine.algebra.notation.protocol import FiniteField
from guardspace.engine.algebra.notation.tokens import NAMED, Token, plain, tokens_of
from guardspace.engine.arrays import Elements
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.wording import listed, shown

_LONGEST = 100_000
_BEGINNINGS = (*NAMED, "gap", "fraction", "open")  # of a factor that needs no * before it


class Ratio(NamedTuple):
    """A quotient of polynomials, lowest coefficients first. A polynomial has no `below`."""

    above: Elements
    below: Elements | None = None


class _Parser:
    """sum = [sign] product {sign product}; product = factor {[* /] factor}; factor = atom [^ n]"""

    def __init__(self, field: FiniteField, text: str, letters: Letters, degree: int = 0) -> None:
        longest = max(_LONGEST, 100 * field.order.bit_length())
        limits.require("the number of characters", len(text), 0, longest)
        self.most = max(degree, limits.DEGREE)
        self.field = field
        self.text = plain(text)
        self.letters = letters
        self.stack = [Token("end", "", len(self.text)), *reversed(tokens_of(self.text))]

    def fail(self, problem: str) -> NoReturn:
        token = self.stack[-1]
        place = "at its end" if token.kind == "end" else f"character {token.offset + 1}"
        raise GuardspaceError(f"{quoted(self.text)}, {place}: {problem}")

    def take(self, kind: str) -> str:
        return self.stack.pop().text if self.stack[-1].kind == kind else ""

    def whole(self) -> Ratio:
        if len(self.stack) == 1:
            raise GuardspaceError("the entry is empty. Write 0 for zero.")
        above, below = self.sum(0)
        if self.stack[-1].kind != "end":
            self.fail(
                f"{quoted(self.stack[-1].text)} does not belong here. Delete it, or complete the "
                "expression."
            )
        return Ratio(self.field.array(np.trim_zeros(above, "b")), below)

    def polynomial(self) -> Elements:
        above, below = self.whole()
        if below is not None:
            raise GuardspaceError(
                f"{quoted(self.text)} is a fraction, but a polynomial is needed here."
            )
        return above

    def times(self, left: Elements, right: Elements | None) -> Elements:
        if right is None:
            return left
        self.require_degree(len(left) + len(right) - 2)
        return self.field.multiply_polynomials(left, right)

    def multiplied(self, left: Ratio, right: Ratio) -> Ratio:
        below = right.below if left.below is None else self.times(left.below, right.below)
        return Ratio(self.times(left.above, right.above), below)

    def inverted(self, value: Ratio) -> Ratio:
        divisor = np.trim_zeros(value.above, "b")
        if not len(divisor):
            self.fail("this divides by zero. Write a nonzero denominator.")
        if divisor[0] == 0:
            self.fail("this divides by the delay. If the delay is 1/z, write z^-1.")
        above = self.field.array([1]) if value.below is None else value.below
        if len(divisor) > 1:
            return Ratio(above, divisor)
        return Ratio(self.times(above, self.field.array([self.field.power(int(divisor[0]), -1)])))

    def sum(self, depth: int) -> Ratio:
        total, below = self.field.zeros(1), None
        sign = self.take("sign") or "+"
        while sign:
            term, own = self.product(depth)
            if own is not None or below is not None:
                term = self.times(term, below)
                total, below = (
                    self.times(total, own),
                    own if below is None else self.times(below, own),
                )
            total = np.r_[total, self.field.zeros(max(len(term) - len(total), 0))]
            combine = self.field.subtract if sign == "-" else self.field.add
            total[: len(term)] = combine(total[: len(term)], term)
            sign = self.take("sign")
        return Ratio(total, below)

    def product(self, depth: int) -> Ratio:
        result = self.factor(depth)
        while True:
            if self.take("over"):
                divisor = self.factor(depth)
                is_followed = self.stack[-1].kind in _BEGINNINGS and len(divisor.above) > 1
                if is_followed or (divisor.above.tolist() == [1] and self.stack[-1].kind == "sign"):
                    self.fail(
                        "it is not clear where this fraction begins and ends. Put brackets "
                        "around the whole numerator, and around the whole denominator."
                    )
                result = self.multiplied(result, self.inverted(divisor))
            elif self.take("times") or self.stack[-1].kind in _BEGINNINGS:
                result = self.multiplied(result, self.factor(depth))
            elif self.stack[-1].kind == "number":
                self.fail("a number needs +, * or ^ before it.")
            else:
                return result

    def factor(self, depth: int) -> Ratio:
        is_inverse = self.letters.is_inverse and self.stack[-1].name in self.letters.delays
        base = self.atom(depth)
        exponent = self.exponent() if self.take("power") else 1
        if is_inverse and exponent > 0:
            self.fail(
                "the delay has both positive and negative powers. Use only positive powers, or "
                "only negative powers."
            )
        if is_inverse:
            exponent = -exponent
        if exponent == 1:
            return base
        if len(base.above) == 1 and base.below is None:
            return Ratio(self.field.array([self.field.power(int(base.above[0]), exponent)]))
        if base.above.tolist() == [0, 1] and base.below is None and exponent >= 0:
            self.require_degree(exponent)
            return Ratio(self.field.array([0] * exponent + [1]))
        base = self.inverted(base) if exponent < 0 else base
        result = Ratio(self.field.array([1]))
        for bit in f"{abs(exponent):b}":
            result = self.multiplied(result, result)
            if bit == "1":
                result = self.multiplied(result, base)
        return result

    def exponent(self) -> int:
        bracketed = self.take("open")
        sign = self.take("sign")
        digits = self.take("number")
        if not digits.isdigit():
            self.fail("an exponent must be a whole number, as in z^2.")
        if bracketed and not self.take("close"):
            self.fail("the exponent's bracket is not closed. Add the closing bracket.")
        return limits.whole_number(digits) * (-1 if sign == "-" else 1)

    def atom(self, depth: int) -> Ratio:
        token = self.stack[-1]
        if token.kind in ("open", "fraction"):
            limits.require("the depth of brackets", depth + 1, 0, limits.NESTING)
        if self.take("fraction"):
            return self.multiplied(self.atom(depth + 1), self.inverted(self.atom(depth + 1)))
        if self.take("open"):
            inner = self.sum(depth + 1)
            if not self.take("close"):
                self.fail("a bracket is not closed. Add the closing bracket.")
            return inner
        if token.kind == "number":
            value = [self.number(token.text)]
        elif token.kind == "gap":
            value = [self.field.conway_root(_order_in(token.text))]
        elif token.kind in NAMED and token.name in self.letters.delays:
            value = [0, 1]
        elif token.kind in NAMED and token.name in self.letters.roots:
            value = [self.field.root]
        elif token.kind == "sage":
            self.fail(
                f"{quoted(token.text)} is not in {self.field.short_name}. If you mean a power, "
                "write it with ^, as in z^2."
            )
        else:
            found = f", not {quoted(token.text)}" if token.text else ""
            self.fail(
                f"expected a number, the letter “a” or the letter “z”{found}. The letter “a” is "
                "the field's generator, and “z” is the variable of the polynomial (a delay of one "
                "block)."
            )
        self.stack.pop()
        return Ratio(self.field.array(value))

    def number(self, digits: str) -> int:
        value = read_number(digits)
        if value >= self.field.order:
            last, given = shown(self.field.order - 1), shown(value)
            self.fail(f"{self.field.short_name} has the elements 0 to {last}, not {given}.")
        if digits[-1] in "dD" and len(digits) > len(hex(self.field.order - 1)):
            self.fail(
                "D could be a hexadecimal digit here, or the delay. If it is the delay, put * "
                "before it."
            )
        return value

    def require_degree(self, degree: int) -> None:
        if degree > self.most:
            self.fail(
                f"the degree {degree:,} is above the limit of {self.most:,}. Use a lower degree."
            )


def read_number(digits: str) -> int:
    """A whole number in decimal, in hexadecimal after 0x, or in binary after 0b."""
    if digits.isdigit():
        return limits.element_number(digits)
    limits.require("the number of digits", len(digits), 0, limits.FIELD_BITS + 3)
    return int(digits, 0)


def _order_in(gaps_name: str) -> int:
    """The q of GAP's Z(q), written as in Z(9) or Z(3^2)."""
    base, exponent, *_ = (*map(limits.whole_number, re.findall("[0-9]+", gaps_name)), 1)
    return int(base ** limits.require("the exponent in Z(…)", exponent, 1, limits.FIELD_BITS))


def parse_ratio(field: FiniteField, text: str, letters: Letters) -> Ratio:
    """Read a polynomial such as "1 + a^25 z", or a quotient of two."""
    return _Parser(field, text, letters).whole()


def parse_element(field: FiniteField, text: str) -> int:
    letters = letters_in([text], field.degree, with_delay=False)
    return int(_Parser(field, text, letters).polynomial().sum())


def split_list(text: str) -> list[str]:
    """The items of a list that is written with spaces, commas or LaTeX's ampersands."""
    joined = re.sub(r" ?([+^]) ?| (-) ", r"\1\2", " ".join(plain(text).split()))
    return re.findall(r"[^\s,;&|$\[\]]+", joined)


def is_number(text: str) -> bool:
    return [token.kind for token in tokens_of(plain(text))] == ["number"]


def parse_modulus(base: FiniteField, text: str, degree: int) -> Elements:
    """A polynomial in one letter, "α^3 + α + 1 = 0" as in the paper, or a number such as 0x11d."""
    if is_number(text):
        number, digits = read_number(tokens_of(plain(text))[0].text), []
        while number:
            number, digit = divmod(number, base.order)
            digits.append(digit)
        return base.array(digits)
    left, equals, right = text.rpartition("=")
    polynomial = left if equals and right.strip(" \t$.,") == "0" else text
    polynomial = with_exponents_raised([polynomial], 1)[0][polynomial]
    names = {token.name for token in tokens_of(plain(polynomial)) if token.kind in NAMED}
    if len(names) > 1:
        raise GuardspaceError(
            f"the polynomial has the letters {listed(sorted(names), 4)}. Write it with the letter "
            "x only."
        )
    return _Parser(base, polynomial, Letters(frozenset(names)), degree).polynomial()

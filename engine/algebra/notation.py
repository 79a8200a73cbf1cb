"""Reading elements and polynomials as people type them, or paste them from the paper."""

import re
from typing import NoReturn, Protocol

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra.tokens import Token, plain, tokens_of
from guardspace.engine.arrays import Elements
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.wording import shown


class Arithmetic(Protocol):
    """What reading needs of a field. `Field` itself reads with this module."""

    @property
    def order(self) -> int: ...
    @property
    def root(self) -> int: ...
    @property
    def short_name(self) -> str: ...
    def array(self, values: ArrayLike) -> Elements: ...
    def zeros(self, shape: int) -> Elements: ...
    def add(self, left: ArrayLike, right: ArrayLike) -> Elements: ...
    def subtract(self, left: ArrayLike, right: ArrayLike) -> Elements: ...
    def power(self, value: int, exponent: int) -> int: ...
    def multiply_polynomials(self, left: Elements, right: Elements) -> Elements: ...


_LONGEST = 100_000


class _Parser:
    """sum = [sign] product {sign product};  product = factor {[*] factor};  factor = atom [^ n]"""

    def __init__(
        self, field: Arithmetic, text: str, variables: str, root: str, degree: int = 0
    ) -> None:
        longest = max(_LONGEST, 100 * field.order.bit_length())
        limits.require("the number of characters", len(text), 0, longest)
        self.most = max(degree, limits.DEGREE)
        self.field = field
        self.text = plain(text)
        self.variables = variables
        self.root = root
        self.stack = [Token("end", "", len(self.text)), *reversed(tokens_of(self.text))]

    def fail(self, problem: str) -> NoReturn:
        token = self.stack[-1]
        place = "at its end" if token.kind == "end" else f"character {token.offset + 1}"
        raise GuardspaceError(f"{quoted(self.text)}, {place}: {problem}")

    def take(self, kind: str) -> str:
        return self.stack.pop().text if self.stack[-1].kind == kind else ""

    def whole(self) -> Elements:
        if len(self.stack) == 1:
            raise GuardspaceError("it is empty. Write 0 for zero.")
        result = self.sum(0)
        if self.stack[-1].kind != "end":
            self.fail(f"{quoted(self.stack[-1].text)} does not belong here.")
        return self.field.array(np.trim_zeros(result, "b"))

    def sum(self, depth: int) -> Elements:
        total = self.field.zeros(1)
        sign = self.take("sign") or "+"
        while sign:
            term = self.product(depth)
            total = np.r_[total, self.field.zeros(max(len(term) - len(total), 0))]
            combine = self.field.subtract if sign == "-" else self.field.add
            total[: len(term)] = combine(total[: len(term)], term)
            sign = self.take("sign")
        return total

    def product(self, depth: int) -> Elements:
        result = self.factor(depth)
        while self.take("times") or self.stack[-1].kind in ("greek", "letter", "open"):
            other = self.factor(depth)
            self.require_degree(len(result) + len(other) - 2)
            result = self.field.multiply_polynomials(result, other)
        if self.stack[-1].kind == "number":
            self.fail("a number needs +, * or ^ before it.")
        return result

    def factor(self, depth: int) -> Elements:
        base = self.atom(depth)
        if not self.take("power"):
            return base
        exponent = self.exponent()
        if len(base) == 1:
            return self.field.array([self.field.power(int(base[0]), exponent)])
        if exponent < 0:
            self.fail("a polynomial has no negative powers.")
        self.require_degree((len(base) - 1) * exponent)
        if base.tolist() == [0, 1]:
            return self.field.array([0] * exponent + [1])
        result = self.field.array([1])
        for bit in f"{exponent:b}":
            result = self.field.multiply_polynomials(result, result)
            if bit == "1":
                result = self.field.multiply_polynomials(result, base)
        return result

    def exponent(self) -> int:
        bracketed = self.take("open")
        sign = self.take("sign")
        digits = self.take("number")
        if not digits:
            self.fail("an exponent is a whole number, as in z^2.")
        if bracketed and not self.take("close"):
            self.fail("the exponent's bracket is not closed.")
        return limits.whole_number(digits) * (-1 if sign == "-" else 1)

    def atom(self, depth: int) -> Elements:
        kind, text, _ = self.stack[-1]
        if self.take("open"):
            limits.require("the depth of brackets", depth + 1, 0, limits.NESTING)
            inner = self.sum(depth + 1)
            if not self.take("close"):
                self.fail("a bracket is not closed.")
            return inner
        letter = "a" if kind == "greek" else text.lower()
        if kind == "number":
            value = [limits.element_number(text)]
            if value[0] >= self.field.order:
                last, given = shown(self.field.order - 1), shown(value[0])
                self.fail(f"{self.field.short_name} has the elements 0 to {last}, not {given}.")
        elif kind in ("greek", "letter") and letter in self.variables:
            value = [0, 1]
        elif kind in ("greek", "letter") and letter == self.root:
            value = [self.field.root]
        else:
            wanted = " or ".join(filter(None, ["a number", self.root, self.variables[:1]]))
            self.fail(f"expected {wanted}" + (f", not {quoted(text)}." if text else "."))
        self.stack.pop()
        return self.field.array(value)

    def require_degree(self, degree: int) -> None:
        if degree > self.most:
            self.fail(f"the degree {degree:,} is above the limit of {self.most:,}.")


def parse_polynomial(field: Arithmetic, text: str) -> Elements:
    """The coefficients, lowest first, of a polynomial in z (or D) such as "1 + a^25 z"."""
    return _Parser(field, text, variables="zd", root="a").whole()


def parse_element(field: Arithmetic, text: str) -> int:
    return int(_Parser(field, text, variables="", root="a").whole().sum())


def split_list(text: str) -> list[str]:
    """The items of a list that is written with spaces, commas or LaTeX's ampersands."""
    joined = re.sub(r" ?([+^]) ?| (-) ", r"\1\2", " ".join(plain(text).split()))
    return re.findall(r"[^\s,;&|$\[\]]+", joined)


def parse_modulus(base: Arithmetic, text: str, degree: int) -> Elements:
    """A polynomial in x, or an equation for α as the paper gives it: "α^3 + α + 1 = 0"."""
    left, equals, right = text.rpartition("=")
    polynomial = left if equals and right.strip(" \t$.,") == "0" else text
    return _Parser(base, polynomial, variables="xazd", root="", degree=degree).whole()

"""Arithmetic by FLINT, for fields whose elements do not fit a machine word.

Arrays of such a field hold Python integers. A kernel works on *lifted* copies, which hold FLINT's
own values. It runs as plain Python, and takes one of these objects in place of the field's table.
"""

import functools
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from flint import fmpq, fmpz, fmpz_mat, fmpz_mod_poly_ctx, fmpz_poly, fq_default_ctx, nmod_poly

from guardspace.engine.arrays import Elements, Ints, ints

Value = Any  # a lifted element


class Arithmetic(ABC):
    """The helpers of `kernels/arithmetic.py`, under the same names."""

    @abstractmethod
    def lift(self, element: int) -> Value: ...

    @abstractmethod
    def lower(self, value: Value) -> int: ...

    @abstractmethod
    def invert(self, value: Value) -> Value: ...

    @abstractmethod
    def power(self, element: int, exponent: int) -> int:
        """A power of an element, neither of them lifted."""

    def tidy(self, value: Value) -> Value:
        """A sum of products, made fit to be compared with 0."""
        return value

    def lifted(self, array: Elements) -> Elements:
        return np.array(np.frompyfunc(self.lift, 1, 1)(array), dtype=object, order="C")

    def lowered(self, array: Elements) -> Elements:
        return np.array(np.frompyfunc(self.lower, 1, 1)(array), dtype=object)

    def word_prime(self) -> int:
        return 0

    def add(self, left: Value, right: Value) -> Value:
        return self.tidy(left + right)

    def multiply(self, left: Value, right: Value) -> Value:
        return self.tidy(left * right)

    def negate(self, value: Value) -> Value:
        return -value

    def add_multiple(self, target: Elements, source: Elements, factor: Value) -> None:
        if factor != 0:
            for index, new in enumerate(source.tolist()):
                if new != 0:
                    target[index] = self.tidy(target[index] + new * factor)

    def dot(self, left: Elements, right: Elements) -> Value:
        pairs = zip(left.tolist(), right.tolist(), strict=True)
        return self.tidy(sum(a * b for a, b in pairs if a != 0 and b != 0))

    def row_reduce(self, matrix: Elements) -> tuple[Elements, Ints, int] | None:
        """What the kernel of that name would give, if there is a quicker way to it."""
        return None


class PrimeArithmetic(Arithmetic):
    """A lifted element is an integer of either sign, or a fraction for as long as that is short.

    The entries of a binomial code are small, and so are most fractions met in eliminating them,
    while their residues modulo p are as long as p. Numerator and denominator are kept below p, so
    a value is 0 in the field exactly when it is 0 as a number.
    """

    def __init__(self, prime: int) -> None:
        self._prime = prime
        self._modulus = fmpz(prime)
        self._bits = prime.bit_length()
        self._short = self._bits // 2

    def lift(self, element: int) -> Value:
        return fmpz(element - self._prime if element > self._prime >> 1 else int(element))

    def _residue(self, value: Value) -> Value:
        """For a/b, add to a the multiple of p that makes b divide it: quick, if b is short."""
        if type(value) is fmpq:
            a, b = value.p, value.q
            value = (
                a if b == 1 else (a + -a % b * pow(self._modulus, -1, b) % b * self._modulus) // b
            )
        return value % self._modulus

    def lower(self, value: Value) -> int:
        return int(self._residue(value))

    def tidy(self, value: Value) -> Value:
        if type(value) is fmpq:
            return value if value.height_bits() < self._short else self._residue(value)
        return value if value.bit_length() < self._bits else value % self._modulus

    def invert(self, value: Value) -> Value:
        fraction = fmpq(value)
        if fraction.height_bits() < self._short:
            return 1 / fraction
        return pow(fmpz(self._residue(value)), -1, self._modulus)

    def power(self, element: int, exponent: int) -> int:
        return int(pow(fmpz(element), exponent, self._modulus))

    def row_reduce(self, matrix: Elements) -> tuple[Elements, Ints, int] | None:
        """Over the integers, where entries are small. That holds modulo p if the pivots do."""
        if not matrix.size or 8 * max(each.bit_length() for each in matrix.flat) > self._bits:
            return None
        reduced, denominator, rank = fmpz_mat(matrix.tolist()).rref()
        rows = reduced.tolist()
        pivots = _pivots(rows[:rank])
        square = matrix[:, pivots]
        if 0 < rank < len(matrix):
            square = square[_pivots(fmpz_mat(square.T.tolist()).rref()[0].tolist())]
        determinant = self.lower(fmpz_mat(square.tolist()).det()) if rank else 0
        if determinant == 0:
            return None
        scale = pow(denominator, -1, self._modulus)
        return self.lowered(np.array(rows, dtype=object) * scale), pivots, determinant


def _pivots(rows: list[list[Value]]) -> Ints:
    return ints([next(i for i, entry in enumerate(row) if entry != 0) for row in rows])


class ExtensionArithmetic(Arithmetic):
    def __init__(self, prime: int, modulus: tuple[int, ...]) -> None:
        self._prime = prime
        polynomial = fmpz_mod_poly_ctx(prime)(list(modulus))
        self._field: Any = fq_default_ctx(
            modulus=polynomial, check_prime=False, check_modulus=False
        )
        self._lifted = functools.lru_cache(maxsize=4096)(self._from_digits)

    def _from_digits(self, element: int) -> Value:
        if self._prime == 2:
            return self._field([int(bit) for bit in f"{element:b}"[::-1]])
        digits = []
        while element:
            element, digit = divmod(element, self._prime)
            digits.append(digit)
        return self._field(digits or 0)

    def lift(self, element: int) -> Value:
        return self._lifted(int(element))

    def lower(self, value: Value) -> int:
        if isinstance(value, int):  # A kernel's own 0, 1 or −1.
            return value % self._prime
        return 0 if value.is_zero() else int(fmpz_poly(value.to_list())(self._prime))

    def tidy(self, value: Value) -> Value:
        return self._field(value) if isinstance(value, int) else value

    def invert(self, value: Value) -> Value:
        return self.tidy(value).inverse()

    def power(self, element: int, exponent: int) -> int:
        base = self.lift(element)
        return self.lower((base.inverse() if exponent < 0 else base) ** abs(exponent))


@functools.lru_cache(maxsize=16)
def arithmetic(prime: int, modulus: tuple[int, ...]) -> Arithmetic:
    return PrimeArithmetic(prime) if len(modulus) == 2 else ExtensionArithmetic(prime, modulus)


@functools.lru_cache(maxsize=64)
def as_prime_power(number: int) -> tuple[int, int] | None:
    """p and m, if `number` is p^m. Beyond 2^64, p has passed the Baillie-PSW test."""
    base, exponent = fmpz(number), 1
    if base > 1 and base.is_perfect_power():
        exponent = next(e for e in range(base.bit_length(), 1, -1) if base.root(e) ** e == base)
        base = base.root(exponent)
    return (int(base), exponent) if base.is_probable_prime() else None


@functools.lru_cache(maxsize=16)
def is_irreducible(prime: int, modulus: tuple[int, ...]) -> bool:
    if prime.bit_length() < 64:
        return [count for _, count in nmod_poly(list(modulus), prime).factor()[1]] == [1]
    return bool(fmpz_mod_poly_ctx(prime)(list(modulus)).is_irreducible())

"""A complete-MDP code of any size: a row of Pascal's triangle, laid into H(z).

The construction is J. Lieb's (*Complete MDP convolutional codes*, arXiv:1712.08767). With
b = νn + k, the entry (r, c) of H_i is C(b, in + k + r − c). Over the integers, each minor of the
partial parity-check matrix that is not trivially zero is then positive. A row of that matrix holds
each C(b, i) at most once, so its squares add up to at most C(2b, b). By Hadamard's inequality a
minor of m rows is at most C(2b, b)^(m/2), and so it is not zero modulo any larger prime.
"""

import functools
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import orders
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code, require_parameters, window_limit
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import superscript


@dataclass(frozen=True)
class Binomial:
    """
    >>> Binomial(2, 1, 2).integers.tolist()
    [[[5, 1]], [[10, 10]], [[1, 5]]]
    """

    n: int
    k: int
    degree: int

    def __post_init__(self) -> None:
        require_parameters(self.n, self.k, self.degree)
        if self.degree % (self.n - self.k):
            raise GuardspaceError(
                f"a binomial code needs n − k = {self.n - self.k} to divide the degree "
                f"{self.degree}. Choose a degree that is a multiple of n − k."
            )

    @staticmethod
    def if_proven(n: int, k: int, degree: int) -> "Binomial | None":
        """The construction for these parameters, if it has a field within the limits."""
        try:
            binomial = Binomial(n, k, degree)
            binomial.least_field()
        except GuardspaceError:
            return None
        return binomial

    @property
    def memory(self) -> int:
        return self.degree // (self.n - self.k)

    @property
    def b(self) -> int:
        """The row of Pascal's triangle."""
        return self.memory * self.n + self.k

    @property
    def rows(self) -> int:
        """m, the size of the minors."""
        return (window_limit(self.n, self.k, self.degree) + 1) * (self.n - self.k)

    @cached_property
    def row(self) -> list[int]:
        return list(accumulate(range(self.b), lambda c, i: c * (self.b - i) // (i + 1), initial=1))

    @cached_property
    def integers(self) -> Elements:
        """H_0, …, H_ν"""
        i, r, c = np.indices((self.memory + 1, self.n - self.k, self.n))
        places = i * self.n + self.k + r - c
        padded = np.array([*self.row, 0], dtype=object)
        return padded[np.where((places >= 0) & (places <= self.b), places, -1)]

    @cached_property
    def _bound_squared(self) -> int:
        return int(math.comb(2 * self.b, self.b) ** self.rows)

    @property
    def bound_bits(self) -> int:
        """Every minor is below 2 to this power."""
        return (self._bound_squared.bit_length() + 1) // 2

    def is_proven_over(self, field: Field) -> bool:
        return field.characteristic**2 > self._bound_squared

    def least_field(self) -> Field:
        """That of the least Mersenne prime past the bound. Saved scenarios rest on this choice."""
        for prime in orders.MERSENNE_PRIMES:
            if prime**2 > self._bound_squared:
                return Field.prime(prime)
        within = self.bound_bits < limits.FIELD_BITS
        raise GuardspaceError(
            f"the binomial ({self.n},{self.k},{self.degree}) code is proven only modulo a prime of "
            f"{self.bound_bits:,} bits. "
            + (
                "Give a prime field of that size."
                if within
                else f"The limit is {limits.FIELD_BITS:,} bits, so choose a lower degree."
            )
        )

    def code(self, field: Field | None = None) -> Code:
        field = field or self.least_field()
        checks = field.array(self.integers % field.characteristic)
        if self.n == 2 and self.is_proven_over(field):
            # The resultant of H's two entries is one of the minors, so they share no factor.
            columns = (checks[:, :, 1], field.negate(checks[:, :, 0]))
            return Code(field, checks, field.array(np.stack(columns, axis=1)))
        return Code.from_parity_check(field, checks)

    def credit(self, code: Code) -> str:
        """Where one of its codes is from, and whether the theorem vouches for it."""
        if code.degree != self.degree:
            return (
                f"The coefficients of H(z) come from row {self.b} of Pascal's triangle (Lieb's "
                f"construction). In characteristic {code.field.characteristic} these coefficients "
                f"give a code of degree {code.degree} instead of degree {self.degree}. For degree "
                f"{self.degree}, choose a field of larger characteristic."
            )
        if argument := proof_of(code):
            return f"{argument}."
        return (
            f"The coefficients of H(z) come from row {self.b} of Pascal's triangle (Lieb's "
            "construction). Lieb's theorem needs the characteristic of the field to exceed a "
            f"certain number, which has {self.bound_bits:,} bits. The characteristic of this "
            "field is too small, so the minors must be checked."
        )

    def argument(self, field: Field) -> str:
        """Why the code is complete-MDP over a field in which it is proven."""
        doubt = "" if orders.is_surely_prime(field.characteristic) else ", a probable prime,"
        return (
            f"The coefficients of H(z) are row {self.b} of Pascal's triangle, so over the "
            "integers each non-trivial minor is positive (Lieb). Each minor is at most "
            f"C({2 * self.b}, {self.b})^({self.rows}/2) < 2{superscript(self.bound_bits)} "
            "(Hadamard's inequality). No such minor is a multiple of p, because p = "
            f"{SCREEN.prime(field.characteristic)}{doubt} is above that bound"
        )


@functools.lru_cache(maxsize=64)
def recognised(code: Code) -> Binomial | None:
    """The construction that gives this code's H(z), however that was typed."""
    if code.memory * (code.n - code.k) != code.degree or code.parity_check[0, 0, code.k] != 1:
        return None
    binomial = Binomial(code.n, code.k, code.degree)
    same = np.array_equal(binomial.integers % code.field.characteristic, code.parity_check)
    return binomial if same else None


def proof_of(code: Code) -> str:
    """The argument that the code is complete-MDP, and so reverse-MDP and MDP. Empty if none."""
    binomial = recognised(code)
    return binomial.argument(code.field) if binomial and binomial.is_proven_over(code.field) else ""

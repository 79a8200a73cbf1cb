"""Reverse-MDP codes from reverse-superregular matrices (Theorems V.7 to V.15)."""

import contextlib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import orders
from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Ints
from guardspace.engine.codes.code import Code, require_parameters, window_limit
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress

LARGEST_SEARCH = 18  # 1.8·10⁹ minors for each modulus that passes


def _minimal_polynomial(field: Field, conjugates: list[int]) -> tuple[int, ...]:
    product = field.array([1])
    for root in conjugates:
        product = field.multiply_polynomials(product, [int(field.negate(root)), 1])
    return tuple(product.tolist())


def superregular_moduli(prime: int, degree: int, size: int, progress: Progress) -> Iterator[Field]:
    """The fields GF(p^degree), by their moduli, whose product matrix is superregular.

    Each irreducible modulus is the minimal polynomial of an element of one fixed field, so the
    search runs over those elements. Of α and 1/α only one is tried (Theorem V.10).
    """
    limits.require("the size of the matrix", size, 2, LARGEST_SEARCH)
    field = Field.smallest_modulus(prime, degree)
    units = field.order - 1
    for exponent in range(units):
        orbit = {exponent * prime**power % units for power in range(degree)}
        inverses = {-each % units for each in orbit}
        if len(orbit) < degree or exponent != min(orbit | inverses):
            continue
        root = field.power(field.primitive, exponent)
        if Toeplitz.product(field, size, root).minors.all_nonzero(progress):
            for exponents in [orbit] if orbit == inverses else [orbit, inverses]:
                roots = [field.power(field.primitive, each) for each in exponents]
                yield Field(prime, _minimal_polynomial(field, roots))
        progress.report(exponent, units // 2)


def smallest_moduli(prime: int, size: int, progress: Progress | None = None) -> list[Field]:
    """Every modulus that works for Theorem V.7, at the smallest degree that has any."""
    if prime > limits.EXTENSION_ORDER or orders.prime_power(prime) != (prime, 1):
        raise GuardspaceError(f"the characteristic must be a prime below 2^20, but is {prime}.")
    degree = 1
    while prime**degree <= limits.EXTENSION_ORDER:
        if found := list(superregular_moduli(prime, degree, size, progress or Progress())):
            return sorted(found, key=lambda field: field.modulus[::-1])
        degree += 1
    raise GuardspaceError(
        f"no field GF({prime}^m) of up to 2^20 elements makes the matrix of size {size} "
        "superregular. Choose a smaller size."
    )


@dataclass(frozen=True)
class Extraction:
    """The rows and columns that Theorem V.12 takes from A, or V.15 from its transpose."""

    n: int
    k: int
    degree: int
    of_generator: bool

    def __post_init__(self) -> None:
        require_parameters(self.n, self.k, self.degree)
        if self.degree % self._thickness or self.n - self._thickness <= self.degree:
            raise GuardspaceError(
                f"({self.n},{self.k},{self.degree}) does not fit either theorem. Theorem V.12 "
                "(for H) needs n − k to divide δ and k > δ. Theorem V.15 (for G) needs k to "
                "divide δ and n − k > δ."
            )
        limits.require("the size of the matrix needed", self.size, 1, limits.TOEPLITZ_SIZE)

    @staticmethod
    def of(n: int, k: int, degree: int) -> "Extraction":
        """Whichever of the two theorems applies."""
        require_parameters(n, k, degree)
        return Extraction(n, k, degree, bool(degree % (n - k)) or k <= degree)

    @staticmethod
    def fitting(size: int) -> list["Extraction"]:
        """Those with δ > 0 that a matrix of this size allows, the largest first."""
        found = []
        for n, k, degree in itertools.product(
            range(2, size // 2 + 1), range(1, size // 2), range(1, size // 4 + 1)
        ):
            with contextlib.suppress(GuardspaceError):
                found.append(Extraction.of(n, k, degree))
        return sorted(
            (each for each in found if each.size <= size),
            key=lambda each: (-each.size, -each.degree, each.of_generator),
        )

    def __str__(self) -> str:
        return (
            f"({self.n},{self.k},{self.degree}): {'G' if self.of_generator else 'H'}, by "
            f"{self.theorem}"
        )

    @property
    def _thickness(self) -> int:
        return self.k if self.of_generator else self.n - self.k

    @property
    def _blocks(self) -> int:
        return window_limit(self.n, self.k, self.degree) + 1

    @property
    def size(self) -> int:
        """r, the size of the matrix that is needed."""
        return self._blocks * (self.n + self._thickness - 1)

    @property
    def theorem(self) -> str:
        return "Theorem V.15" if self.of_generator else "Theorem V.12"

    def indices(self) -> tuple[Ints, Ints]:
        """The rows and columns of A, from 0. For G, the columns and rows of its transpose."""
        starts = np.arange(self._blocks)[:, None] * (self.size // self._blocks)
        return (starts + self.n - 1 + np.arange(self._thickness)).ravel(), (
            starts + np.arange(self.n)
        ).ravel()

    def code(self, matrix: Toeplitz) -> Code:
        """It is sure to be reverse-MDP only if the matrix is reverse-superregular."""
        if len(matrix) < self.size:
            raise GuardspaceError(
                f"a ({self.n},{self.k},{self.degree}) code needs a matrix of size {self.size}, "
                f"but this one has size {len(matrix)}."
            )
        rows, columns = self.indices()
        blocks = matrix.matrix.entries[np.ix_(rows, columns[: self.n])].reshape(
            self._blocks, -1, self.n
        )
        build = Code.from_generator if self.of_generator else Code.from_parity_check
        useless = GuardspaceError(
            f"this matrix over {matrix.field} is not superregular, and gives no "
            f"({self.n},{self.k},{self.degree}) code. Choose a larger field or another modulus."
        )
        try:
            code = build(matrix.field, blocks)
        except GuardspaceError:
            raise useless from None
        if (code.n, code.k, code.degree) != (self.n, self.k, self.degree):
            raise useless
        return code

    def credit(self, reverse: Finding | None) -> str:
        """Where the code is from, given what is known of the matrix being reverse-superregular."""
        if reverse and reverse.verdict is Verdict.YES:
            return (
                "The code is extracted from a reverse-superregular Toeplitz matrix by "
                f"{self.theorem}."
            )
        doubt = "not" if reverse and reverse.verdict is Verdict.NO else "not proven"
        return (
            f"The code is extracted from a Toeplitz matrix that is {doubt} reverse-superregular. "
            "So no theorem guarantees that the code is reverse-MDP."
        )

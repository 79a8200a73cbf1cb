"""The logarithm tables of a field. docs/architecture.md says why they are not galois's."""

import functools
import math

import numpy as np

from guardspace.engine.arrays import Elements, Ints, Ints32


def prime_factors(number: int) -> list[int]:
    factors = []
    for candidate in range(2, math.isqrt(number) + 1):
        if candidate * candidate > number:
            break
        if number % candidate == 0:
            factors.append(candidate)
            while number % candidate == 0:
                number //= candidate
    return [*factors, number] if number > 1 else factors


@functools.lru_cache(maxsize=256)
def primitive_root(prime: int) -> int:
    exponents = [(prime - 1) // factor for factor in prime_factors(prime - 1)]
    return next(g for g in range(1, prime) if all(pow(g, e, prime) != 1 for e in exponents))


def digits(value: int, prime: int, count: int) -> list[int]:
    """Base-p digits, lowest first."""
    return [value // prime**place % prime for place in range(count)]


def _multiplier(element: int, prime: int, modulus: tuple[int, ...]) -> Ints:
    """The matrix that multiplies a row of digits by `element`."""
    rows = [np.array(digits(element, prime, len(modulus) - 1))]
    for _ in range(len(modulus) - 2):
        rows.append((np.r_[0, rows[-1][:-1]] - rows[-1][-1] * np.array(modulus[:-1])) % prime)
    return np.array(rows, dtype=np.int64)


def _power_is_one(matrix: Elements, exponent: int, prime: int) -> bool:
    one = result = np.eye(len(matrix), dtype=np.int64)[0]
    while exponent:
        if exponent & 1:
            result = result @ matrix % prime
        matrix = matrix @ matrix % prime
        exponent = exponent >> 1
    return bool((result == one).all())


@functools.lru_cache(maxsize=256)
def _generator(prime: int, modulus: tuple[int, ...]) -> int | None:
    """An element of order q − 1. There is one exactly when the modulus is irreducible."""
    units = prime ** (len(modulus) - 1) - 1
    exponents = [units // factor for factor in prime_factors(units)]
    for element in range(prime, units + 1):
        matrix = _multiplier(element, prime, modulus)
        if not _power_is_one(matrix, units, prime):
            break
        if not any(_power_is_one(matrix, exponent, prime) for exponent in exponents):
            return element
    return None


def is_irreducible(prime: int, modulus: tuple[int, ...]) -> bool:
    return len(modulus) == 2 or _generator(prime, modulus) is not None


@functools.lru_cache(maxsize=16)
def field_table(prime: int, modulus: tuple[int, ...]) -> Ints32:
    """The array described in `kernels.arithmetic`."""
    degree = len(modulus) - 1
    order = prime**degree
    if degree == 1:
        return np.array([prime, order], dtype=np.int32)
    generator = _generator(prime, modulus)
    if generator is None:
        raise ValueError("a field needs an irreducible modulus")
    # The first √q powers by doubling, then the same again, √q further each time.
    step = _multiplier(generator, prime, modulus)
    rows = np.eye(degree, dtype=np.int64)[:1]
    while len(rows) ** 2 < order:
        rows = np.vstack([rows, rows @ step % prime])
        step = step @ step % prime
    places = prime ** np.arange(degree)
    chunks = []
    for _ in range(-(-order // len(rows))):
        chunks.append(rows @ places)
        rows = rows @ step % prime
    powers = np.concatenate(chunks)[: order - 1]
    logarithms = np.zeros(order, dtype=np.int64)
    logarithms[powers] = np.arange(order - 1)
    parts = [np.array([prime, order]), logarithms, np.resize(powers, 2 * order)]
    if prime > 2:
        successors = powers - powers % prime + (powers + 1) % prime
        parts.append(np.where(successors == 0, -1, logarithms[successors]))
    return np.concatenate(parts).astype(np.int32)

"""The size of a field: reading it from a name, and which sizes count as large."""

import math
import re

from guardspace.engine import limits
from guardspace.engine.algebra import logarithms
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError, quoted

_NAME = re.compile(r"(?:gf|f)?_?[({]?(\d+)(?:(?:\^|\*\*)[({]?(\d+)[)}]?([-+]\d+)?)?[)}]?")
# The e for which 2^e − 1 is prime, as far as the limit goes. Testing the last takes a second.
_MERSENNE_EXPONENTS = (
    *(2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607),
    *(1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213),
)
MERSENNE_PRIMES = tuple(2**exponent - 1 for exponent in _MERSENNE_EXPONENTS)


def is_large(prime: int, degree: int) -> bool:
    """Whether GF(p^m) is beyond the compiled kernels."""
    return bool(prime > limits.PRIME if degree == 1 else prime**degree > limits.EXTENSION_ORDER)


def is_surely_prime(prime: int) -> bool:
    """Whether a field's characteristic is proven prime, and has not merely passed a test."""
    return prime < 2**64 or prime in MERSENNE_PRIMES


def prime_power(number: int) -> tuple[int, int] | None:
    """p and m, if `number` is p^m."""
    if number in MERSENNE_PRIMES:
        return number, 1
    if number > limits.PRIME:
        from guardspace.engine.algebra import large

        return large.as_prime_power(number)
    factors = logarithms.prime_factors(number) if number > 1 else []
    return (factors[0], round(math.log(number, factors[0]))) if len(factors) == 1 else None


def parse_order(name: str) -> tuple[int, int]:
    """The p and m of a field's name.

    >>> parse_order("GF(32)"), parse_order("GF(2^7 - 1)")
    ((2, 5), (127, 1))
    """
    match = _NAME.fullmatch(re.sub(r"\s|mathbb|\\|\{f\}", "", plain(name).lower()))
    if not match:
        raise GuardspaceError(f"{quoted(name)} is not a field. Write GF(13), GF(2^5) or GF(32).")
    base = limits.element_number(match[1])
    exponent = limits.whole_number(match[2] or "1")
    too_large = GuardspaceError(
        f"{quoted(name)} is too large: a field has at most 2^{limits.FIELD_BITS} elements."
    )
    if math.log2(max(base, 1)) * exponent > limits.FIELD_BITS:
        raise too_large
    if shift := match[3]:
        base, exponent = base**exponent + int(shift[0] + "1") * limits.element_number(shift[1:]), 1
    if base > 2**limits.FIELD_BITS:
        raise too_large
    power = prime_power(base)
    if power is None or exponent == 0:
        raise GuardspaceError(
            f"there is no field {quoted(name)}. The number of elements of a finite field must be "
            "a prime power, such as 13 or 2^5."
        )
    return power[0], power[1] * exponent

"""The modulus of a field: the usual one, and whether another will do."""

import contextlib
import functools

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge, logarithms, orders, tables
from guardspace.engine.errors import GuardspaceError

_MOST_TABULATED = 10_000  # the degree, of galois's sparse binary moduli


@functools.lru_cache(maxsize=256)
def usual(prime: int, degree: int) -> tuple[int, ...]:
    """Conway's. A large prime field has no α, and a large binary one may have a sparse modulus."""
    if degree == 1:
        return (0 if prime > limits.PRIME else -logarithms.primitive_root(prime) % prime, 1)
    if found := _looked_up(prime, degree):
        return found
    require_within_reach(prime, degree)
    raise GuardspaceError(
        f"no modulus of degree {degree:,} is tabulated for this characteristic. Give an "
        "irreducible polynomial of that degree as the modulus."
    )


def _looked_up(prime: int, degree: int) -> tuple[int, ...] | None:
    try:
        return _tabulated(prime, degree)
    except OSError:  # This release of galois keeps its tables elsewhere.
        return _asked_of_galois(prime, degree)


def has_usual(prime: int, degree: int) -> bool:
    return degree == 1 or _looked_up(prime, degree) is not None


def _can_be_checked(prime: int, degree: int) -> bool:
    return degree == 1 or prime**degree <= 2**limits.CHECKED_MODULUS_BITS


def require_within_reach(prime: int, degree: int) -> None:
    """Refuse a field that has no tabulated modulus, and is too large for checking another."""
    if not (_can_be_checked(prime, degree) or has_usual(prime, degree)):
        raise GuardspaceError(
            f"this field cannot be used: no modulus of degree {degree:,} is tabulated for its "
            "characteristic, and checking that a modulus of your own is irreducible would take "
            f"too long. Choose a field of up to 2^{limits.CHECKED_MODULUS_BITS} elements, GF(2^m) "
            f"with m up to {_MOST_TABULATED:,}, or a prime field."
        )


def _tabulated(prime: int, degree: int) -> tuple[int, ...] | None:
    conway = tables.modulus(tables.CONWAY, prime, degree)
    return conway or (tables.modulus(tables.SPARSE, 2, degree) if prime == 2 else None)


def _asked_of_galois(prime: int, degree: int) -> tuple[int, ...] | None:
    with galois_bridge.library() as galois:
        with contextlib.suppress(LookupError, OverflowError):
            return galois_bridge.coefficients(galois.conway_poly(prime, degree))
        if prime == 2 and degree <= _MOST_TABULATED:
            return galois_bridge.coefficients(galois.irreducible_poly(2, degree, terms="min"))
    return None


def is_irreducible(prime: int, modulus: tuple[int, ...]) -> bool:
    degree = len(modulus) - 1
    if degree == 1 or not orders.is_large(prime, degree):
        return logarithms.is_irreducible(prime, modulus)
    if not _can_be_checked(prime, degree):
        if modulus == usual(prime, degree):
            return True
        raise GuardspaceError(
            "Guardspace can check that your own modulus is irreducible only in a field of up to "
            f"2^{limits.CHECKED_MODULUS_BITS} elements. To use the modulus from the program's "
            "table, do not give a modulus."
        )
    from guardspace.engine.algebra import large

    return large.is_irreducible(prime, modulus)

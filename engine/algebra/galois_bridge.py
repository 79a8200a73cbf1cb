"""The one door to galois, which is imported only when something has to go through it.

An object can only be one of galois's if galois has been imported, so telling them costs nothing.
"""

import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from guardspace.engine.errors import GuardspaceError

_lock = threading.RLock()


@contextmanager
def library() -> Iterator[Any]:
    """The module galois, for one thread at a time: two inside it can abort the process."""
    with _lock:
        try:
            import galois
        except Exception as error:
            raise GuardspaceError(
                f"this needs the Python library galois, which cannot be loaded ({error}). Install "
                "galois again."
            ) from error

        yield galois


def _loaded(name: str) -> Any:
    return getattr(sys.modules.get("galois"), name, ())


def is_field_class(thing: object) -> bool:
    return isinstance(thing, type) and issubclass(thing, _loaded("FieldArray"))


def is_field_array(thing: object) -> bool:
    return isinstance(thing, _loaded("FieldArray"))


def is_polynomial(thing: object) -> bool:
    return isinstance(thing, _loaded("Poly"))


def coefficients(polynomial: Any) -> tuple[int, ...]:
    """Lowest first. galois keeps them highest first."""
    return tuple(int(each) for each in polynomial.coeffs[::-1])


def field_class(prime: int, modulus: Sequence[int]) -> Any:
    with library() as galois:
        if len(modulus) == 2:
            return galois.GF(prime)
        polynomial = galois.Poly(modulus[::-1], galois.GF(prime))
        return galois.GF(prime, len(modulus) - 1, irreducible_poly=polynomial)

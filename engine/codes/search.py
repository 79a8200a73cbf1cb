"""Finding a verified code of a class, over as small a field as the time allows."""

import time
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra import orders
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import reversed_rows, row_degrees
from guardspace.engine.arrays import Ints
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.code import Code, random_parity_check
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, MinorFamily
from guardspace.engine.codes.sliding import arrange
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.wording import large

_SMALL = 1031  # the first prime past 2^10


class Found(NamedTuple):
    code: Code
    tries: int


def _field_below(bound: int) -> Field | None:
    """The largest field of fewer than `bound` elements; a prime one, unless it is small."""
    for order in range(bound - 1, 1, -1):
        if (power := orders.prime_power(order)) and (bound <= _SMALL or power[1] == 1):
            return Field.smallest_modulus(*power)
    return None


class _Trial:
    """Draws parity-check matrices of one shape, and tests them until their first zero minor."""

    def __init__(self, shape: Code, kind: Property, seed: int, progress: Progress) -> None:
        self.shape = shape
        self.kind = kind
        self.progress = progress
        self.stream = Stream(seed, "search")
        self.tries = 0
        tested = kind if kind is Property.COMPLETE_MDP else Property.MDP
        self.family = classes.family(tested, shape, shape.L)

    def _passes(self, field: Field, checks: Ints) -> bool:
        matrix = arrange(field, checks, self.family.matrix.layout)
        return self.family.with_matrix(matrix).all_nonzero(self.progress)

    def attempt(self, field: Field) -> Code | None:
        shape = self.shape
        self.tries = self.tries + 1
        checks = random_parity_check(field, shape.n, shape.k, shape.degree, self.stream)
        if not self._passes(field, checks) or row_degrees(checks).sum() != shape.degree:
            return None
        if self.kind is Property.REVERSE_MDP and not self._passes(field, reversed_rows(checks)):
            return None
        code = Code.from_parity_check(field, checks)
        return None if code.remarks else code


def find_code(
    n: int,
    k: int,
    degree: int,
    kind: Property,
    seconds: float,
    seed: int = 1,
    progress: Progress | None = None,
) -> Found:
    """Start in a huge field, and after each success go on in a smaller one.

    Every minor of the code returned was checked. That no smaller field has one is not proven.
    """
    if not 0 < seconds <= 86_400:
        raise GuardspaceError(
            f"the time for the search must be above 0 and at most a day, but is {seconds} s."
        )
    progress = progress or Progress()
    huge = Field.prime(limits.PRIME)
    shape = Code.random(huge, n, k, degree, seed)
    if not classes.applies(kind, shape):
        raise GuardspaceError(
            f"complete-MDP needs n − k = {n - k} to divide the degree {degree}. Choose a degree "
            "that is a multiple of n − k."
        )
    trial = _Trial(shape, kind, seed, progress)
    _require_checkable(trial.family)
    started = time.monotonic()
    best = None
    misses = 0
    field: Field | None = huge
    while field and (best is None or time.monotonic() - started < seconds):
        code = trial.attempt(field)
        progress.report(int(1000 * (time.monotonic() - started)), int(1000 * seconds))
        misses = 0 if code else misses + 1
        if code:
            best = code
            easy = trial.tries < 200
            field = _field_below(field.order * 2 // 3 + 1 if easy else field.order)
        elif best and misses % 2000 == 0:
            # Try the fields just below the best in turn: a smaller one may have a code.
            lower = _field_below(field.order) if field.order > 0.8 * best.field.order else None
            field = lower or _field_below(best.field.order)
    if best is None:
        raise GuardspaceError(
            "no code was found in the time allowed. Search for longer, or choose a lower degree."
        )
    return Found(best, trial.tries)


def _require_checkable(family: MinorFamily) -> None:
    if family.count > EXHAUSTIVE_LIMIT:
        raise GuardspaceError(
            f"such a code has {large(family.count)} minors, too many to verify (the limit is "
            f"{EXHAUSTIVE_LIMIT:,}). Choose a lower degree, or draw a random code of the same "
            "size from a seed."
        )

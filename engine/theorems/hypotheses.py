"""Whether a code meets the hypothesis of a theorem, as far as that can be proven in a moment.

A sentence may cite a theorem only on a proof. The effort is fixed, so the wording is the same on
every machine, and with or without a full check of the code.
"""

import functools

from guardspace.engine.codes.binomial import proof_of
from guardspace.engine.codes.classes import Property, applies, family
from guardspace.engine.codes.code import Code
from guardspace.engine.progress import Progress

_MOST_ROWS = 40
_MOST_EFFORT = 40_000  # minors times their size
_MOST_SLOWDOWN = 5  # that a slow field is charged with


@functools.lru_cache(maxsize=256)
def _is_proven(kind: Property, code: Code, j: int) -> bool:
    if j <= code.L and proof_of(code):
        return True
    if (j + 1) * (code.n - code.k) > _MOST_ROWS or not applies(kind, code):
        return False
    minors = family(kind, code, j)
    most = _MOST_EFFORT // min(code.field.cost, _MOST_SLOWDOWN)
    return minors.count * minors.size <= most and minors.all_nonzero(Progress())


def has_column_distance_above(code: Code, j: int, erasures: int) -> bool:
    """Whether d_j > `erasures` is proven, which is the hypothesis of Theorem III.1.

    Column distances never decrease, so it is enough that some d_i with i ≤ j has its greatest
    possible value, and that this value exceeds `erasures`.

    >>> textbook = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
    >>> [has_column_distance_above(textbook, 4, erasures) for erasures in (2, 5)]
    [True, False]
    """
    enough = -(-erasures // (code.n - code.k)) - 1
    return enough <= min(j, code.L) and _is_proven(Property.MDP, code, enough)


def is_reverse_mdp(code: Code) -> bool:
    """Whether the code is proven to be reverse-MDP, which is the hypothesis of Theorem IV.5."""
    return all(_is_proven(kind, code, code.L) for kind in (Property.MDP, Property.REVERSE_MDP))


def is_complete_mdp(code: Code) -> bool:
    """Whether the code is proven to be complete-MDP, which is the hypothesis of Theorem VI.6."""
    return _is_proven(Property.COMPLETE_MDP, code, code.L)

"""The lightest beginning of a codeword, whose weight is the column distance d_j (section II)."""

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Distances


def _on(code: Code, checks: Elements, support: Ints) -> Elements | None:
    """A beginning that is zero outside `support`, and not zero in its first block."""
    for first in support[support < code.n]:
        order = np.r_[support[support != first], first]
        dependency = linear.first_dependency(code.field, checks[:, order], start=len(order) - 1)
        if dependency is not None:
            beginning = code.field.zeros(checks.shape[1])
            beginning[order] = dependency
            return beginning
    return None


def _within_the_bound(code: Code, j: int) -> Ints:
    """(n − k)(j + 1) + 1 places that hold one: a basis of H_0 in each block, and one more."""
    basis = linear.row_reduce(code.field, code.parity_check[0]).pivots
    extra = np.setdiff1d(np.arange(code.n), basis)[0]
    return np.sort(np.r_[extra, (np.arange(j + 1)[:, None] * code.n + basis).ravel()])


def lightest_beginning(found: Distances, j: int) -> Elements:
    """The first j + 1 blocks of a codeword with v_0 ≠ 0: the lightest that the search knows.

    >>> from guardspace.engine.codes.distances import distances
    >>> textbook = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
    >>> int(lightest_beginning(distances(textbook), 2).sum())
    3
    """
    code, length = found.code, (j + 1) * found.code.n
    checks = sliding.sliding_parity_check(code, j).entries
    supports = [each.support for each in found.openings if each.j >= j]
    supports += [np.flatnonzero(found.lightest), _within_the_bound(code, j)]
    lightest_first = sorted((each[each < length] for each in supports), key=len)
    beginnings = (_on(code, checks, each) for each in lightest_first)
    return next(each for each in beginnings if each is not None)

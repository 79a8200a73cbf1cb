import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, load
from guardspace.engine.codes.distances import by_supports, by_trellis, distances, singleton_bound
from guardspace.engine.progress import Progress
from support import drawn, oracles


def test_the_known_column_distances():
    found = distances(load("binary").code)
    assert ([found.column(j).exact for j in range(6)], found.free.exact) == ([2, 3, 3, 4, 4, 5], 5)
    code = load("v.16").code
    assert [
        [distances(each).column(j).exact for j in range(2)] for each in (code, code.reverse)
    ] == [[3, 5]] * 2


@pytest.mark.parametrize(
    ("octals", "free"),
    [((0o15, 0o17), 6), ((0o133, 0o171), 10), ((0o561, 0o753), 12), ((0o557, 0o663, 0o711), 18)],
)
def test_textbook_codes_have_their_free_distances(octals, free):
    row = [" + ".join(f"z^{power}" for power in range(9) if each >> power & 1) for each in octals]
    assert distances(Code.from_generator("GF(2)", [row])).free.exact == free


@given(st.sampled_from([2, 3]), st.sampled_from(drawn.SHAPES[1:6]), st.integers(0, 99))
def test_column_distances_are_those_of_brute_force(prime, shape, seed):
    code = Code.random(f"GF({prime})", *shape, seed)
    words = np.array(list(itertools.product(range(prime), repeat=3 * code.n)))
    checks = oracles.checks_inside(code, 3, -code.memory, 3)
    starts = words[words[:, : code.n].any(axis=1) & ~(words @ checks.T % prime).any(axis=1)]
    least = [np.count_nonzero(starts[:, : (j + 1) * code.n], axis=1).min() for j in range(3)]
    assert [distances(code).column(j).exact for j in range(3)] == least


@given(drawn.codes(drawn.SHAPES[:6]))
def test_both_methods_agree_and_give_a_real_codeword(code):
    first, second = by_trellis(code, Progress()), by_supports(code, Progress())
    assert [first.column(j) for j in range(8)] == [second.column(j) for j in range(8)]
    for found in (first, second):
        assert np.count_nonzero(found.lightest) == first.free.exact <= singleton_bound(code)
        assert not any(oracles.syndrome(code, found.lightest))


def test_a_search_cut_short_gives_bounds_that_hold():
    code = Code.from_generator("GF(2)", [["1 + z^2 + z^3 + z^5 + z^6", "1 + z + z^2 + z^3 + z^6"]])
    cut, exact = by_supports(code, Progress(), budget=500), distances(code)
    assert cut.free.exact is None
    assert all(cut.column(j).low <= exact.column(j).exact <= cut.column(j).high for j in range(25))

"""Minimal fatal patterns, against brute force and against published distance spectra."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from guardspace.engine import Code, Field, load
from guardspace.engine.codes import fatal
from guardspace.engine.errors import Cancelled
from guardspace.engine.progress import Progress
from support import oracles


def by_ranks(code, blocks, most):
    """The minimal dependent sets of columns that begin in block 0, in the oracle's arithmetic."""
    checks = np.array(oracles.checks_inside(code, blocks, -code.memory, blocks + code.memory))
    found = []
    for size in range(1, most + 1):
        for erased in combinations(range(blocks * code.n), size):
            is_new = not any(set(smaller) <= set(erased) for smaller in found)
            if is_new and len(oracles.reduced(code.field, checks[:, erased].T)) < size:
                found.append(erased)
    return {each for each in found if each[0] < code.n}


@pytest.mark.parametrize("has_bound", [True, False])
@pytest.mark.parametrize(
    ("field", "shape", "blocks", "most"),
    [
        (("GF(3)",), (2, 1, 2), 5, 7),
        (("GF(4)", "x^2+x+1"), (3, 2, 1), 3, 5),
        (("GF(7)",), (3, 1, 1), 3, 7),
        (("GF(2)",), (4, 2, 1), 2, 5),
        (("GF(3)",), (3, 1, 0), 2, 4),
    ],
)
def test_the_search_agrees_with_brute_force(field, shape, blocks, most, has_bound, monkeypatch):
    monkeypatch.setattr(fatal, "_MOST_BITS", 12 if has_bound else -1)
    monkeypatch.setattr(fatal, "_ENTRIES_AT_ONCE", 600)  # So that the walk has to branch.
    code = Code.random(Field.parse(*field), *shape, seed=2)
    found = fatal.minimal_fatal_patterns(code, most)
    assert len(set(found)) == len(found) > 0
    assert {each for each in found if each[-1] < blocks * code.n} == by_ranks(code, blocks, most)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("binary", {5: 1, 6: 2, 7: 4, 8: 8, 9: 16}),  # from T(D) = D⁵/(1 − 2D)
        ("nasa", {10: 11, 12: 38, 14: 193}),  # the spectrum of the code with octal 171, 133
    ],
)
def test_a_binary_code_has_its_published_distance_spectrum(name, counts):
    sizes = [len(each) for each in fatal.minimal_fatal_patterns(load(name).code, max(counts))]
    assert sizes == sorted(sizes)
    assert Counter(sizes) == counts


@pytest.mark.parametrize("name", ["gf11", "gf16"])
def test_a_minimal_pattern_hides_a_codeword_and_no_part_of_it_does(name):
    code = load(name).code
    for erased in fatal.minimal_fatal_patterns(code, 7):
        word = np.zeros(8 * code.n, dtype=int)
        word[list(erased)] = fatal.hidden_codeword(code, erased)
        assert (np.count_nonzero(word), word[erased[0]]) == (len(erased), 1)
        assert not np.any(oracles.syndrome(code, word))
        assert fatal.is_fatal(code, [*erased, 10**6])
        assert not any(fatal.is_fatal(code, part) for part in combinations(erased, len(erased) - 1))


def test_a_large_field_is_searched_too():
    code = Code.random("GF(2^64)", 2, 1, 1)
    assert fatal.minimal_fatal_patterns(code, 4) == [(0, 1, 2, 3)]


def test_a_search_can_be_cancelled():
    (progress := Progress()).cancel()
    with pytest.raises(Cancelled):
        fatal.minimal_fatal_patterns(load("iii.6").code, 102, progress)

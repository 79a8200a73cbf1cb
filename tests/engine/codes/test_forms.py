"""Reversibility and the systematic form, by brute force."""

import itertools

import numpy as np
from hypothesis import given

from guardspace.engine import classify, load
from guardspace.engine.codes.sliding import sliding_parity_check, systematic_part
from support import drawn, oracles


@given(drawn.codes())
def test_a_code_is_reversible_when_it_and_its_reverse_check_each_others_words(code):
    words = code.reverse.generator.transpose(2, 0, 1).reshape(code.k, -1)
    assert code.is_reversible == (not any(any(oracles.syndrome(code, each)) for each in words))


def test_which_examples_are_reversible():
    names = ("gf16", "binary", "gf13", "iv.9")
    assert [load(each).code.is_reversible for each in names] == [True, True, False, False]


@given(drawn.codes())
def test_the_systematic_form_is_the_sliding_matrix_reordered_and_reduced(code):
    parity, part = systematic_part(code, 2)
    is_parity = np.tile(np.isin(np.arange(code.n), parity), 3)
    entries = sliding_parity_check(code, 2).entries
    reduced = oracles.reduced(code.field, np.c_[entries[:, is_parity], entries[:, ~is_parity]])
    assert reduced == np.c_[np.eye(len(entries), dtype=int), part.entries].tolist()


def is_block_superregular(code):
    """Remark V.2's definition, word for word."""
    entries = systematic_part(code, code.L)[1].entries
    for size in range(1, min(entries.shape) + 1):
        choices = (itertools.combinations(range(each), size) for each in entries.shape)
        for rows, columns in itertools.product(*choices):
            proper = all(
                j < (i // (code.n - code.k) + 1) * code.k
                for i, j in zip(rows, columns, strict=True)
            )
            if proper and oracles.is_singular(code.field, entries[np.ix_(rows, columns)]):
                return False
    return True


@given(drawn.codes([(2, 1, 1), (3, 2, 1), (3, 1, 1)]))
def test_it_is_block_superregular_exactly_when_the_code_is_mdp(code):
    assert is_block_superregular(code) == (classify(code)["mdp"].verdict == "yes")

"""Reversibility and the systematic form, by brute force."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given

from guardspace.engine import Code, classify, load
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.sliding import sliding_generator, sliding_parity_check, systematic_part
from guardspace.engine.codes.systematic import (
    as_proper_minor,
    as_sliding_minor,
    parity_places,
    realization,
)
from guardspace.engine.codes.verdicts import block_superregular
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


def proper_minors(code, j):
    """Remark V.2's definition, word for word: each proper minor of Ĥ, and whether it is zero."""
    entries, found = systematic_part(code, j)[1].entries, {}
    for size in range(1, min(entries.shape) + 1):
        choices = (itertools.combinations(range(1, each + 1), size) for each in entries.shape)
        for rows, columns in itertools.product(*choices):
            pairs = zip(rows, columns, strict=True)
            if all(j <= math.ceil(i / (code.n - code.k)) * code.k for i, j in pairs):
                square = entries[np.ix_(np.subtract(rows, 1), np.subtract(columns, 1))]
                found[Minor(columns, rows)] = oracles.is_singular(code.field, square)
    return found


def is_mdp_by_its_words(code):
    """d_L meets its bound, by the weights of all truncated codewords with a nonzero first block."""
    field, blocks = oracles.galois_field(code.field), code.L + 1
    generator = field(sliding_generator(code, code.L).entries)
    messages = np.array(list(itertools.product(range(field.order), repeat=blocks * code.k)))
    messages = field(messages[messages[:, : code.k].any(axis=1)])
    words = np.add.reduce(messages[:, :, None] * generator, axis=1)
    return (words != 0).sum(axis=1).min() == (code.n - code.k) * blocks + 1


@pytest.mark.parametrize("shape", [(2, 1, 1), (3, 2, 1), (3, 1, 1), (4, 2, 1)])
def test_it_is_block_superregular_exactly_when_the_code_is_mdp(shape):
    verdicts = set()
    for seed in range(30):
        code = Code.random("GF(7)", *shape, seed)
        finding, minors = block_superregular(code, code.L), proper_minors(code, code.L)
        assert (finding.verdict == "yes") == is_mdp_by_its_words(code)
        assert (finding.minors, finding.zero) == (len(minors), sum(minors.values()))
        verdicts.add(finding.verdict)
    assert verdicts == {"yes", "no"}


@pytest.mark.parametrize("shape", [(4, 2, 2), (5, 3, 2), (3, 1, 2)])
def test_each_proper_minor_is_listed_once_and_is_zero_with_its_sliding_minor(shape):
    code = Code.random("GF(3)", *shape, 2)
    minors, expected = family(Property.BLOCK_SUPERREGULAR, code, 1), proper_minors(code, 1)
    listed = [minors.minor(index) for index in range(minors.count)]
    assert sorted(listed) == sorted(expected)
    assert [minors.index_of(each) for each in listed] == list(range(minors.count))
    assert not any(map(minors.why_trivial, listed))
    assert all(minors.why_trivial(minors.minor(i, True)) for i in range(minors.trivial_count))
    finding, checks = minors.check(), sliding_parity_check(code, 1).entries
    zeros = {listed[finding.zero_index(number)] for number in range(finding.zero)}
    assert zeros == {minor for minor, is_zero in expected.items() if is_zero} != set()
    for minor, is_zero in expected.items():
        twin = as_sliding_minor(code, 1, minor)
        assert oracles.is_singular(code.field, checks[:, np.subtract(twin.columns, 1)]) == is_zero
        assert as_proper_minor(code, 1, twin) == minor


def test_a_sample_proves_nothing_but_a_zero_minor_of_the_sliding_matrix_does(monkeypatch):
    monkeypatch.setattr("guardspace.engine.codes.minors._SAMPLING_EFFORT", 1)
    assert block_superregular(load("gf13").code, 4, limit=20).verdict == "unknown"
    code = load("iv.9").code.reverse
    finding = block_superregular(code, 4, limit=20, mdp=classify(code)["mdp"])
    assert (finding.verdict, finding.sampled) == ("no", 3)
    assert proper_minors(code, 4)[finding.witness]


@pytest.mark.parametrize("shape", drawn.SHAPES)
@pytest.mark.parametrize("name", ["GF(2)", "GF(7)"])
def test_the_system_is_minimal_produces_the_codewords_and_fills_the_form(name, shape):
    code = Code.random(name, *shape, 3)
    field, system = oracles.galois_field(code.field), realization(code)
    a, b, c, d = (field(each) for each in (system.A, system.B, system.C, system.D))

    def times(matrix, vector):
        return sum((matrix[:, i] * each for i, each in enumerate(vector)), field.Zeros(len(matrix)))

    message = np.random.default_rng(1).integers(1, field.order, 5 * code.k)
    state, parity = field.Zeros(code.degree), parity_places(code)
    for block in code.encode(message).reshape(-1, code.n):
        inputs = field(np.delete(block, parity))
        assert (-times(c, state) - times(d, inputs)).tolist() == block[parity].tolist()
        state = times(a, state) + times(b, inputs)
    assert not state.any()
    size = 2 * code.degree + 1
    blocks = system.blocks(size)
    assert np.array_equal(np.vstack(blocks), systematic_part(code, size)[1].entries[:, : code.k])
    # No system with these blocks has fewer states than the rank of their Hankel matrix.
    steps = range(code.degree + 1)
    hankel = np.block([[blocks[1 + i + j] for j in steps] for i in steps])
    assert sum(map(any, oracles.reduced(code.field, hankel))) == len(system.A) == code.degree

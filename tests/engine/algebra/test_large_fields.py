"""Fields beyond a machine word, against galois and plain Python integers."""

import subprocess
import sys

import galois
import numpy as np
import pytest
from flint import fmpz_mod_ctx, fmpz_mod_mat

from guardspace.engine import (
    STRATEGIES,
    Code,
    Field,
    GuardspaceError,
    Scenario,
    decode,
    erase,
    load,
    save,
)
from guardspace.engine.algebra import linear, orders
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.randomness import Stream
from guardspace.engine.studies.lost import explain
from guardspace.engine.studies.simulation import Pair, Plan

LARGE = ["GF(2^61 - 1)", "GF(2^521 - 1)", "GF(2^21)", "GF(2^100)", "GF(3^20)"]
PATTERN = "2v v* 3* 3v 4* 2v *v *v 2v 4* 2v ** 4v 8* 6v"


def oracle_of(field):
    if field.degree == 1:
        return galois.GF(field.order, primitive_element=3, verify=False, compile="python-calculate")
    modulus = galois.Poly(
        field.modulus[::-1], galois.GF(field.characteristic, compile="python-calculate")
    )
    return galois.GF(
        field.order,
        irreducible_poly=modulus,
        primitive_element="x",
        verify=False,
        compile="python-calculate",
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE)
def test_arithmetic_agrees_with_galois(name):
    field = Field.parse(name)
    oracle = oracle_of(field)
    left, right = field.random(Stream(1, "test"), 32).reshape(2, 16)
    a, b = oracle(left.tolist()), oracle(right.tolist())
    assert field.add(left, right).tolist() == (a + b).tolist()
    assert field.subtract(left, right).tolist() == (a - b).tolist()
    assert field.multiply(left, right).tolist() == (a * b).tolist()
    assert [field.inverse(each) for each in left] == (a**-1).tolist()
    assert linear.determinant(field, left.reshape(4, 4)) == int(np.linalg.det(a.reshape(4, 4)))


def test_a_matrix_of_small_entries_is_reduced_modulo_p_and_not_over_the_integers():
    prime = 2**61 - 1
    field, generator = Field.prime(prime), np.random.default_rng(1)
    matrices = [generator.integers(-3, 4, size=generator.integers(1, 7, 2)) for _ in range(150)]
    # Its entries are small, and its determinant is 2^61 − 1.
    matrices.append(2 * np.eye(61, dtype=int) - np.roll(np.eye(61, dtype=int), 1, axis=1))
    for matrix in matrices:
        entries = matrix.astype(object) % prime
        expected, rank = fmpz_mod_mat(entries.tolist(), fmpz_mod_ctx(prime)).rref()
        reduced = linear.row_reduce(field, entries)
        assert reduced.matrix.tolist() == [list(map(int, row)) for row in expected.tolist()]
        assert len(reduced.pivots) == rank
    assert rank == 60


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE)
def test_every_strategy_takes_the_steps_that_it_takes_on_a_small_complete_mdp_code(name):
    pattern = Pattern.parse(PATTERN)
    small = Scenario(load("gf13").code, pattern)
    large = Scenario(Code.random(name, 2, 1, 2), pattern)
    for strategy in STRATEGIES:
        trace = large.decode(strategy)
        assert trace.steps.rows.tolist() == small.decode(strategy).steps.rows.tolist()
        if strategy != "mds":
            assert trace.symbols[trace.recovered].tolist() == large.sent[trace.recovered].tolist()


def test_a_codeword_satisfies_its_checks_in_plain_integers():
    prime = 2**127 - 1
    code = Code.random("GF(2^127 - 1)", 3, 2, 2)
    message = [prime - 1, 2**100, 3, 2**64]
    sent = code.encode(message)
    checks = code.parity_check[:, 0]
    total = sum(np.convolve(checks[:, i], sent.reshape(-1, 3)[:, i]) for i in range(3))
    assert not any(total % prime)
    assert decode(code, erase(sent, "3v **")).message.tolist() == message


def test_why_lost_finds_a_second_codeword():
    scenario = Scenario(Code.random("GF(2^100)", 2, 1, 2), Pattern.parse("4v 6* 6v"))
    other = explain(scenario, 5).other
    assert np.flatnonzero(other != scenario.sent).tolist() == [4, 5, 6, 7, 8, 9]
    assert decode(scenario.code, other.tolist()).phi == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["text", "vi.7-proven"])
def test_saving_keeps_every_digit(name, tmp_path):
    scenario = load(name)
    typed = scenario.with_values(scenario.pattern, scenario.sent)
    for each in (scenario, typed):
        save(each, tmp_path / "copy.toml")
        assert load(tmp_path / "copy.toml").sent.tolist() == scenario.sent.tolist()


@pytest.mark.slow
def test_the_text_comes_back_from_125_byte_symbols():
    scenario = load("text")
    pieces = (each.to_bytes(125) for each in scenario.decode().message.tolist())
    assert b"".join(pieces).rstrip(b"\0").decode() == scenario.message.text


@pytest.mark.slow
def test_the_mersenne_table_passes_lucas_and_lehmers_test_and_has_no_gap_below_1300():
    from flint import fmpz

    def is_prime(exponent):
        number, value = fmpz(2**exponent - 1), fmpz(4)
        for _ in range(exponent - 2):
            value = (value * value - 2) % number
        return exponent == 2 or value == 0

    exponents = [each.bit_length() for each in orders.MERSENNE_PRIMES]
    assert all(map(is_prime, exponents))
    assert list(filter(is_prime, galois.primes(1300))) == [e for e in exponents if e < 1300]


@pytest.mark.parametrize(
    ("name", "modulus", "complaint"),
    [
        ("GF(2^1000 - 1)", None, "prime power"),
        ("GF(2^67 - 1)", None, "prime power"),
        ("GF(10^40)", None, "prime power"),
        ("GF(2^1000)", "x^1000 + x + 1", "reducible"),
        ("GF(2^100)", "x^100 + x^74 + 1", "reducible"),
        ("GF(2^19937 - 1)", None, "too large"),
    ],
)
def test_what_is_no_field_is_refused(name, modulus, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        Field.parse(name, modulus)


def test_jobs_past_the_limits_are_refused():
    scenario = load("vi.7-proven")
    with pytest.raises(GuardspaceError, match="over a large field, the number of symbols"):
        scenario.with_pattern(Pattern.parse("30000v"))
    with pytest.raises(GuardspaceError, match="simulation would take too long"):
        Plan((Pair(scenario.code, scenario.block_code),), ())


def test_long_elements_are_abbreviated_on_screen():
    field = Field.parse("GF(2^127 - 1)")
    shown = [SCREEN.element(field, each) for each in (7, field.order - 7, 2**126)]
    assert shown == ["7", "−7", "850…864"]


@pytest.mark.slow
def test_flint_is_loaded_only_for_a_large_field():
    script = (
        "import sys; from guardspace.engine import load; load('{}').decode(); "
        "print('flint' in sys.modules)"
    )
    runs = (
        subprocess.check_output([sys.executable, "-c", script.format(name)], encoding="utf-8")
        for name in ("welcome", "vi.7-proven")
    )
    assert [each.strip() for each in runs] == ["False", "True"]

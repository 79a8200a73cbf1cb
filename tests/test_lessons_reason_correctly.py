"""The general statements in the paper's lesson and its errata, tried on many cases."""

import numpy as np
import pytest

from guardspace.engine import Code, Field, GuardspaceError, Scenario, classify
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.teaching.lessons import bundled
from guardspace.gui.views.catalogue import PANEL_NAMES
from support import oracles

PAPER = bundled("paper", PANEL_NAMES)


def says(place, words):
    return words in PAPER.stops[PAPER.find(place)].words


@pytest.mark.parametrize(
    ("entries", "fault"),
    [(["1 + z^2", "1 + z"], "catastrophic"), (["z + z^3", "z + z^2 + z^3"], "not delay-free")],
)
def test_a_common_factor_is_catastrophic_unless_it_is_a_power_of_z(entries, fault):
    assert says("Observable codes", "a power of z only delays the output")
    with pytest.raises(GuardspaceError, match=fault):
        Code.from_generator("GF(2)", [entries])


@pytest.mark.parametrize("name", ["GF(2^5)", "GF(3^3)"])
@pytest.mark.parametrize("size", [3, 6, 9])
def test_the_exponents_of_theorems_v_7_and_v_10_are_linear_in_i(name, size):
    assert says("V.7", r"a_{l-i} = \alpha^{c - i(l-1)} a_i")
    assert says("V.10", r"\alpha^{-i(l-1)}")
    field = Field.parse(name)
    oracle, last = oracles.galois_field(field), size - 1
    alpha, i = oracle(field.root), np.arange(size)

    def column(root):
        product = oracle([1] + [0] * last)
        for exponent in range(last):
            product[1:] = product[1:] + root**exponent * product[:-1]
        return product

    a = column(alpha)
    assert a.tolist() == list(Toeplitz.product(field, size).column)
    assert np.array_equal(a[::-1], alpha ** (last * (last - 1) // 2 - i * (last - 1)) * a)
    assert np.array_equal(column(alpha**-1), alpha ** (-i * (last - 1)) * a)


def test_a_random_code_needs_a_field_that_is_large_beside_its_number_of_minors():
    assert says("IV.6", "large compared with the number of minors")

    def successes(field):
        codes = (Code.random(field, 2, 1, 2, seed) for seed in range(20))
        return sum(classify(code)["reverse_mdp"].verdict == "yes" for code in codes)

    assert (successes("GF(13)") < 10, successes("GF(65521)")) == (True, 20)


def test_the_rows_of_an_mdp_codes_checks_have_equal_degrees_if_they_can():
    assert says("IV.8", "an MDP code for which n − k divides δ")
    generator, seen = np.random.default_rng(1), set()
    for _ in range(40):
        degrees = (1, 1) if generator.random() < 0.5 else (2, 0)
        rows = [
            [
                " + ".join(f"{generator.integers(1, 8191)}z^{i}" for i in range(degree + 1))
                for _ in range(3)
            ]
            for degree in degrees
        ]
        seen.add((degrees, classify(Code.from_parity_check("GF(8191)", rows))["mdp"].verdict))
    assert ((1, 1), "yes") in seen
    assert {verdict for degrees, verdict in seen if degrees == (2, 0)} == {"no"}


@pytest.mark.parametrize("degree", [1, 2, 3])
def test_what_corollary_iii_2_allows_a_code_of_rate_one_half(degree):
    assert says("Convolutional or block", "2δ + 1 erasures in 4δ + 2 symbols")
    code = Code.random("GF(2147483647)", 2, 1, degree)
    burst = Scenario(code, Pattern.parse(f"{4 * degree}v {2 * degree + 1}* {8 * degree}v"))
    (step,) = burst.decode("forward").steps
    assert (step.j, step.recovered) == (code.L, 2 * degree + 1)
    assert len(step.window) * code.n == 4 * degree + 2

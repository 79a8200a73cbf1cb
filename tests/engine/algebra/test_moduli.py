import galois
import pytest

from guardspace.engine import GuardspaceError
from guardspace.engine.algebra import moduli, tables
from guardspace.engine.codes.search import _field_below

pytestmark = pytest.mark.no_kernels


@pytest.fixture(params=["read directly", "kept elsewhere"])
def usual(request, monkeypatch):
    if request.param == "kept elsewhere":
        monkeypatch.setattr(tables, "FOLDER", "elsewhere")
    else:
        monkeypatch.setattr(moduli, "_asked_of_galois", None)
    return moduli.usual.__wrapped__


@pytest.mark.parametrize("degree", [2, 5, 92, 93, 1000, 10_000])
def test_a_binary_modulus_is_conways_or_else_the_sparsest(usual, degree):
    is_conways = degree <= 92
    expected = (
        galois.conway_poly(2, degree)
        if is_conways
        else galois.irreducible_poly(2, degree, terms="min")
    )
    assert usual(2, degree) == tuple(expected.coeffs[::-1].tolist())


def test_an_odd_modulus_is_conways(usual):
    assert usual(3, 4) == tuple(galois.conway_poly(3, 4).coeffs[::-1].tolist())


@pytest.mark.parametrize(("prime", "degree"), [(2, 10_001), (3, 2000), (2**127 - 1, 2)])
def test_beyond_the_tables_a_modulus_is_asked_for(usual, prime, degree):
    with pytest.raises(GuardspaceError, match="Give one"):
        usual(prime, degree)


def test_a_search_goes_down_the_prime_powers_when_small_and_else_the_primes():
    for bound in (3, 10, 17, 129, 1025):
        assert _field_below(bound).order == max(filter(galois.is_prime_power, range(2, bound)))
    for bound in (1032, 2049, 2**31 - 1):
        assert _field_below(bound).order == galois.prev_prime(bound - 1)
    assert _field_below(2) is None

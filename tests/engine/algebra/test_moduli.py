import galois
import pytest

from guardspace.engine import Field, GuardspaceError
from guardspace.engine.algebra import galois_bridge, moduli, tables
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


@pytest.mark.parametrize(("prime", "degree"), [(3, 2000), (2**127 - 1, 2)])
def test_beyond_the_tables_a_modulus_is_asked_for(usual, prime, degree):
    with pytest.raises(GuardspaceError, match="Give an irreducible polynomial of that degree"):
        usual(prime, degree)


@pytest.mark.parametrize("name", ["GF(2^12288)", "GF(2^10001)", "GF(3^3000)"])
@pytest.mark.parametrize("modulus", [None, "x^12288 + x + 1"])
def test_a_field_that_no_modulus_can_open_does_not_ask_for_one(name, modulus):
    with pytest.raises(GuardspaceError, match=r"^this field cannot be used.*Choose a field"):
        Field.parse(name, modulus)


def test_leaving_a_modulus_out_is_advised_only_where_one_is_tabulated():
    with pytest.raises(GuardspaceError, match=r"reducible.*leave out the modulus"):
        Field.parse("GF(3^2)", "x^2")
    with pytest.raises(GuardspaceError, match=r"reducible.*Give an irreducible polynomial"):
        Field.parse("GF(3^2000)", "x^2000")


def test_going_to_galois_warns_in_the_field_where_it_multiplies_wrongly(monkeypatch):
    monkeypatch.setattr(galois_bridge, "field_class", lambda *_: None)  # It takes seconds.
    with pytest.warns(RuntimeWarning, match=r"wrongly in GF\(2\^63\)") as caught:
        for degree in (62, 63, 64):
            Field.parse(f"GF(2^{degree})").to_galois()
    assert len(caught) == 1


def test_a_search_goes_down_the_prime_powers_when_small_and_else_the_primes():
    for bound in (3, 10, 17, 129, 1025):
        assert _field_below(bound).order == max(filter(galois.is_prime_power, range(2, bound)))
    for bound in (1032, 2049, 2**31 - 1):
        assert _field_below(bound).order == galois.prev_prime(bound - 1)
    assert _field_below(2) is None

"""galois as the way in and out."""

import galois
import numpy as np
import pytest

from guardspace.engine import Code, Field, GuardspaceError, decode, erase, load

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def aes():
    return galois.GF(2**8, irreducible_poly="x^8 + x^4 + x^3 + x + 1")


@pytest.fixture(scope="module")
def code(aes):
    row = [galois.Poly([1, 3, 200], aes), galois.Poly([7, 0, 1], aes)]
    return Code.from_generator(aes, [row])


def test_a_field_goes_in_and_out(aes):
    field = Field.parse(aes)
    assert field == Field.parse("GF(256)", "x^8 + x^4 + x^3 + x + 1")
    assert field == Field.parse("GF(256)", aes.irreducible_poly)
    assert field.to_galois() is aes
    assert Code.random(galois.GF(13), 2, 1, 2).field == Field.parse("GF(13)")


def test_a_codeword_is_the_product_that_galois_computes(aes, code):
    message = aes([5, 0, 77, 255])
    streams = code.encode(message).reshape(-1, 2).T
    for stream, (entry,) in zip(streams, code.to_galois().generator, strict=True):
        assert galois.Poly(stream[::-1], aes) == entry * galois.Poly(message[::-1])


def test_a_result_comes_out_as_field_arrays(aes, code):
    sent = aes(code.encode(range(1, 11)))
    masked = np.ma.MaskedArray(sent, np.arange(len(sent)) == 3)
    for received in (sent, erase(sent, [3]), masked, [None, *sent[1:]]):
        result = decode(code, received).to_galois()
        assert (type(result.values), result.values.tolist()) == (aes, sent.tolist())
        assert (type(result.message), result.message.tolist()) == (aes, list(range(1, 11)))
    result = decode(code, erase(sent, "4v 12*")).to_galois()
    assert np.flatnonzero(~result.known).tolist() == list(range(4, 16))
    assert 0 < result.message_known.sum() < 10
    assert decode(code, sent, "mds").to_galois().message is None


@pytest.mark.parametrize("name", ["gf13", "v.16", "v.14"])
def test_a_matrix_goes_back_in_as_it_came_out(name):
    code = load(name).code
    field, polynomials = code.field.to_galois(), code.to_galois()
    for attribute in ("parity_check", "generator"):
        matrix, build = getattr(code, attribute), getattr(Code, f"from_{attribute}")
        forms = (matrix, matrix.tolist(), list(matrix), field(matrix), list(field(matrix)))
        for form in (*forms, getattr(polynomials, attribute)):
            assert getattr(build(field, form), attribute).tolist() == matrix.tolist()


@pytest.mark.parametrize(
    ("order", "complaint"), [(256, "modulus x.8 . x.4 . x.3 . x.2"), (13, "13")]
)
@pytest.mark.parametrize(
    "use",
    [
        lambda code, other: code.encode(other([1, 2])),
        lambda code, other: code.encode(list(other([1, 2]))),
        lambda code, other: decode(code, other.Zeros(8)),
        lambda code, other: decode(code, erase(other.Zeros(10), "*")[:8].copy()),
        lambda code, other: decode(code, [None, *other.Zeros(7)]),
        lambda code, other: Code.from_parity_check(code.field, other.Ones((2, 1, 2))),
        lambda code, other: Code.from_parity_check(code.field, other.Ones((1, 2))),
        lambda code, other: Code.from_parity_check(code.field, [[1, galois.Poly([1, 1], other)]]),
    ],
)
def test_another_field_or_modulus_is_refused(code, order, complaint, use):
    with pytest.raises(GuardspaceError, match=f"these are elements of .*{complaint}"):
        use(code, galois.GF(order))


@pytest.mark.parametrize(
    ("field", "entries", "complaint"),
    [
        (int, [[1, 1]], "not a field"),
        ("GF(7)", [[[1, 2, 3], [1]]], "matrices of one size"),
        ("GF(7)", ["1 + z"], "list of rows"),
    ],
)
def test_what_is_neither_is_explained(field, entries, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        Code.from_parity_check(field, entries)

import itertools

import galois
import numpy as np
import pytest
from hypothesis import given

from guardspace.engine import Code, GuardspaceError, decode, erase
from support import drawn, oracles


def full_size_minors(field, matrix):
    """Of a wide polynomial matrix, by Laplace expansion in galois's polynomials."""
    oracle = oracles.galois_field(field)
    entries = [
        [galois.Poly(entry[::-1], oracle) for entry in row] for row in matrix.transpose(1, 2, 0)
    ]

    def determinant(rows, columns):
        if not rows:
            return galois.Poly.One(oracle)
        total = galois.Poly.Zero(oracle)
        for index, column in enumerate(columns):
            term = rows[0][column] * determinant(rows[1:], columns[:index] + columns[index + 1 :])
            total = total - term if index % 2 else total + term
        return total

    return [
        determinant(entries, columns)
        for columns in itertools.combinations(range(matrix.shape[2]), matrix.shape[1])
    ]


@given(drawn.codes())
def test_both_matrices_are_basic_and_have_the_codes_degree(code):
    for matrix in (code.parity_check, code.generator.transpose(0, 2, 1)):
        minors = [each for each in full_size_minors(code.field, matrix) if each != 0]
        common = minors[0]
        for each in minors:
            common = galois.gcd(common, each)
        assert (common.degree, max(each.degree for each in minors)) == (0, code.degree)


@given(drawn.codes())
def test_a_codeword_satisfies_every_check_and_its_reverse_those_of_the_reverse_code(code):
    word = code.encoder.codeword_of(code.random_inputs(9, 1))
    assert not any(oracles.syndrome(code, word))
    assert not any(oracles.syndrome(code.reverse, word.reshape(-1, code.n)[::-1].ravel()))


@given(drawn.codes())
def test_either_matrix_gives_the_same_code(code):
    word = code.encoder.codeword_of(code.random_inputs(9, 2))
    for other in (
        Code.from_generator(code.field, code.generator),
        Code.from_parity_check(code.field, code.parity_check),
    ):
        assert (other.k, other.degree, other.remarks) == (code.k, code.degree, ())
        assert not any(oracles.syndrome(other, word))


@given(drawn.codes())
def test_the_message_comes_back(code):
    message = (np.arange(6 * code.k) % code.field.order).tolist()
    assert decode(code, erase(code.encode(message), [])).message.tolist()[: len(message)] == message


def test_a_generator_may_be_tall_or_wide():
    wide = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
    tall = Code.from_generator("GF(2)", [["1 + z^2"], ["1 + z + z^2"]])
    assert wide.encode([1]).tolist() == tall.encode([1]).tolist() == [1, 1, 0, 1, 1, 1]


@pytest.mark.parametrize(
    ("rows", "shape", "remark"),
    [
        ([["1", "z", "1"], ["z", "z^2", "z"]], (3, 2, 1), "rank 1"),
        ([["1 + z", "1 + z^2"]], (2, 1, 1), "not left prime"),
        ([["1", "z", "0"], ["z", "z^2", "1"]], (3, 1, 1), "not row reduced"),
    ],
)
def test_a_flawed_parity_check_matrix_is_mended_and_explained(rows, shape, remark):
    code = Code.from_parity_check("GF(2)", rows)
    assert (code.n, code.k, code.degree) == shape
    assert remark in " ".join(code.remarks)


@pytest.mark.parametrize(
    ("build", "rows", "complaint"),
    [
        (Code.from_generator, [["1 + z", "1 + z^2"]], "catastrophic"),
        (Code.from_generator, [["z", "z + z^2"]], "not delay-free"),
        (Code.from_parity_check, [["0", "0"]], "is zero"),
        (Code.from_parity_check, [["1", "0"], ["0", "1"]], "full rank"),
        (Code.from_parity_check, [["1", "z", "1"], ["1", "z"]], "row 2: 2 entries"),
        (Code.from_parity_check, [["1", "y"]], "row 1, entry 2"),
    ],
)
def test_a_matrix_that_gives_no_code_is_refused(build, rows, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        build("GF(2)", rows)

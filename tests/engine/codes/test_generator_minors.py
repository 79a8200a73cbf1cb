"""The minors of G(z), against polynomial arithmetic in galois."""

import functools

import galois
import numpy as np

from guardspace.engine import Field
from guardspace.engine.codes.generator_minors import generator_minors
from guardspace.engine.progress import Progress
from support import oracles


def test_the_minors_and_their_common_factor_are_those_of_galois():
    field = Field.parse("GF(13)")
    oracle = oracles.galois_field(field)
    generator = np.random.default_rng(1).integers(1, 13, (3, 3, 2))
    generator[2, :, 1] = 0
    generator[1, :, 1] = generator[0, :, 1] * 5 % 13  # The second column is a multiple of 1 + 5z.
    found = generator_minors(field, field.array(generator), Progress())

    def poly(values):
        return galois.Poly(oracle(values.tolist()), order="asc")

    g = [[poly(entry) for entry in row] for row in generator.transpose(1, 2, 0)]
    expected = {
        (a + 1, b + 1): g[a][0] * g[b][1] - g[a][1] * g[b][0] for a, b in [(0, 1), (0, 2), (1, 2)]
    }
    assert {rows: poly(minor) for rows, minor in found.minors.items()} == expected
    assert poly(found.common_factor) == functools.reduce(galois.gcd, expected.values())
    assert (found.column_degrees.tolist(), found.degree, len(found.common_factor)) == ([2, 1], 3, 2)

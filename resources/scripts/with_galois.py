# Part of a check script: all its arithmetic, by galois. This first paragraph is not copied.
# ruff: noqa: F821

import galois
import numpy as np

LIBRARY = "galois"
# Finding a primitive element of a large field can take for ever. None is needed here, so galois
# is given a placeholder. Plain Python is quicker than compiling for one use.
OPTIONS = {"compile": "python-calculate"}
if P ** (len(MODULUS) - 1) > 2**32:
    OPTIONS |= {"primitive_element": P if len(MODULUS) > 2 else 2, "verify": False}
if len(MODULUS) == 2:
    F = galois.GF(P, 1, **OPTIONS)
else:
    modulus = galois.Poly(MODULUS[::-1], galois.GF(P, compile="python-calculate"))
    F = galois.GF(P, len(MODULUS) - 1, irreducible_poly=modulus, **OPTIONS)


def determinant(rows):
    return int(np.linalg.det(F(rows)))


def row_reduced(rows):
    return F(rows).row_reduce().tolist()


def dot(left, right):
    return int(np.add.reduce(F(left) * F(right))) if left else 0


def negative(x):
    return int(-F(x))


def powers(x, exponents):
    return (F(x) ** np.array(exponents)).tolist()

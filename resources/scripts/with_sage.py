# Part of a check script: all its arithmetic, by Sage. This first paragraph is not copied.
# ruff: noqa: F821

LIBRARY = "Sage"
if len(MODULUS) == 2:
    F = GF(P, proof=False)
    element, number = F, int
else:
    F = GF((P, len(MODULUS) - 1), "a", modulus=GF(P)["x"](MODULUS), proof=False)
    element, number = F.from_integer, lambda x: int(x.to_integer())


def over_the_field(rows):
    return matrix(F, [[element(x) for x in row] for row in rows])


def determinant(rows):
    return number(over_the_field(rows).determinant())


def row_reduced(rows):
    return [[number(x) for x in row] for row in over_the_field(rows).rref().rows()]


def dot(left, right):
    return number(sum((element(x) * element(y) for x, y in zip(left, right, strict=True)), F(0)))


def negative(x):
    return number(-element(x))


def powers(x, exponents):
    return [number(element(x) ** exponent) for exponent in exponents]

"""What is said about a transformation of a Toeplitz matrix."""

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.transformations import Change, Transformed
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import abbreviated, superscript

CHANGES = {
    Change.NONE: "The matrix and its minors (Definition V.1)",
    Change.REVERSE: "Reverse (Definition V.3, Theorem V.7)",
    Change.SCALE: "Entry i times βⁱ (Theorem V.8)",
    Change.FROBENIUS: "Every entry to the power p (Theorem V.9)",
    Change.RECIPROCAL: "Product matrix with 1/α in place of α (Theorem V.10)",
    Change.INVERSE: "Inverse (Example V.11)",
}
_RESULTS = {
    Change.REVERSE: "A reversed",
    Change.SCALE: "A scaled",
    Change.FROBENIUS: "The entries of A to a power",
    Change.RECIPROCAL: "S",
    Change.INVERSE: "A⁻¹",
}
_SCALED = (
    "This change has the same effect as multiplying each row and each column by a suitable "
    "nonzero element. So every minor is multiplied by a nonzero factor, and a nonzero minor "
    "stays nonzero."
)
_MOST_FACTORS = 4  # of a product matrix's polynomial, that are all written out


def names(change: Change) -> list[str]:
    """The name of each matrix in the picture, from left to right."""
    last = ["A⁻¹ reversed"] if change is Change.INVERSE else []
    return ["A"] if change is Change.NONE else ["A", _RESULTS[change], *last]


def exponent(power: int) -> str:
    """A power as it is written after a bracket."""
    return superscript(power) if power < 10**6 else f"^{abbreviated(str(power), 10)}"


def _product(size: int, sign: int) -> str:
    """(1 + z)(1 + αz)… for a matrix of this size; with 1/α for α if `sign` is −1."""
    minus = "⁻" * (sign < 0)
    powers = ["", f"α{minus}{'¹' * (sign < 0)}"]
    powers += [f"α{minus}{superscript(each)}" for each in range(2, size - 1)]
    factors = [f"(1 + {each}z)" for each in powers[: size - 1]]
    return "".join(factors if len(factors) <= _MOST_FACTORS else [*factors[:2], "…", factors[-1]])


def origins(change: Change, done: Transformed) -> list[str]:
    """For Theorems V.7 and V.10, the polynomials whose coefficients are the first columns."""
    matrix = done.before
    if change not in (Change.REVERSE, Change.RECIPROCAL) or len(matrix) < 3:
        return []
    if (root := matrix.product_root()) is None:
        return []
    sign = 1 if root == matrix.field.root else -1
    own = _product(len(matrix), sign)
    return [own, _product(len(matrix), -sign)] if change is Change.RECIPROCAL else [own]


def _of_reversing(done: Transformed, scribe: Scribe) -> str:
    if done.after == done.before:
        return (
            "The first column is the same when it is read from the bottom up. So A is its own "
            "reverse, and reversing changes no minor."
        )
    if scaling := done.scaling:
        is_product = done.before.product_root() is not None
        subject = "this product matrix (Theorem V.7)" if is_product else "this matrix"
        constant, ratio = scribe.factor(scaling.constant), scribe.factor(scaling.ratio)
        return (
            f"Reversing {subject} changes each entry aᵢ of the first column to γ·βⁱ·aᵢ, with γ = "
            f"{constant} and β = {ratio}. " + _SCALED
        )
    if done.before.product_root() is not None:
        return (
            "This product matrix has a zero entry, so it is not superregular, and Theorem V.7 "
            "says nothing about its reverse."
        )
    return (
        "To reverse a matrix, put the entries of its first column in the opposite order. Theorem "
        "V.7 is only about a special matrix, called the product matrix. A is not a product "
        "matrix. So the minors of the reverse of A must be checked separately."
    )


def arithmetic(scribe: Scribe) -> str:
    """Name the field. Where elements are written as powers of α, say when those repeat."""
    field = scribe.field
    has_powers = field.degree > 1 and not field.is_large and scribe.style is Style.POWER
    period = f", where α{superscript(field.order - 1)} = 1" if has_powers else ""
    return f"All arithmetic is {scribe.setting}{period}."


def explanation(change: Change, done: Transformed, scribe: Scribe) -> str:
    """Why the minors change as they do, or that no rule says how they change."""
    if change is Change.REVERSE:
        return _of_reversing(done, scribe)
    if done.scaling:
        cause = "Replacing α by 1/α" if change is Change.RECIPROCAL else "Scaling"
        ratio = scribe.element(done.scaling.ratio)
        return (
            f"{cause} changes each entry aᵢ of the first column to βⁱ·aᵢ, with β = {ratio}. "
            + _SCALED
        )
    if done.power == 1:
        return (
            "In a field of pᵉ elements, raising to the power pᵉ leaves every element as it is. "
            "So the matrix does not change here. To get a new matrix from Theorem V.9, you need "
            "e > 1 and a power pⁱ in which i is not a multiple of e."
        )
    if done.power:
        power = exponent(done.power)
        return (
            f"In this field, (x + y){power} = x{power} + y{power}, and (xy){power} = "
            f"x{power}y{power}. A minor is a sum of products of entries. So raising every entry "
            f"to the power {done.power} raises each minor to the same power, and a nonzero minor "
            "stays nonzero."
        )
    if change is Change.INVERSE:
        return (
            "The inverse of a superregular matrix is superregular. But the inverse of a "
            "reverse-superregular matrix is not always reverse-superregular. The reverse of the "
            "inverse can have a proper minor that is zero."
        )
    return (
        "List the rows and the columns of a minor in increasing order. Pair the first row with "
        "the first column, the second row with the second column, and so on. The minor is called "
        "proper if, in every pair, the column number is at most the row number. The matrix A is "
        "superregular if no proper minor is zero."
    )

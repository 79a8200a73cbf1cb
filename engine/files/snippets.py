"""A code as the source text of another program. `notation/pasted.py` reads each back."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from guardspace.engine.algebra import logarithms
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import (
    LATEX,
    TYPED,
    joined,
    latex_array,
    spelled_entries,
)
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code

_IN_FULL = replace(LATEX, ellipsis="")


def _sum(coefficients: list[str], letter: str, times: str = "*") -> str:
    terms = []
    for power, each in enumerate(coefficients):
        factor = f"({each})" if " " in each else each
        monomial = letter if power == 1 else f"{letter}^{power}"
        if each != "0":
            terms.append(
                each if not power else monomial if each == "1" else factor + times + monomial
            )
    return " + ".join(terms) or "0"


def _element(field: Field, value: int) -> str:
    """Sage and Magma take an integer modulo p, so an extension's elements must be written in a."""
    if field.degree == 1 or value < 2:
        return str(value)
    if (exponent := field.root_logarithm(value)) is not None:
        return "a" if exponent == 1 else f"a^{exponent}"
    return _sum(list(map(str, logarithms.digits(value, field.characteristic, field.degree))), "a")


def _list(rows: list[list[str]]) -> str:
    return "[\n    [" + joined(rows, ", ", "],\n    [") + "]\n]"


def _polynomial(field: Field, coefficients: Elements) -> str:
    return _sum([_element(field, int(each)) for each in coefficients], "z")


def _symbolic(code: Code, matrix: Elements) -> str:
    return _list(spelled_entries(matrix, partial(_polynomial, code.field)))


def _generator(code: Code, fractions: str) -> str:
    """The ring and the entries of the user's own G. `fractions` names the field of fractions."""
    encoder, field = code.encoder, code.field
    if not encoder.is_recursive:
        return f"R, {_symbolic(code, encoder.numerators)}"
    rows = [
        [
            f"({_polynomial(field, above)})/({_polynomial(field, below)})"
            for above, below in zip(row, encoder.feedback.T, strict=True)
        ]
        for row in encoder.numerators.transpose(1, 2, 0)
    ]
    return f"{fractions}(R), {_list(rows)}"


def _modulus(field: Field) -> str:
    return _sum(list(map(str, field.modulus)), "x")


def _order(field: Field) -> str:
    return str(field)[3:-1]


def as_latex(code: Code) -> str:
    field = code.field
    h = latex_array(_IN_FULL.matrix(field, code.parity_check))
    g = latex_array(code.encoder.entries(_IN_FULL))
    root = _IN_FULL.modulus(field).replace("x", "\\alpha")
    over = f"\\mathrm{{GF}}{_IN_FULL.field(field)[2:]}"
    over += f",\\ {root} = 0" if field.degree > 1 else ""
    return f"H(z) = {h},\n\\quad G(z) = {g}\n\\quad \\text{{over }} {over}\n"


def as_sage(code: Code) -> str:
    field = code.field
    declaration = f"F = GF({_order(field)})"
    if field.degree > 1:
        declaration = (
            f"P.<x> = GF({field.characteristic})[]\n"
            f"F.<a> = GF({_order(field)}, modulus={_modulus(field)})"
        )
    return (
        f"{declaration}\nR.<z> = F[]\nH = matrix(R, {_symbolic(code, code.parity_check)})\n"
        f"G = matrix({_generator(code, 'Frac')})  # H * G is 0\n"
    )


def as_magma(code: Code) -> str:
    field = code.field
    declaration = f"F := GF({_order(field)});"
    if field.degree > 1:
        base = f"GF({field.characteristic})"
        declaration = f"P<x> := PolynomialRing({base});\nF<a> := ext<{base} | {_modulus(field)}>;"
    return (
        f"{declaration}\nR<z> := PolynomialRing(F);\n"
        f"H := Matrix(R, {_symbolic(code, code.parity_check)});\n"
        f"G := Matrix({_generator(code, 'FieldOfFractions')});  // H * G is 0\n"
    )


def as_python(code: Code) -> str:
    field = code.field
    modulus = f', irreducible_poly="{TYPED.modulus(field)}"' if field.degree > 1 else ""

    def poly(entry: Elements) -> str:
        return f"galois.Poly({entry[::-1].tolist()}, GF)"

    generator, remark = code.encoder.numerators, ""
    if code.encoder.is_recursive:
        generator = code.generator
        remark = "# galois has no fractions. This G has the same codewords, for other messages.\n"
    h, g = (_list(spelled_entries(each, poly)) for each in (code.parity_check, generator))
    return (
        f"import galois\n\nGF = galois.GF({_order(field).replace('^', '**')}{modulus})\n"
        f"H = {h}\n{remark}G = {g}\n"
    )


LANGUAGES: dict[str, Callable[[Code], str]] = {
    "LaTeX": as_latex,
    "Sage": as_sage,
    "Magma": as_magma,
    "Python with galois": as_python,
}

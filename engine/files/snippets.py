"""A code as the source text of another program. `notation/pasted.py` reads each back."""

from collections.abc import Callable
from dataclasses import replace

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


def _list(matrix: Elements, spell: Callable[[Elements], str]) -> str:
    return "[\n    [" + joined(spelled_entries(matrix, spell), ", ", "],\n    [") + "]\n]"


def _symbolic(code: Code, matrix: Elements) -> str:
    return _list(matrix, lambda entry: _sum([_element(code.field, int(c)) for c in entry], "z"))


def _modulus(field: Field) -> str:
    return _sum(list(map(str, field.modulus)), "x")


def _order(field: Field) -> str:
    return str(field)[3:-1]


def as_latex(code: Code) -> str:
    field = code.field
    h, g = (latex_array(_IN_FULL.matrix(field, m)) for m in (code.parity_check, code.generator))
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
        f"G = matrix(R, {_symbolic(code, code.generator)})  # H * G is 0\n"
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
        f"G := Matrix(R, {_symbolic(code, code.generator)});  // H * G is 0\n"
    )


def as_python(code: Code) -> str:
    field = code.field
    modulus = f', irreducible_poly="{TYPED.modulus(field)}"' if field.degree > 1 else ""

    def poly(entry: Elements) -> str:
        return f"galois.Poly({entry[::-1].tolist()}, GF)"

    return (
        f"import galois\n\nGF = galois.GF({_order(field).replace('^', '**')}{modulus})\n"
        f"H = {_list(code.parity_check, poly)}\nG = {_list(code.generator, poly)}\n"
    )


LANGUAGES: dict[str, Callable[[Code], str]] = {
    "LaTeX": as_latex,
    "Sage": as_sage,
    "Magma": as_magma,
    "Python with galois": as_python,
}

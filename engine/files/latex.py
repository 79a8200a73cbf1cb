"""Matrices and systems as LaTeX. Only amsmath is needed, and no user's text enters it."""

from collections.abc import Iterable, Sequence

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import LATEX, Style, latex_array
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.codes.sliding import BlockMatrix
from guardspace.engine.decoding.system import System
from guardspace.engine.errors import GuardspaceError

_MOST_ENTRIES = 10_000  # TeX runs out of memory not far above this.
_MOST_LINES = 310  # or reaches its largest dimension


def _array(rows: Sequence[Sequence[str]], block: tuple[int, int] = (0, 0)) -> str:
    """A matrix that TeX can set, ruled into blocks if those have more than one entry."""
    height, width = len(rows), len(rows[0])
    if height * width > _MOST_ENTRIES or max(height, width) > _MOST_LINES:
        raise GuardspaceError(
            f"a {height} × {width} matrix is too large for TeX to typeset. Export it as a figure "
            "instead."
        )
    return latex_array(rows, *block) if block[0] * block[1] > 1 else latex_array(rows)


def _elements(field: Field, entries: Elements, style: Style) -> list[list[str]]:
    return [[LATEX.element(field, value, style) for value in row] for row in entries.tolist()]


def _column(items: Iterable[str]) -> str:
    return _array([[item] for item in items])


def block_matrix(matrix: BlockMatrix, style: Style) -> str:
    return _array(_elements(matrix.field, matrix.entries, style), matrix.block_shape)


def polynomial_matrix(field: Field, matrix: Elements, style: Style) -> str:
    return _array(LATEX.matrix(field, matrix, style))


def encoder_matrix(encoder: Encoder, style: Style) -> str:
    return _array(encoder.entries(LATEX, style))


def _checks(system: System, style: Style) -> str:
    """The window's rows of H, times the symbols as received. Empty if that is too large to set."""
    field, checks = system.checks.field, system.checks.entries[system.rows]
    if checks.size + system.a.size > _MOST_ENTRIES or max(checks.shape) > _MOST_LINES // 2:
        return ""
    unknown = set(system.unknowns.tolist())
    symbols = (
        f"x_{{{position}}}" if position in unknown else LATEX.element(field, value, style)
        for position, value in zip(system.positions, system.values.tolist(), strict=True)
    )
    matrix = _array(_elements(field, checks, style), (1, system.checks.block_shape[1]))
    return f"{matrix}\n{_column(symbols)}\n= 0\n\\quad\\Longrightarrow\\quad\n"


def linear_system(system: System, style: Style) -> str:
    field = system.checks.field
    unknowns = [f"x_{{{position}}}" for position in system.unknowns]
    a, b = (_array(_elements(field, each, style)) for each in (system.a, system.b[:, None]))
    text = f"{_checks(system, style)}{a}\n{_column(unknowns)}\n=\n{b}"
    if system.determined.any():
        names = (name for name, known in zip(unknowns, system.determined, strict=True) if known)
        values = _array(_elements(field, system.x[system.determined, None], style))
        text += f"\n\\quad\\Longrightarrow\\quad\n{_column(names)}\n=\n{values}"
    return text


def document(formula: str) -> str:
    """A whole document whose one page is as large as the formula, under pdfLaTeX."""
    return (
        "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n"
        f"\\setbox0=\\hbox{{$\\displaystyle\n{formula}\n$}}\n"
        "\\hoffset=-1in \\voffset=-1in \\advance\\hoffset 10pt \\advance\\voffset 10pt\n"
        "\\ifdefined\\pdfpagewidth\n"
        "\\pdfpagewidth=\\dimexpr\\wd0+20pt\\relax "
        "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+20pt\\relax\n"
        "\\fi\n\\shipout\\box0\n\\end{document}\n"
    )

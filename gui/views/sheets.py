"""The engine's matrices and systems, as sheets to be set."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN, Style, in_full
from guardspace.engine.arrays import Elements, ints
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.constructions import Extraction
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.sliding import BlockMatrix
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.decoding.system import System
from guardspace.engine.files import latex
from guardspace.engine.teaching.workings.sums import unknown_name
from guardspace.engine.wording import subscript
from guardspace.gui.drawing.marked_grid import Part, identity_beside, marked
from guardspace.gui.drawing.typesetting import Grid, Sheet
from guardspace.gui.theme import colour_of_kind

CODE_MATRICES = {
    "H": "Parity-check matrix H(z)",
    "G": "Generator matrix G(z)",
    "H blocks": "Coefficients of H(z)",
    "G blocks": "Coefficients of G(z)",
    "sliding": "Sliding parity-check matrix",
    "sliding G": "Sliding generator matrix",
    "systematic": "Systematic form",
    "partial": "Partial parity-check matrix",
    "inside": "Forward and backward parts",
}
WINDOWED: dict[str, Callable[[Code, int], BlockMatrix]] = {
    "sliding": sliding.sliding_parity_check,
    "sliding G": sliding.sliding_generator,
    "partial": sliding.partial_parity_check,
}
MOST_NAMED = 24  # rows or columns of a step's matrix, whose names are still legible at the side
_SAMPLE = 48


def grid_of(field: Field, entries: Elements, style: Style) -> Grid:
    sample = np.unique(entries.ravel()[:: entries.size // 4000 + 1])
    texts = (
        SCREEN.element(field, value, style) for value in sample[::-1][:: len(sample) // _SAMPLE + 1]
    )
    return Grid(
        entries != 0,
        lambda r, c: SCREEN.element(field, entries[r, c], style),
        max(texts, key=len),
        digits=lambda r, c: in_full(field, entries[r, c], style),
    )


def block_sheet(
    name: str, matrix: BlockMatrix, style: Style, lit: Minor | None = None, role: str = "accent"
) -> Sheet:
    """Numbered from 1, as minors are. `name` may be empty."""
    grid = replace(
        grid_of(matrix.field, matrix.entries, style),
        layout=matrix.layout,
        letter=matrix.letter,
        top=range(1, matrix.entries.shape[1] + 1),
        left=() if matrix.letter else range(1, len(matrix.entries) + 1),
        lit_columns={column - 1: role for column in lit.columns} if lit else {},
        lit_rows={row - 1: role for row in lit.rows} if lit else {},
    )
    title = "{}, {} × {}".format(name, *matrix.entries.shape)
    return Sheet(title, [grid], lambda: latex.block_matrix(matrix, style))


def systematic_sheet(
    name: str, part: BlockMatrix, style: Style, lit: Minor | None = None, role: str = "accent"
) -> Sheet:
    """[I | Ĥ], given Ĥ. The columns of Ĥ are numbered, as its minors are."""
    sheet = block_sheet(name, part, style, lit, role)
    (grid,) = sheet.parts
    assert isinstance(grid, Grid)
    halves = [identity_beside(grid), marked(grid, half="right")]
    return replace(sheet, title=name, parts=halves)


def _inside_sheet(title: str, code: Code, j: int, style: Style) -> Sheet:
    """The partial parity-check matrix, with the two matrices of Lemma VI.4 framed.

    Its left part is the backward matrix only if all rows of H(z) have the same degree.
    """
    sheet = block_sheet(title, sliding.partial_parity_check(code, j), style)
    (grid,) = sheet.parts
    assert isinstance(grid, Grid)
    width, lead = (j + 1) * code.n, code.memory * code.n
    parts = [Part(range(lead, lead + width), "forward", "forward")]
    if sliding.has_equal_degrees(code):
        parts.insert(0, Part(range(width), "backward", "backward"))
    return replace(sheet, parts=[marked(grid, parts=parts)])


def polynomial_sheet(name: str, field: Field, matrix: Elements, style: Style) -> Sheet:
    first = 2 if matrix.shape[2] <= 2 else 1
    texts = [
        [SCREEN.brief(field, e, style, first) for e in row] for row in matrix.transpose(1, 2, 0)
    ]
    widest = max((text for row in texts for text in row), key=len)
    grid = Grid(np.asarray(matrix.any(axis=0)), lambda r, c: texts[r][c], f"{widest}   ")
    return Sheet(name, [f"{name} =", grid], lambda: latex.polynomial_matrix(field, matrix, style))


def _fraction_sheet(title: str, encoder: Encoder, style: Style) -> Sheet:
    texts = encoder.entries(SCREEN, style)
    widest = max((text for row in texts for text in row), key=len)
    grid = Grid(
        np.asarray(encoder.numerators.any(axis=0)), lambda r, c: texts[r][c], f"{widest}   "
    )
    return Sheet(title, ["G(z) =", grid], lambda: latex.encoder_matrix(encoder, style))


def code_sheet(code: Code, name: str, j: int, style: Style, reverse: bool = False) -> Sheet:
    """One of `CODE_MATRICES`."""
    code, whose = (code.reverse, " of the reverse code") if reverse else (code, "")
    title = CODE_MATRICES[name] + whose
    if name in WINDOWED:
        windowed = WINDOWED[name](code, j)
        windowed = replace(windowed, letter=windowed.letter + "′" * reverse)
        return block_sheet(f"{title}, j = {j}", windowed, style)
    if name == "systematic":
        part = sliding.systematic_part(code, j)[1]
        return systematic_sheet(f"{title} [I | Ĥ], j = {j}", part, style)
    if name == "inside":
        return _inside_sheet(f"{title}, in the partial matrix for j = {j}", code, j, style)
    encoder = code.encoder
    if name == "G" and encoder.is_recursive:
        return _fraction_sheet(title, encoder, style)
    matrix = code.parity_check if name.startswith("H") else encoder.numerators
    title += ", without its denominators" * (matrix is encoder.numerators and encoder.is_recursive)
    if name.endswith("blocks"):
        return block_sheet(title, sliding.side_by_side(code.field, matrix, name[0]), style)
    return replace(polynomial_sheet(f"{name}(z)", code.field, matrix, style), title=title)


def extraction_sheet(
    matrix: Toeplitz, extraction: Extraction | None, style: Style, taken: int | None = None
) -> Sheet:
    """With the rows and columns lit that a code is made of; transposed, if that code is G.

    With `taken`, only so many rows are lit, and they stand beside it. At −1 nothing is lit yet.
    """
    rows, columns = extraction.indices() if extraction and taken != -1 else (ints([]), ints([]))
    rows, square = rows[:taken], matrix.matrix
    part, name = square.entries[np.ix_(rows, columns)], "Toeplitz matrix"
    if extraction and extraction.of_generator:
        square = replace(square, entries=square.entries.T, layout=square.layout.T)
        rows, columns, part, name = columns, rows, part.T, "Transposed Toeplitz matrix"
    lit = Minor(tuple((columns + 1).tolist()), tuple((rows + 1).tolist()))
    sheet = block_sheet(name, square, style, lit)
    if taken is None or not part.size:
        return sheet
    return replace(sheet, parts=[*sheet.parts, "→", grid_of(matrix.field, part, style)])


def system_sheet(system: System, style: Style) -> Sheet:
    """The window's checks with the erased columns lit, and then A · x = b."""
    field = system.checks.field
    unknowns = system.unknowns.tolist()
    start = system.positions.start
    solved = colour_of_kind(system.step.kind)
    roles = [solved if known else "erased" for known in system.determined]
    lit = {position - start: "erased" for position in unknowns}
    names = [f"x{subscript(position)}" for position in unknowns]
    row_names = [""] * len(system.checks.entries)
    for row, place in enumerate(system.rows):
        row_names[place] = f"check {system.check_name(row)}"
    checks = replace(
        grid_of(field, system.checks.entries, style),
        layout=system.checks.layout,
        letter=system.checks.letter,
        top=system.positions,
        left=row_names,
        bottom=lambda c: "x" if c in lit else SCREEN.element(field, system.values[c], style),
        lit_columns=lit,
    )
    if system.values.size <= _SAMPLE:
        checks = replace(
            checks, widest=max(checks.widest, grid_of(field, system.values, style).widest, key=len)
        )
    parts: list[Grid | str] = [checks]
    if system.a.size:
        a = replace(
            grid_of(field, system.a, style),
            lit_columns=dict.fromkeys(range(len(names)), "erased"),
            top=names,
        )
        x = Grid(
            np.ones((len(names), 1), np.bool_),
            lambda r, _: names[r],
            names[-1],
            lit_rows=dict(enumerate(roles)),
        )
        parts += ["⇒", a, x, "=", grid_of(field, system.b[:, None], style)]
    return Sheet(
        f"The system of step {system.step.index + 1}",
        parts,
        lambda: latex.linear_system(system, style),
    )


def minor_sheet(system: System, value: str, style: Style) -> Sheet:
    """A alone, with the names of its rows and columns. `value` is its determinant or its rank."""
    is_named = max(system.a.shape) <= MOST_NAMED
    unknowns = system.unknowns.tolist()
    a = replace(
        grid_of(system.checks.field, system.a, style),
        top=[unknown_name(position) for position in unknowns] if is_named else (),
        left=[system.check_name(row) for row in range(len(system.a))] if is_named else (),
        lit_columns=dict.fromkeys(range(len(unknowns)), "erased"),
        column_keys=unknowns,
        row_keys=system.numbers.tolist(),
        is_determinant=value.startswith(("=", "≠")),
    )
    return Sheet(
        f"The system of step {system.step.index + 1}",
        [a, value] if value else [a],
        lambda: latex.linear_system(system, style),
        [a],
    )

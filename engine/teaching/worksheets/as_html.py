"""An exercise's parts in the HTML that Qt can set, for the window and for a PDF."""

import html
import re
import unicodedata
from collections.abc import Iterable, Iterator

from guardspace.engine.teaching.questions.parts import (
    QUAD,
    RAISED,
    SUNK,
    Formula,
    Matrices,
    Matrix,
    Part,
    Table,
)

_SERIF = "font-family:Cambria,Georgia,serif"
WIDE_SPACE = "\u00a0" * 4 + " "  # Qt takes an em space for a plain one.
_LETTERS_IN_A_ROW = 96
_PIECES = re.compile(f"([{SUNK}]+)|([{RAISED}]+)|[A-Za-z]{{3,}}|GF|([A-Za-zα-ω])|.")


def maths(text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        tag = {1: "sub", 2: "sup", 3: "i"}.get(match.lastindex or 0)
        letters = unicodedata.normalize("NFKC", match[0])
        return f"<{tag}>{letters}</{tag}>" if tag else html.escape(match[0])

    spaced = text.replace(" ", "\u00a0") if len(text) < 24 else text
    return f'<span style="{_SERIF}">{_PIECES.sub(piece, spaced.replace(QUAD, WIDE_SPACE))}</span>'


def _prose(text: str) -> str:
    return "".join(
        maths(piece) if index % 2 else html.escape(piece).replace(QUAD, WIDE_SPACE)
        for index, piece in enumerate(text.split("$"))
    )


def _cell(content: str, style: str = "", ink: str = "", sides: str = "", more: str = "") -> str:
    borders = "".join(f"border-{side}:1px solid {ink};" for side in sides.split())
    placing = f'align="center" valign="middle" {more}'
    return f'<td {placing} style="white-space:nowrap;{borders}{style}">{content}</td>'


def _matrix(matrix: Matrix, ink: str) -> str:
    width, tall = len(matrix.rows[0]), f'rowspan="{len(matrix.rows)}"'
    padding = 14 if any("+ " in entry for row in matrix.rows for entry in row) else 6

    def cells(row: Iterable[str]) -> Iterator[str]:
        for column, entry in enumerate(row):
            is_ruled = bool(matrix.group and column and column % matrix.group == 0)
            yield _cell(
                maths(entry),
                f"padding:{padding // 5}px {padding}px",
                ink,
                "left" if is_ruled else "",
            )

    left, right = (
        _cell("", "", ink, f"{side} top bottom", f'{tall} width="3"') for side in ("left", "right")
    )
    top, *others = ("".join(cells(row)) for row in matrix.rows)
    rows = [_cell(maths(matrix.name), "padding-right:6px", more=tall) + left + top + right, *others]
    if matrix.is_numbered:
        heads = ["", "", *(f"<small>{each + 1}</small>" for each in range(width))]
        rows.insert(0, "".join(map(_cell, heads)))
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table style="border-collapse:collapse">{body}</table>'


def _matrices(matrices: Matrices, ink: str) -> str:
    widest = max(
        len(each.name)
        + 4
        + sum(2 + max(map(len, column)) for column in zip(*each.rows, strict=True))
        for each in matrices.members
    )
    cells = [
        f'<td align="right" style="padding:3px 14px">{_matrix(m, ink)}</td>'
        for m in matrices.members
    ]
    most = max(_LETTERS_IN_A_ROW // widest, 1)
    rows = ("".join(cells[start : start + most]) for start in range(0, len(cells), most))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _table(table: Table, ink: str) -> str:
    rows = []
    for index, (label, cells) in enumerate(table.rows):
        is_last, span = index == len(table.rows) - 1, table.width // len(cells)
        row = _cell(f"<small>{_prose(label)}</small>", "padding-right:8px")
        for column, cell in enumerate(cells):
            sides = "left " if column * span % table.group == 0 else ""
            sides += "top bottom " if is_last else ""
            sides += "right" if column == len(cells) - 1 else ""
            text = maths(cell or "\u00a0") if is_last else f"<small>{maths(cell)}</small>"
            size = f'colspan="{span}"' + (' width="24"' if len(cell) < 3 and is_last else "")
            row += _cell(text, f"padding:{4 * is_last}px 3px", ink, sides, size)
        rows.append(f"<tr>{row}</tr>")
    return f'<table style="border-collapse:collapse;margin:5px 14px">{"".join(rows)}</table>'


def as_markup(parts: Iterable[Part], ink: str) -> str:
    """The parts of an exercise as HTML, with rules in the colour `ink`."""

    def markup(part: Part) -> str:
        if isinstance(part, Matrices):
            return _matrices(part, ink)
        if isinstance(part, Table):
            return _table(part, ink)
        if isinstance(part, Formula):
            return f'<p style="margin:3px 14px">{maths(part.text)}</p>'
        return f'<p style="margin:3px 0">{_prose(part)}</p>'

    return "".join(map(markup, parts))

"""A matrix of a sheet with named parts, or one that is half of a larger matrix."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal, NamedTuple

import numpy as np

from guardspace.gui.drawing.typesetting import Grid


class Part(NamedTuple):
    """Neighbouring columns, framed in the colour `role`, with their name beneath them."""

    columns: range
    role: str
    name: str


@dataclass(frozen=True, eq=False)
class MarkedGrid(Grid):
    """Two halves that follow each other in a sheet share one pair of brackets, as in [I | Ĥ]."""

    half: Literal["left", "right", ""] = ""
    parts: Sequence[Part] = ()  # at most two; one name begins at the left, one ends at the right


def marked(grid: Grid, **marks: Any) -> MarkedGrid:
    """The grid with these fields of `MarkedGrid` set, and with room beneath it for names."""
    own = {each.name: getattr(grid, each.name) for each in fields(grid)}
    room: dict[str, Any] = {"bottom": grid.bottom or (lambda _: "")} if marks.get("parts") else {}
    return MarkedGrid(**own | room | marks)


def identity_beside(part: Grid) -> MarkedGrid:
    """The I of [I | M], with the rows of M: as high, and numbered and lit in the same way."""
    size, blocks = len(part.nonzero), len(part.nonzero) // part.block_shape[0]
    return MarkedGrid(
        np.eye(size, dtype=np.bool_),
        lambda row, column: str(int(row == column)),
        "0",
        layout=np.eye(blocks, dtype=np.int64) - 1,
        letter=" " if part.letter else "",  # A blank keeps the room that M's block names take.
        left=range(1, size + 1),
        lit_rows=part.lit_rows,
        half="left",
    )


def half_of(grid: Grid) -> str:
    return grid.half if isinstance(grid, MarkedGrid) else ""


def parts_of(grid: Grid) -> Sequence[Part]:
    return grid.parts if isinstance(grid, MarkedGrid) else ()

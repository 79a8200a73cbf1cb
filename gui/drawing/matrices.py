"""Matrices set as mathematics; too small to read, they become a picture of their structure."""

from collections.abc import Mapping
from itertools import groupby

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.wording import subscript
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.marked_grid import half_of, parts_of
from guardspace.gui.drawing.typesetting import ENTRY_SIZE, Arrangement, Keys, Placed
from guardspace.gui.theme import Theme


def _stretches(lit: Mapping[int, str]) -> list[tuple[range, str]]:
    """Neighbours of one colour, joined."""
    groups = groupby(enumerate(sorted(lit)), lambda item: (item[1] - item[0], lit[item[1]]))
    members = ((role, [index for _, index in group]) for (_, role), group in groups)
    return [(range(indices[0], indices[-1] + 1), role) for role, indices in members]


def _paint_lights(painter: QPainter, theme: Theme, placed: Placed, opacity: float) -> None:
    grid = placed.grid
    rows, columns = map(range, grid.nonzero.shape)
    areas = [(placed.area(rows, part), role) for part, role in _stretches(grid.lit_columns)]
    areas += [(placed.area(part, columns), role) for part, role in _stretches(grid.lit_rows)]
    crossings = [
        (placed.area(down, across), role)
        for down, role in _stretches(grid.lit_rows)
        for across, _ in _stretches(grid.lit_columns)
    ]
    is_faint = crossings or half_of(grid) == "left"  # A minor lies in the right half.
    for area, role in areas:
        painter.fillRect(area, theme.colour(role, opacity * (0.2 if is_faint else 1)))
    for area, role in crossings:
        painter.fillRect(area, theme.colour(role, opacity))


def _paint_blocks(
    painter: QPainter, theme: Theme, placed: Placed, rows: range, columns: range, zoom: float
) -> None:
    grid = placed.grid
    whole = placed.whole
    (height, width) = placed.grid.block_shape
    if grid.layout is None or (height * width == 1 and not grid.letter):
        return
    rule = shapes.pen(theme.colour("faint"), 0.7)
    font = theme.font(min(9.5 * zoom, 12), serif=True)
    down, across = (
        range(each.start // size, -(-each.stop // size))
        for each, size in ((rows, height), (columns, width))
    )
    for block in filter(None, down):
        shapes.line(
            painter,
            rule,
            whole.left(),
            placed.y(block * height),
            whole.right(),
            placed.y(block * height),
        )
    for block in filter(None, across):
        shapes.line(
            painter,
            rule,
            placed.x(block * width),
            whole.top(),
            placed.x(block * width),
            whole.bottom(),
        )
    for row in down if placed.headroom else ():
        for column in across:
            if (index := grid.layout[row, column]) >= 0 and grid.letter.strip():
                corner = QRectF(
                    placed.x(column * width) + 3, placed.y(row * height) + 2, 0, placed.headroom
                )
                name = grid.letter + subscript(index)
                shapes.text(painter, corner, name, font, theme.colour("muted"), shapes.LEFT)


def _paint_entries(
    painter: QPainter, theme: Theme, placed: Placed, rows: range, columns: range, zoom: float
) -> None:
    grid = placed.grid
    font = theme.font(ENTRY_SIZE * zoom, serif=True)
    ink = theme.colour("ink")
    faint = theme.colour("faint")
    (height, width) = grid.block_shape
    for row in rows:
        for column in columns:
            structural = grid.layout is not None and grid.layout[row // height, column // width] < 0
            shapes.text(
                painter,
                placed.entry_area(row, column),
                grid.entry(row, column),
                font,
                faint if structural else ink,
            )


def _paint_labels(
    painter: QPainter, theme: Theme, laid: Arrangement, placed: Placed, rows: range, columns: range
) -> None:
    grid = placed.grid
    whole = placed.whole
    muted = theme.colour("muted")
    plain = theme.font(laid.label_size)
    bold = theme.font(laid.label_size, bold=True)
    needed = (
        (shapes.width_of(str(grid.top[-1]), bold) + (2 if laid.readable else 24))
        / placed.cell.width()
        if len(grid.top)
        else 1
    )
    every = next(step for p in range(8) for m in (1, 2, 5) if (step := m * 10**p) >= needed)
    for column in columns[-columns.start % every :: every] if len(grid.top) else ():
        role = grid.lit_columns.get(column) if every == 1 else None
        area = QRectF(placed.x(column + 0.5), whole.top() - laid.band - 2, 0, laid.band)
        shapes.text(
            painter,
            area,
            str(grid.top[column]),
            bold if role else plain,
            theme.colour(role or "muted"),
        )
    if laid.readable and grid.bottom:
        font = theme.font(min(ENTRY_SIZE * laid.zoom, laid.label_size + 2), serif=True)
        for column in columns:
            area = QRectF(placed.x(column + 0.5), whole.bottom() + 4, 0, laid.band)
            shapes.text(
                painter,
                area,
                grid.bottom(column),
                font,
                theme.colour(grid.lit_columns.get(column, "muted")),
            )
    for row in rows if laid.readable and len(grid.left) else ():
        area = placed.entry_area(row, 0)
        area.setRight(whole.left() - laid.bracket - 3)
        area.setLeft(area.right())
        role = grid.lit_rows.get(row)
        shapes.text(
            painter,
            area,
            str(grid.left[row]),
            bold if role else plain,
            theme.colour(role) if role else muted,
            shapes.RIGHT,
        )


def _paint_brackets(painter: QPainter, theme: Theme, placed: Placed, depth: float) -> None:
    whole = placed.whole
    painter.setPen(shapes.pen(theme.colour("ink"), 1.3 * theme.scale))
    top, bottom = whole.top() - 2, whole.bottom() + 2
    half = half_of(placed.grid)
    if half == "right":
        rule = whole.left() - 1.25 * depth
        painter.drawLine(QPointF(rule, top), QPointF(rule, bottom))
    for side, edge, outward in (("left", whole.left(), -1), ("right", whole.right(), 1)):
        if half not in ("", side):
            continue
        back = edge + outward * depth * 0.6
        tip = back if placed.grid.is_determinant else edge - outward * depth * 0.2
        painter.drawPolyline(
            [QPointF(tip, top), QPointF(back, top), QPointF(back, bottom), QPointF(tip, bottom)]
        )


def _paint_parts(painter: QPainter, laid: Arrangement, placed: Placed) -> None:
    """The second frame lies inside the first, so that both are seen where they overlap."""
    theme, rows = laid.theme, range(len(placed.grid.nonzero))
    font = theme.font(laid.label_size + 2, bold=True)
    for index, part in enumerate(parts_of(placed.grid)):
        area, colour = placed.area(rows, part.columns), theme.colour(part.role)
        inset = 3 * index * laid.readable
        tint = theme.colour(part.role, 0.13) if part.name else None
        pen = shapes.pen(colour, 2 * theme.scale)
        shapes.box(painter, area.adjusted(0, inset, 0, -inset), tint, pen, 3)
        if laid.readable:
            below = QRectF(area.left(), area.bottom() + 5, area.width(), laid.band)
            align = shapes.RIGHT if part.columns.start or index else shapes.LEFT
            shapes.text(painter, below, part.name, font, colour, align)


def paint_sheet(
    painter: QPainter, laid: Arrangement, visible: QRectF, hovered: Keys = (None, None)
) -> None:
    """Only what lies in `visible` is drawn. The `hovered` row and column are outlined."""
    theme = laid.theme
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for words, x, width in laid.operators:
        font = theme.font(laid.operator_size, serif=True)
        shapes.text(painter, QRectF(x, laid.middle, width, 0), words, font, theme.colour("ink"))
    for placed in laid.grids:
        grid = placed.grid
        (height, width) = placed.grid.nonzero.shape
        (top, left), (bottom, right) = map(
            placed.index_at, (visible.topLeft(), visible.bottomRight())
        )
        rows = range(max(top, 0), min(bottom + 1, height))
        columns = range(max(left, 0), min(right + 1, width))
        if laid.readable:
            _paint_lights(painter, theme, placed, 0.24)
            _paint_blocks(painter, theme, placed, rows, columns, laid.zoom)
            _paint_entries(painter, theme, placed, rows, columns, laid.zoom)
        else:
            with shapes.saved(painter):
                painter.translate(placed.origin)
                painter.scale(placed.cell.width(), placed.cell.height())
                shapes.boxes(painter, grid.structure, theme.colour("faint"))
            _paint_lights(painter, theme, placed, 0.4)
        _paint_parts(painter, laid, placed)
        _paint_labels(painter, theme, laid, placed, rows, columns)
        _paint_brackets(painter, theme, placed, laid.bracket)
        outline = shapes.pen(theme.colour("ink"), 1.5)
        if hovered[1] is not None and hovered[1] in grid.column_keys:
            column = grid.column_keys.index(hovered[1])
            shapes.box(
                painter, placed.area(range(height), range(column, column + 1)), None, outline, 2
            )
        if hovered[0] is not None and hovered[0] in grid.row_keys:
            row = grid.row_keys.index(hovered[0])
            shapes.box(painter, placed.area(range(row, row + 1), range(width)), None, outline, 2)

"""Where the rows of the strip go."""

from PySide6.QtCore import QRectF

from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Frame
from guardspace.gui.theme import Theme

_TALLEST_CELLS, _TALLEST_ABOVE_A_PICTURE = 84, 50
_GUTTER = 66  # for the names of the rows beneath the strip


def _least_heights(frame: Frame) -> dict[str, float]:
    has_picture = frame.beneath is not None
    rows: dict[str, float] = {
        "overview": 18 * frame.with_overview,
        "message": 34 * (frame.message is not None),
        "caption": 22 * frame.with_window if frame.sending is None else 4,
        "bar": 17 if frame.with_window else 4,
        "cells": 34 * frame.with_cells,
        "names": 14 if frame.beneath and frame.beneath.has_names and not frame.sending else 0,
        "ruler": 20,
        "labels": 19 * bool(frame.labels),
        "rival": 30 * (frame.rival is not None),
        "passes": (26 if has_picture else 46) * frame.with_passes,
        "beneath": frame.beneath.least_height if frame.beneath else 0,
        "beside": 38 * len(frame.beside),
        "ending": 15 * bool(frame.lanes and not frame.is_live),
        "lanes": 17 * len(frame.lanes),
        "legend": 22 * frame.with_legend,
    }
    return (
        dict.fromkeys(rows, 0.0) | {"bar": 2, "cells": 18, "legend": 4} if frame.is_line else rows
    )


def _shares(frame: Frame) -> dict[str, float]:
    """Of the spare height."""
    if frame.beneath:
        return {"cells": frame.with_cells, "passes": 1.5 * frame.with_passes, "beneath": 14}
    return {
        "cells": 2 * frame.with_cells,
        "ruler": not frame.with_cells,
        "message": frame.message is not None,
        "passes": 3 * frame.with_passes,
        "lanes": 2 * bool(frame.lanes),
    }


def _room_for_lane_names(frame: Frame, theme: Theme) -> int:
    """The left margin, which widens for the name of a pinned code."""
    longest = max(shapes.width_of(name, theme.font(12)) for name in frame.lanes)
    return min(max(theme.px(132), int(longest) + theme.px(22)), theme.px(220))


class Layout:
    """The rows of the strip, top to bottom. Those that take spare height give up half of theirs."""

    def __init__(
        self, frame: Frame, theme: Theme, width: float, height: float | None = None
    ) -> None:
        rows, shares = _least_heights(frame), _shares(frame)
        total = sum(shares.values())
        self.least_height = theme.px(sum(rows.values()))
        spare = (height or self.least_height) / theme.scale - sum(rows.values())
        give = min(rows[name] / 2 / share for name, share in shares.items() if share) * total
        self.tightest = self.least_height - theme.px(give)
        for name, share in shares.items():
            rows[name] = max(rows[name] + spare * share / total, rows[name] / 2)
        tallest = _TALLEST_ABOVE_A_PICTURE if frame.beneath else _TALLEST_CELLS
        unused = max(rows["cells"] - tallest, 0)
        rows["cells"] -= unused
        if frame.beneath:
            rows["beneath"], unused = rows["beneath"] + unused, 0
        self.width = width
        left = right = margin = theme.px(12)
        if frame.lanes:
            left = min(_room_for_lane_names(frame, theme), int(width / 4))
            right = min(theme.px(160), int(width / 4.5))
        elif frame.beneath:
            left = theme.px(_GUTTER)
        self.outer = QRectF(margin, 0, width - 2 * margin, height or self.least_height)
        self._rows = {}
        top = unused * theme.scale / 2
        for name, size in rows.items():
            self._rows[name] = QRectF(
                left, round(top), max(width - left - right, 10), theme.px(size)
            )
            top += size * theme.scale

    def __getitem__(self, name: str) -> QRectF:
        return QRectF(self._rows[name])

    def row_at(self, y: float) -> str:
        return next((name for name, row in self._rows.items() if row.top() <= y < row.bottom()), "")

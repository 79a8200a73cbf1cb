"""Where the rows of the strip go."""

from PySide6.QtCore import QRectF

from guardspace.gui.strip.frame import Frame
from guardspace.gui.theme import Theme

_TALLEST_CELLS = 84


class Layout:
    """The rows of the strip, top to bottom. Spare height goes to the cells and the passes."""

    def __init__(
        self, frame: Frame, theme: Theme, width: float, height: float | None = None
    ) -> None:
        rows: dict[str, float] = {
            "overview": 18 * frame.with_overview,
            "message": 34 * (frame.message is not None),
            "caption": 22 * frame.with_window if frame.sending is None else 4,
            "bar": 17 if frame.with_window else 4,
            "cells": 34,
            "ruler": 20,
            "labels": 19 * bool(frame.labels),
            "rival": 30 * (frame.rival is not None),
            "passes": 46 * frame.with_passes,
            "beside": 38 * len(frame.beside),
            "lanes": 17 * len(frame.lanes),
            "legend": 22 * frame.with_legend,
        }
        self.least_height = theme.px(sum(rows.values()))
        spare = (height or self.least_height) / theme.scale - sum(rows.values())
        shares = {
            "cells": 2,
            "message": frame.message is not None,
            "passes": 3 * frame.with_passes,
            "lanes": 2 * bool(frame.lanes),
        }
        give = min(rows[name] / 2 / share for name, share in shares.items() if share) * sum(
            shares.values()
        )
        self.tightest = self.least_height - theme.px(give)
        for name, share in shares.items():
            rows[name] = max(rows[name] + spare * share / sum(shares.values()), rows[name] / 2)
        unused = max(rows["cells"] - _TALLEST_CELLS, 0)
        rows["cells"] -= unused
        self.width = width
        margin = theme.px(12)
        left, right = (theme.px(132), theme.px(160)) if frame.lanes else (margin, margin)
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

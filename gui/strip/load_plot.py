"""The erasures in each window of the largest size, as bars on the strip's axis."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.theorems.loads import guaranteed
from guardspace.engine.theorems.windows import window_load
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.runs import Pyramid
from guardspace.gui.strip.tally_plot import label_size
from guardspace.gui.theme import Theme

_FINEST = 3  # pixels; narrower bars are joined, and the highest of them is shown
_APART_FROM = 8  # pixels, from which bars have a gap between them


class Load:
    """The erasures as received, in the window that begins at each block, or in each MDS block."""

    def __init__(self, trace: Trace, progress: Progress) -> None:
        self.n, self.lead, self.j = trace.band.n, trace.lead, trace.largest
        self.is_of_blocks = trace.scheme.is_rival
        beyond = trace.lead, trace.block_count * self.n - len(trace) - trace.lead
        erased = np.pad(trace.was_erased, beyond, constant_values=trace.scheme.padding_is_erased)
        self.erasures = window_load(erased, self.n, self.j)
        self.peaks, self.peak = Pyramid(self.erasures), int(self.erasures.max())
        self.checks = trace.budget(self.j)
        self.sure = self.checks if self.is_of_blocks else guaranteed(trace.code, self.j, progress)
        is_corollary = self.j == trace.code.L and self.sure == self.checks
        self._source = "Corollary III.2" if is_corollary else "Theorem III.1"

    @property
    def titles(self) -> list[str]:
        """The full form first, and then a shorter one."""
        if self.is_of_blocks:
            return [f"erasures in each block of {self.n:,} symbols", "erasures in each block"]
        length = counted((self.j + 1) * self.n, "symbol")
        return [
            f"erasures in the window of {length} that begins at each block, before decoding",
            f"erasures in each window of {length}",
        ]

    @property
    def findings(self) -> list[str]:
        """What follows from the fullest window: the full form first, and then a shorter one."""
        noun = "block" if self.is_of_blocks else "window"
        fullest = f"The fullest {noun} has {counted(self.peak, 'erasure')}"
        if self.peak > self.checks:
            result = "it cannot be solved" if self.is_of_blocks else "nothing is guaranteed"
            counts = f"{fullest} > {counted(self.checks, 'check')}"
            return [f"{counts}, so {result}", counts]
        counts = f"{fullest} ≤ {counted(self.checks, 'check')}"
        if self.sure is None:
            return [f"{counts}, so the result depends on the minors", counts]
        if self.peak > self.sure:
            return [f"{counts}, but this code guarantees only {self.sure:,}", counts]
        source = "" if self.is_of_blocks else f" ({self._source})"
        short = f"{fullest} ≤ {self.sure:,}, so all can be recovered"
        return [short + source, short, counts]

    def tip(self, position: float) -> str:
        block = int((position + self.lead) // self.n)
        if not 0 <= block < len(self.erasures):
            return ""
        what = "Block" if self.is_of_blocks else f"The window of size j = {self.j:,} from block"
        erasures = counted(int(self.erasures[block]), "erasure")
        return f"{what} {block:,}: {erasures}, {counted(self.checks, 'check')}"


def _paint_bars(painter: QPainter, load: Load, theme: Theme, axis: Axis, box: QRectF) -> None:
    first = max(int((axis.start + load.lead) // load.n), 0)
    count = min(int((axis.stop + load.lead) // load.n) + 1, len(load.erasures)) - first
    if count <= 0:
        return
    pitch = load.n * axis.cell
    bars = max(min(count, int(count * pitch / _FINEST)), 1)
    edges = first + np.arange(bars + 1) * count // bars
    peaks = load.peaks.maxima(edges)
    begins = np.flatnonzero(np.diff(peaks, prepend=-1)) if pitch < _APART_FROM else np.arange(bars)
    peaks, edges = peaks[begins], edges[np.append(begins, bars)]
    xs = np.round(np.clip(axis.x(-load.lead) + edges * pitch, box.left() - 2, box.right() + 2))
    gap, heights = pitch >= _APART_FROM, peaks * box.height() / max(load.peak, load.checks)
    places = np.c_[xs[:-1] + gap, box.bottom() - heights, np.diff(xs) - 2 * gap, heights]
    is_over = peaks > load.checks
    is_unsure = ~is_over & (peaks > (load.checks if load.sure is None else load.sure))
    for chosen, colour in (
        (~is_over & ~is_unsure & (peaks > 0), theme.tint("faint", 0.6)),
        (is_unsure, theme.tint("guard", 0.6)),
        (is_over, theme.tint("erased", 0.75)),
    ):
        shapes.boxes(painter, [QRectF(*each) for each in places[chosen].tolist()], colour)


def _box_of_bars(theme: Theme, area: QRectF) -> QRectF:
    line = theme.px(label_size(theme, area) * 1.3)
    return area.adjusted(0, line + theme.px(8), 0, -line - theme.px(2))


def paint_load(painter: QPainter, load: Load, theme: Theme, axis: Axis, area: QRectF) -> None:
    box, size = _box_of_bars(theme, area), label_size(theme, area)
    _paint_bars(painter, load, theme, axis, box)
    faint = shapes.pen(theme.colour("faint"))
    shapes.line(painter, faint, box.left(), box.bottom(), box.right(), box.bottom())
    rows = (
        (load.findings, QRectF(area.topLeft(), box.topRight()), theme.font(size - 1, True), "ink"),
        (load.titles, QRectF(box.bottomLeft(), area.bottomRight()), theme.font(size - 1), "muted"),
    )
    for choices, row, font, role in rows:
        words = shapes.first_fitting(choices, font, row.width())
        shapes.text(painter, row, words, font, theme.colour(role))


def paint_levels(painter: QPainter, load: Load, theme: Theme, area: QRectF) -> None:
    """A line at a window's checks, and one at d_j − 1 if the code guarantees less."""
    box, font = _box_of_bars(theme, area), theme.font(label_size(theme, area) - 1, bold=True)
    levels = [(load.checks, counted(load.checks, "check"), "accent", box.left())]
    if load.sure is not None and load.sure < load.checks:
        levels.append((load.sure, f"d{subscript(load.j)} − 1 = {load.sure}", "ink", box.right()))
    for count, words, role, x in levels:
        y = box.bottom() - count * box.height() / max(load.peak, load.checks)
        stroke = shapes.pen(theme.colour(role), 2 * theme.scale, dashed=role == "ink")
        shapes.line(painter, stroke, box.left(), y, box.right(), y)
        tag = QRectF(0, 0, shapes.width_of(words, font) + theme.px(10), font.pixelSize() * 1.25)
        tag.moveCenter(QPointF(x, y))
        tag.moveLeft(min(max(tag.left(), theme.px(2)), box.right() - tag.width()))
        shapes.box(painter, tag, theme.colour("paper"))
        shapes.text(painter, tag, words, font, theme.colour(role))

"""The verdict badges that go with a view onto slides, the web page and figures."""

import functools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.codes.verdicts import classify, examine
from guardspace.engine.progress import Progress
from guardspace.engine.studies.witnesses import StepMinor
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.badges import badge_rows
from guardspace.gui.export.figures import Figure
from guardspace.gui.panel import Panel
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import View
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.widgets.badge import Badge, Stamp, stamp, toeplitz_badges

# The workspaces that show the code's classes: with the numbers of zero minors, and without.
WITH_COUNTS, _WITHOUT_COUNTS = "Code", "Decode"
_MARGIN = 12


class Badges:
    """Finds the badges for one export. Each code is classified once, however many stops use it."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._classes = functools.cache(functools.partial(classify, progress=progress))

    def of(self, listing: Listing, view: View[Any, Any], moment: Moment) -> Sequence[Stamp]:
        """The view's own badges if it has any, and else the usual ones of its workspace.

        In Decode those are the code's three classes. In Code they come with their counts, and
        are followed by the verdict of any other test whose minor is lit, and by the verdicts on
        the scenario's Toeplitz matrix.
        """
        if (own := view.badges(moment, self._progress)) is not None:
            return own
        if listing.workspace not in (WITH_COUNTS, _WITHOUT_COUNTS):
            return ()
        scenario, in_full = moment.scenario, listing.workspace == WITH_COUNTS
        findings = moment.findings or self._classes(scenario.code)
        badges = [stamp(kind.label, findings[kind], in_full) for kind in CLASSES]
        lit = moment.cursor.selection
        if in_full and isinstance(lit, StepMinor) and lit.kind not in (*CLASSES, *OF_TOEPLITZ):
            code = scenario.code
            finding = examine(lit.kind, code, code.L, EXHAUSTIVE_LIMIT, self._progress)
            badges.append(stamp(lit.kind.label, finding, with_counts=True))
        if in_full and scenario.toeplitz:
            badges += toeplitz_badges(scenario.toeplitz, self._progress)
        return badges


def badges_beside(widget: QWidget | None) -> list[Stamp]:
    """The badges that are in sight in the panel that holds this widget."""
    while widget is not None:
        if isinstance(widget, Panel):
            shown = [each.stamp for each in widget.findChildren(Badge) if each.isVisible()]
            if shown:
                return shown
        widget = widget.parentWidget()
    return []


def with_badges(figure: Figure, badges: Sequence[Stamp]) -> Figure:
    """The figure with these badges between its title and its picture."""
    if not badges:
        return figure
    width = figure.size.width()
    canvas = badge_rows([(each.text, each.role) for each in badges], width - 2 * _MARGIN)
    wider = max(math.ceil(canvas.bounds.width()) + 2 * _MARGIN - width, 0)
    higher = math.ceil(canvas.bounds.height()) + 8

    def body(painter: QPainter) -> None:
        with shapes.saved(painter):
            painter.translate(_MARGIN, 2)
            canvas.paint(painter, figure.theme)
        painter.translate(wider / 2, higher)
        figure.body(painter)

    return replace(figure, size=figure.size + QSize(wider, higher), body=body, slack=0)

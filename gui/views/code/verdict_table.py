"""A code's verdicts as badges, and beside them what the test at another window finds."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.findings import Finding
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge, zero_count

Findings = Mapping[Property, Finding | None]


class VerdictTable(QWidget):
    """The class of a code is decided at j = L, so the badges always show the verdict there.

    A code that is in no class may well pass every test at a small j. Those results are therefore
    plain, muted text in a second column, which is there only while j is not L.
    """

    def __init__(self) -> None:
        super().__init__()
        self.badges = {kind: Badge(kind, with_counts=True) for kind in Property}
        self.at_window = {kind: controls.label(role="muted") for kind in Property}
        self.headings = controls.label(), controls.label(role="muted")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        for column, heading in enumerate(self.headings):
            grid.addWidget(heading, 0, column, Qt.AlignmentFlag.AlignHCenter)
        for row, (kind, badge) in enumerate(self.badges.items(), start=1):
            badge.setCheckable(True)
            grid.addWidget(badge, row, 0)
            grid.addWidget(self.at_window[kind], row, 1)

    def show_verdicts(self, verdicts: Findings, chosen: Property | None) -> None:
        """Show a badge for each of these properties, and outline the chosen one."""
        for kind, badge in self.badges.items():
            badge.setVisible(kind in verdicts)
            badge.setChecked(kind is chosen)
            badge.show_finding(verdicts.get(kind))

    def show_window(self, findings: Findings, j: int, largest: int) -> None:
        """Show what the tests find at the window j, unless that is `largest`, the code's L."""
        is_other = j != largest
        words = f"The code, at L = {largest}", f"Minors at j = {j}"
        for heading, text in zip(self.headings, words, strict=True):
            heading.setText(text)
            heading.setVisible(is_other)
        for kind, label in self.at_window.items():
            finding = findings.get(kind)
            label.setText(zero_count(finding) or "–" if finding else "…")
            label.setVisible(is_other and kind in findings and kind not in OF_TOEPLITZ)
            self.badges[kind].show_counts(not is_other)

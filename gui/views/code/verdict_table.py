"""A code's verdicts as badges, and beside them what the test at another window finds."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from guardspace.engine.checking.of_verdicts import verdicts_script
from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.findings import Finding
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.second_opinion import CHECK, Request, ask_for_opinion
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
        self.galois = controls.button(
            CHECK,
            self._ask_galois,
            "Compute these minors again with galois, an independent library",
        )
        grid.addWidget(controls.backstage(self.galois), grid.rowCount(), 0, 1, 2)
        self._verdicts: Findings = {}
        self._others: dict[int, Findings] = {}  # at a window other than L

    def _ask_galois(self) -> None:
        holder = self.parentWidget()
        while holder and not isinstance(holder, Panel):
            holder = holder.parentWidget()
        if isinstance(holder, Panel):
            ask_for_opinion(self, holder.session, partial(self._request, holder.session))

    def _request(self, session: Session) -> Request | None:
        """The check of what the table shows. Out of sight, the table may be of an older code."""
        scenario, largest = session.scenario, session.scenario.code.L
        if not session.findings:
            return None
        shown = {largest: self._verdicts, **self._others} if self.isVisible() else {}
        findings: dict[int, dict[str, Finding]] = {
            j: {kind: each for kind, each in at_window.items() if each}
            for j, at_window in shown.items()
        }
        findings[largest] = findings.get(largest, {}) | session.findings
        write = partial(verdicts_script, scenario.code, findings, scenario.toeplitz)
        return Request(f"The verdicts on this {scenario.code}", write)

    def show_verdicts(self, verdicts: Findings, chosen: Property | None) -> None:
        """Show a badge for each of these properties, and outline the chosen one."""
        self._verdicts = verdicts
        self.galois.setEnabled(any(verdicts.values()))
        for kind, badge in self.badges.items():
            badge.setVisible(kind in verdicts)
            badge.setChecked(kind is chosen)
            badge.show_finding(verdicts.get(kind))

    def show_window(self, findings: Findings, j: int, largest: int) -> None:
        """Show what the tests find at the window j, unless that is `largest`, the code's L."""
        is_other = j != largest
        of_code = {kind: each for kind, each in findings.items() if kind not in OF_TOEPLITZ}
        self._others = {j: of_code} if is_other else {}
        words = f"The code, at L = {largest}", f"Minors at j = {j}"
        for heading, text in zip(self.headings, words, strict=True):
            heading.setText(text)
            heading.setVisible(is_other)
        for kind, label in self.at_window.items():
            finding = findings.get(kind)
            label.setText(zero_count(finding) or "–" if finding else "…")
            label.setVisible(is_other and kind in findings and kind not in OF_TOEPLITZ)
            self.badges[kind].show_counts(not is_other)

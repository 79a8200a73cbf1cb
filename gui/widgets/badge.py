"""A property of a code, with its verdict."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.gui import theme
from guardspace.gui.widgets.term_label import as_tip, glossary

_LOOKS = {
    Verdict.YES: ("✓ {}", "backward"),
    Verdict.NO: ("✗ not {}", "erased"),
    Verdict.UNKNOWN: ("? {}", "muted"),
    Verdict.NOT_APPLICABLE: ("– {}", "muted"),
    None: ("… {}", "muted"),
}


class Badge(QPushButton):
    def __init__(self, kind: Property, with_counts: bool = False) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.kind = kind
        self._with_counts = with_counts
        self.finding: Finding | None = None
        theme.look().changed.connect(self._dress)
        self._dress()

    def show_finding(self, finding: Finding | None) -> None:
        if finding is not self.finding:
            self.finding = finding
            self._dress()

    def _counts(self) -> str:
        """Zero minors, over those looked at."""
        if not (self._with_counts and self.finding and self.finding.minors):
            return ""
        zero = self.finding.zero
        minors = self.finding.minors
        sampled = self.finding.sampled
        if self.finding.argument:
            return ": by a theorem"
        if self.finding.early:
            return f": zero from j = {self.finding.early.j} on"
        if self.finding.verdict is Verdict.NO and not zero:
            return f": {self.finding.remark}"
        count = f"{zero:,}" if zero else "no"
        return (
            f": {count} zero in {sampled:,} tried" if sampled else f": {count} zero in {minors:,}"
        )

    def _dress(self) -> None:
        form, role = _LOOKS[self.finding.verdict if self.finding else None]
        now = theme.current()
        name = self.kind.label
        if self.finding and self.finding.scope:  # One window alone does not decide the class.
            form = f"{form[0]} {{}} test{self.finding.scope}"
        self.setText(form.format(name) + self._counts())
        state = self.finding.about(name) if self.finding else f"{name} is not checked yet"
        self.setAccessibleName(state)
        self.setToolTip(as_tip(f"{state}.\n\n{glossary().get(name, '')}".strip()))
        colour = now.colour(role).name()
        tint = now.colour(role, 0.12).name(now.colour(role).NameFormat.HexArgb)
        self.setStyleSheet(
            f"QPushButton {{ color: {colour}; background: {tint}; border: 2px solid transparent; "
            f"border-radius: {now.px(9)}px; padding: 1px 8px; font-weight: 600; }} "
            "QPushButton:hover, QPushButton:focus, QPushButton:checked, "
            'QPushButton[current="true"] '
            f"{{ border-color: {colour}; }}"
        )

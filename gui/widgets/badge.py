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


def zero_count(finding: Finding | None) -> str:
    """How many of the minors that were looked at are zero, in a few words; or nothing."""
    if not (finding and finding.minors):
        return ""
    if finding.argument:
        return "by a theorem"
    if finding.early:
        return f"zero from j = {finding.early.j} on"
    if finding.verdict is Verdict.NO and not finding.zero:
        return finding.remark
    count = f"{finding.zero:,}" if finding.zero else "no"
    among = f"{finding.sampled:,} tried" if finding.sampled else f"{finding.minors:,}"
    return f"{count} zero in {among}"


class Badge(QPushButton):
    """Its colour and its sign stand for a verdict on the code, never for one window's test."""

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

    def show_counts(self, with_counts: bool) -> None:
        if with_counts != self._with_counts:
            self._with_counts = with_counts
            self._dress()

    def _dress(self) -> None:
        form, role = _LOOKS[self.finding.verdict if self.finding else None]
        now = theme.current()
        name = self.kind.label
        counts = zero_count(self.finding) if self._with_counts else ""
        self.setText(form.format(name) + (f": {counts}" if counts else ""))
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

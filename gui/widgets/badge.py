"""A property of a code, with its verdict."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.progress import Progress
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


class Stamp(NamedTuple):
    """What a badge shows. The window, the pictures, the slides and the web page all draw this."""

    text: str  # such as "✗ not MDP"
    role: str  # its colour in the theme
    reason: str  # the verdict with its evidence, as a sentence


def stamp(name: str, finding: Finding | None, with_counts: bool = False) -> Stamp:
    """The badge for the property with this name. Without a finding, it is not checked yet."""
    form, role = _LOOKS[finding.verdict if finding else None]
    counts = zero_count(finding) if with_counts else ""
    reason = finding.about(name) if finding else f"{name} is not checked yet"
    return Stamp(form.format(name) + (f": {counts}" if counts else ""), role, reason)


def toeplitz_badges(matrix: Toeplitz, progress: Progress) -> list[Stamp]:
    """Check whether the matrix is superregular and reverse-superregular, and give both badges."""
    findings = zip(OF_TOEPLITZ, matrix.check(progress=progress).values(), strict=True)
    return [stamp(kind.label, finding, with_counts=True) for kind, finding in findings]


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

    @property
    def stamp(self) -> Stamp:
        return stamp(self.kind.label, self.finding, self._with_counts)

    def _dress(self) -> None:
        text, role, state = self.stamp
        now = theme.current()
        name = self.kind.label
        self.setText(text)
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

"""One family of minors: stepping through them, or picking columns, with the determinant."""

import re
from functools import partial

from PySide6.QtCore import Signal

from guardspace.engine.algebra.notation.formatting import in_full
from guardspace.engine.codes.findings import Finding, Minor
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.wording import large
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session, is_quick
from guardspace.gui.views.sheets import block_sheet, minor_verdict
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel

ALL, ZERO, TRIVIAL = range(3)
_NOTCHES = 1000


def _toggled(indices: tuple[int, ...], index: int) -> tuple[int, ...]:
    return tuple(sorted(set(indices) ^ {index}))


class MinorBrowser(Panel):
    defeat_chosen = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.restyled)
        self._name = ""
        self._index = 0
        self.family: MinorFamily | None = None
        self._finding: Finding | None = None
        self.minor = Minor(())
        self._evaluating = self.new_task()
        self.view = MatrixView("The matrix, with the minor's columns lit")
        self.view.setMinimumHeight(110)
        self.verdict = TermLabel()
        self.view.column_picked.connect(self._pick_column)
        self.view.row_picked.connect(self._pick_row)
        self.filter = controls.choice(
            "Which minors", ["All minors", "Zero", "Trivially zero"], partial(self.go, 0)
        )
        self.back = controls.button("◀", lambda: self.go(self._index - 1), "The minor before")
        self.forth = controls.button("▶", lambda: self.go(self._index + 1), "The next minor")
        self.forth.setAutoRepeat(True)
        self.scrub = controls.slider("Place among the minors", _NOTCHES)
        self.place = controls.label(role="muted")
        self.scrub.valueChanged.connect(self._scrubbed)
        self.columns = Entry("The minor's columns", "columns")
        self.rows = Entry("The minor's rows", "rows")
        for entry in (self.columns, self.rows):
            entry.textEdited.connect(self._read_indices)
        self.defeat = controls.button(
            "Defeat the code with it",
            lambda: self.defeat_chosen.emit(self.minor),
            "Load erasures whose count fits, and which this code's window cannot solve",
            primary=True,
        )
        self._digits = ""
        self.whole = controls.button(
            "In full…", lambda: dialogs.show_number(self, "The determinant", self._digits)
        )
        walk = controls.row(
            self.filter,
            self.back,
            self.forth,
            (self.scrub, 1),
            self.place,
            (self.rows, 1),
            (self.columns, 1),
        )
        self.setLayout(
            controls.column(
                (self.view, 1),
                walk,
                controls.row((self.verdict, 1), self.whole, self.defeat),
                spacing=3,
            )
        )

    def show_family(self, name: str, family: MinorFamily | None, finding: Finding | None) -> None:
        """A new family starts at its first zero minor, if one is known; else at its first."""
        fresh = family is not self.family or (
            self._finding is None
            and finding is not None
            and self._index == 0
            and bool(self.place.text())
        )
        self._name = name
        self.family = family
        self._finding = finding
        self.setEnabled(family is not None)
        self.rows.setVisible(family is not None and not family.matrix.letter)
        if fresh:
            self.filter.setCurrentIndex(ZERO if finding and finding.zero else ALL)
            self.go(0)

    @property
    def _total(self) -> int:
        if self.family is None:
            return 0
        if self.filter.currentIndex() == ZERO:
            return self._finding.listed_zeros if self._finding else 0
        return self.family.count if self.filter.currentIndex() == ALL else self.family.trivial_count

    def go(self, index: int) -> None:
        total = self._total
        which = self.filter.currentIndex()
        self._index = index = min(max(index, 0), max(total - 1, 0))
        if self.family is None or not total:
            self.show_minor(Minor(()))
        else:
            number = self._finding.zero_index(index) if which == ZERO and self._finding else index
            self.show_minor(self.family.minor(number, which == TRIVIAL))
        self.place.setText(f"{large(index + 1)} of {large(total)}" if total else "none")
        self.back.setEnabled(index > 0)
        self.forth.setEnabled(index + 1 < total)
        controls.set_quietly(self.scrub, index * _NOTCHES // max(total - 1, 1))

    def _scrubbed(self, notch: int) -> None:
        self.go((notch * (self._total - 1) + _NOTCHES // 2) // _NOTCHES)

    def show_minor(self, minor: Minor, typed: bool = False) -> None:
        self.minor = minor
        self.place.setText("")
        if not typed:
            self.columns.show_text(", ".join(map(str, minor.columns)))
            self.rows.show_text(", ".join(map(str, minor.rows)))
        self.invalidate()

    def _pick_column(self, column: int) -> None:
        self.show_minor(self.minor._replace(columns=_toggled(self.minor.columns, column)))

    def _pick_row(self, row: int) -> None:
        self.show_minor(self.minor._replace(rows=_toggled(self.minor.rows, row)))

    def _read_indices(self) -> None:
        chosen = []
        for entry, size in zip(
            (self.rows, self.columns),
            self.family.matrix.entries.shape if self.family else (0, 0),
            strict=True,
        ):
            words = re.findall(r"[^\s,;]+", entry.text())
            fit = all(re.fullmatch("[0-9]{1,7}", word) and 1 <= int(word) <= size for word in words)
            entry.show_problem(
                problem := "" if fit else f"Write numbers from 1 to {size}, such as 1, 2, 4."
            )
            if problem:
                self.verdict.show_text(problem)
                return
            chosen.append(tuple(sorted(set(map(int, words)))))
        self.show_minor(Minor(chosen[1], chosen[0]), typed=True)

    def refresh(self) -> None:
        family = self.family
        minor = self.minor
        self._evaluating.cancel()
        if family is None:
            self._show("", "accent")
        elif max(minor.columns, default=0) > family.matrix.entries.shape[1]:
            self._show("The matrix has no such column.", "accent")
        elif missing := family.incomplete(minor):
            self._show(f"{missing} Click them in the matrix.", "accent")
        elif reason := family.why_trivial(minor):
            self._show(f"This minor is trivially zero: {reason}.", "muted")
        else:
            if not (at_once := is_quick(len(minor.columns) ** 3 * family.matrix.field.cost)):
                self._show("", "accent")
            self._evaluating.run(
                lambda _: family.determinant(minor), partial(self._show_value, family), at_once
            )

    def _show_value(self, family: MinorFamily, value: int) -> None:
        field, style = family.matrix.field, self.session.style
        self._show(*minor_verdict(field, value, style))
        self._digits = in_full(field, value, style)
        self.whole.setVisible(bool(self._digits))

    def _show(self, verdict: str, role: str) -> None:
        family = self.family
        self.view.show_sheet(
            block_sheet(self._name, family.matrix, self.session.style, self.minor, role)
            if family
            else None
        )
        self.verdict.show_text(verdict)
        self.whole.hide()
        self.defeat.setVisible(role == "erased")

"""One family of minors: stepping through them, or picking columns, with the determinant."""

import re
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal

from guardspace.engine.algebra.notation.formatting import in_full
from guardspace.engine.codes.classes import OF_TOEPLITZ, SELECTABLE, Property
from guardspace.engine.codes.findings import Finding, Minor
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.teaching.workings.determinants import MOST_ROWS
from guardspace.engine.wording import large
from guardspace.gui.views.code.lit_minor import LitMinor
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.flow import Flow

ALL, ZERO, TRIVIAL = range(3)
_NOTCHES = 1000
_WITH_ROWS = (*OF_TOEPLITZ, Property.BLOCK_SUPERREGULAR)  # whose minors are of every size


def _toggled(indices: tuple[int, ...], index: int) -> tuple[int, ...]:
    return tuple(sorted(set(indices) ^ {index}))


class MinorBrowser(ViewPanel[LitMinor]):
    defeat_chosen = Signal(object)
    working_chosen = Signal()
    browsed = Signal()  # by the user
    minor_shown = Signal()

    def furnish(self) -> None:
        self.link_pointer()
        self._index = 0
        self.family: MinorFamily | None = None
        self._finding: Finding | None = None
        self.display.setMinimumHeight(110)
        self.display.matrix.column_picked.connect(self._pick_column)
        self.display.matrix.row_picked.connect(self._pick_row)
        self.caption.setProperty("role", "")
        self.filter = controls.choice(
            "Which minors to go through",
            ["All minors", "Zero", "Trivially zero"],
            partial(self.go, 0),
        )
        self.back = controls.button("◀", lambda: self.go(self._index - 1), "The previous minor")
        self.forth = controls.button("▶", lambda: self.go(self._index + 1), "The next minor")
        self.forth.setAutoRepeat(True)
        self.scrub = controls.slider("The position in the list of minors", _NOTCHES)
        self.place = controls.label(role="muted")
        self.scrub.valueChanged.connect(self._scrubbed)
        self.columns = Entry("The minor's columns", "columns")
        self.rows = Entry("The minor's rows", "rows")
        for entry in (self.columns, self.rows):
            entry.textEdited.connect(self._read_indices)
        self.defeat = controls.button(
            "Defeat the code with it",
            lambda: self.defeat_chosen.emit(self.minor),
            "Load a pattern for which the window has enough checks, but fails because this minor "
            "is zero",
            primary=True,
        )
        self._digits = ""
        self.whole = controls.button(
            "In full…", lambda: dialogs.show_number(self, "The determinant", self._digits)
        )
        self.working = controls.button("Work it out", self.working_chosen.emit)
        walk = self.folding(
            controls.row(
                (controls.row(self.filter, self.back, self.forth, (self.scrub, 1), self.place), 3),
                (controls.row((self.rows, 1), (self.columns, 1)), 1),
            )
        )
        self.setLayout(
            controls.column(
                (self.display, 1),
                walk,
                self.caption,
                Flow(self.working, self.whole, self.defeat),
                spacing=3,
            )
        )

    @property
    def minor(self) -> Minor:
        return self.view.minor

    def show_family(
        self, kind: Property, j: int, family: MinorFamily | None, finding: Finding | None
    ) -> None:
        """A new family starts at its first zero minor, if one is known; else at its first."""
        fresh = family is not self.family or (
            self._finding is None
            and finding is not None
            and self._index == 0
            and bool(self.place.text())
        )
        self.view = replace(self.view, kind=kind, j=j)
        self.family = family
        self._finding = finding
        self.setEnabled(family is not None)
        self.rows.setVisible(family is not None and kind in _WITH_ROWS)
        if fresh:
            self.filter.setCurrentIndex(ZERO if finding and finding.zero else ALL)
            self._go(0)

    @property
    def _total(self) -> int:
        if self.family is None:
            return 0
        if self.filter.currentIndex() == ZERO:
            return self._finding.listed_zeros if self._finding else 0
        return self.family.count if self.filter.currentIndex() == ALL else self.family.trivial_count

    def go(self, index: int) -> None:
        self.browsed.emit()
        self._go(index)

    def _go(self, index: int) -> None:
        total = self._total
        which = self.filter.currentIndex()
        self._index = index = min(max(index, 0), max(total - 1, 0))
        if self.family is None or not total:
            self.show_minor(Minor(()))
        else:
            number = self._finding.zero_index(index) if which == ZERO and self._finding else index
            self.show_minor(self.family.minor(number, which == TRIVIAL))
        self._show_place(index)

    def _show_place(self, index: int) -> None:
        self._index, total = index, self._total
        self.place.setText(f"{large(index + 1)} of {large(total)}" if total else "none")
        self.back.setEnabled(index > 0)
        self.forth.setEnabled(index + 1 < total)
        controls.set_quietly(self.scrub, index * _NOTCHES // max(total - 1, 1))

    def _scrubbed(self, notch: int) -> None:
        self.go((notch * (self._total - 1) + _NOTCHES // 2) // _NOTCHES)

    def show_minor(self, minor: Minor, typed: bool = False) -> None:
        family, is_listed = self.family, self.filter.currentIndex() == ALL
        self.place.setText("")
        is_counted = is_listed and self.view.kind not in OF_TOEPLITZ
        if family and is_counted and family.holds(minor) and not family.why_trivial(minor):
            self._show_place(family.index_of(minor))
        if not typed:
            self.columns.show_text(", ".join(map(str, minor.columns)))
            self.rows.show_text(", ".join(map(str, minor.rows)))
        self.choose(minor=minor)
        self.minor_shown.emit()

    def _pick_column(self, column: int) -> None:
        self.browsed.emit()
        self.show_minor(self.minor._replace(columns=_toggled(self.minor.columns, column)))

    def _pick_row(self, row: int) -> None:
        self.browsed.emit()
        self.show_minor(self.minor._replace(rows=_toggled(self.minor.rows, row)))

    def _read_indices(self) -> None:
        self.browsed.emit()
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
                self.caption.show_text(problem)
                return
            chosen.append(tuple(sorted(set(map(int, words)))))
        self.show_minor(Minor(chosen[1], chosen[0]), typed=True)

    def refresh(self) -> None:
        if self.family is None:
            self.show_words("")
        else:
            super().refresh()
        found = self.found if self.family and self.is_found else None
        is_taken = found is not None and not found.obstacle
        self._digits = ""
        if found and is_taken:
            self._digits = in_full(found.family.matrix.field, found.value, self.session.style)
        elif found and found.value is None:
            rows = ", and the numbers of rows" * self.rows.isVisibleTo(self)
            self.caption.show_text(f"{found.obstacle} Click columns in the matrix{rows}.")
        is_small = self.view.kind in SELECTABLE and len(self.minor.columns) <= MOST_ROWS
        self.working.setVisible(is_taken and is_small)
        self.whole.setVisible(bool(self._digits))
        self.defeat.setVisible(bool(found and is_taken and not found.value))

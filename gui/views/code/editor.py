"""Typing a code as the paper writes it, or drawing one from a seed."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QPushButton

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.drafts import BY_NUMBERS, Draft, Fault
from guardspace.engine.codes.entries import entry_texts
from guardspace.engine.codes.puncturing import spell_puncturing
from guardspace.engine.files.snippets import LANGUAGES
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.code.entry_grid import EntryGrid
from guardspace.gui.views.code.field_entries import FieldEntries
from guardspace.gui.views.code.matrices import Matrices
from guardspace.gui.views.code.notes import Notes
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel

_ORIGINS = {
    "parity_check": "By H(z)",
    "generator": "By G(z), a row for each input",
    **BY_NUMBERS,
    "random": "At random, from a seed",
}
_PASTE_PROMPT = (
    "Paste a whole matrix from LaTeX, Sage, Magma, GAP, MATLAB, numpy or a spreadsheet,\n"
    "or paste an encoder's equations, such as p0[n] = x[n] + x[n-2]"
)
_HINTS = {
    "octal": (
        "Type octal numbers such as 171, 133, with ; between rows. You can also paste MATLAB's "
        "poly2trellis(…)."
    ),
    "taps": "Type binary coefficients such as 101, 111. The first digit is the coefficient of z⁰.",
    "random": "",
    "typed": (
        "Type the letter a for α, the root of the modulus. You can also paste fractions and LaTeX."
    ),
    "large": (
        "The matrix has too many entries to edit here. Copy it, edit it in another program, and "
        "paste the whole matrix back."
    ),
}
_PAUSE_MS = 150
_MOST_ENTRIES = 1024  # that get a line each


def _mother(code: Code) -> Code:
    """The code before any puncturing, which is what is typed."""
    return code.punctured.mother if code.punctured else code


class CodeEditor(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.changed)
        self._shown: Code | None = None
        self._gesture = object()
        self._reading = self.new_task()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._read)
        self.show_field = controls.button(
            "Show",
            lambda: navigator.show_view("field"),
            "Show the field's elements as powers, polynomials and integers, and show how two "
            "elements are multiplied",
        )
        self.over = FieldEntries(self.show_field)
        self.origin = controls.choice(
            "How the code is given", _ORIGINS.values(), self._change_origin
        )
        self.n = controls.spin(
            "n, the number of symbols in a block", 2, limits.BLOCK_LENGTH, 2, self._reshape
        )
        self.k = controls.spin(
            "k, the number of message symbols in a block",
            1,
            limits.BLOCK_LENGTH - 1,
            1,
            self._reshape,
        )
        self.degree = controls.spin("The degree δ", 0, limits.DEGREE, 0, self._pause.start)
        self.seed = controls.spin(
            "The seed of the random code. The same seed always gives the same code.",
            0,
            limits.SEED,
            1,
            self._pause.start,
        )
        self.entries = EntryGrid("1 + a^3 z + z^2")
        self.octal = Entry(
            "The generators in octal. The highest bit is the coefficient of z⁰.", "171, 133"
        )
        self.taps = Entry(
            "The generators in binary. The first digit is the coefficient of z⁰.", "101, 111"
        )
        self.puncture = Entry(
            "The puncturing pattern has a row for each output. A 1 means that the symbol is sent, "
            "and a 0 that it is left out.",
            "none, or as 101, 110",
        )
        self._punctured = controls.boxed(controls.row("Puncture", (self.puncture, 1)))
        for entry in (self.octal, self.taps, self.puncture):
            entry.textEdited.connect(self._pause.start)
            entry.editingFinished.connect(self._end_gesture)
        self.entries.pasted.connect(self._read_whole)
        self._refused = ""  # a pasted text, to be offered again
        self.paste = controls.button("Paste a matrix…", self._ask_for_matrix, _PASTE_PROMPT)
        self.copy = QPushButton("Copy as")
        self.copy.setMenu(menu := QMenu(self.copy))
        for language in LANGUAGES:
            menu.addAction(language, partial(self._copy, language))
        self.problem = controls.label(role="error", wrap=True)
        for part in (self.over, self.entries):
            part.edited.connect(self._pause.start)
            part.finished.connect(self._end_gesture)
        self._drawn = controls.boxed(
            controls.row(
                TermLabel("δ", wrap=False), self.degree, "Seed", self.seed, controls.STRETCH
            )
        )
        self._hint = controls.label(role="muted", wrap=True)
        self.notes = Notes(session, navigator)
        self.fill(
            controls.column(
                self.notes,
                self.over,
                Flow(self.origin, controls.boxed(controls.row("n", self.n, "k", self.k))),
                self._drawn,
                self.entries,
                self.octal,
                self.taps,
                self._punctured,
                self.problem,
                self._hint,
                controls.backstage(Flow(self.paste, self.copy), upright=True),
                controls.STRETCH,
                spacing=8,
            )
        )
        session.opened.connect(self._abandon)

    @property
    def _origin(self) -> str:
        return list(_ORIGINS)[self.origin.currentIndex()]

    def _end_gesture(self) -> None:
        self._gesture = object()

    def _abandon(self) -> None:
        self._pause.stop()
        self._reading.cancel()

    def refresh(self) -> None:
        if (code := self.session.scenario.code) is not self._shown:
            self._abandon()
            self._shown = code
            self.origin.setCurrentText(_ORIGINS[_mother(code).origin])
            self._show_code(code)

    def _show_code(self, code: Code) -> None:
        self.puncture.show_text(spell_puncturing(code.punctured.sent) if code.punctured else "")
        code = _mother(code)
        self.over.show_field(code.field)
        for box, value in {
            self.n: code.n,
            self.k: code.k,
            self.degree: code.degree,
            self.seed: code.seed if code.origin == "random" else 1,
        }.items():
            controls.set_quietly(box, value)
        if self._origin == "parity_check":
            if self._arrange(code.parity_check[0].size):
                self.entries.show_texts(entry_texts(code.field, code.parity_check))
        elif self._arrange(size := code.encoder.numerators[0].size) or size <= _MOST_ENTRIES:
            columns = zip(*code.encoder.entries(TYPED), strict=True)
            self.entries.show_texts(list(map(list, columns)))
        self._complain(None)

    def _arrange(self, entries: int) -> bool:
        """Show the controls of the chosen origin. True if the entries are among them."""
        typed = "typed" if entries <= _MOST_ENTRIES else "large"
        state = self._origin if self._origin in _HINTS else typed
        self._hint.setText(_HINTS[state])
        self._drawn.setVisible(state == "random")
        self.octal.setVisible(state == "octal")
        self.taps.setVisible(state == "taps")
        is_by_g = self._origin == "generator" or state in BY_NUMBERS
        self._punctured.setVisible(is_by_g or bool(self.puncture.text()))
        self.entries.setVisible(state == "typed")
        for part in (self.over.field, self.over.modulus, self.n, self.k):
            part.setEnabled(state in ("typed", "random"))
        return state == "typed"

    def _change_origin(self) -> None:
        self._show_code(code := self.session.scenario.code)
        if self._origin == "random" and _mother(code).origin != "random":
            self._read()

    def _reshape(self) -> None:
        n, k = self.n.value(), min(self.k.value(), self.n.value() - 1)
        controls.set_quietly(self.k, k)
        rows = k if self._origin == "generator" else n - k
        if self._origin == "random":
            self._pause.start()
        elif rows * n > _MOST_ENTRIES:
            self._complain(
                Fault(
                    None, f"A {rows} × {n} matrix is too large to type here. Use “Paste a matrix…”."
                )
            )
        else:
            self.entries.reshape(rows, n)
            self._pause.start()

    def _draft(self, origin: str, entries: list[list[str]] | str) -> Draft:
        shape = self.n.value(), self.k.value(), self.degree.value(), self.seed.value()
        return Draft(*self.over.texts(), origin, entries, shape, self.puncture.text())

    def _read(self) -> None:
        numbers = {"octal": self.octal, "taps": self.taps}.get(self._origin)
        if numbers and numbers.text().strip():
            draft = self._draft(self._origin, numbers.text())
        else:  # With no numbers typed yet, a puncturing is of the code that is open.
            draft = self._draft("generator" if numbers else self._origin, self.entries.texts())
        base = self.session.scenario.code
        self._reading.start(lambda _: draft.read(), partial(self._take, base), small=True)

    def _ask_for_matrix(self) -> None:
        dialogs.ask_for_text(
            self, "Paste a matrix", f"{_PASTE_PROMPT}:", self._refused, self._read_whole
        )

    def _read_whole(self, text: str) -> None:
        """It is H, unless it says that it is G or the editor is set to G."""
        self._pause.stop()
        self._end_gesture()
        self._refused = text
        is_generator = self._origin in ("generator", *BY_NUMBERS)
        draft = self._draft("generator" if is_generator else "parity_check", text)
        base = self.session.scenario.code
        self._reading.start(lambda _: draft.read(), partial(self._take_whole, base), small=True)

    def _take_whole(self, base: Code, result: Code | Fault) -> None:
        self._take(base, result)
        if result is self.session.scenario.code:
            self._refused = ""
            self._shown = None
            self._end_gesture()
            self.refresh()

    def _copy(self, language: str) -> None:
        QGuiApplication.clipboard().setText(LANGUAGES[language](self.session.scenario.code))
        self.session.informed.emit(f"H(z) and G(z) are on the clipboard, as {language}.")

    def _take(self, base: Code, result: Code | Fault) -> None:
        if base is not self.session.scenario.code:
            return
        self._complain(result if isinstance(result, Fault) else None)
        if isinstance(result, Code):
            self._shown = result
            if self._origin in BY_NUMBERS:
                typed = self.puncture.text()
                self._show_code(result)
                self.puncture.show_text(typed)
            gesture = None if result.origin == "random" else self._gesture
            with self.reporting():
                self.session.edit(
                    "change the code",
                    self.session.scenario.with_packets_of(result),
                    gesture=gesture,
                )
                self.session.tell_remarks()

    def _complain(self, fault: Fault | None) -> None:
        places = [
            ("field", self.over.field),
            ("modulus", self.over.modulus),
            ("puncture", self.puncture),
            *self.entries.by_place().items(),
        ]
        for place, entry in places:
            entry.show_problem(fault.problem if fault and fault.place == place else "")
        self.problem.setText(
            f"{fault.problem} The last valid code is still in use." if fault else ""
        )
        self.problem.setVisible(fault is not None)


VIEW, PANEL = Matrices("H"), CodeEditor

"""Typing a code as the paper writes it, or drawing one from a seed."""

from functools import partial

from PySide6.QtCore import QTimer

from guardspace.engine import limits
from guardspace.engine.algebra.polynomial_matrices import transposed
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.drafts import Draft, Fault
from guardspace.engine.codes.entries import entry_texts
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry_grid import EntryGrid
from guardspace.gui.widgets.field_entries import FieldEntries
from guardspace.gui.widgets.term_label import TermLabel

_ORIGINS = {"parity_check": "By H(z)", "generator": "By G(z), k × n", "random": "From a seed"}
_PAUSE_MS = 150


class CodeEditor(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.changed)
        self._shown: Code | None = None
        self._gesture = object()
        self._reading = self.new_task()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._read)
        self.over = FieldEntries()
        self.origin = controls.choice(
            "How the code is given", _ORIGINS.values(), self._change_origin
        )
        self.n = controls.spin(
            "n, the symbols in a block", 2, limits.BLOCK_LENGTH, 2, self._reshape
        )
        self.k = controls.spin(
            "k, the message symbols in a block", 1, limits.BLOCK_LENGTH - 1, 1, self._reshape
        )
        self.degree = controls.spin("The degree δ", 0, limits.DEGREE, 0, self._pause.start)
        self.seed = controls.spin("The seed of the code", 0, limits.SEED, 1, self._pause.start)
        self.entries = EntryGrid("1 + a^3 z + z^2")
        self.problem = controls.label(role="error", wrap=True)
        for part in (self.over, self.entries):
            part.edited.connect(self._pause.start)
            part.finished.connect(self._end_gesture)
        self._drawn = controls.boxed(
            controls.row(
                TermLabel("δ", wrap=False), self.degree, "Seed", self.seed, controls.STRETCH
            )
        )
        self._hint = controls.label(
            "Write a for α, the root of the modulus. LaTeX may be pasted.", "muted", wrap=True
        )
        self.fill(
            controls.column(
                self.over,
                controls.row((self.origin, 1), "n", self.n, "k", self.k),
                self._drawn,
                self.entries,
                self.problem,
                self._hint,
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
            self.origin.setCurrentText(_ORIGINS[code.origin])
            self._show_code(code)

    def _show_code(self, code: Code) -> None:
        self.over.show_field(code.field)
        for box, value in {
            self.n: code.n,
            self.k: code.k,
            self.degree: code.degree,
            self.seed: code.seed if code.origin == "random" else 1,
        }.items():
            controls.set_quietly(box, value)
        drawn = self._origin == "random"
        if not drawn:
            matrix = (
                code.parity_check if self._origin == "parity_check" else transposed(code.generator)
            )
            self.entries.show_texts(entry_texts(code.field, matrix))
        self._drawn.setVisible(drawn)
        self._hint.setVisible(not drawn)
        self.entries.setVisible(not drawn)
        self._complain(None)

    def _change_origin(self) -> None:
        self._show_code(code := self.session.scenario.code)
        if self._origin == "random" and code.origin != "random":
            self._read()

    def _reshape(self) -> None:
        n, k = self.n.value(), min(self.k.value(), self.n.value() - 1)
        controls.set_quietly(self.k, k)
        self.entries.reshape(k if self._origin == "generator" else n - k, n)
        self._pause.start()

    def _read(self) -> None:
        shape = self.n.value(), self.k.value(), self.degree.value(), self.seed.value()
        draft = Draft(*self.over.texts(), self._origin, self.entries.texts(), shape)
        base = self.session.scenario.code
        self._reading.start(lambda _: draft.read(), partial(self._take, base), small=True)

    def _take(self, base: Code, result: Code | Fault) -> None:
        if base is not self.session.scenario.code:
            return
        self._complain(result if isinstance(result, Fault) else None)
        if isinstance(result, Code):
            self._shown = result
            gesture = None if result.origin == "random" else self._gesture
            with self.reporting():
                self.session.edit(
                    "change the code", self.session.scenario.with_code(result), gesture=gesture
                )
                self.session.tell_remarks()

    def _complain(self, fault: Fault | None) -> None:
        places = [
            ("field", self.over.field),
            ("modulus", self.over.modulus),
            *self.entries.by_place().items(),
        ]
        for place, entry in places:
            entry.show_problem(fault.problem if fault and fault.place == place else "")
        self.problem.setText(
            f"{fault.problem} The strip keeps the last valid code." if fault else ""
        )
        self.problem.setVisible(fault is not None)

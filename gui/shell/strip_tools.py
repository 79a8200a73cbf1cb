"""The row of buttons under the strip: what it shows, and what to do with a window of one's own."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QToolButton

from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.narration import KIND_NAMES
from guardspace.gui.panel import Panel
from guardspace.gui.state import own_window
from guardspace.gui.state.session import Session
from guardspace.gui.strip import stacks
from guardspace.gui.strip.panel import SequencePanel
from guardspace.gui.views.catalogue import FIRST_VIEW, FOR_PICTURES, FOR_TEXTS, VIEWS, Listing
from guardspace.gui.views.second_opinion import ask_for_opinion, of_word
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow

_BENEATH = {
    "checks": (
        "Checks",
        "Show the parity checks. Each coefficient stands under the symbol that it multiplies (C).",
    ),
    "counts": (
        "Counts",
        "Show the running numbers of erasures and of checks. They decide how large a window must "
        "be (C).",
    ),
    "trellis": (
        "Trellis",
        "Show the paths through the encoder's states that agree with the received symbols",
    ),
    "picture": (
        "Picture",
        "Send a picture or a text with these erasures, and watch how it is recovered",
    ),
}
_EXTRAS = {
    "what_if": (
        "What if?",
        "Mark each symbol that would change the result if you erased it or restored it (I)",
    ),
    "steps": ("All steps", "Show all steps at once, with one row for each step (S)"),
    "beside": ("Block code", "Show an MDS block code on the same erasures (B)"),
}


class StripTools(Panel):
    view_chosen = Signal(str)

    def __init__(self, session: Session, sequence: SequencePanel) -> None:
        super().__init__(session)
        self._sequence = sequence
        self._leading = VIEWS[FIRST_VIEW]
        self.beneath = {name: self._tab(name, *words) for name, words in _BENEATH.items()}
        self.extras = {
            name: controls.switch(text, partial(sequence.toggle, name), tip)
            for name, (text, tip) in _EXTRAS.items()
        }
        self.begin = controls.button(
            "Try a window",
            self.begin_window,
            "Place your own window on the strip, and see what it recovers (N)",
        )
        kinds = (f"{KIND_NAMES[kind].title()} window" for kind in SLIDING)
        self.kind = controls.choice("The kind of window (K)", kinds, self._turn)
        self.solve = controls.button(
            "Solve this window",
            lambda: session.move(own_window.solved(session.moment)),
            "Fill in the erased symbols that this window uniquely determines "
            f"({controls.key_name('Ctrl+Return')})",
            primary=True,
        )
        self.leave = controls.button(
            "Back to the decoder",
            lambda: session.move(own_window.left(session.cursor)),
            "Leave your windows, and return to the decoder's own steps (Esc)",
        )
        self.galois = controls.button(
            "Check the word with galois",
            self.check_word,
            "Solve each step again with galois, an independent library, and test that H·v = 0",
        )
        self._tabs = controls.boxed(controls.row(*self.beneath.values(), spacing=0))
        self._tabs.setContentsMargins(0, 0, 8, 0)
        parts = self._tabs, *self.extras.values(), self.begin, self.kind, self.solve, self.leave
        self.setLayout(controls.column(Flow(*parts, self.galois)))
        self.setContentsMargins(10, 0, 10, 0)
        sequence.shown.connect(self.refresh)

    def arrange(self, leading: Listing) -> None:
        self._leading = leading
        self.refresh()

    def _tab(self, name: str, text: str, tip: str) -> QToolButton:
        tab = controls.tool(text, tip)
        tab.setCheckable(True)
        tab.setProperty("role", "tab")
        tab.clicked.connect(partial(self._show_beneath, name))
        return tab

    def _show_beneath(self, name: str) -> None:
        if name == "trellis":
            self.view_chosen.emit(name)
        elif name == "picture":
            self.view_chosen.emit(FOR_TEXTS if self.session.scenario.sends_a_text else FOR_PICTURES)
        else:
            self.view_chosen.emit(FIRST_VIEW)
            self.session.move(self.session.cursor.switching("counts", name == "counts"))
        self.refresh()

    def begin_window(self) -> None:
        strip = self._sequence.strip
        start = int(strip.view[0]) if strip.caret is None else strip.caret
        self.session.move(own_window.begun(self.session.moment, start))

    def check_word(self) -> None:
        ask_for_opinion(self, self.session, partial(of_word, self.session))

    def _turn(self) -> None:
        kind = list(SLIDING)[self.kind.currentIndex()]
        self.session.move(own_window.turned(self.session.moment, kind))

    def refresh(self) -> None:
        frame, layers = self._sequence.strip.frame, self._sequence.layers
        now, leading = frame.moment, self._leading
        is_main = leading.workspace == VIEWS[FIRST_VIEW].workspace and not leading.is_aside
        is_by_hand = now.can_try and now.cursor.is_by_hand and "window" in frame
        for name, button in (self.beneath | self.extras).items():
            button.setChecked(name in frame)
        self.beneath["picture"].setChecked(leading.id in (FOR_PICTURES, FOR_TEXTS))
        for name, box in self.extras.items():
            box.setVisible(layers == stacks.CHECKS and (name != "steps" or not is_by_hand))
        for name in ("trellis", "picture"):  # They make room for the window's buttons.
            self.beneath[name].setVisible(not is_by_hand or self.beneath[name].isChecked())
        self._tabs.setVisible(is_main)
        self.begin.setVisible(now.can_try and not now.trial and (is_main or is_by_hand))
        self.kind.setVisible(now.trial is not None)
        self.solve.setVisible(now.trial is not None)
        self.leave.setVisible(is_by_hand)
        is_finished = now.is_decoded and now.done == len(now.trace.steps) > 0 and not is_by_hand
        self.galois.setVisible(is_finished and layers == stacks.CHECKS and not now.is_presented)
        if now.trial:
            self.kind.setCurrentIndex(list(SLIDING).index(now.trial.kind))
            self.solve.setEnabled(own_window.solved(now) is not None)
        self.setVisible(is_main or is_by_hand)

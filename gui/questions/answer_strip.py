"""The strip of a question. It has a session of its own, so the user's work is never touched."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QShortcut

from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.questions.posed import Picture
from guardspace.gui.state import own_window
from guardspace.gui.state.session import Session
from guardspace.gui.strip import stacks
from guardspace.gui.strip.layers.answer import with_chosen
from guardspace.gui.strip.panel import SequencePanel


class AnswerStrip(SequencePanel):
    symbols_chosen = Signal(object)  # a frozenset of positions
    window_laid = Signal(object)  # a `Trial`

    def __init__(self, picture: Picture) -> None:
        super().__init__(session := Session(*picture, with_classes=False))
        session.setParent(self)
        self._picture = picture
        self.arrange(stacks.QUESTION)
        session.moved.connect(self._report)
        keys: dict[str, Callable[[], object]] = {
            "Left;Shift+Left;,": partial(self._go, -1),
            "Right;Shift+Right;.": partial(self._go, 1),
            "X;Space;N": self._mark,
            "J;Down": partial(self._stretch, -1),
            "Shift+J;Up": partial(self._stretch, 1),
            "+;=": partial(self.strip.zoom, 1.6),
            "-": partial(self.strip.zoom, 1 / 1.6),
        }
        for names, act in keys.items():
            shortcut = QShortcut(self)
            shortcut.setKeys([QKeySequence(name) for name in names.split(";")])
            shortcut.activated.connect(act)

    def show_picture(self, picture: Picture, is_new: bool) -> None:
        """Unless the question `is_new`, the zoom and the keyboard's place stay as they are."""
        self._picture, session = picture, self.session
        if is_new:
            session.history.clear()
            session.turn_to(None, *picture)
        else:
            cursor = replace(picture.cursor, zoom=session.cursor.zoom, caret=session.cursor.caret)
            session.show(picture.scenario, cursor)

    def _report(self) -> None:
        """Tell of what a gesture or a key has made other than in the picture that was given."""
        now, given = self.session.cursor, self._picture.cursor
        if now.marks.chosen != given.marks.chosen:
            self.symbols_chosen.emit(now.marks.chosen)
        elif now.trial and now.trial != given.trial:
            self.window_laid.emit(now.trial)

    @property
    def _cursor(self) -> Cursor:
        return self.session.cursor

    def _go(self, heading: int) -> None:
        if self._cursor.marks.kind is not None and self._cursor.trial:
            self.session.move(own_window.shifted(self.session.moment, heading))
        else:
            self.strip.move_caret(heading)

    def _stretch(self, blocks: int) -> None:
        if self._cursor.marks.kind is not None:
            self.session.move(own_window.stretched(self.session.moment, blocks))

    def _mark(self) -> None:
        """Choose the symbol that the keyboard points at, or lay a window on its block."""
        position, now = self.strip.move_caret(0), self.session.moment
        marks = now.cursor.marks
        if marks.kind is not None:
            trial = Trial(marks.kind, position // now.trace.band.n, 0)
            self.session.move(replace(own_window.placed(now, trial), caret=None))
        elif marks.most_chosen:
            one = range(position, position + 1)
            self.session.move(with_chosen(now.cursor, one, position not in marks.chosen))

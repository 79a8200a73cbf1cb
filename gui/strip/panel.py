"""The strip, tied to the session: it follows the steps, and painting on it edits the pattern."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QMenu

from guardspace.engine.algebra.notation.formatting import in_full
from guardspace.engine.arrays import Elements
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.frames import Frames
from guardspace.gui.strip.layers.what_if import WhatIf
from guardspace.gui.strip.pattern_gestures import Stroke
from guardspace.gui.strip.widget import StripView
from guardspace.gui.widgets import controls, dialogs


def _subject_of(frame: Frame) -> object:
    """What the strip is a picture of. When that changes, the view starts over."""
    return frame.sending is None, frame.beneath.blocks if frame.beneath else None


class SequencePanel(Panel):
    export_chosen = Signal(object)
    shown = Signal()  # another frame
    why_chosen = Signal(int)  # a lost symbol

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.moved, session.restyled, session.classified)
        self.layers = stacks.LINE
        self._frames = Frames(self.new_task, self.invalidate, self._repaint)
        self._afresh = True
        self.strip = StripView(session, self._frames.of(session.moment, self.layers))
        self.setLayout(controls.column(self.strip))
        self.strip.right_clicked.connect(self._show_menu)
        self.strip.box.sigRangeChanged.connect(self._fill_view)
        session.opened.connect(self._start_afresh)
        session.looked.connect(self._follow_drag)

    def invalidate(self) -> None:
        """Also while a page or a question hides the strip, because menus and exports read it."""
        if not self.isVisible() and self.window().isVisible():
            self.refresh()
        else:
            super().invalidate()

    def _repaint(self) -> None:
        self.strip.viewport().update()

    def _fill_view(self) -> None:
        self._frames.fill(self.strip.frame, self.strip.view)

    def _follow_drag(self) -> None:
        if self.session.cursor.dragged != self.strip.frame.moment.cursor.dragged:
            self.invalidate()

    def arrange(self, layers: stacks.Stack) -> None:
        if layers != self.layers:
            self.layers = layers
            self.invalidate()

    def shows(self, layer: str) -> bool:
        return layer in self.strip.frame

    def toggle(self, layer: str) -> None:
        self.session.move(self.session.cursor.switching(layer, not self.shows(layer)))

    def _start_afresh(self) -> None:
        self._afresh = True
        self.invalidate()

    def decoding_frame(self) -> Frame:
        """For a film of the steps, whichever timeline is in front."""
        now = self.session.moment
        return self._frames.of(now.seen_from(Cursor()), stacks.FILM)

    def refresh(self) -> None:
        before, frame = self.strip.frame, self._frames.of(self.session.moment, self.layers)
        if self._afresh or _subject_of(frame) != _subject_of(before):
            self.strip.show_frame(frame)
            self.strip.start_over()
            self._afresh = not self.session.is_decoded
        else:
            places = ((each.done, each.shown, each.focus) for each in (before, frame))
            has_moved = len(set(places)) > 1
            self.strip.show_frame(frame, follow=has_moved and frame.index is before.index)
        self._fill_view()
        self.shown.emit()

    def show_rival(self, codeword: Elements, position: int) -> None:
        """Draw where a second codeword differs, and bring that into view."""
        differing = np.flatnonzero(codeword != self.session.scenario.sent)
        rival = tuple(zip(differing.tolist(), codeword[differing].tolist(), strict=True))
        self.session.move(replace(self.session.cursor, rival=rival))
        start, stop = self.strip.view
        reach = max(min(int(differing[-1] - differing[0]), 2000), 20)
        if not start <= position < stop or stop - start > 8 * reach:
            self.strip.look_at(position - reach, position + reach)

    def toggle_symbol(self, position: int) -> None:
        now = self.session.moment
        if not now.timeline.is_sending:
            self.strip.apply(Stroke(now.scenario, position).clicked(now))

    def toggle_at_caret(self) -> None:
        self.toggle_symbol(self.strip.move_caret(0))

    def go_to_mark(self, heading: int) -> None:
        """Put the caret on the next what-if mark to the right (+1) or to the left (−1)."""
        self.session.move(self.session.cursor.switching("what_if", True))
        layer, strip = self.strip.frame.layers.get("what_if"), self.strip
        if isinstance(layer, WhatIf):
            visible = strip.axis.visible(len(strip.frame.trace))
            edge = visible.start - 1 if heading > 0 else visible.stop
            position = layer.next_mark(edge if strip.caret is None else strip.caret, heading)
            if position is not None:
                strip.say_about(strip.put_caret(position))

    def restore_all(self) -> None:
        scenario = self.session.scenario
        clean = Pattern(np.zeros(len(scenario.pattern), dtype=np.bool_))
        self.session.edit("restore all symbols", replace(scenario.with_pattern(clean), draw=None))

    def _digits_of(self, position: int) -> str:
        """Of a symbol that is known by now, and too long for its cell."""
        frame = self.strip.frame
        values = frame.sending.codeword if frame.sending else frame.trace.symbols
        is_known = frame.index.states(frame.shown, slice(position, position + 1))[0] < State.LOST
        return (
            in_full(frame.trace.band.field, values[position], self.session.style)
            if is_known
            else ""
        )

    def _show_menu(self, position: int, point: QPoint) -> None:
        if self.shows("answer"):  # A question's scenario can be neither edited nor explained.
            return
        menu = QMenu(self)
        trace = self.session.trace
        menu.aboutToHide.connect(menu.deleteLater)
        if position >= 0 and (digits := self._digits_of(position)):
            show = partial(dialogs.show_number, self, f"Symbol {position:,}", digits)
            menu.addAction(f"Show symbol {position:,} in full…", show)
        position = position if self.session.timeline is Timeline.STEPS else -1
        if position >= 0 and self.session.is_decoded and trace.is_lost[position]:
            menu.addAction(
                f"Why was symbol {position:,} lost?",
                lambda: self.why_chosen.emit(position),
            )
        if position >= 0:
            verb = "Restore" if trace.was_erased[position] else "Erase"
            menu.addAction(f"{verb} symbol {position:,}", partial(self.toggle_symbol, position))
        menu.addAction("Show the whole sequence", self.strip.fit)
        menu.addAction("Export or copy…", lambda: self.export_chosen.emit(self.strip))
        menu.popup(point)

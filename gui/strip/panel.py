"""The strip, tied to the session: it follows the steps, and painting on it edits the pattern."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QMenu

from guardspace.engine import STRATEGIES
from guardspace.engine.algebra.notation.formatting import in_full
from guardspace.engine.arrays import Elements, ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import State
from guardspace.engine.scenario import MESSAGE, Scenario
from guardspace.engine.studies.lanes import (
    BEST_BLOCK,
    scenario_of_lane,
)
from guardspace.engine.teaching.cursor import END
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.panel import Panel
from guardspace.gui.staging import Staging
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.session import Session
from guardspace.gui.strip.frame import Beneath, Frame
from guardspace.gui.strip.index import TraceIndex, blank_index
from guardspace.gui.strip.layers.lanes import Lanes
from guardspace.gui.strip.message_rows import MessageRows
from guardspace.gui.strip.view import Rows, Strip
from guardspace.gui.strip.widget import StripView
from guardspace.gui.widgets import controls, dialogs

_CLOSE_TO_A_GUEST = 22  # symbols


class _Stroke(NamedTuple):
    base: Pattern
    anchor: int


class SequencePanel(Panel):
    export_chosen = Signal(object)
    shown = Signal()  # another frame
    why_chosen = Signal(int)  # a lost symbol

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.moved, session.restyled)
        self._lanes = Lanes(session, self)
        self._messages = MessageRows(session, self)
        self._usual = Strip()
        self._index = TraceIndex(session.trace)
        self._guest: Beneath | None = None
        self._unsent: tuple[Scenario, TraceIndex] | None = None
        self._stroke: _Stroke | None = None
        self._reached = -1
        self._afresh = True
        self.strip = StripView(session, Frame(self._index), self.describe)
        self.setLayout(controls.column(self.strip))
        self.strip.stroke_began.connect(self._begin_stroke)
        self.strip.stroke_reached.connect(self._extend_stroke)
        self.strip.lane_chosen.connect(self._choose_lane)
        self.strip.hovered.connect(session.hovered)
        self.strip.right_clicked.connect(self._show_menu)
        self._lanes.arrived.connect(self.invalidate)
        self._messages.arrived.connect(self.invalidate)
        session.hovered.connect(self.strip.light)
        session.laid_under.connect(self._lay_under)
        session.opened.connect(self._start_afresh)

    @property
    def view(self) -> Strip:
        with_lanes = self.session.cursor.switches.get("lanes", self._usual.with_lanes)
        return replace(self._usual, with_lanes=with_lanes)

    @property
    def with_message(self) -> bool:
        return self.session.cursor.switches.get(MESSAGE, MESSAGE in self.session.scenario.show)

    def arrange(self, staging: Staging, with_lanes: bool) -> None:
        if (view := Strip(staging, with_lanes)) != self._usual:
            self._usual = view
            self.invalidate()

    def toggle_lanes(self) -> None:
        self.session.move(self.session.cursor.switching("lanes", not self.view.with_lanes))

    def _lay_under(self, guest: Beneath) -> None:
        """Show what the view in front has for the strip, and come close enough to see it."""
        self._guest = guest
        self.invalidate()
        frame, strip = self.strip.frame, self.strip
        if frame.beneath is guest and guest.blocks and strip.following:
            stop = max(1.5 * frame.extent(guest.blocks)[1], _CLOSE_TO_A_GUEST)
            strip.box.setXRange(max(frame.whole[0], -stop / 10), stop)

    def _start_afresh(self) -> None:
        self._afresh = True
        self._stroke = None
        self.invalidate()

    def show_message(self, shown: bool) -> None:
        self.session.move(self.session.cursor.switching(MESSAGE, shown))

    def decoding_frame(self) -> Frame:
        """Of the steps, whichever timeline is in front."""
        return self._frame(self.session.moment.seen_from(self.session.cursor.on(Timeline.STEPS)))

    def _frame(self, moment: Moment) -> Frame:
        """As `Strip.draw`, but each slow part comes from the background when it is ready."""
        scenario, trace, message = moment.scenario, moment.trace, None
        if trace is not self._index.trace:
            self._index = TraceIndex(trace)
        index = self._index
        if moment.timeline.is_sending:
            if self._unsent is None or self._unsent[0] is not scenario:
                self._unsent = scenario, blank_index(scenario)
            index, message = self._unsent[1], self._messages.sent(scenario)
        elif self.with_message and moment.is_decoded and trace.has_message:
            message = self._messages.healed(scenario, trace, moment.done - moment.is_withheld)
        is_live = moment.timeline is Timeline.ARRIVAL
        lanes = self._lanes.of(scenario, self.view.lane_names(moment), is_live)
        frame = self.view.frame(Rows(index, lanes), moment, message)
        if self.view.staging is Staging.SHARED:
            return replace(frame, beneath=self._guest)
        if moment.cursor.rival and moment.timeline is Timeline.STEPS and not frame.is_line:
            return replace(
                frame,
                rival=(
                    ints([p for p, _ in moment.cursor.rival]),
                    np.array([v for _, v in moment.cursor.rival]),
                ),
                with_passes=False,
            )
        return frame

    def refresh(self) -> None:
        before, frame = self.strip.frame, self._frame(self.session.moment)
        is_other = (
            bool(frame.sending) != bool(before.sending) or frame.with_cells != before.with_cells
        )
        if self._afresh or is_other:
            self.strip.show_frame(frame)
            self.strip.start_over()
            self._afresh = not self.session.is_decoded
        else:
            moved = (frame.done, frame.shown, frame.focus) != (
                before.done,
                before.shown,
                before.focus,
            )
            self.strip.show_frame(frame, follow=moved and frame.index is before.index)
        self.shown.emit()

    def describe(self, position: int) -> str:
        session = self.session
        if session.timeline not in (Timeline.STEPS, Timeline.LINES):
            return f"Symbol {position:,}, in block {position // session.scenario.code.n:,}"
        if not session.is_decoded:
            return f"Symbol {position:,}, not yet decoded."
        return narration.about_symbol(
            session.trace, self.strip.frame.shown, position, session.style
        )

    def show_rival(self, codeword: Elements, position: int) -> None:
        """Draw where a second codeword differs, and bring that into view."""
        differing = np.flatnonzero(codeword != self.session.scenario.sent)
        rival = tuple(zip(differing.tolist(), codeword[differing].tolist(), strict=True))
        self.session.move(replace(self.session.cursor, rival=rival))
        start, stop = self.strip.view
        reach = max(min(int(differing[-1] - differing[0]), 2000), 20)
        if not start <= position < stop or stop - start > 8 * reach:
            self.strip.look_at(position - reach, position + reach)

    def _begin_stroke(self, position: int) -> None:
        if self.session.timeline.is_sending:
            return
        self._stroke = _Stroke(self.session.scenario.pattern, position)
        self._reached = -1
        self._extend_stroke(position)

    def _extend_stroke(self, position: int) -> None:
        """The symbols from the first one touched to this one all become what that one became."""
        stroke = self._stroke
        scenario = self.session.scenario
        if stroke is None or position == self._reached or len(stroke.base) != len(scenario.pattern):
            return
        self._reached = position
        erase = not stroke.base.erased[stroke.anchor]
        low, high = sorted((stroke.anchor, position))
        size = scenario.packet
        low, stop = low // size * size, (high // size + 1) * size
        painted = scenario.with_pattern(stroke.base.painted(low, stop, erase))
        self.session.edit("erase symbols" if erase else "restore symbols", painted, gesture=stroke)

    def toggle_at_caret(self) -> None:
        self._begin_stroke(self.strip.move_caret(0))

    def restore_all(self) -> None:
        scenario = self.session.scenario
        clean = Pattern(np.zeros(len(scenario.pattern), dtype=np.bool_))
        self.session.edit("restore all symbols", replace(scenario.with_pattern(clean), draw=None))

    def _choose_lane(self, name: str) -> None:
        scenario = self.session.scenario
        if name in STRATEGIES:
            self.session.choose_strategy(name, 0)
        elif (chosen := scenario_of_lane(scenario, name)).differences(scenario):
            self.session.edit("take a lane", chosen, 0 if name == BEST_BLOCK else END)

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
            menu.addAction(f"{verb} symbol {position:,}", lambda: self._begin_stroke(position))
        menu.addAction("Show the whole sequence", self.strip.fit)
        menu.addAction("Export or copy…", lambda: self.export_chosen.emit(self.strip))
        menu.popup(point)

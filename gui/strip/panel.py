"""The strip, tied to the session: it follows the steps, and painting on it edits the pattern."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QMenu

from guardspace.engine.algebra.notation.formatting import in_full
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import State
from guardspace.engine.scenario import MESSAGE, Scenario
from guardspace.engine.studies.lanes import (
    BEST_BLOCK,
    every_lane,
    lane_name,
    lanes_beside,
    scenario_of_lane,
)
from guardspace.engine.wording import capitalised
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.strip.frame import Extent, Frame, Sending, live_frame, sending_frame
from guardspace.gui.strip.index import Digest, LiveDigest, blank_digest
from guardspace.gui.strip.lanes import Lanes
from guardspace.gui.strip.message_rows import MessageRows
from guardspace.gui.strip.widget import StripView
from guardspace.gui.timeline import Timeline
from guardspace.gui.widgets import controls, dialogs

_SHORT = 100  # symbols, that need no overview


class _Stroke(NamedTuple):
    base: Pattern
    anchor: int


class SequencePanel(Panel):
    export_chosen = Signal(object)
    told = Signal(str)  # what is happening, while the symbols arrive
    why_chosen = Signal(int)  # a lost symbol

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.moved, session.restyled)
        self.with_lanes = self.compact = False
        self._lanes = Lanes(session, self)
        self._messages = MessageRows(session, self)
        self.with_message = MESSAGE in session.scenario.show
        self._digest = Digest(session.trace)
        self._rival: tuple[Ints, Ints] | None = None
        self._unsent: tuple[Scenario, Digest] | None = None
        self._stroke: _Stroke | None = None
        self._reached = -1
        self._afresh = True
        self.strip = StripView(Frame(self._digest), self.describe)
        self.setLayout(controls.column(self.strip))
        self.strip.stroke_began.connect(self._begin_stroke)
        self.strip.stroke_reached.connect(self._extend_stroke)
        self.strip.lane_chosen.connect(self._choose_lane)
        self.strip.hovered.connect(session.hovered)
        self.strip.right_clicked.connect(self._show_menu)
        self._lanes.arrived.connect(self.invalidate)
        self._messages.arrived.connect(self.invalidate)
        session.hovered.connect(self.strip.light)
        session.changed.connect(self._forget_rival)
        session.opened.connect(self._start_afresh)

    def arrange(self, with_lanes: bool, compact: bool) -> None:
        self.with_lanes = with_lanes
        self.compact = compact
        self.invalidate()

    def _forget_rival(self) -> None:
        self._rival = None

    def _start_afresh(self) -> None:
        self._afresh = True
        self._stroke = None
        self.strip.caret = None
        self.with_message = MESSAGE in self.session.scenario.show
        self.invalidate()

    def zoom_to(self, view: Extent | None) -> None:
        """It holds even if the decoding is still to come."""
        if view:
            self._afresh = False
            self.strip.look_at(*view)

    def toggle_message(self) -> None:
        self.with_message = not self.with_message
        self.invalidate()

    def decoding_frame(self) -> Frame:
        session, scenario = self.session, self.session.scenario
        if session.trace is not self._digest.trace:
            self._digest = Digest(session.trace)
        others = [] if self.compact else lanes_beside(scenario)
        names = every_lane(scenario) if self.with_lanes else others
        lanes = {} if session.timeline is Timeline.ARRIVAL else self._lanes.of(scenario, names)
        frame = Frame(
            self._digest,
            session.done,
            scenario.pattern.labels,
            session.style if session.is_decoded else None,
            lanes=lanes if self.with_lanes else {},
            rival=self._rival,
            beside={} if self.with_lanes else lanes,
            is_withheld=session.is_withheld,
            with_overview=not self.compact and len(session.trace) > _SHORT,
            with_passes=not (self.compact or self.with_lanes or self._rival),
        )
        if self.with_message and session.is_decoded and session.trace.scheme.sends_the_message:
            return replace(frame, message=self._messages.healed(scenario, frame.trace, frame.shown))
        return frame

    def _live_frame(self) -> Frame:
        """Until the lanes are decoded, nothing arrives."""
        session, scenario = self.session, self.session.scenario
        lanes = self._lanes.of(scenario, every_lane(scenario), live=True)
        own = lanes[scenario.strategy]
        if not isinstance(own, LiveDigest):
            self.told.emit(capitalised(str(own)))
            return replace(self.decoding_frame(), done=0, lanes=lanes)
        frame = live_frame(lanes, own, session.place, scenario.pattern.labels, session.style)
        self.told.emit(frame.live_sentence())
        return frame

    def _sending_frame(self) -> Frame:
        session, scenario = self.session, self.session.scenario
        if self._unsent is None or self._unsent[0] is not scenario:
            self._unsent = scenario, blank_digest(scenario)
        sending = Sending(session.timeline, session.place, scenario.sent)
        return sending_frame(self._unsent[1], self._messages.sent(scenario), sending, session.style)

    def refresh(self) -> None:
        before = self.strip.frame
        frames = {Timeline.STEPS: self.decoding_frame, Timeline.ARRIVAL: self._live_frame}
        frame = frames.get(self.session.timeline, self._sending_frame)()
        if self._afresh or bool(frame.sending) != bool(before.sending):
            self.strip.show_frame(frame)
            self.strip.fit()
            self._afresh = not self.session.is_decoded
        else:
            moved = (frame.done, frame.shown, frame.focus) != (
                before.done,
                before.shown,
                before.focus,
            )
            self.strip.show_frame(frame, follow=moved and frame.digest is before.digest)

    def describe(self, position: int) -> str:
        session = self.session
        if session.timeline is not Timeline.STEPS:
            return f"Symbol {position:,}, in block {position // session.scenario.code.n:,}"
        if not session.is_decoded:
            return f"Symbol {position:,}, not yet decoded."
        return narration.about_symbol(
            session.trace, self.strip.frame.shown, position, session.style
        )

    def show_rival(self, codeword: Elements, position: int) -> None:
        """Draw where a second codeword differs, and bring that into view."""
        differing = np.flatnonzero(codeword != self.session.scenario.sent)
        self._rival = differing, codeword[differing]
        self.invalidate()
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
        painted = scenario.with_pattern(stroke.base.painted(low, high + 1, erase))
        done = self.session.where_an_edit_leaves_off()
        self.session.edit("erase symbols" if erase else "restore symbols", painted, done, stroke)

    def toggle_at_caret(self) -> None:
        self._begin_stroke(self.strip.move_caret(0))

    def restore_all(self) -> None:
        scenario = self.session.scenario
        clean = Pattern(np.zeros(len(scenario.pattern), dtype=np.bool_))
        self.session.edit("restore all symbols", replace(scenario.with_pattern(clean), draw=None))

    def _choose_lane(self, name: str) -> None:
        scenario = self.session.scenario
        pin = next((each for each in scenario.pinned if lane_name(each) == name), None)
        if name == BEST_BLOCK:
            self.session.edit("take the best block", scenario_of_lane(scenario, name), 0)
        elif pin is None:
            self.session.choose_strategy(name, 0)
        elif pin.code is not scenario.code:
            chosen = replace(
                scenario.with_code(pin.code), window=None, strategy=scenario.contenders[0].name
            )
            self.session.edit("take a pinned code", chosen)

    def _digits_of(self, position: int) -> str:
        """Of a symbol that is known by now, and too long for its cell."""
        frame = self.strip.frame
        values = frame.sending.codeword if frame.sending else frame.trace.symbols
        is_known = frame.digest.states(frame.shown, slice(position, position + 1))[0] < State.LOST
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

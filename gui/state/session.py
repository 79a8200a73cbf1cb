"""The state that the whole window shows: a scenario, its slow results, and the cursor."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoGroup, QUndoStack

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.codes.verdicts import classify, learning
from guardspace.engine.decoding.by_hand import HandTrace, by_hand
from guardspace.engine.decoding.decoder import undecoded
from guardspace.engine.decoding.steps import Step, TriedStep
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial, counted_only, effort_of, tried
from guardspace.engine.files.library import kept_true
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import END, SIDE, Cursor
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state import moves
from guardspace.gui.state.change import Change
from guardspace.gui.state.computed import Computed, Cost
from guardspace.gui.state.moment import USUAL_STYLE, Moment
from guardspace.gui.state.tasks import Task


def _decode(scenario: Scenario, progress: Progress) -> Trace:
    return scenario.decode(progress=progress)


def _classify(key: tuple[Code, int], progress: Progress) -> dict[str, Finding]:
    return classify(key[0], limit=key[1], progress=progress)


def _try(key: tuple[Trace, int, Trial], progress: Progress) -> TriedStep:
    return tried(*key, progress)


def _solve_by_hand(key: tuple[Trace, int, tuple[Trial, ...]], progress: Progress) -> HandTrace:
    return by_hand(*key, progress)


def _place_of(cursor: Cursor) -> object:
    return cursor.done, cursor.time, cursor.line, cursor.trial, cursor.solved


def _arrangement_of(cursor: Cursor) -> object:
    return cursor.view, cursor.pages, cursor.choices, cursor.switches.get(SIDE, True)


class Session(QObject):
    opened = Signal()  # another document, or an edit that is as good as one
    edited = Signal()  # another scenario is about to be shown
    turned = Signal()  # the cursor has another view, or other options for one
    changed = Signal()  # the scenario or its trace
    moved = Signal()  # the cursor, or anything above
    stepped = Signal()  # the user has gone to another place on the timeline
    looked = Signal()  # the cursor's zoom, caret, selection or drag, which no other picture needs
    left_windows = Signal()  # the user has gone from a decoding by hand back to the decoder's
    classified = Signal()
    restyled = Signal()
    hovered = Signal(object)  # what is `Pointed` at
    informed = Signal(str)
    failed = Signal(str)

    def __init__(
        self,
        scenario: Scenario,
        cursor: Cursor,
        parent: QObject | None = None,
        with_classes: bool = True,
    ) -> None:
        """Without classes, the code's minors are never checked. A question's strip needs none."""
        super().__init__(parent)
        self._with_classes = with_classes
        self.histories = QUndoGroup(self)
        self.use_history(self.new_history())
        self.decoding, self.classifying, self.trying = Task(self), Task(self), Task(self)
        replaying = Task(self)
        for task in (self.decoding, self.trying, replaying):
            task.failed.connect(self.failed)
        self.classifying.failed.connect(self.informed)
        self._decoded = Computed(_decode, self.decoding, self._take_trace)
        self._classes = Computed(_classify, self.classifying, self._take_findings)
        self._tried = Computed(_try, self.trying, self._take_tried)
        self._by_hand = Computed(_solve_by_hand, replaying, self._take_tried)
        bare = undecoded(scenario.code, scenario.pattern.erased, scenario.method)
        self.moment = Moment(
            scenario, bare, USUAL_STYLE, cursor, solve=self._solve, replay=self._replay
        )
        self.show(scenario, cursor)
        self.classify()

    @property
    def scenario(self) -> Scenario:
        return self.moment.scenario

    @property
    def trace(self) -> Trace:
        return self.moment.decoded

    @property
    def is_decoded(self) -> bool:
        return self.moment.is_decoded

    @property
    def findings(self) -> dict[str, Finding] | None:
        return self.moment.findings

    @property
    def style(self) -> Style:
        return self.moment.style

    @property
    def cursor(self) -> Cursor:
        return self.moment.cursor

    @property
    def timeline(self) -> Timeline:
        return self.moment.timeline

    @property
    def done(self) -> int:
        return self.moment.decoder_done

    @property
    def step(self) -> Step | None:
        """The decoder's own, unless the user has gone on from it by hand."""
        return None if self.moment.hand else self.moment.own_step

    @property
    def place(self) -> int:
        return self.moment.place

    @property
    def presenting(self) -> bool:
        return self.moment.is_presented

    @presenting.setter
    def presenting(self, is_presented: bool) -> None:
        self.moment = replace(self.moment, is_presented=is_presented)
        self.moved.emit()

    @property
    def at_end(self) -> bool:
        return self.place == self.moment.last_place

    def count_lines_by(self, count_lines: Callable[[Moment], int]) -> None:
        """Only the view in front knows how many lines its argument has."""
        self.moment = replace(self.moment, count_lines=count_lines)

    def new_history(self) -> QUndoStack:
        return QUndoStack(self.histories, undoLimit=200)

    def use_history(self, history: QUndoStack) -> None:
        """From now on, edits are added to this history, and Undo goes back along it."""
        self.history = history
        self.histories.setActiveStack(history)

    @contextmanager
    def as_one_change(self, text: str) -> Iterator[None]:
        """All that is added to the history meanwhile is undone at once."""
        history = self.history
        history.beginMacro(text)
        try:
            yield
        finally:
            history.endMacro()

    def open(self, scenario: Scenario, done: int = 0) -> None:
        """Another document, with a new history."""
        self.history.clear()
        self.show(scenario, self.cursor.afresh(done))
        self.opened.emit()
        self.tell_remarks()

    def _as_edited(self, scenario: Scenario) -> Scenario:
        return kept_true(self.scenario, scenario.continuing(self.scenario))

    def edit(
        self, text: str, scenario: Scenario, done: int | None = None, gesture: object = None
    ) -> None:
        """An undoable change. By default its result is shown, unless that would give it away."""
        after = self._as_edited(scenario), self.cursor.after_edit(done)
        self.history.push(Change(text, self._revisit, (self.scenario, self.cursor), after, gesture))

    def _revisit(self, scenario: Scenario, cursor: Cursor) -> None:
        """Show a scenario from the history at its step, without leaving the present view."""
        cursor, before = self.cursor.placed_as(cursor), self.scenario
        if len(scenario.pattern) != len(before.pattern):
            cursor = replace(cursor, zoom=None, caret=None)
        self.show(scenario, cursor)

    def replace_with(self, text: str, scenario: Scenario, done: int = END) -> None:
        """An edit after which the view starts afresh."""
        self.turn_to(text, self._as_edited(scenario), self.cursor.afresh(done), of_code=True)

    def turn_to(
        self, text: str | None, scenario: Scenario, cursor: Cursor, of_code: bool = False
    ) -> None:
        """Show another scenario just as it is. With a `text` for the menu, that can be undone."""
        if text is None:
            self.show(scenario, cursor)
        else:
            before = self.scenario, self.cursor
            self.history.push(Change(text, self.show, before, (scenario, cursor)))
        self.opened.emit()
        self.tell_remarks(of_code)

    def use_code(self, code: Code, notes: str) -> None:
        """The same erasures under a new code, with nothing left that spoke of the old one."""
        scenario = replace(self.scenario.with_code(code), window=None, block=None)
        self.edit("use another code", scenario.described(f"A {code}", notes, "code"))

    def choose_strategy(self, strategy: str, done: int | None = None) -> None:
        if done is None:
            done = END if self.done == len(self.trace.steps) > 0 else 0
        if strategy == self.scenario.strategy:
            self.go(done)
        else:
            self.edit("choose a strategy", replace(self.scenario, strategy=strategy), done)

    def show(self, scenario: Scenario, cursor: Cursor) -> None:
        """Decode at once if that is quick. Otherwise show the bare erasures until it is done."""
        self.edited.emit()
        before = self.moment
        trace = self._decoded.get(scenario, lambda: Cost(scenario.effort, scenario.is_light))
        is_recoded = scenario.code is not before.scenario.code
        self.moment = replace(
            before,
            scenario=scenario,
            decoded=trace or undecoded(scenario.code, scenario.pattern.erased, scenario.method),
            is_decoded=trace is not None,
            findings=None if is_recoded else before.findings,
            cursor=cursor,
        )
        if is_recoded:
            self._start_classifying(EXHAUSTIVE_LIMIT)
        self._tell_of_turn(before.cursor)
        self.changed.emit()
        self.moved.emit()

    def decode_again(self) -> None:
        self._decoded.forget()
        self.show(self.scenario, self.cursor)

    def _take_trace(self) -> None:
        self.moment = replace(
            self.moment, decoded=self._decoded.found or self.trace, is_decoded=True
        )
        self.changed.emit()
        self.moved.emit()

    def _solve(self, trace: Trace, index: int, trial: Trial) -> TriedStep:
        """Until a slow window is solved, only its counts are known."""
        key = trace, index, trial
        cost = partial(Cost, effort_of(*key), self.scenario.is_light)
        return self._tried.get(key, cost) or counted_only(*key)

    def _replay(self, trace: Trace, index: int, trials: tuple[Trial, ...]) -> HandTrace | None:
        def cost() -> Cost:
            efforts = (effort_of(trace, index, each) + 20 * len(trace) for each in trials)
            return Cost(sum(efforts), self.scenario.is_light)

        return self._by_hand.get((trace, index, trials), cost)

    def _take_tried(self) -> None:
        self.moment = replace(self.moment)  # It had kept the bare counts.
        self.moved.emit()

    def tell_remarks(self, of_code: bool = True) -> None:
        if remarks := (*(self.scenario.code.remarks if of_code else ()), *self.scenario.remarks):
            self.informed.emit(" ".join(remarks))

    def classify(self, limit: int = EXHAUSTIVE_LIMIT) -> None:
        """Find the code's classes anew, checking every minor if there are at most `limit`."""
        self._start_classifying(limit)
        self._take_findings()

    def _start_classifying(self, limit: int) -> None:
        code = self.scenario.code
        is_small = code.n * (code.L + code.memory + 1) <= 16
        self._classes.forget()
        if self._with_classes:
            self._classes.get((code, limit), partial(Cost, None, is_small))

    def learn(self, at_window: dict[str, Finding]) -> None:
        """Take into the code's classes what a check at another window has found."""
        if self.findings:
            self._classes.put(learning(self.scenario.code, self.findings, at_window))
            self._take_findings()

    def _take_findings(self) -> None:
        self.moment = replace(self.moment, findings=self._classes.found)
        self.classified.emit()

    def _tell_of_turn(self, before: Cursor) -> None:
        if _arrangement_of(self.cursor) != _arrangement_of(before):
            self.turned.emit()

    def move(self, cursor: Cursor | None, gesture: object = None) -> None:
        """Take the cursor that a move gives. None is a move that could not be made.

        What the user does with windows of their own is work, so Undo takes it back: each window
        that is placed, dragged or solved, and also leaving solved windows behind.
        """
        before = self.cursor
        if cursor is None or cursor == before:
            return
        if cursor.solved != before.solved:
            text = (
                "solve a window" if len(cursor.solved) > len(before.solved) else "put windows aside"
            )
        elif cursor.trial and cursor.trial != before.trial:
            text = "place a window"
        else:
            self._move(cursor)
            return
        self.history.push(Change(text, self._revisit_windows, (before,), (cursor,), gesture))
        if before.solved and not cursor.is_by_hand:
            self.left_windows.emit()

    def _revisit_windows(self, cursor: Cursor) -> None:
        self._move(self.cursor.placed_as(cursor))

    def _move(self, cursor: Cursor) -> None:
        before = self.cursor
        self.moment = self.moment.seen_from(cursor)
        if replace(before, zoom=cursor.zoom, caret=cursor.caret, dragged=cursor.dragged) == cursor:
            self.looked.emit()
            return
        self._tell_of_turn(before)
        if cursor.view == before.view and _place_of(cursor) != _place_of(before):
            self.stepped.emit()
        self.moved.emit()

    def look(self, **changes: Any) -> None:
        """Change the cursor's zoom, caret or selection, without redrawing the other pictures."""
        self.moment = self.moment.seen_from(replace(self.cursor, **changes))
        self.looked.emit()

    def go(self, done: int) -> None:
        """Show this many steps, or all for END."""
        self.move(self.cursor.at_step(done))

    def seek(self, place: int) -> None:
        """Go to a place on the timeline, or to its END."""
        self.move(self.cursor.at(place))

    def advance(self, places: int) -> None:
        self.move(moves.advanced(self.moment, places))

    def restyle(self, style: Style) -> None:
        self.moment = replace(self.moment, style=style)
        self.restyled.emit()

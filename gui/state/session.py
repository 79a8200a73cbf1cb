"""The state that the whole window shows: a scenario, its trace, and a cursor into the steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoGroup, QUndoStack

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.codes.verdicts import classify, learning
from guardspace.engine.decoding.decoder import undecoded
from guardspace.engine.decoding.steps import Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import kept_true
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.change import Change
from guardspace.gui.state.computed import is_quick
from guardspace.gui.state.moment import END, USUAL_STYLE, Moment
from guardspace.gui.state.tasks import Task


class Session(QObject):
    opened = Signal()  # another document, or an edit that is as good as one
    edited = Signal()  # another scenario is about to be shown
    changed = Signal()  # the scenario or its trace
    moved = Signal()  # the cursor, or anything above
    stepped = Signal()  # the user has moved the cursor
    classified = Signal()
    restyled = Signal()
    hovered = Signal(object)  # what is `Pointed` at
    laid_under = Signal(object)  # what the view in front has for beneath the strip
    informed = Signal(str)
    failed = Signal(str)

    def __init__(self, scenario: Scenario, done: int = 0, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.histories = QUndoGroup(self)
        self.use_history(self.new_history())
        self.decoding = Task(self)
        self.classifying = Task(self)
        self.decoding.failed.connect(self.failed)
        self.classifying.failed.connect(self.informed)
        self.scenario = scenario
        self.trace = undecoded(scenario.code, scenario.pattern.erased, scenario.method)
        self.is_decoded = False
        self.done = 0  # how many steps are shown
        self.findings: dict[str, Finding] | None = None
        self.style = USUAL_STYLE
        self.predicting = False
        self.presenting = False
        self.trial: Trial | None = None
        self.timeline = Timeline.STEPS
        self.clock = 0  # the time shown, on the timelines other than that of the steps
        self.is_working = False  # whether steps are shown worked out, where they are small enough
        self._line = END
        self._last_line_of: Callable[[Moment], int] = lambda _: 0
        self.show(scenario, done)
        self.classify()

    @property
    def step(self) -> Step | None:
        return self.trace.steps[self.done - 1] if self.done else None

    @property
    def place(self) -> int:
        """Where the arrow keys are on the timeline."""
        return self.done if self.timeline is Timeline.STEPS else min(self.clock, self.last_place)

    @property
    def last_place(self) -> int:
        is_lines = self.timeline is Timeline.LINES
        return self.moment.last_line if is_lines else self.timeline.last_place(self.trace)

    @property
    def at_end(self) -> bool:
        return self.place == self.last_place

    @property
    def moment(self) -> Moment:
        """What the window is looking at now."""
        now = Moment(
            self.scenario,
            self.trace,
            self.style,
            self.timeline,
            self.done,
            asked_line=self._line if self.is_working else None,
            findings=self.findings,
            is_decoded=self.is_decoded,
            trial=self.trial if self.timeline is Timeline.STEPS else None,
        )
        if self.timeline is Timeline.LINES:
            now = replace(now, last_line=self._last_line_of(now))
        return replace(now, time=min(self.clock, now.last_place))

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
        self.clock = limits.SYMBOLS if self.timeline is Timeline.ARRIVAL else 0
        self.show(scenario, done, afresh=True)

    def _as_edited(self, scenario: Scenario) -> Scenario:
        return kept_true(self.scenario, scenario.continuing(self.scenario))

    def _push(self, text: str, scenario: Scenario, done: int, gesture: object = None) -> None:
        after = scenario, 0 if self.predicting else done
        self.history.push(Change(text, self.show, (self.scenario, self.done), after, gesture))

    def edit(self, text: str, scenario: Scenario, done: int = END, gesture: object = None) -> None:
        """An undoable change. By default its result is shown, unless that would give it away."""
        self._push(text, self._as_edited(scenario), done, gesture)

    def replace_with(self, text: str, scenario: Scenario, done: int = END) -> None:
        """An edit after which the view starts afresh."""
        self._push(text, self._as_edited(scenario), done)
        self.opened.emit()
        self.tell_remarks()

    def turn_to(self, text: str | None, scenario: Scenario, done: int) -> None:
        """Show another scenario just as it is. With a `text` for the menu, that can be undone."""
        if text is None:
            self.show(scenario, 0 if self.predicting else done)
        else:
            self._push(text, scenario, done)
        self.opened.emit()
        self.tell_remarks(of_code=False)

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

    def show(self, scenario: Scenario, done: int, afresh: bool = False) -> None:
        """Decode at once if that is quick. Otherwise show the bare erasures until it is done."""
        self.edited.emit()
        new_code = scenario.code is not self.scenario.code
        self.scenario = scenario
        self.decoding.cancel()
        if new_code:
            self.findings = None
        trace = None
        quick = is_quick(scenario.effort)
        try:
            trace = scenario.decode() if quick else None
        except GuardspaceError as error:
            self.failed.emit(str(error))
        if not quick:
            self.decoding.start(
                lambda progress: scenario.decode(progress=progress),
                partial(self._take_late, done=done),
                scenario.is_light,
            )
        self._take(trace, done, afresh)
        if new_code:
            self.classify()
        if afresh:
            self.tell_remarks()

    def _take_late(self, trace: Trace, done: int) -> None:
        """A window that was asked for while the decoding ran is still shown."""
        trial = self.trial
        self._take(trace, done)
        if trial:
            self.trial = trial
            self.moved.emit()

    def _take(self, trace: Trace | None, done: int, afresh: bool = False) -> None:
        scenario = self.scenario
        self.is_decoded = trace is not None
        self.trace = trace or undecoded(scenario.code, scenario.pattern.erased, scenario.method)
        self._put_cursor(done, END)
        self.changed.emit()
        if afresh:
            self.opened.emit()
        self.moved.emit()

    def tell_remarks(self, of_code: bool = True) -> None:
        if remarks := (*(self.scenario.code.remarks if of_code else ()), *self.scenario.remarks):
            self.informed.emit(" ".join(remarks))

    def classify(self, limit: int = EXHAUSTIVE_LIMIT) -> None:
        code = self.scenario.code
        self.findings = None
        small = code.n * (code.L + code.memory + 1) <= 16
        self.classifying.start(
            lambda progress: classify(code, limit=limit, progress=progress),
            self._classify_as,
            small,
        )
        self.classified.emit()

    def learn(self, at_window: dict[str, Finding]) -> None:
        """Take into the code's classes what a check at another window has found."""
        if self.findings:
            self._classify_as(learning(self.scenario.code, self.findings, at_window))

    def _classify_as(self, findings: dict[str, Finding]) -> None:
        self.findings = findings
        self.classified.emit()

    def _clamped(self, done: int) -> int:
        return len(self.trace.steps) if done == END else min(done, len(self.trace.steps))

    def _put_cursor(self, done: int, line: int) -> None:
        self.done = self._clamped(done)
        self._line = line
        self.trial = None

    def _move(self) -> None:
        self.stepped.emit()
        self.moved.emit()

    def try_window(self, trial: Trial | None) -> None:
        """Show another window in place of the step's own, until the cursor moves."""
        self.trial = trial
        self._move()

    def go(self, done: int, line: int = END) -> None:
        """Show this many steps, or all for END, and the last of them up to this line."""
        if (self._clamped(done), line) != (self.done, self._line) or self.trial:
            self._put_cursor(done, line)
            self._move()

    def seek(self, place: int) -> None:
        """Go to a place on the timeline, or to its END."""
        if self.timeline is Timeline.STEPS:
            self.go(place)
        else:
            self.clock = self.last_place if place == END else min(place, self.last_place)
            self._move()

    def advance(self, places: int) -> None:
        self.seek(max(self.place + places, 0))

    def follow(self, timeline: Timeline, last_line_of: Callable[[Moment], int]) -> None:
        """Step through another timeline. The time is kept among those of the sending."""
        self._last_line_of = last_line_of
        if timeline is not self.timeline:
            if {timeline, self.timeline} & {Timeline.ARRIVAL, Timeline.LINES}:
                self.clock = limits.SYMBOLS if timeline is Timeline.ARRIVAL else 0
            self.timeline = timeline
            self.moved.emit()

    def show_working(self, shown: bool, line: int = END) -> None:
        self.is_working = shown
        self._line = line
        self.trial = None if shown else self.trial
        self.moved.emit()

    def advance_line(self, heading: int) -> bool:
        """To the next line, or the one before, going on into other steps. False at an end."""
        now = self.moment
        if 0 <= now.line + heading <= (now.working.last_line if now.working else 0):
            self.go(self.done, now.line + heading)
        elif 0 <= self.done + heading <= len(self.trace.steps):
            self.go(self.done + heading, 0 if heading > 0 else END)
        else:
            return False
        return True

    def where_an_edit_leaves_off(self) -> int:
        """At its outcome; but before the first step, still there, so that one may guess it."""
        return END if self.done else 0

    def restyle(self, style: Style) -> None:
        self.style = style
        self.restyled.emit()

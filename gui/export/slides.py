"""A scenario or a lesson as slides, one for each step, for the web page and the PDF."""

from dataclasses import dataclass, replace

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import MESSAGE, Scenario
from guardspace.engine.studies.claims import compare
from guardspace.engine.studies.lanes import every_lane, lanes_beside
from guardspace.engine.teaching.lessons import Lesson, Stop
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.reasons import end_conditions, minor_check
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.export import figures, stills
from guardspace.gui.export.deck import Deck, Part, Slide
from guardspace.gui.export.figures import Figure
from guardspace.gui.strip.frame import Extent, Frame, Sending, live_frame, sending_frame
from guardspace.gui.strip.index import Digest, LiveDigest, blank_digest, lanes_of
from guardspace.gui.strip.message import as_healed, as_sent
from guardspace.gui.theme import Theme
from guardspace.gui.timeline import Timeline
from guardspace.gui.views import sheets
from guardspace.gui.views.catalogue import PAGES, WORKSPACES, home_of
from guardspace.gui.views.decode.board import board
from guardspace.gui.views.encode.registers import encoder
from guardspace.gui.views.encode.staircase import one_check, sliding_checks

WIDTH = 1000
MOST_STEPS = 200  # of a scenario; of a longer run, evenly spaced ones are taken
MOST_STEPS_OF_A_STOP = 40
_FEW_STEPS = 6  # of a long run beside a picture that does not change


def _places(last: int, most: int, wanted: int) -> list[int]:
    return sorted({round(each * last / most) for each in range(most + 1)} | {min(wanted, last)})


@dataclass(frozen=True)
class _Maker:
    theme: Theme
    progress: Progress
    view: Extent | None = None

    def side(self, still: stills.Still) -> Figure:
        return stills.still_figure("", still, self.theme, WIDTH).without_heading()

    def slide(
        self, label: str, frame: Frame, sentence: str, side: Figure | None = None, remark: str = ""
    ) -> Slide:
        self.progress.check()
        view = self.view or frame.view_for_step(frame.whole)
        strip = figures.strip_figure("", frame, self.theme, WIDTH, view, with_caption=False)
        middle = sum(frame.extent(frame.focus)) / 2 if frame.focus else view[0]
        focus = min(max((middle - view[0]) / (view[1] - view[0]), 0), 1)
        return Slide(label, sentence, strip.without_heading(), focus, side, remark)

    def step(self, frame: Frame, still: Figure | None, by_lines: bool = False) -> list[Slide]:
        """One slide, or one for each line of the working."""
        trace, step = frame.trace, frame.step
        label = f"step {frame.done:,} of {len(trace.steps):,}"
        sentence = narration.sentence(trace, step) if step else narration.as_received(trace)
        unfinished = sentence
        if frame.done == len(trace.steps):
            sentence += f" {narration.summary(trace)}"
        if still or frame.lanes:
            return [self.slide(label, frame, sentence, still)]
        scribe = Scribe(trace.band.field, Style.POWER)
        if not (step and step.has_window):
            checks = sheets.code_sheet(trace.code, "H", 0, Style.POWER)
            return [self.slide(label, frame, sentence, None if step else self.side(checks))]
        system = system_of(trace, step)
        minor = minor_check(system, scribe)
        reasons = " ".join(filter(None, [end_conditions(trace, step), minor and f"Here {minor}."]))
        if not can_be_worked(step):
            side = self.side(sheets.system_sheet(system, Style.POWER))
            return [self.slide(label, frame, sentence, side, reasons)]
        working = Working(system, scribe)
        last = working.last_line
        return [
            self.slide(
                f"{label}, line {line + 1}" if by_lines else label,
                replace(frame, is_withheld=line < last),
                unfinished if line < last else sentence,
                self.side(board(working, line)),
                working.remark(line)
                if line < last
                else f"All arithmetic is {scribe.setting}. {reasons}",
            )
            for line in range(0 if by_lines else last, last + 1)
        ]

    def decoding(self, scenario: Scenario, stop: Stop, most: int) -> tuple[list[Slide], int]:
        trace = scenario.decode(progress=self.progress)
        workspace = WORKSPACES[home_of(stop.panel)]
        names = every_lane(scenario) if workspace.with_lanes else lanes_beside(scenario)
        lanes = lanes_of(names, scenario, self.progress)
        base = Frame(
            Digest(trace),
            labels=scenario.pattern.labels,
            lanes=lanes if workspace.with_lanes else {},
            beside={} if workspace.with_lanes else lanes,
            with_passes=not (workspace.with_lanes or workspace.compact),
        )
        still, verdict = self._still(scenario, stop)
        if still and home_of(stop.panel) == "Code":  # The stop is about the code, not the steps.
            done = min(stop.step, len(trace.steps))
            (slide,) = self.step(replace(base, done=done), still)
            return [slide._replace(label="", sentence=verdict or slide.sentence * bool(done))], 0
        is_long = len(trace.steps) > most and (still or base.lanes)
        has_message = (
            MESSAGE in scenario.show or stop.panel == "text"
        ) and trace.scheme.sends_the_message
        slides: list[Slide] = []
        start = 0
        for done in _places(len(trace.steps), _FEW_STEPS if is_long else most, stop.step):
            frame = replace(
                base, done=done, message=as_healed(scenario, trace, done) if has_message else None
            )
            is_first = done == min(stop.step, len(trace.steps))
            more = self.step(frame, still, is_first and stop.line is not None)
            if is_first:
                start = len(slides) + min(stop.line or 0, len(more) - 1)
            slides += more
        return slides, start

    def _still(self, scenario: Scenario, stop: Stop) -> tuple[Figure | None, str]:
        try:
            if stop.panel == "minors":
                sheet, verdict = stills.minor_sheet(scenario, stop.minor)
                return self.side(sheet), verdict
            draw = stills.STILLS.get(stop.panel)
            return self.side(draw(scenario, self.progress)) if draw else None, ""
        except GuardspaceError:  # The window has nothing there either; the working takes its place.
            return None, ""

    def sending(self, scenario: Scenario, stop: Stop, most: int) -> tuple[list[Slide], int]:
        code, timeline = scenario.code, PAGES[stop.panel].timeline
        scribe = Scribe(code.field, Style.POWER)
        is_encoder = timeline is Timeline.ENCODER
        last = len(scenario.inputs) - 1 + code.memory * (not is_encoder)
        blank, message = blank_digest(scenario), as_sent(scenario)
        places = _places(last, most, stop.step)
        slides = []
        for time in places:
            if is_encoder:
                drawing = encoder(code, scenario.inputs, time, scribe)
            elif stop.panel == "check":
                drawing = one_check(code, scenario.sent, time, scribe)
            else:
                drawing = sliding_checks(
                    code, scenario.sent, time, scribe, timeline is Timeline.REVERSE_CHECKS
                )
            sending = Sending(timeline, time, scenario.sent)
            frame = sending_frame(blank, message, sending, Style.POWER)
            remark = f"All arithmetic is {scribe.setting}."
            slides.append(
                self.slide(
                    f"time {time:,} of {last:,}",
                    frame,
                    sending.sentence(code),
                    self.side(drawing),
                    remark,
                )
            )
        return slides, places.index(min(stop.step, last))

    def arrival(self, scenario: Scenario, stop: Stop, most: int) -> tuple[list[Slide], int]:
        lanes = lanes_of(every_lane(scenario), scenario, self.progress, live=True)
        own, last = lanes[scenario.strategy], len(scenario.pattern)
        if not isinstance(own, LiveDigest):
            raise GuardspaceError(str(own))
        places = _places(last, most, stop.step)
        frames = (
            live_frame(lanes, own, each, scenario.pattern.labels, Style.POWER) for each in places
        )
        slides = [
            self.slide(f"time {each.done:,} of {last:,}", each, each.live_sentence())
            for each in frames
        ]
        return slides, places.index(min(stop.step, last))


def _about(code: Code, strategy: str) -> str:
    kind = "random stand-in " * code.is_stand_in
    return f"{kind}{code}, ν = {code.memory}, L = {code.L}" + (
        strategy and f"; strategy {strategy}"
    )


def _part(stop: Stop, theme: Theme, progress: Progress, most: int) -> Part:
    scenario, maker = stop.scenario(), _Maker(theme, progress, stop.view)
    timeline = PAGES[stop.panel].timeline
    make = {Timeline.STEPS: maker.decoding, Timeline.ARRIVAL: maker.arrival}.get(
        timeline, maker.sending
    )
    slides, start = make(scenario, stop, most)
    differences = (
        f"\n\nIn print: {each.says} Computed: {each.computed}."
        for each in compare(scenario, progress)
        if not each.agrees
    )
    text = stop.text + "".join(differences)
    return Part(
        as_plain(stop.title),
        _about(scenario.code, "" if timeline.is_sending else scenario.strategy),
        slides,
        start,
        stop.chapter,
        text.strip(),
        stop.suggestion,
        True,
    )


def of_lesson(lesson: Lesson, theme: Theme, progress: Progress) -> Deck:
    parts = []
    for number, stop in enumerate(lesson.stops, start=1):
        progress.report(number - 1, len(lesson.stops))
        with at(f"stop {number}"):
            parts.append(_part(stop, theme, progress, MOST_STEPS_OF_A_STOP))
    return Deck(lesson.title, parts, theme)


def of_scenario(scenario: Scenario, theme: Theme, progress: Progress) -> Deck:
    title = scenario.title or "Guardspace"
    part = _part(
        Stop(source=scenario, title=title, text=scenario.notes), theme, progress, MOST_STEPS
    )
    return Deck(title, [replace(part, title=title, has_formulas=False)], theme)


def of_trace(trace: Trace, theme: Theme) -> Deck:
    maker, base = _Maker(theme, Progress()), Frame(Digest(trace))
    places = _places(len(trace.steps), MOST_STEPS, 0)
    slides = [maker.step(replace(base, done=done), None)[0] for done in places]
    return Deck("Guardspace", [Part("", _about(trace.code, trace.strategy), slides)], theme)

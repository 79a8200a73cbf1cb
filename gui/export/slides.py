"""A scenario or a lesson as slides, one for each step, for the web page and the PDF."""

from dataclasses import replace

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.claims import compare
from guardspace.engine.teaching.lessons import Lesson, Pace, Stop
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.teaching.questions.kinds import pose, refusal
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.wording import capitalised
from guardspace.gui.export import figures
from guardspace.gui.export.badges import Badges
from guardspace.gui.export.deck import Deck, Part, Slide
from guardspace.gui.export.figures import Figure
from guardspace.gui.export.question_slides import question_slides
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.moves import with_working
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frames import Frames
from guardspace.gui.strip.view import Strip
from guardspace.gui.theme import Theme
from guardspace.gui.views.catalogue import VIEWS, WITH_THE_WORKING, WORKSPACES, Place
from guardspace.gui.views.names import descriptions

WIDTH = 1000
MOST_STEPS = 200  # of a scenario; of a longer run, evenly spaced ones are taken
MOST_STEPS_OF_A_STOP = 40


def _places(last: int, most: int, wanted: int) -> list[int]:
    return sorted({round(each * last / most) for each in range(most + 1)} | {wanted})


def _moves(last: int, most: int, wanted: int, stride: int) -> list[int]:
    """The chain's moves make sense only in a row, so these are the ones from `wanted` on."""
    start = max(min(wanted, last - most * stride), 0) if last > most * stride else 0
    places = range(start - start % stride, min(start + most * stride, last) + 1, stride)
    return sorted({*places, wanted})


class _Slides:
    """Those of one stop: the strip as its workspace has it, and its view beside that."""

    def __init__(
        self, stop: Stop, moment: Moment, theme: Theme, badges: Badges, progress: Progress
    ) -> None:
        self._listing = listing = VIEWS[stop.cursor.view]
        self._stop, self._theme, self._progress = stop, theme, progress
        self._frames = Frames(lambda: progress)
        view = listing.view.choosing(stop.cursor.choices.get(listing.id, {}))
        view = listing.host.view if isinstance(view, Strip) else view
        workspace, self.layers = WORKSPACES[listing.workspace], listing.layers
        if workspace.strip == stacks.CHAIN:  # Each slide has the chain, above its page or an aside.
            self.layers = workspace.strip
            page = next(each for each in VIEWS.values() if each.home == workspace.first)
            view = view if listing.is_aside else page.view
        self._view = view.selecting(stop.cursor.selection)
        self._side = self._view.projector(progress)
        cursor = replace(
            stop.cursor, line=stop.cursor.line if listing.id in WITH_THE_WORKING else None
        )
        moment = replace(moment, cursor=cursor, count_lines=listing.view.last_line)
        self._moment = view.prepared(moment, progress)
        self.badges = badges.of(listing, self._view, self._moment)
        self.is_aside = listing.host.home is Place.SIDE and stacks.fills_the_stage(listing.layers)
        self._still: tuple[Figure | None, str] | None = None

    def _beside(self, moment: Moment) -> tuple[Figure | None, str]:
        """The view's figure and its caption. One that never changes is drawn once."""
        has_window = moment.step is not None and moment.step.has_window
        if isinstance(self._view, Strip) or (self.is_aside and not has_window):
            return None, ""
        if self._still is None or self._view.follows_steps:
            try:
                picture, caption = self._side(moment)
            except GuardspaceError as error:  # The window says the same in its place.
                self._still = None, capitalised(str(error))
            else:
                figure = figures.figure_of("", picture, self._theme, WIDTH)
                self._still = figure.without_heading(), caption
        return self._still

    def _slide(self, moment: Moment, with_line: bool) -> Slide:
        self._progress.check()
        beside = self._beside(moment)
        frame = self._frames.of(moment, self.layers or stacks.LINE)
        sentence = "" if "line" in frame else frame.sentence
        extent = moment.cursor.zoom or frame.view_for_step(frame.whole)
        strip = figures.strip_figure("", frame, self._theme, WIDTH, extent, with_caption=False)
        middle = sum(frame.extent(frame.focus)) / 2 if frame.focus else extent[0]
        middle = middle if frame.move is None else frame.written
        focus = min(max((middle - extent[0]) / (extent[1] - extent[0]), 0), 1)
        label = moment.label
        if with_line:
            label += f", line {moment.line + 1}"
        is_over = moment.place == moment.last_place and not (
            moment.is_withheld or moment.is_summary
        )
        if is_over and moment.timeline is Timeline.STEPS and self._listing.is_stepped:
            sentence += f" {narration.summary(moment.trace, frame.voice)}"
        side, remark = beside
        if "line" in frame and side:  # The view is not about the symbols, so it has the slide.
            return Slide(label, remark, None, focus, side)
        return Slide(label, sentence, strip.without_heading(), focus, side, remark)

    def all(self, most: int) -> tuple[list[Slide], int]:
        """At most so many steps, with the number of the slide at which the stop begins."""
        stop, start = self._stop, self._moment
        first, last = start.place, start.last_place
        pace = stop.pace_among(self._listing.paces)
        if not self._listing.is_stepped:
            slide = self._slide(start, with_line=False)
            words = (
                (slide.sentence, slide.remark)
                if self.layers == stacks.CHAIN
                else (slide.remark or slide.sentence, "")
            )
            return [slide._replace(label="", sentence=words[0], remark=words[1])], 0
        if pace is Pace.PICTURE:
            return [self._slide(start, with_line=False)], 0
        if start.timeline is Timeline.LINES:
            return [self._slide(start.at(line), False) for line in range(last + 1)], first
        if pace is Pace.LINES and (
            working := start.seen_from(with_working(start.cursor, 0)).working
        ):
            cursors = (with_working(start.cursor, line) for line in range(working.last_line + 1))
            return [self._slide(start.seen_from(each), True) for each in cursors], start.line
        closed = start.seen_from(with_working(start.cursor, None))
        last = last if stop.until is None else min(max(stop.until, first), last)
        places = (
            _moves(last, most, first, start.scenario.packet)
            if start.timeline is Timeline.CHANNEL
            else _places(last, most, first)
        )
        moments = (start if place == first else closed.at(place) for place in places)
        return [self._slide(each, with_line=False) for each in moments], places.index(first)


def _part(
    stop: Stop, moment: Moment, theme: Theme, badges: Badges, progress: Progress, most: int
) -> Part:
    scenario = moment.scenario
    differences = (
        f"\n\nThe paper says: {each.says} Computed: {each.computed}."
        for each in compare(scenario, progress)
        if not (each.agrees or stop.erratum)
    )
    about = descriptions(scenario.code)[0]
    slides = _Slides(stop, moment, theme, badges, progress)
    if stacks.is_subject(slides.layers) and not stop.cursor.timeline.is_sending:
        about += f"; decoder: {moment.trace.method.title}"
    return Part(
        as_plain(stop.title),
        about,
        *slides.all(most),
        stop.chapter,
        (stop.words + "".join(differences)).strip(),
        stop.suggestion,
        has_formulas=True,
        is_aside=slides.is_aside,
        statements=stop.statements,
        badges=slides.badges,
    )


def _asking(part: Part, stop: Stop, moment: Moment, theme: Theme, progress: Progress) -> Part:
    """The part with its question first, and with no words there that could give it away."""
    if stop.question is None:
        return part
    try:
        posed = pose(stop.question, moment.scenario, stop.cursor, progress)
    except GuardspaceError as error:  # The window says the same in the question's place.
        return replace(part, text=f"{part.text}\n\n{refusal(str(error))}".strip())
    question, *answers = question_slides(posed, moment, theme, WIDTH, progress)
    slides = [
        question._replace(text=stop.preamble),
        *(e._replace(text=stop.words) for e in answers),
    ]
    pictures = part.slides[part.start :] if stop.has_picture else ()
    return replace(part, slides=[*slides, *pictures], start=0)


def deck_of(
    source: Lesson | Scenario | Trace, theme: Theme, style: Style, progress: Progress
) -> Deck:
    """A part for each stop of a lesson; or one part with every step of a decoding."""
    badges = Badges(progress)
    if isinstance(source, Lesson):
        parts = []
        for number, stop in enumerate(source.stops, start=1):
            progress.report(number - 1, len(source.stops))
            with at(f"stop {number}"):
                scenario = stop.scenario()
                moment = Moment(scenario, scenario.decode(progress=progress), style)
                most = MOST_STEPS_OF_A_STOP if stop.has_picture else 1
                part = _part(stop, moment, theme, badges, progress, most)
                parts.append(_asking(part, stop, moment, theme, progress))
        return Deck(source.title, parts, theme)
    if isinstance(source, Trace):
        moment = Moment(Scenario(source.code, Pattern(source.was_erased)), source, style)
    else:
        moment = Moment(source, source.decode(progress=progress), style)
    title = moment.scenario.title or "Guardspace"
    stop = Stop(source=moment.scenario, text=moment.scenario.notes)
    part = _part(stop, moment, theme, badges, progress, MOST_STEPS)
    return Deck(title, [replace(part, title=title, has_formulas=False)], theme)

"""A scenario or a lesson as slides, one for each step, for the web page and the PDF."""

from dataclasses import replace
from typing import Any

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.claims import compare
from guardspace.engine.teaching.lessons import Lesson, Stop
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.wording import capitalised
from guardspace.gui.export import figures
from guardspace.gui.export.deck import Deck, Part, Slide
from guardspace.gui.export.figures import Figure
from guardspace.gui.moment import END, Moment
from guardspace.gui.staging import Staging
from guardspace.gui.strip.view import Strip, StripPicture
from guardspace.gui.theme import Theme
from guardspace.gui.timeline import Timeline
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import VIEWS, WORKSPACES
from guardspace.gui.views.names import descriptions

WIDTH = 1000
MOST_STEPS = 200  # of a scenario; of a longer run, evenly spaced ones are taken
MOST_STEPS_OF_A_STOP = 40
_FEW_STEPS = 6  # of a long run, where the steps are not the stop's subject


def _places(last: int, most: int, wanted: int) -> list[int]:
    return sorted({round(each * last / most) for each in range(most + 1)} | {wanted})


class _Projector:
    """Shows a view at one moment after another, computing it only when its subject changes."""

    def __init__(self, view: View[Any], progress: Progress) -> None:
        self.view = view
        self._progress = progress
        self._kept: tuple[object, Any] | None = None

    def shown(self, moment: Moment) -> Shown:
        subject = self.view.subject(moment)
        if self._kept is None or self._kept[0] != subject:
            self._kept = subject, self.view.finished(moment, self._progress)
        return self.view.draw(self._kept[1], moment)


class _Slides:
    """Those of one stop: the strip as its workspace has it, and its view beside that."""

    def __init__(self, stop: Stop, moment: Moment, theme: Theme, progress: Progress) -> None:
        listing = VIEWS[stop.panel]
        self._workspace = workspace = WORKSPACES[listing.workspace]
        self._stop, self._theme, self._progress = stop, theme, progress
        self._strip = _Projector(
            Strip(Staging.SMALL if workspace.compact else Staging.PLAIN, workspace.with_lanes),
            progress,
        )
        self._side = _Projector(listing.view.selecting(stop.minor), progress)
        self._moment = listing.view.prepared(replace(moment, timeline=listing.timeline), progress)
        self._still: tuple[Figure | None, str] | None = None

    def _beside(self, moment: Moment) -> tuple[Figure | None, str]:
        """The view's figure and its caption. One that never changes is drawn once."""
        if isinstance(self._side.view, Strip):
            return None, ""
        if self._still is None or self._side.view.follows_steps:
            try:
                picture, caption = self._side.shown(moment)
            except GuardspaceError as error:  # The window says the same in its place.
                self._still = None, capitalised(str(error))
            else:
                figure = figures.figure_of("", picture, self._theme, WIDTH)
                self._still = figure.without_heading(), caption
        return self._still

    def _slide(self, moment: Moment, with_line: bool) -> Slide:
        self._progress.check()
        picture, sentence = self._strip.shown(moment)
        assert isinstance(picture, StripPicture)
        frame = picture.frame
        extent = self._stop.view or frame.view_for_step(frame.whole)
        strip = figures.strip_figure("", frame, self._theme, WIDTH, extent, with_caption=False)
        middle = sum(frame.extent(frame.focus)) / 2 if frame.focus else extent[0]
        focus = min(max((middle - extent[0]) / (extent[1] - extent[0]), 0), 1)
        label = f"{moment.timeline.unit} {moment.place:,} of {moment.last_place:,}"
        if with_line:
            label += f", line {moment.line + 1}"
        is_over = moment.done == moment.last_place and not moment.is_withheld
        if is_over and moment.timeline is Timeline.STEPS:
            sentence += f" {narration.summary(moment.trace)}"
        return Slide(label, sentence, strip.without_heading(), focus, *self._beside(moment))

    def all(self, most: int) -> tuple[list[Slide], int]:
        """At most so many steps, with the number of the slide at which the stop begins."""
        stop, view, last = self._stop, self._side.view, self._moment.last_place
        first = min(stop.step, last)
        if not self._workspace.is_stepped:
            slide = self._slide(self._moment.at(first), with_line=False)
            return [slide._replace(label="", sentence=slide.remark, remark="")], 0
        is_aside = self._moment.timeline is Timeline.STEPS and not view.has_lines
        slides: list[Slide] = []
        start = 0
        for place in _places(last, _FEW_STEPS if is_aside and last > most else most, first):
            moment = self._moment.at(place, END if view.has_lines else None)
            by_lines = place == first and stop.line is not None and moment.working is not None
            lines = range(moment.line + 1) if by_lines else [moment.asked_line]
            if place == first:
                start = len(slides) + min(stop.line or 0, len(lines) - 1)
            slides += [self._slide(moment.at(place, line), by_lines) for line in lines]
        return slides, start


def _part(stop: Stop, moment: Moment, theme: Theme, progress: Progress, most: int) -> Part:
    scenario = moment.scenario
    differences = (
        f"\n\nIn print: {each.says} Computed: {each.computed}."
        for each in compare(scenario, progress)
        if not each.agrees
    )
    about = descriptions(scenario.code)[0]
    if not VIEWS[stop.panel].timeline.is_sending:
        about += f"; strategy {moment.trace.strategy}"
    return Part(
        as_plain(stop.title),
        about,
        *_Slides(stop, moment, theme, progress).all(most),
        stop.chapter,
        (stop.text + "".join(differences)).strip(),
        stop.suggestion,
        has_formulas=True,
    )


def deck_of(
    source: Lesson | Scenario | Trace, theme: Theme, style: Style, progress: Progress
) -> Deck:
    """A part for each stop of a lesson; or one part with every step of a decoding."""
    if isinstance(source, Lesson):
        parts = []
        for number, stop in enumerate(source.stops, start=1):
            progress.report(number - 1, len(source.stops))
            with at(f"stop {number}"):
                scenario = stop.scenario()
                moment = Moment(scenario, scenario.decode(progress=progress), style)
                parts.append(_part(stop, moment, theme, progress, MOST_STEPS_OF_A_STOP))
        return Deck(source.title, parts, theme)
    if isinstance(source, Trace):
        moment = Moment(Scenario(source.code, Pattern(source.was_erased)), source, style)
    else:
        moment = Moment(source, source.decode(progress=progress), style)
    title = moment.scenario.title or "Guardspace"
    stop = Stop(source=moment.scenario, text=moment.scenario.notes)
    part = _part(stop, moment, theme, progress, MOST_STEPS)
    return Deck(title, [replace(part, title=title, has_formulas=False)], theme)

"""What a view is: something computed from a scenario, and the picture that is drawn of it.

The window, figures, slides, the web page and the notebook all go through this class. A view's
options are its fields. `views/catalogue.py` lists the views.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, NamedTuple, Self, cast

from guardspace.engine.codes.verdicts import classify
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor import END, Choices
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing.picture import Picture
from guardspace.gui.state.computed import Computed, Found, Key, Refining
from guardspace.gui.state.moment import Moment
from guardspace.gui.widgets.badge import Stamp


class Shown(NamedTuple):
    picture: Picture
    caption: str = ""


@dataclass(frozen=True)
class View(ABC, Generic[Key, Found]):
    follows_steps: ClassVar[bool] = False  # whether its picture depends on the step or time
    needs_findings: ClassVar[bool] = False  # whether it reads `Moment.findings`

    # The options that a lesson's stop keeps, each with the values that it may have.
    options: ClassVar[Mapping[str, Container[object]]] = {}

    # For a view whose first result is shown while a better one is worked out.
    refining: ClassVar[Refining[Any, Any] | None] = None

    @abstractmethod
    def key(self, moment: Moment) -> Key:
        """All that `compute` needs. While this stays equal, its result is kept."""

    @staticmethod
    @abstractmethod
    def compute(key: Key, progress: Progress) -> Found:
        """The slow part. It may run in the background, so it touches no widget."""

    @abstractmethod
    def draw(self, found: Found, moment: Moment) -> Shown:
        """The picture, which any theme can paint at any size."""

    def effort(self, moment: Moment) -> int | None:
        """About how many multiplications `compute` takes; None if it is never quick."""
        return None

    def last_line(self, moment: Moment) -> int:
        """Of a view whose timeline is its lines, from 0. It must be quick."""
        return 0

    def prepared(self, moment: Moment, progress: Progress) -> Moment:
        """The moment with the code's classes if this view reads them, as the window's has."""
        if not self.needs_findings or moment.findings:
            return moment
        return replace(moment, findings=classify(moment.scenario.code, progress=progress))

    def badges(self, moment: Moment, progress: Progress) -> Sequence[Stamp] | None:
        """The verdict badges that an export puts above the picture.

        None stands for the usual ones of the view's workspace (see `export/badges.py`). A view
        that is about something other than the open code gives its own.
        """
        return None

    def projector(self, progress: Progress) -> Callable[[Moment], Shown]:
        """For an export: shows one moment after another, computing only when the key changes."""
        computed = Computed(self.compute, progress, refining=self.refining)
        return lambda moment: self.draw(cast(Found, computed.get(self.key(moment))), moment)

    @property
    def choices(self) -> Choices:
        """The options as they are set."""
        return {name: value for name in self.options if (value := getattr(self, name)) is not None}

    def choosing(self, choices: Choices) -> Self:
        for name, value in choices.items():
            if value not in self.options.get(name, ()):
                raise GuardspaceError(
                    f"choices: this view has no choice {quoted(f'{name} = {value}')}."
                )
        changes: dict[str, Any] = dict(choices)
        return replace(self, **changes)

    def staged(self, layers: tuple[str, ...]) -> Self:
        """The view, given the layers that the catalogue names for the strip above it."""
        return self

    def selecting(self, selection: object) -> Self:
        """The view with what the cursor has selected, if it has a use for that."""
        return self

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """What `render` shows at this step or time, or when it is given none."""
        if moment.timeline is Timeline.LINES:  # All of them, at that step.
            cursor = replace(moment.cursor, done=END if place is None else place, time=END)
            return self, replace(moment, cursor=cursor, count_lines=self.last_line)
        return self, moment.at(END if place is None else place)


@dataclass(frozen=True)
class QuickView(View[None, None]):
    """A view with nothing slow to compute."""

    def key(self, moment: Moment) -> None:
        return None

    @staticmethod
    def compute(key: None, progress: Progress) -> None:
        return None

    def effort(self, moment: Moment) -> int:
        return 0

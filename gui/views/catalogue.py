"""The one list of views, and the one list of workspaces.

A view's id is its name in lessons, in `render --figure`, and of its file, which lies in the folder
of its workspace. That file defines `VIEW`, and `PANEL` if the view has a place and controls. It is
imported when first needed, which keeps the launch quick.
"""

from enum import Enum, auto
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.lessons import Pace
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.strip import stacks
from guardspace.gui.strip.stacks import Stack

if TYPE_CHECKING:  # The command line reads this list before it has looked for Qt.
    from guardspace.gui.view import View


class Place(Enum):
    PAGE = auto()  # under the strip, one of its workspace's at a time
    SIDE = auto()
    ASIDE = auto()  # in a page's place, with no tab, until it is closed


class Listing(NamedTuple):
    workspace: str
    id: str
    title: str
    # Where its own panel is; or the view whose panel shows it too; or None, for a figure only.
    home: Place | str | None = None
    timeline: Timeline = Timeline.STEPS  # what the arrow keys step through while it is in front
    strip: Stack | None = None  # by default, as in its workspace
    asks: bool = False  # whether it asks questions, so that turning to it hides the results

    @property
    def module(self) -> ModuleType:
        name = f"{self.workspace.lower()}.{self.id.replace('-', '_')}"
        return import_module(f"guardspace.gui.views.{name}")

    @property
    def view(self) -> "View[Any, Any]":
        view: View[Any, Any] = self.module.VIEW
        return view.staged(self.layers)

    @property
    def start(self) -> Cursor:
        """The first place in this view."""
        return Cursor(view=self.id, timeline=self.timeline, is_hiding=self.asks)

    @property
    def host(self) -> "Listing":
        """The view whose panel shows it."""
        return VIEWS[self.home] if isinstance(self.home, str) else self

    @property
    def layers(self) -> Stack:
        return self.strip or self.host.strip or WORKSPACES[self.workspace].strip

    @property
    def is_aside(self) -> bool:
        """Whether it answers a passing question, and is then closed."""
        return self.home is Place.ASIDE or self.timeline is Timeline.LINES

    @property
    def parent(self) -> "Listing":
        """Of an aside: the view whose question it answers, which is the page listed before it."""
        before = _LISTINGS[: _LISTINGS.index(self)]
        pages = [
            each for each in before if each.workspace == self.workspace and each.home is Place.PAGE
        ]
        return pages[-1] if pages else VIEWS[WORKSPACES[self.workspace].first]

    @property
    def is_stepped(self) -> bool:
        """Whether the steps, or the times, are what it is about."""
        return self.timeline is not Timeline.STEPS or WORKSPACES[self.workspace].is_stepped

    @property
    def paces(self) -> list[Pace]:
        """The ways in which it can be presented."""
        if self.timeline is Timeline.LINES:
            return [Pace.PICTURE, Pace.LINES]
        steps = [Pace.STEPS] if self.is_stepped else []
        return [Pace.PICTURE, *steps, *([Pace.LINES] if self.id in WITH_THE_WORKING else [])]


class Workspace(NamedTuple):
    tip: str
    first: str  # the view that it opens on
    strip: Stack = stacks.SMALL
    side: tuple[str, ...] = ()
    presented: tuple[str, ...] = ()  # those of `side` that are more than controls
    with_deadline: bool = False  # whether one is offered; one in force is always shown
    is_stepped: bool = False


_PAGE, _SIDE, _ASIDE = Place
_LINE, _LINES = stacks.LINE, Timeline.LINES
_LISTINGS = (
    Listing("Encode", "encoder", "Encoder", _PAGE, Timeline.ENCODER),
    Listing("Encode", "message", "The message, read back", _ASIDE, Timeline.ENCODER),
    Listing("Encode", "coefficients", "Parity checks", _PAGE, Timeline.CHECKS, stacks.SENT_CHECKS),
    Listing("Encode", "check", "One check, on the codeword", "coefficients", Timeline.CHECKS),
    Listing(
        "Encode", "reverse", "The same, from the right", "coefficients", Timeline.REVERSE_CHECKS
    ),
    Listing("Encode", "product", "H(z)·G(z) = 0", _ASIDE, _LINES, _LINE),
    Listing("Encode", "path", "Trellis", _PAGE, Timeline.ENCODER, stacks.SENT_PATH),
    Listing("Decode", "minor-check", "Minor check", _SIDE),
    Listing("Decode", "checks", "The strip above its parity checks", "minor-check"),
    Listing(
        "Decode",
        "trellis",
        "The strip above its trellis",
        "minor-check",
        Timeline.ARRIVAL,
        stacks.SURVIVORS,
    ),
    Listing("Decode", "why", "Why a step is sure", "minor-check", _LINES, stacks.ARGUMENT),
    Listing("Decode", "strip", "The strip", strip=stacks.PLAIN),
    Listing("Decode", "filmstrip", "A filmstrip of all steps", strip=stacks.PLAIN),
    Listing("Decode", "system", "The system of a step"),
    Listing("Decode", "worked", "The working of a step"),
    Listing("Code", "editor", "The code", _SIDE),
    Listing("Code", "minors", "Matrices and minors", _PAGE),
    Listing("Code", "matrices", "A matrix of the code", "minors"),
    Listing("Code", "partial", "Partial parity-check matrix"),
    Listing("Code", "determinant", "A minor, worked out", _ASIDE, _LINES, _LINE),
    Listing("Code", "distances", "Distances", _PAGE, strip=stacks.BEGINNING),
    Listing("Code", "construct", "Construct", _PAGE, strip=_LINE),
    Listing("Code", "extraction", "Extracting a code, row by row", _ASIDE, _LINES, _LINE),
    Listing("Code", "find", "Random codes", "construct"),
    Listing("Channel", "channel", "Channel", _SIDE),
    Listing("Channel", "burst-lengths", "Burst lengths", _PAGE),
    Listing("Channel", "rate", "The erasure rate, worked out", _ASIDE, _LINES, _LINE),
    Listing("Compare", "compare", "What is compared", _SIDE),
    Listing("Compare", "burst-map", "Map of bursts", _PAGE),
    Listing("Compare", "live", "Delay", _PAGE, Timeline.ARRIVAL, stacks.ARRIVALS),
    Listing("Compare", "deadline", "Φ against the deadline", "live", strip=stacks.LANES),
    Listing("Compare", "cost", "Cost", _PAGE),
    Listing("Compare", "load", "Erasures in each window", _PAGE),
    Listing("Simulate", "simulation", "Simulation", _PAGE),
    Listing("Simulate", "simulated-deadline", "Φ against the deadline, simulated", "simulation"),
    Listing("Simulate", "channel-map", "Map of channels", _PAGE),
    Listing("Picture", "picture", "Send a picture", _PAGE),
    Listing("Picture", "text", "Send a text", _PAGE),
    Listing("Predict", "predict", "Predict", _PAGE, asks=True),
)
VIEWS = {each.id: each for each in _LISTINGS}
PANELS = {each.id: each for each in _LISTINGS if isinstance(each.home, Place)}

# What a lesson's `panel` and `--figure` may say: an id, or the name that a release gave the view.
_PANEL_IDS = {each.id: each.id for each in _LISTINGS if each.home} | {
    "steps": "checks",
    "system": "checks",
    "sliding": "check",
    "notes": "editor",
    "code": "editor",
    "settings": "burst-lengths",
    "bursts": "burst-lengths",
    "delay": "deadline",
    "deadlines": "simulated-deadline",
}
PANEL_NAMES = {name: VIEWS[view].start for name, view in _PANEL_IDS.items()}
FIGURE_NAMES = {name: name for name in VIEWS} | {
    "sliding": "matrices",
    "lanes": "compare",
    "bursts": "burst-map",
    "channels": "channel-map",
}
# The views that the window turns to of its own accord.
FIRST_VIEW, FOR_MESSAGES, FOR_MINORS, FOR_PICTURES = "checks", "encoder", "minors", "picture"
WITH_THE_WORKING = ("checks", "minor-check")

WORKSPACES = {
    "Encode": Workspace("From a message to its codeword", "encoder", stacks.SENT),
    "Decode": Workspace(
        "Step through the decoding",
        "checks",
        stacks.CHECKS,
        side=("minor-check", "channel"),
        presented=("minor-check",),
        is_stepped=True,
    ),
    "Code": Workspace("Matrices, minors, distances and constructions", "minors", side=("editor",)),
    "Channel": Workspace(
        "Draw, fit or import erasures",
        "burst-lengths",
        stacks.LANES,
        side=("channel",),
        presented=("channel",),
    ),
    "Compare": Workspace(
        "Every strategy, and the MDS code, on the same erasures",
        "burst-map",
        stacks.LANES,
        side=("compare",),
        with_deadline=True,
    ),
    "Simulate": Workspace("Φ over many sequences", "simulation", _LINE, with_deadline=True),
    "Picture": Workspace(
        "Send a picture or a text through the erasures", "picture", is_stepped=True
    ),
    "Predict": Workspace(
        "Say what happens before it is shown",
        "predict",
        side=("minor-check",),
        is_stepped=True,
    ),
}

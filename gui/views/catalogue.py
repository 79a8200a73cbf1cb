"""The one list of views, and the one list of workspaces.

A view is one file under this folder, and the file's name is the view's id in lessons and in
`render --figure`. The file defines `VIEW`, and `PANEL` if the view has a place and controls. It is
imported when first needed, which keeps the launch quick. The order of the views means nothing.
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
    file: str  # without .py
    title: str
    # Where its own panel is; or the view whose panel shows it too; or None, for a figure only.
    home: Place | str | None = None
    timeline: Timeline = Timeline.STEPS  # what the arrow keys step through while it is in front
    strip: Stack | None = None  # by default, as in its workspace
    opened_from: str = ""  # of an aside: the view whose question it answers, and that comes back
    has_steps: bool = False  # whether it follows the decoder's steps, though its workspace does not
    switches_on: str = ""  # a layer, if in the window this is the first view with that layer on

    @property
    def id(self) -> str:
        return self.file.rpartition("/")[2].replace("_", "-")

    @property
    def module(self) -> ModuleType:
        return import_module(f"guardspace.gui.views.{self.file.replace('/', '.')}")

    @property
    def view(self) -> "View[Any, Any]":
        view: View[Any, Any] = self.module.VIEW
        return view.staged(self.layers)

    @property
    def start(self) -> Cursor:
        """The first place in this view."""
        return Cursor(view=self.id, timeline=self.timeline)

    @property
    def host(self) -> "Listing":
        """The view whose panel shows it."""
        return VIEWS[self.home] if isinstance(self.home, str) else self

    @property
    def layers(self) -> Stack:
        stacks_given = self.strip, self.host.strip, WORKSPACES[self.workspace].strip
        return next(each for each in stacks_given if each is not None)

    @property
    def is_aside(self) -> bool:
        """Whether it answers a passing question, and is then closed."""
        return bool(self.opened_from)

    @property
    def is_stepped(self) -> bool:
        """Whether the steps, or the times, are what it is about."""
        follows = self.has_steps or WORKSPACES[self.workspace].is_stepped
        return follows or self.timeline is not Timeline.STEPS

    @property
    def paces(self) -> list[Pace]:
        """The ways in which it can be presented."""
        if self.timeline is Timeline.LINES:
            return [Pace.PICTURE, Pace.LINES]
        steps = [Pace.STEPS] if self.is_stepped else []
        return [Pace.PICTURE, *steps, *([Pace.LINES] if self.id in WITH_THE_WORKING else [])]


class Workspace(NamedTuple):
    tip: str
    pages: tuple[str, ...]  # in the order of their tabs; it opens on the first
    strip: Stack = stacks.SMALL
    side: tuple[str, ...] = ()
    presented: tuple[str, ...] = ()  # those of `side` that are more than controls
    with_deadline: bool = False  # whether one is offered; one in force is always shown
    is_stepped: bool = False
    has_tabs_below: bool = False  # under the strip, where that stays the same for all of them
    is_about_its_page: bool = False  # Then the export offers the page's figure before the strip.

    @property
    def first(self) -> str:
        return self.pages[0]


_PAGE, _SIDE, _ASIDE = Place
_NO_STRIP, _LINES = stacks.NONE, Timeline.LINES
_LISTINGS = (
    Listing("Encode", "encode/encoder", "Encoder", _PAGE, Timeline.ENCODER),
    Listing(
        "Encode",
        "encode/message",
        "The message, read back",
        _ASIDE,
        Timeline.ENCODER,
        opened_from="encoder",
    ),
    Listing(
        "Encode",
        "encode/degree",
        "The degree and the minors of G(z)",
        _ASIDE,
        strip=_NO_STRIP,
        opened_from="encoder",
    ),
    Listing(
        "Encode", "encode/coefficients", "Parity checks", _PAGE, Timeline.CHECKS, stacks.SENT_CHECKS
    ),
    Listing(
        "Encode", "encode/check", "One check, on the codeword", "coefficients", Timeline.CHECKS
    ),
    Listing(
        "Encode",
        "encode/reverse",
        "One check of the reverse code",
        "coefficients",
        Timeline.REVERSE_CHECKS,
    ),
    Listing(
        "Encode",
        "encode/product",
        "H(z)·G(z) = 0",
        _ASIDE,
        _LINES,
        _NO_STRIP,
        opened_from="coefficients",
    ),
    Listing(
        "Encode",
        "encode/reverse_code",
        "The reverse code",
        _ASIDE,
        strip=_NO_STRIP,
        opened_from="coefficients",
    ),
    Listing("Encode", "encode/path", "Trellis", _PAGE, Timeline.ENCODER, stacks.SENT_PATH),
    Listing("Decode", "decode/minor_check", "Minor check", _SIDE),
    Listing("Decode", "decode/checks", "The strip above its parity checks", "minor-check"),
    Listing(
        "Decode",
        "decode/trellis",
        "The strip above its trellis",
        "minor-check",
        Timeline.ARRIVAL,
        stacks.SURVIVORS,
    ),
    Listing(
        "Decode",
        "decode/why",
        "The proof of a step",
        "minor-check",
        _LINES,
        stacks.ARGUMENT,
        opened_from="checks",
    ),
    Listing("Decode", "decode/strip", "The strip", strip=stacks.PLAIN),
    Listing("Decode", "decode/filmstrip", "All steps, as a row each", strip=stacks.STEPS),
    Listing(
        "Decode",
        "decode/counts",
        "The strip above its running counts",
        "minor-check",
        switches_on="counts",
    ),
    Listing(
        "Decode", "decode/load", "Erasures in each window", "minor-check", switches_on="counts"
    ),
    Listing("Decode", "decode/what_if", "The strip with its what-if marks", strip=stacks.WHAT_IF),
    Listing("Decode", "picture/healing", "A picture, as it is decoded", _ASIDE, strip=stacks.SMALL),
    Listing("Decode", "picture/text", "A text, as it is decoded", _ASIDE, strip=stacks.SMALL),
    Listing("Decode", "decode/system", "The system of a step"),
    Listing("Decode", "decode/worked", "The working of a step"),
    Listing("Code", "code/editor", "The code", _SIDE),
    Listing("Code", "code/minors", "Matrices and minors", _PAGE),
    Listing("Code", "code/matrices", "A matrix of the code", "minors"),
    Listing("Code", "code/partial", "Partial parity-check matrix"),
    Listing(
        "Code",
        "code/determinant",
        "A minor, worked out",
        _ASIDE,
        _LINES,
        opened_from="minors",
    ),
    Listing(
        "Code", "code/systematic", "The system (A, B, C, D)", _ASIDE, _LINES, opened_from="minors"
    ),
    Listing("Code", "code/field", "The field", _ASIDE, opened_from="minors"),
    Listing("Code", "code/distances", "Distances", _PAGE),
    Listing("Code", "code/patterns", "Fatal patterns", _PAGE),
    Listing("Code", "code/construct", "Construct", _PAGE),
    Listing(
        "Code",
        "code/extraction",
        "Extracting a code, row by row",
        _ASIDE,
        _LINES,
        opened_from="construct",
    ),
    Listing("Code", "code/plane", "The plane of codes", "construct"),
    Listing("Code", "code/find", "A random search", "construct"),
    Listing(
        "Code",
        "code/transformation",
        "A Toeplitz matrix, transformed",
        _ASIDE,
        opened_from="construct",
    ),
    Listing("Channel", "channel/channel", "Channel", _SIDE),
    Listing("Channel", "channel/chain", "The chain", _PAGE, Timeline.CHANNEL),
    Listing("Channel", "channel/burst_lengths", "Burst lengths", "chain"),
    Listing(
        "Channel",
        "channel/rate",
        "The erasure rate, worked out",
        _ASIDE,
        _LINES,
        _NO_STRIP,
        opened_from="chain",
    ),
    Listing("Compare", "compare/compare", "What is compared", _SIDE),
    Listing("Compare", "compare/simulation", "On a channel", _PAGE),
    Listing(
        "Compare", "compare/simulated_deadline", "Φ against the deadline, simulated", "simulation"
    ),
    Listing("Compare", "compare/channel_map", "Map of channels", "simulation"),
    Listing("Compare", "compare/burst_map", "Bursts", _PAGE),
    Listing("Compare", "compare/live", "Delay", _PAGE, Timeline.ARRIVAL, stacks.ARRIVALS),
    Listing("Compare", "compare/deadline", "Φ against the deadline", "live", strip=stacks.COMPARED),
    Listing("Compare", "compare/cost", "Cost", _PAGE),
    Listing("Compare", "picture/picture", "A picture", _PAGE, has_steps=True),
)
VIEWS = {each.id: each for each in _LISTINGS}
PANELS = {each.id: each for each in _LISTINGS if isinstance(each.home, Place)}

# What a lesson's `panel` and `--figure` may say: an id, or the name that a release gave the view.
_PANEL_IDS = {each.id: each.id for each in _LISTINGS if each.home} | {
    "steps": "checks",
    "system": "checks",
    "predict": "checks",
    "load": "counts",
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
    "predict": "minor-check",
    "bursts": "burst-map",
    "channels": "channel-map",
}
# The views that the window turns to of its own accord.
FIRST_VIEW, FOR_MESSAGES, FOR_MINORS, FOR_PICTURES = "checks", "encoder", "minors", "healing"
FOR_TEXTS = "text"
WITH_THE_WORKING = ("checks", "minor-check")

WORKSPACES = {
    "Encode": Workspace(
        "How does a message become a codeword?", ("encoder", "coefficients", "path"), stacks.SENT
    ),
    "Decode": Workspace(
        "How are the erasures recovered?",
        ("checks",),
        stacks.CHECKS,
        side=("minor-check", "channel"),
        presented=("minor-check",),
        is_stepped=True,
    ),
    "Code": Workspace(
        "How good is this code, and why?",
        ("minors", "distances", "patterns", "construct"),
        stacks.NONE,
        side=("editor",),
    ),
    "Channel": Workspace(
        "How does the channel make its erasures?",
        ("chain",),
        stacks.CHAIN,
        side=("channel",),
        presented=("channel",),
    ),
    "Compare": Workspace(
        "Which code recovers more of the same erasures?",
        ("simulation", "burst-map", "live", "cost", "picture"),
        stacks.COMPARED,
        side=("compare",),
        with_deadline=True,
        is_about_its_page=True,
        has_tabs_below=True,
    ),
}

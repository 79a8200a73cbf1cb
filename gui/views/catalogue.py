"""The one list of views, and the one list of workspaces.

A view's id is its name in lessons, in `render --figure`, and of its file, which lies in the folder
of its workspace. That file defines `VIEW`, and `PANEL` if the view has controls. It is imported
when first needed, which keeps the launch quick.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from guardspace.gui.timeline import Timeline

if TYPE_CHECKING:  # The command line reads this list before it has looked for Qt.
    from guardspace.gui.view import View


class Listing(NamedTuple):
    workspace: str
    id: str
    title: str
    dock: str = ""  # empty for a figure that has no panel of its own
    timeline: Timeline = Timeline.STEPS  # what the arrow keys step through while it is in front

    @property
    def module(self) -> ModuleType:
        name = f"{self.workspace.lower()}.{self.id.replace('-', '_')}"
        return import_module(f"guardspace.gui.views.{name}")

    @property
    def view(self) -> "View[Any]":
        view: View[Any] = self.module.VIEW
        return view


class Workspace(NamedTuple):
    tip: str
    docks: dict[str, int]  # with the widths that they need, at the usual text size
    height: float = 0.41  # the docks' share of the window
    with_lanes: bool = False
    compact: bool = False  # whether the strip gives up its overview and its passes
    spare: tuple[str, ...] = ()  # the docks that give way, in turn, to a lesson or a presentation
    always_fits: bool = False  # whether they do so in a small window too
    presented: str = ""  # the one dock of a presentation, if there is to be only one
    hides_results: bool = False  # whether an edit leaves its outcome to be guessed
    is_stepped: bool = True  # False if its views are about the code, so that one slide will do
    notes: str = ""  # the page that shows the notes of a scenario just opened


_LISTINGS = (
    Listing("Encode", "encoder", "Encoder", "sending", Timeline.ENCODER),
    Listing("Encode", "check", "One check", "sending", Timeline.CHECKS),
    Listing("Encode", "sliding-checks", "Sliding matrix", "sending", Timeline.CHECKS),
    Listing("Encode", "reverse", "Reverse code", "sending", Timeline.REVERSE_CHECKS),
    Listing("Decode", "checks", "The strip above its parity checks"),
    Listing("Decode", "strip", "The strip"),
    Listing("Decode", "filmstrip", "A filmstrip of all steps"),
    Listing("Decode", "steps", "Steps", "steps"),
    Listing("Decode", "system", "Parity checks", "system"),
    Listing("Decode", "worked", "The working of a step"),
    Listing("Code", "notes", "Notes", "code"),
    Listing("Code", "editor", "Edit the code", "code"),
    Listing("Code", "matrices", "Matrices", "workbench"),
    Listing("Code", "partial", "Partial parity-check matrix"),
    Listing("Code", "minors", "Minors", "workbench"),
    Listing("Code", "distances", "Distances", "workbench"),
    Listing("Code", "construct", "Construct", "workbench"),
    Listing("Code", "find", "Find a code", "workbench"),
    Listing("Channel", "channel", "Channel", "channel"),
    Listing("Channel", "settings", "Channel settings", "settings"),
    Listing("Channel", "burst-lengths", "Burst lengths", "bursts"),
    Listing("Compare", "compare", "Compare", "compare"),
    Listing("Compare", "live", "Live", "compare", Timeline.ARRIVAL),
    Listing("Compare", "burst-map", "Map of bursts", "measures"),
    Listing("Compare", "deadline", "Deadline", "measures"),
    Listing("Compare", "cost", "Cost", "measures"),
    Listing("Compare", "load", "Erasures in each window", "measures"),
    Listing("Simulate", "simulation", "Simulation", "simulation"),
    Listing("Simulate", "channel-map", "Map of channels", "simulation"),
    Listing("Simulate", "simulated-deadline", "Deadline, simulated", "simulation"),
    Listing("Picture", "picture", "Send a picture", "picture"),
    Listing("Picture", "text", "Send a text", "picture"),
    Listing("Predict", "predict", "Predict", "predict"),
)
VIEWS = {each.id: each for each in _LISTINGS}
PANELS = {each.id: each for each in _LISTINGS if each.dock}

# What a lesson's `panel` and `--figure` may say: an id, or the name that a release gave the view.
PANEL_NAMES = {name: name for name in PANELS} | {
    "sliding": "sliding-checks",
    "code": "editor",
    "bursts": "burst-lengths",
    "delay": "deadline",
    "deadlines": "simulated-deadline",
}
FIGURE_NAMES = {name: name for name in VIEWS} | {
    "sliding": "matrices",
    "lanes": "compare",
    "bursts": "burst-map",
    "channels": "channel-map",
}

# The views that the window turns to of its own accord.
FIRST_VIEW, FOR_MINORS, FOR_THE_WORKING, FOR_PICTURES = "steps", "minors", "system", "picture"

WORKSPACES = {
    "Encode": Workspace("From a message to its codeword", {"sending": 700}, 0.5, compact=True),
    "Decode": Workspace(
        "Step through the decoding",
        {"channel": 270, "steps": 300, "system": 620},
        spare=("channel", "steps"),
        always_fits=True,
        presented="system",
    ),
    "Code": Workspace(
        "Matrices, minors, distances and constructions",
        {"code": 330, "workbench": 770},
        0.53,
        compact=True,
        spare=("code",),
        is_stepped=False,
        notes="notes",
    ),
    "Channel": Workspace(
        "Draw, fit or import erasures",
        {"channel": 280, "settings": 390, "bursts": 400},
        0.38,
        with_lanes=True,
        spare=("settings", "bursts"),
    ),
    "Compare": Workspace(
        "Every strategy, and the MDS code, on the same erasures",
        {"compare": 370, "measures": 800},
        0.42,
        with_lanes=True,
        compact=True,
        spare=("measures", "compare"),
    ),
    "Simulate": Workspace("Φ over many sequences", {"simulation": 700}, 0.53, compact=True),
    "Picture": Workspace(
        "Send a picture or a text through the erasures", {"picture": 700}, 0.53, compact=True
    ),
    "Predict": Workspace(
        "Say what happens before it is shown",
        {"predict": 800, "system": 420},
        0.47,
        spare=("system",),
        hides_results=True,
    ),
}

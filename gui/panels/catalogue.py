"""The one list of panels, and the one list of workspaces. A lesson may name any panel here."""

from typing import NamedTuple


class Page(NamedTuple):
    dock: str
    title: str
    source: str  # its module and class; imported when first shown, which keeps the launch quick
    home: str = ""  # the workspace in which to show it; by default the first that has its dock


class Workspace(NamedTuple):
    tip: str
    docks: dict[str, int]  # with their shares of the width
    height: float = 0.41  # the docks' share of the window
    with_lanes: bool = False
    compact: bool = False  # whether the strip gives up its overview and its passes
    spare: str = ""  # the dock that makes room for a lesson or a presentation
    tight: bool = False  # whether large text needs that room too
    presented_bare: bool = False  # whether a presentation of it has no docks
    hides_results: bool = False  # whether an edit leaves its outcome to be guessed
    notes: str = ""  # the page that shows the notes of a scenario just opened


PAGES = {
    "channel": Page("channel", "Channel", "channel.ChannelPanel", home="Channel"),
    "steps": Page("steps", "Steps", "steps.StepsPanel"),
    "predict": Page("predict", "Predict", "predict.PredictPanel"),
    "system": Page("system", "Parity checks", "system.SystemPanel"),
    "notes": Page("code", "Notes", "notes.NotesPanel"),
    "code": Page("code", "Edit the code", "code_editor.CodeEditor"),
    "matrices": Page("workbench", "Matrices", "matrices.MatricesPanel"),
    "minors": Page("workbench", "Minors", "minors.MinorsPanel"),
    "distances": Page("workbench", "Distances", "distances.DistancesPanel"),
    "construct": Page("workbench", "Construct", "construct.ConstructPanel"),
    "find": Page("workbench", "Find a code", "find_code.FindCodePanel"),
    "settings": Page("settings", "Channel settings", "channel_settings.ChannelSettingsPanel"),
    "bursts": Page("bursts", "Burst lengths", "measures.BurstsPanel"),
    "compare": Page("compare", "Compare", "compare.ComparePanel"),
    "load": Page("load", "Erasures in each window", "measures.LoadPanel"),
    "delay": Page("delay", "Delay", "measures.DelayPanel"),
    "simulation": Page("simulation", "Simulation", "simulation.SimulationPanel"),
    "picture": Page("picture", "Send a picture", "picture.PicturePanel"),
}
WORKSPACES = {
    "Decode": Workspace(
        "Step through the decoding",
        {"channel": 23, "steps": 29, "system": 48},
        spare="channel",
        tight=True,
        presented_bare=True,
    ),
    "Code": Workspace(
        "Matrices, minors, distances and constructions",
        {"code": 30, "workbench": 70},
        0.53,
        compact=True,
        spare="code",
        notes="notes",
    ),
    "Channel": Workspace(
        "Draw, fit or import erasures",
        {"channel": 26, "settings": 36, "bursts": 38},
        0.38,
        with_lanes=True,
    ),
    "Compare": Workspace(
        "Every strategy, and the MDS code, on the same erasures",
        {"compare": 32, "load": 38, "delay": 30},
        0.37,
        with_lanes=True,
    ),
    "Simulate": Workspace("Φ over many sequences", {"simulation": 100}, 0.53, compact=True),
    "Picture": Workspace(
        "Send a picture through the erasures", {"picture": 100}, 0.53, compact=True
    ),
    "Predict": Workspace(
        "Say what happens before it is shown", {"predict": 52, "system": 48}, hides_results=True
    ),
}
FIRST_PAGE = "steps"


def home_of(page: str) -> str:
    """The name of the workspace that shows a page."""
    homes = (name for name, each in WORKSPACES.items() if PAGES[page].dock in each.docks)
    return PAGES[page].home or next(homes)

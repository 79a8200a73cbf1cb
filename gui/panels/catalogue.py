"""Which panels there are, in which docks, and which docks make up each workspace."""

from importlib import import_module
from typing import NamedTuple

from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session


class Page(NamedTuple):
    dock: str
    title: str
    source: str  # its module and class; imported when first shown, which keeps the launch quick

    def build(self, session: Session) -> Panel:
        module, name = self.source.split(".")
        panel: Panel = getattr(import_module(f"{__package__}.{module}"), name)(session)
        return panel


class Workspace(NamedTuple):
    tip: str
    docks: dict[str, int]  # with their shares of the width
    height: float = 0.41  # the docks' share of the window
    with_lanes: bool = False
    compact: bool = False  # whether the strip gives up its overview and its passes
    spare: str = ""  # the dock that makes room for a lesson or a presentation


PAGES = {
    "channel": Page("channel", "Channel", "channel.ChannelPanel"),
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
        "Step through the decoding", {"channel": 23, "steps": 29, "system": 48}, spare="channel"
    ),
    "Code": Workspace(
        "Matrices, minors, distances and constructions",
        {"code": 30, "workbench": 70},
        0.53,
        compact=True,
        spare="code",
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
    "Predict": Workspace("Say what happens before it is shown", {"predict": 52, "system": 48}),
}

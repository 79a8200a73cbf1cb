"""The one list of panels, and the one list of workspaces. A lesson may name any panel here."""

from typing import NamedTuple

from guardspace.gui.timeline import Timeline


class Page(NamedTuple):
    dock: str
    title: str
    source: str  # its module and class; imported when first shown, which keeps the launch quick
    home: str = ""  # the workspace in which to show it; by default the first that has its dock
    timeline: Timeline = Timeline.STEPS  # what the arrow keys step through while it is in front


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
    notes: str = ""  # the page that shows the notes of a scenario just opened


PAGES = {
    "encoder": Page("sending", "Encoder", "sending.EncoderPanel", timeline=Timeline.ENCODER),
    "check": Page("sending", "One check", "sending.CheckPanel", timeline=Timeline.CHECKS),
    "sliding": Page("sending", "Sliding matrix", "sending.SlidingPanel", timeline=Timeline.CHECKS),
    "reverse": Page(
        "sending", "Reverse code", "sending.ReversePanel", timeline=Timeline.REVERSE_CHECKS
    ),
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
    "live": Page("compare", "Live", "timing.LivePanel", timeline=Timeline.ARRIVAL),
    "burst-map": Page("measures", "Map of bursts", "maps.BurstMapPanel"),
    "delay": Page("measures", "Deadline", "timing.DeadlinePanel"),
    "cost": Page("measures", "Cost", "timing.CostPanel"),
    "load": Page("measures", "Erasures in each window", "measures.LoadPanel"),
    "simulation": Page("simulation", "Simulation", "simulation.SimulationPanel"),
    "channel-map": Page("simulation", "Map of channels", "maps.ChannelMapPanel"),
    "deadlines": Page("simulation", "Deadline, simulated", "timing.SimulatedDeadlinePanel"),
    "picture": Page("picture", "Send a picture", "picture.PicturePanel"),
    "text": Page("picture", "Send a text", "text.TextPanel"),
}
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
FIRST_PAGE = "steps"


def home_of(page: str) -> str:
    """The name of the workspace that shows a page."""
    homes = (name for name, each in WORKSPACES.items() if PAGES[page].dock in each.docks)
    return PAGES[page].home or next(homes)

"""The chapters of the bundled course, and the names under which lessons can be opened."""

COURSE, TOUR, PAPER = "course", "tour", "paper"

# Each is a lesson file in resources/lessons/course.
CHAPTERS = (
    *("problem", "encoding", "checks", "window", "guard-space", "calculating", "decoding"),
    *("minors", "backward", "restarting", "channel", "rivals", "low-delay", "practice"),
)
# The chapters that each name stands for.
PARTS = {
    COURSE: CHAPTERS,
    TOUR: CHAPTERS[:5],
    **{name: (name,) for name in ("rivals", "low-delay", "practice")},
}
BUNDLED = {  # every name, with what a menu or a button calls it
    TOUR: "Take the tour",
    COURSE: "The course",
    PAPER: "Along the paper",
    "rivals": "Against a block code",
    "low-delay": "Codes for streaming",
    "practice": "Packets, and your turn",
}

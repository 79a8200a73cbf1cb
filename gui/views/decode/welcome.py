"""The first screen's introduction: what the program shows, and what to do first."""

from PySide6.QtWidgets import QWidget

from guardspace.engine.files.library import EDITED, find_example
from guardspace.gui.state.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls

TITLE = "Welcome to Guardspace"
_EXAMPLE = "welcome"  # the example that a first launch opens
_PURPOSE = (
    "Guardspace shows how a convolutional code recovers symbols that were erased on the way to "
    "the receiver. Each ∗ is an erased symbol. The decoder finds the erased values by solving "
    "linear equations. In the tab “Checks”, each grey row is one equation."
)
_FIRST_STEP = "You can also press the → key to decode one step."


def is_first_screen(session: Session) -> bool:
    """Whether the opening example is on screen, outside any lesson or presentation.

    The example still counts after its erasures are edited, so that a first click on the strip
    does not take the introduction away.
    """
    opening = find_example(_EXAMPLE)
    is_opening = bool(opening and session.scenario.title.removesuffix(EDITED) == opening.title)
    is_in_lesson = session.history is not session.histories.stacks()[0]  # A lesson has its own.
    return is_opening and not is_in_lesson and not session.presenting


def introduction(navigator: Navigator) -> QWidget:
    """Build the introduction: the program's purpose, and the two ways to begin."""
    tour = controls.button("Take the ten-minute tour", navigator.start_tour, primary=True)
    box = controls.boxed(
        controls.column(
            controls.label(_PURPOSE, "prose", wrap=True),
            tour,
            controls.label(_FIRST_STEP, "prose", wrap=True),
            spacing=8,
        )
    )
    box.setContentsMargins(0, 0, 0, 10)
    return box

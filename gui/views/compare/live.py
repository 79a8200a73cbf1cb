"""The symbols as they arrive in every lane, above what each lane recovers within a deadline."""

from guardspace.gui.state.session import Session
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import VIEWS, Listing
from guardspace.gui.views.compare.deadline import Deadline
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel


class LivePanel(ViewPanel[Deadline]):
    hint = "Press Space to watch the symbols arrive."

    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, navigator, VIEWS["deadline"])


VIEW, PANEL = Strip(), LivePanel

"""The symbols as they arrive, one by one, in every lane."""

from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.compare.deadline import DeadlineSetter
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class LivePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session)
        self.deadline = DeadlineSetter(session)
        about = TermLabel(
            "Press Space. The symbols arrive from left to right, and in every lane each erasure "
            "heals at the moment that it can.\n\nA window is taken as soon as its blocks are in. "
            "The MDS code waits for K symbols of its block.\n\nWith a deadline, a symbol that "
            "waits for more than T later ones is late, and does not count. The block code then "
            "gets a second lane, with the length that suits T best."
        )
        self.fill(controls.column(about, self.deadline, controls.STRETCH, spacing=9))

    def refresh(self) -> None:
        """The strip shows it all."""


VIEW, PANEL = Strip(with_lanes=True), LivePanel

"""The encoder's path through the trellis."""

from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.small_code import SmallCodeOffer
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel

_ABOUT = (
    "Each row is a state, which is the list of symbols that the encoder remembers. At each time "
    "step the message chooses a branch to the next state. The branch determines the block that "
    "is sent. A codeword is a path that starts and ends in the zero state."
)


class PathPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session)
        offer = SmallCodeOffer(session, navigator, listing.id)
        self.fill(controls.column(TermLabel(_ABOUT, "prose"), offer, controls.STRETCH))

    def refresh(self) -> None:
        """The strip shows it all."""


VIEW, PANEL = Strip(), PathPanel

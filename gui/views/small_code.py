"""The offer of a code whose trellis is small enough to be drawn."""

from guardspace.engine.decoding.survivors import obstacle
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls

_EXAMPLE = "binary"


class SmallCodeOffer(Panel):
    def __init__(self, session: Session, navigator: Navigator, view: str) -> None:
        """The example opens on `view`."""
        super().__init__(session, session.changed)
        self._navigator, self._view = navigator, view
        self.open = controls.button("Open a code with 4 states", self._open, primary=True)
        self.setLayout(controls.row(self.open, controls.STRETCH))

    def _open(self) -> None:
        self._navigator.open_example(_EXAMPLE, self._view)

    def refresh(self) -> None:
        scenario = self.session.scenario
        self.open.setVisible(bool(obstacle(scenario.code, len(scenario.pattern))))

"""A message near the step's sentence, which stays until the next step or edit, or is dismissed."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QFrame, QWidget

from guardspace.engine.wording import capitalised
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel

Offer = tuple[str, Callable[[], object]]


class Banner(QFrame):
    changed = Signal()
    hidden = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("banner")
        self.message = TermLabel()
        flags = Qt.TextInteractionFlag
        self.message.setTextInteractionFlags(
            flags.TextSelectableByMouse | flags.LinksAccessibleByMouse
        )
        self.message.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.offer = controls.button("", self._accept, primary=True)
        self._offered: Offer | None = None
        layout = controls.row((self.message, 1), self.offer, controls.button("Dismiss", self.hide))
        layout.setContentsMargins(12, 4, 12, 4)
        self.setLayout(layout)
        self.hide()

    def inform(self, text: str, offer: Offer | None = None, wrong: bool = False) -> None:
        self.message.show_text(text[:1000])
        self._offered = offer
        self.offer.setText(offer[0] if offer else "")
        self.offer.setVisible(offer is not None)
        controls.flag(self, "wrong", wrong)
        self.setVisible(bool(text))
        self.changed.emit()

    def hideEvent(self, event: QHideEvent) -> None:
        self.hidden.emit()

    def complain(self, text: str) -> None:
        self.inform(capitalised(text), wrong=True)

    def _accept(self) -> None:
        self.hide()
        if self._offered:
            self._offered[1]()

"""A view that opens in a page's place, and has no steps or lines to go through."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QPushButton, QWidget

from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls


class StillAside(ViewPanel[Any]):
    """The bar of steps, which closes other asides, is hidden here. So this has its own Done."""

    def furnish(self) -> None:
        layout = self.picture_above(*self.extras(), self.done_button())
        layout.setSpacing(10)
        self.fill(layout)

    def extras(self) -> list[QWidget]:
        """The controls that stand beside the caption."""
        return []

    def done_button(self) -> QPushButton:
        back = partial(self.navigator.show_view, self.listing.opened_from)
        return controls.button("Done", back, "Go back to the previous view (Esc)")

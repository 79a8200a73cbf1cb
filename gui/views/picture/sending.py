"""What the views share that send a picture: the picture itself, and choosing one's own."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from guardspace.engine.arrays import Bytes
from guardspace.engine.files.kinds import PICTURE_SUFFIXES
from guardspace.engine.files.pictures import bundled_picture, load_picture
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls, dialogs


@dataclass(frozen=True, eq=False)
class Source:
    """The picture that is sent. Sources are compared by identity, so one can be part of a key."""

    own: Bytes | None = None

    @property
    def pixels(self) -> Bytes:
        return bundled_picture() if self.own is None else self.own


BUNDLED = Source()
_View = TypeVar("_View", bound=Any)


class SendingPanel(ViewPanel[_View]):
    """For a view with a field `source`."""

    def extras(self) -> list[QWidget]:
        return []

    def furnish(self) -> None:
        self._loading = self.new_task()
        self.display.setMinimumSize(300, 120)
        pictures = f"Pictures ({' '.join('*' + suffix for suffix in PICTURE_SUFFIXES)})"
        choose = controls.button(
            "Send your own picture…",
            partial(dialogs.ask_to_open, self, "Send a picture", pictures, self.select),
        )
        example = controls.button(
            "Open the picture example",
            partial(self.navigator.open_example, "packets", self.listing.id),
        )
        self.fill(self.picture_above(*self.extras(), controls.backstage(example, choose)))

    def select(self, selection: object) -> None:
        if isinstance(selection, Path):
            self._loading.start(lambda _: load_picture(selection), self._send, small=True)

    def _send(self, pixels: Bytes) -> None:
        self.choose(source=Source(pixels))

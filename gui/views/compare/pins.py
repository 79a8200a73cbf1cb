"""Code against code: pinning the open one as a lane, and opening another on the same erasures."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton

from guardspace.engine import limits
from guardspace.engine.files import library
from guardspace.engine.scenario import Pin, Scenario
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.flow import Flow


def _with_menu(text: str, fill: Callable[[QMenu], None]) -> QPushButton:
    button = QPushButton(text)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setMenu(menu := QMenu(button))
    menu.aboutToShow.connect(menu.clear)
    menu.aboutToShow.connect(partial(fill, menu))
    return button


class Pins(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed)
        self._loading = self.new_task()
        session.edited.connect(self._loading.cancel)
        self.pin = controls.button(
            "Pin this code", self._pin, "Keep it as a lane, then edit it or open another"
        )
        self.other = _with_menu("Another code", self._list_codes)
        self.other.setToolTip("On the same erasures")
        self.unpin = _with_menu("Unpin", self._list_pins)
        self.setLayout(controls.column(Flow(self.pin, self.other, self.unpin)))

    def refresh(self) -> None:
        scenario = self.session.scenario
        codes = [pin.code for pin in scenario.pinned]
        self.pin.setEnabled(len(codes) < limits.PINS and scenario.code not in codes)
        self.unpin.setEnabled(bool(codes))

    def _pin(self) -> None:
        self.session.edit("pin the code", self.session.scenario.with_code_pinned())

    def _list_pins(self, menu: QMenu) -> None:
        for pin in self.session.scenario.pinned:
            menu.addAction(pin.name[:60].replace("&", "&&"), partial(self._unpin, pin))

    def _unpin(self, pin: Pin) -> None:
        scenario = self.session.scenario
        others = tuple(each for each in scenario.pinned if each is not pin)
        self.session.edit("unpin a code", replace(scenario, pinned=others))

    def _list_codes(self, menu: QMenu) -> None:
        ask = partial(
            dialogs.ask_to_open,
            self,
            "Take the code of a scenario",
            "Scenarios (*.toml)",
            self.load,
        )
        menu.addAction("From a file…", ask)
        for group, members in groupby(library.examples(), lambda each: each.group):
            submenu = menu.addMenu(group)
            for example in members:
                submenu.addAction(example.title, partial(self.load, example.id))

    def load(self, source: Path | str) -> None:
        read = library.load_example if isinstance(source, str) else library.load
        self._loading.start(lambda _: read(str(source)), self._take, small=True)

    def _take(self, other: Scenario) -> None:
        with self.reporting():
            self.session.use_code(other.code, f"The code is that of “{other.title or other.code}”.")

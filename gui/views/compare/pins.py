"""Choosing the lanes: adding and removing them, and opening another code on the same erasures."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton

from guardspace.engine.files import library
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lane_choices import additions, can_pin, removable_lanes, without_lane
from guardspace.engine.studies.lanes import BEST_BLOCK, lane_title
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
        self.add = _with_menu("Add a lane", self._list_additions)
        self.remove = _with_menu("Remove a lane", self._list_removals)
        self.other = _with_menu("Another code", self._list_codes)
        self.other.setToolTip(
            "Open another code on the same erasures. To keep the present code for comparison, pin "
            "it first."
        )
        self.pin = controls.button(
            "Pin this code",
            self._pin,
            "Keep a copy of this code as a lane. Then edit the code, or open another code, to "
            "compare the two.",
        )
        self.setLayout(controls.column(Flow(self.add, self.remove, self.pin, self.other)))

    def refresh(self) -> None:
        scenario = self.session.scenario
        self.pin.setEnabled(can_pin(scenario))
        self.add.setEnabled(bool(additions(scenario)))
        self.remove.setEnabled(bool(removable_lanes(scenario)))

    def _pin(self) -> None:
        self.session.edit("pin the code", self.session.scenario.with_code_pinned())

    def _list_additions(self, menu: QMenu) -> None:
        menu.setToolTipsVisible(True)
        for title, tip, scenario in additions(self.session.scenario):
            menu.addAction(title, partial(self._edit, "add a lane", scenario)).setToolTip(tip)

    def _list_removals(self, menu: QMenu) -> None:
        scenario = self.session.scenario
        for name in removable_lanes(scenario):
            title = lane_title(scenario, name)[:60].replace("&", "&&")
            title += ", and the deadline" * (name == BEST_BLOCK)
            menu.addAction(
                title, partial(self._edit, "remove a lane", without_lane(scenario, name))
            )

    def _edit(self, text: str, scenario: Scenario) -> None:
        self.session.edit(text, scenario)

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
            self.session.use_code(
                other.code, f"The code was taken from “{other.title or other.code}”."
            )

"""What is compared: the lanes, the MDS code and the largest window."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.strip.stacks import COMPARED
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.compare.pins import Pins
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class ComparePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.changed)
        self.largest = controls.spin("The largest window J", 0, limits.WINDOW, 0, self._set_window)
        self.length = controls.spin(
            "N, the length of the MDS code", 2, limits.MDS_LENGTH, 2, self._set_block
        )
        self.dimension = controls.spin(
            "K, the number of message symbols in a block of the MDS code",
            1,
            limits.MDS_LENGTH - 1,
            1,
            self._set_block,
        )
        self.offset = controls.spin(
            "The symbol at which a block begins", 0, limits.SYMBOLS, 0, self._set_block
        )
        self.open_ends = QCheckBox("Open ends")
        self.open_ends.setToolTip(
            "If a block reaches beyond an end of the sequence, count its missing symbols as erased"
        )
        self.open_ends.clicked.connect(self._set_block)
        self.reset = controls.button(
            "Reset", self._reset, "Set J = L again, and make the MDS block as long as that window"
        )
        self.pins = Pins(session)
        self.more = QCheckBox("More settings")
        self.more.setToolTip(
            "Show the largest window J, and the position at which the blocks of the block code "
            "begin"
        )
        self.more.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        more = controls.column(
            controls.grid(
                [TermLabel("Largest window J", wrap=False), self.largest],
                ["A block begins at", self.offset],
            ),
            self.open_ends,
        )
        self.fill(
            controls.column(
                self.pins,
                controls.label("The MDS block code", "part"),
                controls.grid(["Length N", self.length], ["Dimension K", self.dimension]),
                controls.row(self.reset, controls.STRETCH),
                self.more,
                controls.disclosed(self.more, more),
                controls.STRETCH,
                spacing=6,
            )
        )

    def refresh(self) -> None:
        scenario = self.session.scenario
        block = scenario.block_code
        shown = {
            self.largest: scenario.largest,
            self.length: block.N,
            self.dimension: block.K,
            self.offset: block.offset,
        }
        for box, value in shown.items():
            controls.set_quietly(box, value)
        self.open_ends.setChecked(block.open_ends)
        self.reset.setEnabled(scenario.window is not None or scenario.block is not None)

    def _set_window(self) -> None:
        self.session.edit(
            "set the largest window", replace(self.session.scenario, window=self.largest.value())
        )

    def _set_block(self) -> None:
        length = self.length.value()
        block = BlockCode(
            length,
            min(self.dimension.value(), length - 1),
            self.offset.value(),
            self.open_ends.isChecked(),
        )
        self.session.edit("change the MDS code", replace(self.session.scenario, block=block))

    def _reset(self) -> None:
        self.session.edit(
            "reset J and the MDS code", replace(self.session.scenario, window=None, block=None)
        )


VIEW, PANEL = Strip(COMPARED), ComparePanel

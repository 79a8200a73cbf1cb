"""What the lanes compare: the largest window and the MDS code; and a search for patterns."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.studies.separation import find_pattern
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.strip.stacks import ONLY_LANES
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.compare.pins import Pins
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel


class ComparePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.changed)
        self.largest = controls.spin("The largest window J", 0, limits.WINDOW, 0, self._set_window)
        self.length = controls.spin(
            "N, the length of the MDS code", 2, limits.MDS_LENGTH, 2, self._set_block
        )
        self.dimension = controls.spin(
            "K, its dimension", 1, limits.MDS_LENGTH - 1, 1, self._set_block
        )
        self.offset = controls.spin(
            "The symbol at which a block begins", 0, limits.SYMBOLS, 0, self._set_block
        )
        self.open_ends = QCheckBox("Open ends")
        self.open_ends.setToolTip("A block that an end cuts short counts the rest as erased")
        self.open_ends.clicked.connect(self._set_block)
        self.reset = controls.button(
            "Reset", self._reset, "J = L, and the MDS code as long as that window"
        )
        self.winner = controls.choice("The strategy that recovers the pattern", STRATEGIES)
        self.loser = controls.choice("The strategy that does not", STRATEGIES)
        self.winner.setCurrentText(strategies.USUAL.name)
        self.loser.setCurrentText(strategies.RIVAL.name)
        self._searching = self.new_task()
        self._seed = 0
        session.edited.connect(self._searching.cancel)
        swap = controls.button("⇄", self._swap, "The other way round")
        swap.setAccessibleName("Swap the two strategies")
        self.search = controls.button("Find a pattern", self._search, primary=True)
        self.pins = Pins(session)
        numbers = controls.grid(
            [TermLabel("Largest window J", wrap=False), self.largest],
            [TermLabel("MDS code: N", wrap=False), self.length],
            ["K", self.dimension],
            ["A block begins at", self.offset],
        )
        self.fill(
            controls.column(
                numbers,
                self.open_ends,
                controls.row(self.reset, controls.STRETCH),
                controls.label("Code against code", "part"),
                self.pins,
                controls.label("Strategy against strategy", "part"),
                Flow(self.winner, controls.label("beats"), self.loser, swap, self.search),
                BusyBar(self._searching),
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

    def _swap(self) -> None:
        winner = self.winner.currentText()
        self.winner.setCurrentText(self.loser.currentText())
        self.loser.setCurrentText(winner)

    def _search(self) -> None:
        """Each search goes on with the next seed, so that asking again finds another."""
        winner = self.winner.currentText()
        loser = self.loser.currentText()
        self._seed = self._seed + 1
        self._searching.start(
            partial(find_pattern, self.session.scenario, winner, loser, self._seed),
            partial(self._load, winner, loser),
        )

    def _load(self, winner: str, loser: str, pattern: Pattern) -> None:
        notes = (
            f"Found by a random search, then shrunk: {winner} recovers all of it, and {loser} "
            "does not."
        )
        scenario = replace(self.session.scenario.with_pattern(pattern), strategy=winner, draw=None)
        self.session.replace_with(
            "find a pattern", scenario.described(f"Where {winner} beats {loser}", notes)
        )


VIEW, PANEL = Strip(ONLY_LANES), ComparePanel

"""On a channel: what each lane loses as the erasure rate grows, or the paper's own pairs."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import ClassVar, NamedTuple

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QWidget

from guardspace.engine import limits
from guardspace.engine.decoding import strategies
from guardspace.engine.files.results import as_csv, table_as_csv
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lanes import scenario_of_lane
from guardspace.engine.studies.residual_loss import ResidualLoss, first_curves
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import Cost, Refining, State
from guardspace.gui.state.excerpt import Excerpt, packets_of
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import VIEWS
from guardspace.gui.views.compare.channel_map import ChannelMapPanel
from guardspace.gui.views.compare.loss_chart import curve_title, loss_caption, loss_chart
from guardspace.gui.views.compare.paper_pairs import PaperOrder, PaperPairs
from guardspace.gui.views.compare.sweep_controls import SweepControls
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.flow import Flow

LOSS, PHI, PAIRS = "loss", "phi", "pairs"
_BY_DEADLINE, _MAP = "simulated-deadline", "channel-map"
_PATIENCE_MS = 300  # for which a chart stays while the next is worked out, so that nothing flashes


class _Button(NamedTuple):
    text: str
    tip: str


_PLOTS = {
    LOSS: _Button("Loss", "The fraction of the erasures that is lost, on a logarithmic axis"),
    PHI: _Button("Φ", "The fraction of the erasures that is recovered, on a linear axis"),
    PAIRS: _Button(
        "The paper's five pairs", "Simulate the paper's ten codes on the paper's four channels"
    ),
    _BY_DEADLINE: _Button(
        "By deadline",
        "Show how the recovered fraction Φ depends on the deadline, on this scenario's channel",
    ),
    _MAP: _Button(
        "Map of channels",
        "Show on which channels the convolutional code recovers more, and on which the block code "
        "does",
    ),
}


@dataclass(frozen=True)
class Simulation(View[Excerpt | PaperOrder, ResidualLoss | PaperPairs]):
    options: ClassVar = {"plot": (LOSS, PHI, PAIRS), "by_strategy": (False, True)}
    refining = Refining(
        lambda found: found.is_final, lambda _, found, progress: found.advanced(progress)
    )
    plot: str = LOSS
    by_strategy: bool = False  # the paper's pairs as its three figures, whatever `plot` says
    paper_runs: int = 200  # for each point of the paper's pairs

    @property
    def of_paper(self) -> bool:
        return self.plot == PAIRS or self.by_strategy

    def key(self, moment: Moment) -> Excerpt | PaperOrder:
        scenario = moment.scenario
        sweep = scenario.settled_sweep
        if self.of_paper:
            return PaperOrder(sweep.symbols, self.paper_runs, sweep.seed, scenario.deadline)
        names = ("strategy", "show", "pinned", "window", "block", "deadline")
        return Excerpt(scenario, *names, sweep=sweep, draw=packets_of(scenario))

    @staticmethod
    def compute(key: Excerpt | PaperOrder, progress: Progress) -> ResidualLoss | PaperPairs:
        if isinstance(key, PaperOrder):
            return PaperPairs.begun(key, progress)
        return first_curves(key.scenario, progress)

    def draw(self, found: ResidualLoss | PaperPairs, moment: Moment) -> Shown:
        if isinstance(found, PaperPairs):
            return Shown(found.charts[self.by_strategy], found.caption)
        about = found, moment.scenario, self.plot == PHI
        return Shown(loss_chart(*about), loss_caption(*about))


class SimulationPanel(ViewPanel[Simulation]):
    def furnish(self) -> None:
        self.by_deadline: Panel = ViewPanel(self.session, self.navigator, VIEWS[_BY_DEADLINE])
        self.map = ChannelMapPanel(self.session, self.navigator, VIEWS[_MAP])
        self._showing = self.listing.id
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._give_up_old_chart)
        self.plots = {}  # Not a QButtonGroup, in which Tab would reach only the checked button.
        for plot, (text, tip) in _PLOTS.items():
            button = self.plots[plot] = controls.tool(text, tip)
            button.setCheckable(True)
            button.clicked.connect(partial(self._choose_plot, plot))
        self.paper = self.plots[PAIRS]
        self.three_figures = controls.switch(
            "As its three figures",
            lambda: self.choose(plot=PAIRS, by_strategy=self.three_figures.isChecked()),
            "Draw one plot for each kind of code, as in the paper, instead of one plot for each "
            "pair of codes",
        )
        self.sweep = SweepControls(self.session)
        self.options = QCheckBox("Options")
        self.stop = controls.button("Stop sampling", self._stop_or_go_on)
        self.save = controls.button(
            "Save as CSV…",
            partial(dialogs.ask_to_save, self, "Save the results", "simulation.csv", self.save_csv),
        )
        self._extras = controls.boxed(controls.row(controls.backstage(self.options)))
        self.display.setMinimumHeight(150)
        self.display.chart.point_picked.connect(self._open_point)
        self.task.failed.connect(self._show_controls)
        foot = controls.row((self.caption, 1), self.stop)
        self._by_channel = controls.boxed(
            controls.column(self._options(), (self.display, 1), foot, spacing=2)
        )
        plots = controls.boxed(controls.row(*self.plots.values(), spacing=2))
        top = Flow(plots, self.sweep.bursts, self.three_figures, self._extras)
        parts = ((each, 1) for each in (self._by_channel, self.by_deadline, self.map))
        self.fill(controls.column(top, *parts, spacing=2))
        self._show_controls()

    def _options(self) -> QWidget:
        self.runs = controls.spin(
            "Sequences for each point",
            1,
            limits.RUNS,
            self.view.paper_runs,
            lambda: self.choose(paper_runs=self.runs.value()),
        )
        self._runs = controls.boxed(controls.row("Runs", self.runs))
        self.sequences = QPushButton("Open a sequence")
        self.sequences.setMenu(menu := QMenu(self.sequences))
        menu.aboutToShow.connect(partial(self._list_points, menu))
        groups = (*self.sweep.of_sweep, self._runs, *self.sweep.of_sequences)
        shown = controls.backstage((Flow(*groups, self.sequences, self.save), 1))
        return controls.disclosed(self.options, controls.column(shown))

    def _choose_plot(self, plot: str) -> None:
        if plot in (LOSS, PHI, PAIRS):
            self.choose(plot=plot, by_strategy=False)
        self.navigator.show_view(plot if plot in (_BY_DEADLINE, _MAP) else self.listing.id)
        self._show_controls()  # A click on the checked button has just unchecked it.

    def part(self, view: str) -> Panel:
        return {_BY_DEADLINE: self.by_deadline, _MAP: self.map}.get(view, self)

    def turn_to(self, view: str) -> None:
        self._showing = view
        self._show_controls()
        self.invalidate()

    def _show_controls(self) -> None:
        is_own, of_paper = self._showing == self.listing.id, self.view.of_paper
        plot = self._showing if not is_own else PAIRS if of_paper else self.view.plot
        for each, button in self.plots.items():
            button.setChecked(each == plot)
        self.three_figures.setChecked(self.view.by_strategy)
        self.sweep.refresh()
        state = self.computed.state
        self.stop.setText("Go on sampling" if state is State.CANCELLED else "Stop sampling")
        is_sampling = self.is_found and state is not State.READY and self.found.is_sampling
        shown = {
            self._by_channel: is_own,
            self.by_deadline: plot == _BY_DEADLINE,
            self.map: plot == _MAP,
            self._extras: is_own,
            self.sweep.bursts: is_own and not of_paper,
            self.three_figures: is_own and of_paper,
            self._runs: of_paper,
            self.stop: is_sampling and state is not State.FAILED,
            **dict.fromkeys(self.sweep.of_sweep, not of_paper),
        }
        for part in sorted(shown, key=shown.__getitem__):  # Hide first, or the panel would grow.
            part.setVisible(shown[part])
        self.save.setEnabled(self.is_found)
        self.sequences.setEnabled(bool(self._sampled_points()))

    def refresh(self) -> None:
        if self._showing == self.listing.id:
            super().refresh()
        else:
            self.pause()
        self._show_controls()

    def _begin(self, moment: Moment) -> Cost:
        """The block code's curve needs no kernel, so it does not wait for them to be compiled."""
        self.wait()
        return Cost(None, not self.view.of_paper and moment.scenario.is_light)

    def wait(self) -> None:
        self._patience.start()

    def _give_up_old_chart(self) -> None:
        if self.computed.state is State.RUNNING:
            super().wait()

    def _stop_or_go_on(self) -> None:
        if self.task.running:
            self.task.cancel()
        else:
            self.go_on()
        self._show_controls()

    def _sampled_points(self) -> list[tuple[str, tuple[object, object], int]]:
        """For each point with a sequence: its name, and what a click on it would report."""
        found = self.found
        if self.computed.key != self.view.key(self.session.moment):
            return []  # Another plot is in front, and the result is still that of an old scenario.
        if isinstance(found, PaperPairs):
            return [
                (found.name(pair, channel), (pair, strategies.USUAL.name), channel)
                for pair, channel in np.argwhere(found.tally.done).tolist()
            ]
        return [
            (self._name(lane, index), (lane, (index,)), 0)
            for lane, curve in (found.curves.items() if found else ())
            for index, point in enumerate(curve.points)
            if point.runs
        ]

    def _name(self, lane: str, index: int) -> str:
        rate = self.found.curves[lane].points[index].channel.erasure_rate
        return f"{curve_title(self.session.scenario, lane)}, at {rate:.1%} erased"

    def _list_points(self, menu: QMenu) -> None:
        menu.clear()
        for name, key, index in self._sampled_points():
            menu.addAction(name.replace("&", "&&"), partial(self._open_point, key, index))

    def _open_point(self, key: tuple[object, object], index: int) -> None:
        match self.found, key:
            case PaperPairs() as found, (int(pair), str(lane)):
                self.navigator.open_new(found.scenario(pair, index, lane))
            case ResidualLoss() as found, (str(lane), tuple(indices)):
                self._open_sequence(found, lane, indices[index])

    def _open_sequence(self, found: ResidualLoss, lane: str, index: int) -> None:
        curve, scenario = found.curves[lane], self.session.scenario
        point = curve.points[index]
        run = point.typical_run
        base = Excerpt(scenario, "strategy", "show", "pinned", "window", "block", "deadline")
        opened = replace(scenario_of_lane(base.scenario, lane), sweep=scenario.settled_sweep)
        if opened.code is not curve.subject.code:  # A stand-in was sampled.
            opened = opened.with_code(curve.subject.code)
        which = (
            (
                f"Among the {point.failures:,} sequences that had a loss, this sequence has the "
                "median loss."
            )
            if point.failures
            else "None of these sequences had a loss."
        )
        notes = (
            f"This is sequence {run + 1:,} of the {point.runs:,} that were sampled here. {which}"
        )
        opened = opened.with_draw(curve.subject.draw(point.channel, run))
        self.navigator.open_new(opened.described(self._name(lane, index), notes))

    def save_csv(self, path: Path) -> None:
        found, scenario = self.found, self.session.scenario
        with self.reporting():
            if isinstance(found, PaperPairs):
                write_atomically(path, as_csv(found.tally).encode())
            elif found:
                write_atomically(path, table_as_csv(loss_chart(found, scenario, False).table))


VIEW, PANEL = Simulation(), SimulationPanel

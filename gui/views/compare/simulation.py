"""Φ against the channel, filling in as the runs finish."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import ClassVar, NamedTuple

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.decoding import strategies
from guardspace.engine.files.results import as_csv
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lanes import scenario_of_lane
from guardspace.engine.studies.simulation import Pair, Plan, Tally, quick_twin, simulate
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import Refining
from guardspace.gui.state.excerpt import Excerpt, packets_of
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import VIEWS
from guardspace.gui.views.compare.channel_map import ChannelMapPanel
from guardspace.gui.views.compare.simulation_chart import about_channels, simulation_chart
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.flow import Flow

_REDRAW_MS = 500
_PREVIEW_RUNS = 60
_POINTS = 7
_PLOTS = ("Against the channel", "As the paper's three figures", "Against the deadline")
_AS_IN_THE_PAPER, _BY_DEADLINE = 1, 2
_ENDS = tuple((each.p_ce, each.p_ee) for each in (PAPER_CHANNELS[0], PAPER_CHANNELS[-1]))


class _Order(NamedTuple):
    """All that a simulation depends on."""

    settings: "Simulation"
    own: Excerpt | None  # None for the paper's codes
    deadline: int | None


def _filled(order: _Order, tally: Tally, progress: Progress) -> Tally:
    """The same tally, which can be drawn while it fills."""
    for batch in simulate(tally.plan, progress=progress):
        tally.add(batch)
    return tally


@dataclass(frozen=True)
class Simulation(View[_Order, Tally]):
    """Of the open code, or else of the paper's. By default a short one."""

    options: ClassVar = {"by_strategy": (False, True)}
    refining = Refining(lambda tally: bool(tally.done.min() == tally.plan.runs), _filled)
    of_paper: bool = False  # its five pairs of codes on its four channels
    ends: tuple[tuple[float, float], ...] = _ENDS  # P(c|e) and P(e|e), first and last
    points: int = _POINTS
    symbols: int = 3000
    runs: int = _PREVIEW_RUNS
    seed: int = 1
    by_strategy: bool = False  # laid out as the paper's three figures

    def key(self, moment: Moment) -> _Order:
        scenario = moment.scenario
        own = Excerpt(
            scenario, window=scenario.largest, block=scenario.block_code, draw=packets_of(scenario)
        )
        return _Order(
            replace(self, by_strategy=False), None if self.of_paper else own, scenario.deadline
        )

    @staticmethod
    def compute(key: _Order, progress: Progress) -> Tally:
        """An empty tally, with the exact values that its chart will need worked out."""
        asked = key.settings
        if key.own is None:
            plan = Plan.of_paper(asked.symbols, asked.runs, asked.seed)
        else:
            scenario, packets = key.own.scenario, key.own.scenario.draw_or_fit.channel
            chances = np.linspace(asked.ends[0], asked.ends[1], asked.points).round(4).tolist()
            channels = tuple(dict.fromkeys(Channel(*each).like(packets) for each in chances))
            window = None if scenario.largest == scenario.code.L else scenario.largest
            pair = Pair(quick_twin(scenario.code), scenario.block_code, window)
            plan = Plan((pair,), channels, asked.symbols, asked.runs, asked.seed)
        plan = replace(plan, deadline=key.deadline)
        for index, channel in np.ndindex(len(plan.pairs), len(plan.channels)):
            progress.check()
            plan.best_block(index, channel)
            plan.exact(index, channel, strategies.RIVAL)
        return Tally(plan)

    def draw(self, found: Tally, moment: Moment) -> Shown:
        plan, chart = found.plan, simulation_chart(found, self.by_strategy)
        rates = ", ".join(f"{plan.true_rate(pair):.3f}" for pair in range(len(plan.pairs)))
        drawn = ", on random stand-ins" if plan.pairs[0].code.is_stand_in else ""
        caption = (
            f"{chart.title}{drawn}. From left to right, {about_channels(plan)}. "
            f"Rate after termination: {rates}."
        )
        return Shown(chart, caption)


class SimulationPanel(ViewPanel[Simulation]):
    hint = "Click a point to open one of its sequences."

    def furnish(self) -> None:
        self._plotting = self.new_task()
        timer = QTimer(self, interval=_REDRAW_MS)
        timer.timeout.connect(self.invalidate)
        self.task.started.connect(timer.start)
        self.task.stopped.connect(timer.stop)
        self.busy.cancel.clicked.connect(self.invalidate)
        self.paper = controls.button(
            "Simulate the paper's codes",
            partial(self._start, of_paper=True),
            "Its five pairs of codes on its four channels",
            primary=True,
        )
        self.own = controls.button(
            "Simulate this code",
            partial(self._start, of_paper=False),
            "Beside its MDS code, over the range under Options",
        )
        self.arrangement = controls.choice("What Φ is plotted against", _PLOTS, self._choose_plot)
        self.by_deadline: Panel = ViewPanel(
            self.session, self.navigator, VIEWS["simulated-deadline"]
        )
        self.by_deadline.hide()
        self.map = ChannelMapPanel(self.session, self.navigator, VIEWS["channel-map"])
        self.map.hide()
        self.sequences = QPushButton("Open a sequence")
        self.sequences.setMenu(menu := QMenu(self.sequences))
        menu.aboutToShow.connect(partial(self._list_points, menu))
        self.save = controls.button(
            "Save as CSV…",
            partial(dialogs.ask_to_save, self, "Save the results", "simulation.csv", self.save_csv),
        )
        self.symbols = controls.spin("Symbols in a sequence", 1, limits.SYMBOLS, 3000)
        self.runs = controls.spin("Runs for each point", 1, limits.RUNS, 200)
        self.seed = controls.spin("The seed of the simulation", 0, limits.SEED, 1)
        self.ranges = [
            controls.decimal(f"{name} at the {end} point", getattr(PAPER_CHANNELS[index], key))
            for name, key in (("P(c|e)", "p_ce"), ("P(e|e)", "p_ee"))
            for end, index in (("first", 0), ("last", -1))
        ]
        self.points = controls.spin("Points in the range", 1, 50, _POINTS)
        self.options = QCheckBox("Options")
        (a, b, c, d) = self.ranges
        groups = (
            ("Symbols", self.symbols, "Runs", self.runs),
            ("Seed", self.seed),
            ("This code: P(c|e)", a, "to", b),
            ("P(e|e)", c, "to", d),
            ("Points", self.points),
        )
        options = controls.column(Flow(*(controls.boxed(controls.row(*each)) for each in groups)))
        self.display.setMinimumHeight(190)
        self.display.chart.point_picked.connect(self._open_point)
        self._results = controls.boxed(controls.row(self.sequences, self.save))
        self._starts = [self.paper, self.own, self.options, self._results]
        self._by_channel = controls.boxed(
            controls.column(controls.disclosed(self.options, options), (self.picture_above(), 1))
        )
        top = Flow(self.arrangement, *self._starts)
        self.fill(controls.column(top, (self._by_channel, 1), (self.by_deadline, 1), (self.map, 1)))

    def _choose_plot(self) -> None:
        plot = self.arrangement.currentIndex()
        self.choose(by_strategy=plot == _AS_IN_THE_PAPER)
        self.navigator.show_view("simulated-deadline" if plot == _BY_DEADLINE else "simulation")

    def part(self, view: str) -> Panel:
        return {"simulated-deadline": self.by_deadline, "channel-map": self.map}.get(view, self)

    def turn_to(self, view: str) -> None:
        is_by_deadline = view == "simulated-deadline"
        self.by_deadline.setVisible(is_by_deadline)
        self.map.setVisible(view == "channel-map")
        for part in (self._by_channel, *self._starts):
            part.setVisible(view == "simulation")
        self.arrangement.setCurrentIndex(_BY_DEADLINE if is_by_deadline else self.view.by_strategy)
        self.invalidate()

    def refresh(self) -> None:
        if not self._by_channel.isHidden():
            super().refresh()

    @property
    def tally(self) -> Tally | None:
        return self.found if self.is_found else None

    def _start(self, of_paper: bool) -> None:
        a, b, c, d = (box.value() for box in self.ranges)
        points, symbols, runs, seed = (
            box.value() for box in (self.points, self.symbols, self.runs, self.seed)
        )
        self.view = Simulation(
            of_paper,
            ((a, c), (b, d)),
            points,
            symbols,
            runs,
            seed,
            self.view.by_strategy,
        )
        self.start_again()

    def wait(self) -> None:
        self._plotting.cancel()
        self._results.setEnabled(False)
        self.show_words("Simulating…")

    def redraw(self, moment: Moment) -> None:
        """In the background while the runs go on, since the intervals take a moment."""
        tally, view = self.found, self.view
        self._results.setEnabled(bool(tally.done.any()))
        at_once = not (self.task.running and tally.done.any())
        self._plotting.run(lambda _: view.draw(tally, moment), self.show_drawn, at_once)

    def _list_points(self, menu: QMenu) -> None:
        menu.clear()
        for pair, channel in np.argwhere(self.tally.done).tolist() if self.tally else ():
            menu.addAction(
                self._name(pair, channel),
                partial(self._open_point, (pair, strategies.USUAL.name), channel),
            )

    def _name(self, pair: int, channel: int) -> str:
        assert self.tally
        chances = self.tally.plan.channels[channel]
        return (
            f"{self.tally.plan.pairs[pair].name} on the channel {chances.p_ce:g}, {chances.p_ee:g}"
        )

    def _open_point(self, key: tuple[int, str], channel: int) -> None:
        if self.tally and self.tally.done[key[0], channel]:
            pair, strategy = key
            run = self.tally.typical_run(pair, channel, strategy)
            notes = (
                f"Run {run + 1} of the simulation: the one whose Φ for {strategy} is nearest to "
                "the point's."
            )
            scenario = scenario_of_lane(self.tally.plan.scenario(pair, channel, run), strategy)
            scenario = scenario.described(self._name(pair, channel), notes)
            self.navigator.open_new(scenario)

    def save_csv(self, path: Path) -> None:
        if self.tally:
            with self.reporting():
                write_atomically(path, as_csv(self.tally).encode())


VIEW, PANEL = Simulation(), SimulationPanel

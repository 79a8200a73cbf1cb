"""Φ against the channel, filling in as the runs finish."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.decoding import strategies
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.results import as_csv
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lanes import scenario_of_lane
from guardspace.engine.studies.simulation import Pair, Plan, Tally, quick_twin, simulate
from guardspace.engine.wording import capitalised
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.plots import about_channels, simulation_chart
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.term_label import TermLabel

_REDRAW_MS = 500
_PREVIEW_RUNS = 60
_INVITATION = (
    "Every strategy decodes the same random sequences, with real algebra. Φ is plotted as the "
    "runs finish."
)


class SimulationPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.changed)
        self._previewed: tuple[object, ...] | None = ()  # None once the user has run one
        self._navigator = navigator
        self._obstacle = ""  # to simulating the open code
        self.tally: Tally | None = None
        self.task = self.new_task()
        self._timer = QTimer(self, interval=_REDRAW_MS)
        self._plotting = self.new_task()
        self._timer.timeout.connect(self.invalidate)
        self.task.started.connect(self._timer.start)
        self.task.stopped.connect(self._timer.stop)
        self.task.stopped.connect(self.invalidate)
        self.paper = controls.button(
            "Simulate the paper's codes",
            self._start_paper,
            "Its five pairs of codes on its four channels",
            primary=True,
        )
        self.own = controls.button(
            "Simulate this code",
            self._start_own,
            "Beside its MDS code, over the range under Options",
        )
        self.arrangement = controls.choice(
            "How the plots are laid out",
            ["One comparison", "The paper's three figures"],
            self.refresh,
        )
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
        self.points = controls.spin("Points in the range", 1, 50, 7)
        self.options = QCheckBox("Options")
        (a, b, c, d) = self.ranges
        options = controls.row(
            "Symbols",
            self.symbols,
            "Runs",
            self.runs,
            "Seed",
            self.seed,
            controls.STRETCH,
            "This code: P(c|e)",
            a,
            "to",
            b,
            "P(e|e)",
            c,
            "to",
            d,
            "Points",
            self.points,
        )
        self.chart = ChartView("Φ against the channel")
        self.chart.setMinimumHeight(190)
        self.caption = TermLabel(_INVITATION, "muted")
        self.chart.point_picked.connect(self._open_point)
        self._results = controls.boxed(controls.row(self.arrangement, self.sequences, self.save))
        starts = controls.row(self.paper, self.own, self.options, controls.STRETCH)
        top = self.folding(controls.row((starts, 1), self._results))
        self.fill(
            controls.column(
                top,
                controls.disclosed(self.options, options),
                (self.chart, 1),
                controls.row((self.caption, 3), (BusyBar(self.task), 1)),
            )
        )

    def _start_paper(self) -> None:
        self._previewed = None
        self._start(None, self.runs.value())

    def _start_own(self) -> None:
        self._previewed = None
        with self.reporting():
            self._start(self._own_plan(), self.runs.value())

    def _own_plan(self) -> Plan:
        scenario = self.session.scenario
        (a, b, c, d) = (box.value() for box in self.ranges)
        chances = np.linspace((a, c), (b, d), self.points.value()).round(4).tolist()
        channels = tuple(dict.fromkeys(Channel(*each) for each in chances))
        return Plan(
            (Pair(quick_twin(scenario.code), scenario.block_code, scenario.window),), channels
        )

    def _preview(self) -> None:
        """Until the user asks for a simulation, a short one follows the open code."""
        scenario = self.session.scenario
        subject = (scenario.code, scenario.block_code, scenario.window, scenario.deadline)
        if self._previewed not in (None, subject):
            self._previewed = subject
            self.tally = None
            self._plotting.cancel()
            self.chart.show_chart(None)
            self._obstacle = ""
            try:
                self._start(self._own_plan(), _PREVIEW_RUNS)
            except GuardspaceError as error:
                self.task.cancel()
                self._obstacle = capitalised(str(error))

    def _start(self, plan: Plan | None, runs: int) -> None:
        """Without a plan it is the paper's, whose codes take a moment to draw."""
        symbols = self.symbols.value()
        seed = self.seed.value()
        deadline = self.session.scenario.deadline

        def prepare(progress: Progress) -> Tally:
            ready = (
                replace(plan, symbols=symbols, runs=runs, seed=seed)
                if plan
                else Plan.of_paper(symbols, runs, seed)
            )
            ready = replace(ready, deadline=deadline)
            for pair, channel in np.ndindex(len(ready.pairs), len(ready.channels)):
                progress.check()
                ready.best_block(pair, channel)
                for strategy in strategies.ALL:
                    ready.exact(pair, channel, strategy)
            return Tally(ready)

        self.task.start(prepare, self._run)

    def _run(self, tally: Tally) -> None:
        def fill(progress: Progress) -> None:
            for batch in simulate(tally.plan, progress=progress):
                tally.add(batch)

        self.tally = tally
        self.invalidate()  # The axes are set up before the workers take every core.
        self.task.start(fill, lambda _: None)

    @property
    def has_points_drawn(self) -> bool:
        return next(self.chart.pickable_points(), None) is not None

    def refresh(self) -> None:
        self._preview()
        self.chart.invitation = (
            "Simulating…" if self.task.running else self._obstacle or "Press “Simulate this code”."
        )
        tally = self.tally
        by_strategy = self.arrangement.currentIndex() == 1
        self._results.setEnabled(bool(tally and tally.done.any()))
        if tally:
            self._plotting.run(
                lambda _: simulation_chart(tally, by_strategy),
                partial(self._show, tally.plan),
                not self.task.running,
            )

    def _show(self, plan: Plan, chart: Chart) -> None:
        rates = ", ".join(f"{plan.true_rate(pair):.3f}" for pair in range(len(plan.pairs)))
        drawn = ", on random stand-ins" * plan.pairs[0].code.is_stand_in
        self.chart.show_chart(chart)
        self.caption.show_text(
            f"{chart.title}{drawn}. From left to right, {about_channels(plan)}. "
            f"Rate after termination: {rates}. "
            "Click a point to open one of its sequences."
        )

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
            self._navigator.open_new(scenario)

    def save_csv(self, path: Path) -> None:
        if self.tally:
            with self.reporting():
                write_atomically(path, as_csv(self.tally).encode())

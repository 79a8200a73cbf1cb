"""Φ of each lane against the deadline, for the open pattern."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.moment import Moment
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.lane_looks import lane_looks
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls


def deadline_chart(curves: Curves, scenario: Scenario) -> Chart:
    """Φ of each lane against T, with a line at the scenario's own deadline."""
    series = []
    for name, (colour, symbol) in lane_looks(curves.shares).items():
        shares, is_best = curves.shares[name], name == BEST_BLOCK
        series.append(
            Series(
                f"{name} for each T" if is_best else name,
                curves.deadlines,
                [each.phi for each in shares],
                colour,
                "line" if curves.runs else "stairs",
                symbol,
                [(each.low, each.high) for each in shares] if curves.runs else [],
                notes=list(map(str, curves.blocks)) if is_best else (),
            )
        )
    if (deadline := scenario.deadline) is not None and deadline <= curves.deadlines[-1]:
        name = f"T = {deadline:,}, where the best block is {scenario.best_block}"
        series.append(Series(name, [deadline] * 2, [0, 1], "muted", "dashes"))
    runs = f", over {counted(curves.runs, 'run')}, with 95% intervals" if curves.runs else ""
    return Chart(
        f"Φ against the deadline{runs}",
        "deadline T: the later symbols that one may wait for",
        "Φ, in time",
        [Facet(series)],
        y_top=1.0,
    )


def lanes_subject(scenario: Scenario) -> tuple[object, ...]:
    """All that decides the lanes, apart from the erasures and the deadline."""
    pins = scenario.pinned and (scenario.pinned, scenario.strategy)
    return scenario.code, scenario.largest, scenario.block_code, pins


class Deadline(View[Curves]):
    def subject(self, moment: Moment) -> object:
        scenario = moment.scenario
        return scenario.pattern, scenario.draw_or_fit.channel, lanes_subject(scenario)

    def effort(self, moment: Moment) -> int:
        return deadlines.effort_of_pattern(moment.scenario)

    def compute(self, moment: Moment, progress: Progress) -> Curves:
        return deadlines.of_pattern(moment.scenario, progress)

    def draw(self, found: Curves, moment: Moment) -> Shown:
        caption = (
            "For this pattern; the best block is chosen from the channel. No decoder of this code "
            "is earlier than optimal, unless it knows beforehand where the sequence ends."
        )
        return Shown(deadline_chart(found, moment.scenario), caption)


class DeadlineSetter(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed)
        self.switch = QCheckBox("Deadline T =")
        self.switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.switch.clicked.connect(self._set)
        self.symbols = controls.spin("The deadline, in symbols", 0, limits.SYMBOLS, 3, self._set)
        self.setLayout(controls.row(self.switch, self.symbols, controls.STRETCH))

    def refresh(self) -> None:
        deadline = self.session.scenario.deadline
        self.switch.setChecked(deadline is not None)
        self.symbols.setEnabled(deadline is not None)
        if deadline is not None:
            controls.set_quietly(self.symbols, deadline)

    def _set(self) -> None:
        deadline = self.symbols.value() if self.switch.isChecked() else None
        self.session.edit("set the deadline", replace(self.session.scenario, deadline=deadline))


class DeadlinePanel(ViewPanel[Deadline]):
    def furnish(self) -> None:
        self.deadline = DeadlineSetter(self.session)
        self.fill(self.picture_above(self.deadline))


VIEW, PANEL = Deadline(), DeadlinePanel

"""How soon, and at what cost: live playback, the deadline, and the work of each lane."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.channels.notation import in_words
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.cost import MEASURE, Cost, costs_of
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.lanes import effort_of_pins
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session, is_quick
from guardspace.gui.views.compare.cost import cost_table
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import StudyPanel
from guardspace.gui.views.plots import deadline_chart
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.drawing_view import DrawingView
from guardspace.gui.widgets.term_label import TermLabel

_RUNS = (12, 200)  # for a first picture, and for the lasting one


def _is_quick(scenario: Scenario) -> bool:
    return is_quick(3 * scenario.effort + effort_of_pins(scenario))


def _lanes_subject(scenario: Scenario) -> tuple[object, ...]:
    pins = scenario.pinned and (scenario.pinned, scenario.strategy)
    return scenario.code, scenario.largest, scenario.block_code, pins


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


class LivePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session)
        self.deadline = DeadlineSetter(session)
        about = TermLabel(
            "Press Space. The symbols arrive from left to right, and in every lane each erasure "
            "heals at the moment that it can.\n\nA window is taken as soon as its blocks are in. "
            "The MDS code waits for K symbols of its block.\n\nWith a deadline, a symbol that "
            "waits for more than T later ones is late, and does not count. The block code then "
            "gets a second lane, with the length that suits T best."
        )
        self.fill(controls.column(about, self.deadline, controls.STRETCH, spacing=9))

    def refresh(self) -> None:
        """The strip shows it all."""


class DeadlinePanel(StudyPanel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, "Φ against the deadline")
        self.curves: Curves | None = None
        self.deadline = DeadlineSetter(session)
        self.caption.show_text(
            "For this pattern; the best block is chosen from the channel. No decoder of this code "
            "is earlier than optimal, unless it knows beforehand where the sequence ends."
        )
        self.furnish(self.deadline)

    def subject(self) -> object:
        scenario = self.session.scenario
        return scenario.pattern, scenario.draw_or_fit.channel, *_lanes_subject(scenario)

    def begin(self) -> None:
        scenario = replace(self.session.scenario, deadline=None)
        self.curves = None

        measure = partial(deadlines.of_pattern, scenario)

        at_once = is_quick(deadlines.effort_of_pattern(scenario))
        self.task.run(measure, self._take, at_once, scenario.is_light)

    def _take(self, curves: Curves) -> None:
        self.curves = curves
        self.invalidate()

    def draw(self) -> Chart | None:
        return self.curves and deadline_chart(self.curves, self.session.scenario)


class SimulatedDeadlinePanel(StudyPanel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, "Φ against the deadline, simulated")
        self.curves: Curves | None = None
        self.furnish()

    def subject(self) -> object:
        return self.session.scenario.draw_or_fit.channel, *_lanes_subject(self.session.scenario)

    def begin(self) -> None:
        self.curves = None
        self._simulate(self.session.scenario, _RUNS[0])

    def _simulate(self, scenario: Scenario, runs: int) -> None:
        self.task.start(partial(deadlines.simulated, scenario, runs), partial(self._take, scenario))

    def _take(self, scenario: Scenario, curves: Curves) -> None:
        self.curves = curves
        if curves.runs < _RUNS[-1]:
            self._simulate(scenario, _RUNS[-1])
        self.invalidate()

    def draw(self) -> Chart | None:
        scenario = self.session.scenario
        chart = self.curves and deadline_chart(self.curves, scenario)
        code = ", on a random stand-in" * (
            scenario.code.field.is_large or scenario.code.is_stand_in
        )
        channel = in_words(scenario.draw_or_fit.channel)
        self.caption.show_text(
            f"{chart.title}{code}. The channel is {channel}. The map of channels chooses another."
            if chart
            else ""
        )
        return chart


class CostPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.changed)
        self._measuring = self.new_task()
        session.edited.connect(self._measuring.cancel)
        self.view = DrawingView("The cost of each lane")
        self.caption = TermLabel(role="muted")
        self.fill(controls.column((self.view, 1), self.caption))

    def refresh(self) -> None:
        scenario = replace(self.session.scenario, deadline=None)
        if not (at_once := _is_quick(scenario)):
            self.view.show_drawing(None)
            self.caption.show_text("Working it out…")
        self._measuring.run(partial(costs_of, scenario), self._show, at_once, scenario.is_light)

    def _show(self, costs: dict[str, Cost]) -> None:
        self.view.show_drawing(cost_table(costs) if costs else None)
        self.caption.show_text(MEASURE)

"""Φ of each lane against the deadline, over many sequences from the scenario's channel."""

from guardspace.engine.channels.notation import in_words
from guardspace.engine.progress import Progress
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.simulation import quick_twin
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.deadline import deadline_chart, lanes_subject

_RUNS = (12, 200)  # for a first picture, and for the lasting one


class SimulatedDeadline(View[Curves]):
    def subject(self, moment: Moment) -> object:
        return moment.scenario.draw_or_fit.channel, lanes_subject(moment.scenario)

    def compute(self, moment: Moment, progress: Progress) -> Curves:
        return deadlines.simulated(moment.scenario, _RUNS[0], progress)

    def is_final(self, found: Curves) -> bool:
        return found.runs == _RUNS[-1]

    def refined(self, found: Curves, moment: Moment, progress: Progress) -> Curves:
        return deadlines.simulated(moment.scenario, _RUNS[-1], progress)

    def draw(self, found: Curves, moment: Moment) -> Shown:
        scenario = moment.scenario
        chart = deadline_chart(found, scenario)
        drawn = ", on a random stand-in" if quick_twin(scenario.code).is_stand_in else ""
        channel = in_words(scenario.draw_or_fit.channel)
        return Shown(chart, f"{chart.title}{drawn}. The channel is {channel}.")


VIEW = SimulatedDeadline()

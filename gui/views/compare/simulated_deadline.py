"""Φ of each lane against the deadline, over many sequences from the scenario's channel."""

from guardspace.engine.channels.notation import in_words
from guardspace.engine.progress import Progress
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.simulation import quick_twin
from guardspace.gui.state.computed import Refining
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.deadline import deadline_chart, lanes_on_channel

_RUNS = (12, 200)  # for a first picture, and for the lasting one


class SimulatedDeadline(View[Excerpt, Curves]):
    refining = Refining(
        lambda found: found.runs == _RUNS[-1],
        lambda key, _, progress: deadlines.simulated(key.scenario, _RUNS[-1], progress),
    )

    def key(self, moment: Moment) -> Excerpt:
        return lanes_on_channel(moment.scenario)

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> Curves:
        return deadlines.simulated(key.scenario, _RUNS[0], progress)

    def draw(self, found: Curves, moment: Moment) -> Shown:
        scenario = moment.scenario
        chart = deadline_chart(found, scenario)
        drawn = (
            ", on a random code of the same size" if quick_twin(scenario.code).is_stand_in else ""
        )
        channel = in_words(scenario.draw_or_fit.channel)
        return Shown(chart, f"{chart.title}{drawn}. The channel is {channel}.")


VIEW = SimulatedDeadline()

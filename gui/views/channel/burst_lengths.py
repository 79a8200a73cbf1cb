"""The lengths of the pattern's bursts, beside those that the channel has in theory."""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.chain_words import percentage
from guardspace.engine.teaching.workings.rates import long_run
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.gui.drawing.canvas import LEFT, SMALL, Canvas, Drawing
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.display import Display

_MOST_BARS = 30
_SUMS_WIDTH = 340  # is kept free, so that the sums stand still while a slider is dragged


def burst_chart(erased: Bools, channel: Channel) -> Chart:
    lengths = burst_lengths(erased[:: channel.packet])
    width = -(-max(int(lengths.max(initial=0)) + 1, 8) // _MOST_BARS)
    bars = min(-(-max(int(lengths.max(initial=0)) + 1, 8) // width), _MOST_BARS)
    centres = np.arange(bars) * width + (width + 1) / 2
    seen = np.bincount((lengths - 1) // width, minlength=bars)[:bars] / max(len(lengths), 1)
    theory = channel.burst_distribution(bars * width).reshape(bars, width).sum(axis=1)
    series = [
        Series("this pattern", centres, seen, "erased", "bars", bar_width=0.8 * width),
        Series("the channel, in theory", centres, theory, "ink", symbol="o"),
    ]
    across = f"length of a burst{', in blocks' * (channel.packet > 1)}"
    return Chart("Burst lengths", across, "fraction of bursts", [Facet(series)])


def long_run_drawing(scenario: Scenario) -> Drawing:
    """The channel's erasure rate and mean burst, and the most that the code could recover."""
    canvas, code, y = Canvas(), scenario.code, 0
    for heading, working, result in long_run(scenario.draw_or_fit.channel):
        canvas.text((0, y), heading, "muted", SMALL, LEFT)
        canvas.line((0, y + 25), [(working, ""), (result, "result")])
        y += 60
    limit = percentage(greatest_recovering_rate(code.n, code.k))
    lines = (
        f"In the long run, a code of rate {code.k}/{code.n} can recover",
        f"everything only if at most {limit} is erased.",
    )
    for index, words in enumerate(lines):
        canvas.text((0, y + 18 * index), words, "ink", SMALL, LEFT)
    canvas.reserve(QRectF(0, 0, _SUMS_WIDTH, 1))
    return Drawing("The erasure rate and the mean burst", [canvas])


class BurstLengths(QuickView):
    def draw(self, found: None, moment: Moment) -> Shown:
        erased = moment.scenario.pattern.erased
        caption = f"In this pattern, {erased.mean():.1%} of the {len(erased):,} symbols are erased."
        return Shown(burst_chart(erased, moment.scenario.draw_or_fit.channel), caption)


class BurstsPanel(ViewPanel[BurstLengths]):
    def furnish(self) -> None:
        self.sums = Display("The erasure rate and the mean burst")
        why = controls.button("Why this rate?", partial(self.navigator.show_view, "rate"))
        pictures = controls.row((self.display, 1), (self.sums, 1), spacing=12)
        foot = controls.row((self.caption, 1), why)
        self.fill(controls.column((pictures, 1), foot, spacing=2))

    def redraw(self, moment: Moment) -> None:
        super().redraw(moment)
        self.sums.show_picture(long_run_drawing(moment.scenario))


VIEW = BurstLengths()

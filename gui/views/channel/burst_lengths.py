"""The lengths of the pattern's bursts, beside those that the channel has in theory."""

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.channel.settings import ChannelSettings
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls

_MOST_BARS = 30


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
    return Chart("Burst lengths", across, "share of bursts", [Facet(series)])


class BurstLengths(QuickView):
    def draw(self, found: None, moment: Moment) -> Shown:
        erased = moment.scenario.pattern.erased
        caption = f"This pattern has {erased.mean():.1%} of its {len(erased):,} symbols erased."
        return Shown(burst_chart(erased, moment.scenario.draw_or_fit.channel), caption)


class BurstsPanel(ViewPanel[BurstLengths]):
    def furnish(self) -> None:
        self.settings = ChannelSettings(self.session, self.navigator)
        self.display.setMinimumSize(260, 150)
        both = controls.row((self.picture_above(), 3), (self.settings, 2), spacing=18)
        self.fill(self.folding(both))


VIEW, PANEL = BurstLengths(), BurstsPanel

"""The channel's controls: two sliders under a small chain, and in its own workspace all of them."""

from functools import partial

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.gui import theme
from guardspace.gui.views import turning
from guardspace.gui.views.catalogue import FIRST_VIEW
from guardspace.gui.views.channel.edits import change_chance, change_channel, draw_again
from guardspace.gui.views.channel.settings import ChannelSettings
from guardspace.gui.views.channel.sliders import LONGEST_BURST, BurstSlider, ProbabilitySlider
from guardspace.gui.views.channel.small_chain import Chain
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls

_WORDS = {
    True: ("Erased after a received symbol", "Erased after an erased symbol"),
    False: ("From the good state to the bad", "Staying in the bad state"),
}
_LETTERS = {"p_ce": "P(c|e)", "p_ee": "P(e|e)"}
_FOLLOWS = (
    "Each state has its own loss probability, so this value is computed from the four "
    "probabilities and cannot be set."
)


class ChannelPanel(ViewPanel[Chain]):
    def furnish(self) -> None:
        session = self.session
        for cause in (theme.look().changed, session.turned):
            cause.connect(self.invalidate)
        self.display.setToolTip(
            "The bar shows the fraction of symbols that the channel erases in the long run. A "
            "single pattern may have more or fewer erasures. The mark shows the code's limit, (n "
            "− k)/n. In the long run, the recovered symbols cannot be more than this fraction of "
            "all symbols (Corollary VII.2)."
        )
        self.sliders = dict(zip(_LETTERS, map(ProbabilitySlider, _WORDS[True]), strict=True))
        for name, slider in self.sliders.items():
            slider.label.setToolTip(f"The paper calls this probability {_LETTERS[name]}")
            slider.changed.connect(partial(change_chance, session, name))
        self.rate, self.burst = ProbabilitySlider("Erasure rate"), BurstSlider("Mean burst length")
        self.rate.changed.connect(self._set_rate)
        self.burst.changed.connect(self._set_burst)
        self._held: tuple[object, float] = None, 1  # a drag of the rate, and the burst at its start
        decode = controls.button(
            "Decode this pattern", self._decode, "Go to Decode with these erasures", primary=True
        )
        self.redo = controls.button(
            "Draw again",
            partial(draw_again, session),
            "Draw a new random pattern of erasures from this channel (D)",
        )
        self.settings = ChannelSettings(session, self.navigator)
        self._long_run = controls.boxed(controls.column(self.rate, self.burst, decode, spacing=8))
        self._long_run.setContentsMargins(0, 12, 0, 0)
        column = controls.column(
            self.display,
            *self.sliders.values(),
            self._long_run,
            controls.backstage(self.redo),
            self.settings,
            controls.STRETCH,
            spacing=4,
        )
        self.fill(column)

    def _decode(self) -> None:
        self.session.go(0)
        self.navigator.show_view(FIRST_VIEW)

    def _set_rate(self, rate: float, gesture: object) -> None:
        """A high rate forces longer bursts. They shorten again if the same drag comes back."""
        if gesture is None or gesture is not self._held[0]:
            burst = self.session.scenario.draw_or_fit.channel.mean_burst
            self._held = gesture, min(burst, LONGEST_BURST)
        change_channel(self.session, Channel.from_rate_and_burst(rate, self._held[1]), gesture)

    def _set_burst(self, burst: float, gesture: object) -> None:
        rate = self.session.scenario.draw_or_fit.channel.erasure_rate
        change_channel(self.session, Channel.from_rate_and_burst(rate, burst), gesture)

    def refresh(self) -> None:
        channel = self.session.scenario.draw_or_fit.channel
        leading = turning.leading(self.session.cursor)
        self.display.setFixedHeight(theme.current().px(88))
        self.display.setVisible("chain" not in leading.layers)
        for part in (self._long_run, self.settings):
            part.setVisible(leading.workspace == self.listing.workspace)
        super().refresh()
        for (name, slider), words in zip(
            self.sliders.items(), _WORDS[channel.is_simple], strict=True
        ):
            slider.show_value(getattr(channel, name))
            slider.label.setText(words.replace("symbol", channel.unit))
        self.rate.show_value(channel.erasure_rate)
        self.burst.show_value(min(channel.mean_burst, LONGEST_BURST))
        self.burst.label.setText(f"Mean burst length, in {channel.unit}s")
        width = max(each.box.sizeHint().width() for each in (self.rate, *self.sliders.values()))
        self.burst.box.setFixedWidth(
            width if channel.mean_burst < 100 else self.burst.box.sizeHint().width()
        )
        for slider in (self.rate, self.burst):
            slider.slider.setEnabled(channel.is_simple)
            slider.box.setReadOnly(not channel.is_simple)
            slider.setToolTip("" if channel.is_simple else _FOLLOWS)


VIEW, PANEL = Chain(), ChannelPanel

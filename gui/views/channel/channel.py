"""The Gilbert-Elliott chain and its two sliders."""

from dataclasses import replace
from functools import partial

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.scenario import Draw
from guardspace.gui.session import Session
from guardspace.gui.views.channel.chain import Chain
from guardspace.gui.views.channel.chance_slider import ChanceSlider
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls

_WORDS = {
    True: ("P(c|e): erased after a received symbol", "P(e|e): erased after an erased symbol"),
    False: ("P(c|e): from the good state to the bad", "P(e|e): staying in the bad state"),
}


def redraw(session: Session, draw: Draw, gesture: object = None) -> None:
    session.edit("change the channel", session.scenario.with_draw(draw), gesture=gesture)


def change_channel(session: Session, channel: Channel, gesture: object = None) -> None:
    redraw(session, session.scenario.draw_or_fit._replace(channel=channel), gesture)


def change_chance(session: Session, name: str, chance: float, gesture: object) -> None:
    change_channel(
        session, replace(session.scenario.draw_or_fit.channel, **{name: chance}), gesture
    )


def draw_again(session: Session) -> None:
    draw = session.scenario.draw_or_fit
    redraw(session, draw._replace(seed=draw.seed % limits.SEED + 1))


class ChannelPanel(ViewPanel[Chain]):
    def furnish(self) -> None:
        session = self.session
        self.display.setMinimumHeight(84)
        self.display.setToolTip(
            "The channel's rate in the long run, from which one pattern may differ. No decoder "
            "recovers more than (n − k)/n of the symbols in the long run (Corollary VII.2)."
        )
        self.sliders = dict(zip(("p_ce", "p_ee"), map(ChanceSlider, _WORDS[True]), strict=True))
        for name, slider in self.sliders.items():
            slider.changed.connect(partial(change_chance, session, name))
        names = [f"Paper: {each.p_ce:.2f}, {each.p_ee:.2f}" for each in PAPER_CHANNELS]
        self.presets = controls.choice("The paper's four channels", names, self._choose_preset)
        self.redo = controls.button(
            "Draw again", partial(draw_again, session), "A new pattern from this channel (D)"
        )
        self.fill(
            controls.column(
                (self.display, 1),
                *self.sliders.values(),
                controls.row((self.presets, 1), self.redo),
                spacing=4,
            )
        )

    def _choose_preset(self) -> None:
        change_channel(self.session, PAPER_CHANNELS[self.presets.currentIndex()])

    def refresh(self) -> None:
        scenario = self.session.scenario
        channel = scenario.draw_or_fit.channel
        super().refresh()
        for (name, slider), words in zip(
            self.sliders.items(), _WORDS[channel.is_simple], strict=True
        ):
            slider.show_chance(getattr(channel, name))
            slider.label.setText(words)
        self.presets.setPlaceholderText("Presets" if scenario.draw else "Fitted to the strip")
        self.presets.setCurrentIndex(
            PAPER_CHANNELS.index(channel) if channel in PAPER_CHANNELS else -1
        )


VIEW, PANEL = Chain(), ChannelPanel

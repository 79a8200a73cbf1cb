"""The Gilbert-Elliott chain and its two sliders."""

from dataclasses import replace
from functools import partial
from typing import Any

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.scenario import Draw
from guardspace.gui import theme
from guardspace.gui.state.session import Session
from guardspace.gui.views.channel.chance_slider import ChanceSlider
from guardspace.gui.views.channel.small_chain import Chain
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls

_WORDS = {
    True: ("Erased after a received symbol", "Erased after an erased one"),
    False: ("From the good state to the bad", "Staying in the bad state"),
}
_LETTERS = {"p_ce": "P(c|e)", "p_ee": "P(e|e)"}


def redraw(session: Session, draw: Draw, gesture: object = None) -> None:
    session.edit("change the channel", session.scenario.with_draw(draw), gesture=gesture)


def change_channel(session: Session, channel: Channel, gesture: object = None) -> None:
    """Packets stay what they are, unless this channel says that they are blocks."""
    draw = session.scenario.draw_or_fit
    channel = channel if channel.unit == "block" else channel.like(draw.channel)
    redraw(session, draw._replace(channel=channel), gesture)


def change_chance(session: Session, name: str, chance: float, gesture: object) -> None:
    change: dict[str, Any] = {name: chance}
    change_channel(session, replace(session.scenario.draw_or_fit.channel, **change), gesture)


def draw_again(session: Session) -> None:
    draw = session.scenario.draw_or_fit
    redraw(session, draw._replace(seed=draw.seed % limits.SEED + 1))


class ChannelPanel(ViewPanel[Chain]):
    def furnish(self) -> None:
        session = self.session
        theme.look().changed.connect(self.invalidate)
        self.display.setToolTip(
            "The channel's rate in the long run, from which one pattern may differ. No decoder "
            "recovers more than (n − k)/n of the symbols in the long run (Corollary VII.2)."
        )
        self.sliders = dict(zip(("p_ce", "p_ee"), map(ChanceSlider, _WORDS[True]), strict=True))
        for name, slider in self.sliders.items():
            slider.label.setToolTip(f"The paper's {_LETTERS[name]}")
            slider.changed.connect(partial(change_chance, session, name))
        self.redo = controls.button(
            "Draw again", partial(draw_again, session), "A new pattern from this channel (D)"
        )
        self.fill(
            controls.column(
                self.display,
                *self.sliders.values(),
                controls.row(self.redo, controls.STRETCH),
                controls.STRETCH,
                spacing=4,
            )
        )

    def refresh(self) -> None:
        scenario = self.session.scenario
        channel = scenario.draw_or_fit.channel
        self.display.setFixedHeight(theme.current().px(88))
        self.redo.setVisible(not self.session.presenting)
        super().refresh()
        for (name, slider), words in zip(
            self.sliders.items(), _WORDS[channel.is_simple], strict=True
        ):
            slider.show_chance(getattr(channel, name))
            slider.label.setText(words.replace("symbol", channel.unit))


VIEW, PANEL = Chain(), ChannelPanel

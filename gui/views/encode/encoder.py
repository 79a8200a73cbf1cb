"""The encoder's shift registers, a tick at a time."""

from functools import partial
from typing import Self

from guardspace.gui.state.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.encode.registers import encoder_at
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls


class Encoder(QuickView):
    follows_steps = True

    def draw(self, found: None, moment: Moment) -> Shown:
        scenario, scribe = moment.scenario, moment.scribe
        time = min(moment.time, len(scenario.inputs) - 1)
        move = "the message symbols u move one cell to the right"
        if scenario.code.encoder.is_recursive:
            move = (
                "the message symbol u and the feedback are added to give w. The symbols w move "
                "one cell to the right"
            )
        caption = (
            f"At each time step, {move}, and the encoder sends a block v. All arithmetic is "
            f"{scribe.setting}."
        )
        return Shown(encoder_at(scenario, time, scribe), caption)

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default at time ν, the first at which the registers are full."""
        return self, moment.at(moment.scenario.code.memory if place is None else place)


class EncoderPanel(ViewPanel[Encoder]):
    def furnish(self) -> None:
        back = controls.button(
            "Read the message back", partial(self.navigator.show_view, "message")
        )
        degree = controls.button(
            "Is it minimal?",
            partial(self.navigator.show_view, "degree"),
            "Show the minors of G(z), which give the degree of the code",
        )
        self.fill(self.picture_above(back, degree))


VIEW, PANEL = Encoder(), EncoderPanel

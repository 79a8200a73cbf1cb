"""The rest of the channel: real traces, length and seed, netem, and a loss in each state."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, UNITS
from guardspace.engine.channels.notation import as_netem, in_words, parse_channel, remarks_on
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Draw
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.channel.edits import change_chance, change_channel, redraw
from guardspace.gui.views.channel.sliders import ProbabilitySlider
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry


class ChannelSettings(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.changed)
        self.length = controls.spin("Number of symbols", 1, limits.SYMBOLS, 1, self._set_draw)
        self.seed = controls.spin(
            "The seed of the random pattern. The same seed always gives the same pattern.",
            0,
            limits.SEED,
            1,
            self._set_draw,
        )
        names = [f"Paper: {each.p_ce:.2f}, {each.p_ee:.2f}" for each in PAPER_CHANNELS]
        self.presets = controls.choice("The paper's four channels", names, self._choose_preset)
        self.unit = controls.choice(
            "Whether the channel erases single symbols or whole blocks",
            ["A packet is one symbol", "A packet is a whole block"],
            self._set_unit,
        )
        self.fit = controls.button(
            "Fit to the strip",
            self._fit,
            "Estimate both probabilities from the erasures on the strip. The erasures do not "
            "change.",
        )
        load = controls.button(
            "Fit to a loss trace…",
            navigator.ask_for_trace,
            "Read a record of lost packets: a text of 0s and 1s, a table, the output of ping, "
            "sequence numbers, JSON or G.192",
        )
        self.netem = Entry(
            "This channel in the notation of netem, the network emulator of Linux. You can paste "
            "a netem line here, or type for example loss_rate=5%, mean_burst=4."
        )
        self.netem.editingFinished.connect(self._read_line)
        copy = controls.button(
            "Copy",
            self._copy_line,
            "Copy this line, to use it after the command “tc qdisc add dev … root netem”",
        )
        self.losses = {
            "loss_good": ProbabilitySlider("Loss in the good state"),
            "loss_bad": ProbabilitySlider("Loss in the bad state"),
        }
        for name, slider in self.losses.items():
            slider.changed.connect(partial(change_chance, session, name))
        self.advanced = QCheckBox("A loss probability in each state")
        self.advanced.clicked.connect(self._switch_losses)
        session.opened.connect(self._drop_unused_losses)
        self.more = controls.tool(
            "More ▾",
            "Show more settings: the length, the seed, the netem line, and a loss probability in "
            "each state",
        )
        self.more.setCheckable(True)
        rest = controls.boxed(
            controls.column(
                self.presets,
                controls.grid(["Length", self.length], ["Seed", self.seed]),
                self.unit,
                controls.row("netem", (self.netem, 1), copy),
                self.fit,
                self.advanced,
            )
        )
        rest.hide()
        self.more.toggled.connect(rest.setVisible)
        more = controls.row(self.more, controls.STRETCH)
        self.setLayout(
            controls.column(
                controls.backstage(load, more, rest, upright=True),
                controls.disclosed(self.advanced, controls.column(*self.losses.values())),
            )
        )

    def _drop_unused_losses(self) -> None:
        self.advanced.setChecked(not self.session.scenario.draw_or_fit.channel.is_simple)

    def _switch_losses(self, is_on: bool) -> None:
        """Without them the channel is the paper's again."""
        channel = self.session.scenario.draw_or_fit.channel
        if not (is_on or channel.is_simple):
            change_channel(self.session, replace(channel, loss_good=0.0, loss_bad=1.0))

    def _choose_preset(self) -> None:
        change_channel(self.session, PAPER_CHANNELS[self.presets.currentIndex()])

    def refresh(self) -> None:
        channel, length, seed = self.session.scenario.draw_or_fit
        is_drawn = self.session.scenario.draw is not None
        self.presets.setPlaceholderText(
            "Not one of the paper's channels" if is_drawn else "Fitted to the strip"
        )
        presets = [each.like(channel) for each in PAPER_CHANNELS]
        self.presets.setCurrentIndex(presets.index(channel) if channel in presets else -1)
        self.unit.setCurrentIndex(UNITS.index(channel.unit))
        controls.set_quietly(self.length, length)
        controls.set_quietly(self.seed, seed)
        for name, slider in self.losses.items():
            slider.show_value(getattr(channel, name))
        self.netem.show_text(as_netem(channel))
        self.advanced.setChecked(self.advanced.isChecked() or not channel.is_simple)

    def _read_line(self) -> None:
        if not self.netem.isModified():
            return
        self.netem.setModified(False)
        try:
            channel = parse_channel(self.netem.text()).for_blocks_of(self.session.scenario.code.n)
        except GuardspaceError as error:
            self.netem.show_problem(str(error))
            self.session.failed.emit(str(error))
            return
        change_channel(self.session, channel)
        self.session.informed.emit(
            " ".join([f"The line was read as {in_words(channel)}.", *remarks_on(channel)])
        )

    def _copy_line(self) -> None:
        line = as_netem(self.session.scenario.draw_or_fit.channel)
        QGuiApplication.clipboard().setText(line)
        self.session.informed.emit(f"Copied: {line}")

    def _set_unit(self) -> None:
        draw = self.session.scenario.draw_or_fit
        channel = replace(draw.channel, unit=UNITS[self.unit.currentIndex()])
        with self.reporting():
            redraw(self.session, draw._replace(channel=channel))
        self.invalidate()

    def _set_draw(self) -> None:
        with self.reporting():
            redraw(
                self.session,
                self.session.scenario.draw_or_fit._replace(
                    length=self.length.value(), seed=self.seed.value()
                ),
            )

    def _fit(self) -> None:
        scenario = self.session.scenario
        channel = scenario.draw_or_fit.channel.fitted_to(scenario.pattern.erased)
        draw = Draw(channel, len(scenario.pattern), 1)
        self.session.edit("fit the channel", replace(scenario, draw=draw), self.session.done)

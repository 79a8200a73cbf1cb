"""The two maps. A cell explains itself when pointed at, and a click loads its pattern."""

from dataclasses import replace
from functools import partial

from guardspace.engine.decoding import strategies
from guardspace.engine.studies.bursts import TRAIN, TWO, BurstMap, burst_map
from guardspace.engine.studies.channel_map import ChannelMap, first_map
from guardspace.engine.wording import capitalised
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.session import Session
from guardspace.gui.views.compare.burst_map import burst_map_chart, channel_map_chart
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import StudyPanel
from guardspace.gui.widgets import controls


class BurstMapPanel(StudyPanel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, "The map of bursts")
        self.found: BurstMap | None = None
        self.kind = controls.choice(
            "The pattern", ["Two bursts", f"A train of {TRAIN}"], self.refresh
        )
        self.chart.cell_pointed.connect(self._explain)
        self.chart.cell_picked.connect(self._load)
        self.furnish(self.kind)

    def subject(self) -> object:
        scenario = self.session.scenario
        return scenario.code, scenario.largest, scenario.block_code, self.kind.currentIndex()

    def begin(self) -> None:
        self.found = None
        count = (TWO, TRAIN)[self.kind.currentIndex()]
        self.task.start(partial(burst_map, self.session.scenario, count), self._take)

    def _take(self, found: BurstMap) -> None:
        self.found = found
        self.invalidate()

    def draw(self) -> Chart | None:
        self._explain(None)
        erased = self.session.scenario.pattern.erased
        return burst_map_chart(self.found, erased) if self.found else None

    def _explain(self, cell: tuple[int, int] | None) -> None:
        usual = "Each cell is a pattern. Point at one to read it, and click to load it."
        if self.session.scenario.deadline is not None:
            usual += " This map asks what is recovered at all, whatever the deadline."
        self.caption.show_text(self.found.about(*cell) if self.found and cell else usual)

    def _load(self, row: int, column: int) -> None:
        if found := self.found:
            scenario = self.session.scenario.with_pattern(found.pattern(row, column))
            strategy = found.strategy(row, column) or strategies.CEILING
            title, _, notes = found.about(row, column).partition(": ")
            scenario = replace(scenario, strategy=strategy.name, draw=None)
            self.session.replace_with(
                "load a pattern", scenario.described(title, capitalised(notes))
            )
            self._explain((row, column))


class ChannelMapPanel(StudyPanel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, "The map of channels")
        self.found: ChannelMap | None = None
        self.chart.cell_pointed.connect(self._explain)
        self.chart.cell_picked.connect(self._load)
        self.furnish()

    def subject(self) -> object:
        scenario = self.session.scenario
        return (
            scenario.code,
            scenario.largest,
            scenario.block_code,
            scenario.contenders[0].name,
            scenario.deadline,
        )

    def begin(self) -> None:
        self.found = None
        self.task.start(partial(first_map, self.session.scenario), self._take)

    def _take(self, found: ChannelMap) -> None:
        self.found = found
        if not found.is_final:
            self.task.start(found.sharpened, self._take)
        self.invalidate()

    def draw(self) -> Chart | None:
        self._explain(None)
        channel = self.session.scenario.draw_or_fit.channel
        return channel_map_chart(self.found, channel) if self.found else None

    def _explain(self, cell: tuple[int, int] | None) -> None:
        usual = (
            "Each cell is a channel. Point at one to read it, and click for one of its sequences. "
            "The strategy is chosen in the tool bar."
        )
        self.caption.show_text(self.found.about(*cell) if self.found and cell else usual)

    def _load(self, row: int, column: int) -> None:
        if found := self.found:
            scenario = self.session.scenario.with_draw(found.draw(row, column))
            channel = found.cells[row][column].channel
            title = f"On the channel {channel.p_ce:.2f}, {channel.p_ee:.2f}"
            self.session.replace_with(
                "load a channel", scenario.described(title, found.about(row, column))
            )
            self._explain((row, column))

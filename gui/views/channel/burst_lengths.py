"""Two plots that follow the pattern: burst lengths, and the load on a window."""

import numpy as np

from guardspace.engine.codes.findings import Verdict
from guardspace.engine.theorems.windows import window_load
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views import plots
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.term_label import TermLabel


class _PlotPanel(Panel):
    name: str

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.changed, session.classified)
        self.chart = ChartView(self.name)
        self.caption = TermLabel(role="muted")
        self.fill(controls.column((self.chart, 1), self.caption, spacing=0))


class BurstsPanel(_PlotPanel):
    name = "Burst lengths"

    def refresh(self) -> None:
        scenario = self.session.scenario
        erased = scenario.pattern.erased
        self.chart.show_chart(plots.burst_chart(erased, scenario.draw_or_fit.channel))
        self.caption.show_text(
            f"This pattern has {erased.mean():.1%} of its {len(erased):,} symbols erased."
        )


class LoadPanel(_PlotPanel):
    name = "Erasures in each sliding window"

    def refresh(self) -> None:
        code = self.session.scenario.code
        j = self.session.scenario.largest
        load = window_load(self.session.scenario.pattern.erased, code.n, j)
        budget = (j + 1) * (code.n - code.k)
        self.chart.show_chart(plots.load_chart(load, budget, j))
        over = np.flatnonzero(load > budget)
        mdp = (self.session.findings or {}).get("mdp")
        if over.size:
            caption = f"The first window of j = {j} over budget begins at block {over[0]:,}."
        elif mdp and mdp.verdict is Verdict.YES and j <= code.L:
            source = "Corollary III.2" if j == code.L else "Theorem III.1"
            caption = f"No window is over budget and the code is MDP: all is recovered ({source})."
        else:
            doubt = "j is above L" if j > code.L else "the code is not proven MDP"
            caption = f"No window is over budget, but {doubt}, so counts promise nothing."
        self.caption.show_text(caption)

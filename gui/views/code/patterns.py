"""The smallest patterns that defeat a code or a decoder, with a column for each pinned code."""

from dataclasses import dataclass
from typing import ClassVar, Self

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.progress import Progress
from guardspace.engine.studies import defeat_words, defeats
from guardspace.engine.studies.defeat_details import Case, Detail, detail_of, scenario_of
from guardspace.engine.studies.defeats import DECODERS, Inquiry, Survey
from guardspace.engine.studies.surroundings import Lost
from guardspace.gui import theme
from guardspace.gui.state.computed import Computed, Cost, Refining
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import FIRST_VIEW
from guardspace.gui.views.code.pattern_list import PatternList
from guardspace.gui.views.code.pattern_table import PatternTable
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel

_SETTINGS = tuple(each.value for each in Lost)


@dataclass(frozen=True)
class FatalPatterns(View[Inquiry, Survey]):
    options: ClassVar = {
        "decoder": tuple(each.name for each in DECODERS),
        "lost": _SETTINGS,
        "weight": range(1, defeats.MOST_ERASURES + 1),
        "blocks": range(1, defeats.MOST_BLOCKS + 1),
        "only_differing": (False, True),
    }
    refining: ClassVar = Refining[Inquiry, Survey](
        lambda survey: survey.ending is not None,
        lambda _, survey, progress: defeats.continued(survey, progress),
    )
    decoder: str = DECODERS[0].name
    lost: str = _SETTINGS[0]
    weight: int | None = None
    blocks: int | None = None
    only_differing: bool = False

    def key(self, moment: Moment) -> Inquiry:
        return Inquiry.of(moment.scenario, self.decoder, self.lost, self.blocks, self.weight)

    @staticmethod
    def compute(key: Inquiry, progress: Progress) -> Survey:
        return defeats.begin(key, progress)

    def draw(self, found: Survey, moment: Moment) -> Shown:
        rows = found.rows
        if self.only_differing and len(found.inquiry.entrants) > 1:
            rows = tuple(row for row in rows if row.tells_apart)
        return Shown(PatternTable(found, rows), defeat_words.introduction(found.inquiry, rows))

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """The command line puts its choices into the cursor."""
        return self.choosing(moment.cursor.choices.get("patterns", {})), moment


def _detail(key: tuple[Case, Style], progress: Progress) -> Detail:
    return detail_of(*key, progress)


class PatternsPanel(ViewPanel[FatalPatterns]):
    def furnish(self) -> None:
        self.introduction = TermLabel(role="prose")
        titles = ["Every decoder", *(each.title for each in DECODERS[1:])]
        self.decoder = controls.choice("The decoder that the patterns defeat", titles, self._ask)
        self.setting = controls.choice(
            "What surrounds a pattern", defeat_words.SETTINGS.values(), self._ask
        )
        self.setting.setToolTip(
            "Choose whether the symbols before and after a pattern are received or lost. Backward "
            "windows become important when the earlier symbols are lost. Restart windows become "
            "important when the later symbols are lost too."
        )
        self.weight = controls.spin(
            "The largest number of erasures in a pattern",
            1,
            defeats.MOST_ERASURES,
            1,
            lambda: self.choose(weight=self.weight.value()),
        )
        self.blocks = controls.spin(
            "The largest number of blocks that a pattern may cover",
            1,
            defeats.MOST_BLOCKS,
            1,
            lambda: self.choose(blocks=self.blocks.value()),
        )
        self.within = controls.boxed(controls.row("within", self.blocks, "blocks"))
        self.differing = controls.switch(
            "Only where the codes differ",
            lambda: self.choose(only_differing=self.differing.isChecked()),
            "Hide the patterns on which the decoder fails with every code",
        )
        self.list = PatternList(self.listing.title)
        self.list.pointed_at.connect(self._explain)
        self.list.picked.connect(self._decode)
        self.display.show_paintings_in(self.list)
        self.detail = Computed(_detail, self.new_task(), self._explain)
        self.caption.setProperty("role", "")
        self.caption.setMinimumHeight(theme.current().px(50))  # Three lines, so nothing jumps.
        choices = Flow(
            controls.boxed(controls.row("Defeat", self.decoder)),
            self.setting,
            controls.boxed(controls.row("up to", self.weight, "erasures")),
            self.within,
        )
        about = controls.row((self.introduction, 1), self.differing, spacing=14)
        self.fill(controls.column(choices, about, (self.picture_above(), 1)))

    def _ask(self) -> None:
        """Another decoder or setting has other patterns, so the size is chosen anew for it."""
        decoder, lost = DECODERS[self.decoder.currentIndex()], self.setting.currentIndex()
        self.choose(decoder=decoder.name, lost=_SETTINGS[lost], weight=None, blocks=None)

    def refresh(self) -> None:
        inquiry = self.view.key(self.session.moment)
        self.introduction.show_text(defeat_words.introduction(inquiry))
        self.decoder.setCurrentIndex(DECODERS.index(inquiry.decoder))
        self.setting.setCurrentIndex(_SETTINGS.index(inquiry.lost))
        self.within.setVisible(not inquiry.is_of_fatal_patterns)
        self.differing.setVisible(len(inquiry.entrants) > 1)
        self.differing.setChecked(self.view.only_differing)
        controls.set_quietly(self.blocks, inquiry.blocks)
        super().refresh()
        if inquiry.weight or (self.is_found and not self.weight.hasFocus()):
            controls.set_quietly(self.weight, inquiry.weight or max(self.found.exhausted, 1))

    def show_drawn(self, shown: Shown) -> None:
        table = shown.picture
        assert isinstance(table, PatternTable)
        hint = " Point at a pattern to see its result, and click the pattern to decode it."
        caption = defeat_words.summary(table.survey) + hint if table.rows else ""
        super().show_drawn(Shown(table, caption))
        self.introduction.show_text(shown.caption)
        self.list.show_table(table)

    def _explain(self) -> None:
        """Show in its row and in the caption what happens to the pattern that is pointed at."""
        detail = None
        if case := self.list.case:
            effort = case.around.effort * len(case.row.positions)
            detail = self.detail.get((case, self.session.moment.style), lambda: Cost(effort))
        self.list.show_detail(detail)
        self.caption.show_text(f"{detail.sentence} Click to decode it." if detail else self._said)

    def _decode(self) -> None:
        if case := self.list.case:
            with self.reporting():
                scenario = scenario_of(case, self.session.scenario, self.session.moment.style)
                self.navigator.show_view(FIRST_VIEW)
                self.session.replace_with("decode a pattern", scenario)


VIEW, PANEL = FatalPatterns(), PatternsPanel

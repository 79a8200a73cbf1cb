"""A view in the window: computed in the background when its subject changes, and then drawn."""

from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtWidgets import QBoxLayout, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.lessons import Choices
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import is_quick
from guardspace.gui.state.moment import Moment, Pointed
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import Listing, Place
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.display import Display
from guardspace.gui.widgets.term_label import TermLabel

_View = TypeVar("_View", bound=View[Any])
_NOTHING: Any = object()


class ViewPanel(Panel, Generic[_View]):
    """The picture with its caption. A view with controls overrides `furnish`."""

    hint: ClassVar[str] = ""  # what can be done with the picture; it follows the caption

    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        view = listing.module.VIEW
        moving = session.moved if view.follows_steps else session.changed
        super().__init__(session, moving, session.restyled)
        self.view: _View = view
        self.navigator = navigator
        self.listing = listing
        self.found: Any = _NOTHING
        self._subject = _NOTHING
        self._time = 0
        self._said = ""
        self.task = Task(self)
        self.display = Display(listing.title)
        self.caption = TermLabel(role="sentence" if listing.home is Place.ASIDE else "muted")
        self.busy = BusyBar(self.task, after_ms=400)
        self.again = controls.button("Start again", self.start_again)
        self.task.failed.connect(self.show_words)
        self.busy.cancel.clicked.connect(self._offer_to_go_on)
        session.changed.connect(self._stop_if_outdated)
        if self.view.needs_findings:
            session.classified.connect(self.invalidate)
        self._unused = QWidget(self, visible=False)  # It holds what `furnish` does not lay out.
        for part in (self.caption, self.busy, self.again):
            part.setParent(self._unused)
        self.again.hide()
        self.furnish()

    def furnish(self) -> None:
        """Make the controls, and lay the panel out."""
        self.fill(self.picture_above())

    def picture_above(self, *extras: QWidget) -> QBoxLayout:
        """The usual layout: the picture, and under it the caption and these controls."""
        foot = controls.row((self.caption, 3), (self.busy, 1), self.again, *extras)
        return controls.column((self.display, 1), foot, spacing=2)

    @property
    def is_found(self) -> bool:
        return self.found is not _NOTHING

    def choose(self, **options: Any) -> None:
        """Change some of the view's options."""
        self.view = replace(self.view, **options)
        self.invalidate()

    @property
    def choices(self) -> Choices:
        return self.view.choices

    def last_line(self, moment: Moment) -> int:
        return self.view.last_line(moment)

    def take_choices(self, choices: Choices) -> None:
        usual = self.listing.view.choosing(choices)
        if usual.options:
            self.choose(**{name: getattr(usual, name) for name in usual.options})

    def link_pointer(self) -> None:
        """Have its matrix and the other pictures light what is pointed at in any of them."""
        matrix, hovered = self.display.matrix, self.session.hovered
        matrix.hovered.connect(lambda row, column: hovered.emit(Pointed(column, row)))
        hovered.connect(self._light)

    def _light(self, pointed: Pointed) -> None:
        self.display.matrix.light(pointed.check, pointed.symbol)

    def start_again(self) -> None:
        self._subject = _NOTHING
        self.invalidate()

    def _stop_if_outdated(self) -> None:
        """Also while out of sight, since the work may take every core."""
        is_hidden = self.task.running and not self.isVisible()
        if is_hidden and self._subject != self.view.subject(self.session.moment):
            self._subject = _NOTHING
            self.task.cancel()

    def _offer_to_go_on(self) -> None:
        self.again.show()
        if not self.is_found:
            self.show_words("Cancelled. Press “Start again”.")

    def refresh(self) -> None:
        moment = self.session.moment
        if self.listing.timeline.is_sending and not moment.timeline.is_sending:
            return  # The view is just being left.
        if self._subject != (subject := self.view.subject(moment)):
            self._subject = subject
            self._compute(moment)
        if self.is_found:
            self.redraw(moment)

    def _compute(self, moment: Moment) -> None:
        self.found = _NOTHING
        self.again.hide()
        compute, effort = partial(self.view.compute, moment), self.view.effort(moment)
        if effort is not None and is_quick(effort):
            self.task.run(compute, partial(self._keep, moment), at_once=True)
        else:
            self.wait()
            is_light = effort is not None and moment.scenario.is_light
            self.task.start(compute, partial(self._take, moment), is_light)

    def _keep(self, moment: Moment, found: Any) -> None:
        self.found = found
        if not self.view.is_final(found):
            self.task.start(partial(self.view.refined, found, moment), partial(self._take, moment))

    def _take(self, moment: Moment, found: Any) -> None:
        self._keep(moment, found)
        self.invalidate()

    def wait(self) -> None:
        """Show that the picture is on its way."""
        self.show_words("Working it out…")

    def redraw(self, moment: Moment) -> None:
        try:
            shown = self.view.draw(self.found, moment)
        except GuardspaceError as error:
            self.show_words(str(error))
        else:
            self.show_drawn(shown)

    def show_drawn(self, shown: Shown) -> None:
        time = self.session.moment.time
        self.display.show_picture(shown.picture, slide=time == self._time + 1)
        self._time = time
        if shown.beneath:
            self.session.laid_under.emit(shown.beneath)
        self._said = f"{shown.caption} {self.hint}".strip()
        self.caption.show_text(self._said)

    def show_words(self, words: str) -> None:
        """Say why there is no picture."""
        self.display.show_words(capitalised(words))
        self._said = ""
        self.caption.show_text("")


class MapPanel(ViewPanel[_View]):
    """A map whose cell explains itself when pointed at. What was found has an `about` for each."""

    def furnish(self) -> None:
        self.caption.setMinimumHeight(theme.current().px(34))  # Two lines, so that nothing jumps.
        self.display.chart.cell_pointed.connect(self._explain)
        self.display.chart.cell_picked.connect(self._pick)
        self.fill(self.picture_above(*self.extras()))

    def extras(self) -> list[QWidget]:
        return []

    def load(self, row: int, column: int) -> None:
        """Put a cell's sequence on the strip."""
        raise NotImplementedError

    def _explain(self, cell: tuple[int, int] | None) -> None:
        self.caption.show_text(self.found.about(*cell) if cell and self.is_found else self._said)

    def _pick(self, row: int, column: int) -> None:
        if self.is_found:
            self.load(row, column)
            self._explain((row, column))

"""A view in the window: computed in the background when its subject changes, and then drawn."""

from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import Computed, Cost, State, is_quick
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

_View = TypeVar("_View", bound=View[Any, Any])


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
        self._time = 0
        self._said = ""
        self.task = Task(self)
        self.computed = Computed(view.compute, self.task, self._arrive, view.refining)
        self._is_paused = False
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
        session.turned.connect(self._take_choices)
        self._take_choices()

    def furnish(self) -> None:
        """Make the controls, and lay the panel out."""
        self.fill(self.picture_above())

    def picture_above(self, *extras: QWidget) -> QBoxLayout:
        """The usual layout: the picture, and under it the caption and these controls."""
        foot = controls.row((self.caption, 3), (self.busy, 1), self.again, *extras)
        return controls.column((self.display, 1), foot, spacing=2)

    @property
    def is_found(self) -> bool:
        return self.computed.has_result

    @property
    def found(self) -> Any:
        return self.computed.found

    def choose(self, **options: Any) -> None:
        """Change some of the view's options. Those that a stop can save go into the cursor."""
        self.view = replace(self.view, **options)
        if options.keys() & self.view.options.keys():
            self.session.move(self.session.cursor.choosing(self.listing.id, self.view.choices))
        self.invalidate()

    def _take_choices(self) -> None:
        """Set the view's options as the cursor has them, or else as usual."""
        usual = self.listing.view.choosing(self.session.cursor.choices.get(self.listing.id, {}))
        if usual.choices != self.view.choices:
            self.view = replace(self.view, **{name: getattr(usual, name) for name in usual.options})
            self.invalidate()

    def link_pointer(self) -> None:
        """Have its matrix and the other pictures light what is pointed at in any of them."""
        matrix, hovered = self.display.matrix, self.session.hovered
        matrix.hovered.connect(lambda row, column: hovered.emit(Pointed(column, row)))
        hovered.connect(self._light)

    def _light(self, pointed: Pointed) -> None:
        self.display.matrix.light(pointed.check, pointed.symbol)

    def start_again(self) -> None:
        self.computed.forget()
        self.invalidate()

    def go_on(self) -> None:
        """Take up the refining of a result where it was stopped."""
        self._is_paused = False
        if self.is_found and self.computed.state is State.CANCELLED:
            self.computed.put(self.found)

    def pause(self) -> None:
        """A result that nobody can see is refined no further until it is shown again."""
        if self.computed.state is State.PARTIAL:
            self.task.cancel()
            self._is_paused = self._stale = True

    def _arrive(self) -> None:
        if not self.isVisible():
            self.pause()
        self.invalidate()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # A long run may go on while the window is minimised.
            self.pause()

    def _stop_if_outdated(self) -> None:
        """Also while out of sight, since the work may take every core."""
        if self.task.running:
            self.computed.keep_only_for(self.view.key(self.session.moment))

    def _offer_to_go_on(self) -> None:
        self.again.show()
        if not self.is_found:
            self.show_words("The computation was cancelled. Press “Start again” to repeat it.")

    def refresh(self) -> None:
        moment = self.session.moment
        if self.listing.timeline.is_sending and not moment.timeline.is_sending:
            return  # The view is just being left.
        self.computed.get(self.view.key(moment), partial(self._begin, moment))
        if self._is_paused:
            self.go_on()
        if self.is_found:
            self.redraw(moment)

    def _begin(self, moment: Moment) -> Cost:
        """A computation is about to start."""
        self.again.hide()
        effort = self.view.effort(moment)
        if effort is None or not is_quick(effort):
            self.wait()
        return Cost(effort, effort is not None and moment.scenario.is_light)

    def wait(self) -> None:
        """Show that the picture is on its way."""
        self.show_words("Computing…")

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

"""The scenario on the stage during a visit to a lesson, which the user may have changed."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.scenario import Scenario
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.document import Act, Document
from guardspace.gui.documents.formats import DRAFT, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.widgets import dialogs
from guardspace.gui.widgets.dialogs import Role


class Draft(Document[Scenario]):
    """A change to the stage is in no stop until the user puts it there.

    While a lesson is being edited such a change is work: it shows as unsaved, and is asked about
    before anything replaces it. In a lesson that is only read or presented it is an experiment,
    about which nothing is asked. Either kind is autosaved.
    """

    discarded = Signal()

    def __init__(
        self, window: QWidget, preferences: Preferences, autosave: Autosave, scenario: Scenario
    ) -> None:
        super().__init__(window, preferences, autosave, DRAFT, Work(scenario, is_shown=False))
        self.of_stop = scenario  # what the current stop holds
        self.is_work = False
        # The ways in which the lesson can take the draft, under the names of their buttons.
        self.homes: Callable[[], dict[str, Act]] = dict

    def arrive(self, of_stop: Scenario) -> None:
        """The current stop is now one that holds this scenario."""
        self.of_stop, self.is_work = of_stop, False
        self.start_from(Work(of_stop))

    def start_from(self, work: Work[Scenario]) -> None:
        """Note a scenario that can be opened again, so that replacing it would lose nothing."""
        self.saved, self.path, self._digest = work.content, work.path, work.digest
        self._timer.start()
        self.changed.emit()

    def _differs_from(self, other: Scenario | None) -> bool:
        return self._form.has_news(self.content, other, self.is_work)

    @property
    def is_changed(self) -> bool:
        """Whether it is other than what the current stop holds."""
        return self._differs_from(self.of_stop)

    @property
    def is_unsaved(self) -> bool:
        """Whether it is work that saving the lesson would leave out."""
        return self.is_work and self.is_changed

    @property
    def is_modified(self) -> bool:
        """Whether it exists only on the stage: in no stop, file or example."""
        return self.is_changed and self._differs_from(self.saved)

    def when_safe(self, go_on: Act, closing: bool = False) -> None:
        """Go on, after asking what is to become of work that would be lost.

        `closing` is for saving the lesson and for quitting. Then a scenario that was opened and
        not changed is asked about too, because the user may believe that the stop holds it.
        """
        if not (self.is_unsaved and (closing or self.is_modified)):
            go_on()
            return

        def after(act: Act) -> None:
            act()
            go_on()

        answers: dict[str, tuple[Role, Act]] = {
            name: (Role.AcceptRole, partial(after, act)) for name, act in self.homes().items()
        }
        answers["Save as a scenario…"] = Role.ActionRole, partial(self.ask_to_save, go_on)
        answers["Discard"] = Role.DestructiveRole, partial(after, self.discarded.emit)
        question = (
            "You have changed the scenario on screen, and the change is not in any stop of the "
            "lesson yet. What do you want to do with the changed scenario?"
        )
        dialogs.ask(self._window, question, answers)

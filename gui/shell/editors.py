"""The pattern and the message as text. The window follows each keystroke that can be read."""

from typing import ClassVar

import numpy as np

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.message import Message
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Scenario
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

_MOST_ITEMS = 400
_TOO_LONG = "This is too long to show. Type here to replace it."


class _Editor(Panel):
    name: ClassVar[str]
    hint: ClassVar[str]

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed)
        self.setObjectName("")
        self.entry = Entry(f"The {self.name.lower()}: {self.hint}")
        self.problem = controls.label(role="error", wrap=True)
        self.problem.hide()
        self._shown: object = None
        self._gesture = object()
        self._base = self._made = session.scenario
        self.entry.textEdited.connect(self._read)
        self.entry.editingFinished.connect(self._finish)
        row = controls.row(self.name, (self.entry, 1))
        self.setLayout(controls.column(row, self.problem, spacing=2))

    def subject(self, scenario: Scenario) -> object:
        """What the text stands for. While that stays, the text is left alone."""
        raise NotImplementedError

    def spell(self, scenario: Scenario) -> str:
        """Empty if it is too long."""
        raise NotImplementedError

    def edited(self, scenario: Scenario, text: str) -> Scenario:
        raise NotImplementedError

    def _complain(self, problem: str) -> None:
        self.entry.show_problem(problem)
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))

    def refresh(self) -> None:
        if (subject := self.subject(self.session.scenario)) != self._shown:
            self._shown = subject
            self.entry.show_text(text := self.spell(self.session.scenario))
            self.entry.setPlaceholderText(
                self.hint
                if text or len(self.session.scenario.pattern) <= _MOST_ITEMS
                else _TOO_LONG
            )
            self._complain("")

    def _read(self, text: str) -> None:
        """Each keystroke edits what was there before the first, so a short draft cuts nothing."""
        if self.session.scenario is not self._made:
            self._base = self.session.scenario
        try:
            scenario = self.edited(self._base, text)
        except GuardspaceError as error:
            self._complain(f"{self.name}: {error}")
            return
        self._complain("")
        self._shown = self.subject(scenario)
        self.session.edit(f"type a {self.name.lower()}", scenario, gesture=self._gesture)
        self._made = self.session.scenario
        self.session.tell_remarks(of_code=False)

    def _finish(self) -> None:
        self._gesture = object()


class PatternEditor(_Editor):
    name = "Pattern"
    hint = "v is a received symbol and * is an erased symbol, as in 8v 3* 4(vv*) A:5*"

    def subject(self, scenario: Scenario) -> object:
        return scenario.pattern

    def spell(self, scenario: Scenario) -> str:
        pattern = scenario.pattern
        is_short = pattern.typed or np.count_nonzero(np.diff(pattern.erased)) <= _MOST_ITEMS
        return pattern.text if is_short else ""

    def edited(self, scenario: Scenario, text: str) -> Scenario:
        return scenario.with_pattern(Pattern.parse(text))


class MessageEditor(_Editor):
    name = "Message"
    hint = 'bits such as 1101, elements such as 3 1 4, a polynomial in z, or "text in quotes"'

    def subject(self, scenario: Scenario) -> object:
        drawn = (scenario.seed, len(scenario.pattern), id(scenario.codeword))
        return scenario.code, scenario.message or drawn

    def spell(self, scenario: Scenario) -> str:
        if (message := scenario.message) and (
            not message.start or len(scenario.pattern) <= _MOST_ITEMS
        ):
            return str(message)
        if len(scenario.pattern) > _MOST_ITEMS or scenario.code.encoder.obstacle:
            return ""
        return " ".join(map(str, scenario.message_sent.tolist()))

    def edited(self, scenario: Scenario, text: str) -> Scenario:
        return scenario.with_message(Message.parse(scenario.code.field, text))

"""The pattern as text. The decoding follows each keystroke that leaves it readable."""

import numpy as np

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.errors import GuardspaceError
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

_MOST_RUNS = 400
_HINT = "v is received and * is erased, as in 8v 3* 4(vv*) A:5*"


class PatternEditor(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed)
        self.setObjectName("")
        self.entry = Entry(f"The erasure pattern: {_HINT}")
        self.problem = controls.label(role="error", wrap=True)
        self.problem.hide()
        self._shown: Pattern | None = None
        self._gesture = object()
        self._base = self._made = session.scenario
        self.entry.textEdited.connect(self._read)
        self.entry.editingFinished.connect(self._finish)
        self.setLayout(
            controls.column(controls.row("Pattern", (self.entry, 1)), self.problem, spacing=2)
        )

    def _complain(self, problem: str) -> None:
        self.entry.show_problem(problem)
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))

    def refresh(self) -> None:
        """The text is left alone for as long as the pattern is the one that it made."""
        if (pattern := self.session.scenario.pattern) is self._shown:
            return
        self._shown = pattern
        short = pattern.typed or np.count_nonzero(np.diff(pattern.erased)) <= _MOST_RUNS
        self.entry.show_text(pattern.text if short else "")
        self.entry.setPlaceholderText(
            _HINT if short else "Too long to spell out. Type here to replace it."
        )
        self._complain("")

    def _read(self, text: str) -> None:
        """Each keystroke edits what was there before the first, so a short draft cuts nothing."""
        if self.session.scenario is not self._made:
            self._base = self.session.scenario
        try:
            scenario = self._base.with_pattern(Pattern.parse(text))
        except GuardspaceError as error:
            self._complain(f"Pattern: {error}")
            return
        self._complain("")
        self._shown = scenario.pattern
        self._made = scenario
        self.session.edit("type a pattern", scenario, gesture=self._gesture)
        self.session.tell_remarks(of_code=False)

    def _finish(self) -> None:
        self._gesture = object()

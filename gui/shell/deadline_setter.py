"""The control for the scenario's deadline."""

from dataclasses import replace

from guardspace.engine import limits
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls


class DeadlineSetter(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed)
        self.switch = controls.switch(
            "Deadline",
            self._set,
            "Set a deadline T. An erased symbol then counts as recovered only if it is known at "
            "most T symbols later.",
        )
        self.symbols = controls.spin("The deadline, in symbols", 0, limits.SYMBOLS, 3, self._set)
        self.symbols.setMaximumWidth(theme.current().px(76))
        self.setLayout(controls.row(self.switch, self.symbols))

    def refresh(self) -> None:
        deadline = self.session.scenario.deadline
        self.switch.setChecked(deadline is not None)
        self.symbols.setVisible(deadline is not None)
        if deadline is not None:
            controls.set_quietly(self.symbols, deadline)

    def _set(self) -> None:
        deadline = self.symbols.value() if self.switch.isChecked() else None
        self.session.edit("set the deadline", replace(self.session.scenario, deadline=deadline))

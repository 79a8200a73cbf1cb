"""The scenario's title, its code, and the code's classes."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLayout

from guardspace.engine.codes.classes import CLASSES
from guardspace.engine.codes.code import Code
from guardspace.gui import theme
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.elided_label import ElidedLabel
from guardspace.gui.widgets.term_label import TermLabel


def describe(code: Code) -> str:
    kind = "random stand-in " if code.is_stand_in else "random " * (code.origin == "random")
    return f"{kind}{code}, ν = {code.memory}, L = {code.L}"


class Header(Panel):
    badge_clicked = Signal(object)  # its Property

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.classified, theme.look().changed)
        self.title = ElidedLabel("title")
        self.description = TermLabel(role="muted", wrap=False)
        self.badges = [Badge(kind) for kind in CLASSES]
        for badge in self.badges:
            badge.clicked.connect(partial(self._announce, badge))
        self._classes = controls.boxed(controls.row(*self.badges))
        layout = controls.row(
            self.title, self.description, controls.STRETCH, self._classes, spacing=14
        )
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)
        layout.setContentsMargins(12, 6, 12, 0)
        self.setMinimumWidth(100)

    def _announce(self, badge: Badge) -> None:
        self.badge_clicked.emit(badge.kind)

    def show_title(self, title: str) -> None:
        self.title.setText(" ".join(title[:300].split()))
        self._fit()

    def refresh(self) -> None:
        self.description.show_text(describe(self.session.scenario.code))
        for badge in self.badges:
            badge.show_finding((self.session.findings or {}).get(badge.kind))
        self._fit()

    def _fit(self) -> None:
        """Where room is short, the title is cut first, and then the description goes."""
        title = min(self.title.sizeHint().width(), theme.current().px(200))
        needed = title + self.description.sizeHint().width() + self._classes.sizeHint().width() + 66
        self.description.setVisible(self.width() >= needed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

"""The scenario's title, its code, and the code's classes."""

from functools import partial
from itertools import zip_longest

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLayout

from guardspace.engine.codes.classes import CLASSES
from guardspace.engine.files.library import find_example
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.names import descriptions
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.elided_label import ElidedLabel
from guardspace.gui.widgets.term_label import TermLabel


class Header(Panel):
    badge_clicked = Signal(object)  # its Property
    example_chosen = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.changed, session.classified, theme.look().changed)
        self.title = ElidedLabel("title")
        self.description = TermLabel(role="muted", wrap=False)
        self.badges = [Badge(kind) for kind in CLASSES]
        for badge in self.badges:
            badge.clicked.connect(partial(self._announce, badge))
        self.links = [controls.button("", partial(self._follow, index)) for index in range(2)]
        self._title = self._heading = ""
        self._presenting = False
        self._classes = controls.boxed(controls.row(*self.badges))
        layout = controls.row(
            self.title, *self.links, self.description, controls.STRETCH, self._classes, spacing=14
        )
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)
        layout.setContentsMargins(12, 6, 12, 0)
        self.setMinimumWidth(100)

    def _announce(self, badge: Badge) -> None:
        self.badge_clicked.emit(badge.kind)

    def _follow(self, index: int) -> None:
        self.example_chosen.emit(self.session.scenario.see[index][1])

    def show_title(self, title: str) -> None:
        self._title = title
        self.invalidate()

    def show_heading(self, heading: str) -> None:
        """What a presentation shows in place of the title, if it is not empty."""
        self._heading = heading
        self.invalidate()

    def present(self, presenting: bool) -> None:
        self._presenting = presenting
        self.invalidate()

    def refresh(self) -> None:
        title = (self._heading if self._presenting else "") or self._title
        self.title.setText(" ".join(title[:300].split()))
        for button, link in zip_longest(self.links, self.session.scenario.see[: len(self.links)]):
            button.setVisible(bool(link and find_example(link[1])))
            button.setText(link[0][:30].replace("&", "&&") if link else "")
        for badge in self.badges:
            badge.show_finding((self.session.findings or {}).get(badge.kind))
        self._fit()

    def _fit(self) -> None:
        """Where room is short, the description is shortened, the title cut, and the badges go."""
        title = min(
            self.title.sizeHint().width(), theme.current().px(520 if self._presenting else 200)
        )
        links = sum(each.sizeHint().width() + 14 for each in self.links if not each.isHidden())
        room = self.width() - title - links - 66
        classes = self._classes.sizeHint().width()
        self._classes.setVisible(room + title / 3 >= classes)
        room -= 0 if self._classes.isHidden() else classes
        width_of = self.description.fontMetrics().horizontalAdvance
        fitting = (
            each for each in descriptions(self.session.scenario.code) if width_of(each) < room
        )
        self.description.show_text(next(fitting, ""))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

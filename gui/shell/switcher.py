"""The top bar: the workspaces' tabs, which never move, and the pattern or the message."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QTabBar, QToolBar

from guardspace.gui.session import Session
from guardspace.gui.shell.editors import MessageEditor, PatternEditor
from guardspace.gui.widgets import controls


class Switcher(QToolBar):
    def __init__(self, session: Session) -> None:
        super().__init__("Workspaces", movable=False)
        self.setObjectName("switcher")
        self.toggleViewAction().setVisible(False)
        self._session = session
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setObjectName("workspaces")
        self.tabs.setAccessibleName("Workspaces")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.pattern = PatternEditor(session)
        self.message = MessageEditor(session)
        row = controls.row(self.tabs, (self.pattern, 1), (self.message, 1), spacing=16)
        row.setAlignment(self.tabs, Qt.AlignmentFlag.AlignTop)
        whole = controls.boxed(row)
        whole.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.addWidget(whole)
        session.moved.connect(self._choose_editor)
        self._choose_editor()

    def _choose_editor(self) -> None:
        is_decoding = not self._session.timeline.is_sending
        self.pattern.setVisible(is_decoding)
        self.message.setVisible(not is_decoding)

    def start_typing(self) -> None:
        (self.pattern if self.pattern.isVisibleTo(self) else self.message).entry.take_focus()

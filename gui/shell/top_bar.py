"""The one row of tools: the workspaces' tabs, which never move, the examples and Learn."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QTabBar, QToolButton, QWidget

from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar


class TopBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setObjectName("workspaces")
        self.tabs.setAccessibleName("Workspaces")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.examples = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.examples.setText("Examples ▾")
        self.learn = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.learn.setText("Learn ▾")
        self.learn.setToolTip("The tour, the course, the paper, questions and presenting")
        self.learn.setProperty("primary", True)
        self._busy = controls.row()
        layout = controls.row(self.tabs, controls.STRETCH, self._busy, self.examples, self.learn)
        layout.setContentsMargins(6, 2, 8, 5)
        self.setLayout(layout)

    def show_progress(
        self, task: Task, text: str, cancellable: bool = True, after_ms: int = 0
    ) -> None:
        self._busy.addWidget(BusyBar(task, text, cancellable, after_ms))

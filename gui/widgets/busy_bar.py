"""The progress of a task, with a way to cancel it. It appears only if the task lasts."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import controls

_UPDATE_MS = 200


class BusyBar(QWidget):
    def __init__(
        self, task: Task, text: str = "", cancellable: bool = True, after_ms: int = 0
    ) -> None:
        super().__init__()
        self._task = task
        self._timer = QTimer(self, interval=max(after_ms, _UPDATE_MS))
        self.label = controls.label(text, "muted")
        self.bar = QProgressBar(textVisible=False, maximum=1000)
        self.bar.setAccessibleName(text or "Progress")
        self.bar.setMinimumWidth(80)
        self.cancel = controls.button("Cancel", task.cancel)
        self.setLayout(controls.row(self.label, (self.bar, 1), self.cancel))
        self.cancel.setVisible(cancellable)
        self.hide()
        self._timer.timeout.connect(self._update)
        task.started.connect(self._timer.start)
        task.stopped.connect(self._update)
        if task.running:
            self._timer.start()

    def _update(self) -> None:
        if progress := self._task.progress:
            self._timer.setInterval(_UPDATE_MS)
            self.bar.setValue(int(1000 * progress.fraction))
        else:
            self._timer.stop()
        self.setVisible(self._task.running)

"""Background work. A task runs one job at a time, and never delivers a superseded result."""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from guardspace.engine.errors import Cancelled, GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.warm_up import await_warm_up, without_waiting

_Result = TypeVar("_Result")
_threads: dict[threading.Thread, Progress] = {}


def _reraise(error: Exception) -> None:
    raise error


class Task(QObject):
    started = Signal()
    stopped = Signal()
    failed = Signal(str)
    _returned = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.progress: Progress | None = None
        self._returned.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def running(self) -> bool:
        return self.progress is not None

    def start(
        self,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        small: bool = False,
    ) -> None:
        """Run `work` in a thread, then `done` in this one. `small` work need not wait for numba."""
        if self.progress:
            self.progress.cancel()
        self.progress = progress = Progress()

        def run() -> None:
            ending: Callable[[], object] | None
            try:
                if not small:
                    await_warm_up(progress)
                with without_waiting(small):
                    ending = partial(done, work(progress))
            except Cancelled:
                ending = None
            except GuardspaceError as error:
                ending = partial(self.failed.emit, str(error))
            except Exception as error:  # A fault of ours: hand it to the window's error hook.
                ending = partial(_reraise, error)
            with suppress(RuntimeError):  # A dialog may have been closed, and the task with it.
                self._returned.emit(progress, ending)

        for finished in [thread for thread in _threads if not thread.is_alive()]:
            del _threads[finished]
        thread = threading.Thread(target=run, name="guardspace task")
        _threads[thread] = progress
        thread.start()
        self.started.emit()

    def run(
        self,
        work: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        at_once: bool,
        small: bool = False,
    ) -> None:
        """As `start`, but work that is known to be quick is done here and now."""
        if not at_once:
            self.start(work, done, small)
            return
        self.cancel()
        try:
            result = work(Progress())
        except GuardspaceError as error:
            self.failed.emit(str(error))
        else:
            done(result)

    def cancel(self) -> None:
        if self.progress:
            self.progress.cancel()
            self.progress = None
            self.stopped.emit()

    def _deliver(self, progress: Progress, ending: Callable[[], object] | None) -> None:
        if progress is self.progress:
            self.progress = None
            self.stopped.emit()
            if ending:
                ending()


def stop_all(owner: QObject) -> None:
    """Cancel the tasks below `owner`, and wait until every thread has ended."""
    for task in owner.findChildren(Task):
        task.cancel()
    while _threads:
        thread, progress = _threads.popitem()
        progress.cancel()
        thread.join()

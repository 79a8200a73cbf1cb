"""Starting the program: the window first, the compiled kernels after it."""

import contextlib
import gc
import os
import signal
import sys
import traceback
from datetime import datetime
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from guardspace.engine import warm_up
from guardspace.engine.files import library
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.formats import LESSON, SCENARIO, Work
from guardspace.gui.documents.preferences import Preferences, usual_folder
from guardspace.gui.main_window import MainWindow
from guardspace.gui.tasks import Task
from guardspace.gui.theme import require_fonts
from guardspace.gui.views.catalogue import FIRST_VIEW

_WARM_UP_AFTER_MS = 50
_QUIET_WARM_UP_MS = 2000
_COLLECT_MS = 500
_YOUNG_OBJECTS = 5000
_SWITCH_INTERVAL = 0.0005  # seconds for which a background thread may keep the window waiting


def report_fault(
    window: MainWindow, kind: type[BaseException], error: BaseException, stack: TracebackType | None
) -> None:
    """An error of ours: log it, say so, and carry on with the user's work."""
    text = "".join(traceback.format_exception(kind, error, stack))
    log = window.preferences.folder / "errors.log"
    print(text, file=sys.stderr)
    where = ""
    with contextlib.suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{text}\n")
        where = f" The details are in {log}."
    window.stage.banner.complain(
        f"Guardspace met an unexpected error ({kind.__name__}: {str(error)[:200]}). Your work is "
        f"still open.{where}"
    )


def _collect_garbage() -> None:
    """In this thread only: a widget that is freed by a background thread takes Qt down."""
    young, middle, old = gc.get_count()
    if young > _YOUNG_OBJECTS:
        gc.collect(2 if old > 10 else 1 if middle > 10 else 0)


def tune_interpreter(owner: QObject) -> None:
    """Keep background threads from holding up the window, and from collecting its garbage."""
    gc.disable()
    sys.setswitchinterval(_SWITCH_INTERVAL)
    collector = QTimer(owner, interval=_COLLECT_MS)
    collector.timeout.connect(_collect_garbage)
    collector.start()


def _warm_up(window: MainWindow) -> None:
    task = Task(window)
    text = "Compiling the fast algebra, once"
    window.top_bar.show_progress(task, text, cancellable=False, after_ms=_QUIET_WARM_UP_MS)
    task.start(warm_up.warm_up, lambda _: gc.freeze(), small=True)


def open_window(given: Scenario | Lesson | None, source: str | None) -> MainWindow:
    """On what is given, which `source` names; or else on the last work, or the opening example."""
    preferences = Preferences(usual_folder())
    autosave = Autosave(preferences)
    path = Path(source).absolute() if source and os.path.isfile(source) else None
    if given:
        autosave.make_way(LESSON if isinstance(given, Lesson) else SCENARIO)
    work = Work(given, path) if isinstance(given, Scenario) else autosave.restore(SCENARIO)
    lesson = Work(given, path) if isinstance(given, Lesson) else autosave.restore(LESSON)
    if isinstance(given, Scenario):
        lesson = lesson._replace(is_shown=False)
    warm_up.expect_warm_up()
    with warm_up.without_waiting():
        window = MainWindow((work, lesson), preferences, autosave)
        if source and isinstance(given, Scenario):
            example = None if path else library.find_example(source)
            window.workspaces.bring_forward(example.panel if example else FIRST_VIEW)
        if path:
            preferences.add_recent(path)
        if autosave.notice:
            window.stage.banner.inform(autosave.notice)
        window.show()
    QTimer.singleShot(_WARM_UP_AFTER_MS, window, partial(_warm_up, window))
    return window


def run_window(given: Scenario | Lesson | None, source: str | None) -> int:
    application = QApplication.instance() or QApplication(["guardspace"])
    application.setApplicationName("Guardspace")
    require_fonts()
    tune_interpreter(application)
    window = open_window(given, source)
    sys.excepthook = partial(report_fault, window)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: QTimer.singleShot(0, window, window.close_without_asking))
    with warm_up.without_waiting():
        return application.exec()

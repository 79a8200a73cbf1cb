"""Starting the program: the window first, the compiled kernels after it."""

import gc
import logging
import os
import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from guardspace.engine import warm_up
from guardspace.engine.files import library
from guardspace.engine.files.text import digest_of
from guardspace.engine.kernels.machine_code import why_plain
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.course import PARTS
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.formats import LESSON, SCENARIO, Work
from guardspace.gui.documents.preferences import Preferences, usual_folder
from guardspace.gui.faults import WarningLog, report_fault
from guardspace.gui.main_window import MainWindow
from guardspace.gui.state.tasks import Task
from guardspace.gui.theme import require_fonts
from guardspace.gui.views.catalogue import FIRST_VIEW

_WARM_UP_AFTER_MS = 50
_QUIET_WARM_UP_MS = 2000
_COLLECT_MS = 500
_YOUNG_OBJECTS = 5000
_SWITCH_INTERVAL = 0.0005  # seconds for which a background thread may keep the window waiting


class Application(QApplication):
    """macOS hands over a file that is dropped on the icon as an event, and not as an argument.

    At launch it also sends that event for each word of the command line, the script's own path
    included. Those events are ignored, because the command line has already been read.
    """

    LAUNCH_MS = 2000  # After that, a file that was an argument can be dropped like any other.
    file_dropped = Signal(Path)

    def __init__(self) -> None:
        super().__init__(["guardspace"])  # Qt would take some of our arguments for its options.
        self.setApplicationName("Guardspace")
        self._arguments = {os.path.realpath(each) for each in (*sys.orig_argv, *sys.argv)}
        # The launch is timed from the start of the event loop, however long the window took.
        launch = QTimer(self, singleShot=True, interval=self.LAUNCH_MS)
        launch.timeout.connect(self._arguments.clear)
        QTimer.singleShot(0, launch, launch.start)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            if os.path.realpath(event.file()) not in self._arguments:
                self.file_dropped.emit(Path(event.file()))
            return True
        return super().event(event)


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
    def done(_: None) -> None:
        gc.freeze()
        if why_plain():
            window.stage.banner.inform(why_plain())

    task = Task(window)
    text = "Compiling the fast arithmetic (only once)"
    window.top_bar.show_progress(task, text, cancellable=False, after_ms=_QUIET_WARM_UP_MS)
    task.start(warm_up.warm_up, done, small=True)


def open_window(given: Scenario | Lesson | None, source: str | None) -> MainWindow:
    """On what is given, which `source` names; or else on the last work, or the opening example."""
    preferences = Preferences(usual_folder())
    autosave = Autosave(preferences)
    path = Path(source).absolute() if source and os.path.isfile(source) else None
    name = source.lower() if source and isinstance(given, Lesson) and not path else None
    of_course = name if name in PARTS else None
    if of_course:  # It is visited, so that progress counts and one's own lesson stays as it is.
        given = source = None
    if given:
        autosave.make_way(LESSON if isinstance(given, Lesson) else SCENARIO)
    digest = digest_of(path) if path else ""
    work = (
        Work(given, path, digest=digest)
        if isinstance(given, Scenario)
        else autosave.restore(SCENARIO)
    )
    lesson = (
        Work(given, path, digest=digest) if isinstance(given, Lesson) else autosave.restore(LESSON)
    )
    if isinstance(given, Scenario) or of_course:
        lesson = lesson._replace(is_shown=False)
    warm_up.expect_warm_up()
    with warm_up.without_waiting():
        window = MainWindow((work, lesson), preferences, autosave)
        if source and isinstance(given, Scenario):
            example = None if path else library.find_example(source)
            window.workspaces.bring_forward(example.panel if example else FIRST_VIEW)
        if of_course:
            window.teaching.start(of_course)
        if path:
            preferences.add_recent(path)
        if autosave.notice:
            window.stage.banner.inform(autosave.notice)
        window.show()
    QTimer.singleShot(_WARM_UP_AFTER_MS, window, partial(_warm_up, window))
    return window


def run_window(
    given: Scenario | Lesson | None, source: str | None, dropped: Path | None = None
) -> int:
    application = QApplication.instance() or Application()
    logging.getLogger("guardspace").addHandler(WarningLog(usual_folder()))
    require_fonts()
    tune_interpreter(application)
    window = open_window(given, source)
    sys.excepthook = partial(report_fault, window)
    if isinstance(application, Application):
        application.file_dropped.connect(window.commands.open_any)
    if dropped:
        QTimer.singleShot(0, window, partial(window.commands.open_any, dropped))
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: QTimer.singleShot(0, window, window.close_without_asking))
    with warm_up.without_waiting():
        return application.exec()

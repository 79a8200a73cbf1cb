"""Inside the standalone program: use its window as a person would, report, and close it."""

import json
import os
import time
import traceback
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from guardspace.engine.warm_up import is_fast
from guardspace.gui.application import Application
from guardspace.gui.main_window import MainWindow
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.second_opinion import ask_for_opinion, of_step

WITH_GALOIS = "GUARDSPACE_PROBE_GALOIS"  # If this variable is set, galois checks a step too.


def _until_done(task: Task) -> Iterator[None]:
    yield
    while task.running:
        yield


def _use(window: MainWindow, report: dict[str, Any], picture: Path) -> Iterator[None]:
    """It pauses wherever the window has to get on with its work."""
    session = window.session
    while not session.moment.is_decoded:
        yield
    report["recovered"] = len(session.trace.recovered)
    window.workspaces.bring_forward("simulation")
    panel: Any = window.workspaces.panel("simulation")
    yield from _until_done(panel.task)
    report["simulated_at"] = time.time()
    report["is_simulated"] = panel.is_found
    window.workspaces.bring_forward("checks")
    for _ in range(3):
        window.transport.moves["next"].trigger()
        yield
    report["step"] = session.done
    report["is_fast"] = is_fast()
    report["complaint"] = window.stage.banner.message.plain
    window.grab().save(str(picture))
    if os.environ.get(WITH_GALOIS):
        dialog = ask_for_opinion(window, session, partial(of_step, session))
        yield from _until_done(dialog.task)
        report["galois"] = dialog.opinion.agree if dialog.opinion else dialog.status.text()


def _run(file: Path) -> Iterator[None]:
    report: dict[str, Any] = {}
    (window,) = (each for each in QApplication.topLevelWidgets() if isinstance(each, MainWindow))
    try:
        yield from _use(window, report, file.with_suffix(".png"))
    except Exception:
        report["complaint"] = traceback.format_exc()
    file.write_text(json.dumps(report), encoding="utf-8")
    window.close_without_asking()
    QApplication.quit()


def attach(report: str) -> None:
    """To the window that is about to open. Its picture is put beside the report."""
    steps = _run(Path(report))
    timer = QTimer(Application(), interval=10)
    timer.timeout.connect(lambda: next(steps, None))
    timer.start()

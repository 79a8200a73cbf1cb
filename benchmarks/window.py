"""The real window: frames, edits, and stalls of the event loop."""

import itertools
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QEventLoop, Qt, QTimer, QVariantAnimation
from PySide6.QtWidgets import QApplication, QGraphicsView

from benchmarks.measuring import Row, against, medians, seconds
from guardspace.engine import Channel, Code, Scenario, load
from guardspace.engine.scenario import Draw
from guardspace.gui.application import open_window, tune_interpreter
from guardspace.gui.documents.formats import Work
from guardspace.gui.main_window import MainWindow
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip import stacks


def longest_stall(finished: Callable[[], object]) -> float:
    """Run the event loop until then; the longest wait of a timer that is due every millisecond."""
    loop, timer, beats = (
        QEventLoop(),
        QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer),
        [time.perf_counter()],
    )

    def beat() -> None:
        beats.append(time.perf_counter())
        if finished():
            loop.quit()

    timer.timeout.connect(beat)
    timer.start()
    loop.exec()
    timer.stop()
    return max(later - earlier for earlier, later in itertools.pairwise(beats))


def settle(window: MainWindow) -> float:
    tasks, until = window.findChildren(Task), time.perf_counter() + 0.3
    return longest_stall(
        lambda: time.perf_counter() > until and not any(task.running for task in tasks)
    )


def _window(symbols: int) -> MainWindow:
    return opened(load("channel").with_draw(Draw(Channel(0.34, 0.48), symbols, 3)))


def opened(scenario: Scenario) -> MainWindow:
    window = open_window(scenario, None)
    window.showNormal()
    window.resize(1280, 720)
    window.workspaces.switch("Decode")
    settle(window)
    return window


def shown(window: MainWindow, act: Callable[[MainWindow, int], object]) -> Callable[[], None]:
    """An action, up to the end of the frame that shows it."""
    turns = itertools.count()

    def run() -> None:
        act(window, next(turns))
        for slide in window.strip.findChildren(QVariantAnimation):
            if slide.state() is QVariantAnimation.State.Running:
                slide.setCurrentTime(slide.duration())
        QApplication.processEvents()
        QApplication.processEvents()

    return run


def _frames() -> Iterator[Row]:
    windows = _window(1_000_000), _window(1000)
    acts: dict[str, Callable[[MainWindow, int], object]] = {
        "stepping": lambda window, _: window.session.advance(1),
        "scrubbing": lambda window, turn: window.transport.scrub.setValue(
            len(window.session.trace.steps) * (turn * 37 % 100) // 100
        ),
        "panning": lambda window, turn: window.strip.look_at(
            *(len(window.session.trace) * (turn % 50 / 100 + side) for side in (0, 0.5))
        ),
        "zooming": lambda window, turn: window.strip.look_at(
            0, len(window.session.trace) * 0.9 ** (turn % 30)
        ),
    }
    for name, act in acts.items():
        long, short = medians(90, *(shown(window, act) for window in windows))
        yield Row(
            f"A frame while {name}: 1,000,000 symbols beside 1,000",
            long / short,
            1.5,
            True,
            against(long, short),
        )
    for window in windows:
        window.close_without_asking()


def _matrix() -> Iterator[Row]:
    windows = _window(1000), _window(1000)
    windows[1].stage.sequence.arrange(stacks.PLAIN)
    steps = (shown(each, lambda window, _: window.session.advance(1)) for each in windows)
    drawn, bare = medians(90, *steps)
    what = "A frame while stepping: with the matrix beneath the strip, beside without"
    yield Row(what, drawn / bare, 1.5, True, against(drawn, bare))
    for window in windows:
        window.close_without_asking()


def _large_field() -> Iterator[Row]:
    windows = [opened(load(name)) for name in ("iv.1-proven", "iv.1")]
    steps = (shown(each, lambda window, turn: window.session.seek(turn % 9)) for each in windows)
    large, small = medians(90, *steps)
    what = "A frame while stepping: `iv.1-proven` beside `iv.1`"
    yield Row(what, large / small, 1.5, True, against(large, small))
    for window in windows:
        window.close_without_asking()


def repaint(window: MainWindow, turn: int) -> None:
    """Updating the window alone would leave out the strip and the plots, which are opaque."""
    window.update()
    for view in window.findChildren(QGraphicsView):
        view.viewport().update()


def _edits(window: MainWindow) -> Iterator[Row]:
    panel: Any = window.workspaces.panel("channel")
    acts: dict[str, Callable[[MainWindow, int], object]] = {
        "Painting a symbol": lambda window, turn: window.stage.sequence.toggle_symbol(
            turn * 131 % 3000
        ),
        "Moving a slider": lambda _, turn: panel.sliders["p_ce"].slider.setValue(300 + turn % 80),
    }
    for workspace, (name, act) in itertools.product(("Decode", "Channel"), acts.items()):
        window.workspaces.switch(workspace)
        settle(window)
        edit, plain = medians(80, shown(window, act), shown(window, repaint))
        where = "in Channel" if workspace == "Channel" else "on the first screen"
        yield Row(
            f"{name} at 3,000 symbols, {where}: beside a repaint",
            edit / plain,
            4,
            True,
            against(edit, plain),
        )


def _stalls(window: MainWindow) -> Iterator[Row]:
    def panel(name: str) -> Any:
        window.workspaces.bring_forward(name)
        settle(window)
        return window.workspaces.panel(name)

    def stall(name: str, start: Callable[[], object]) -> Row:
        longest = max(seconds(start), settle(window))
        return Row(f"Longest stall during {name}", 1000 * longest, 50, True, unit=" ms")

    panel("minors")
    for name, degree in (("a check of every minor", 7), ("a check of sampled minors", 50)):
        scenario = replace(load("opening"), code=Code.random("GF(2147483647)", 2, 1, degree))
        yield stall(name, partial(window.documents.scenario.take, Work(scenario)))
    window.documents.scenario.take(Work(load("opening")))
    yield stall("a search for a code", panel("find").search.click)
    panel("construct").superregular.size_wanted.setValue(12)
    yield stall("a search for moduli", panel("construct").superregular.search.click)
    yield stall("a search for fatal patterns", partial(panel("patterns").weight.setValue, 12))
    simulation, started = panel("simulation"), time.perf_counter()
    simulation.paper.click()
    longest = settle(window)
    detail = f"done after {time.perf_counter() - started:.0f} s"
    yield Row(
        "Longest stall during the paper's simulation", 1000 * longest, 50, True, detail, " ms"
    )


def rows() -> Iterator[Row]:
    application = QApplication.instance() or QApplication([])
    tune_interpreter(application)
    yield from _frames()
    yield from _matrix()
    yield from _large_field()
    window = _window(3000)
    yield from _edits(window)
    yield from _stalls(window)
    window.close_without_asking()

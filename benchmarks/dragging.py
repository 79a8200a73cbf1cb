"""A frame during each kind of drag: beside a plain repaint, and on a long strip beside a short."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.measuring import Row, against, medians
from benchmarks.window import opened, repaint, settle, shown
from guardspace.engine import Channel, load
from guardspace.engine.channels.bursts import burst_at
from guardspace.engine.scenario import Draw
from guardspace.gui.application import tune_interpreter
from guardspace.gui.main_window import MainWindow

_LEFT = Qt.MouseButton.LeftButton
_MILD = Channel(0.16, 0.29)  # the first of the paper's
_IN_VIEW = 300  # symbols


def _on_burst(window: MainWindow) -> float:
    pattern = window.session.scenario.pattern
    burst = next(each for p in range(100, 1000) if len(each := burst_at(pattern, p)) > 2)
    return (burst.start + burst.stop) / 2


def _on_window(window: MainWindow) -> float:
    step = window.session.step
    return sum(window.strip.frame.extent(step.blocks)) / 2 if step else 0


def _on_received(window: MainWindow) -> float:
    erased = window.session.scenario.pattern.erased
    return next(p for p in range(100, 1000) if not erased[p - 2 : p + 3].any()) + 0.5


# For each drag: the row in which it begins, and the position there.
_DRAGS: dict[str, tuple[str, Callable[[MainWindow], float]]] = {
    "a window": ("bar", _on_window),
    "a burst": ("cells", _on_burst),
    "to paint": ("cells", _on_received),
    "the block code's boundaries": ("beside", lambda _: 100),
}


def _window(symbols: int) -> MainWindow:
    window = opened(load("channel").with_draw(Draw(_MILD, symbols, 3)))
    window.session.move(window.session.cursor.switching("beside", True))
    return window


def _dragging(
    window: MainWindow, row: str, start: Callable[[MainWindow], float]
) -> Callable[[], None]:
    """Press the button, and return what makes one frame of the drag."""
    strip = window.strip
    window.session.go(8)
    settle(window)
    position = start(window)
    strip.look_at(max(position - _IN_VIEW / 3, 0), max(position - _IN_VIEW / 3, 0) + _IN_VIEW)
    area = strip.rows[row]

    def point(symbols: float) -> QPoint:
        return QPoint(
            round(strip.axis.x(position + symbols)), int(area.top() + 0.7 * area.height())
        )

    QTest.mousePress(strip.viewport(), _LEFT, pos=point(0))
    return shown(
        window, lambda _, turn: QTest.mouseMove(strip.viewport(), point(2 + turn % 30 * 2))
    )


def _timed(window: MainWindow, drag: str) -> tuple[float, float]:
    """A frame of the drag, and a repaint. There is one mouse, so the windows take turns."""
    frame, plain = medians(60, _dragging(window, *_DRAGS[drag]), shown(window, repaint))
    QTest.mouseRelease(window.strip.viewport(), _LEFT)
    window.session.history.undo()
    settle(window)
    return frame, plain


def rows() -> Iterator[Row]:
    tune_interpreter(QApplication.instance() or QApplication([]))
    times = {}
    for symbols in (1000, 3000, 1_000_000):
        window = _window(symbols)
        times[symbols] = {drag: _timed(window, drag) for drag in _DRAGS}
        window.close_without_asking()
    for drag in _DRAGS:
        frame, plain = times[3000][drag]
        what = f"A frame while dragging {drag}"
        yield Row(
            f"{what} at 3,000 symbols: beside a repaint",
            frame / plain,
            2,
            True,
            against(frame, plain),
        )
        long, short = times[1_000_000][drag][0], times[1000][drag][0]
        yield Row(
            f"{what}: 1,000,000 symbols beside 1,000", long / short, 1.5, True, against(long, short)
        )

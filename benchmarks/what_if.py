"""The what-if marks: on a short sequence, in view on a long one, and from the background."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QApplication

from benchmarks.measuring import Row, against, medians, seconds
from benchmarks.window import opened, repaint, settle, shown
from guardspace.engine import Channel, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Draw
from guardspace.engine.studies.what_if import WhatIfs
from guardspace.gui.application import tune_interpreter

_WITH_GUARD_SPACES = Channel(0.08, 0.7)
_IN_VIEW = 600


def _drawn(example: str, symbols: int, channel: Channel = _WITH_GUARD_SPACES) -> Scenario:
    scenario = replace(load(example), message=None, codeword=None)
    return scenario.with_draw(Draw(channel, symbols, 3))


def _marks(scenario: Scenario, part: range) -> Callable[[], None]:
    return lambda: WhatIfs(scenario).work_out(part, Progress())


def _short() -> Iterator[Row]:
    for example, channel in (
        ("welcome", _WITH_GUARD_SPACES),
        ("welcome", Channel(0.34, 0.48)),
        ("nasa", _WITH_GUARD_SPACES),
    ):
        window = opened(scenario := _drawn(example, 200, channel))
        window.session.go(1)
        marks, frame = medians(40, _marks(scenario, range(200)), shown(window, repaint))
        what = (
            f"All what-if marks of 200 symbols, {channel.erasure_rate:.0%} erased, with the code "
            f"of `{example}`: beside a repaint"
        )
        yield Row(what, marks / frame, 1, True, against(marks, frame))
        window.close_without_asking()


def _long() -> Iterator[Row]:
    """The short sequence is the start of the long one, so the same marks are in view."""
    scenario, view = _drawn("welcome", 1_000_000), range(5000, 5000 + _IN_VIEW)
    start = scenario.with_pattern(Pattern(scenario.pattern.erased[:10_000].copy()))
    long, short = medians(40, _marks(scenario, view), _marks(start, view))
    what = f"The what-if marks of {_IN_VIEW} symbols in view: 1,000,000 symbols beside 10,000"
    yield Row(what, long / short, 1.5, True, against(long, short))


def _stalls() -> Iterator[Row]:
    scenarios = {f"`{name}`": load(name) for name in ("iii.6", "iii.6-proven", "channel")}
    scenarios["40,000 in view of 1,000,000 symbols"] = _drawn("welcome", 1_000_000)
    for name, scenario in scenarios.items():
        window = opened(scenario)
        window.strip.look_at(0, min(40_000, len(scenario.pattern)))
        settle(window)
        longest = max(seconds(partial(window.stage.sequence.toggle, "what_if")), settle(window))
        what = f"Longest stall during the what-if marks of {name}"
        window.stage.sequence.toggle("what_if")
        detail = f"a plain repaint takes {1000 * medians(5, shown(window, repaint))[0]:.0f} ms"
        yield Row(what, 1000 * longest, 50, True, detail, " ms")
        window.close_without_asking()


def rows() -> Iterator[Row]:
    application = QApplication.instance() or QApplication([])
    assert isinstance(application, QApplication)
    tune_interpreter(application)
    yield from _short()
    yield from _long()
    yield from _stalls()

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QObject

from guardspace.engine import GuardspaceError, load
from guardspace.engine.progress import Progress
from guardspace.gui.state.computed import Computed, Cost, Refining, State
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.tasks import Task, stop_all

UP_TO_EIGHT = Refining(lambda found: found >= 8, lambda key, found, progress: 2 * found)


@pytest.fixture
def task(qtbot):
    owner = QObject()
    yield Task(owner)
    stop_all(owner)


def test_a_result_is_computed_once_and_is_never_given_for_another_key(qtbot, task):
    asked, arrivals, gate = [], [], threading.Event()

    def square(key, progress):
        asked.append(key)
        assert key == 2 or gate.wait(5)
        return key**2

    computed = Computed(square, task, lambda: arrivals.append(computed.found))
    assert computed.state is State.WAITING
    assert [computed.get(2, lambda: Cost(0)) for _ in range(2)] == [4, 4]
    assert (computed.get(3), computed.get(5), computed.state) == (None, None, State.RUNNING)
    assert computed.old == (2, 4)
    gate.set()
    qtbot.waitUntil(lambda: computed.state is State.READY)
    assert (arrivals, asked.count(2)) == ([25], 1)


def test_a_first_result_is_shown_while_it_is_refined_and_an_export_gets_the_last(qtbot, task):
    computed = Computed(lambda key, _: key, task, refining=UP_TO_EIGHT)
    assert (computed.get(3, lambda: Cost(0)), computed.state) == (3, State.PARTIAL)
    qtbot.waitUntil(lambda: computed.state is State.READY)
    exported = Computed(lambda key, _: key, Progress(), refining=UP_TO_EIGHT)
    assert computed.found == exported.get(3) == 12


def test_what_was_cancelled_or_failed_is_started_again_only_on_request(task):
    def refuse(key, progress):
        raise GuardspaceError("too large.")

    computed = Computed(refuse, task)
    computed.get(1)
    task.cancel()
    assert (computed.get(1), computed.state, task.running) == (None, State.CANCELLED, False)
    computed.forget()
    computed.get(1, lambda: Cost(0))
    assert (computed.state, computed.problem) == (State.FAILED, "too large.")


def test_an_excerpt_changes_with_its_own_fields_and_shows_no_other():
    scenario = replace(load("gf7"), window=1, deadline=3)
    own = Excerpt(scenario, "window")
    assert own == Excerpt(replace(scenario, deadline=4), "window")
    assert own != Excerpt(replace(scenario, window=2), "window")
    assert (own.scenario.window, own.scenario.deadline) == (1, None)
    assert not own.scenario.pattern.erased.any()

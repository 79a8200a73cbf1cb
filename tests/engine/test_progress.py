"""Work in the background leaves the interpreter lock to others now and then."""

import itertools
import threading
from types import SimpleNamespace

import pytest

from guardspace.engine import load, progress
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.constructions import smallest_moduli
from guardspace.engine.codes.search import find_code
from guardspace.engine.kernels.jit import _Kernel
from guardspace.engine.progress import Progress
from guardspace.engine.studies.defeats import Inquiry, surveyed

SEARCHES = {
    "code": lambda watch: find_code(2, 1, 2, Property.REVERSE_MDP, 0.1, 1, watch),
    "pattern": lambda watch: surveyed(Inquiry.of(load("three-codes"), "complete", "both"), watch),
    "moduli": lambda watch: smallest_moduli(2, 7, watch),
}


@pytest.mark.slow
@pytest.mark.parametrize("search", SEARCHES)
def test_a_search_never_makes_many_kernel_calls_without_a_pause(search, monkeypatch):
    """On a clock that only kernel calls move, by a tenth of a turn each."""
    calls, pauses, call = [], [0], _Kernel.__call__
    clock = SimpleNamespace(
        perf_counter=lambda: len(calls) * progress._TURN / 10,
        sleep=lambda _: pauses.append(len(calls)),
    )
    monkeypatch.setattr(progress, "time", clock)
    monkeypatch.setattr(_Kernel, "__call__", lambda *given: calls.append(1) or call(*given))
    thread = threading.Thread(target=SEARCHES[search], args=(Progress(),))
    thread.start()
    thread.join()
    assert len(pauses) > 1
    assert max(b - a for a, b in itertools.pairwise([*pauses, len(calls)])) < 40

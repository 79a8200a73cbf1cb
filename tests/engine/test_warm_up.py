import sys
import threading
from unittest import mock

import pytest

from guardspace.cli.main import main
from guardspace.engine import Channel, warm_up
from guardspace.engine.kernels import jit
from guardspace.engine.progress import Progress


def test_every_kernel_is_then_machine_code_that_is_kept():
    codes = [each.machine_code for each in jit._Kernel.every]
    assert warm_up.is_fast()
    assert all(code.is_loaded and code._shelves[0].is_stocked for code in codes)


@pytest.mark.slow
def test_a_compiler_that_fails_is_noticed_and_the_work_is_done_here(monkeypatch, caplog):
    monkeypatch.setattr(sys, "frozen", True, raising=False)  # Python itself refuses our flag.
    monkeypatch.setattr(warm_up, "_ready", threading.Event())
    monkeypatch.setattr(warm_up, "needs_compiling", lambda: True)
    warm_up.warm_up(Progress())
    assert warm_up.is_fast()
    assert "status 2" in caplog.text
    assert warm_up.COMPILE_FLAG in caplog.text


def test_a_frozen_program_takes_the_flag_that_it_gives_itself(monkeypatch):
    monkeypatch.setattr(warm_up, "_call_every_kernel", (calls := []).append)
    assert (main([warm_up.COMPILE_FLAG]), len(calls)) == (0, 1)


@pytest.mark.parametrize(("length", "waits"), [(10, False), (100_000, True)])
def test_long_plain_work_gives_way_while_machine_code_is_loading(monkeypatch, length, waits):
    monkeypatch.setattr(jit, "loading_is_over", loading := mock.Mock(is_set=lambda: False))

    def draw():
        with jit.interpreted():
            Channel(0.5, 0.5).draw(length, 1)

    (thread := threading.Thread(target=draw)).start()
    thread.join()
    draw()  # The window's own thread never waits.
    assert loading.wait.call_count == waits

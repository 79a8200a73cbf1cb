"""What one strategy can decode is not refused for the sake of another."""

import numpy as np
import pytest
from hypothesis import given

from guardspace.engine import GuardspaceError, decode, limits, load
from guardspace.engine.algebra import band
from guardspace.engine.channels.pattern import Pattern
from support import drawn, oracles


@pytest.fixture
def little_memory(monkeypatch):
    monkeypatch.setattr(limits, "SYSTEM_BYTES", 2**22)


@pytest.mark.parametrize("strategy", ["forward", "optimal"])
def test_stretches_are_solved_one_at_a_time(little_memory, strategy):
    scenario = load("iv.1").with_pattern(Pattern.parse("50(202v 202*)"))
    assert len(decode(scenario.code, scenario.received, strategy).lost) > 0


def test_only_the_strategy_that_needs_too_much_is_refused(little_memory):
    scenario = load("iv.1").with_pattern(Pattern.parse("202v 20000* 202v"))
    assert len(decode(scenario.code, scenario.received, "forward").lost) == 20_000
    with pytest.raises(GuardspaceError, match="above the limit"):
        decode(scenario.code, scenario.received, "optimal")


@given(drawn.scenarios())
def test_solving_in_pieces_and_verifying_agree_with_the_whole_system(scenario):
    code, erased = scenario.code, scenario.pattern.erased
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(band, "_PIECE", 1)
        solution = code.band.solve(scenario.sent, erased)
        assert set(np.flatnonzero(solution.determined & erased)) == oracles.determined(code, erased)
        assert not any(oracles.syndrome(code, solution.values))
        for position in np.flatnonzero(~erased):
            spoiled = scenario.sent.copy()
            spoiled[position] = code.field.add(spoiled[position], 1)
            is_checked = position in oracles.determined(
                code, erased | (np.arange(len(erased)) == position)
            )
            time = code.band.contradiction(spoiled, erased)
            assert (time is not None) == is_checked
            assert time == code.band.solve(spoiled, erased).contradiction

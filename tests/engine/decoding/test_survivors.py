"""The trellis against the linear algebra of `optimal`, which shares no code with it."""

import numpy as np
from hypothesis import given

from guardspace.engine.decoding.survivors import obstacle, survivors
from guardspace.engine.files.library import load
from support.drawn import codes, scenarios

SMALL = scenarios(codes().filter(lambda code: not obstacle(code, code.n)))


@given(SMALL)
def test_the_survivors_agree_exactly_where_and_when_optimal_knows_a_symbol(scenario):
    trace, erased = scenario.decode("optimal"), scenario.pattern.erased
    known_from = np.where(erased, len(erased) + 1, 0)
    known_from[trace.recovered] = trace.recovered + trace.delays() + 1
    for arrived in range(len(erased) + 1):
        found = survivors(scenario.code, scenario.received.data, erased, arrived)
        assert found.agreed.tolist() == (known_from[:arrived] <= arrived).tolist()


@given(SMALL)
def test_there_is_a_path_for_each_codeword_that_fits(scenario):
    code, erased = scenario.code, scenario.pattern.erased
    free = code.band.solve(scenario.sent, erased).free.sum()
    assert survivors(code, scenario.sent, erased, len(erased)).paths == code.field.order ** int(
        free
    )


def test_too_many_states_are_counted():
    assert "has 169 states" in obstacle(load("welcome").code, 32)
    assert obstacle(load("nasa").code, 72) == ""

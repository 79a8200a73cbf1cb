import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes import sliding
from guardspace.engine.codes.beginnings import lightest_beginning
from guardspace.engine.codes.distances import by_supports, distances
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import scenario_on_beginning
from support import oracles
from support.drawn import codes


@given(codes(), st.integers(0, 4), st.booleans())
def test_the_lightest_beginning_passes_the_checks_weighs_d_j_and_stops_its_window(
    code, j, by_search
):
    found = by_supports(code, Progress()) if by_search else distances(code)
    beginning, field = lightest_beginning(found, j), oracles.galois_field(code.field)
    checks = field(sliding.sliding_parity_check(code, j).entries)
    assert not (checks * field(beginning)).sum(axis=1).any()
    assert beginning[: code.n].any()
    assert np.count_nonzero(beginning) == distances(code).column(j).exact
    covered = scenario_on_beginning(Scenario(code, Pattern.parse("v")), beginning)
    assert covered.decode().steps[0].recovered == 0

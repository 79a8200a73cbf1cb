import pytest

from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.findings import Minor
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.code.lit_minor import LitMinor


@pytest.mark.parametrize(
    ("minor", "line"), [(Minor((1,), (99,)), "row"), (Minor((99,), (1,)), "column")]
)
def test_a_minor_chosen_in_a_larger_matrix_is_not_taken(minor, line):
    scenario = load("v.4")
    view = LitMinor(Property.SUPERREGULAR, minor=minor)
    found = view.compute(view.key(Moment(scenario, scenario.decode())), Progress())
    assert (found.value, found.obstacle) == (None, f"The matrix has no such {line}.")

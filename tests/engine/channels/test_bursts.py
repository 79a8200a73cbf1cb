import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine.channels.bursts import burst_at, with_burst
from guardspace.engine.channels.pattern import Pattern

PAPER = "4v A:3* B:4v C:3* 4v"


@pytest.mark.parametrize(
    ("new", "text"),
    [
        (range(6, 9), "6v A:3* B:2v C:3* 4v"),
        (range(2, 5), "2v A:3* B:6v C:3* 4v"),
        (range(4, 9), "4v A:5* B:2v C:3* 4v"),
        (range(8, 11), "8v A:3* C:3* 4v"),
        (range(15, 18), "11v C:3* v A:3*"),
    ],
)
def test_a_bursts_label_goes_with_it_and_the_gap_beside_it_follows(new, text):
    assert with_burst(Pattern.parse(PAPER), range(4, 7), new).text == text


def test_a_burst_of_any_length_is_found_from_any_of_its_symbols():
    pattern = Pattern.parse("1000* v 300* 2v *")
    found = [burst_at(pattern, each) for each in (0, 999, 1000, 1200, 1303)]
    assert found == [range(1000), range(1000), range(0), range(1001, 1301), range(1303, 1304)]


@given(st.data())
def test_any_drag_leaves_a_pattern_that_can_be_saved_with_its_labels(data):
    pattern = Pattern.parse("A:2* B:3v C:(D:2* v E:(v 2*)) F:2v G:(H:* J:2*) 3v")
    old = burst_at(pattern, data.draw(st.sampled_from(pattern.erased.nonzero()[0].tolist())))
    start = data.draw(st.integers(0, len(pattern) - 1))
    new = range(start, data.draw(st.integers(start + 1, len(pattern))))
    moved = with_burst(pattern, old, new)
    assert set(moved.erased.nonzero()[0]) == set(pattern.erased.nonzero()[0]) - {*old} | {*new}
    again = Pattern.parse(moved.text)
    assert (again.erased.tolist(), set(again.labels)) == (moved.erased.tolist(), set(moved.labels))

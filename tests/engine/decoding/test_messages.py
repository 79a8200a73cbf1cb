import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, decode, erase, limits, load
from guardspace.engine.algebra import band
from guardspace.engine.arrays import runs
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import messages
from support import drawn, oracles


def determined_by(code, length, positions):
    """The message symbols that these symbols fix, by dense elimination on the generator matrix."""
    count = int(code.encoder.message_places(length // code.n).sum())
    units = [code.encode(each) for each in np.eye(count, dtype=int)]
    matrix = np.array(units, dtype=int).reshape(count, length).T[positions]
    rows = oracles.reduced(code.field, matrix)
    return {int(np.flatnonzero(row)[0]) for row in rows if np.count_nonzero(row) == 1}


@drawn.examples(250)
@given(drawn.scenarios(), st.sampled_from(["forward", "complete", "optimal"]), st.booleans())
def test_the_message_is_what_the_rule_says(scenario, strategy, in_pieces):
    code, length = scenario.code, len(scenario.pattern)
    count = int(code.encoder.message_places(length // code.n).sum())
    if count == 0 or len(code.encode(np.zeros(count, dtype=int))) != length:
        return
    sent = np.random.default_rng(length).integers(code.field.order, size=count)
    trace = decode(code, erase(code.encode(sent), scenario.pattern.erased), strategy)
    groups = [range(*each) for each in zip(*runs(~trace.is_lost), strict=True)]
    if strategy == "optimal":
        groups = [np.flatnonzero(~trace.was_erased)]
    expected = set().union(*(determined_by(code, length, list(each)) for each in groups))
    with pytest.MonkeyPatch.context() as patch:
        if in_pieces:
            patch.setattr(band, "_PIECE", 1)
            patch.setattr(messages, "_BLOCKS_AT_ONCE", 1)
        message = trace.message.tolist()
    assert message == [value if i in expected else None for i, value in enumerate(sent.tolist())]


def test_a_strategy_that_recovers_nothing_does_not_give_the_whole_message():
    forward, optimal = (load("iv.1").decode(name).message for name in ("forward", "optimal"))
    assert 0 < forward.count() < optimal.count() == len(optimal)
    assert (forward == optimal).all()


def test_columns_of_lower_degree_go_on_for_longer():
    code = Code.from_generator("GF(5)", [["1", "1", "0"], ["z", "0", "1"]])
    assert code.encode([1, 2, 3]).tolist() == [1, 1, 2, 0, 3, 0]


@pytest.mark.parametrize("strategy", ["forward", "optimal"])
def test_a_long_message_takes_no_more_room_than_a_short_one(monkeypatch, strategy):
    monkeypatch.setattr(limits, "SYSTEM_BYTES", 2**21)
    trace = load("gf13").with_pattern(Pattern.parse("100000v 5000(8* 12v)")).decode(strategy)
    assert 50_000 < trace.message.count() < len(trace.message)

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import BlockCode, GuardspaceError, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.studies.picture import send_picture

PICTURE = np.random.default_rng(5).integers(1, 256, (31, 45, 3), dtype=np.uint8)


@pytest.mark.parametrize("name", ["opening", "packets", "binary", "v.16", "vi.7"])
@pytest.mark.parametrize("strategy", ["forward", "complete", "optimal", "mds"])
def test_exactly_the_tiles_that_the_trace_recovers_are_right(name, strategy):
    trace = load(name).decode(strategy)
    (arrival,) = send_picture(PICTURE, [trace])
    lost = trace.is_lost[arrival.positions]
    assert (arrival.tiles[~lost] == arrival.grid.cut(PICTURE)[~lost]).all()
    assert not arrival.tiles[lost].any()


def test_a_clean_channel_delivers_the_whole_picture():
    trace = replace(load("packets"), pattern=Pattern.parse("200v")).decode()
    (arrival,) = send_picture(PICTURE, [trace])
    assert (arrival.picture(np.ones(len(arrival.positions), dtype=bool))[:, :, :3] == PICTURE).all()


def test_a_sequence_too_short_is_explained():
    with pytest.raises(GuardspaceError, match="To make it longer"):
        send_picture(PICTURE, [load("opening").with_pattern(Pattern.parse("6v")).decode()])


@pytest.mark.parametrize("block", [None, BlockCode(30, 7, 4), BlockCode(9, 8, 2, open_ends=True)])
def test_every_code_starts_from_the_same_missing_tiles(block):
    scenario = replace(load("packets"), block=block)
    traces = [scenario.decode("mds"), scenario.decode("complete")]
    arrivals = send_picture(PICTURE, traces)
    assert arrivals[0].positions.tolist() == arrivals[1].positions.tolist()
    for trace, arrival in zip(traces, arrivals, strict=True):
        there = ~trace.is_lost[arrival.positions]
        assert (arrival.tiles[there] == arrival.grid.cut(PICTURE)[there]).all()

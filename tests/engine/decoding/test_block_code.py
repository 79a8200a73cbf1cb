from dataclasses import replace

import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import BlockCode, Channel, Code, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.block_code import random_codewords
from support import drawn, oracles


@pytest.mark.slow
def test_the_mds_lane_is_galois_reed_solomon_decoder():
    code, block = Code.random("GF(16)", 3, 2, 2), BlockCode(15, 9)
    erased = Channel(0.3, 0.55).draw(450, 1)
    trace = Scenario(code, Pattern(erased), block=block).decode("mds")
    oracle = galois.ReedSolomon(15, 9, field=oracles.galois_field(code.field))
    sent = oracle.field(random_codewords(block, code.field, 450, 1).reshape(-1, 15))
    erasures = erased.reshape(-1, 15)
    received = oracle.field(np.where(erasures, 0, sent))
    decoded, errors = oracle.decode(received, erasures=erasures, output="codeword", errors=True)
    solved = (errors >= 0) & (decoded == sent).all(axis=1)
    assert 0 < solved.sum() < len(solved)
    assert (~trace.is_lost.reshape(-1, 15).any(axis=1)).tolist() == solved.tolist()
    assert trace.symbols.reshape(-1, 15)[solved].tolist() == decoded[solved].tolist()


@pytest.mark.parametrize(
    ("offset", "open_ends", "lost"),
    [(0, False, 6), (10, False, 6), (8, False, 0), (8, True, 4), (2, False, 6)],
)
def test_the_offset_moves_the_boundaries(offset, open_ends, lost):
    scenario = load("opening").with_pattern(Pattern.parse("4v 6* 6v"))
    trace = replace(scenario, block=BlockCode(10, 5, offset, open_ends)).decode("mds")
    assert len(trace.lost) == lost


def test_what_an_open_end_lacks_has_not_arrived():
    scenario = load("gf13").with_pattern(Pattern.parse("* 16v"))
    trace = replace(scenario, block=BlockCode(10, 5, 7, open_ends=True)).decode("mds")
    assert trace.delays().tolist() == [5]


@given(drawn.scenarios(), st.integers(0, 9), st.booleans())
def test_a_block_waits_until_k_of_its_symbols_are_known(scenario, offset, open_ends):
    trace = replace(scenario, block=BlockCode(7, 3, offset, open_ends)).decode("mds")
    for position, delay in zip(trace.recovered.tolist(), trace.delays(), strict=True):
        start = position - (position - offset) % 7
        inside = [each for each in range(start, start + 7) if 0 <= each < len(trace)]
        needed = 3 if open_ends else 3 - (7 - len(inside))
        arrivals = [each for each in inside if not trace.was_erased[each]]
        assert delay == max([position, *arrivals[: max(needed, 0)]]) - position


@pytest.mark.parametrize(("open_ends", "most"), [(False, 5), (True, 2)])
def test_a_block_that_lacks_symbols_repairs_fewer_only_with_open_ends(open_ends, most):
    block, code = BlockCode(10, 5, 7, open_ends), load("gf13").code
    assert block.most_erasures(7) == most
    for count in (most, most + 1):
        trace = Scenario(
            code, Pattern.parse(f"{count}* {20 - count}v"), "mds", block=block
        ).decode()
        assert len(trace.lost) == (0 if count == most else count)

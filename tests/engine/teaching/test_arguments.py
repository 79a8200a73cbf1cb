"""Why a step is sure, and the arithmetic that is worked line by line."""

import re
from unicodedata import normalize

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.distances import by_supports
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.decoding.system import system_of
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.teaching.workings.arguments import Role
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.engine.teaching.workings.determinants import determinant_worked
from guardspace.engine.teaching.workings.identities import message_worked, product_worked
from guardspace.engine.teaching.workings.rates import rate_worked
from guardspace.engine.teaching.workings.sums import Scribe
from support import oracles
from support.drawn import codes, scenarios


def argued(trace, step):
    return certainty(trace, step, Scribe(trace.band.field))


def at(row, role):
    return {row.start + index for index, mark in enumerate(row.marks) if mark.role is role}


@given(scenarios(), st.sampled_from(STRATEGIES))
def test_what_an_argument_shows_to_be_zero_is_what_the_step_recovered(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in (each for each in trace.steps if each.outcome is Outcome.SOLVED):
        beats, found = argued(trace, step), set(trace.recovered_by(step).tolist())
        assert all(at(each.rows[-1], Role.SETTLED) <= found for each in beats)
        assert at(beats[-1].rows[-1], Role.SETTLED) == found


@given(scenarios(), st.sampled_from(["forward", "paper", "bidirectional"]))
def test_a_distance_that_is_cited_is_the_codes_own(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in (each for each in trace.steps if each.outcome is Outcome.SOLVED):
        code = trace.code if step.kind is Kind.FORWARD else trace.code.reverse
        words = " ".join(each.remark for each in argued(trace, step))
        for j, sign, number in re.findall(r"d(\S+) ([=≥]) (\d+)", words):
            true = by_supports(code, Progress()).column(int(normalize("NFKC", j))).exact
            assert true == int(number) if sign == "=" else true >= int(number)


@given(scenarios())
def test_the_sequence_to_blame_passes_the_windows_checks(scenario):
    trace = scenario.decode()
    scribe = Scribe(trace.band.field, Style.INTEGER)
    for step in (each for each in trace.steps if each.outcome is Outcome.SINGULAR):
        (row,), field = certainty(trace, step, scribe)[0].rows, oracles.galois_field(scribe.field)
        values = field([int(mark.text) for mark in row.marks])
        assert values.any()
        assert not (field(system_of(trace, step).checks.entries) * values).sum(axis=1).any()


@pytest.mark.parametrize(("index", "zeros"), [(1, {4, 5}), (4, {28, 29})])
def test_the_first_block_is_the_one_beside_the_guard_space(index, zeros):
    trace = load("welcome").decode()
    assert at(argued(trace, trace.steps[index])[4].rows[-1], Role.SETTLED) == zeros


def test_each_kind_of_window_is_sure_by_its_own_theorem_or_else_by_its_rank():
    trace = load("welcome").decode()
    cited = [re.findall(r"Theorem [\w.]+", str(argued(trace, trace.steps[i]))) for i in (1, 4, 6)]
    assert cited == [["Theorem III.1"], ["Theorem IV.5"], ["Theorem VI.6"]]
    drawn = load("iii.6").decode()
    assert "we compute the rank instead" in argued(drawn, drawn.steps[0])[-1].remark


@given(codes(), st.integers(1, 4), st.integers(0, 99))
def test_a_worked_determinant_is_galoiss(code, size, seed):
    square = code.field.random(Stream(seed, "test"), size * size).reshape(size, size)
    beats = determinant_worked(square, Scribe(code.field, Style.INTEGER))
    assert int(beats[-1].line[-1].text) == np.linalg.det(oracles.galois_field(code.field)(square))


@given(scenarios())
def test_the_product_is_zero_and_the_message_is_read_back(scenario):
    code, scribe = scenario.code, Scribe(scenario.code.field, Style.INTEGER)
    assert {each.line[-1].text for each in product_worked(code, scribe)[2:]} == {"0"}
    for time, sent in enumerate(scenario.inputs.tolist()):
        hidden = scenario.inputs.copy()
        hidden[time:] = 0
        result = message_worked(code, scenario.sent, hidden, time, scribe)[-1].line[-1].text
        assert list(map(int, re.findall(r"= (\d+)", result))) == sent


@pytest.mark.parametrize(
    "channel", [Channel(0.34, 0.48), Channel(0.1, 0.8, 0.05, 0.7), Channel(0, 1)]
)
def test_the_worked_erasure_rate_is_what_the_channel_erases(channel):
    rate = float(rate_worked(channel)[-1].line[-1].text)
    assert rate == pytest.approx(channel.draw(200_000, 1).mean(), abs=0.01)

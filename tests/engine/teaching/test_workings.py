"""What is written on the board is true, read back as text and recomputed by other means."""

import re

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import STRATEGIES, load
from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.system import system_of
from guardspace.engine.teaching.workings import encoding, reasons
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.sums import Scribe, plain
from support import drawn, oracles

DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉₋", "0123456789-")


def value_of(field, text, unknowns=()):
    """Of one side of an equation, by galois."""
    oracle = oracles.galois_field(field)
    if text.startswith("−"):
        return -value_of(field, text[1:])
    total = oracle(0)
    for term in text.translate(DIGITS).split(" + "):
        numbers, _, position = term.partition("x")
        product = oracle(int(unknowns[int(position)])) if position else oracle(1)
        for number in filter(None, numbers.split("·")):
            product = product * oracle(int(number) % field.order)
        total = total + product
    return total


def holds(field, line, unknowns=()):
    sides = re.split(" [=≡] ", plain(line))
    return len(sides) > 1 and len({int(value_of(field, each, unknowns)) for each in sides}) == 1


@given(drawn.scenarios())
def test_the_encoder_gives_the_codeword_and_the_checks_give_zero(scenario):
    code, scribe = scenario.code, Scribe(scenario.code.field, Style.INTEGER)
    blocks = len(scenario.inputs)
    outputs = [
        each
        for t in range(blocks)
        for each in encoding.tick(code.encoder, scenario.inputs, t).outputs
    ]
    assert [scribe.total(terms) for terms in outputs] == scenario.sent.tolist()
    assert all(holds(code.field, scribe.evaluated(terms)) for terms in outputs)
    forwards = scenario.sent.reshape(-1, code.n)
    for reader, word in ((code, forwards), (code.reverse, forwards[::-1])):
        for time in range(blocks + code.memory):
            checks = (encoding.check_on(reader, word, time, row) for row in range(code.n - code.k))
            assert set(map(scribe.total, checks)) == {0}


@drawn.examples(120)
@given(drawn.scenarios(), st.sampled_from(drawn.CONVOLUTIONAL))
def test_every_line_of_a_working_holds_and_it_ends_where_the_decoder_does(scenario, strategy):
    trace, field = scenario.decode(strategy), scenario.code.field
    oracle, sent = oracles.galois_field(field), scenario.sent
    for step in filter(can_be_worked, trace.steps):
        working = Working(system := system_of(trace, step), Scribe(field, Style.INTEGER))
        for row in working.rows:
            assert holds(field, working.moved(row), sent)
            assert "…" in plain(working.check(row)) or holds(field, working.check(row), sent)
        matrix = oracle(working.augmented)
        for operation in working.operations:
            formula = operation.formula.translate(DIGITS)
            first, *_, last = (int(each) - 1 for each in re.findall(r"R(\d+)", formula))
            factor = oracle(int((re.findall(r"(\d+)·", formula) or [1])[0]))
            if "↔" in formula:
                matrix[[first, last]] = matrix[[last, first]]
            else:
                multiple = factor * matrix[last]
                matrix[first] = matrix[first] - multiple if "−" in formula else multiple
            assert matrix.tolist() == operation.matrix.tolist()
        found = {system.unknowns[c]: working.reduced[r, -1] for r, c in working.values.items()}
        assert found == {each: sent[each] for each in trace.recovered_by(step)}


@given(drawn.scenarios(), st.sampled_from(STRATEGIES))
def test_the_minor_beside_a_system_is_its_own(scenario, strategy):
    trace = scenario.decode(strategy)
    oracle = oracles.galois_field(trace.band.field)
    for step in filter(can_be_worked, trace.steps):
        system = system_of(trace, step)
        text = reasons.minor_check(system, Scribe(trace.band.field, Style.INTEGER)).translate(
            DIGITS
        )
        assert ("≠ 0" in text) == (step.rank == step.erasures)
        if match := re.match(r"det A = (\d+)", text):
            assert int(match[1]) == np.linalg.det(oracle(system.a))
        if terms := re.findall(r"(\d+)·column x(\d+)", text):
            column = dict(zip(system.unknowns.tolist(), oracle(system.a).T, strict=True))
            total = oracle([oracle(int(f)) * column[int(p)] for f, p in terms]).sum(axis=0)
            assert total.tolist() == column[int(re.search(r"column x(\d+)", text)[1])].tolist()


def test_the_opening_examples_second_step_by_hand():
    trace = load("opening").decode()
    scribe = Scribe(trace.code.field)
    working = Working(system_of(trace, trace.steps[1]), scribe)
    assert plain(working.check(0)) == "1·12 + 1·4 + 1·4 + 12·5 + 2x₆ + 2x₇ ≡ 0"
    assert plain(working.moved(0)) == "2x₆ + 2x₇ ≡ −80 ≡ 11"
    assert reasons.minor_check(working.system, scribe) == "det A = 9 ≠ 0"


def test_a_restart_shows_both_ends():
    def conditions(scenario):
        trace = scenario.decode()
        step = next(each for each in trace.steps if each.kind.name == "RESTART")
        return reasons.end_conditions(trace, step).replace("\u00a0", "")

    small = conditions(load("gf13").with_pattern(Pattern.parse("8* 2v *v *v 2v 8*")))
    assert small.count("0≤1, 1≤2, 2≤3, 2≤4") == 2
    lopsided = conditions(load("gf13").with_pattern(Pattern.parse("8* *v *v vv *v vv 8*")))
    first, last = lopsided.split("\n")
    assert first.endswith(
        "first 1, 2, … blocks, compared with the most that a restart window allows"
        ": 1≤1, 2≤2, 2≤3, 3≤4, 3≤5."
    )
    assert last.endswith(
        "last 1, 2, … blocks, compared with the most that a restart window allows"
        ": 0≤1, 1≤2, 1≤3, 2≤4, 3≤5."
    )
    assert conditions(load("vi.7-mended")).count("the tightest case") == 2

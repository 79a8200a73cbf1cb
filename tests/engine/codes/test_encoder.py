"""The G(z) that was given encodes and gives the message, whatever decodes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, GuardspaceError, decode, erase, load
from guardspace.engine.algebra import band
from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.arrays import runs
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.drafts import Draft
from guardspace.engine.codes.message import Message
from guardspace.engine.decoding import messages
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.files.snippets import LANGUAGES
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.workings.encoding import tick
from guardspace.engine.teaching.workings.identities import message_worked
from guardspace.engine.teaching.workings.sums import Scribe
from support import drawn, oracles

BURST = [["1", "0", "0", "D^3", "0"], ["0", "1", "0", "0", "D^3"], ["0", "0", "1", "D", "D^2"]]
# A prime, and for each input its numerators and its denominator, lowest coefficient first.
ENCODERS = {
    "LTE's": (2, [([[1, 0, 1, 1], [1, 1, 0, 1]], [1, 0, 1, 1])]),
    "not systematic": (7, [([[3, 1], [2, 5]], [2, 1, 4])]),
    "two loops": (3, [([[1, 1], [0], [2, 0, 1]], [1, 1]), ([[0], [1, 0, 1], [1, 2]], [1, 0, 1])]),
    "one loop twice": (
        2,
        [([[1, 1, 1], [0], [1, 0, 1]], [1, 1, 1]), ([[0], [1, 1, 1], [1, 1]], [1, 1, 1])],
    ),
    "unreduced": (2, [([[1], [0, 1], [1]], [1]), ([[0, 1], [1, 0, 1], [1, 1]], [1])]),
    "far from reduced": (
        5,
        [([[1], [2, 1], [3]], [1]), ([[0, 0, 0, 1], [1, 0, 0, 2, 1], [0, 1, 0, 3]], [1])],
    ),
}
each_encoder = pytest.mark.parametrize("name", ENCODERS)


def code_of(name):
    def spelled(coefficients):
        return " + ".join(f"{each}*z^{power}" for power, each in enumerate(coefficients))

    prime, rows = ENCODERS[name]
    texts = [[f"({spelled(each)})/({spelled(below)})" for each in row] for row, below in rows]
    return Code.from_generator(f"GF({prime})", texts)


def by_long_division(name, inputs):
    """G(z)·u(z) as a power series, as far as the inputs go, in plain integers."""
    prime, rows = ENCODERS[name]
    total = 0
    for (row, below), stream in zip(rows, np.array(inputs).T, strict=True):
        quotient = []
        for value in stream.tolist():
            rest = sum(a * b for a, b in zip(below[1:], quotient[::-1], strict=False))
            quotient.append((value - rest) * pow(below[0], -1, prime) % prime)
        total += np.array([np.convolve(quotient, each)[: len(quotient)] for each in row]).T
    return (total % prime).ravel().tolist()


@pytest.mark.parametrize(
    ("code", "values", "message"),
    [
        (
            'octal = "poly2trellis(4, [13 15], 13)"',
            "1 1 0 1 * * 1 1 0 0 0 0 1 1 0 1 1 0 1 1",
            [1, 0, 1, 1, 0, 0, 1],
        ),
        (
            f'field = "GF(2)"\ngenerator = {BURST}',
            "1" + " 0" * 17 + " 1" + " 0" * 11,
            [1] + [0] * 8,
        ),
    ],
)
def test_a_systematic_encoders_message_is_in_its_codeword(code, values, message):
    scenario = loads(f'[code]\n{code}\n[received]\nvalues = "{values}"')
    edited = scenario.with_pattern(scenario.pattern.painted(0, 1, True))
    for each in (scenario, loads(dumps(edited))):
        assert each.decode().message.tolist() == each.message_sent.tolist() == message
    assert scenario.code.encode(message).tolist() == scenario.sent.tolist()


@each_encoder
def test_a_message_is_encoded_with_g_as_given_and_the_tail_empties_it(name):
    code = code_of(name)
    message = np.random.default_rng(1).integers(code.field.order, size=12).tolist()
    scenario = Scenario(code, Pattern.parse("v"), message=Message(tuple(message)))
    silence = np.zeros((9, code.k), dtype=int)
    assert scenario.inputs.ravel()[:12].tolist() == message
    assert by_long_division(name, np.vstack([scenario.inputs, silence])) == [
        *scenario.sent.tolist(),
        *[0] * 9 * code.n,
    ]
    assert decode(code, erase(code.encode(message), [])).message.tolist() == message
    assert loads(dumps(scenario)).sent.tolist() == scenario.sent.tolist()


@each_encoder
def test_a_seed_keeps_its_codeword_and_gets_the_message_that_makes_it(name):
    scenario = Scenario(code := code_of(name), Pattern.parse(f"{14 * code.n}v"), seed=5)
    minimal = Code(code.field, code.parity_check, code.generator)
    assert scenario.sent.tolist() == scenario.with_code(minimal).sent.tolist()
    assert scenario.sent.tolist() == loads(dumps(scenario)).sent.tolist()
    assert by_long_division(name, scenario.inputs) == scenario.sent.tolist()
    message = scenario.decode().message.tolist()
    assert message == scenario.message_sent.tolist()
    if not code.encoder.is_recursive:
        assert np.array_equal(
            np.trim_zeros(code.encode(message), "b"), np.trim_zeros(scenario.sent, "b")
        )


@drawn.examples(100)
@given(
    st.sampled_from(sorted(ENCODERS)),
    st.sampled_from(["forward", "optimal"]),
    st.lists(st.booleans(), min_size=36, max_size=36),
    st.integers(1, 3),
)
def test_an_input_is_known_just_where_the_known_symbols_fix_it(name, strategy, marks, sparseness):
    code, erased = code_of(name), np.array(marks) & (np.arange(36) % sparseness == 0)
    scenario, minimal = Scenario(code, Pattern(erased)), code.minimal_encoder
    trace, blocks = scenario.decode(strategy), 36 // code.n
    basis = [
        minimal.laid_out(each, blocks)
        for each in np.eye(minimal.message_places(blocks).sum(), dtype=int)
    ]
    symbols = np.array([minimal.codeword_of(each) for each in basis]).T
    inputs = np.array([code.encoder.translated(each)[:blocks].ravel() for each in basis]).T
    groups = [np.arange(*each) for each in zip(*runs(~trace.is_lost), strict=True)]
    expected = np.zeros(len(inputs), dtype=bool)
    for group in [np.flatnonzero(~erased)] if strategy == "optimal" else groups:
        left = inputs
        for row in map(np.array, oracles.reduced(code.field, symbols[group])):
            if row.any():
                left = (left - np.outer(left[:, np.flatnonzero(row)[0]], row)) % code.field.order
        expected |= ~left.any(axis=1)
    values, known = (each[:blocks].ravel() for each in trace.inputs_after(len(trace.steps)))
    places = code.encoder.message_places(blocks).ravel()
    assert (known == expected)[places].all()
    assert (values == scenario.inputs.ravel())[known].all()


@each_encoder
def test_a_long_codeword_that_is_read_in_pieces_gives_its_whole_message(name, monkeypatch):
    monkeypatch.setattr(band, "_PIECE", 3)
    monkeypatch.setattr(messages, "_BLOCKS_AT_ONCE", 3)
    scenario = Scenario(code_of(name), Pattern.parse("120v"))
    assert scenario.decode().message.tolist() == scenario.message_sent.tolist()


@each_encoder
def test_the_drawn_registers_give_the_codeword_and_the_message_back(name):
    scenario = Scenario(code := code_of(name), Pattern.parse("24v"))
    scribe = Scribe(code.field, Style.INTEGER)
    for time, taken in enumerate(scenario.inputs.tolist()):
        now = tick(code.encoder, scenario.registers, time)
        assert (
            list(map(scribe.total, now.outputs)) == scenario.sent.reshape(-1, code.n)[time].tolist()
        )
        entered = code.field.add(taken, list(map(scribe.total, now.fed_back)))
        assert entered.tolist() == [register[0] for register in now.registers]
        beats = message_worked(code, scenario.sent, scenario.registers, time, scribe)
        assert beats[-1].line[-1].text.endswith(str(taken[-1]))


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["1", "z", "1 + z"], ["z", "z^2", "z + z^2"]], "dependent"),
        ([["(1 + z)/(1 + z + z^2)", "(1 + z^2)/(1 + z + z^2)"]], "catastrophic"),
        ([["z/(1 + z + z^2)", "z"]], "not delay-free"),
    ],
)
def test_where_g_allows_no_message_that_is_said_and_none_is_given(rows, cause):
    code = Code.from_generator("GF(2)", rows)
    sent = code.encode([1, 0, 1, 1])
    trace = decode(code, erase(sent, [1]))
    assert trace.values.tolist() == sent.tolist()
    assert cause in code.remarks[-1]
    with pytest.raises(GuardspaceError, match=f"the message cannot be read back.*{cause}"):
        trace.message.tolist()


def test_fractions_that_cancel_leave_a_code_that_is_saved_whole():
    code = Code.from_generator("GF(7)", [["(3 + 3z)/(1 + z)", "2 + z"]])
    scenario = Scenario(code, Pattern.parse("20v"))
    assert loads(dumps(scenario)).sent.tolist() == scenario.sent.tolist()


def test_feedback_over_a_large_field():
    code = Code.from_generator("GF(2^127 - 1)", [["1", "(3 + z)/(1 + 5z + z^2)"]])
    sent = code.encode([3, 1, 4])
    assert sent[:4].tolist() == [3, 9, 1, code.field.order - 39]
    assert decode(code, erase(sent, [2])).message.tolist() == [3, 1, 4]


@pytest.mark.parametrize("language", ["LaTeX", "Sage", "Magma"])
@pytest.mark.parametrize("name", ["two loops", "unreduced"])
def test_copy_as_writes_the_users_own_g(language, name):
    code = code_of(name)
    back = Draft("GF(7)", "", "generator", LANGUAGES[language](code), (2, 1, 0, 1)).read()
    assert back.encode([1, 0, 1, 1]).tolist() == code.encode([1, 0, 1, 1]).tolist()


def test_a_saved_matrix_has_a_row_on_a_line():
    text = dumps(load("recursive"))
    assert 'generator = [\n    ["1"],\n    ["(1 + z + z^3)/(1 + z^2 + z^3)"],\n]' in text
    assert '\n    ["2 + z + z^2", "2 + 12z + z^2"],\n' in dumps(load("three-codes"))

"""Messages and received words as textbooks and numpy print them, in files and in Python alike."""

import itertools
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import GuardspaceError, decode, erase
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from support import drawn

BINARY = 'taps = "111, 101"'
SENT = [1, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1]  # for the message 1101
ARRIVED = [1, 1, 0, 1, None, 1, 0, 0, 1, None, 1, 1]


def over(order):
    """The repetition code, whose codewords are any symbols, each sent twice."""
    return f'field = "GF({order})"\ngenerator = [["1", "1"]]'


def read(key, text, code=BINARY):
    scenario = loads(f"[code]\n{code}\n[received]\n{key} = {json.dumps(text)}")
    again = loads(dumps(scenario))
    assert again.received.tolist() == scenario.received.tolist()
    assert (again.sent.tolist(), again.remarks) == (scenario.sent.tolist(), ())
    return scenario


@pytest.fixture
def code():
    return loads(f"[code]\n{BINARY}").code


@pytest.mark.parametrize(
    "text",
    [
        *("1101", "11 01", "1 101", "1,1,0,1", "(1101)", "u = (1 1 0 1).", "(1, 1)(0, 1)"),
        *("0b1101", "{1, 1, 0, 1}", "１１０１", "11\r\n01\r\n", r"$\mathbf{u} = (1\,1\,0\,1)$"),
        *("1 + D + D^3", "u(x) = x³ + x + 1", "[1 + z^-1 + z^-3]", "1 ⊕ D ⊕ D3"),
        repr(np.array([1.0, 1, 0, 1])),
        str(np.array([[1.0, 1], [0, 1]])),
        repr(np.array([1, 1, 0, 1], dtype=np.uint8)),
        repr(np.array([1, 1, 0, 1], dtype=bool)),
        repr(list(np.array([1, 1, 0, 1]))),
        "1.000000000000000000e+00\n1.0e+00\n0.000000000000000000e+00\n1.0",
        "GF([1, 1, 0, 1], order=2)",
        "msg =\n Columns 1 through 3\n 1 1 0\n Column 4\n 1",
        [1, 1, 0, 1],
        [1.0, 1.0, 0.0, 1.0],
        ["11", "01"],
    ],
    ids=ascii,
)
def test_every_spelling_of_one_message(code, text):
    assert read("message", text).sent.tolist() == SENT
    assert code.encode(text).tolist() == SENT


@pytest.mark.parametrize(
    "text",
    [
        *(f"11 01 {mark}1 00 1{mark} 11" for mark in "?*xXeEεΔ⊥□"),
        *(f"1 1 0 1 {mark} 1 0 0 1 {mark} 1 1" for mark in ("-1", "−1", "_", "NaN", r"\epsilon")),
        *("1101?1001?11", "r = (11, 01, ?1, 00, 1?, 11)", "(11 01 ?1 00 1? 11)"),
        str(ARRIVED),
        repr(np.array(ARRIVED, dtype=float)),
        repr(erase(SENT, [4, 9])),
        str(erase(SENT, [4, 9])),
        list("1101?1001?11"),
        [-1 if each is None else each for each in ARRIVED],
    ],
    ids=ascii,
)
def test_every_spelling_of_one_received_word(code, text):
    assert read("values", text).received.tolist() == ARRIVED
    trace = decode(code, text)
    assert (trace.erased.tolist(), trace.values.tolist()) == ([4, 9], SENT)


@given(st.lists(st.text("01", min_size=1, max_size=5), min_size=1, max_size=5))
def test_every_digit_is_a_bit_however_they_are_grouped(groups):
    bits = list(map(int, "".join(groups)))
    expected = np.column_stack([np.convolve(bits, taps) % 2 for taps in ([1, 1, 1], [1, 0, 1])])
    assert read("message", " ".join(groups)).sent.tolist() == expected.ravel().tolist()


def test_arrays_of_floats_in_python(code):
    floats = np.array(ARRIVED, dtype=float)
    for word in (
        floats,
        floats.tolist(),
        list(erase(SENT, [4, 9])),
        np.nan_to_num(floats, nan=-1),
        erase(np.array(SENT, float), [4, 9]),
    ):
        trace = decode(code, word)
        assert (trace.erased.tolist(), trace.values.tolist()) == ([4, 9], SENT)
    for call in (code.encode, lambda word: decode(code, word), lambda word: erase(word, "*")):
        with pytest.raises(GuardspaceError, match=r"integers|whole numbers"):
            call([0.5, 1.0])
    with pytest.raises(GuardspaceError, match="give the text directly to decode"):
        erase("1101", "*")


@pytest.mark.parametrize(
    ("order", "text", "symbols", "remark"),
    [
        (16, "11 ε", [11, None], "ε is read as an erasure"),
        (16, "Δ 3", [None, 3], "Δ is read as an erasure"),
        (16, "3 E", [3, None], "E is read as an erasure"),
        (16, "3 -1", [3, None], "−1 is read as an erasure"),
        (13, "07 7", [7, 7], "“07” is read as one symbol"),
        (3, "0001 ?", [1, None], "leading zero"),
        (13, "-1 12", [12, 12], None),
        (16, "0x0e 0xe a + 1 3 **", [14, 14, 3, 3, None, None], None),
        (16, "(a + 1) 3 a^{4} 3", [3, 3, 3, 3], None),
    ],
)
def test_other_fields_say_what_could_be_meant_otherwise(order, text, symbols, remark, caplog):
    scenario = read("values", text, over(order))
    assert scenario.received.tolist() == symbols
    assert [remark in each for each in scenario.remarks] == ([True] if remark else [])
    decode(scenario.code, text)
    assert tuple(caplog.messages) == scenario.remarks


@pytest.mark.parametrize(
    ("order", "key", "text", "complaint"),
    [
        (2, "message", "0xb4", "they are 10110100"),
        (2, "message", "0x01", "they are 00000001"),
        (2, "message", "11 0121", "symbol 2: “0121” has the digit 2"),
        (2, "message", "11 0?", "a message cannot have erasures"),
        (2, "message", "1 -1 0", "the sign in “-1”"),
        (2, "message", "11.00", "symbol 0: “11.00”"),
        (2, "message", "[1 0 1 ... 0 1]", "left out"),
        (2, "message", "1 + D, D", "2 polynomials, but the encoder has 1 input"),
        (2, "message", "1/(1 + D)", "must have finite length"),
        (2, "message", "GF([1, 0], order=2^4)", "not the code's field"),
        (2, "values", "masked_array([1, 1], mask=[0, 1])", "mask=.* is not understood"),
        (2, "values", "1 1 -1 -1", "signal levels"),
        (2, "values", "+1 +1 0 0", "the sign in"),
        (2, "values", "11 -1 00", "the sign in"),
        (2, "values", "11-00", r"\* for each erasure"),
        (2, "values", "1 1 q 0", r"position 2: “q” is not a symbol. Write 0 or 1, or \*"),
        (2, "values", "11 0", "3 symbols, which is not a whole number of blocks"),
        (2, "values", "1,1,,,0,0", "empty entry after “1,1”"),
        (2, "values", "11/00", "“11/00” is not a symbol"),
        (256, "message", "0a 10", "write 0x before"),
        (3, "message", "1201", "put spaces between"),
        (13, "message", "3 - 1 - 4", "spaces between the symbols"),
        (13, "message", "1.5", "does not belong"),
        (16, "values", "ε ε^1", "could mean an erasure here"),
        (16, "values", "ε *", "could mean an erasure here"),
    ],
)
def test_what_cannot_be_known_is_refused_with_what_to_write(order, key, text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read(key, text, over(order))


@pytest.mark.parametrize("pattern", ["v", "30v"])
@pytest.mark.parametrize(
    "rows", ['["1 + z^2", "z", "1"], ["0", "1", "1"]', '["0", "1", "1"], ["1 + z^2", "z", "1"]']
)
def test_each_polynomial_goes_into_its_own_input_whatever_the_tails(rows, pattern):
    scenario = loads(
        f'[code]\nfield = "GF(5)"\ngenerator = [{rows}]\n'
        f'[received]\nmessage = "(1 + 2D^2, 3 + 4D)"\npattern = "{pattern}"'
    )
    for each in (scenario, loads(dumps(scenario))):
        assert each.inputs[:3].T.tolist() == [[1, 0, 2], [3, 4, 0]]
        assert not each.inputs[3:].any()


def test_a_word_without_its_tail_gets_an_erased_one(code, caplog):
    scenario = read("values", "11 10 *0 01 01 00 01")
    for trace in (scenario.decode(), decode(code, scenario.received[:14])):
        assert trace.erased.tolist() == [4, 14, 15, 16, 17]
        assert trace.message.tolist() == [1, 0, 1, 1, 0, 1, 1]
    assert "without its tail, and 4 erased symbols were added" in scenario.remarks[0]
    assert tuple(caplog.messages) == scenario.remarks


def test_sent_may_lack_the_tail_too():
    scenario = loads(f'[code]\n{BINARY}\n[received]\nvalues = "11 01 0? ??"\nsent = "11 01 01 00"')
    assert scenario.received.tolist() == [1, 1, 0, 1, 0] + [None] * 7
    assert scenario.sent.tolist() == SENT


@given(drawn.codes(), st.integers(1, 6), st.integers(0, 99))
def test_the_beginning_of_any_codeword_is_taken_and_decoded_rightly(code, blocks, seed):
    sent = code.encode(np.random.default_rng(seed).integers(code.field.order, size=8 * code.k))
    begun = sent[: blocks * code.n].tolist()
    trace = decode(code, begun, "optimal")
    assert trace.values[: len(begun)].tolist() == begun
    assert decode(code, trace.values).values.tolist() == trace.values.tolist()


def test_a_word_is_called_tail_biting_if_and_only_if_it_fits_one(code):
    circular = {
        tuple((u[t] + u[t - 1] * middle + u[t - 2]) % 2 for t in range(4) for middle in (1, 0))
        for u in itertools.product((0, 1), repeat=4)
    }
    verdicts = set()
    for bits in itertools.product((0, 1), repeat=7):
        try:
            decode(code, [*bits[:5], None, *bits[5:]])
        except GuardspaceError as error:
            fits = any((*bits[:5], bit, *bits[5:]) in circular for bit in (0, 1))
            assert ("tail-biting" in str(error)) == fits
            verdicts.add(fits)
    assert verdicts == {True, False}


def test_a_pattern_takes_the_usual_marks_too():
    assert Pattern.parse("ve 2E εΔ⊥□ v").erased.tolist() == [False, *[True] * 7, False]
    with pytest.raises(GuardspaceError, match="needs a mark"):
        Pattern.parse("1e3v")

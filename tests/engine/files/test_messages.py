import pytest

from guardspace.engine import Code, Field, GuardspaceError, load
from guardspace.engine.codes.message import Message, as_text
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps

GF13 = '[code]\nfield = "GF(13)"\nparity_check = [["2 + z + z^2", "2 + 12z + z^2"]]\n[received]\n'
BYTES = '[code]\nfield = "GF(65537)"\nrandom = { n = 3, k = 2, degree = 3 }\n[received]\n'
SENT = [3, 10, 6, 4, 5, 7, 5, 4, 2, 11]


@pytest.mark.parametrize(
    ("keys", "sent", "erased"),
    [
        ('message = "3 1 4"', SENT, []),
        ('message = [3, 1, 4]\npattern = "2v *"', SENT, [2]),
        ('message = "3, 1, 4"\npattern = "11v *"', [*SENT, 0, 0], [11]),
    ],
)
def test_a_message_is_encoded_and_saved(keys, sent, erased):
    for scenario in (loads(GF13 + keys), loads(dumps(loads(GF13 + keys)))):
        assert (scenario.sent.tolist(), scenario.decode().erased.tolist()) == (sent, erased)
        assert (scenario.decode().message.tolist()[:3], scenario.remarks) == ([3, 1, 4], ())


def test_a_text_comes_back():
    scenario = loads(dumps(loads(BYTES + 'text = "Grüße, <b>\\"you\\""\npattern = "3v 2*"')))
    data = b"".join(each.to_bytes(2) for each in scenario.decode().message.tolist())
    assert data.rstrip(b"\0").decode() == scenario.message.text == 'Grüße, <b>"you"'
    assert as_text(scenario.code.field, scenario.inputs[0, 0]) == "Gr"


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ('message = "3 13"', r"\[received\] message: symbol 1.*0 to 12"),
        ('text = ""', "empty"),
        ('text = "Hi"', "cannot hold a byte"),
        ('message = "1"\nvalues = "0 0"', "exactly one of"),
    ],
)
def test_a_bad_message_is_explained(keys, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        loads(GF13 + keys)


def test_typed_text_needs_quotes_of_any_kind():
    field = Field.parse("GF(257)")
    assert {Message.parse(field, each).text for each in ('"a b"', "“a b”", '"a b')} == {"a b"}
    with pytest.raises(GuardspaceError, match="To send a text, put it in quotes"):
        Message.parse(field, "hello")


def test_a_message_outlasts_a_change_of_code_if_it_fits():
    scenario = load("opening").with_message(Message((3, 1, 12)))
    assert scenario.decode().erased.tolist() == [3, 6, 7, 8]
    wider = scenario.with_code(Code.random("GF(17)", 3, 1, 2))
    assert (wider.message, len(wider.with_code(scenario.code).pattern)) == (scenario.message, 10)
    assert "does not fit GF(7)" in scenario.with_code(load("gf7").code).remarks[0]


def test_typed_values_have_their_message_too():
    scenario = loads(GF13 + f'values = "{" ".join(map(str, SENT))}"')
    assert scenario.inputs.ravel().tolist() == [3, 1, 4, 0, 0]

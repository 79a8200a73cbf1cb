import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Channel, GuardspaceError
from guardspace.engine.channels.notation import as_netem, parse_channel, remarks_on
from guardspace.engine.files.scenario_reader import loads

FULL = Channel(0.01, 0.9, 0.001, 0.7)


@pytest.mark.parametrize(
    ("text", "channel"),
    [
        ("0.34,0.48", Channel(0.34, 0.48)),
        ("34 %, 48 %", Channel(0.34, 0.48)),
        ("P(c|e) = 0.34, P(e|e) = 0.48", Channel(0.34, 0.48)),
        ("p=1%, r=10%", Channel(0.01, 0.9)),
        ("p=0.01 r=0.1 h=0.3 k=0.999", FULL),
        ("loss gemodel 1% 10% 70% 0.1%", FULL),
        ("tc qdisc add dev eth0 root netem delay 10ms loss gemodel 1 10 70 0.1 limit 99", FULL),
        ("qdisc netem 8001: root limit 1000 loss gemodel p 1% r 10% 1-h 70% 1-k 0.1%", FULL),
        ("loss gemodel 5%", Channel(0.05, 0.05)),
        ("loss 5%", Channel(0.05, 0.05)),
        ("loss state 1% 10%", Channel(0.01, 0.9)),
    ],
)
def test_spellings_of_a_channel(text, channel):
    assert parse_channel(text) == channel


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("1% 10% 70% 0.1%", "write loss gemodel"),
        ("loss 5% 25%", "not a channel with two states"),
        ("34,48", "write 34%"),
        ("p=1%", "Gilbert's parameter r"),
        ("p=1%,p_ce=0.1,r=0.2", "the same probability"),
        ("netem delay 10ms", "has no loss"),
    ],
)
def test_what_is_unclear_is_refused(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        parse_channel(text)


def test_netems_order_typed_as_ours_still_reads_and_is_remarked_on():
    assert "69.2% in all" in remarks_on(parse_channel("0.01,0.1,0.7,0.001"))[0]
    assert round(FULL.erasure_rate, 3) == 0.065


@pytest.mark.parametrize("lines", ['p = "1%"\nr = "10,0 %"', 'netem = "loss gemodel 1% 10%"'])
def test_a_file_says_how_its_channel_was_read(lines):
    scenario = loads(f'[code]\noctal = "7, 5"\n[channel]\n{lines}')
    assert scenario.draw.channel == Channel(0.01, 0.9)
    assert "P(e|e) = 0.9: 9.1% erased" in scenario.remarks[0]


@given(st.tuples(*[st.integers(0, 10_000).map(lambda each: each / 10_000)] * 4))
def test_the_netem_line_reads_back(chances):
    assert parse_channel(as_netem(Channel(*chances))) == Channel(*chances)

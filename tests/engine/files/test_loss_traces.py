import numpy as np
import pytest

from guardspace.engine import GuardspaceError
from guardspace.engine.files.traces.reader import read_trace

BITS = [0, 1, 1, 0, 0, 1]
LINES = "".join(f"{bit}\n" for bit in BITS)
TABLE = "seq,lost,delay\n" + "".join(
    f"{number},{bit},{number}.5\n" for number, bit in enumerate(BITS)
)
LINUX = """PING example.org (192.0.2.1) 56(84) bytes of data.
64 bytes from 192.0.2.1: icmp_seq=1 ttl=60 time=9.1 ms
From 192.0.2.9 icmp_seq=2 Destination Host Unreachable
no answer yet for icmp_seq=4
64 bytes from 192.0.2.1: icmp_seq=5 ttl=60 time=9.0 ms
64 bytes from 192.0.2.1: icmp_seq=4 ttl=60 time=1900 ms
64 bytes from 192.0.2.1: icmp_seq=5 ttl=60 time=9.9 ms (DUP!)

--- example.org ping statistics ---
6 packets transmitted, 3 received, +1 duplicates, 50% packet loss, time 5008ms
"""
MACOS = """PING example.org (192.0.2.1): 56 data bytes
64 bytes from 192.0.2.1: icmp_seq=0 ttl=60 time=9.1 ms
Request timeout for icmp_seq 1
Request timeout for icmp_seq 2
64 bytes from 192.0.2.1: icmp_seq=3 ttl=60 time=9.1 ms
64 bytes from 192.0.2.1: icmp_seq=4 ttl=60 time=9.1 ms
6 packets transmitted, 3 packets received, 50.0% packet loss
"""
WINDOWS = """Pinging example.org [192.0.2.1] with 32 bytes of data:
Reply from 192.0.2.1: bytes=32 time=9ms TTL=60
Request timed out.
Reply from 192.0.2.9: Destination host unreachable.
Reply from 192.0.2.1: bytes=32 time<1ms TTL=60
Reply from 192.0.2.1: bytes=32 time=9ms TTL=60
General failure.

Ping statistics for 192.0.2.1:
    Packets: Sent = 6, Received = 4, Lost = 2 (33% loss),
"""
TEXTS = {
    "lines": LINES,
    "one word": "011001",
    "spaces": "0 1 1\n0 0 1",
    "one row": "0,1,1,0,0,1",
    "decimals": LINES.replace("\n", ".0\n"),
    "header": "lost\n" + LINES,
    "title": "Office wifi, day 3\n\n" + LINES,
    "blank rows": LINES.replace("\n", "\n\n"),
    "table": TABLE,
    "no header": TABLE.partition("\n")[2],
    "semicolons": TABLE.replace(",", ";").replace(".", ","),
    "tabs": TABLE.replace(",", "\t"),
    "titled table": "Office wifi;;\n;;\n" + TABLE.replace(",", ";") + ";;\n",
    "truth": TABLE.replace(",0,", ",FALSE,").replace(",1,", ",True,"),
    "linux": LINUX,
    "macos": MACOS,
    "windows": WINDOWS,
}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    ("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_every_text_form_gives_the_same_losses(name, encoding, ending):
    assert read_trace(TEXTS[name].replace("\n", ending).encode(encoding)).erased.tolist() == BITS


@pytest.mark.parametrize("kind", ["<u2", ">u2", "u1"])
def test_g192(kind):
    assert read_trace((0x6B21 - np.array(BITS)).astype(kind).tobytes()).erased.tolist() == BITS


def test_the_meaning_of_the_digits_is_said_and_can_be_switched():
    losses = read_trace(LINES.encode())
    assert "taking 1 as lost" in str(losses)
    assert (
        losses.switched().erased.tolist()
        == read_trace(LINES.encode(), 0).erased.tolist()
        == [1 - bit for bit in BITS]
    )


def test_two_possible_columns_are_not_guessed_between():
    data = b"first,second\n0,1\n1,1\n"
    with pytest.raises(GuardspaceError, match="--column"):
        read_trace(data)
    assert read_trace(data, column="Second").erased.tolist() == [1, 1]


@pytest.mark.parametrize(
    ("data", "complaint"),
    [(b"0\n1\n2\n", "line 3: “2”"), (b"", "no 0s and 1s"), (b"!k!k!k!k\0\0", "frame 4")],
)
def test_faults_are_placed(data, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read_trace(data)

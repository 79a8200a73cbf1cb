"""Any input gives a result, or the project's own error in a line or two."""

import random
import re
from pathlib import Path

import pytest

from guardspace.engine import Code, Field, GuardspaceError, decode
from guardspace.engine.channels.notation import parse_channel
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.entries import read_matrix
from guardspace.engine.codes.octal import from_octal, from_taps
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.files.library import resource
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.files.snippets import LANGUAGES
from guardspace.engine.files.text import decode_text
from guardspace.engine.files.traces.reader import read_trace
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.drawn import ROUNDS

pytestmark = pytest.mark.slow

STOP = """[[stop]]
title = "a"
text = "b"
scenario = "gf7"
message = "1 2"
line = 2
show = ["mds", "message"]
minor = { j = 1, columns = [1, 3] }
"""
FROZEN = Path(__file__).parents[2] / "fixtures" / "format-1"
SAVED_LESSON = (FROZEN.parent / "lessons-format-1" / "self-contained.toml").read_text(
    encoding="utf-8"
)
PIECES = [
    *"0123-+^*()[]{}\"'=,;:.\\\n\t \0#azxv²⁻−α٣",
    "99999999999",
    "9" * 5000,
    "1e999",
    "nan",
    "true",
    "[[",
    "]]",
    "{}",
    "[]",
    '""',
    "-1",
    "0.5",
    "1979-05-27",
    "icmp_seq=",
    "\ufeff",
    "\\u0000",
    "z^256",
    "\udcff",
]
FIELD = Field.parse("GF(9)", "x^2 + 1")


def read_scenario(data):
    scenario = loads(decode_text(data))
    if scenario.is_light:
        assert loads(dumps(scenario)).decode().values.tolist() == scenario.decode().values.tolist()


def text_of(data):
    return data.decode(errors="replace")


READERS = {
    "scenario": (
        read_scenario,
        [path.read_text(encoding="utf-8") for path in sorted(FROZEN.glob("*.toml"))]
        + [
            '[code]\noctal = "7, 5"\nbit_order = "low-first"\n'
            '[channel]\np = "1%"\nr = 0.1\nlength = 9',
            '[code]\nfield = "GF(4)"\nmodulus = 7\nH0 = [1, "a"]\nH1 = [[1, 1]]',
            '[code]\ntaps = "11, 01"\npuncture = [[1, 0], [1, 1]]\n'
            '[channel]\nloss_rate = 0.2\nmean_burst = 2\nunit = "block"\nlength = 9',
            '[code]\noctal = "poly2trellis(3, [7 5], 7)"\npuncture = "11, 10"\n'
            '[received]\nmessage = "1 1"',
            "[code]\nbinomial = { n = 2, k = 1, degree = 1 }",
        ],
    ),
    "polynomial": (
        lambda data: read_matrix(FIELD, [[text_of(data)]], "H"),
        ["1 + a^25 z - (2 + z)^3", r"\alpha^{-2}z²"],
    ),
    "column": (
        lambda data: Toeplitz.parse(FIELD, text_of(data)),
        ["1, a, a^3, 2", "1 a+1 0", "[1 0]\n[a 1]", "A = [[1, 0], [Z(9), 1]]"],
    ),
    "matrix": (
        lambda data: Code.from_generator(FIELD, text_of(data)),
        [
            *(write(Code.random(FIELD, 2, 1, 1)) for write in LANGUAGES.values()),
            "[ [ Z(3)^0 + x_1, (1 + x^2)/(1 + 0x2*x) ] ]",
            "g11 = 1 + z, g12 = (1, 2)\ng21 = 0, g22 = 1",
            "G =\n{\n [1,1] =\n 1 1\n [1,2] =\n 0 1\n}",
            "G(D) = (1 + D, 1)^T",
            "G0 = [1 z2; 0 1; 2 2], G1 = [0 1; 1 1; 1 0]",
            "1\tw*D^-1\n\\frac{1}{1 + D^-1}\t2\n1\t1",
        ],
    ),
    "octal": (
        lambda data: from_octal(text_of(data)),
        [
            "(171, 133)₈",
            "poly2trellis([3 2], [7 5 0; 0 1 3], [7 3])",
            "g1 = 7, g2 = 5",
            "poly2trellis(2, {'1', '1+x'})",
        ],
    ),
    "equations": (
        lambda data: Code.from_generator(FIELD, text_of(data)),
        ["p0[n] = x[n] + 2x[n-1]\np1[n] = x[n] mod 3", "v_t^{(1)} = u_t; v_t^{(2)} = a u_{t-1}"],
    ),
    "message": (
        lambda data: Code.random("GF(2)", 3, 2, 1).encode(text_of(data)),
        ["u = (11, 01)", "u(D) = [1 + D2, D]", "GF([1., 0.], order=2)", "0b101 0x1"],
    ),
    "received": (
        lambda data: decode(Code.from_generator("GF(2)", "taps = 11, 10"), text_of(data)),
        ["11 0? e1", "[1, -1, 1, 0]", "masked_array(data=[1, --], mask=[False, True])"],
    ),
    "taps": (lambda data: from_taps(text_of(data)), ["101, 111", "g0 = [1 1]; g1 = [0 1]"]),
    "channel": (
        lambda data: parse_channel(text_of(data)),
        ["0.3,0.4", "p=1%, r=10%", "netem loss gemodel p 1% r 10% 1-h 70% 1-k 0.1%"],
    ),
    "pattern": (
        lambda data: Pattern.parse(text_of(data)).painted(0, 1, True).text,
        ["20v A:2* B:3(vv C:**) | x?"],
    ),
    "lesson": (
        lambda data: read_lesson(decode_text(data), PANEL_NAMES),
        [
            resource("lessons", "course/encoding.toml").decode()[:1300].rpartition("[[")[0],
            STOP,
            SAVED_LESSON,
        ],
    ),
    "trace": (
        lambda data: str(read_trace(data)),
        [
            "0\n1\n1",
            'seq;"lost"\n1;true\n2;0',
            "PING a: 56 data bytes\n64 bytes from a: icmp_seq=2 ttl=1\n3 packets transmitted",
            "!k k!k",
            "Reply from a: time=1\nRequest timed out.",
            "Ping 1.1.1.1 mit 32 Bytes:\nVon 1.1.1.1: Zeit=1ms TTL=5\n"
            "Nein.\n\nS:\n A = 2, B = 1, C = 1",
            "PING a\nseq=2 ttl=1\n--- a ---\n3 sent, 1 received, 66% loss",
            "a : [0], 64 bytes, 1 ms (1)\na : [1], timed out (1)\n"
            "b : 1.5 - 2\na : xmt/rcv/%loss = 2/1/50%",
            "rtp.seq,rtt,status\n65535,1.5,ok\n0,-,lost\n3,2,ok\n2,2,ok",
            '{"a": {"trace": [true, false]}, "trips": [{"seq": 1, "lost": "no"}, {"seq": 3}]}',
            "# sent: 9, lost: 2\nlost\n3\n4",
            "!!.!\nSuccess rate is 75 percent (3/4)",
            "x 0 1\np 0 9 1\nx 0 2\nx 1 3",
            '{"sent": 5, "received": 2, "replies": [{"seq": 2}, {"seq": 4}]}',
            "# 1 = ok\n501 502 505 506",
        ],
    ),
}


def mutated(text, generator):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(generator.choice([1, 1, 2, 4])):
        place = generator.randrange(len(tokens) + 1)
        tokens[place : place + generator.choice([0, 1, 1, 3])] = generator.choice(
            [[], [generator.choice(PIECES)], [generator.choice(tokens or PIECES)]]
        )
    return "".join(tokens).encode(errors="surrogateescape")


@pytest.mark.parametrize("name", READERS)
def test_a_reader_accepts_or_explains(name):
    (read, samples), generator, refused = READERS[name], random.Random(name), 0
    for _ in range(ROUNDS):
        try:
            read(mutated(generator.choice(samples), generator))
        except GuardspaceError as error:
            assert "\n" not in str(error)
            assert len(str(error)) < 500
            refused += 1
    assert 0 < refused < ROUNDS

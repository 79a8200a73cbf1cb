"""Any input gives a result, or the project's own error in a line or two."""

import os
import random
import re
from pathlib import Path

import pytest

from guardspace.engine import Field, GuardspaceError
from guardspace.engine.algebra.notation import parse_polynomial
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.files.lessons import read_lesson
from guardspace.engine.files.library import resource
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.files.text import decode_text
from guardspace.engine.files.traces.reader import read_trace
from guardspace.gui.panels.catalogue import PAGES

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
ROUNDS = int(os.environ.get("GUARDSPACE_FUZZ_ROUNDS", "1500"))
FROZEN = Path(__file__).parents[2] / "fixtures" / "format-1"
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
        [path.read_text(encoding="utf-8") for path in sorted(FROZEN.glob("*.toml"))],
    ),
    "polynomial": (
        lambda data: parse_polynomial(FIELD, text_of(data)),
        ["1 + a^25 z - (2 + z)^3", r"\alpha^{-2}z²"],
    ),
    "column": (lambda data: Toeplitz.parse(FIELD, text_of(data)), ["1, a, a^3, 2", "1 a+1 0"]),
    "pattern": (
        lambda data: Pattern.parse(text_of(data)).painted(0, 1, True).text,
        ["20v A:2* B:3(vv C:**) | x?"],
    ),
    "lesson": (
        lambda data: read_lesson(decode_text(data), PAGES),
        [resource("lessons", "tour.toml").decode()[:1300].rpartition("[[")[0], STOP],
    ),
    "trace": (
        lambda data: str(read_trace(data)),
        [
            "0\n1\n1",
            'seq;"lost"\n1;true\n2;0',
            "PING a: 56 data bytes\n64 bytes from a: icmp_seq=2 ttl=1\n3 packets transmitted",
            "!k k!k",
            "Reply from a: time=1\nRequest timed out.",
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

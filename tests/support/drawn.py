"""Hypothesis strategies for small codes and patterns."""

import functools
import os

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st

from guardspace.engine import Code, Field, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import strategies

SMALL_FIELDS = [
    ("GF(2)", None),
    ("GF(3)", None),
    ("GF(4)", "x^2+x+1"),
    ("GF(7)", None),
    ("GF(9)", "x^2+1"),
    ("GF(16)", "x^4+x^3+x^2+x+1"),
]
SHAPES = [
    (2, 1, 0),
    (2, 1, 1),
    (2, 1, 2),
    (3, 1, 1),
    (3, 2, 1),
    (3, 1, 2),
    (3, 2, 2),
    (4, 2, 1),
    (4, 2, 3),
]
CONVOLUTIONAL = [each.name for each in strategies.ALL if not each.scheme.is_rival]
ROUNDS = int(os.environ.get("GUARDSPACE_FUZZ_ROUNDS", "300"))
parse_field = functools.cache(Field.parse)


def examples(count):
    """For a property test: `count` examples for every 1,000 rounds of fuzzing, and at least 30."""
    return settings(max_examples=max(count * ROUNDS // 1000, 30))


def fields():
    return st.sampled_from(SMALL_FIELDS).map(lambda each: parse_field(*each))


@st.composite
def codes(draw, shapes=SHAPES):
    return Code.random(draw(fields()), *draw(st.sampled_from(shapes)), draw(st.integers(0, 999)))


@st.composite
def scenarios(draw, among=None):
    code, generator = (
        draw(codes() if among is None else among),
        np.random.default_rng(draw(st.integers(0, 2**32))),
    )
    density = (code.n - code.k) / code.n * generator.uniform(0.4, 1.3)
    erased = generator.random(code.n * generator.integers(3, 14)) < density
    return Scenario(code, Pattern(erased), window=draw(st.none() | st.integers(0, 5)))

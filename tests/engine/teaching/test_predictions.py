import zlib

import pytest

from guardspace.engine import load
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.teaching.predictions import Prediction, exercise, mark


@pytest.mark.parametrize(
    ("guess", "right", "said"),
    [
        (Prediction(Kind.FORWARD, True, 2), True, "solves all 3"),
        (Prediction(Kind.BACKWARD, True, 2), False, "not “backward”"),
        (Prediction(Kind.FORWARD, False), False, "but it solves"),
        (Prediction(Kind.FORWARD, True, 1), False, "j = 1 fails (3 erasures, 2 checks"),
        (Prediction(Kind.FORWARD, True, 4), False, "j = 2 is the first size that works"),
    ],
)
def test_a_guess_is_marked_with_the_reason(guess, right, said):
    trace = load("opening").decode()
    marking = mark(trace, trace.steps[1], guess)
    assert marking.right == right
    assert said in marking.text


def test_a_seed_makes_one_exercise_and_seeds_make_many():
    patterns = [exercise(seed).pattern.text for seed in range(12)]
    assert exercise(3).pattern.text == patterns[3]
    assert len(set(patterns)) == 12


def test_numbers_give_the_patterns_of_release_1_0_0():
    patterns = "|".join(exercise(seed).pattern.text for seed in range(60))
    assert zlib.crc32(patterns.encode()) == 137310549
    assert exercise(7, load("binary").code).pattern.text == exercise(7).pattern.text

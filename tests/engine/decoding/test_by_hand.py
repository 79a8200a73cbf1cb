"""Windows of the user's own, solved one after another, and what is said of them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.by_hand import by_hand
from guardspace.engine.decoding.steps import Kind, State
from guardspace.engine.decoding.trial_words import trial_sentence
from guardspace.engine.decoding.trials import Trial, trial_of, tried
from support.drawn import scenarios

TRIALS = st.builds(Trial, st.sampled_from(list(SLIDING)), st.integers(-2, 13), st.integers(0, 4))


@given(scenarios())
def test_the_decoders_own_windows_recover_by_hand_what_it_recovers(scenario):
    trace = scenario.decode()
    hand = by_hand(trace, 0, [trial_of(step, step.j) for step in trace.steps if step.recovered])
    assert hand.values.tolist() == trace.values.tolist()


@given(scenarios(), st.lists(TRIALS, max_size=8))
def test_any_windows_give_the_sent_values_and_no_more_than_the_optimal_decoder(scenario, trials):
    trace = scenario.decode("forward")
    hand = by_hand(trace, index := len(trace.steps) // 2, trials)
    assert hand.symbols[hand.recovered].tolist() == scenario.sent[hand.recovered].tolist()
    assert set(hand.recovered) <= set(scenario.decode("optimal").recovered)
    known = hand.states(len(hand.steps)) < State.LOST
    gained = known.sum() - (trace.states(index) < State.LOST).sum()
    assert gained == sum(step.recovered for step in hand.own)


@given(st.lists(st.booleans(), min_size=20, max_size=20), TRIALS)
def test_a_complete_mdp_code_is_never_said_to_have_a_zero_minor(erased, trial):
    pattern = Pattern.parse("".join("*" if each else "v" for each in erased))
    trace = load("gf13").with_pattern(pattern).decode()
    assert "minor" not in trial_sentence(trace, tried(trace, 0, trial))


@pytest.mark.parametrize(
    ("example", "pattern", "trial", "words"),
    [
        ("gf13", "4v 3* 9v", (Kind.FORWARD, 2, 2), "would determine x₄, x₅ and x₆."),
        ("gf13", "4v 3* 9v", (Kind.FORWARD, 2, 1), "because there are more erasures than checks"),
        ("gf13", "3v 3* 10v", (Kind.FORWARD, 2, 1), "because its guard space contains an erasure"),
        ("gf13", "8v 2* 6v", (Kind.RESTART, 1, 1), "crowded. It has 2 erasures in its last block"),
        (
            "gf13",
            "4v * 3v 2* 6v",
            (Kind.FORWARD, 2, 2),
            "x₄. The window cannot determine the other 2 erasures, because the window is",
        ),
        ("binary", "4v 2* v * 8v", (Kind.FORWARD, 2, 2), "because a minor of this code is zero"),
        ("gf13", "16v", (Kind.BACKWARD, 2, 1), "contains no erasure"),
    ],
)
def test_a_window_says_what_it_determines_or_why_not(example, pattern, trial, words):
    trace = load(example).with_pattern(Pattern.parse(pattern)).decode()
    assert words in trial_sentence(trace, tried(trace, 0, Trial(*trial)))

import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import STRATEGIES, Code, GuardspaceError, Scenario, decode, erase, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.kernels.jit import interpreted
from support import drawn, oracles


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("iii.6", {"forward": 120, "paper": 120, "mds": 0}),
        ("iv.1", {"forward": 0, "mds": 0, "paper": 150, "bidirectional": 252}),
        ("vi.7", {"mds": 0, "bidirectional": 0, "complete": 32, "optimal": 32}),
        ("vi.7-mended", {"mds": 0, "bidirectional": 0, "complete": 44, "optimal": 44}),
    ],
)
def test_the_papers_examples(name, counts):
    scenario = load(name)
    assert {each: len(scenario.decode(each).recovered) for each in counts} == counts
    for strategy in drawn.CONVOLUTIONAL:
        trace = scenario.decode(strategy)
        assert (trace.symbols == scenario.sent)[~trace.is_lost].all()


def test_the_windows_of_the_papers_examples():
    assert [2 * len(step.window) for step in load("iii.6").decode("forward").steps] == [120, 120]
    first = load("iii.6").decode("paper").steps[0]
    assert (first.j, first.erasures, first.recovered) == (79, 80, 60)
    assert [
        3 * len(step.window)
        for step in load("vi.7-mended").decode().steps
        if step.kind.name == "RESTART"
    ] == [123]


def test_the_opening_example_shows_every_move():
    moves = {(step.kind.name, step.outcome.name) for step in load("opening").decode().steps}
    assert moves >= {
        ("FORWARD", "SOLVED"),
        ("FORWARD", "TOO_MANY"),
        ("BACKWARD", "SOLVED"),
        ("RESTART", "SOLVED"),
    }


@drawn.examples(300)
@given(drawn.scenarios())
def test_no_strategy_gives_a_wrong_value_or_beats_the_whole_system(scenario):
    ceiling = oracles.determined(scenario.code, scenario.pattern.erased)
    assert set(scenario.decode("optimal").recovered) == ceiling
    for strategy in drawn.CONVOLUTIONAL:
        trace = decode(scenario.code, scenario.received, strategy, window=scenario.window)
        assert (trace.symbols == scenario.sent)[~trace.is_lost].all()
        assert set(trace.recovered) <= ceiling
        assert (
            sorted(p for step in trace.steps for p in trace.recovered_by(step))
            == trace.recovered.tolist()
        )


def closures(scenario):
    """What each strategy recovers, beside what every window of its kinds could."""
    kinds = ["forward", "backward", "restart"]
    for count, strategy in enumerate(["forward", "bidirectional", "complete"], start=1):
        reachable = oracles.closure(
            scenario.code, scenario.pattern.erased, kinds[:count], scenario.largest
        )
        yield set(scenario.decode(strategy).recovered), reachable


@given(drawn.scenarios())
def test_a_strategy_recovers_only_what_its_windows_determine(scenario):
    assert all(recovered <= reachable for recovered, reachable in closures(scenario))


@drawn.examples(150)
@given(drawn.scenarios(st.sampled_from([load(name).code for name in ("gf13", "gf16", "v.13")])))
def test_on_complete_mdp_codes_a_strategy_misses_no_window(scenario):
    scenario = replace(scenario, window=min(scenario.largest, scenario.code.L))
    assert all(recovered == reachable for recovered, reachable in closures(scenario))


@pytest.mark.parametrize(
    ("prime", "shape", "blocks"), [(2, (2, 1, 2), 5), (2, (3, 1, 1), 3), (3, (2, 1, 1), 4)]
)
def test_optimal_is_what_all_fitting_codewords_agree_on(prime, shape, blocks):
    code = Code.random(f"GF({prime})", *shape)
    codewords = oracles.all_codewords(code, blocks)
    for erased in map(np.array, itertools.product([False, True], repeat=blocks * code.n)):
        fitting = codewords[(codewords == codewords[-1])[:, ~erased].all(axis=1)]
        agreed = [int(column[0]) if len(set(column)) == 1 else None for column in fitting.T]
        assert decode(code, erase(codewords[-1], erased), "optimal").values.tolist() == agreed


@pytest.mark.parametrize("name", ["gf11", "gf13", "v.13", "v.16"])
def test_corollary_iii_2_on_mdp_codes(name):
    code, generator = load(name).code, np.random.default_rng(3)
    for _ in range(60):
        erased = np.zeros(30 * code.n, dtype=bool)
        for position in generator.permutation(len(erased)):
            erased[position] = True
            loads = np.convolve(erased.reshape(-1, code.n).sum(axis=1), np.ones(code.L + 1))
            erased[position] = loads.max() <= (code.L + 1) * (code.n - code.k)
        assert not len(Scenario(code, Pattern(erased)).decode("forward").lost)


def between_bursts(code, window, guard_after):
    burst = np.ones(code.n * (code.L + code.memory + 2), dtype=bool)
    guard = np.zeros(code.memory * code.n * guard_after, dtype=bool)
    return Scenario(code, Pattern(np.r_[burst, window, guard, burst])), len(burst)


@pytest.mark.parametrize("name", ["gf7", "gf13", "v.13"])
def test_theorem_iv_5_on_reverse_mdp_codes(name):
    code = load(name).code
    for window in map(np.array, itertools.product([False, True], repeat=(code.L + 1) * code.n)):
        if window.sum() <= (code.L + 1) * (code.n - code.k):
            scenario, start = between_bursts(code, window, True)
            assert (
                not scenario.decode("bidirectional")
                .is_lost[start + len(window) - code.n : start + len(window)]
                .any()
            )


@pytest.mark.parametrize(
    ("name", "is_complete"), [("gf13", True), ("gf16", True), ("v.13", True), ("gf7", False)]
)
def test_theorem_vi_6_holds_exactly_on_complete_mdp_codes(name, is_complete):
    code, solved = load(name).code, []
    width = (code.memory + code.L + 1) * code.n
    for columns in itertools.combinations(range(width), (code.L + 1) * (code.n - code.k)):
        window = np.isin(np.arange(width), columns)
        if oracles.window_fits(
            "restart", window.reshape(-1, code.n).sum(axis=1).tolist(), code.n - code.k, code.memory
        ):
            scenario, start = between_bursts(code, window, False)
            solved.append(not scenario.decode("complete").is_lost[start : start + width].any())
    assert solved
    assert all(solved) == is_complete


@given(drawn.scenarios(), st.sampled_from(STRATEGIES))
def test_kernels_give_the_same_uncompiled(scenario, strategy):
    compiled = scenario.decode(strategy)
    with interpreted():
        plain = scenario.decode(strategy)
    assert (plain.steps.rows.tolist(), plain.values.tolist()) == (
        compiled.steps.rows.tolist(),
        compiled.values.tolist(),
    )


def test_the_decoder_never_looks_under_the_mask():
    scenario = load("opening")
    spoiled = np.ma.MaskedArray(
        np.where(scenario.pattern.erased, 99, scenario.sent), scenario.pattern.erased
    )
    assert decode(scenario.code, spoiled).values.tolist() == scenario.decode().values.tolist()


def test_values_that_are_no_codeword_are_refused_with_the_place():
    code = load("opening").code
    word = code.encode(range(1, 11))
    word[13] = (word[13] + 1) % 13
    with pytest.raises(GuardspaceError, match=r"not the symbols of a codeword.*blocks 4–6"):
        decode(code, word.tolist())


def test_a_trace_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        load("opening").decode().symbols[0] = 1


@pytest.mark.parametrize(
    "pattern",
    ["40000*", "40000v", "20000(v*)", "10000v 20000* 10000v", "2000(12* 8v)", "8000(***vv)"],
)
def test_the_worst_patterns_take_a_bounded_number_of_steps(pattern):
    scenario = load("opening").with_pattern(Pattern.parse(pattern))
    for trace in map(scenario.decode, STRATEGIES):
        assert len(trace.steps) <= len(trace.erased)
        assert (trace.settled >= 0).tolist() == scenario.pattern.erased.tolist()

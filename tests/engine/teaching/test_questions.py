"""Every possible answer is tried, and the engine's verdict is held against brute force."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import Code, GuardspaceError, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import END, Cursor
from guardspace.engine.teaching.lesson_writer import dumps
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.engine.teaching.questions import keys, kinds, minors
from guardspace.engine.teaching.questions.attempt import Attempt
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.worksheets import sheets
from guardspace.gui.views.catalogue import PANEL_NAMES
from support import oracles

CODES = {
    "gf13": lambda: load("gf13").code,
    "binary": lambda: load("binary").code,
    "gf8": lambda: Code.random("GF(8)", 3, 2, 1, seed=2),
    "two rows": lambda: Code.random("GF(5)", 3, 1, 2, seed=3),
}
SLIDING = {"forward": Kind.FORWARD, "backward": Kind.BACKWARD, "restart": Kind.RESTART}


@pytest.fixture(params=CODES, scope="module")
def code(request):
    return CODES[request.param]()


def asked(kind, scenario, cursor=None, **more):
    return kinds.pose(Question(kind, **more), scenario, cursor or Cursor())


def on_gf13(pattern, **more):
    return Scenario(load("gf13").code, Pattern.parse(pattern), **more)


def random_scenarios(code, count, blocks=8, load=0.95, **more):
    """`load` is the mean number of erasures for each check."""
    generator = np.random.default_rng(5)
    for _ in range(count):
        erased = generator.random(blocks * code.n) < load * (code.n - code.k) / code.n
        yield Scenario(code, Pattern(erased), **more)


def is_right(posed, **answer):
    return posed.judge(Answer(**answer)).is_right


def allowed_windows(scenario, name):
    """Those of one kind that the counts allow, each with whether it determines a symbol."""
    code, erased = scenario.code, scenario.pattern.erased
    memory, reach = code.memory, code.memory + scenario.largest + 1
    counts = np.pad(erased.reshape(-1, code.n).sum(axis=1), reach).tolist()
    for first, j in itertools.product(range(-reach, len(erased) // code.n), range(reach - memory)):
        stop = first + memory + j + 1
        own = counts[first + reach : stop + reach]
        edge = {"forward": own[memory], "backward": own[j], "restart": 1}[name]
        if edge and oracles.window_fits(name, own, code.n - code.k, memory):
            trial = Trial(SLIDING[name], first + memory * (name == "forward"), j)
            yield trial, bool(oracles.determined(code, erased, first, stop))


def accepted_windows(posed):
    blocks = len(posed.scenario.pattern) // posed.code.n
    every = itertools.product(posed.kinds, range(-7, blocks), range(posed.scenario.largest + 2))
    return {Trial(*each) for each in every if is_right(posed, window=Trial(*each))}


@pytest.mark.parametrize("name", ["forward", "backward", "window"])
def test_exactly_the_smallest_windows_that_solve_are_accepted(code, name):
    found = 0
    for scenario in random_scenarios(code, 5, window=2):
        right = set()
        for kind in SLIDING if name == "window" else [name]:
            good = [trial for trial, solves in allowed_windows(scenario, kind) if solves]
            right = right or {each for each in good if each.j == min(t.j for t in good)}
        posed = asked(name, scenario)
        assert accepted_windows(posed) == right
        assert is_right(posed, is_none=True) == (not right)
        found += len(right)
    assert found


def test_every_restart_that_the_counts_allow_is_accepted(code):
    found = 0
    for scenario in random_scenarios(code, 5, window=2):
        right = {trial for trial, _ in allowed_windows(scenario, "restart")}
        assert accepted_windows(asked("restart", scenario)) == right
        found += len(right)
    assert found > 1


@pytest.mark.parametrize(
    ("trial", "reason"),
    [
        (Trial(Kind.FORWARD, 2, 2), "Your window has 4 erasures and only 3 checks."),
        (
            Trial(Kind.FORWARD, 2, 4),
            "Your window can be solved, but it is not the smallest such window.",
        ),
        (Trial(Kind.FORWARD, 4, 0), "needs a guard space of 2 known blocks just before it"),
        (Trial(Kind.FORWARD, 0, 0), "Your window contains no erasure"),
    ],
)
def test_a_wrong_window_is_told_its_own_fault(trial, reason):
    verdict = asked("forward", on_gf13("4v 3* v * 9v")).judge(Answer(window=trial))
    assert (verdict.is_right, verdict.picture.cursor.trial) == (False, trial)
    assert reason in verdict.reason


def test_the_erasures_that_stay_lost_are_those_that_no_window_reaches(code):
    sizes = set()
    for scenario in random_scenarios(code, 8, load=1.3, strategy="optimal"):
        erased = set(np.flatnonzero(scenario.pattern.erased).tolist())
        lost = frozenset(erased - oracles.determined(code, scenario.pattern.erased))
        posed = asked("unrecovered", scenario)
        assert is_right(posed, symbols=lost, is_none=not lost)
        for position in erased:
            other = lost ^ {position}
            verdict = posed.judge(Answer(other, is_none=not other))
            assert (verdict.is_right, verdict.picture.cursor.marks.wrong) == (False, {position})
        sizes.add(len(lost))
    assert len(sizes) > 1


def test_every_symbol_whose_erasure_does_harm_is_accepted(code):
    verdicts = set()
    for scenario in random_scenarios(code, 4, blocks=6, load=1.2, strategy="optimal"):
        erased, posed = scenario.pattern.erased, asked("breaking", scenario)
        before = oracles.determined(code, erased)
        for position in np.flatnonzero(~erased).tolist():
            more = erased | (np.arange(len(erased)) == position)
            does_harm = bool(before - oracles.determined(code, more))
            assert is_right(posed, symbols=frozenset([position])) == does_harm
            verdicts.add(does_harm)
    assert verdicts == {False, True}


def test_exactly_the_supports_of_the_lightest_codewords_defeat_the_code():
    code = load("binary").code
    words = oracles.all_codewords(code, 5)
    weights = words.sum(axis=1)
    least = weights[weights > 0].min()
    right = {frozenset(np.flatnonzero(word).tolist()) for word in words[weights == least]}
    posed = asked("fatal", Scenario(code, Pattern.parse("10v")))
    tried = (frozenset(c) for n in (least, least + 1) for c in itertools.combinations(range(10), n))
    assert {each for each in tried if is_right(posed, symbols=each)} == right
    assert len(right) == 3


def test_a_check_involves_the_symbols_with_a_nonzero_coefficient(code):
    scenario = Scenario(code, Pattern(np.zeros(6 * code.n, dtype=bool)))
    degree = max(np.flatnonzero(code.parity_check[:, 0].any(axis=1)))
    right = frozenset(np.flatnonzero(oracles.checks_inside(code, 6, 3 - degree, 4)[0]).tolist())
    posed = asked("check", scenario, block=3)
    assert is_right(posed, symbols=right)
    assert not any(is_right(posed, symbols=right ^ {each}) for each in range(6 * code.n))


def test_only_values_that_satisfy_the_checks_are_accepted():
    scenario = on_gf13("4v 2* 10v")
    posed, word = asked("recover", scenario), scenario.sent.tolist()
    for word[4], word[5] in itertools.product(range(13), repeat=2):
        is_codeword = not any(oracles.syndrome(scenario.code, word))
        assert is_right(posed, typed=tuple(map(str, word[4:6]))) == is_codeword


def test_the_accepted_minor_is_the_determinant_that_galois_finds():
    scenario = on_gf13("4v 2* v * 8v")
    square = oracles.checks_inside(scenario.code, 8, 0, 5)[:, [4, 5, 7]]
    value = int(np.linalg.det(oracles.galois_field(scenario.code.field)(square)))
    posed = asked("minor", scenario)
    assert [each for each in range(13) if is_right(posed, typed=(str(each),))] == [value]


def test_the_erasure_rate_is_accepted_however_it_is_written():
    scenario = kinds.numbered("rate", load("gf13"), 1).scenario
    channel = scenario.draw.channel
    chain = np.array([[1 - channel.p_ce, channel.p_ce], [1 - channel.p_ee, channel.p_ee]])
    rate, posed = np.linalg.matrix_power(chain, 500)[0, 1], asked("rate", scenario)
    for text in (
        f"{rate:.2f}",
        f"{rate:.3f}".replace(".", ","),
        f"{rate:.0%}",
        f"{rate * 40:.2f}/40",
    ):
        assert is_right(posed, typed=(text,))
    assert not is_right(posed, typed=(f"{rate + 0.02:.2f}",))


@pytest.mark.parametrize("shift", [0, 13, -13])
def test_a_value_may_be_typed_unreduced_or_negative(shift):
    posed = asked("recover", scenario := on_gf13("4v * 11v"))
    assert is_right(posed, typed=(f" {int(scenario.sent[4]) + shift} ".replace("-", "−"),))


@pytest.mark.parametrize(("typed", "problem"), [("", "still empty"), ("x", "not an element")])
def test_an_answer_that_cannot_be_read_is_not_called_wrong(typed, problem):
    attempt = Attempt(asked("recover", on_gf13("4v * 11v"))).entering(Answer(typed=(typed,)))
    assert attempt.checked().verdict is None
    assert problem in attempt.checked().feedback


def test_an_answer_is_earned_only_before_the_solution_is_seen():
    attempt = Attempt(posed := asked("forward", on_gf13("4v 3* 9v")))
    assert attempt.entering(posed.right_answer).checked().solved().is_earned
    assert not attempt.solved().entering(posed.right_answer).checked().is_earned


def test_after_the_last_step_the_question_is_about_the_received_symbols():
    scenario = on_gf13("4v * 9v 2* 8v")
    boxes = [asked("recover", scenario, Cursor(done=done)).boxes for done in (0, 1, END)]
    assert boxes == [["x₄", "x₁₄", "x₁₅"], ["x₁₄", "x₁₅"], ["x₄", "x₁₄", "x₁₅"]]


@pytest.mark.parametrize("name", [name for name in kinds.KINDS if name != "choice"])
def test_a_number_always_gives_the_same_question_and_its_solution_is_right(code, name):
    like = Scenario(code, Pattern(np.zeros(8 * code.n, dtype=bool)))
    first, again, *others = (kinds.numbered(name, like, number) for number in (1, 1, 4, 5))

    def given(posed):
        return posed.prompt, posed.scenario.pattern.text, posed.scenario.sent.tolist()

    assert given(first) == given(again)
    assert any(given(first) != given(each) for each in others)
    for posed in (first, *others):
        assert Attempt(posed).solved().is_over
        assert Attempt(posed).picture.cursor.is_hiding


@pytest.mark.parametrize("name", ["encode", "recover", "minor", "lost"])
def test_the_window_and_the_worksheet_have_the_same_answer_for_a_number(code, name):
    for number in range(1, 5):
        printed = sheets.numbered(sheets.topic_named(name), code, number)
        posed = kinds.numbered(name, printed.scenario, number)
        answer = tuple(blank.spelled(each) for blank in printed.blanks for each in blank.right)
        assert is_right(posed, typed=answer)


def lesson_with(question):
    stop = 'title = "a"\ntext = ""\nscenario = "gf13"\n'
    return read_lesson(f"[[stop]]\n{stop}[stop.question]\n{question}", PANEL_NAMES)


def test_a_saved_question_comes_back_whole_and_holds_no_computed_answer():
    assert tuple(kinds.KINDS) == keys.NAMES
    for question in (
        Question("encode", 2, 1, "a $b$", 'say "c"', "d\ne"),
        Question("choice", options=("x", "y", "z"), right=2, reasons=("no", "", "yes")),
        Question("choice"),
    ):
        lesson = lesson_with('ask = "window"')
        lesson = lesson.spliced(0, 1, replace(lesson.stops[0], question=question))
        (stop,) = read_lesson(dumps(lesson), PANEL_NAMES).stops
        assert (stop.question, stop.has_picture) == (question, False)
        assert ("right =" in dumps(lesson)) == bool(question.options)


@pytest.mark.parametrize(
    ("question", "error"),
    [
        ('ask = "forwrad"', "ask.*forward"),
        ('ask = "forward"\nright = 1', "right.*works out the answer"),
        ('options = ["a", "b"]\nright = 3', "right.*2"),
        ('options = ["a", "b"]', "right"),
        ('options = ["a", "b"]\nright = 1\nreasons = ["x"]', "reasons.*Give one for each"),
    ],
)
def test_a_faulty_question_is_refused_by_its_stop_and_key(question, error):
    with pytest.raises(GuardspaceError, match=f"stop.*{error}"):
        lesson_with(question)


def test_a_minor_with_a_row_of_zeros_is_explained_by_its_shape():
    """This code has L = 1, and its exercises have j = 2, so a check can miss every column."""
    code, reasons = load("v.13").code, set()
    for number in range(1, 41):
        exercise = minors.exercise(code, kinds.stream_of("minor", number))
        *_, expansion, meaning = exercise.solution
        if "Every product" in str(expansion):
            assert "trivially zero minor says nothing about the code" in str(meaning)
            reasons.add("too few rows" in str(meaning))
    assert True in reasons


def test_an_overlooked_loss_is_explained_by_the_missing_guard_space():
    posed = asked("unrecovered", replace(on_gf13("2v 6* 2v *v 6v"), strategy="forward"))
    reason = posed.judge(Answer(frozenset(range(2, 8)))).reason
    assert "block 5. There is no guard space before this block, because block 3 contains" in reason

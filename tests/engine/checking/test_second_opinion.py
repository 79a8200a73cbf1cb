"""The check scripts agree with right results, and catch each kind of wrong one."""

import contextlib
import io
import json
import re
import subprocess
from dataclasses import replace

import pytest

from guardspace.cli.main import main
from guardspace.engine import STRATEGIES, BlockCode, Code, Field, GuardspaceError, classify, load
from guardspace.engine.checking import of_decoding, of_verdicts, opinion
from guardspace.engine.checking.of_decoding import has_system, step_script, word_script
from guardspace.engine.checking.of_verdicts import verdicts_script
from guardspace.engine.checking.opinion import ask_galois, read_opinion
from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.findings import Minor, Verdict
from guardspace.engine.codes.verdicts import examine
from guardspace.engine.decoding.steps import Kind, Outcome, Steps
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.errors import Cancelled
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario


def run(script, change=lambda text: text):
    """The script's opinion, from this process, which is quicker than starting another."""
    text = change(script.text("galois"))
    assert text.isascii()
    imported = set(re.findall(r"^ *(?:import|from) (\w+)", text, re.MULTILINE))
    assert imported <= {"galois", "numpy", "itertools"}
    printed, names = io.StringIO(), {}
    with contextlib.redirect_stdout(printed), contextlib.suppress(SystemExit):
        exec(text, names)
        assert not names["differences"], "A script that disagrees must end with an error."
    for field in (names["F"], names["F"].prime_subfield):  # Other tests share these classes.
        field.compile("auto")
    return read_opinion(script, printed.getvalue())


def with_wrong_symbol(scenario, trace):
    symbols = trace.symbols.copy()
    symbols[trace.recovered[0]] = (symbols[trace.recovered[0]] + 1) % scenario.code.field.order
    return replace(trace, symbols=symbols)


@pytest.mark.parametrize("name", ["opening", "recursive", "vi.3"])
def test_galois_agrees_with_every_strategy(name):
    scenario = load(name)
    for strategy in STRATEGIES:
        trace = scenario.decode(strategy)
        found = run(word_script(scenario, trace))
        assert found.agree, found.differences
        assert found.checked > len(trace.recovered)
        assert "only a part" not in found.headline


@pytest.mark.parametrize("open_ends", [False, True])
def test_galois_agrees_with_a_block_code_that_the_ends_cut(open_ends):
    scenario = replace(load("gf13"), strategy="mds", block=BlockCode(10, 4, 7, open_ends))
    assert run(word_script(scenario, scenario.decode())).agree


def test_a_wrong_symbol_is_named_and_breaks_the_parity_checks():
    scenario = load("opening")
    trace = scenario.decode()
    found = run(word_script(scenario, with_wrong_symbol(scenario, trace)))
    assert found.differences[0] == "symbol 3 in step 1: Guardspace has 5, but galois finds 4."
    assert any("of H v at block" in each for each in found.differences)
    assert "DISAGREES" in found.headline


def test_another_codeword_in_place_of_the_one_received_is_caught():
    scenario = load("opening")
    other = replace(scenario, seed=scenario.seed + 1).decode()
    assert not run(word_script(scenario, other)).agree


def test_a_wrong_rank_is_caught():
    scenario = load("opening")
    trace = scenario.decode()
    rows = trace.steps.rows.copy()
    rows[0, -2] += 1
    found = run(word_script(scenario, replace(trace, steps=Steps(rows))))
    assert found.differences == ("the rank in step 1: Guardspace has 2, but galois finds 1.",)


def test_each_step_and_window_agrees_until_a_determinant_is_planted(monkeypatch):
    scenario = load("binary")
    trace = scenario.decode()
    own = [tried(trace, 0, Trial(Kind.FORWARD, block, 2)) for block in range(12)]
    steps = list(filter(has_system, [*trace.steps, *own]))
    assert {each.outcome for each in steps} == {Outcome.SOLVED, Outcome.SINGULAR}
    assert all(run(step_script(scenario, trace, each)).agree for each in steps)
    monkeypatch.setattr(of_decoding.linear, "determinant", lambda *_: 0)
    solved = next(each for each in steps if each.rank == each.erasures)
    assert run(step_script(scenario, trace, solved)).differences[0].startswith("the determinant")


def test_a_long_word_is_sampled_and_says_so(monkeypatch):
    monkeypatch.setattr(of_decoding, "_MOST_SYMBOLS", 20)
    scenario = load("opening")
    found = run(word_script(scenario, scenario.decode()))
    assert found.agree
    assert "only a part" in found.headline
    assert all("a sample" in each.topic for each in found.tallies[1:])


@pytest.mark.parametrize("name", ["v.6", "vi.3", "streaming"])
def test_galois_counts_the_same_minors_and_finds_the_same_zeros(name):
    scenario = load(name)
    code, j = scenario.code, int(name != "streaming")
    findings = classify(code, j)
    for kind in (Property.MDP_BY_GENERATOR, Property.BLOCK_SUPERREGULAR):
        findings[kind] = examine(kind, code, j, 10**6, Progress())
    if scenario.toeplitz:
        findings |= dict(zip(OF_TOEPLITZ, scenario.toeplitz.check().values(), strict=True))
    script = verdicts_script(code, {j: findings}, scenario.toeplitz)
    found = run(script)
    assert found.agree, found.differences
    assert len(found.tallies) == len(findings) + 2
    assert found.checked > sum(each.minors for each in findings.values() if each.minors < 300)


@pytest.mark.parametrize(
    ("planted", "caught"),
    [
        ({"verdict": Verdict.YES}, "the verdict on MDP"),
        ({"zero": 0, "zero_runs": ()}, "whether the minor is 0"),
        ({"minors": 15}, "the number of minors"),
        ({"witness": Minor((1, 3, 5))}, "has 0, but galois finds 1"),
        ({"witness": Minor((4, 5, 6))}, "a trivially zero minor"),
    ],
)
def test_a_wrong_finding_is_caught(planted, caught):
    code = load("binary").code
    finding = replace(classify(code, 2)["mdp"], **planted)
    assert caught in run(verdicts_script(code, {2: {"mdp": finding}})).differences[0]


def test_a_sample_of_minors_proves_nothing_but_catches_a_wrong_coefficient(monkeypatch):
    monkeypatch.setattr(of_verdicts, "SECONDS", 0.05)
    code = load("gf13").code
    script = verdicts_script(code, {code.L: {"mdp": classify(code)["mdp"]}})
    tally = run(script).tallies[-1]
    stated = re.search(r"sample of (\d+) among 132 .* does not prove", tally.topic)
    assert tally.agreeing == tally.checked == int(stated[1])
    wrong = run(script, lambda text: text.replace("H = [[[2,", "H = [[[3,"))
    assert all(each.agreeing < each.checked for each in wrong.tallies[1:])


def test_minors_that_are_too_slow_are_sampled_in_a_smaller_window(monkeypatch):
    code = load("vi.7-proven").code
    monkeypatch.setattr(of_verdicts, "SECONDS", 0.02)
    found = run(verdicts_script(code, {code.L: {"mdp": classify(code)["mdp"]}}))
    assert found.agree
    assert "of the smaller window j = 12, which does not prove" in found.tallies[-1].topic


@pytest.mark.parametrize(
    ("field", "modulus"),
    [("GF(16)", "x^4 + x^3 + x^2 + x + 1"), ("GF(9)", "x^2 + 1"), ("GF(2^89 - 1)", None)],
)
def test_a_field_whose_root_is_not_primitive_or_that_is_large(field, modulus):

    code = Code.random(Field.parse(field, modulus), 2, 1, 2)
    scenario = Scenario(code, load("opening").pattern)
    assert run(word_script(scenario, scenario.decode())).agree


def test_the_field_in_which_galois_is_wrong_is_refused():
    code = Code.random("GF(2^63)", 2, 1, 1)
    with pytest.raises(GuardspaceError, match=r"multiplies wrongly .* Sage"):
        ask_galois(verdicts_script(code, {}))


def test_a_script_that_stops_early_gives_no_opinion():
    script = verdicts_script(load("gf13").code, {})
    with pytest.raises(GuardspaceError, match=r"could not finish.*No module named 'galois'"):
        read_opinion(script, "2 of 2 values agree: L\n", "…\nNo module named 'galois'\n")


def test_cancelling_ends_the_process(monkeypatch):
    children = []

    def start(*arguments, plain=subprocess.Popen, **options):
        children.append(plain(*arguments, **options))
        return children[0]

    monkeypatch.setattr(opinion.subprocess, "Popen", start)
    (progress := Progress()).cancel()
    with pytest.raises(Cancelled):
        ask_galois(verdicts_script(load("gf13").code, {}), progress)
    assert children[0].returncode not in (None, 0)


@pytest.mark.slow
def test_the_command_line_gives_status_1_for_a_planted_symbol(monkeypatch, capsys):
    def decode(self, plain=Scenario.decode):
        return with_wrong_symbol(self, plain(self))

    monkeypatch.setattr(Scenario, "decode", decode)
    assert main(["decode", "opening", "--galois", "--json"]) == 1
    record = json.loads(capsys.readouterr().out)["galois"]
    assert (record["agree"], record["checked"]) == (False, 45)


def test_check_says_what_galois_checked(monkeypatch, capsys):
    monkeypatch.setattr("guardspace.cli.common.ask_galois", run)
    monkeypatch.setattr(of_verdicts, "SECONDS", 0.1)
    assert main(["check", "gf7", "--window", "1", "--galois"]) == 0
    printed = capsys.readouterr().out
    assert "agrees with Guardspace" in printed
    assert "“no” for complete-MDP: the witness and a random sample" in printed
    assert "“yes” for block-superregular" in printed
    assert "for the test of MDP at j = 1: all 5 non-trivial minors" in printed

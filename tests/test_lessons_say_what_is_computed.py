"""Each number that the lesson “Along the paper” states is computed here."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from guardspace.engine.codes.classes import family
from guardspace.engine.codes.constructions import smallest_moduli
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.survivors import survivors
from guardspace.engine.decoding.trials import tried
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.studies.cost import BY_FORNEY, costs_of
from guardspace.engine.teaching.lessons import bundled
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.theorems.windows import window_load
from guardspace.gui.views.catalogue import PANEL_NAMES

PAPER = bundled("paper", PANEL_NAMES)
STOPS = PAPER.stops


def stop_at(words):
    """The stop that says this, its scenario, its trace and its step."""
    (stop,) = (each for each in STOPS if words in f"{each.words} {each.suggestion}")
    trace = stop.scenario().decode()
    step = trace.steps[min(stop.cursor.done, len(trace.steps)) - 1]
    return stop.scenario(), trace, tried(trace, 0, stop.cursor.trial) if stop.cursor.trial else step


def test_all_45_statements_have_one_place_each_in_the_papers_order():
    counts = {"II": 3, "III": 7, "IV": 10, "V": 16, "VI": 7, "VII": 2}
    numbers = [f"{section}.{n + 1}" for section, count in counts.items() for n in range(count)]
    assert [each for stop in PAPER.stops for each in stop.statements] == numbers
    assert all(each in PAPER.stops[PAPER.find(each)].text for each in numbers)


def test_every_number_that_the_program_cites_is_found():
    root = Path(__file__).parents[1]
    files = [each for name in ("engine", "gui", "resources") for each in (root / name).rglob("*")]
    texts = (each.read_text(encoding="utf-8") for each in files if each.suffix in (".py", ".toml"))
    cited = {each for text in texts for each in re.findall(r"\b[IV]+\.\d+|section [IV]+\b", text)}
    assert {each for each in cited if PAPER.find(each) is None} == set()


def test_no_sentence_stands_twice():
    stops = (stop for name in ("course", "paper") for stop in bundled(name, PANEL_NAMES).stops)
    sentences = Counter(each for stop in stops for each in re.split(r"(?<=\.)\s+", stop.text))
    assert [each for each, count in sentences.items() if count > 1] == []


@pytest.mark.parametrize(
    ("words", "kind", "erasures", "checks", "recovered"),
    [
        ("4 erasures meet 5 checks", "FORWARD", 4, 5, 2),
        ("These 3 fit the count", "FORWARD", 3, 3, 0),
        ("3 erasures meet 3 checks", "BACKWARD", 3, 3, 0),
        ("Here they are 6", "FORWARD", 6, 5, 0),
        ("two bursts of 60", "FORWARD", 60, 60, 60),
        ("3 erasures against 3 checks", "RESTART", 3, 3, 1),
        ("or 33 symbols, hold 12 erasures", "RESTART", 25, 25, 13),
    ],
)
def test_a_stops_window(words, kind, erasures, checks, recovered):
    _, trace, step = stop_at(words)
    assert (step.kind.name, step.erasures, trace.budget(step.j)) == (kind, erasures, checks)
    assert (step.recovered, step.outcome is Outcome.SOLVED) == (recovered, recovered > 0)


def test_the_binary_codes_distances_paths_and_blame():
    scenario, trace, _ = stop_at("These five erasures cover")
    assert (distances(scenario.code).free.exact, len(trace.erased)) == (5, 5)
    assert survivors(scenario.code, scenario.sent, trace.was_erased, len(trace)).paths == 2
    scenario, trace, step = stop_at("truncated codeword 11 01 00")
    (row,) = certainty(trace, step, Scribe(scenario.code.field))[0].rows
    assert "".join(mark.text for mark in row.marks).endswith("110100")
    assert distances(scenario.code).known[2] == 3


def test_what_defeats_the_binary_codes_window_does_not_defeat_the_code():
    scenario, *_ = stop_at("recovers all 4 erasures")
    whole = scenario.decode("optimal")
    assert (len(whole.erased), len(whole.recovered)) == (4, 4)


def test_windows_beyond_l_help_the_voyager_code():
    stop_at("L = 12, where a window guarantees its first block for 5 erasures. At j = 25 it does")
    code = load("nasa").code
    known = distances(code).known
    assert (code.L, known[12] - 1, known[25] - 1) == (12, 5, 9)


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("For an MDP code and j ≤ L, a window is solved whole", "mdp"),
        ("The (2,1,50) MDP code", "mdp"),
        ("The reverse of this code is MDP too", "reverse_mdp"),
        ("This (3,2,16) code is complete-MDP", "complete_mdp"),
    ],
)
def test_a_stops_code_meets_the_hypothesis_that_the_stop_names(words, kind):
    (stop,) = (each for each in STOPS if words in each.text)
    assert classify(stop.scenario().code)[kind].verdict == "yes"


def test_the_papers_algorithm_beside_bidirectional():
    scenario, trace, _ = stop_at("all 12 erasures here, where the paper's algorithm recovers 4")
    both = scenario.decode("bidirectional")
    assert (len(trace.recovered), len(both.recovered), len(both.erased)) == (4, 12, 12)


def test_the_sizes_and_the_cost_of_the_systems():
    costs = costs_of(stop_at("dozens in each block")[0], Progress())
    assert np.median(costs["complete"].sizes) <= 4 < 24 <= costs["mds"].sizes.min()
    assert costs["complete"].per_symbol < costs[BY_FORNEY].per_symbol < costs["mds"].per_symbol


def test_the_smallest_field_for_example_v_14():
    code = stop_at("It uses GF(2⁷), the smallest field")[0].code
    assert {field.degree for field in smallest_moduli(2, 8)} == {code.field.degree} == {7}


def test_the_counts_of_the_other_stops():
    scenario, trace, _ = stop_at("5 in any 10")
    assert (window_load(trace.was_erased, 2, scenario.code.L).max(), trace.phi) == (5, 1)
    scenario, trace, _ = stop_at("B, and later F: 150")
    assert [len(scenario.decode(each).recovered) for each in ("paper", "forward", "mds")] == [
        150,
        0,
        0,
    ]
    _, trace, step = stop_at("4 blocks take part in 6 checks and hold 7")
    assert (len(step.window), step.rank, step.erasures) == (4, 6, 7)
    assert trace.recovered.tolist() == trace.erased[-1:].tolist()
    _, trace, _ = stop_at("three times for the other end")
    assert (trace.steps[3].kind, trace.steps[3].guards[0].start) == (
        Kind.BACKWARD,
        trace.block_count,
    )
    assert stop_at("reversible, after Massey")[0].code.is_reversible


def test_where_the_block_code_loses_and_what_restoring_one_symbol_does():
    scenario, trace, _ = stop_at("[10,5] MDS code, which loses all 6")
    rival = scenario.decode("mds")
    assert (len(trace.recovered), len(rival.recovered), rival.scheme.size) == (6, 0, "[10,5]")
    scenario, *_ = stop_at("The other 5 fit")
    restored = scenario.with_pattern(scenario.pattern.painted(9, 10, False)).decode()
    assert [(step.j, step.recovered) for step in restored.steps] == [(4, 5)]


@pytest.mark.parametrize("words", ["There this one minor is zero", "are linearly dependent, so it"])
def test_a_minor_that_is_called_zero_is(words):
    (stop,) = (each for each in STOPS if words in each.words)
    minors = family(stop.cursor.selection.kind, stop.scenario().code, stop.cursor.selection.j)
    assert (
        minors.determinant(stop.cursor.selection.minor),
        minors.why_trivial(stop.cursor.selection.minor),
    ) == (0, "")


def test_the_generator_that_is_not_minimal():
    (stop,) = (each for each in STOPS if "degrees are 3, 3 and 2, but δ = 6" in each.words)
    code = stop.scenario().code
    assert (code.encoder.lengths.tolist(), code.degree) == ([3, 3, 2], 6)
    assert np.array_equal(code.encoder.numerators[3, :, 1], code.encoder.numerators[2, :, 2])


def test_the_field_that_is_explained():
    (stop,) = (each for each in STOPS if "α⁴ = α + 1" in each.words)
    field = stop.scenario().code.field.to_galois()
    alpha = field(2)
    assert (field.order, alpha**4, alpha.multiplicative_order()) == (16, alpha + field(1), 15)


def test_the_numbers_of_the_stops_on_dependent_columns_and_on_blocks():
    assert distances(stop_at("the sum of the 2 blue columns")[0].code).known[2] == 3
    code = stop_at("none of its 553 proper minors")[0].code
    kind, j, minor = PAPER.stops[PAPER.find("V.2")].cursor.selection
    minors = family(kind, code, j)
    assert (minors.count, minors.check().zero, minors.matrix.block_shape) == (553, 0, (2, 2))
    assert (j, minors.why_trivial(minor), minor.rows[1], minor.columns[1]) == (code.L, "", 3, 4)


def test_the_lost_decoder_starts_again_behind_a_guard_space():
    scenario, trace, step = stop_at("it has given up the burst, and the single erasure")
    assert np.flatnonzero(trace.is_lost).tolist() == [*range(4, 10), 12]
    assert (scenario.code.memory, step.kind, step.recovered) == (2, Kind.FORWARD, 2)

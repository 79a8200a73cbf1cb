"""Each number that the lesson “Along the paper” states is computed here."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.constructions import Extraction, smallest_moduli, superregular_moduli
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.survivors import survivors
from guardspace.engine.decoding.trials import tried
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.studies.cost import BY_FORNEY, costs_of
from guardspace.engine.studies.defeats import Fate, Inquiry, surveyed
from guardspace.engine.teaching.lessons import bundled
from guardspace.engine.teaching.prose import left_as_typed
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.theorems.windows import window_load
from guardspace.gui.views.catalogue import PANEL_NAMES

PAPER = bundled("paper", PANEL_NAMES)
STOPS = PAPER.stops


def stop_saying(words):
    (stop,) = (each for each in STOPS if words in f"{each.words} {each.suggestion}")
    return stop


def stop_at(words):
    """The scenario, the trace and the step of the stop that says this."""
    stop = stop_saying(words)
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
        ("has 4 erasures and 5 checks, and it recovers the 2", "FORWARD", 4, 5, 2),
        ("contains 3 erasures, and it recovers none", "FORWARD", 3, 3, 0),
        ("has 3 erasures and 3 checks. The minor", "BACKWARD", 3, 3, 0),
        ("j = 5 has 6 erasures and 6 checks", "FORWARD", 6, 6, 0),
        ("two solutions has weight at most 3", "FORWARD", 3, 3, 3),
        ("A window of 6 symbols has 3 checks", "FORWARD", 3, 3, 3),
        ("B alone has 90 erasures and 90 checks", "BACKWARD", 90, 90, 90),
        ("with j = 1 contains 2 erasures", "BACKWARD", 2, 2, 2),
        ("Here the first 3 symbols are erased", "FORWARD", 3, 3, 3),
        ("j = 1, with 2 erasures in 4 blocks", "RESTART", 2, 2, 2),
        ("Here a restart window recovers F", "RESTART", 13, 13, 13),
        ("60 checks for the 60 erasures of A", "FORWARD", 60, 60, 60),
        ("has 3 erasures and 3 checks. But 2", "RESTART", 3, 3, 1),
        ("(33 symbols) contain 12 erasures", "RESTART", 25, 25, 13),
    ],
)
def test_a_stops_window(words, kind, erasures, checks, recovered):
    _, trace, step = stop_at(words)
    assert (step.kind.name, step.erasures, trace.budget(step.j)) == (kind, erasures, checks)
    assert (step.recovered, step.outcome is Outcome.SOLVED) == (recovered, recovered > 0)


def test_the_binary_codes_distances_paths_and_blame():
    scenario, trace, _ = stop_at("The five erasures in the picture")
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
    stop_at("at most 5 erasures. With j = 25, this limit rises to 9")
    code = load("nasa").code
    known = distances(code).known
    assert (code.L, known[12] - 1, known[25] - 1) == (12, 5, 9)


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("Suppose that the code is MDP and that j ≤ L. Each erased symbol", "mdp"),
        ("The (2,1,50) MDP code", "mdp"),
        ("also MDP when its codewords are read from right to left", "reverse_mdp"),
        ("This (3,2,16) code is complete-MDP", "complete_mdp"),
    ],
)
def test_a_stops_code_meets_the_hypothesis_that_the_stop_names(words, kind):
    (stop,) = (each for each in STOPS if words in each.text)
    assert classify(stop.scenario().code)[kind].verdict == "yes"


def test_windows_beyond_l_can_recover_more_with_an_mdp_code():
    scenario = stop_at("even for an MDP code. On some patterns, a window with j > L recovers more")[
        0
    ]
    scenario = replace(load("gf13"), code=scenario.code).with_pattern(Pattern.parse("4v 5* v * 9v"))
    assert [replace(scenario, window=j).decode("forward").phi for j in (4, 5)] == [0, 1]
    assert stop_at("For j ≤ L = 100, every forward window")[0].code.L == 100


def test_the_rate_of_a_short_codeword():
    scenario = stop_at("lowers the rate from 1/2 to 13/30")[0]
    assert len(scenario.code.encode([1] * 13).ravel()) == len(scenario.sent) == 30


def test_the_papers_algorithm_beside_bidirectional():
    scenario, trace, _ = stop_at("recovers only 4 of the 12 erasures here")
    stop_saying("tries the skipped erasures again, and recovers all 12")
    both = scenario.decode("bidirectional")
    assert (len(trace.recovered), len(both.recovered), len(both.erased)) == (4, 12, 12)


def test_the_sizes_and_the_cost_of_the_systems():
    costs = costs_of(
        stop_at("at most 4 unknowns, while the block code has 24 or more")[0], Progress()
    )
    assert np.median(costs["complete"].sizes) <= 4 < 24 <= costs["mds"].sizes.min()
    for name, words in (
        ("complete", "needs only {} multiplications"),
        ("mds", "the block code needs {}."),
        (BY_FORNEY, "algorithm needs {} multiplications"),
    ):
        assert words.format(round(costs[name].per_symbol)) in stop_saying("Remark III.3").text


def test_the_smallest_field_for_example_v_14():
    code = stop_at("GF(2⁷). No smaller field")[0].code
    assert {field.degree for field in smallest_moduli(2, 8)} == {code.field.degree} == {7}


def test_the_counts_of_the_other_stops():
    scenario, trace, _ = stop_at("5 erasures in any 10")
    assert len(trace.erased) == 9
    assert (window_load(trace.was_erased, 2, scenario.code.L).max(), trace.phi) == (5, 1)
    scenario, trace, _ = stop_at("150 of the 252 erasures")
    assert (len(trace.erased), trace.steps[6].recovered) == (252, 60)
    assert [len(scenario.decode(each).recovered) for each in ("paper", "forward", "mds")] == [
        150,
        0,
        0,
    ]
    _, trace, step = stop_at("4 blocks contain 7 erasures, but occur in only 6 checks")
    assert (len(step.window), step.rank, step.erasures) == (4, 6, 7)
    assert trace.recovered.tolist() == trace.erased[-1:].tolist()
    _, trace, _ = stop_at("step 4. In that step, a backward window")
    assert (trace.steps[3].kind, trace.steps[3].guards[0].start) == (
        Kind.BACKWARD,
        trace.block_count,
    )
    assert stop_at("This code is reversible")[0].code.is_reversible


def test_where_the_block_code_loses_and_what_restoring_one_symbol_does():
    scenario, trace, _ = stop_at("at most 5 erasures in a block, so it loses all 6")
    rival = scenario.decode("mds")
    assert (len(trace.recovered), len(rival.recovered), rival.scheme.size) == (6, 0, "[10,5]")
    scenario, *_ = stop_at("With only 5 erasures")
    restored = scenario.with_pattern(scenario.pattern.painted(9, 10, False)).decode()
    assert [(step.j, step.recovered) for step in restored.steps] == [(4, 5)]


@pytest.mark.parametrize(
    "words",
    [
        "the 5 orange columns is zero",
        "1, 5, 6 and 7 of its",
        "One example is the minor on the orange",
    ],
)
def test_a_minor_that_is_called_zero_is(words):
    (stop,) = (each for each in STOPS if words in each.words)
    minors = family(stop.cursor.selection.kind, stop.scenario().code, stop.cursor.selection.j)
    assert (
        minors.determinant(stop.cursor.selection.minor),
        minors.why_trivial(stop.cursor.selection.minor),
    ) == (0, "")


def test_the_generator_that_is_not_minimal():
    (stop,) = (each for each in STOPS if "degrees are 3, 3 and 2. Their sum is 8" in each.words)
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
    scenario, trace, step = stop_at("could not recover the burst of 6 erasures")
    assert np.flatnonzero(trace.is_lost).tolist() == [*range(4, 10), 12]
    assert (scenario.code.memory, step.kind, step.recovered) == (2, Kind.FORWARD, 2)
    assert step.guards == [range(7, 9)]
    assert scenario.decode("bidirectional").recovered.tolist() == [12, 18, 19]


def test_every_formula_is_set():
    assert [each for stop in STOPS for each in left_as_typed(stop.words + stop.suggestion)] == []


@pytest.mark.parametrize(
    ("words", "names"),
    [
        ("Example III.6 has this pattern", "ABC"),
        ("Example IV.1 has this pattern", "ABCDEFG"),
        ("Example VI.7 has this pattern", "ABCDEFGHIJKL"),
        ("this restart window of 123 symbols", "BCDEFG"),
    ],
)
def test_the_braces_name_the_runs_of_the_stops_own_pattern(words, names):
    stop = stop_saying(words)
    pattern = stop.scenario().pattern
    runs = {label.name: pattern.erased[label.start : label.stop] for label in pattern.labels}
    braces = re.findall(r"\\overbrace\{(.*?)\}\^\{\((\w)\)(\d+)\}", stop.text)[: len(names)]
    assert [
        (name, int(length), "star" in body, "vect" in body) for body, name, length in braces
    ] == [(name, len(runs[name]), runs[name].any(), not runs[name].all()) for name in names]


def test_the_first_coefficients_of_h_times_g():
    code = stop_at("are 26, 169 and 117")[0].code
    pairs = ([2, 1, 1], [1, 6, 7]), ([2, 12, 1], [12, 6, 6])
    product = sum(np.convolve(*pair) for pair in pairs)
    assert code.encoder.numerators[:, :, 0].T.tolist() == [pair[1] for pair in pairs]
    assert (product[:3].tolist(), (product % 13).any(), code.memory) == ([26, 169, 117], False, 2)


def test_the_paths_that_remain_in_the_trellis():
    scenario, trace, _ = stop_at("the 3 newest symbols are erased, and 4 paths")
    time = stop_saying("the 3 newest symbols are erased").cursor.time
    paths = [
        survivors(scenario.code, scenario.sent, trace.was_erased, time + i).paths for i in range(4)
    ]
    assert (trace.was_erased[time - 3 : time].all(), paths) == (True, [4, 2, 2, 1])


def test_the_distances_of_the_mdp_code_and_of_its_reverse():
    code = stop_at("the horizontal line, at 6")[0].code
    found = distances(code)
    assert (code.L, found.known[4], found.free.exact) == (4, 6, 6)
    assert distances(stop_at("but $d_2$ = 4")[0].code).known[2] == 4
    assert distances(stop_at("reverse code has $d_1$ = 3")[0].code.reverse).known[1] == 3
    code = stop_at("5 erasures in 14 symbols")[0].code
    assert ((code.L + 1) * code.n, (code.memory + code.L + 1) * code.n) == (10, 14)


@pytest.mark.parametrize(
    ("words", "columns"),
    [
        ("Columns 1, 4 and 6 give", (1, 4, 6)),
        ("Columns 1, 4, 7, 10 and 13 give", (1, 4, 7, 10, 13)),
    ],
)
def test_a_trivially_zero_minor_becomes_nonzero_as_suggested(words, columns):
    stop = stop_saying(words)
    kind, j, shown = stop.cursor.selection
    minors = family(kind, stop.scenario().code, j)
    assert minors.why_trivial(shown)
    assert minors.determinant(Minor(columns))


def test_the_counts_of_the_partial_parity_check_matrices():
    stop = stop_saying("The minor on the green columns is 7")
    kind, j, minor = stop.cursor.selection
    minors = family(kind, stop.scenario().code, j)
    assert (minors.determinant(minor), minors.count, minors.check().zero) == (7, 1288, 0)
    assert family(Property.MDP, stop_at("Each part has 132")[0].code, 4).count == 132
    code = stop_at("37 of the 4,245")[0].code
    small, full = (family(kind, code, j) for j in (1, code.L))
    assert (code.degree, code.L, small.check().zero) == (2, 3, 0)
    assert (full.check().zero, full.count) == (37, 4245)


def test_one_erasure_above_the_limit_defeats_both_codes():
    scenario, trace, _ = stop_at("has 7 erasures, but both codes recover all 9")
    assert scenario.pattern.erased[14:24].sum() == 7
    assert (len(trace.erased), trace.phi, scenario.decode("mds").phi) == (9, 1, 1)
    worse = scenario.with_pattern(scenario.pattern.painted(13, 14, True))
    assert (worse.decode("mds").is_lost.sum(), worse.decode().phi) == (6, 0)


def test_the_proper_minors_of_the_small_toeplitz_matrices():
    for words, zeros in (
        ("The matrix in the picture has 41", (0, 0)),
        ("none of its 41", (0, 0)),
        ("the other 40", (0, 1)),
    ):
        matrix = stop_at(words)[0].toeplitz
        assert matrix.minors.count == 41
        assert (matrix.minors.check().zero, matrix.reversed().minors.check().zero) == zeros
    matrix = stop_at("columns 1, 2, 3 is 1")[0].toeplitz
    assert matrix.minors.determinant(Minor((1, 2, 3), (2, 3, 4))) == 1


def test_what_scaling_by_another_element_does_to_the_blue_minor():
    matrix = stop_at("With β = α³, the blue minor is multiplied by α¹⁸")[0].toeplitz
    scaled = matrix.scaled(matrix.field.element("a^3"))
    assert scaled.minors.determinant(Minor((1, 2), (3, 6))) == matrix.field.element(f"a^{24 + 18}")


def test_the_moduli_for_the_size_6():
    matrix = stop_at("is GF(2⁵). For this field, 4 moduli give")[0].toeplitz
    fields = smallest_moduli(2, len(matrix))
    assert ([each.degree for each in fields], matrix.field in fields) == ([5] * 4, True)


@pytest.mark.slow
@pytest.mark.parametrize("size", range(4, 13))
def test_for_which_sizes_the_papers_field_is_large_enough(size):
    stop_saying("true for r = 4 to 9, but false for r = 10 to 12")
    assert any(superregular_moduli(2, size - 1, size, Progress())) == (size <= 9)


@pytest.mark.parametrize(
    ("words", "kept"),
    [("rows 3 and 6", [3, 6]), ("rows 4 and 8", [4, 8]), ("columns 3 and 6", [3, 6])],
)
def test_what_an_extraction_keeps(words, kept):
    code = stop_at(words)[0].code
    taken = Extraction.of(code.n, code.k, code.degree)
    few, every = taken.indices()
    assert (code.L, (few + 1).tolist(), len(every)) == (1, kept, taken.size)


@pytest.mark.slow
def test_on_how_many_patterns_each_class_fails():
    scenario = stop_at("all 74 patterns in the list. The MDP code fails on 53")[0]
    stop_saying("the reverse-MDP code fails on 22")
    inquiry = Inquiry.of(scenario, "complete", "both")
    rows = surveyed(inquiry).rows
    failures = [sum(row.fates[code] is not Fate.RECOVERED for row in rows) for code in range(3)]
    assert (len(rows), failures) == (74, [53, 22, 0])
    stop_saying(f"within {inquiry.blocks} blocks. The program looks for patterns that one code")
    assert all(any(fate is not Fate.RECOVERED for fate in row.fates) for row in rows)


def test_which_of_the_three_codes_recover_each_part():
    scenario = load("three-codes")
    assert "Only the complete-MDP code recovers all of B" in scenario.notes
    traces = [
        replace(scenario, code=load(name).code).decode("complete")
        for name in ("gf11", "gf7", "gf13")
    ]
    assert [
        [not trace.is_lost[part.start : part.stop].any() for trace in traces]
        for part in scenario.pattern.labels
    ] == [[False, True, True], [False, False, True]]


def test_the_totals_of_example_vi_7():
    scenario, trace, _ = stop_at("guard space of 48 symbols")
    stop_saying("parts D and E together, has only 47 symbols")
    gaps = np.diff(trace.erased) - 1
    assert (scenario.code.memory * scenario.code.n, gaps.max()) == (48, 47)
    assert [step.recovered for step in trace.steps[3:6]] == [13, 13, 6]
    stop_saying("32 of the 80 erasures in parts A to L")
    first, *_, last = scenario.pattern.labels
    assert (len(trace.recovered), trace.was_erased[first.start : last.stop].sum()) == (32, 80)


def test_the_channel_and_its_one_sequence():
    scenario, trace, _ = stop_at("3,000 symbols from the channel, with 1,220 erasures")
    text = stop_saying("with 1,220 erasures").text
    assert (len(trace), len(trace.erased)) == (3000, 1220)
    assert f"recovers {len(trace.recovered):,} of the erasures, so Φ = {trace.phi:.3f}" in text
    assert f"and recovers {len(scenario.decode('mds').recovered):,} erasures." in text
    stop_saying(f"this channel erases {scenario.draw.channel.erasure_rate:.1%}")

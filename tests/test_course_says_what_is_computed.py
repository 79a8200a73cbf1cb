"""Each number and ranking that the course states is computed here, and each question is posed."""

import re
from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.sliding import sliding_parity_check
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding.best_block import best_block
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Draw, Pin
from guardspace.engine.studies.bursts import burst_map
from guardspace.engine.studies.lanes import BEST_BLOCK, scenario_of_lane, traces_of
from guardspace.engine.studies.simulation import generic_code
from guardspace.engine.teaching.course import CHAPTERS
from guardspace.engine.teaching.cursor import SIDE
from guardspace.engine.teaching.lessons import bundled
from guardspace.engine.teaching.prose import left_as_typed
from guardspace.engine.teaching.questions.kinds import KINDS, pose
from guardspace.engine.teaching.questions.question import CHOICE, Answer
from guardspace.engine.theorems.ceilings import most_recoverable
from guardspace.engine.theorems.hypotheses import is_complete_mdp
from guardspace.engine.theorems.windows import can_restart, crowding, is_within_budget
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets.term_label import glossary

COURSE = bundled("course", PANEL_NAMES)
ASKING = [stop for stop in COURSE.stops if stop.question]
MDP_LANE = "▸ MDP"


def words_of(stop):
    words = [stop.words, stop.suggestion]
    if question := stop.question:
        words += [question.text, question.hint, question.explanation, *question.reasons]
    return "\n".join(words)


class Seen:
    """A stop as it opens, which must say all the given phrases."""

    def __init__(self, title, *phrases):
        (self.stop,) = (each for each in COURSE.stops if each.title == title)
        self.says(*phrases)
        self.scenario = self.stop.scenario()
        self.code, self.trace = self.scenario.code, self.scenario.decode()
        self.sent = self.scenario.sent.tolist()
        self.counts = self.scenario.pattern.erased.reshape(-1, self.code.n).sum(axis=1).tolist()

    def says(self, *phrases):
        for phrase in phrases:
            assert phrase in words_of(self.stop)

    @property
    def step(self):
        cursor = self.stop.cursor
        if cursor.trial:
            return tried(self.trace, 0, cursor.trial)
        return self.trace.steps[cursor.done - 1]

    @property
    def system(self):
        return system_of(self.trace, self.step)

    @property
    def posed(self):
        return pose(self.stop.question, self.scenario, self.stop.cursor)

    @property
    def right_option(self):
        return self.stop.question.options[self.stop.question.right]

    def toggled(self, position):
        """The scenario after a click on this symbol."""
        pattern = self.scenario.pattern
        erase = not pattern.erased[position]
        return self.scenario.with_pattern(pattern.painted(position, position + 1, erase))


def shape(step):
    return step.kind, step.window, step.recovered


def test_each_chapter_is_short_asks_a_question_and_ends_with_its_outcome():
    assert len(COURSE.chapters) == len(CHAPTERS)
    for chapter in COURSE.chapters:
        stops = [COURSE.stops[index] for index in chapter.stops]
        assert 2 <= len(stops) <= 7
        assert any(stop.question for stop in stops)
        assert chapter.outcome.startswith("You can now ")
        assert not any(stop.outcome for stop in stops[:-1])
        assert chapter.stops.start == 0 or stops[0].text.startswith("Recall that ")
    assert len({stop.title for stop in COURSE.stops}) == len(COURSE.stops)


def test_the_tour_is_the_first_five_chapters_and_says_where_it_ends():
    tour = bundled("tour", PANEL_NAMES)
    assert "the first five chapters" in tour.stops[0].text
    assert len(tour.chapters) == 5
    assert "The tour is over" in tour.stops[-1].text
    assert "Press Next to continue the course" in tour.stops[-1].text


def test_the_tour_is_short_enough_for_ten_minutes():
    """Hints and solutions are not counted, because they are shown only on request."""
    stops = bundled("tour", PANEL_NAMES).stops
    asked = [Seen(stop.title).posed for stop in stops if stop.question]
    texts = [f"{stop.title} {stop.text} {stop.suggestion} {stop.outcome}" for stop in stops]
    assert len(" ".join([*texts, *(each.prompt for each in asked)]).split()) <= 900
    assert (len(stops), len(asked)) == (11, 5)
    assert sum(len(each.boxes) for each in asked) <= 3


def test_the_side_panels_are_hidden_until_minors_are_taught():
    early = COURSE.stops[: COURSE.find("A minor")]
    assert {stop.cursor.switches.get(SIDE) for stop in early if not stop.question} == {False}


def test_every_kind_of_question_is_asked_and_few_answers_are_stored():
    kinds = [stop.question.ask for stop in ASKING]
    assert len(kinds) >= 26
    assert set(kinds) == set(KINDS)
    assert kinds.count(CHOICE) <= 3


@pytest.mark.parametrize("stop", ASKING, ids=lambda stop: stop.title)
def test_a_question_can_be_posed_and_its_right_answer_is_accepted(stop):
    posed = pose(stop.question, stop.scenario(), stop.cursor)
    assert posed.judge(posed.right_answer).is_right
    assert posed.hint
    assert posed.worked() or len(stop.question.reasons) == len(posed.options) > 1
    verdicts = [posed.judge(Answer(option=each)).is_right for each in range(len(posed.options))]
    assert sum(verdicts) == bool(posed.options)


def test_no_stop_shows_a_remark_on_how_its_code_was_read():
    assert [stop.title for stop in COURSE.stops if stop.scenario().remarks] == []


def test_nu_is_never_called_the_memory():
    """The paper's memory is the highest power of z in G(z), which can differ from ν."""
    posed = [Seen(stop.title).posed for stop in ASKING]
    texts = [*map(words_of, COURSE.stops), *(f"{each.prompt} {each.hint}" for each in posed)]
    assert [text for text in texts if "memory" in text] == []


def test_every_formula_can_be_set():
    assert [each for stop in COURSE.stops for each in left_as_typed(words_of(stop))] == []


@pytest.mark.parametrize(
    ("term", "title"),
    [
        ("mod", "A small sum"),
        *((term, "The encoder") for term in ("block", "codeword")),
        ("check", "A parity check"),
        *((term, "A window") for term in ("window", "decoder")),
        *((term, "Dividing mod 13") for term in ("inverse", "strip")),
        *((term, "The size of a code") for term in ("k", "n", "δ")),
        ("z", "The letter z, and the tail"),
        ("ν", "The parity-check matrix"),
        *((term, "The largest window") for term in ("j", "L")),
        *((term, "Guard space") for term in ("guard space", "burst")),
        ("minor", "A minor"),
        ("trivially zero", "Minors that must be zero"),
        ("MDP", "The best codes"),
        ("reverse-MDP", "Reverse-MDP codes"),
        ("complete-MDP", "A new guard space"),
        *((term, "The rival") for term in ("MDS", "Φ")),
        ("fatal", "When a block code is better"),
        ("deadline", "A deadline"),
    ],
)
def test_a_term_is_first_used_at_the_stop_that_explains_it(term, title):
    uses = (each for each in COURSE.stops if re.search(rf"\b{term}\b", words_of(each)))
    assert next(uses).title == title


def test_the_letters_and_the_papers_terms_are_in_the_glossary():
    for term in (*"knδzνjL", "guard space", "minor", "trivially zero", "MDP"):
        assert any(re.search(rf"\b{term}\b", entry) for entry in glossary())


def test_every_sum_of_numbers_is_right_mod_13():
    """These are the chains such as “7·8 = 56 ≡ 4”, in the chapters that calculate mod 13."""
    side = r"−?\d+(?:(?:·| [+−] )\d+)*"
    chain = re.compile(rf"(?<![\w·+−] )(?<![\w·]){side}(?: [=≡] {side})+(?![\w·/])")
    stops = COURSE.stops[: COURSE.find("A minor")]
    chains = [each for stop in stops for each in sums_in(stop, chain)]
    assert len(chains) >= 10
    for parts in chains:
        values = [value_of(each) for each in parts[::2]]
        for left, sign, right in zip(values, parts[1::2], values[1:], strict=False):
            assert left == right if sign == "=" else (left - right) % 13 == 0, parts


def sums_in(stop, chain):
    text = re.sub(r"(?<=[a-z])( |\n)(?=[−\d])", ": ", words_of(stop))
    return [re.split(" ([=≡]) ", each) for each in chain.findall(text)]


def value_of(side):
    terms = side.replace("−", "+-").replace(" ", "").split("+")
    return sum(np.prod([int(each) for each in term.split("·")]) for term in terms if term)


@pytest.mark.parametrize(
    ("title", "words", "kind", "verdict"),
    [
        ("The best codes", "our code is MDP", "mdp", "yes"),
        ("Test another code", "this code is not MDP", "mdp", "no"),
        ("Reverse-MDP codes", "over GF(11) is MDP", "mdp", "yes"),
        ("Reverse-MDP codes", "(shown on the right) is 0", "reverse_mdp", "no"),
        ("Two checks for each block", "This reverse-MDP code", "reverse_mdp", "yes"),
        ("Both directions", "the reverse-MDP code over GF(13)", "reverse_mdp", "yes"),
        ("A new guard space", "our code belongs to a stronger class", "complete_mdp", "yes"),
        ("Choose the kind of window", "This complete-MDP code", "complete_mdp", "yes"),
        ("Compare the two codes", "is complete-MDP", "complete_mdp", "yes"),
        ("Waiting", "Our MDP code", "mdp", "yes"),
    ],
)
def test_a_stops_code_is_in_the_class_that_the_stop_names(title, words, kind, verdict):
    assert classify(Seen(title, words).code)[kind].verdict == verdict


@pytest.mark.parametrize(
    ("title", "words", "expected"),
    [
        ("The size of a code", "(n,k,δ) = (2,1,2)", {"n": 2, "k": 1, "degree": 2}),
        ("The parity-check matrix", "ν = 2", {"memory": 2}),
        ("The largest window", "L = 4", {"L": 4}),
        ("The best codes", "L = 2 + 2 = 4", {"L": 4, "degree": 2}),
        ("Test another code", "(2,1,2)", {"n": 2, "k": 1, "degree": 2, "L": 4}),
        ("Compute L", "(3,2,5)", {"n": 3, "k": 2, "degree": 5}),
        ("Two checks for each block", "n = 3 and k = 1", {"n": 3, "k": 1}),
        ("Choose the kind of window", "n = 3 and k = 1", {"n": 3, "k": 1}),
        ("Compare the two codes", "ν = 2 and L = 4", {"n": 2, "k": 1, "memory": 2, "L": 4}),
        ("A deadline", "(2,1,25)", {"n": 2, "k": 1, "degree": 25}),
        ("A code made for bursts", "a packet has 5 bits", {"n": 5, "k": 3}),
        ("A code made for bursts", "δ = 6", {"degree": 6}),
        ("Recover symbols of a new code", "ν = 1 block", {"n": 3, "memory": 1}),
        ("Your turn", "at most L = 4", {"n": 2, "k": 1, "L": 4}),
    ],
)
def test_a_stops_code_has_the_size_that_the_stop_names(title, words, expected):
    code = Seen(title, words).code
    assert {name: getattr(code, name) for name in expected} == expected


def test_the_problem():
    seen = Seen("Symbols that never arrive", "all 16 erasures")
    assert len(seen.trace.erased) == len(seen.trace.recovered) == 16
    seen.says("the first 4 erasures", "the other 12")
    assert seen.scenario.decode("forward").recovered.tolist() == seen.trace.erased[:4].tolist()
    seen = Seen("A small sum", "add up to 0 mod 13", "of the pair is 4")
    assert (seen.code.parity_check.tolist(), seen.sent[4:6]) == ([[[1, 1]]], [4, 9])
    seen = Seen("Dividing mod 13", "a + 2b ≡ 0", "5 + 2x ≡ 0", "56 ≡ 4")
    assert (seen.code.parity_check.tolist(), seen.sent[2:4]) == ([[[1, 2]]], [5, 4])
    assert seen.trace.erased.tolist() == [3]
    seen = Seen("Solve an equation", "a + 3b ≡ 0", "2 + 3x₅ ≡ 0")
    assert (seen.code.parity_check.tolist(), seen.sent[4]) == ([[[1, 3]]], 2)
    assert seen.posed.boxes == ["x₅"]


def test_encoding():
    seen = Seen("The encoder", "is 4, and the remembered symbols are 1 and 3", "block 5, 7")
    assert (seen.scenario.inputs[:3, 0].tolist(), seen.sent[4:6]) == ([3, 1, 4], [5, 7])
    assert seen.stop.cursor.time == 2
    seen = Seen("The first block", "symbol is 2", "1·2 and 12·2", "product is 24")
    assert (seen.code.generator[0].ravel().tolist(), seen.sent[:2]) == ([1, 12], [2, 24 % 13])
    seen = Seen("The letter z, and the tail", "1 + 6z + 7z²", "1·0 + 6·9 + 7·5", "gives 8 blocks")
    assert seen.code.generator[:, 0, 0].tolist() == [1, 6, 7]
    seen.says("remembers 9 and 5")
    assert seen.scenario.inputs[4:, 0].tolist() == [5, 9, 0, 0]
    assert (seen.stop.cursor.time, seen.sent[12], len(seen.counts)) == (6, 11, 8)


def test_checks():
    seen = Seen("A parity check", "coefficients 1, 1, 1, 12, 2, 2", "shows check 2")
    assert seen.stop.cursor.time == 2
    assert seen.code.parity_check[::-1].ravel().tolist() == [1, 1, 1, 12, 2, 2]
    seen = Seen("The symbols of a check", "ends at block 5", "the 6 symbols")
    assert seen.posed.right_answer.symbols == set(range(6, 12))
    seen = Seen("One erasure", "6 + 4 + 5 + 12·7 + 2·6 + 2x₇", "add up to 111", "42 ≡ 3")
    assert (seen.sent[2:8], value_of("6 + 4 + 5 + 12·7 + 2·6")) == ([6, 4, 5, 7, 6, 3], 111)
    assert (seen.system.a.tolist(), seen.system.b.tolist()) == ([[2]], [6])


def test_a_window_and_its_solution():
    seen = Seen("A window", "recovers the 3 symbols")
    for j, erasures in enumerate(np.cumsum(seen.counts[2:5])):
        seen.says(f"{2 + j}: {erasures} erasures, {j + 1} check")
    assert shape(seen.step) == (Kind.FORWARD, range(2, 5), 3)
    assert seen.toggled(7).decode().steps[0].j == 3
    seen = Seen("Solving the window", "2x₄ + 2x₅ ≡ 11", "x₄ + 12x₅ ≡ 11", "x₄ = 5", "5 = 7")
    assert (seen.system.a.tolist(), seen.system.b.tolist()) == ([[2, 2], [1, 12]], [11, 11])
    assert seen.sent[4:6] == [5, 7]
    assert ((5 + 7) % 13, 7 * 11 % 13, (12 + 11) % 13) == (12, 12, 10)
    assert Seen("Recover two symbols", "the two checks").trace.steps[0].j == 1


def test_the_guard_space():
    seen = Seen("The largest window", "starting at block 5", "6 erasures and 5 checks")
    assert shape(seen.step) == (Kind.FORWARD, range(5, 10), 0)
    assert (np.cumsum(seen.counts[5:10]) > np.arange(1, 6)).all()
    assert sum(seen.counts[5:10]) == distances(seen.code).free.exact == 6
    seen = Seen("Guard space", "6 erasures in a row", "blocks 5 and 7", "Blocks 8 and 9")
    assert seen.counts[:11] == [0, 2, 2, 2, 0, 1, 0, 1, 0, 0, 1]
    assert (shape(seen.step), len(seen.trace.lost)) == ((Kind.FORWARD, range(10, 11), 1), 8)
    assert (seen.toggled(10).decode().recovered // 2).tolist() == [7, 10]
    seen = Seen("Find the guard space", "first 6 erasures cannot be recovered")
    assert seen.scenario.decode("optimal").lost.tolist()[:6] == list(range(6))
    assert seen.posed.right_answer.window == Trial(Kind.FORWARD, 7, 1)
    seen = Seen("The end of the tour", "the 4 blue symbols", "stuck at block 5", "other 12")
    assert shape(seen.step) == (Kind.FORWARD, range(5, 10), 0)
    assert sum(each.recovered for each in seen.trace.steps[:3]) == 16 - 12
    seen = Seen("One erasure too many", "recover all 5 erasures")
    assert (len(seen.trace.recovered), seen.trace.phi) == (5, 1)


def test_minors():
    seen = Seen("A minor", "2·(12·1 − 2·1) − 2·(1·1 − 2·1)", "22 ≡ 9")
    assert seen.system.a.tolist() == [[2, 2, 0], [1, 12, 2], [1, 1, 1]]
    assert (round(np.linalg.det(seen.system.a)), 22 % 13, seen.step.recovered) == (22, 9, 3)
    seen = Seen("Minors that must be zero", "columns 1, 5 and 6")
    assert seen.stop.cursor.selection.minor.columns == (1, 5, 6)
    assert not sliding_parity_check(seen.code, 2).entries[:-1, 4:].any()
    seen = Seen("Test another code", "not trivially zero")
    assert seen.posed.right_answer.typed == ("0",)
    assert crowding(seen.counts[2:5][::-1], 1) is None
    seen = Seen("Compute L")
    blocks = seen.code.L + 1
    assert seen.right_option == str(seen.code.L)
    seen.says(f"= {blocks} blocks", f"contain {3 * blocks} symbols, and give {blocks} checks")


def test_going_backward():
    seen = Seen("Going backward", "stuck at block 5", "Blocks 13–14", "checks 15 and 16")
    assert (shape(seen.step), seen.counts[13:15]) == ((Kind.BACKWARD, range(13, 15), 2), [0, 2])
    assert seen.system.first_time == 15
    assert shape(seen.trace.steps[seen.stop.cursor.done]) == (Kind.BACKWARD, range(8, 13), 0)
    seen = Seen("Recover a symbol from the right", "No forward window can be solved")
    assert not len(seen.scenario.decode("forward").recovered)
    seen = Seen("Reverse-MDP codes", "3 erasures and 3 checks")
    assert (seen.step.erasures, shape(seen.step)) == (3, (Kind.BACKWARD, range(2, 5), 0))


def test_restarting():
    seen = Seen("Restarting", "0, 1, 1, 0 erasures", "between blocks 5 and 12")
    assert (shape(seen.step), seen.step.j) == ((Kind.RESTART, range(7, 11), 2), 1)
    seen.says("stuck at block 5, and backward windows were stuck at block 12")
    assert seen.scenario.decode("bidirectional").lost[[0, -1]].tolist() == [10, 25]
    assert seen.counts[5:13] == [2, 2, 0, 1, 1, 0, 2, 2]
    seen = Seen("The conditions for a restart", r"0,\ 1,\ 0,\ 1,\ 0,\ \underbrace{2}_{s=1}")
    counts = seen.counts[seen.step.window.start : seen.step.window.stop]
    assert (counts, seen.trace.checks_in(seen.step)) == ([0, 1, 0, 1, 0, 2], 4)
    assert (is_within_budget(counts, 1, 2), crowding(counts[::-1], 1)) == (True, 1)
    assert can_restart(counts[:-1], 1, 2)
    seen = Seen("A new guard space", "two steps after the restart", "Blocks 9 and 10", "all 16")
    assert shape(seen.trace.steps[seen.stop.cursor.done - 3]) == (Kind.RESTART, range(7, 11), 2)
    assert (seen.step.guards[0], seen.step) == (range(9, 11), seen.trace.steps[-1])
    assert Seen("Choose the kind of window").posed.right_answer.window == Trial(Kind.RESTART, 2, 1)
    assert Seen("Find a restart").posed.right_answer.window == Trial(Kind.RESTART, 5, 1)
    assert Seen("Look for another restart").posed.right_answer.is_none
    seen = Seen("Strategies", "windows recover 4", "decoder recovers 6", "recovers all 16")
    seen.says("also recovers only 6", f"chapter {CHAPTERS.index('rivals') + 1} of this course")
    names = "forward", "bidirectional", "complete", "paper"
    assert [len(seen.scenario.decode(name).recovered) for name in names] == [4, 6, 16, 6]


def test_the_channel():
    channel = Seen("Erasures come in bursts", "here 0.2", "here 0.6", "2.5").scenario.draw.channel
    assert (channel.p_ce, channel.p_ee, channel.mean_burst) == pytest.approx((0.2, 0.6, 2.5))
    seen = Seen("The erasure rate", "0.2/(0.2 + 0.4) = 1/3")
    assert (seen.scenario.draw.channel, channel.erasure_rate) == (channel, pytest.approx(1 / 3))
    seen = Seen("The mean length of a burst", "probability 0.1.", "probability 0.75.")
    channel = seen.scenario.draw.channel
    assert (channel.p_ce, channel.p_ee) == (0.1, 0.75)
    lengths = 1 / channel.p_ee, channel.mean_burst - 1, channel.mean_burst, 1 / channel.p_ce
    assert seen.stop.question.options == tuple(f"{each:.3g}" for each in lengths)
    assert float(seen.right_option) == pytest.approx(channel.mean_burst)
    seen = Seen("What no decoder can do", "3 + 2 = 5 checks", "checks 2 to 6", "6 unknowns")
    assert (seen.counts[1:6], most_recoverable(3, 1, seen.code.memory)) == ([0, 2, 2, 2, 0], 5)
    assert len(seen.trace.lost) == 6


def test_where_the_block_code_loses_and_where_it_wins():
    seen = Seen("The rival", "two bursts of 3", "[10,5]", "all 6 erasures are lost")
    rival = seen.scenario.decode("mds")
    assert (len(seen.trace.recovered), len(rival.lost), rival.scheme.size) == (6, 6, "[10,5]")
    message_symbols = len(seen.scenario.inputs) - seen.code.degree
    seen.says(f"only {message_symbols} message symbols in {len(seen.sent)} symbols")
    assert Seen("Decode the block code", "N = 10", "K = 5").trace.scheme.size == "[10,5]"
    seen = Seen("When a block code is better", "with 4 and 2 erasures", "fewer than 6")
    assert np.bincount(seen.trace.erased // 10).tolist() == [4, 2]
    assert (len(seen.trace.recovered), len(seen.scenario.decode("mds").recovered)) == (0, 6)
    assert np.count_nonzero(seen.code.generator) == distances(seen.code).free.exact == 6
    assert [seen.toggled(6).decode(name).phi for name in ("optimal", "mds")] == [1, 1]


def test_on_random_patterns_the_block_code_lies_between_two_decoders():
    seen = Seen("The two codes on random patterns", "when 30% of the symbols are erased")
    scenario = seen.scenario.with_draw(Draw(Channel.from_rate_and_burst(0.3, 1.25), 30_000, 1))
    forward, block, optimal = (scenario.decode(each).phi for each in ("forward", "mds", "optimal"))
    assert forward < block < optimal


def test_one_of_three_short_messages_gives_a_smallest_fatal_pattern():
    seen = Seen("Find a fatal pattern", "(1), (1, 1) and (1, 0, 1)")
    rows = seen.code.generator[:, :, 0].T
    weights = [
        sum(np.count_nonzero(np.convolve(row, message) % 2) for row in rows)
        for message in ([1], [1, 1], [1, 0, 1])
    ]
    assert min(weights) == len(seen.posed.right_answer.symbols)


def test_a_block_code_beats_the_windows_on_a_channel_with_very_many_erasures():
    seen = Seen("When a block code is better", "a block code can beat a decoder that uses windows")
    draw = Draw(Channel(0.4, 0.49), 30_000, 1)
    small, large = seen.scenario.with_draw(draw), load("channel").with_draw(draw)
    assert small.decode("mds").phi > small.decode("bidirectional").phi
    assert large.decode("mds").phi > large.decode("complete").phi


def test_the_map_has_a_cell_that_only_the_optimal_decoder_solves():
    seen = Seen("A map of bursts", "gap 2 and length 3", "10 positions")
    found = burst_map(seen.scenario, 2, Progress())
    assert found.strategy(found.lengths.index(3), found.gaps.index(2)).name == "optimal"
    assert found.block.N == 10


def test_single_erasures_wait_for_their_block_only():
    seen = Seen("Waiting", "position 1 is already recovered", "Press → four times")
    assert (seen.trace.erased.tolist(), seen.trace.delays().tolist()) == ([1, 10, 12], [0, 1, 1])
    assert (seen.stop.cursor.time, seen.scenario.decode("mds").delays()[0]) == (2, 4)
    seen.says("the best block codes are as fast as our code")
    for deadline in range(8):
        scenario = replace(seen.scenario, deadline=deadline)
        assert traces_of(scenario)[BEST_BLOCK].phi == scenario.decode().phi


def test_who_wins_under_a_deadline():
    seen = Seen("A deadline", "T = 10", "is the [12,6]", "erases 40%", "[100,50] code is the best")
    assert round(seen.scenario.draw.channel.erasure_rate, 2) == 0.4
    for deadline, winner, size in ((10, BEST_BLOCK, "[12,6]"), (100, "optimal", "[100,50]")):
        traces = traces_of(replace(seen.scenario, deadline=deadline))
        assert max(traces, key=lambda name: traces[name].phi) == winner
        assert traces[BEST_BLOCK].scheme.size == size


def test_the_codes_are_about_level_on_the_milder_channel():
    seen, channel = Seen("A deadline", "erases 27%", "about equally many"), Channel(0.22, 0.4)
    assert round(channel.erasure_rate, 2) == 0.27
    assert best_block(seen.scenario.block_code, channel, 10).N == 12
    traces = traces_of(seen.scenario.with_draw(Draw(channel, 30_000, 1)))
    assert traces["optimal"].phi == pytest.approx(traces[BEST_BLOCK].phi, abs=0.02)


def phis(scenario):
    """Of the burst code, the MDP code and the best block code."""
    lanes = ("optimal", MDP_LANE, BEST_BLOCK)
    return [round(scenario_of_lane(scenario, each).decode().phi, 2) for each in lanes]


def test_which_streaming_code_wins_on_which_pattern():
    assert Seen("A code made for bursts", "deadline of 19", "4 + 3·5").scenario.deadline == 19
    taps = Seen("A code made for bursts", "remembers 8 bits").code.encoder.numerators
    assert sum(np.flatnonzero(column).max() for column in taps.any(axis=1).T) == 8
    seen = Seen("Where the burst code wins", "half of the erased", "[25,15]", "Φ = 0.90", "24")
    assert (phis(seen.scenario), str(seen.scenario.best_block)) == ([1, 0.5, 0.9], "[25,15]")
    assert phis(replace(seen.scenario, deadline=24)) == [1, 1, 1]
    delays = scenario_of_lane(replace(seen.scenario, deadline=24), MDP_LANE).decode().delays()
    assert delays[:10].tolist() == list(range(24, 14, -1))  # All wait for the fifth packet's end.
    seen = Seen("Every third packet", "Φ = 0.36", "Φ = 0.80", "[30,18] code has Φ = 1", "L = 5")
    assert (phis(seen.scenario), seen.right_option) == ([0.36, 1, 0.8], "Only the MDP code")
    rival, mdp = seen.scenario.decode("mds"), seen.scenario.pinned[0].code
    assert (rival.phi, rival.scheme.size) == (1, "[30,18]")
    seen.says(f"at most {np.bincount(rival.erased // 30).max()} symbols", f"recover {30 - 18}")
    assert (mdp.n, mdp.k, mdp.degree, mdp.L) == (5, 3, seen.code.degree, 5)
    assert is_complete_mdp(mdp)


@pytest.mark.parametrize(
    ("rate", "burst", "words"),
    [
        (0.05, 2, "burst code won. It had Φ = {0}, and the best block code had {2:.2f}"),
        (0.1, 1 / 0.9, "block code won. It had Φ = {2}, and the burst code had {0}"),
    ],
)
def test_which_streaming_code_wins_on_which_channel(rate, burst, words):
    """The MDP code's field is too large for so many symbols, so a random code takes its place."""
    seen = Seen("On a random channel", f" {rate:.0%}", "100,000 symbols", "from 6 to 24")
    draw = Draw(replace(Channel.from_rate_and_burst(rate, burst), unit="block"), 100_000, 1)
    scenario = replace(seen.scenario, pinned=(), block=BlockCode(100, 60)).with_draw(draw)
    usual, higher = (
        phis(replace(scenario, pinned=(Pin("MDP", generic_code(5, 3, degree, 1)),)))
        for degree in (6, 24)
    )
    seen.says(words.format(*usual), "the worst code was a random", f"deadline {scenario.deadline}")
    assert usual[1] < min(usual[0], usual[2])
    assert str(scenario.best_block) == "[25,15]"
    assert higher == pytest.approx(usual, abs=0.011)


def test_the_best_block_code_need_not_win_on_a_short_sample():
    seen = Seen("On a random channel", "[25,15] recovers 35 erasures", "[30,18] recovers 41")
    traces = [traces_of(seen.scenario)[name] for name in (BEST_BLOCK, "mds")]
    found = [(each.scheme.size, round(each.phi * len(each.erased))) for each in traces]
    assert found == [("[25,15]", 35), ("[30,18]", 41)]


def test_packets():
    seen = Seen("The message comes back", "u₀ = 3", "u₁ + 6·3 ≡ 6, so u₁ = 1", "14 digits of π")
    assert (seen.sent[0], seen.sent[2], (1 + 6 * 3) % 13) == (3, 6, 6)
    assert "".join(map(str, seen.scenario.inputs[:-2, 0])) == f"{np.pi:.15f}".replace(".", "")[:14]
    assert Seen("A text in packets", "1,000 bits", "125 bytes").code.field.degree == 1000 == 8 * 125
    seen = Seen("Encode a whole message", "The message is 1, 1")
    assert seen.scenario.inputs.ravel().tolist() == [1, 1, 0, 0]
    seen = Seen("Your turn", "The decoder has made its first step")
    assert seen.trace.recovered_by(seen.step).tolist() == seen.trace.erased[:1].tolist()


def test_the_first_screen_gives_the_block_code_its_best_and_its_worst_position():
    scenario = load("welcome")
    shifted = (scenario.block_code.shifted(each) for each in range(scenario.block_code.N))
    counts = [len(replace(scenario, block=each).decode("mds").recovered) for each in shifted]
    said = f"recovers between {min(counts)} and {max(counts)} of the erased symbols"
    assert said in scenario.notes

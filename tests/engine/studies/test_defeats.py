"""The patterns that defeat a decoder, against decoding every pattern by itself."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from guardspace.engine import Code, GuardspaceError, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.fatal import is_fatal
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Pin, clean_pattern
from guardspace.engine.studies import defeat_words, defeats
from guardspace.engine.studies.defeat_details import Case, scenario_of
from guardspace.engine.studies.defeats import Ending, Fate, Inquiry, Source, surveyed
from support import oracles


@pytest.mark.parametrize(
    ("decoder", "lost"),
    [("forward", "nothing"), ("bidirectional", "past"), ("complete", "both"), ("optimal", "past")],
)
def test_the_minimal_failures_are_those_that_brute_force_finds(decoder, lost):
    """These bursts are longer than the search's, which must make no difference."""
    code, other = (Code.random("GF(3)", 2, 1, 1, seed) for seed in (1, 4))
    scenario = Scenario(code, clean_pattern(code), pinned=(Pin("other", other),))
    before = [False] * 2 + [lost != "nothing"] * 12
    after = [lost == "both"] * 12 + [False] * 4

    def fate(code, positions):
        erased = np.array([*before, *(at in positions for at in range(6)), *after])
        wanted = {len(before) + at for at in positions}
        if not wanted <= set(oracles.determined(code, erased)):
            return Fate.FATAL
        recovered = Scenario(code, Pattern(erased)).decode(decoder).recovered
        return Fate.RECOVERED if wanted <= set(recovered) else Fate.MISSED

    expected = {}
    for each, rival in ((code, other), (other, code)):
        failed = []
        for positions in (p for size in range(1, 7) for p in combinations(range(6), size)):
            is_new = not any(set(smaller) <= set(positions) for smaller in failed)
            if is_new and (own := fate(each, positions)) != Fate.RECOVERED:
                failed.append(positions)
                fates = (own, fate(rival, positions))[:: 1 if each is code else -1]
                is_listed = decoder == "optimal" or set(fates) != {Fate.FATAL}
                if is_listed and (lost != "nothing" or positions[0] < 2):
                    expected[positions] = fates
    survey = surveyed(Inquiry.of(scenario, decoder, lost, blocks=3))
    assert {row.positions: row.fates for row in survey.rows if row.found_for} == expected != {}
    assert survey.ending is Ending.EVERYTHING


def losers(decoder, lost):
    """The sets of codes that fail where another code of `three-codes` succeeds."""
    survey = surveyed(Inquiry.of(load("three-codes"), decoder, lost))
    assert survey.classes == ("MDP", "reverse-MDP", "complete-MDP")
    return {
        tuple(
            kind
            for kind, fate in zip(survey.classes, row.fates, strict=True)
            if fate != "recovered"
        )
        for row in survey.rows
        if row.tells_apart
    }


def test_the_settings_separate_the_three_classes():
    assert losers("forward", "nothing") == set()
    assert losers("bidirectional", "past") == {("MDP",)}
    assert losers("complete", "both") == {("MDP",), ("reverse-MDP",), ("MDP", "reverse-MDP")}


def test_a_zero_minor_gives_a_pattern_before_any_search():
    scenario = load("three-codes")
    inquiry = Inquiry.of(scenario, "complete", "both")
    rows = defeats.begin(inquiry, Progress()).rows
    assert [(row.source, row.fates.index(Fate.FATAL)) for row in rows] == [
        (Source.MINOR, 0),
        (Source.MINOR, 1),
    ]
    for row in rows:
        for column, fate in enumerate(row.fates):
            shown = scenario_of(Case(inquiry, row, column), scenario)
            (label,) = shown.pattern.labels
            assert shown.decode().is_lost[label.start : label.stop].any() == (fate == Fate.FATAL)


def test_codes_with_different_block_lengths_are_judged_on_the_same_positions():
    scenario = replace(load("binary"), pinned=(Pin("other", Code.random("GF(5)", 3, 2, 1)),))
    rows = surveyed(Inquiry.of(scenario, weight=5)).rows
    codes = scenario.code, scenario.pinned[0].code
    assert any(row.tells_apart for row in rows)
    for row in rows:
        assert [fate == Fate.FATAL for fate in row.fates] == [
            is_fatal(code, row.positions) for code in codes
        ]


def test_a_search_that_stops_early_says_how_far_it_was_exhaustive(monkeypatch):
    limited = surveyed(Inquiry.of(load("gf13"), weight=9, most_rows=10))
    assert (len(limited.rows), limited.exhausted) == (10, 7)
    assert "up to 7 erasures" in defeat_words.extent(limited)
    assert "limit of 10 patterns" in defeat_words.extent(limited)
    monkeypatch.setattr(defeats, "_USUAL_EFFORT", 10**6)
    large = surveyed(Inquiry.of(load("iii.6")))
    assert [(len(row.positions), row.source) for row in large.rows] == [(102, Source.GENERATOR)]
    assert "free distance" not in defeat_words.summary(large)
    assert "smaller fatal pattern may exist" in defeat_words.introduction(large.inquiry, large.rows)
    assert surveyed(Inquiry.of(load("iii.6"), "forward")).ending is Ending.EFFORT


def test_the_block_code_is_no_decoder_to_defeat():
    with pytest.raises(GuardspaceError, match="belongs to the MDS block code"):
        Inquiry.of(load("gf13"), "mds")

"""What is said of theorems, classes of codes and guard spaces, against independent arithmetic."""

import functools
import itertools
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import Channel, Code, Field, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES, Property, family
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.teaching.workings.arguments import Role
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.engine.teaching.workings.reasons import promise_of
from guardspace.engine.teaching.workings.sums import Scribe
from support import oracles

WINDOWS = ["forward", "backward", "restart"]


def drawn(code, seed, blocks=25, **settings):
    channel = Channel.from_rate_and_burst(0.85 * (code.n - code.k) / code.n, 2.5)
    return Scenario(code, Pattern(channel.draw(blocks * code.n, seed)), **settings)


def argued(trace, step):
    return certainty(trace, step, Scribe(trace.band.field))


def remarks(trace, step):
    return " ".join(each.remark for each in argued(trace, step))


def unknown_in(trace, step, blocks):
    unknown = np.zeros(len(trace), dtype=bool)
    unknown[trace.unknown_before(step.index, blocks)] = True
    return unknown


@functools.cache
def column_distance(code, j):
    """Of a code over a prime field, by trying every word of j + 1 blocks."""
    words = np.array(list(itertools.product(range(code.field.order), repeat=(j + 1) * code.n)))
    checks = oracles.checks_inside(code, j + 1, -code.memory, j + 1)
    passes = ~(words @ checks.T % code.field.order).any(axis=1)
    return np.count_nonzero(words[passes & words[:, : code.n].any(axis=1)], axis=1).min()


def test_the_argument_proves_by_distances_all_that_a_window_of_any_size_proves():
    seen = Counter()
    for seed, strategy in itertools.product(range(25), ["paper", "bidirectional"]):
        own = Code.random("GF(2)", *[(2, 1, 2), (3, 1, 2), (3, 2, 2)][seed % 3], seed)
        trace = drawn(own, seed).decode(strategy)
        for step in (each for each in trace.steps if each.outcome is Outcome.SOLVED):
            is_forward = step.kind is Kind.FORWARD
            code, blocks = (own, step.window) if is_forward else (own.reverse, step.window[::-1])
            erased = [trace.unknown_before(step.index, range(b, b + 1)).tolist() for b in blocks]
            proven = set()
            for done, block in enumerate(erased):
                totals = itertools.accumulate(map(len, erased[done:]))
                if not any(total < column_distance(code, j) for j, total in enumerate(totals)):
                    break
                proven.update(block)
            row = [each for each in argued(trace, step) if "rank" not in each.remark][-1].rows[-1]
            shown = {row.start + i for i, mark in enumerate(row.marks) if mark.role is Role.SETTLED}
            assert shown == proven
            words = remarks(trace, step)
            assert ("does not apply" in words) == ("Theorem" not in words) == (not proven)
            seen[bool(proven), "take the smaller window" in words] += 1
    assert len(seen) == 3


def test_the_largest_window_of_the_binary_example_is_sure_by_a_smaller_one():
    trace = load("binary").decode("paper")
    assert re.search("take the smaller window.*Theorem III.1", remarks(trace, trace.steps[0]))


@pytest.mark.parametrize("shape", [(2, 1, 2), (3, 2, 2), (3, 1, 2)], ids=str)
def test_the_whole_system_names_the_weakest_class_that_recovers_it_and_its_own_zero_minor(shape):
    best = {(2, 1, 2): "GF(43)", (3, 2, 2): "GF(73)", (3, 1, 2): "GF(113)"}[shape]
    best, seen = Binomial(*shape).code(Field.parse(best)), Counter()
    for seed in range(20):
        code = Code.random("GF(3)", *shape, seed)
        if code.memory != best.memory:
            continue
        trace = drawn(code, seed).decode("optimal")
        for step in (each for each in trace.steps if each.kind is Kind.WHOLE):
            kind, words = promise_of(trace, step)
            erased = unknown_in(trace, step, step.window)[trace.inside(step.window)]
            recovering = (
                each
                for number, each in enumerate(CLASSES, start=1)
                if len(oracles.closure(best, erased, WINDOWS[:number], best.L)) == erased.sum()
            )
            assert kind == next(recovering, None)
            assert words.startswith(
                f"Every {kind.label} code"
                if kind
                else "The paper's theorems guarantee recovery only"
            )
            assert ("zero minor" in words) == bool(kind and step.recovered < step.erasures)
            if zero := re.search(r"for (\S+) finds a zero minor at j = (\d+), on (.*)\.", words):
                own = next(each for each in CLASSES if each.label == zero[1])
                columns = [int(each) - 1 for each in re.findall(r"\d+", zero[3])]
                for each, is_zero in ((code, True), (best, False)):
                    square = family(own, each, int(zero[2])).entries[:, columns]
                    assert oracles.is_singular(each.field, square) == is_zero
            seen[kind, bool(zero)] += 1
    assert seen.keys() >= {(None, False), (Property.MDP, False), (Property.MDP, True)}


def test_a_pattern_that_any_mdp_code_recovers_is_blamed_on_the_codes_zero_minor():
    code = Code.from_parity_check("GF(13)", [["1 + 2z + 3z^2", "1 + 5z + z^2", "1 + 7z + 9z^2"]])
    trace = Scenario(code, Pattern.parse("9v 2* 2v 2* 12v")).decode("optimal")
    kind, words = promise_of(trace, trace.steps[0])
    assert kind is Property.MDP
    assert words.endswith("a zero minor at j = 3, on columns 1, 2, 5, 6.")


def test_a_window_with_no_minor_of_its_own_names_the_smaller_one_that_is_promised():
    code, seen = load("gf13").code, Counter()  # It is complete-MDP.
    for seed, window in itertools.product(range(15), [None, 7]):
        trace = drawn(code, seed, window=window).decode("paper")
        for step in (each for each in trace.steps if each.outcome is Outcome.SOLVED):
            kind, words = promise_of(trace, step)
            if kind:
                continue
            promised = []
            for j in range(min(step.j, code.L) + 1):
                length = code.memory + j + 1
                part = step.blocks[:length] if step.kind is Kind.FORWARD else step.blocks[-length:]
                erased = unknown_in(trace, step, part)
                if len(oracles.determined(code, erased, part.start, part.stop)) == erased.sum():
                    promised.append(
                        f"with j = {j}. The smaller window contains {erased.sum()} erasure"
                    )
            if promised:
                assert promised[0] in words
            else:
                assert words.endswith(("can give different ranks.", "depending on the code."))
            seen[bool(promised), "this window is larger" in words] += 1
    assert seen.keys() >= {(True, True), (True, False)}


def test_columns_are_called_dependent_in_any_code_only_if_they_outnumber_the_rows():
    trace, seen = drawn(load("v.16").code, 1).decode(), set()
    for block, j in itertools.product(range(20), range(2)):
        step = tried(trace, 0, Trial(Kind.RESTART, block, j))
        if step.outcome is Outcome.TOO_MANY:
            rows = oracles.checks_inside(trace.code, 25, step.blocks.start, step.blocks.stop)
            seen.add(outnumber := step.erasures > len(rows))
            assert ("dependent" in promise_of(trace, step)[1]) == outnumber
    assert seen == {True, False}


def test_a_restart_denies_a_guard_space_only_where_it_has_none():
    streaming, seen = replace(load("streaming"), deadline=None), set()
    for scenario in (streaming, *(drawn(streaming.code, seed, 60) for seed in range(10))):
        trace, memory = scenario.decode("complete"), scenario.code.memory
        for step in (each for each in trace.steps if each.kind is Kind.RESTART and each.recovered):
            ends = (step.blocks[:memory], step.blocks[-memory:])
            seen.add(has_one := any(not unknown_in(trace, step, end).any() for end in ends))
            words = remarks(trace, step)
            assert ("with a guard space" in words) == has_one
            assert ("has no guard space at either end" in words) != has_one
    assert seen == {True, False}

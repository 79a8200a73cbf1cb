"""The kernels, beside galois and FLINT."""

from collections.abc import Iterator
from dataclasses import replace

import flint
import numpy as np

from benchmarks.measuring import Row, against, medians, seconds
from guardspace.engine import Channel, Code, Field, Scenario, load
from guardspace.engine.algebra import linear
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.decoding.system import system_of
from guardspace.engine.kernels import banded
from guardspace.engine.progress import Progress

SAMPLE = 300


def _decoding() -> Row:
    code = Code.random("GF(2^16)", 2, 1, 25)
    scenario = Scenario(code, Pattern(Channel(0.22, 0.4).draw(100_000, 1)))
    trace, oracle = scenario.decode(), code.field.to_galois()
    systems = (system_of(trace, step) for step in trace.steps if step.outcome is Outcome.SOLVED)
    matrices = [oracle(np.c_[system.a, system.b]) for system in systems]
    matrices[0].row_reduce()
    (ours,), theirs = (
        medians(9, scenario.decode),
        seconds(lambda: [each.row_reduce() for each in matrices]),
    )
    what = f"Decoding 100,000 symbols: speed beside galois on the same {len(matrices):,} windows"
    return Row(what, theirs / ours, 50, False, against(ours, theirs))


def _dense() -> Row:
    field, matrix = Field.prime(65521), np.random.default_rng(1).integers(65521, size=(60, 61))
    other = flint.nmod_mat(matrix.tolist(), 65521)
    assert linear.row_reduce(field, matrix).matrix.tolist() == [
        list(map(int, row)) for row in other.rref()[0].tolist()
    ]
    ours, theirs = medians(500, lambda: linear.row_reduce(field, matrix), other.rref)
    return Row(
        "A dense 60 × 60 solve over GF(65521): time beside FLINT",
        ours / theirs,
        1.5,
        True,
        against(ours, theirs),
    )


def _minors(name: str, minors: MinorFamily) -> Row:
    oracle = minors.matrix.field.to_galois()
    indices = np.random.default_rng(1).integers(minors.count, size=SAMPLE).tolist()
    squares = [oracle(minors.submatrix(minors.minor(index))) for index in indices]
    ours, theirs = medians(3, minors.check, lambda: [np.linalg.det(each) for each in squares])
    detail = f"{minors.count / ours / 1e6:.0f} million a second against {SAMPLE / theirs:,.0f}"
    return Row(
        f"All {minors.count:,} minors of {name}: rate beside galois",
        theirs / SAMPLE / (ours / minors.count),
        30_000,
        False,
        detail,
    )


def _large_window(name: str, scenario: Scenario) -> Row:
    """FLINT is given A and b ready made. Ours starts from the symbols, as the decoder does."""
    trace = scenario.decode()
    step = next(step for step in trace.steps if step.recovered == 90)
    system, field = system_of(trace, step), trace.code.field
    other = flint.fmpz_mod_mat(np.c_[system.a, system.b].tolist(), flint.fmpz_mod_ctx(field.order))
    band, unknown = trace.band, np.isin(system.positions, system.unknowns)

    def solve() -> list[int]:
        word = band.word(system.values, unknown, Progress())
        room = band.scratch(band.per_block(unknown), len(step.blocks))
        banded.solve_interval(word, room, 0, len(step.blocks), False)
        return list(field.lowered(room.solution[:90]))

    assert solve() == [int(row[-1]) for row in other.rref()[0].tolist()]
    ours, theirs = medians(3, solve, other.rref)
    what = f"A 90 × 90 window of `iv.1-proven`, {name}: speed beside `fmpz_mod_mat.rref`"
    return Row(what, theirs / ours, 10, False, against(ours, theirs))


def rows() -> Iterator[Row]:
    yield _decoding()
    yield _dense()
    proven = load("iv.1-proven")
    yield _large_window("its own run B", proven)
    yield _large_window(
        "a solid burst",
        replace(proven, strategy="forward").with_pattern(Pattern.parse("202v 90* 202v")),
    )
    matrix, code = load("counterexample").toeplitz, Code.random("GF(2147483647)", 2, 1, 6)
    assert matrix
    yield _minors("a 12 × 12 Toeplitz matrix", matrix.minors)
    yield _minors("a (2,1,6) code over GF(2³¹ − 1)", family(Property.MDP, code, code.L))

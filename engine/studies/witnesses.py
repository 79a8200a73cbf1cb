"""From a zero minor to a pattern that defeats the code, and from a step to its minor."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Opening
from guardspace.engine.codes.findings import Minor
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Scenario
from guardspace.engine.theorems.promises import PromisedWindow
from guardspace.engine.wording import counted

PROPERTY_OF_KIND = {
    Kind.FORWARD: Property.MDP,
    Kind.BACKWARD: Property.REVERSE_MDP,
    Kind.RESTART: Property.COMPLETE_MDP,
}


def _laid_out(code: Code, *parts: Bools) -> Pattern:
    guard = np.zeros((max(code.memory, 1) + 1, code.n), dtype=np.bool_)
    return Pattern(np.concatenate([guard, *parts, guard]).ravel())


def dependent_columns(code: Code, kind: Property, j: int, columns: Ints) -> Bools | None:
    """The erasures that a zero minor stands for, with a row for each block in the order of time.

    They are a minimal linearly dependent set among the minor's columns, which count from 0. The
    result is None if the minor is not zero. A forward or backward window is cut short so that it
    starts at its first erasure.
    """
    entries = classes.family(kind, code, j).entries
    dependency = linear.first_dependency(code.field, entries[:, columns])
    if dependency is None:
        return None
    window = np.isin(np.arange(entries.shape[1]), columns[dependency != 0]).reshape(-1, code.n)
    if kind is Property.COMPLETE_MDP:
        return window
    window = window[window.any(axis=1).argmax() :]
    return window[::-1] if kind is Property.REVERSE_MDP else window


def defeating_scenario(scenario: Scenario, kind: Property, j: int, minor: Minor) -> Scenario:
    """Erase the dependent columns of a zero minor: a window with enough checks then fails.

    Long bursts beside them take away the guard spaces that would let another kind of window in.
    """
    cause = f"The zero minor on {minor}"
    columns = ints(minor.columns) - 1
    if kind in classes.OF_TOEPLITZ and scenario.toeplitz:
        matrix = (
            scenario.toeplitz if kind is Property.SUPERREGULAR else scenario.toeplitz.reversed()
        )
        struck = np.setdiff1d(np.arange(len(matrix)), ints(minor.rows) - 1)
        columns = np.sort(np.r_[2 * struck, 2 * columns + 1])
        scenario = scenario.with_code(matrix.code)
        kind = Property.MDP
        j = len(matrix) - 1
        cause += " is also a minor of the code with H(z) = [1, a(z)]. That minor"
    code = scenario.code
    if kind is Property.MDP_BY_GENERATOR:  # The other columns give a zero minor of ℋ_j.
        kind = Property.MDP
        columns = np.setdiff1d(np.arange((j + 1) * code.n), columns)
    window = dependent_columns(code, kind, j, columns)
    if window is None:
        raise GuardspaceError(f"the minor on {minor} is not zero.")
    burst = np.ones((max(j, code.L) + code.memory + 2, code.n), dtype=np.bool_)
    if kind is Property.COMPLETE_MDP:
        strategy = "complete"
        pattern = _laid_out(code, burst, window, burst)
    else:
        j = len(window) - 1
        strategy = "forward"
        pattern = _laid_out(code, window)
        if kind is Property.REVERSE_MDP:
            strategy = "bidirectional"
            pattern = _laid_out(code, burst, window)
    notes = (
        f"{cause} makes {counted(int(window.sum()), 'erased column')} linearly dependent. The "
        f"window j = {j} has enough checks for these erasures, but it cannot be solved."
    )
    largest = None if j == code.L else j
    defeated = replace(scenario.with_pattern(pattern), strategy=strategy, window=largest)
    return defeated.described("Erasures on a zero minor", notes)


def undecodable_scenario(scenario: Scenario, codeword: Elements) -> Scenario:
    """Erase the support of a codeword, which then cannot be told from zero (Lemma II.1)."""
    pattern = _laid_out(scenario.code, codeword.reshape(-1, scenario.code.n) != 0)
    notes = (
        f"These {np.count_nonzero(codeword)} erasures cover every nonzero symbol of a codeword. "
        "Adding that codeword to the sent word changes no received symbol. So no decoder of this "
        "code can tell the sum from the sent word (Lemma II.1)."
    )
    covered = replace(scenario.with_pattern(pattern), strategy="optimal")
    return covered.described("Erasures on a codeword", notes)


def scenario_on_beginning(scenario: Scenario, beginning: Elements) -> Scenario:
    """Erase the nonzero symbols of a truncated codeword, so that its window cannot be solved."""
    code = scenario.code
    window = beginning.reshape(-1, code.n) != 0
    j = len(window) - 1
    notes = (
        f"These {np.count_nonzero(window):,} erasures cover every nonzero symbol of a truncated "
        "codeword. Adding this truncated codeword to the sent word changes no received symbol in "
        f"the window j = {j}, so this window has more than one solution."
    )
    pattern, largest = _laid_out(code, window), None if j == code.L else j
    covered = replace(scenario.with_pattern(pattern), strategy="forward", window=largest)
    return covered.described("Erasures on a truncated codeword", notes)


def algebraic_failure(trace: Trace) -> int:
    """How many steps lead up to and include the last window whose algebra failed; else 0."""
    failures = np.flatnonzero(trace.steps.outcomes == Outcome.SINGULAR)
    return int(failures[-1]) + 1 if failures.size else 0


class StepMinor(NamedTuple):
    kind: Property
    j: int
    minor: Minor


def has_minor(trace: Trace, step: Step) -> bool:
    """Whether a step's system belongs to a minor in the test of a class of codes.

    For a restart that holds only if its checks are the rows of the partial parity-check matrix.
    """
    if step.kind not in PROPERTY_OF_KIND or step.outcome is Outcome.TOO_MANY:
        return False
    return trace.checks(step.kind, step.j) == trace.budget(step.j)


def _zero_minor(kind: Property, code: Code, j: int, columns: Ints) -> Minor:
    """A zero minor that is not trivially zero, for erased columns that are all undetermined."""
    minors = classes.family(kind, code, j)
    if minor := minors.completed(columns):
        return minor
    # They crowd the far end, so any minor on all of them is trivially zero. But the first column
    # depends on the others, and that dependency is a truncated codeword of low weight.
    first_last = np.roll(columns, -1)
    dependency = linear.first_dependency(
        code.field, minors.entries[:, first_last], start=len(columns) - 1
    )
    assert dependency is not None, "the first erasure was not determined"
    early = classes.zero_under(kind, code, Opening(j, np.sort(first_last[dependency != 0])))
    assert early, "the counts fit"
    return classes.widened(kind, code, early, j)


def _nonzero_minor(kind: Property, code: Code, j: int, columns: Ints) -> Minor:
    """A nonzero minor that contains these linearly independent columns."""
    entries = classes.family(kind, code, j).entries
    order = np.r_[columns, np.setdiff1d(np.arange(entries.shape[1]), columns)]
    basis = order[linear.row_reduce(code.field, entries[:, order]).pivots]
    return Minor(tuple(sorted((basis + 1).tolist())))


def minor_of_step(trace: Trace, step: Step) -> StepMinor:
    """The minor that explains a step's outcome: nonzero if it solved anything, and else zero."""
    kind = PROPERTY_OF_KIND[step.kind]
    n = trace.code.n
    solved = step.outcome is Outcome.SOLVED
    positions = (
        trace.recovered_by(step) if solved else trace.unknown_before(step.index, step.window)
    )
    blocks = positions // n - step.window.start
    columns = (step.j - blocks if step.kind is Kind.BACKWARD else blocks) * n + positions % n
    find = _nonzero_minor if solved else _zero_minor
    return StepMinor(kind, step.j, find(kind, trace.code, step.j, np.sort(columns)))


def broken_promise(trace: Trace, step: Step, windows: Sequence[PromisedWindow]) -> StepMinor:
    """The zero minor that explains why the whole system recovers less than `windows` would.

    The minor belongs to the first of the windows that holds a lost symbol. The blocks of the
    windows are counted from the start of the step's window.
    """
    n = trace.code.n
    left = trace.unknown_before(step.index, step.window)
    for kind, j, window in windows:
        blocks = left // n - step.window.start - window.start
        inside = (blocks >= 0) & (blocks < len(window))
        if trace.is_lost[left[inside]].any():
            columns = (j - blocks if kind is Property.REVERSE_MDP else blocks) * n + left % n
            return StepMinor(kind, j, _zero_minor(kind, trace.code, j, np.sort(columns[inside])))
        left = left[~inside]
    raise AssertionError("the step lost nothing")


def positions_of_columns(trace: Trace, step: Step) -> list[int]:
    """The symbol under each column of the matrix that a step's minor is taken from."""
    blocks = step.window[::-1] if step.kind is Kind.BACKWARD else step.window
    return [position for block in blocks for position in trace.positions(range(block, block + 1))]


def beside_the_system(trace: Trace, step: Step, found: StepMinor) -> str:
    """Say how the minor that explains a step is related to det A, from which it may differ."""
    own = f"This minor explains the result of step {step.index + 1:,}."
    a, field = system_of(trace, step).a, trace.code.field
    if a.shape != (len(found.minor.columns),) * 2 or 0 < step.rank < step.erasures:
        return (
            f"{own} A minor needs as many columns as rows, so its columns differ from the columns "
            "of the step's matrix A."
        )
    value = classes.family(found.kind, trace.code, found.j).determinant(found.minor)
    determinant = linear.determinant(field, a)
    if value == determinant:
        return f"{own} It equals det A."
    sign = "−det A" if value == field.negate(determinant) else "a multiple of det A"
    return (
        f"{own} The minor is {sign}, because the reverse code uses the blocks in the opposite "
        "order. Exchanging two rows or two columns changes the sign of a determinant."
    )

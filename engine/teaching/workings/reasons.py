"""Why a step's system can be solved or not: its minor, and the two ends of a restart."""

import functools
from itertools import accumulate

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.codes.classes import Property, applies
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.system import System
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import crowded_ends
from guardspace.engine.studies.witnesses import PROPERTY_OF_KIND, broken_promise, has_minor
from guardspace.engine.teaching.workings.sums import Scribe, unknown_name
from guardspace.engine.theorems.promises import promised_recovery
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import counted, listed

_BY_RANK = (
    "So the rank of the system decides whether the erasures are recovered. Different codes "
    "can give different ranks."
)
_ONLY_SOME = (
    "This window therefore cannot solve all its erasures. The window may still determine some "
    "erasures, depending on the code."
)
_MOST_SPELLED_OUT = 8
_MOST_COUNTED = 30_000  # a stretch's blocks times L + 1, whose windows are counted in a moment


def minor_check(system: System, scribe: Scribe) -> str:
    """Name a nonzero determinant of the system, or else a linear dependency among its columns."""
    a, field = system.a, scribe.field
    if system.step.outcome is Outcome.TOO_MANY or not system.is_whole:
        return ""
    dependency = linear.first_dependency(field, a)
    if dependency is None:
        rows = linear.row_reduce(field, a.T).pivots
        value = scribe.element(linear.determinant(field, a[rows]))
        is_legible = len(rows) <= _MOST_SPELLED_OUT and "…" not in value
        if len(rows) == len(a):
            return (
                f"det A = {value} ≠ 0"
                if is_legible
                else "the determinant of this matrix is not zero"
            )
        if not is_legible:
            return f"the {counted(len(rows), 'column')} are linearly independent"
        names = listed((system.check_name(row) for row in rows), _MOST_SPELLED_OUT)
        checks = "checks" if len(rows) > 1 else "check"
        return f"the minor of A on {checks} {names} is {value} ≠ 0"
    *others, last = np.flatnonzero(dependency).tolist()
    singular = "det A = 0, because " if a.shape[0] == a.shape[1] else ""
    own = f"column {unknown_name(system.unknowns[last])}"
    if not others:
        return f"{singular}{own} is zero"
    if len(others) > 3:
        earlier = counted(len(others), "earlier column")
        return f"{singular}{own} is a linear combination of {earlier}"
    factors = (scribe.factor(each) for each in field.negate(dependency[others]).tolist())
    columns = map(unknown_name, system.unknowns[others])
    terms = (f"{factor}·column {name}" for factor, name in zip(factors, columns, strict=True))
    return f"{singular}{own} {scribe.equals} {' + '.join(terms)}"


@functools.lru_cache(maxsize=2)
def _promise_of_whole_system(trace: Trace, step: Step) -> tuple[Property | None, str]:
    """Whether the windows of some class of codes would recover all that the step solves for."""
    code = trace.code
    if len(step.window) * (code.L + 1) > _MOST_COUNTED:
        return (
            None,
            "The rank of the whole system decides whether all these erasures can be recovered.",
        )
    promise = promised_recovery(code, trace.erasures_per_block(step.index, step.window).tolist())
    if promise is None:
        return None, (
            "The paper's theorems guarantee recovery only in windows with enough checks and j ≤ "
            f"L = {code.L}. For some of these erasures, no window meets the theorems' conditions. "
            f"{_BY_RANK}"
        )
    kind, windows = promise
    words = f"Every {kind.label} code with the same n, k, δ and ν recovers all these erasures."
    if step.recovered < step.erasures:
        zero = broken_promise(trace, step, windows)
        is_short = len(zero.minor.columns) <= _MOST_SPELLED_OUT
        words += (
            f" This code fails, because its test for {zero.kind.label} finds a zero minor at j = "
            f"{zero.j}{(f', on {zero.minor}' if is_short else '')}."
        )
    return kind, words


def _promise_of_a_smaller_window(trace: Trace, step: Step) -> str:
    """Name a smaller window that is guaranteed to be solved; empty if there is none."""
    code, per_block = trace.code, trace.band.checks_per_block
    is_backward = step.kind is Kind.BACKWARD
    counts = trace.erasures_per_block(step.index, step.blocks).tolist()
    if step.kind is not Kind.RESTART or has_minor(trace, step):
        for j in range(min(step.j, code.L) + 1):
            length = code.memory + j + 1
            part = counts[-length:] if is_backward else counts[:length]
            fits = SLIDING[step.kind](part, per_block, code.memory)
            if fits and any(part) and not crowding(part if is_backward else part[::-1], per_block):
                return (
                    f"But every {PROPERTY_OF_KIND[step.kind].label} code can solve a smaller "
                    f"window, with j = {j}. The smaller window contains "
                    f"{counted(sum(part), 'erasure')}."
                )
    return ""


def promise_of(trace: Trace, step: Step) -> tuple[Property | None, str]:
    """The class of codes that promises a step's success, if any, and a sentence on that."""
    checks = trace.checks(step.kind, step.j)
    if step.outcome is Outcome.TOO_MANY and step.erasures > checks:
        columns = f"{counted(step.erasures, 'column')} but only {counted(checks, 'row')}"
        return (
            None,
            f"There are more erasures than checks, so the matrix of the equations has {columns}. "
            "The columns of this matrix are therefore linearly dependent for every code.",
        )
    if step.outcome is Outcome.TOO_MANY:  # Rows of a degree below ν give a restart more checks.
        most = counted(trace.budget(step.j), "erasure")
        return (
            None,
            "The decoder tries a restart window of this size only if the window contains at most "
            f"{most}.",
        )
    if step.kind is Kind.BLOCK:
        return (
            None,
            "In an MDS code, any N − K columns of the parity-check matrix are linearly "
            "independent.",
        )
    if step.kind is Kind.WHOLE:
        return _promise_of_whole_system(trace, step)
    kind = PROPERTY_OF_KIND[step.kind]
    if crowded_ends(trace, step) and checks == trace.budget(step.j):
        trivial = (
            "The erasures at one end of the window appear in too few checks. So the matrix "
            "columns of these erasures are linearly dependent for every code."
        )
        return None, f"{trivial} {_promise_of_a_smaller_window(trace, step) or _ONLY_SOME}"
    if step.j > trace.code.L:
        beyond = (
            f"The definition of {kind.label} covers only the windows up to j = L = "
            f"{trace.code.L}, and this window is larger."
        )
        return None, f"{beyond} {_promise_of_a_smaller_window(trace, step) or _BY_RANK}"
    if not (has_minor(trace, step) and applies(kind, trace.code)):
        return None, f"The definition of complete-MDP does not cover this matrix. {_BY_RANK}"
    own = "This determinant is" if step.erasures == checks else "The columns of A are part of"
    verb = "is" if step.rank == step.erasures else "would be"
    return (
        kind,
        f"{own} a non-trivial minor (a minor that is not forced to be zero). In every "
        f"{kind.label} code, this minor {verb} nonzero.",
    )


def end_conditions(trace: Trace, step: Step) -> str:
    """The erasures in a restart's first and last s blocks, against s(n − k) (Theorem VI.6)."""
    if step.kind is not Kind.RESTART:
        return ""
    counts = trace.erasures_per_block(step.index, step.blocks).tolist()
    allowed = [s * trace.band.checks_per_block for s in range(1, len(counts) + 1)]
    ends = []
    for name, blocks in (("first", counts), ("last", counts[::-1])):
        pairs = list(zip(accumulate(blocks), allowed, strict=True))
        if len(pairs) <= _MOST_SPELLED_OUT:
            sizes = "1, 2, …"
        else:
            tightest = min(pairs, key=lambda pair: (pair[1] - pair[0], -pair[0]))
            sizes = f"{pairs.index(tightest) + 1}"
            pairs = [tightest]
        numbers = ", ".join(
            f"{erasures}\u00a0{'≤' if erasures <= most else '>'}\u00a0{most}"
            for erasures, most in pairs
        )
        case = " (the tightest case)" if len(counts) > _MOST_SPELLED_OUT else ""
        where = "block" if sizes == "1" else f"{sizes} blocks"
        ends.append(
            f"Erasures in the {name} {where}, compared with the most that a restart window "
            f"allows{case}: {numbers}."
        )
    return "\n".join(ends)

"""MDP, reverse-MDP and complete-MDP: each a family of minors that must all be non-zero."""

from enum import StrEnum

from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding, Verdict, needing_both
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, Condition, MinorFamily
from guardspace.engine.progress import Progress


class Property(StrEnum):
    MDP = "mdp"
    MDP_BY_GENERATOR = "mdp_by_generator"
    REVERSE_MDP = "reverse_mdp"
    COMPLETE_MDP = "complete_mdp"
    SUPERREGULAR = "superregular"
    REVERSE_SUPERREGULAR = "reverse_superregular"

    @property
    def label(self) -> str:
        return self.value.replace("_by_generator", " by G").replace("_", "-").replace("mdp", "MDP")


CLASSES = (Property.MDP, Property.REVERSE_MDP, Property.COMPLETE_MDP)
OF_TOEPLITZ = (Property.SUPERREGULAR, Property.REVERSE_SUPERREGULAR)


def _early_enough(rows: int, n: int, j: int, slack: int = 0) -> tuple[Condition, ...]:
    """r_(s·rows) ≤ (s + slack)·n for s = 1, …, j."""
    return tuple(Condition(s * rows, True, (s + slack) * n) for s in range(1, j + 1))


def _late_enough(rows: int, n: int, j: int) -> tuple[Condition, ...]:
    """t_(s·rows + 1) > s·n for s = 1, …, j."""
    return tuple(Condition(s * rows + 1, False, s * n) for s in range(1, j + 1))


def applies(kind: Property, code: Code) -> bool:
    """Definition VI.1 is made for codes whose degree n − k divides."""
    return kind is not Property.COMPLETE_MDP or code.degree % (code.n - code.k) == 0


def family(kind: Property, code: Code, j: int) -> MinorFamily:
    """The minors of Theorem II.3 (c) and (b), or of Definition VI.1, at window j."""
    n, checks = code.n, code.n - code.k
    if kind is Property.MDP_BY_GENERATOR:
        return MinorFamily(sliding.sliding_generator(code, j), _late_enough(code.k, n, j))
    if kind is Property.COMPLETE_MDP:
        matrix = sliding.partial_parity_check(code, j)
        both = _late_enough(checks, n, j) + _early_enough(checks, n, j, code.memory)
        return MinorFamily(matrix, both)
    source = code.reverse if kind is Property.REVERSE_MDP else code
    return MinorFamily(sliding.sliding_parity_check(source, j), _early_enough(checks, n, j))


def classify(
    code: Code,
    window: int | None = None,
    *,
    limit: int = EXHAUSTIVE_LIMIT,
    progress: Progress | None = None,
) -> dict[str, Finding]:
    """The findings "mdp", "reverse_mdp" and "complete_mdp", at L unless `window` is given.

    A family of more than `limit` minors is sampled. "reverse_mdp" counts the minors of the
    reverse code, and its verdict needs both directions.
    """
    j, findings = code.L if window is None else window, {}
    for kind in CLASSES:
        if applies(kind, code):
            findings[kind.value] = family(kind, code, j).check(progress, limit)
        else:
            reason = f"n − k = {code.n - code.k} does not divide the degree {code.degree}"
            findings[kind.value] = Finding(Verdict.NOT_APPLICABLE, remark=reason)
    findings["reverse_mdp"] = needing_both(findings["reverse_mdp"], findings["mdp"], "MDP itself")
    return findings

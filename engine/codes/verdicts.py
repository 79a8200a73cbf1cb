"""One verdict on each class of a code, from everything that can be found out in seconds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from guardspace.engine.codes.binomial import proof_of
from guardspace.engine.codes.classes import (
    CLASSES,
    Property,
    applies,
    family,
    widened,
    zero_under,
)
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Distances, Opening, distances
from guardspace.engine.codes.findings import (
    EarlyZero,
    Finding,
    Verdict,
    inheriting_failure,
    needing_both,
)
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, MinorFamily
from guardspace.engine.codes.systematic import as_proper_minor
from guardspace.engine.progress import Progress


def _smaller_windows(kind: Property, code: Code, j: int, limit: int) -> Iterator[MinorFamily]:
    """Those below j that can be checked in full. Tall minors count for more, being slower."""
    for smaller in range(j):
        minors = family(kind, code, smaller)
        if minors.count * max(minors.size // 8, 1) ** 2 * code.field.cost > limit:
            return
        yield minors


def _under_light_codewords(
    kind: Property, code: Code, j: int, progress: Progress
) -> EarlyZero | None:
    """The search for distances can get further than the minors do, when blocks are long."""
    if kind not in (Property.MDP, Property.REVERSE_MDP):
        return None
    found = distances(code if kind is Property.MDP else code.reverse, progress)
    openings = (*found.openings, Opening(j, np.flatnonzero(found.lightest)))
    zeros = (zero_under(kind, code, each._replace(j=min(each.j, j))) for each in openings)
    return min(filter(None, zeros), default=None)


def _disproven(finding: Finding, kind: Property, code: Code, early: EarlyZero, j: int) -> Finding:
    witness = widened(kind, code, early, j)
    runs = ((family(kind, code, j).index_of(witness), 1),)
    return replace(
        finding, verdict=Verdict.NO, zero=1, witness=witness, zero_runs=runs, early=early
    )


def examine(kind: Property, code: Code, j: int, limit: int, progress: Progress) -> Finding:
    """One family of minors at j: by a theorem, or all of them, or a sample and smaller windows."""
    if kind is Property.BLOCK_SUPERREGULAR:
        return block_superregular(code, j, limit, progress)
    if not applies(kind, code):
        reason = f"n − k = {code.n - code.k} does not divide the degree {code.degree}"
        return Finding(Verdict.NOT_APPLICABLE, remark=reason)
    minors = family(kind, code, j)
    if j <= code.L and (argument := proof_of(code)):  # A zero minor below L would give one at L.
        finding = Finding(Verdict.YES, minors.count, argument=argument)
    else:
        finding = minors.check(progress, limit)
    finding = replace(finding, other_window=None if j == code.L else j)
    if finding.verdict is not Verdict.UNKNOWN:
        return replace(finding, clear_up_to=-1 if finding.zero else j)
    for smaller, inside in enumerate(_smaller_windows(kind, code, j, limit)):
        if zero := inside.first_zero(progress):
            early: EarlyZero | None = EarlyZero(smaller, zero)
            break
        finding = replace(finding, clear_up_to=smaller)
    else:
        early = _under_light_codewords(kind, code, j, progress)
    return _disproven(finding, kind, code, early, j) if early else finding


def block_superregular(
    code: Code,
    j: int,
    limit: int = EXHAUSTIVE_LIMIT,
    progress: Progress | None = None,
    mdp: Finding | None = None,
) -> Finding:
    """Whether no proper minor of Ĥ is zero, for the systematic form [I | Ĥ] at the window j.

    Where Ĥ has too many to check, a zero minor of the sliding matrix gives a zero minor of Ĥ.
    `mdp` is the finding on the sliding matrix at this window, if that is already known.
    """
    progress, other_window = progress or Progress(), None if j == code.L else j
    if j <= code.L and (argument := proof_of(code)):
        count = family(Property.MDP, code, j).count - 1  # All but the minor that is det I.
        return Finding(Verdict.YES, count, other_window=other_window, argument=argument)
    minors = family(Property.BLOCK_SUPERREGULAR, code, j)
    finding = replace(minors.check(progress, limit), other_window=other_window)
    if finding.verdict is not Verdict.UNKNOWN:
        return finding
    mdp = mdp or examine(Property.MDP, code, j, limit, progress)
    if mdp.witness is None:
        return finding
    witness = as_proper_minor(code, j, mdp.witness)
    early = mdp.early or EarlyZero(j, mdp.witness)
    return replace(
        finding,
        verdict=Verdict.NO,
        zero=1,
        witness=witness,
        zero_runs=((minors.index_of(witness), 1),),
        early=EarlyZero(early.j, as_proper_minor(code, early.j, early.minor)),
    )


def _passed_on(mdp: Finding, reverse: Finding, complete: Finding) -> dict[str, Finding]:
    """Complete-MDP implies reverse-MDP, and that implies MDP (Lemma VI.4)."""
    reverse = needing_both(reverse, mdp, "MDP itself")
    complete = inheriting_failure(complete, reverse, "reverse-MDP")
    return {"mdp": mdp, "reverse_mdp": reverse, "complete_mdp": complete}


def classify(
    code: Code,
    window: int | None = None,
    *,
    limit: int = EXHAUSTIVE_LIMIT,
    progress: Progress | None = None,
) -> dict[str, Finding]:
    """Check whether a code is MDP, reverse-MDP and complete-MDP.

    Each property holds if and only if all the non-trivial minors of certain matrices are nonzero. A
    minor is trivial if the positions of its columns alone force it to be zero.

    Args:
        code: The code to check.
        window: The j at which the minors are checked. By default it is L, where the three
            properties are defined. With another j, the findings are only about that j.
        limit: If a test has more minors than this, only a random sample and the smaller windows are
            checked. A sample can give the verdict "no" or "unknown", but never "yes".
        progress: Used by the desktop program to cancel the work. Leave it out.

    Returns:
        A dictionary with a `Finding` under each of the keys "mdp", "reverse_mdp" and
        "complete_mdp". Print a finding to read its verdict and the reason, or call `help` on it for
        its attributes. The finding "reverse_mdp" counts the minors of the reverse code, and its
        verdict is "yes" only if both the code and its reverse code pass.

    Raises:
        GuardspaceError: If the window is out of range, or its matrix would be too large.

    Example:
        >>> code = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
        >>> print(classify(code)["mdp"])
        yes: none of 132 minors is zero
    """
    j = code.L if window is None else window
    return _passed_on(*(examine(kind, code, j, limit, progress or Progress()) for kind in CLASSES))


def learning(
    code: Code, classes: dict[str, Finding], at_window: dict[str, Finding]
) -> dict[str, Finding]:
    """The classes, given the zero minors that a check at some window below L has met."""

    def learnt(kind: Property) -> Finding:
        known = classes[kind]
        seen = at_window[kind]
        j = seen.other_window
        if known.witness or not known.minors or not seen.witness or j is None or j > code.L:
            return known
        return _disproven(known, kind, code, seen.early or EarlyZero(j, seen.witness), code.L)

    return _passed_on(*map(learnt, CLASSES))


def with_findings(
    found: tuple[Distances, Distances], findings: dict[str, Finding]
) -> tuple[Distances, Distances]:
    """The distances of a code and of its reverse, with what their minors have shown."""
    return found[0].knowing(findings["mdp"]), found[1].knowing(findings["reverse_mdp"])

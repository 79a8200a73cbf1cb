"""Setting what a text says beside what the computation gives."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding.runs import fates, name_of, score
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Claim, Scenario


class Comparison(NamedTuple):
    says: str
    computed: str
    agrees: bool


def _toeplitz(scenario: Scenario) -> Toeplitz:
    if scenario.toeplitz is None:
        raise GuardspaceError(
            "this claim is about a Toeplitz matrix, but the scenario has no [toeplitz] table. "
            "Add that table, or remove the claim."
        )
    return scenario.toeplitz


def _degree(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    return scenario.code.degree, f"degree {scenario.code.degree}, so L = {scenario.code.L}"


def _free_distance(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    free = distances(scenario.code, progress).free
    return free, f"free distance {free}"


def _class(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    finding = classify(scenario.code, claim.window, progress=progress)[claim.about]
    return finding.verdict, finding.about(Property(claim.about).label)


def _superregular(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    finding = _toeplitz(scenario).check(progress=progress)[claim.about.split("_")[0]]
    return finding.verdict, finding.about(Property(claim.about).label)


def _inverse(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    inverse = _toeplitz(scenario).inverse()
    column = ", ".join(SCREEN.element(inverse.field, value) for value in inverse.column)
    same = Toeplitz.parse(inverse.field, claim.value) == inverse
    return claim.value if same else inverse, f"the inverse has the first column {column}"


def _recovered(scenario: Scenario, claim: Claim, progress: Progress) -> tuple[object, str]:
    """How many erasures are recovered. If the pattern has labelled runs, only those count."""
    as_printed = replace(scenario, window=claim.window, block=claim.block)
    trace = as_printed.decode(claim.strategy, progress=progress)
    labels = scenario.pattern.labels
    counted = np.full(len(trace), not labels)
    for label in labels:
        counted[label.start : label.stop] = True
    count = counted[trace.recovered].sum()
    erased = counted[trace.erased].sum()
    gained = [name_of(each.run) for each in fates(trace, labels) if each.recovered]
    where = f" ({', '.join(gained)})" if gained else ""
    text = f"“{trace.method.title}” recovers {count} of {erased}{where}"
    if erased < score(trace, scenario.pattern).erased:
        text += ", counting only the labelled runs"
    return count, text


TOPICS: dict[str, Callable[[Scenario, Claim, Progress], tuple[object, str]]] = {
    "degree": _degree,
    "free_distance": _free_distance,
    **{kind.value: _class for kind in CLASSES},
    "superregular": _superregular,
    "reverse_superregular": _superregular,
    "inverse": _inverse,
    "recovered": _recovered,
}


def compare(scenario: Scenario, progress: Progress | None = None) -> list[Comparison]:
    """Compute each of the scenario's claims."""
    comparisons = []
    for claim in scenario.claims:
        value, computed = TOPICS[claim.about](scenario, claim, progress or Progress())
        agrees = str(value).lower() == claim.value.strip().lower()
        comparisons.append(Comparison(claim.says, computed, agrees))
    return comparisons

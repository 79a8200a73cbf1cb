"""The smallest patterns that defeat a decoder, for the open code and the pinned codes side by side.

A survey grows by one number of erasures at a time, so that its rows can be shown as they are found.
For the optimal decoder in clean surroundings these are the minimal fatal patterns, of any length.
In every other case the patterns lie within a stated number of blocks.
"""

import functools
from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto
from itertools import islice
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import ints
from guardspace.engine.codes import fatal
from guardspace.engine.codes.classes import CLASSES
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.fatal import Positions
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.errors import GuardspaceError, use_one_of
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies import failures
from guardspace.engine.studies.surroundings import Lost, Surroundings
from guardspace.engine.studies.witnesses import dependent_columns

DECODERS = (
    strategies.CEILING,
    *(each for each in strategies.ALL if not (each.scheme.is_rival or each.is_optimal)),
)
OPEN_CODE = "This code"  # the name of its column, unless it is pinned
MOST_ROWS = 5000
MOST_ERASURES = 200
MOST_BLOCKS = 200
_FURTHER_WEIGHTS = 2  # beyond the smallest fatal pattern, unless a number of erasures is asked for
_USUAL_SYMBOLS = 16  # in which a decoder's failures are sought, unless a length is asked for
_USUAL_EFFORT, _ASKED_EFFORT = 6e7, 1e9  # for one code and one size: about 1 s and 20 s
_MOST_MINORS = 1_000_000
_MOST_ENTRIES = 1_000_000  # of the matrix from which a single hidden codeword is worked out


class Entrant(NamedTuple):
    """A code that has a column in the survey."""

    name: str
    code: Code
    window: int | None = None  # J; None for the code's own L


class Fate(StrEnum):
    """What becomes of a pattern with one code."""

    RECOVERED = "recovered"
    MISSED = "missed"  # The chosen decoder fails, although the optimal decoder succeeds.
    FATAL = "fatal"  # No decoder succeeds.


class Source(StrEnum):
    SEARCH = "search"
    MINOR = "minor"  # the dependent columns of a zero minor
    GENERATOR = "generator"  # the nonzero symbols of a column of G(z)


class Ending(Enum):
    """Why a survey went no further."""

    WEIGHT = auto()  # It reached the number of erasures that it was to reach.
    EVERYTHING = auto()  # No larger pattern can be minimal.
    ROWS = auto()
    EFFORT = auto()


def _entrants(scenario: Scenario) -> tuple[tuple[Entrant, ...], int]:
    """The codes of a survey, and the index of the open code among them.

    If a pinned code equals the open code, the two share one column.
    """
    code, pins = scenario.code, [Entrant(*pin) for pin in scenario.pinned]
    for place, pin in enumerate(pins):
        is_same = str(pin.code.field) == str(code.field) and scenario.largest == code.L
        if is_same and np.array_equal(pin.code.parity_check, code.parity_check):
            return (*pins[:place], Entrant(pin.name, code), *pins[place + 1 :]), place
    return (Entrant(OPEN_CODE, code, scenario.window), *pins), 0


@dataclass(frozen=True)
class Inquiry:
    """All that a survey depends on."""

    entrants: tuple[Entrant, ...]
    own: int  # which of them is the open code
    decoder: Strategy
    lost: Lost
    blocks: int  # of the open code, within which a pattern lies unless `is_of_fatal_patterns`
    weight: int | None  # the most erasures; None to go as far as is quick and of interest
    most_rows: int

    @staticmethod
    def of(
        scenario: Scenario,
        decoder: str = strategies.CEILING.name,
        lost: str = Lost.NOTHING,
        blocks: int | None = None,
        weight: int | None = None,
        most_rows: int = MOST_ROWS,
    ) -> "Inquiry":
        """The inquiry for a scenario's open code and its pinned codes.

        Without `blocks`, a pattern may be as long as the largest restart window. Unless the future
        is lost, that length is reduced so that the search is quick.
        """
        code, strategy = scenario.code, strategies.named(decoder)
        if strategy not in DECODERS:
            raise GuardspaceError(
                f"the decoder {decoder} belongs to the MDS block code, but this search is about "
                f"the convolutional code. {use_one_of(each.name for each in DECODERS)}"
            )
        if blocks is None:
            blocks = min(code.memory + scenario.largest + 1, MOST_BLOCKS)
            if lost != Lost.BOTH:
                blocks = min(blocks, max(_USUAL_SYMBOLS // code.n, code.memory + 2))
        limits.require("the number of blocks", blocks, 1, MOST_BLOCKS)
        if weight is not None:
            limits.require("the number of erasures", weight, 1, MOST_ERASURES)
        limits.require("the limit on the number of patterns", most_rows, 1, 200 * MOST_ROWS)
        return Inquiry(*_entrants(scenario), strategy, Lost(lost), blocks, weight, most_rows)

    @property
    def code(self) -> Code:
        return self.entrants[self.own].code

    @property
    def is_of_fatal_patterns(self) -> bool:
        return self.decoder.is_optimal and self.lost == Lost.NOTHING

    def around(self, column: int, length: int) -> Surroundings:
        _, code, window = self.entrants[column]
        return Surroundings(code, code.L if window is None else window, self.lost, length)


class Row(NamedTuple):
    positions: Positions
    length: int  # of the stretch that it lies in; a lost future begins there
    fates: tuple[Fate, ...]  # one for each code
    found_for: frozenset[int]  # the codes for which the search has shown it to be minimal
    source: Source = Source.SEARCH

    @property
    def tells_apart(self) -> bool:
        """Whether the decoder recovers it with one code and not with another."""
        return 0 < self.fates.count(Fate.RECOVERED) < len(self.fates)


@dataclass(frozen=True, eq=False)
class Survey:
    inquiry: Inquiry
    classes: tuple[str, ...]  # the best class that each code is proven to have, or ""
    rows: tuple[Row, ...] = ()  # fewest erasures first
    exhausted: int = 0  # the number of erasures up to which nothing is missing
    ending: Ending | None = None  # None while it can be continued
    levels: tuple[failures.Level, ...] = ()  # where the search for each code's failures stands


def _judged(
    inquiry: Inquiry, found: dict[Positions, set[int]], length: int, progress: Progress
) -> list[Row]:
    """Rows for patterns that are known to defeat the decoder with the codes given beside them."""
    columns = []
    for column in range(len(inquiry.entrants)):
        around = inquiry.around(column, length)
        open_ones = [each for each, codes in found.items() if column not in codes]
        fails = dict(
            zip(open_ones, around.fails(open_ones, inquiry.decoder, progress), strict=True)
        )
        failed = [each for each in found if fails.get(each, True)]
        fates = dict.fromkeys(failed, Fate.FATAL)
        if not inquiry.decoder.is_optimal:
            verdicts = zip(failed, around.fails(failed, strategies.CEILING, progress), strict=True)
            fates = {each: Fate.FATAL if is_fatal else Fate.MISSED for each, is_fatal in verdicts}
        columns.append([fates.get(each, Fate.RECOVERED) for each in found])
    return [
        Row(each, length if inquiry.lost == Lost.BOTH else each[-1] + 1, fates, frozenset(codes))
        for (each, codes), fates in zip(found.items(), zip(*columns, strict=True), strict=True)
    ]


def _with_rows(survey: Survey, rows: list[Row]) -> Survey:
    """Add rows to a survey. A pattern that is listed already keeps its `source`."""
    merged = {row[:2]: row for row in survey.rows}
    for row in rows:
        merged[row[:2]] = row._replace(source=merged.get(row[:2], row).source)
    ordered = sorted(merged.values(), key=lambda row: fatal.smallest_first(row.positions))
    return replace(survey, rows=tuple(ordered))


def _with_known(
    survey: Survey, positions: Positions, length: int, source: Source, progress: Progress
) -> Survey:
    """Add a pattern from outside the search, if it is not too large and defeats a code."""
    inquiry = survey.inquiry
    if len(positions) > (inquiry.weight or len(positions)):
        return survey
    (row,) = _judged(inquiry, {positions: set()}, length, progress)
    is_defeat = set(row.fates) != {Fate.RECOVERED}
    return _with_rows(survey, [row._replace(source=source)] * is_defeat)


@functools.lru_cache(maxsize=2 * (limits.PINS + 1))
def _kept_findings(code: Code) -> dict[str, Finding]:
    """A place to keep a code's classes. It is empty until they have been worked out."""
    return {}


def _findings(code: Code, progress: Progress) -> dict[str, Finding]:
    """The code's classes, or nothing if its matrices are too large to be checked quickly."""
    size = (code.L + 1) * (code.n - code.k)
    if not (kept := _kept_findings(code)) and size**3 * code.field.cost <= 30**3:
        kept.update(classify(code, limit=_MOST_MINORS, progress=progress))
    return kept


def _best_class(findings: dict[str, Finding]) -> str:
    proven = [kind.label for kind in CLASSES if findings and findings[kind].verdict is Verdict.YES]
    is_not_mdp = bool(findings) and findings[CLASSES[0]].verdict is Verdict.NO
    return proven[-1] if proven else "not MDP" * is_not_mdp


def begin(inquiry: Inquiry, progress: Progress) -> Survey:
    """Start a survey with what needs no search: the classes, and the patterns of zero minors.

    A zero minor of the sliding matrix defeats a forward window in clean surroundings. One of the
    reverse code defeats a backward window after a lost past, and one of the partial parity-check
    matrix defeats a restart window between two losses.
    """
    codes = [each.code for each in inquiry.entrants]
    if inquiry.is_of_fatal_patterns and len(codes) == 1:
        return Survey(inquiry, ("",))
    findings = [_findings(code, progress) for code in codes]
    survey = Survey(
        inquiry, tuple(map(_best_class, findings)), levels=(failures.EMPTY,) * len(codes)
    )
    kind = dict(zip(Lost, CLASSES, strict=True))[inquiry.lost]
    for code, found in zip(codes, findings, strict=True):
        if found and (minor := found[kind].witness) and not inquiry.is_of_fatal_patterns:
            window = dependent_columns(code, kind, code.L, ints(minor.columns) - 1)
            assert window is not None, "a witness is a zero minor"
            positions = tuple(np.flatnonzero(window).tolist())
            survey = _with_known(survey, positions, window.size, Source.MINOR, progress)
    return survey


def _with_generators(survey: Survey, progress: Progress) -> Survey:
    """Add a minimal fatal pattern from G(z) for each code, for when the search found none."""
    for _, code, _ in survey.inquiry.entrants:
        column = np.count_nonzero(code.generator, axis=(0, 1)).argmin()
        support = np.flatnonzero(code.generator[:, :, column])
        if len(support) ** 2 * (code.n - code.k) * code.field.cost <= _MOST_ENTRIES:
            hidden = fatal.hidden_codeword(code, support.tolist())
            assert hidden is not None, "a column of G(z) is a codeword"
            support = support[hidden != 0]
            positions = tuple((support - support[0] // code.n * code.n).tolist())
            survey = _with_known(survey, positions, positions[-1] + 1, Source.GENERATOR, progress)
    return survey


def _fatal_patterns(
    code: Code, weight: int, most: int, effort: float, progress: Progress
) -> failures.Level:
    """At most `most` of the code's minimal fatal patterns with exactly this many erasures."""
    found: list[Positions] = []
    try:
        for positions in islice(
            fatal.search(code, range(weight, weight + 1), progress, effort), most
        ):
            found.append(positions)
    except fatal.OutOfEffort:
        return failures.Level(found, [], is_whole=False)
    return failures.Level(found, [])


def _ending(survey: Survey, weight: int) -> Ending | None:
    inquiry = survey.inquiry
    if len(survey.rows) > inquiry.most_rows:
        return Ending.ROWS
    if not all(level.is_whole for level in survey.levels):
        return Ending.EFFORT
    goal = inquiry.weight or MOST_ERASURES
    if not inquiry.is_of_fatal_patterns:
        if not any(level.recovered for level in survey.levels):
            return Ending.EVERYTHING
    elif inquiry.weight is None and survey.rows:
        goal = len(survey.rows[0].positions) + _FURTHER_WEIGHTS
    return Ending.WEIGHT if weight >= goal else None


def continued(survey: Survey, progress: Progress) -> Survey:
    """Add the patterns that have one erasure more than those searched so far."""
    inquiry, weight = survey.inquiry, survey.exhausted + 1
    effort = _USUAL_EFFORT if inquiry.weight is None else _ASKED_EFFORT
    length = inquiry.blocks * inquiry.code.n
    levels, found = [], defaultdict(set)
    for column, entrant in enumerate(inquiry.entrants):
        if inquiry.is_of_fatal_patterns:
            level = _fatal_patterns(entrant.code, weight, inquiry.most_rows + 1, effort, progress)
            length = max([length, *(each[-1] + 1 for each in level.failed)])
        else:
            around, before = inquiry.around(column, length), survey.levels[column]
            level = failures.next_level(around, inquiry.decoder, before, progress, effort)
        levels.append(level)
        for positions in level.failed:
            found[positions].add(column)
    rows = _judged(inquiry, found, length, progress)
    if not inquiry.decoder.is_optimal:  # What defeats every decoder of every code is left out.
        rows = [row for row in rows if set(row.fates) != {Fate.FATAL}]
    survey = replace(_with_rows(survey, rows), levels=tuple(levels))
    ending = _ending(survey, weight)
    if ending is Ending.EFFORT and inquiry.is_of_fatal_patterns and not survey.rows:
        survey = _with_generators(survey, progress)
    exhausted = survey.exhausted if ending in (Ending.ROWS, Ending.EFFORT) else weight
    return replace(
        survey, rows=survey.rows[: inquiry.most_rows], exhausted=exhausted, ending=ending
    )


def surveyed(inquiry: Inquiry, progress: Progress | None = None) -> Survey:
    """The whole survey at once.

    >>> from guardspace.engine import load
    >>> [len(row.positions) for row in surveyed(Inquiry.of(load("gf13"), weight=7)).rows]
    [6, 7, 7, 7, 7]
    """
    progress = progress or Progress()
    survey = begin(inquiry, progress)
    while survey.ending is None:
        survey = continued(survey, progress)
    return survey

"""The script that checks a code's verdicts: the witnesses, and every minor or a sample."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from guardspace.engine.checking.script import SECONDS, Pace, Script
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import OF_TOEPLITZ, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding, Minor, Verdict
from guardspace.engine.codes.minors import MinorFamily
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.wording import large

_MOST_SAMPLED = 50  # minors of one test, each of which takes a line of the script
_MOST_ZEROS = 1000  # that a script lists
# A "yes" needs all the minors of these tests, beside its own.
_NEEDS = {
    Property.REVERSE_MDP: [Property.MDP],
    Property.REVERSE_SUPERREGULAR: [Property.SUPERREGULAR],
}
# A zero minor in one of these gives a "no" too.
_IMPLIES = _NEEDS | {
    Property.COMPLETE_MDP: [Property.MDP, Property.REVERSE_MDP],
    Property.MDP_BY_GENERATOR: [Property.MDP],
    Property.BLOCK_SUPERREGULAR: [Property.MDP],
}


@dataclass(frozen=True, eq=False)
class _Test:
    """One property at one window, with the finding on it."""

    kind: Property
    j: int
    finding: Finding
    code: Code
    toeplitz: Toeplitz | None

    @property
    def name(self) -> str:
        is_own = self.j == self.code.L or self.kind in OF_TOEPLITZ
        return self.kind.label if is_own else f"the test of {self.kind.label} at j = {self.j}"

    @cached_property
    def family(self) -> MinorFamily:
        if self.toeplitz and self.kind in OF_TOEPLITZ:
            is_reversed = self.kind is Property.REVERSE_SUPERREGULAR
            return (self.toeplitz.reversed() if is_reversed else self.toeplitz).minors
        return classes.family(self.kind, self.code, self.j)

    @cached_property
    def each_minor(self) -> float:
        """The seconds that galois needs for one of its largest determinants."""
        code = self.code
        rows = code.k if self.kind is Property.MDP_BY_GENERATOR else code.n - code.k
        size = rows * (self.j + 1)
        if self.toeplitz and self.kind in OF_TOEPLITZ:
            size = len(self.toeplitz)
        return Pace.of(code.band).elimination(size, size)

    @property
    def preparing(self) -> float:
        """The seconds that galois needs to build the test's matrix. Only Ĥ needs arithmetic."""
        code = self.code
        wider = code.n / (code.n - code.k)
        return wider * self.each_minor if self.kind is Property.BLOCK_SUPERREGULAR else 0

    @property
    def knows_every_zero(self) -> bool:
        finding = self.finding
        is_whole = not (finding.sampled or finding.early)
        return is_whole and finding.listed_zeros == finding.zero <= _MOST_ZEROS


def _written(minor: Minor) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return tuple(map(int, minor.rows)), tuple(map(int, minor.columns))


def _verdict_calls(test: _Test) -> list[str]:
    if test.finding.verdict is Verdict.UNKNOWN:
        return []
    needs, implies = (
        [each.label for each in (*others.get(test.kind, ()), test.kind)]
        for others in (_NEEDS, _IMPLIES)
    )
    stated = f"{test.kind.label!r}, {test.j}, {test.finding.verdict.value!r}"
    return [f"check_verdict({stated}, needs={needs}, implies={implies})"]


class _Piece(NamedTuple):
    """Some of the work on one test: what it is in words, the script's call, and its seconds."""

    words: str
    call: str
    seconds: float


def _witness(script: Script, test: _Test) -> _Piece | None:
    """The check of a finding's witness, or of a smaller zero minor if the witness is too slow."""
    finding = test.finding
    if finding.witness is None:
        return None
    j, minor = test.j, finding.witness
    if finding.early and test.each_minor + test.preparing > SECONDS / 4:
        j, minor = finding.early
    size = len(minor.columns)
    seconds = script.pace.elimination(size, size) + replace(test, j=j).preparing
    if seconds > 5 * SECONDS:
        script.remarks.append(
            f"The witness (a zero minor) for {test.name} is not checked, because it is too large "
            "for galois."
        )
        return None
    call = f"check_minors({test.kind.label!r}, {j}, [{(*_written(minor), 0)}])  # the witness"
    return _Piece("the witness" if j == test.j else f"the witness at j = {j}", call, seconds)


def _every_minor(test: _Test) -> _Piece:
    finding = test.finding
    zeros = [_written(test.family.minor(finding.zero_index(i))) for i in range(finding.zero)]
    return _Piece(
        f"all {finding.minors:,} non-trivial minors" if finding.minors > 1 else "the only minor",
        f"check_every_minor({test.kind.label!r}, {test.j}, {finding.minors}, zeros={zeros})",
        finding.minors * test.each_minor,
    )


def _sample(script: Script, test: _Test, seconds: float, progress: Progress) -> _Piece | None:
    """The check of a random sample of minors, from a smaller window if this one is too slow."""
    j = test.j
    while test.each_minor + test.preparing > seconds and test.j and test.kind not in OF_TOEPLITZ:
        test = replace(test, j=test.j // 2)
    if test.each_minor + test.preparing > SECONDS:
        script.remarks.append(
            f"The minors for {test.kind.label} are not sampled, because galois would take too "
            "long to compute even one of them in this field."
        )
        return None
    family = test.family
    script.is_sampled = True
    wanted = min(max(int(seconds / test.each_minor), 1), _MOST_SAMPLED, family.count)
    stream, indices, stated = Stream(1, "second opinion"), set[int](), []
    while len(indices) < wanted:
        indices.add(stream.below(family.count))
    for index in sorted(indices):
        progress.check()
        minor = family.minor(index)
        stated.append((*_written(minor), int(family.determinant(minor))))
    words = f"a random sample of {wanted} among {large(family.count)} non-trivial minors"
    if test.j != j:
        words += f" of the smaller window j = {test.j}"
    if test.finding.verdict is Verdict.YES:
        words += ", which does not prove the verdict"
    call = f"check_minors({test.kind.label!r}, {test.j}, {stated})"
    return _Piece(words, call, wanted * test.each_minor + test.preparing)


def verdicts_script(
    code: Code,
    findings: Mapping[int, Mapping[str, Finding]],
    toeplitz: Toeplitz | None = None,
    progress: Progress | None = None,
) -> Script:
    """The check of these findings, which are given by window j and then by property."""
    script = Script("the verdicts", code.band, "minors", {"H": repr(code.parity_check.tolist())})
    script.add("The degree δ and the window L", [f"check_parameters({code.degree}, {code.L})"], 0)
    script.add_product(code)
    tests: list[_Test] = []
    for j, at_window in findings.items():
        for kind in Property:  # In this order, a verdict comes after those that it depends on.
            finding = at_window.get(kind)
            if finding and finding.minors:
                tests.append(_Test(kind, j, finding, code, toeplitz))
            elif finding and finding.verdict is Verdict.UNKNOWN:
                script.remarks.append(f"There is no verdict on {kind.label} to check.")
    if toeplitz:
        script.data["TOEPLITZ"] = repr([int(each) for each in toeplitz.column])
    left, in_full = SECONDS, []
    for test in sorted(tests, key=lambda each: each.finding.minors):
        if test.knows_every_zero and test.finding.minors < left / test.each_minor:
            left -= test.finding.minors * test.each_minor
            in_full.append(test)
    for test in tests:
        witness = _witness(script, test)
        if test in in_full:
            others: _Piece | None = _every_minor(test)
        else:
            share = max(left, SECONDS / 3) / (len(tests) - len(in_full))
            others = _sample(script, test, share, progress or Progress())
        if pieces := [each for each in (witness, others) if each]:
            words = " and ".join(each.words for each in pieces)
            script.add(
                f"The answer “{test.finding.verdict}” for {test.name}: {words}",
                [*(each.call for each in pieces), *_verdict_calls(test)],
                sum(each.seconds for each in pieces),
            )
    return script

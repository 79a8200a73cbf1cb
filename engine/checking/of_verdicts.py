"""The script that checks a code's verdicts: the witnesses, and every minor or a sample."""

from collections.abc import Mapping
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
}


class _Test(NamedTuple):
    kind: Property
    j: int
    finding: Finding
    family: MinorFamily
    name: str  # for a sentence
    pace: Pace

    @property
    def each_minor(self) -> float:
        """The seconds that galois needs for one determinant."""
        size = self.family.size // 2 + 1 if self.kind in OF_TOEPLITZ else self.family.size
        return self.pace.elimination(size, size)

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
    """If the witness is slow to check, the smaller zero minor that it comes from stands in."""
    finding = test.finding
    if finding.witness is None:
        return None
    is_slow = test.each_minor > SECONDS
    j, minor = finding.early if finding.early and is_slow else (test.j, finding.witness)
    seconds = script.pace.elimination(len(minor.columns), len(minor.columns))
    if seconds > 5 * SECONDS:
        script.remarks.append(f"The witness for {test.name} is too large for galois.")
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


def _sample(
    script: Script, code: Code, test: _Test, seconds: float, progress: Progress
) -> _Piece | None:
    """Where even one minor is too slow, the sample comes from a smaller window."""
    j = test.j
    while test.each_minor > seconds and test.j and test.kind not in OF_TOEPLITZ:
        smaller = test.j // 2
        test = test._replace(j=smaller, family=classes.family(test.kind, code, smaller))
    family = test.family
    if test.each_minor > SECONDS:
        script.remarks.append(
            f"The minors for {test.name} are not sampled, because galois would take too long over "
            f"even one determinant of size {family.size} in this field."
        )
        return None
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
    return _Piece(words, call, wanted * test.each_minor)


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
            name = kind.label if j == code.L else f"the test of {kind.label} at j = {j}"
            if finding is None or not finding.minors:
                if finding and finding.verdict is Verdict.UNKNOWN:
                    script.remarks.append(f"There is no verdict on {kind.label} to check.")
            elif kind not in OF_TOEPLITZ:
                tests.append(
                    _Test(kind, j, finding, classes.family(kind, code, j), name, script.pace)
                )
            elif toeplitz:
                script.data["TOEPLITZ"] = repr([int(each) for each in toeplitz.column])
                matrix = toeplitz if kind is Property.SUPERREGULAR else toeplitz.reversed()
                tests.append(_Test(kind, j, finding, matrix.minors, kind.label, script.pace))
    left, in_full = SECONDS, []
    for test in sorted(tests, key=lambda each: each.finding.minors):
        if test.knows_every_zero and test.finding.minors < left / test.each_minor:
            left -= test.finding.minors * test.each_minor
            in_full.append(test)
    for test in tests:
        witness = _witness(script, test)
        if any(test is each for each in in_full):
            others: _Piece | None = _every_minor(test)
        else:
            share = max(left, SECONDS / 3) / (len(tests) - len(in_full))
            others = _sample(script, code, test, share, progress or Progress())
        if pieces := [each for each in (witness, others) if each]:
            words = " and ".join(each.words for each in pieces)
            script.add(
                f"The answer “{test.finding.verdict}” for {test.name}: {words}",
                [*(each.call for each in pieces), *_verdict_calls(test)],
                sum(each.seconds for each in pieces),
            )
    return script

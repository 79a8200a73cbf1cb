"""What a check of minors finds, and how that is said."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from guardspace.engine.wording import counted, large, listed

_PROPER = "non-trivial minor"  # for a sentence that may stand beside a trivially zero one


class Verdict(StrEnum):
    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"
    NOT_APPLICABLE = "not applicable"


class Minor(NamedTuple):
    """Rows and columns count from 1, as in the paper. No rows means all of them."""

    columns: tuple[int, ...]
    rows: tuple[int, ...] = ()

    def __str__(self) -> str:
        rows = f"rows {listed(self.rows)} and " if self.rows else ""
        return f"{rows}columns {listed(self.columns)}"


class EarlyZero(NamedTuple):
    """A zero minor of a smaller window. Every larger window has one that begins with it."""

    j: int
    minor: Minor


@dataclass(frozen=True)
class Finding:
    """The result of checking one property of a code, as `classify` returns it.

    Attributes:
        verdict: "yes" if every minor was checked or a theorem applies, "no" if the property is
            disproven, "unknown" if neither is the case, or "not applicable" if the property is not
            defined for the code's parameters.
        minors: The number of minors that are not trivially zero.
        zero: How many of those minors were found to be zero.
        sampled: The size of the random sample of minors, or 0 if no sample was taken.
        witness: A zero minor, with its `columns` and `rows` counted from 1, or None. If `rows` is
            empty, the minor uses all the rows.
        proof: What the verdict rests on: "exhaustive" (every minor was checked), "theorem" or
            "witness" (a zero minor of this test, or of a weaker property). It is None if the
            verdict is neither "yes" nor "no".

    Example:
        >>> from guardspace.engine import classify, load
        >>> finding = classify(load("iv.9").code)["reverse_mdp"]
        >>> print(finding.verdict, finding.zero, finding.witness.columns)
        no 1 (1, 2, 4, 6, 8)
    """

    verdict: Verdict
    minors: int = 0  # that are not trivially zero
    zero: int = 0  # that were found
    witness: Minor | None = None
    sampled: int = 0
    remark: str = ""
    zero_runs: tuple[tuple[int, int], ...] = field(default=(), repr=False)  # (index, count)
    early: EarlyZero | None = None  # where the witness comes from, if not from this window
    clear_up_to: int = -1  # the largest window known to have no zero minor
    other_window: int | None = None  # if this is about some j other than L, and so about no class
    argument: str = ""  # of the theorem that it rests on, if it does

    def __str__(self) -> str:
        return f"{self.verdict}{self.scope}: {self.evidence}"

    @property
    def scope(self) -> str:
        return "" if self.other_window is None else f" at j = {self.other_window}"

    @property
    def proof(self) -> str | None:
        """What the verdict rests on."""
        if self.argument:
            return "theorem"
        return {Verdict.YES: "exhaustive", Verdict.NO: "witness"}.get(self.verdict)

    def about(self, quality: str) -> str:
        """“not MDP, since …”"""
        if self.scope and self.verdict is not Verdict.NOT_APPLICABLE:
            outcome = {Verdict.YES: "passes", Verdict.NO: "fails"}.get(self.verdict, "is undecided")
            return f"the test for {quality} {outcome}{self.scope}: {self._evidence(_PROPER)}"
        forms = {
            Verdict.YES: "{}, since {}",
            Verdict.NO: "not {}, since {}",
            Verdict.UNKNOWN: "{} is unknown: {}",
        }
        return forms.get(self.verdict, "{} does not apply: {}").format(
            quality, self._evidence(_PROPER)
        )

    @property
    def evidence(self) -> str:
        """The reason for the verdict. Its counts leave out the trivially zero minors."""
        return self._evidence("minor")

    def _evidence(self, noun: str) -> str:
        if self.early:
            return f"a minor is zero already at j = {self.early.j}, on {self.early.minor}"
        if not self.minors:
            return self.remark
        if self.argument:
            return f"by a theorem, none of {counted(self.minors, noun)} is zero. {self.argument}"
        if self.verdict is Verdict.NO and not self.zero:
            return f"{self.remark}, although {self._tally(noun)} in this test"
        return f"{self._tally(noun)}; {self.remark}" if self.remark else self._tally(noun)

    def _tally(self, noun: str) -> str:
        among = f"{self.sampled:,} sampled {noun}s" if self.sampled else counted(self.minors, noun)
        text = f"{large(self.zero) if self.zero else 'none'} of {among} "
        text += "are zero" if self.zero > 1 else "is zero"
        text += f" (there are {large(self.minors)} in all)" if self.sampled else ""
        if self.witness:
            text += f"{', the first on' if self.zero > 1 else ':'} {self.witness}"
        return text

    @property
    def listed_zeros(self) -> int:
        """How many of the zero minors `zero_index` can give."""
        return sum(count for _, count in self.zero_runs)

    def zero_index(self, number: int) -> int:
        """The index, in its family, of the zero minor with this number."""
        for index, count in self.zero_runs:
            if number < count:
                return index + number
            number -= count
        raise IndexError(number)


def inheriting_failure(own: Finding, weaker: Finding, weaker_name: str) -> Finding:
    """`own`, unless a property that it implies has failed."""
    if weaker.verdict is not Verdict.NO or own.verdict in (Verdict.NO, Verdict.NOT_APPLICABLE):
        return own
    return replace(own, verdict=Verdict.NO, remark=f"{weaker_name} fails")


def needing_both(own: Finding, other: Finding, other_name: str) -> Finding:
    """`own`'s counts, with a verdict that needs `other` to hold as well."""
    if other.verdict is Verdict.UNKNOWN and own.verdict is not Verdict.NO:
        return replace(own, verdict=Verdict.UNKNOWN, remark=f"{other_name} is not proven")
    return inheriting_failure(own, other, other_name)

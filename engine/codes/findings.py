"""What a check of minors finds, and how that is said."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from guardspace.engine.wording import counted, large, listed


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


@dataclass(frozen=True)
class Finding:
    """The result of a check. "yes" is only ever said after every minor was looked at."""

    verdict: Verdict
    minors: int = 0  # that are not trivially zero
    zero: int = 0  # among all of them, or among those sampled
    witness: Minor | None = None
    sampled: int = 0
    remark: str = ""
    zero_runs: tuple[tuple[int, int], ...] = field(default=(), repr=False)  # (index, count)

    def __str__(self) -> str:
        return f"{self.verdict}: {self.evidence}"

    def about(self, quality: str) -> str:
        """“not MDP, since …”"""
        forms = {
            Verdict.YES: "{}, since {}",
            Verdict.NO: "not {}, since {}",
            Verdict.UNKNOWN: "{} is unknown: {}",
        }
        return forms.get(self.verdict, "{} does not apply: {}").format(quality, self.evidence)

    @property
    def evidence(self) -> str:
        if self.verdict is Verdict.NOT_APPLICABLE:
            return self.remark
        among = (
            f"{self.sampled:,} sampled minors" if self.sampled else counted(self.minors, "minor")
        )
        text = f"{large(self.zero) if self.zero else 'none'} of {among} "
        text += "are zero" if self.zero > 1 else "is zero"
        text += f" (there are {large(self.minors)})" if self.sampled else ""
        text += f"{', first' if self.zero > 1 else ':'} {self.witness}" if self.witness else ""
        return f"{text}; {self.remark}" if self.remark else text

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


def needing_both(own: Finding, other: Finding, other_name: str) -> Finding:
    """`own`'s counts, with a verdict that needs `other` to hold as well."""
    if own.verdict is Verdict.NO or other.verdict is Verdict.YES:
        return own
    remark = f"{other_name} {'fails' if other.verdict is Verdict.NO else 'is unproven too'}"
    return Finding(other.verdict, own.minors, 0, None, own.sampled, remark)
